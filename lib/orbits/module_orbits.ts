/** Every orbit of one module, of any dimension, with its traces and its Hecke polynomials. */
import { exactDot } from "../algebra/integer/exact.ts";
import type { IntPoly } from "../algebra/integer/poly.ts";
import { divide } from "../algebra/poly/divide.ts";
import { gcd } from "../algebra/poly/gcd.ts";
import { power, product } from "../algebra/poly/mul.ts";
import { degree, type Poly, polyFrom } from "../algebra/poly/poly.ts";
import { previousPrime, primeDivisors, primesUpTo } from "../algebra/primes.ts";
import { type Random, seededRandom } from "../algebra/random.ts";
import { sumOf } from "../base/cost.ts";
import { failedCheck } from "../base/errors.ts";
import { once } from "../base/once.ts";
import { type StepOptions, type Tick, ticker } from "../base/progress.ts";
import type { Integer } from "../base/record.ts";
import { charpolyOf } from "../charpoly/charpoly_mod.ts";
import { LARGEST_PRIME } from "../charpoly/primes.ts";
import type { Chi } from "../charpoly/types.ts";
import { factorIndex } from "../graph/arithmetic.ts";
import { type Operator, operatorOf, sumOperator } from "../graph/hecke_operator.ts";
import type { HeckeModule, Terms } from "../graph/module.ts";
import { orbitsIn } from "../lift/small_orbits.ts";
import type { Lattice, Lifted } from "../lift/types.ts";
import { fromReductions } from "../lift/whole/integer_charpoly.ts";
import type { Sieve } from "../sieve/sieve_degrees.ts";
import { factorSpace } from "../sieve/whole_space.ts";
import {
  type Algebra,
  charpolyIn,
  coefficientSquare,
  primesForTraces,
  tracesFrom,
  tracesIn,
} from "./algebra.ts";
import { latticeAlgebra } from "./by_lattice.ts";
import { thetaAlgebras } from "./by_theta.ts";
import type { Orbits } from "./level_orbits.ts";
import { liftedTraces } from "./lifted_traces.ts";
import { type Probe, probeOf } from "./probe.ts";

/** So many tries in a row fail only through a fault. Each has a new prime, and more coordinates. */
const TRIES = 24;

/**
 * The orbits are those that were lifted, and then one for each factor of θ's polynomial. The sieve leaves at
 * most one factor, which is what its lattices leave of χ, and which is not known over ℤ.
 */
export class ModuleOrbits implements Orbits {
  readonly dims: readonly number[];
  /** With its terms, θ tells apart the forms of each orbit that was not lifted. */
  readonly theta: Terms;
  readonly #lattices: readonly Lattice[];
  readonly #lifted: readonly Lifted[];
  readonly #polys?: readonly IntPoly[];
  readonly #operator: () => Operator;
  readonly #random: Random;
  readonly #traces: Integer[][];

  constructor(
    readonly module: HeckeModule,
    { certificate, lattices }: Pick<Sieve, "certificate" | "lattices">,
    private readonly options: StepOptions,
  ) {
    const { split_by, orbit_polys } = certificate,
      terms = this.theta = split_by ?? [[module.arithmetic.baseIndex, 1]];
    this.#lattices = orbit_polys ? [] : lattices;
    this.#lifted = orbitsIn(module, this.#lattices, Infinity);
    this.#polys = orbit_polys?.map((f) => f.map(BigInt));
    const known = [
      ...this.#lifted.map(({ basis }) => basis.length),
      ...(this.#polys ?? []).map((f) => f.length - 1),
    ];
    this.dims = sumOf(known) < module.dim ? [...known, module.dim - sumOf(known)] : known;
    this.#operator = once(() =>
      split_by
        ? sumOperator(module, terms, LARGEST_PRIME)
        : operatorOf(module, undefined, LARGEST_PRIME)
    );
    this.#random = seededRandom(options.seed);
    this.#traces = this.dims.map(() => []);
  }

  #chi(nu: number): Chi {
    return charpolyOf(this.#operator(), { nu, seed: this.options.seed });
  }

