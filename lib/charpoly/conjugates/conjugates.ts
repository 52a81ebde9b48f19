/** The Hecke algebras of all the conjugates of a character, modulo one prime after another. */
import {
  coefficientTraces,
  embeddingAt,
  normOf,
  primitiveRoots,
  spanOf,
  splitPrimes,
} from "../../algebra/cyclotomic.ts";
import { abs, isqrt } from "../../algebra/integer/bigint.ts";
import { fromResidues } from "../../algebra/integer/residues.ts";
import type { Poly } from "../../algebra/poly/poly.ts";
import { primeDivisors, primesUpTo } from "../../algebra/primes.ts";
import { seededRandom } from "../../algebra/random.ts";
import { sumOf } from "../../base/cost.ts";
import { failedCheck } from "../../base/errors.ts";
import { MAX_ELL } from "../../base/limits.ts";
import { remembered } from "../../base/once.ts";
import type { Tick } from "../../base/progress.ts";
import { twistPrimes } from "../../graph/cm_forms.ts";
import type { Terms } from "../../graph/module.ts";
import {
  type CharacterModule,
  characterModule,
} from "../../graph/symbols/projective/character_module.ts";
import { Conjugate } from "./conjugate.ts";
import { Functionals } from "./functionals.ts";
import { LANES, takesLanes, widthOf } from "./lanes.ts";

/** A prime at which two eigenvalues meet, as about one in ν does. */
export class Unlucky extends Error {
  constructor(readonly nu: number) {
    super();
  }
}

/** So many unlucky primes come only from a fault. */
const MOST_UNLUCKY = 12;

/** With more conjugates, a sum over them all says nothing new of one. */
const FEW_CONJUGATES = 6;

/** With fewer forms, the search for θ costs too little for a better start. */
const FEW_FORMS = 200;

/** The primes that the forms with CM need, and those of θ at the largest lower level with the same primes and character. */
function neededPrimes(
  { module: { character, arithmetic: { level, weight } }, forms }: Functionals,
  tick: Tick,
): number[] {
  if (forms < FEW_FORMS) return [];
  const q = primeDivisors(level).find((q) =>
    level % (q * q) === 0 && level / q % character.conductor === 0
  );
  // It has the same values there. Its index is another, which only a message would show.
  const lower = q && characterModule({ ...character, modulus: level / q }, weight);
  const below = lower && lower.dim > 0
    ? new Conjugates(new Functionals(lower), character.order, tick).theta
    : [];
  return [...below.map(([ell]) => ell), ...twistPrimes(character, weight)];
}

export class Conjugates {
  readonly functionals: Functionals;
  /** It tells apart all the forms, old ones and Eisenstein series included. */
  readonly theta: Terms;
  readonly tick: Tick;
  readonly #unlucky = new Set<number>();
  readonly #known = new Map<number, Conjugate[]>();
  readonly #pending = new Map<string, () => Conjugate | number>();
  readonly #rootsAt: (nu: number) => number[];

  /** The primes are 1 modulo `split`, which is a multiple of χ's order. The functionals' module must have newforms. */
  constructor(functionals: Functionals, private readonly split: number, tick: Tick) {
    this.functionals = functionals;
    this.tick = tick;
    this.#rootsAt = remembered((nu: number) => primitiveRoots(this.module.character.order, nu));
    this.theta = this.retrying(() => this.#separatingSum());
  }

  get module(): CharacterModule {
    return this.functionals.module;
  }

  /** Starts a run at one prime and place, and at those after them if it has lanes to spare. */
  #start(theta: Terms, nu: number, place: number): void {
    const { module, functionals } = this,
      count = takesLanes(module, theta) ? LANES : 1,
      places: [number, number][] = [];
    for (const later of this.primes()) {
      for (
        let i = later === nu ? place : 0;
        later <= nu && i < module.conjugates && places.length < count;
        i++
      ) places.push([later, i]);
      if (places.length === count) break;
    }
    const embeddings = places.map(([nu, i]) =>
      embeddingAt(this.#rootsAt(nu)[i], module.character.order, nu)
    );
    functionals.afford(
      widthOf(theta) * module.line().leaders.length * (module.arithmetic.weight - 1) / 3,
    );
    Conjugate.run(functionals, theta, embeddings, this.tick).forEach((result, i) =>
      this.#pending.set(String(places[i]), result)
    );
  }

  #attempt(theta: Terms, nu: number, place: number): Conjugate | number {
    const key = String([nu, place]);
    if (!this.#pending.has(key)) this.#start(theta, nu, place);
    const found = this.#pending.get(key)!();
    this.#pending.delete(key);
    if (typeof found === "number") this.functionals.redraw();
    return found;
  }

  /**
   * It starts from the primes that are known to be needed, and keeps each further one that tells more forms apart.
   * No size is needed of θ, so its coefficients are random.
   */
  #separatingSum(): Terms {
    const { level } = this.module.arithmetic, random = seededRandom(), [nu] = this.primes();
    const needed = new Set(neededPrimes(this.functionals, this.tick));
    const good = primesUpTo(MAX_ELL).filter((ell) => level % ell !== 0);
    const term = (ell: number): [number, number] => [ell, 1 + random(2 ** 28)];
    let theta: Terms = good.filter((ell) => needed.has(ell)).map(term), seen = -1;
    for (
      const more of [
        ...theta.length > 0 ? [[]] : [],
        ...good.filter((ell) => !needed.has(ell)).map((ell) => [ell]),
      ]
    ) {
      const longer: Terms = [...theta, ...more.map(term)], found = this.#attempt(longer, nu, 0);
      if (typeof found !== "number") return this.#known.set(nu, [found]), longer;
      this.#pending.clear();
      if (found > seen) [theta, seen] = [longer, found];
    }
    throw new Unlucky(nu);
  }

