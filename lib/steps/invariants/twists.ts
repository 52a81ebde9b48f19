/** The quadratic twists and the complex multiplication of a small form, from the complete lists of small forms. */
import { dot, trace } from "../../algebra/integer/matrix.ts";
import { echelonMod, residuesOf } from "../../algebra/modular_matrix.ts";
import { kronecker } from "../../algebra/number_field/class_number.ts";
import { twistDiscriminants } from "../../algebra/number_field/discriminants.ts";
import { primeDivisors, primesUpTo } from "../../algebra/primes.ts";
import { failedCheck } from "../../base/errors.ts";
import type { StepOptions } from "../../base/progress.ts";
import { asInteger, type Integer } from "../../base/record.ts";
import { LARGEST_PRIME } from "../../charpoly/primes.ts";
import { cmForms } from "../../graph/cm_forms.ts";
import { newDimension } from "../../graph/trace_formula.ts";
import type { Source } from "../../invariants/source.ts";
import { describeOrbits, orbitFinder } from "../../orbits.ts";
import { growingTerms, twistAmong, twistLevels } from "../../orbits/twists.ts";
import { LABEL_TERMS } from "../../qexp/labels.ts";
import { extendToAll, tableOf } from "../../qexp/recursions.ts";
import { sourcesOf } from "../forms/sources.ts";
import { type TrustedForm, trustedForm } from "../forms/trusted_form.ts";
import type { Newform } from "../forms/types.ts";
import { newforms } from "../stages/levels.ts";

/** A form, with the traces that are found so far. */
interface Traced {
  readonly label: string;
  readonly dim: number;
  readonly source: Source;
  traces: readonly Integer[];
}

function traced(forms: readonly TrustedForm[], step: StepOptions): Traced[] {
  return sourcesOf(forms, step).map((source, i) => (
    { label: source.name, dim: forms[i].record.dim, source, traces: forms[i].labelTraces ?? [] }
  ));
}

/** The coordinates of a₁, …, a_terms. */
function coefficientsOf(source: Source, terms: number): (readonly Integer[])[] {
  const { order, atPrimes } = source.at(primesUpTo(terms));
  const at = extendToAll(source.arithmetic, tableOf(order), (ell) => atPrimes.get(ell)!);
  return Array.from({ length: terms }, (_, i) => at(i + 1));
}

function tracesOf(form: Traced, terms: number): readonly Integer[] {
  if (form.traces.length >= terms) return form.traces;
  const ofBasis = form.source.at(primesUpTo(terms)).order.map(trace);
  return form.traces = coefficientsOf(form.source, terms)
    .map((a) => asInteger(dot(a.map(BigInt), ofBasis)));
}

/** Whether a_ℓ is 0 at those of some primes that are inert. */
function vanishes(source: Source, D: number, primes: readonly number[]): boolean {
  const { atPrimes } = source.at(primes);
  return primes.every((ell) => kronecker(D, ell) >= 0 || atPrimes.get(ell)!.every((c) => !c));
}

/**
 * False if the form is not its own twist by D. True proves that it is, provided that its orbit is. For then the twist
 * is its conjugate by some σ, which fixes aₙ if n is prime to the level and χ(n) = 1 or aₙ = 0, and those span the field.
 */
function fixesField({ label, dim, source }: Traced, D: number): boolean {
  const { level, weight } = source.arithmetic, primes = primeDivisors(level);
  for (const terms of growingTerms(level, weight)) {
    if (!vanishes(source, D, primesUpTo(terms))) return false;
    const rows = coefficientsOf(source, terms)
      .filter((_, i) => primes.every((q) => (i + 1) % q !== 0))
      .map((a) => residuesOf(a.map(BigInt), LARGEST_PRIME));
    if (echelonMod(rows, LARGEST_PRIME).pivots.length === dim) return true;
  }
  throw failedCheck(`The complex multiplication of ${label}`);
}

/** Every form of a level in the weight at hand, at least up to the dimension of those that are asked about, if they are at hand. */
export type KnownForms = (level: number) => readonly TrustedForm[] | undefined;

/** A twist has the form's dimension, so a level is searched only up to that, and only when it is needed. */
export class Twists {
  readonly #lists = new Map<string, { maxDim: number; forms: Traced[] }>();

  constructor(private readonly step: StepOptions, private readonly known?: KnownForms) {}

  #formsAt(level: number, weight: number, maxDim: number): Traced[] {
    if (newDimension(level, weight) === 0) return [];
    const key = `${level}.${weight}`;
    if ((this.#lists.get(key)?.maxDim ?? 0) < maxDim) {
      const { seed, onProgress } = this.step;
      const forms = this.known?.(level) ??
        newforms(level, { weight, maxDim, terms: LABEL_TERMS, seed, onProgress })
          .map((form) => trustedForm("newforms", form));
      this.#lists.set(key, { maxDim, forms: traced(forms, this.step) });
    }
    return this.#lists.get(key)!.forms;
  }

  #twist(form: Traced, D: number): Traced {
    const { level, weight } = form.source.arithmetic;
    const candidates = twistLevels(level, D).flatMap((M) => this.#formsAt(M, weight, form.dim));
    return twistAmong(level, form, D, candidates, tracesOf, weight);
  }

  /** The label of its twist by each fundamental D ≠ 1 whose square divides the level. */
  quadraticTwists(form: TrustedForm): [number, string][] {
    const [own] = traced([form], this.step);
    return twistDiscriminants(form.level).map((D) => [D, this.#twist(own, D).label]);
  }

  /** A form is its own twist by at most one D, which is negative. With trivial character its square divides the level. */
  cmDiscriminant(form: TrustedForm, finder?: OrbitFinder): number | null {
    if (form.character) return characterCm(form, this.step, finder);
    const [own] = traced([form], this.step);
    // The terms in hand rule out most forms. The twist by 1 finds the form in the list, whatever its label.
    return twistDiscriminants(form.level).find((D) =>
      D < 0 && vanishes(own.source, D, primesUpTo(Math.min(form.reach, LABEL_TERMS))) &&
      fixesField(own, D) && this.#twist(own, D) === this.#twist(own, 1)
    ) ?? null;
  }
}

/** With a character, a formula lists the fields that occur. What the first terms leave open is settled among all the orbits. */
function characterCm(form: TrustedForm, step: StepOptions, finder?: OrbitFinder): number | null {
  const { level, weight, character, record } = form, [source] = sourcesOf([form], step);
  const primes = primesUpTo(LABEL_TERMS).filter((ell) => level % ell !== 0);
  const fields = cmForms(source.arithmetic.character!, weight);
  if (!fields.some(([D]) => vanishes(source, D, primes))) return null;
  const orbitsAt = finder ?? orbitFinder({ ...step, weight, character });
  const orbit = orbitsAt(level).filter(({ label }) => label === record.label);
  return describeOrbits(orbit, { terms: 1, twists: true }, orbitsAt)[0].cm_disc ?? null;
}

type OrbitFinder = ReturnType<typeof orbitFinder>;

/**
 * The proved discriminant of a form's complex multiplication, or null if it has none. Unless its first terms
 * rule that out, its level is searched again, and so are those of its possible twists.
 */
export function cmDiscriminant(
  given: Newform<Integer>,
  options: StepOptions = {},
  finder?: OrbitFinder,
): number | null {
  return new Twists(options).cmDiscriminant(trustedForm("cmDiscriminant", given), finder);
}