  #factors({ coefficients, nu }: Chi): Poly[] {
    if (this.#polys) return this.#polys.map((f) => polyFrom(f, nu));
    const lifted = this.#lattices.map(({ poly, multiplicity }) =>
      power(polyFrom(poly, nu), multiplicity, nu)
    );
    return [divide(coefficients, product(lifted, nu), nu)];
  }

  /** The algebras of the orbits that were not lifted, modulo any prime but a few, for some a_ℓ. */
  #algebras(ells: readonly number[]): (nu: number, tick?: Tick) => Algebra[] | undefined {
    let probe: Probe | undefined, failures = 0, count = 4;
    return (nu, tick) => {
      const chi = this.#chi(nu);
      probe ??= probeOf(this.module, ells, count, this.#random);
      const algebras = thetaAlgebras(chi, this.#factors(chi), probe, this.#random, tick);
      failures = algebras ? 0 : failures + 1;
      if (failures === TRIES) throw failedCheck(`An orbit of ${this.module.arithmetic.name}`);
      if (!algebras) [probe, count] = [undefined, Math.min(4 * count, 4096)];
      return algebras;
    };
  }

  #goodPrimes(primes: readonly number[]): number[] {
    return primes.filter((ell) => this.module.arithmetic.level % ell !== 0);
  }

  wholeTrace(n: number): bigint {
    const { scalar, good } = factorIndex(this.module.arithmetic, n);
    return scalar * BigInt(this.module.trace(good));
  }

  traces(place: number, terms: number): readonly Integer[] {
    const { module, dims } = this,
      { arithmetic } = module,
      all = this.#traces,
      lifted = this.#lifted;
    if (all[place].length >= terms) return all[place];
    const tick = ticker("q-expansion", this.options);
    const whole = (): Integer[] =>
      tracesFrom(arithmetic, terms, (n) => (tick(n / terms), module.trace(n)));
    const leftBy = (count: number): Integer[] => {
      const others = dims.slice(0, count).map((_, i) => this.traces(i, terms));
      return whole().map((trace, k) =>
        exactDot(others.map(() => -1), others.map((own) => own[k]), 1, trace)
      );
    };
    if (place < lifted.length) {
      liftedTraces(lifted, terms, tick).forEach((own, i) => all[i] = own);
    } else if (dims.length === lifted.length + 1) {
      all[place] = leftBy(place);
      tick(1);
      return all[place];
    } else {
      const algebrasAt = this.#algebras(this.#goodPrimes(primesUpTo(terms)));
      const found: Algebra[][] = [], count = primesForTraces(arithmetic, Math.max(...dims), terms);
      for (let nu = LARGEST_PRIME; found.length < count; nu = previousPrime(nu)) {
        const algebras = algebrasAt(nu, (done) => tick((found.length + done) / count));
        if (algebras) found.push(algebras);
      }
      dims.forEach((_, i) =>
        all[i] = tracesIn(found.map((algebras) => algebras[i]), arithmetic, terms)
      );
    }
    // Where the formula gave none of the traces, it checks them.
    const isChecked = lifted.length + (this.#polys?.length ?? 0) === dims.length &&
      all.every(({ length }) => length >= terms);
    if (isChecked && leftBy(dims.length).some(Boolean)) {
      throw failedCheck(`A trace of ${arithmetic.name}`);
    }
    tick(1);
    return all[place];
  }

  charpolys(places: readonly number[], indices: readonly number[]): bigint[][][] {
    const { module, dims, options } = this, { arithmetic } = module, lifted = this.#lifted;
    if (!this.#polys && places.includes(lifted.length) && this.#meetsOldForms()) {
      return this.#factored(places, indices);
    }
    const algebrasAt = this.#algebras(
      this.#goodPrimes([...new Set(indices.flatMap(primeDivisors))]),
    );
    const known = new Map<number, Algebra[] | undefined>(), tick = ticker("q-expansion", options);
    const algebraOf = (place: number, nu: number): Algebra | undefined => {
      if (place < lifted.length) return latticeAlgebra(lifted[place], nu);
      if (!known.has(nu)) known.set(nu, algebrasAt(nu));
      return known.get(nu)?.[place - lifted.length];
    };
    const polys = places.map((place, i) =>
      indices.map((n, k) => {
        const square = coefficientSquare(arithmetic, n);
        const done = i * indices.length + k, all = places.length * indices.length;
        return fromReductions(dims[place], square, (nu) => {
          const algebra = algebraOf(place, nu);
          return algebra && charpolyIn(algebra, arithmetic, n);
        }, (part) => tick((done + part) / all));
      })
    );
    tick(1);
    return polys;
  }

  /** Whether T_ℓ₀ fails to tell the sieve's last orbit from the old forms, as it can in a small space. */
  #meetsOldForms(): boolean {
    return [LARGEST_PRIME, previousPrime(LARGEST_PRIME)].every((nu) => {
      const chi = this.#chi(nu);
      return degree(gcd(this.#factors(chi)[0], chi.otherPart, nu)) > 0;
    });
  }

  /** The same from the factored module, where the last orbit is the only one of its dimension. */
  #factored(places: readonly number[], indices: readonly number[]): bigint[][][] {
    const { module, options } = this, last = this.dims.length - 1;
    const factored = new ModuleOrbits(module, {
      certificate: factorSpace(module, options),
      lattices: [],
    }, options);
    const [own] = factored.charpolys([factored.dims.indexOf(this.dims[last])], indices);
    return places.map((place) => place === last ? own : this.charpolys([place], indices)[0]);
  }
}