  *primes(): Generator<number> {
    for (const nu of splitPrimes(this.split)) if (!this.#unlucky.has(nu)) yield nu;
  }

  /** Each is made when it is first reached. By default the prime is the first. */
  *at(nu: number = this.primes().next().value): Generator<Conjugate> {
    const known = this.#known.get(nu) ?? [];
    this.#known.set(nu, known);
    for (let place = 0; place < this.module.conjugates; place++) {
      for (let tries = 0; place === known.length; tries++) {
        if (tries === 3) throw new Unlucky(nu);
        const found = this.#attempt(this.theta, nu, place);
        if (typeof found !== "number") known.push(found);
      }
      yield known[place];
    }
  }

  /** One of each pair of complex conjugates. Every orbit holds the conjugates of its forms, so the others tell no more of it. */
  *half(nu: number): Generator<Conjugate> {
    let left = this.module.conjugates / 2;
    for (const conjugate of this.at(nu)) {
      yield conjugate;
      if (--left <= 0) return;
    }
  }

  /** Runs `work` again without each prime that it finds to be unlucky. */
  retrying<T>(work: () => T): T {
    while (this.#unlucky.size < MOST_UNLUCKY) {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof Unlucky)) throw error;
        this.#unlucky.add(error.nu);
      }
    }
    throw failedCheck(`The algebra of ${this.module.arithmetic.name}`);
  }

  /** The integers of at most `bound` in size that have the given residues. */
  integers(bound: bigint, residuesFrom: (conjugates: Conjugate[]) => ArrayLike<number>): bigint[] {
    const primes: number[] = [], residues: ArrayLike<number>[] = [];
    let modulus = 1n;
    for (const nu of this.primes()) {
      if (modulus > 2n * bound) break;
      primes.push(nu), residues.push(residuesFrom([...this.at(nu)])), modulus *= BigInt(nu);
    }
    return fromResidues(primes, residues, 0, residues[0].length);
  }

  /**
   * An integer above the mean size of an operator's d eigenvalues at any conjugate, from the trace of a·ā at each. Complex
   * conjugates have the same trace.
   */
  meanSize(d: number, radius: bigint, square: (conjugate: Conjugate) => number): bigint {
    const { conjugates } = this.module;
    if (conjugates > FEW_CONJUGATES) return radius;
    const [sum] = this.integers(
      BigInt(conjugates * d) * radius ** 2n,
      (all) => [sumOf(all.map(square)) % all[0].nu],
    );
    const size = isqrt(abs(sum) / BigInt(Math.min(conjugates, 2) * d)) + 1n;
    return size < radius ? size : radius;
  }

  /**
   * The norm down to ℤ of the monic polynomial of degree d over ℤ[ζ] with the given reductions, for an operator whose
   * eigenvalues are at most `radius` in size. A characteristic polynomial comes with a bound on their `mean` size. Other
   * reductions need only kill the operator. The polynomial's value at an eigenvalue is then a multiple of the primes, whose
   * conjugates are all smaller than their product, and so is 0.
   */
  polynomial(
    d: number,
    radius: bigint,
    mean: bigint | undefined,
    reduction: (conjugate: Conjugate) => Poly,
  ): bigint[] {
    const { conjugates, character: { order }, arithmetic } = this.module, span = spanOf(order);
    const most = BigInt(conjugates) * (2n * radius) ** BigInt(d);
    const traces = this.integers(
      mean ? BigInt(conjugates) * (1n + mean) ** BigInt(d) : BigInt(span) * most,
      (all) => coefficientTraces(all.map(({ embedding }) => embedding), all.map(reduction)),
    );
    for (let s = 0; s < span; s++) {
      const size = traces.slice(s * (d + 1), (s + 1) * (d + 1)).reduceRight(
        (sum, c) => sum * radius + abs(c),
        0n,
      );
      if (size > most) throw failedCheck(`A polynomial of ${arithmetic.name}`);
    }
    return normOf(traces, order, radius);
  }
}
