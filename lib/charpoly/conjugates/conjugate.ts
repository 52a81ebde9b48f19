/**
 * The Hecke algebra of the newforms with one conjugate of a character, modulo ν, as F_ν[x]/F.
 *
 * Let θ be a sum of Hecke operators. It is semisimple, so E·C·F kills the module, for its polynomials on the Eisenstein
 * series, on the forms of the lower levels once each, and on the newforms. The traces to the lower levels vanish on the
 * newforms. So if their sequence needs a polynomial of C's degree beside E, it is C, and any other sequence then gives F
 * in the same way. An operator T that commutes with θ is N_T/N₁, for the numerators of the sequences of λ∘T and λ.
 */
import type { Embedding } from "../../algebra/cyclotomic.ts";
import { residueOf } from "../../algebra/integer/exact.ts";
import { invMod, mod } from "../../algebra/modular.ts";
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
import { once } from "../../base/once.ts";
import type { Tick } from "../../base/progress.ts";
import { traceResidue } from "../../graph/character_traces.ts";
import type { Terms } from "../../graph/module.ts";
import { eisensteinMultiple } from "../../graph/symbols/projective/eisenstein.ts";
import { scoped } from "../../kernels/memory.ts";
import { numeratorOf, SPARE_TERMS } from "../numerators.ts";
import type { Functionals, Index } from "./functionals.ts";
import { laneSequences } from "./lanes.ts";
import { SymbolKrylov } from "./symbol_krylov.ts";

/** So many runs in a row miss a newform only through a fault. Each has more spots. */
const TRIES = 8;

export class Conjugate {
  readonly nu: number;
  readonly root: number;
  readonly #values = new Map<Index, () => Poly>();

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

  /**
   * One run at one embedding, or at `LANES` of them. Each result is the conjugate, or else the number of forms that θ
   * was seen to tell apart. The module must have newforms.
   */
  static run(
    functionals: Functionals,
    theta: Terms,
    embeddings: readonly Embedding[],
    tick: Tick,
  ): (() => Conjugate | number)[] {
    const { module, forms, random } = functionals, [indices = []] = functionals.batches(() => true);
    const eisenstein = embeddings.map((each) =>
      eisensteinMultiple(module.character, module.arithmetic.weight, theta, each)
    );
    const readings = [functionals.main(), functionals.traces(), ...functionals.rows(indices)];
    const count = degree(eisenstein[0]) + forms + SPARE_TERMS, own = module.relativeDim;
    const run = { readings, count, longer: count + Math.max(own, forms - 2 * own) };
    const found = embeddings.length > 1
      ? laneSequences(module, theta, embeddings, run, random, tick)
      : [scoped(() => new SymbolKrylov(module, theta, embeddings[0], random).sequences(run, tick))];
    return found.map((sequences, i) => () =>
      Conjugate.#from(functionals, theta, embeddings[i], eisenstein[i], indices, sequences, tick)
    );
  }

  static #from(
    functionals: Functionals,
    theta: Terms,
    embedding: Embedding,
    eisenstein: Poly,
    indices: readonly Index[],
    [main, old, ...rows]: readonly Uint32Array[],
    tick: Tick,
  ): Conjugate | number {
    const { module: { relativeDim, arithmetic }, forms } = functionals, { nu } = embedding;
    const wrong = (): Error => failedCheck(`The polynomial of ${arithmetic.name} modulo ${nu}`);
    const beside = (known: Poly, terms: Uint32Array): Poly => {
      const d = degree(known),
        rest = slice(mul(trim(terms), reverse(known, d + 1), nu), d, terms.length);
      return monic(leastRecurrence(rest, ONE, terms.length - d, nu), nu);
    };
    const lower = beside(eisenstein, old), other = mul(lower, eisenstein, nu);
    const own = beside(other, main), cusp = mul(lower, own, nu), killer = mul(own, other, nu);
    if (degree(lower) < forms - relativeDim) {
      return degree(lower) + Math.min(degree(own), relativeDim);
    }
    if (degree(lower) > forms - relativeDim || degree(own) > relativeDim) throw wrong();
    // Its roots must be simple, and no Eisenstein series', whose lattice would pass for that of a congruent form.
    if (degree(cusp) < forms || degree(gcd(cusp, derivative(killer, nu), nu)) > 0) {
      return degree(cusp);
    }
    const trace = theta.reduce(
      (sum, [ell, c]) => sum + BigInt(c) * BigInt(traceResidue(functionals.trace(ell), embedding)),
      0n,
    );
    if (residueOf(trace + BigInt(own.at(-2)!), nu) !== 0) {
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
  #learn(indices: readonly Index[], [own, ...sequences]: readonly Uint32Array[]): void {
    const { ring, nu, killer, embedding, functionals } = this,
      { name } = functionals.module.arithmetic;
    if (indices.length === 0) return;
    const numerator = (terms: Uint32Array): Poly => {
      const found = numeratorOf(terms, killer, nu);
      if (!found) throw failedCheck(`A sequence of ${name} modulo ${nu}`);
      return ring.reduce(found);
    };
    const first = numerator(own), over = once(() => invertMod(first, ring.f, nu));
    if (degree(gcd(first, ring.f, nu)) > 0) return functionals.widen();
    indices.forEach((index, i) =>
      this.#values.set(
        index,
        once(() => {
          const value = ring.times(numerator(sequences[i]), over());
          if (typeof index !== "number") {
            return scale(value, invMod(residueOf(index.divisor, nu), nu), nu);
          }
          if (
            ring.trace(value) === traceResidue(functionals.trace(index), embedding)
          ) {
            return value;
          }
          throw failedCheck(`The trace of T_${index} on ${name}`);
        }),
      )
    );
  }

  /** ζᵗ, for any integer t. */
  turned(t: number): number {
    const { powers } = this.embedding;
    return powers[mod(t, powers.length)];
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
        const run = { readings: functionals.rows(indices), count, longer: count };
        this.#learn(
          indices,
          scoped(() =>
            new SymbolKrylov(functionals.module, theta, embedding, functionals.random).sequences(
              run,
              this.tick,
            )
          ),
        );
      }
    }
    return this.#values.get(index)!();
  }

  /** For each of some coprime factors of F, vectors that nearly always span its kernel. */
  kernels(factors: readonly Poly[]): Uint32Array[][] {
    const { functionals: { module, random }, theta, embedding, killer, nu } = this,
      all = product(factors, nu);
    return scoped(() => {
      const krylov = new SymbolKrylov(module, theta, embedding, random);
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
