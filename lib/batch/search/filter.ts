/** What a search asks for, and the check of it. */
import { twistDiscriminants } from "../../algebra/number_field/discriminants.ts";
import { isPrime } from "../../algebra/primes.ts";
import { InputError } from "../../base/errors.ts";
import { MAX_DIM, MAX_LEVEL, MAX_NEIGHBOUR_ELL } from "../../base/limits.ts";
import { quoted, shortened } from "../../base/plain_text.ts";
import type { Integer } from "../../base/record.ts";
import { nearest } from "../../base/suggest.ts";
import { MAX_RANK } from "../../invariants/rank.ts";
import { HASH_MODULUS } from "../../invariants/traces.ts";
import { checkInteger } from "../../steps/common/checks.ts";
import { parseName } from "../../steps/names/names.ts";
import { characterGiven } from "../levels/choice.ts";

/**
 * What a form must have to match. A key that is left out asks nothing.
 *
 * @example
 * ```ts
 * import type { Filter } from "@mestre/mestre/batch";
 * const filter: Filter = { dim: 2, fieldDisc: 5, levels: "2..1000", ap: { 2: -1 } };
 * ```
 */
export interface Filter<Coefficient extends Integer = number> {
  /** The weight, a list of them, or text such as "2..12". Without it, every weight of the folder matches. */
  readonly weight?: number | string | Iterable<number>;
  /** A Conrey index or an orbit's letter, which each level reads for itself. Without it, every character of the folder matches. */
  readonly character?: number | string;
  /** The dimension, or a range of them such as "2..4", up to the folder's bound. */
  readonly dim?: number | `${number}..${number}`;
  /** The discriminant of the Hecke field. */
  readonly fieldDisc?: Integer;
  /** Levels and ranges as the command takes them, or a list of levels. */
  readonly levels?: string | Iterable<number>;
  /** Whether a range means all its squarefree levels, and not only its primes. */
  readonly squarefree?: boolean;
  /** Whether a range means every level in it. It cannot be given with `squarefree`. */
  readonly all?: boolean;
  /** The eigenvalue of w_N. */
  readonly fricke?: 1 | -1;
  /** The analytic rank. From 2 on it is numerical. */
  readonly rank?: number;
  /** The trace of a_ℓ, by the prime ℓ. */
  readonly ap?: Readonly<Record<number, Coefficient>>;
  /** With `ap`: the traces need only be congruent modulo this number. */
  readonly mod?: Coefficient;
  /** The LMFDB's trace hash. */
  readonly traceHash?: Integer;
  /** Whether it has complex multiplication, or the discriminant of that. */
  readonly cm?: boolean | number;
  /** The label of a form, or the name of a curve. That form matches, and so does each of its quadratic twists. */
  readonly twistOf?: string;
  /** Whether its level is the least among its quadratic twists. */
  readonly minimal?: boolean;
}

/** A filter whose traces may be bigints. */
export type AnyFilter = Filter<Integer>;

const isInteger = (x: unknown): x is Integer => typeof x === "bigint" || Number.isSafeInteger(x);

const isPlain = (x: unknown): x is object =>
  Object.prototype.toString.call(x) === "[object Object]";

const shown = (x: unknown): string => typeof x === "string" ? quoted(x) : shortened(String(x));

function checkTraces(ap: unknown): void {
  if (!isPlain(ap)) throw new InputError("ap must give a trace for each prime, as { 2: -1 } does.");
  for (const [key, trace] of Object.entries(ap)) {
    if (!/^[1-9]\d*$/.test(key) || Number(key) >= MAX_NEIGHBOUR_ELL || !isPrime(Number(key))) {
      throw new InputError(
        `A trace must be asked for at a prime below ${MAX_NEIGHBOUR_ELL}, not at ${
          shortened(key)
        }.`,
      );
    }
    if (!isInteger(trace)) {
      const remedy = Number.isInteger(trace)
        ? " Give it as a bigint, which keeps all its digits."
        : "";
      throw new InputError(
        `The trace of a_${key} must be an integer, not ${shown(trace)}.${remedy}`,
      );
    }
  }
}

