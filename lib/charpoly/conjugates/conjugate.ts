/**
 * The Hecke algebra of the newforms with one conjugate of a character, modulo ν, as F_ν[x]/F.
 *
 * Let θ be a sum of Hecke operators, and n the number of cusp forms of this level and the lower ones, once each. θ is
 * semisimple, so a polynomial E·C kills the module, where E is the Eisenstein series' and C has the degree n. If a Krylov
 * sequence needs a polynomial of that degree beside E, it is C. The traces to the lower levels vanish on the newforms,
 * so F divides the numerator of their sequence, and is its gcd with C once the degree is right. Then any operator T
 * that commutes with θ is N_T/N₁, for the numerators of the sequences of λ∘T and λ.
 */
import type { Embedding } from "../../algebra/cyclotomic.ts";
import { residueOf } from "../../algebra/integer/exact.ts";
import { invMod } from "../../algebra/modular.ts";
import { divide } from "../../algebra/poly/divide.ts";
import { gcd, invertMod } from "../../algebra/poly/gcd.ts";
import { mul, product } from "../../algebra/poly/mul.ts";
import { leastRecurrence } from "../../algebra/poly/order_basis.ts";
import {
  degree,
  derivative,
  monic,
  ONE,
  type Poly,
  reverse,
  scale,
  slice,
  trim,
} from "../../algebra/poly/poly.ts";
import { ResidueRing } from "../../algebra/poly/residue_ring.ts";
import { failedCheck } from "../../base/errors.ts";
import type { Tick } from "../../base/progress.ts";
import { traceResidue } from "../../graph/character_traces.ts";
import type { Terms } from "../../graph/module.ts";
import { eisensteinMultiple } from "../../graph/symbols/projective/eisenstein.ts";
import { scoped } from "../../kernels/memory.ts";
import { numeratorOf, SPARE_TERMS } from "../numerators.ts";
import type { Functionals, Index } from "./functionals.ts";
import { SymbolKrylov } from "./symbol_krylov.ts";

/** So many runs in a row miss a newform only through a fault. Each has more spots. */
const TRIES = 8;

export class Conjugate {
  readonly nu: number;
  readonly root: number;
  readonly #values = new Map<Index, Poly>();

  /** `killer` kills the module, and `ring` is that of F. */
  private constructor(
    private readonly functionals: Functionals,
    private readonly theta: Terms,
    readonly embedding: Embedding,
    private readonly killer: Poly,
    readonly ring: ResidueRing,
    private readonly tick: Tick,
  ) {
    this.nu = embedding.nu;
    this.root = embedding.powers[1] ?? 1;
  }

  /** The conjugate, or else the number of forms that θ was seen to tell apart. The module must have newforms. */
  static of(
    functionals: Functionals,
    theta: Terms,
    embedding: Embedding,
    tick: Tick,
  ): Conjugate | number {
    const { module, forms, random } = functionals,
      { character, relativeDim, arithmetic } = module,
      { nu } = embedding;
    const eisenstein = eisensteinMultiple(character, arithmetic.weight, theta, embedding),
      e = degree(eisenstein);
    const count = e + forms + SPARE_TERMS, [indices = []] = functionals.batches(() => true);
    const readings = [functionals.main(), functionals.traces(), ...functionals.rows(indices)];
    const [main, old, ...rows] = scoped(() => {
      const krylov = new SymbolKrylov(module, theta, embedding);
      krylov.setRandom(random);
      return krylov.sequences(readings, count, count + forms, tick);
    });
    const cuspidal = slice(mul(trim(main), reverse(eisenstein, e + 1), nu), e, main.length);
    const cusp = monic(leastRecurrence(cuspidal, ONE, main.length - e, nu), nu),
      wrong = (): Error => failedCheck(`The polynomial of ${arithmetic.name} modulo ${nu}`);
    if (degree(cusp) > forms) throw wrong();
    if (degree(cusp) < forms || degree(gcd(cusp, derivative(cusp, nu), nu)) > 0) {
      return degree(cusp);
    }
    const killer = mul(cusp, eisenstein, nu), onOld = numeratorOf(old, killer, nu);
    if (!onOld) throw wrong();
    const own = gcd(cusp, onOld, nu);
    if (degree(own) > relativeDim) return forms;
    const trace = theta.reduce(
      (sum, [ell, c]) => sum + BigInt(c) * BigInt(traceResidue(functionals.trace(ell), embedding)),
      0n,
    );
    if (degree(own) < relativeDim || residueOf(trace + BigInt(own.at(-2)!), nu) !== 0) {
      throw wrong();
    }
    const conjugate = new Conjugate(
      functionals,
      theta,
      embedding,
      killer,
      new ResidueRing(own, nu),
      tick,
    );
    conjugate.#learn(indices, rows);
    return conjugate;
  }

  /** Takes the operators from their sequences, which follow that of λ itself, unless λ misses a newform. */
  #learn(indices: readonly Index[], sequences: readonly Uint32Array[]): void {
    const { ring, nu, killer, embedding, functionals } = this,
      { name } = functionals.module.arithmetic;
    if (indices.length === 0) return;
    const [first, ...others] = sequences.map((terms) => {
      const numerator = numeratorOf(terms, killer, nu);
      if (!numerator) throw failedCheck(`A sequence of ${name} modulo ${nu}`);
      return ring.reduce(numerator);
    });
    if (degree(gcd(first, ring.f, nu)) > 0) return functionals.widen();
    const over = invertMod(first, ring.f, nu);
    indices.forEach((index, i) => {
      const value = ring.times(others[i], over), isHecke = typeof index === "number";
      if (isHecke && ring.trace(value) !== traceResidue(functionals.trace(index), embedding)) {
        throw failedCheck(`The trace of T_${index} on ${name}`);
      }
      this.#values.set(
        index,
        isHecke ? value : scale(value, invMod(residueOf(index.divisor, nu), nu), nu),
      );
    });
  }

  /** An operator, as an element of the ring. One run finds all that are wanted and not yet known. */
  at(index: Index): Poly {
    const { functionals, theta, embedding, killer } = this, count = degree(killer) + SPARE_TERMS;
    for (let tries = 0; !this.#values.has(index); tries++) {
      if (tries === TRIES) {
        throw failedCheck(`An operator on ${functionals.module.arithmetic.name}`);
      }
      functionals.want([index]);
      for (const indices of functionals.batches((index) => !this.#values.has(index))) {
        scoped(() => {
          const krylov = new SymbolKrylov(functionals.module, theta, embedding);
          krylov.setRandom(functionals.random);
          this.#learn(
            indices,
            krylov.sequences(functionals.rows(indices), count, count, this.tick),
          );
        });
      }
    }
    return this.#values.get(index)!;
  }

  /** For each of some coprime factors of F, vectors that nearly always span its kernel. */
  kernels(factors: readonly Poly[]): Uint32Array[][] {
    const { functionals: { module, random }, theta, embedding, killer, nu } = this,
      all = product(factors, nu);
    return scoped(() => {
      const krylov = new SymbolKrylov(module, theta, embedding);
      krylov.setRandom(random);
      krylov.apply(divide(killer, all, nu), this.tick);
      const start = krylov.get();
      return factors.map((f) => {
        krylov.set(start);
        krylov.apply(divide(all, f, nu));
        return Array.from(
          { length: degree(f) },
          (_, k) => (k > 0 && krylov.advance(), krylov.coordinates()),
        );
      });
    });
  }
}