/** The least and the greatest dimension that a filter asks for. */
export function dimRange(dim: NonNullable<Filter["dim"]>): [number, number] {
  const ends = typeof dim === "string" && /^(\d+)\.\.(\d+)$/.exec(dim);
  return ends ? [Number(ends[1]), Number(ends[2])] : [dim as number, dim as number];
}

function checkDim(dim: unknown): void {
  const [least, most] = dimRange(dim as number);
  for (const end of [least, most]) checkInteger("The dimension", end, 1, MAX_DIM);
  if (least <= most) return;
  throw new InputError(`The range of dimensions ${dim} is empty. Did you mean ${most}..${least}?`);
}

function checkCm(cm: unknown): void {
  const isField = (D: number): boolean =>
    Number.isInteger(D) && D < 0 && D >= -MAX_LEVEL && twistDiscriminants(D * D).includes(D);
  if (typeof cm === "boolean" || isField(cm as number)) return;
  throw new InputError(
    "Complex multiplication is by the discriminant of an imaginary quadratic field, " +
      `such as -3, -4 or -7, not ${shown(cm)}.`,
  );
}

const CHECKS: Readonly<Record<keyof Filter, (value: unknown) => void>> = {
  character: characterGiven,
  dim: checkDim,
  fieldDisc(disc): void {
    if (isInteger(disc) && Number(disc) !== 0) return;
    throw new InputError(
      `A discriminant is a positive integer, or with a character perhaps a negative one, not ${
        shown(disc)
      }.`,
    );
  },
  // These four are checked as they are read, since an iterator can be read only once.
  weight(): void {},
  levels(): void {},
  squarefree(): void {},
  all(): void {},
  fricke(sign): void {
    if (sign === 1 || sign === -1) return;
    throw new InputError(`The Fricke sign must be +1 or -1, not ${shown(sign)}.`);
  },
  rank: (rank) => checkInteger("The rank", rank as number, 0, MAX_RANK),
  ap: checkTraces,
  mod(mod): void {
    if (isInteger(mod) && mod >= 2) return;
    throw new InputError(`The modulus must be a whole number from 2 on, not ${shown(mod)}.`);
  },
  traceHash(hash): void {
    if (isInteger(hash) && hash >= 0 && hash < HASH_MODULUS) return;
    throw new InputError(
      `A trace hash is an integer from 0 to 2^61 - 2, not ${shown(hash)}.` +
        (typeof hash === "bigint" ? "" : " Give it as a bigint, which keeps all its digits."),
    );
  },
  cm: checkCm,
  twistOf: parseName,
  minimal(minimal): void {
    if (typeof minimal === "boolean") return;
    throw new InputError(`minimal must be true or false, not ${shown(minimal)}.`);
  },
};

export const isFilterKey = (key: string): boolean => Object.hasOwn(CHECKS, key);

/** Every unknown key is refused, since to ignore one would give forms that were not asked for. */
export function checkFilter(filter: AnyFilter): void {
  if (!isPlain(filter)) {
    throw new InputError("The filter of search must be an object, such as { dim: 2 }.");
  }
  const keys = Object.keys(CHECKS) as (keyof Filter)[];
  for (const key of Object.keys(filter).filter((key) => !isFilterKey(key))) {
    const near = nearest(key.replaceAll("_", ""), keys.map((name) => name.toLowerCase()));
    const meant = keys.find((name) => name.toLowerCase() === near);
    throw new InputError(
      `search has no filter ${quoted(key)}. ` +
        (meant ? `Did you mean ${meant}?` : `It has ${keys.join(", ")}.`),
    );
  }
  for (const key of keys) if (filter[key] !== undefined) CHECKS[key](filter[key]);
  if (filter.mod !== undefined && filter.ap === undefined) {
    throw new InputError("A modulus applies to the traces of ap. Give those too, or leave it out.");
  }
}

/** A copy that later changes to a filter do not reach. It has the inherited members too. */
export function copyOf(filter: AnyFilter): AnyFilter {
  const entries = Object.keys(CHECKS).map((key) => [key, filter[key as keyof Filter]]);
  return { ...Object.fromEntries(entries), ap: { ...filter.ap } };
}
