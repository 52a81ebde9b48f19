/** What `orbits` and `jacobian` refuse before any work. The commands refuse the same. */
import { twistDiscriminants } from "../../algebra/number_field/discriminants.ts";
import { divisorsOf, isPrime, primePowers } from "../../algebra/primes.ts";
import { InputError } from "../../base/errors.ts";
import { inWeight } from "../../base/plain_text.ts";
import { checkFactorable } from "../../decompose.ts";
import { spaceDimensions } from "../../graph/trace_formula.ts";
import { spaceLabel } from "../../names/labels.ts";
import type { OrbitQuery } from "../../orbits.ts";
import { twistLevels } from "../../orbits/twists.ts";
import { checkInteger, shown } from "../common/checks.ts";

export const DEFAULT_TRACES = 100;
export const MAX_TRACES = 10_000;
const MAX_HECKE_PRIME = 2 ** 24;
/** The largest Atkin–Lehner space whose Hecke polynomials are found. */
export const MAX_HECKE_DIM = 10_000;

/** The involutions to divide out: w_N, all of them, or w_Q for each Q of a list. */
export type Quotient = "plus" | "star" | readonly number[];

const rising = (a: number, b: number): number => a - b;

export function checkTraces(terms: number): void {
  checkInteger("The number of terms", terms, 1, MAX_TRACES);
}

function heckePrimes(hecke: readonly number[]): number[] {
  if (!Array.isArray(hecke)) {
    throw new InputError(`hecke must be a list of primes, such as [3, 7], not ${shown(hecke)}.`);
  }
  const seen = new Set<number>();
  for (const ell of hecke) {
    if (!Number.isInteger(ell) || ell >= MAX_HECKE_PRIME || !isPrime(ell)) {
      throw new InputError(
        `A Hecke polynomial needs a prime below 2^24, such as 3 or 7, not ${shown(ell)}.`,
      );
    }
    if (seen.has(ell)) throw new InputError(`hecke has ${ell} twice. Give each prime once.`);
    seen.add(ell);
  }
  return [...seen].sort(rising);
}

function isOn(name: string, value: boolean | undefined): boolean {
  if (typeof (value ?? false) === "boolean") return value ?? false;
  throw new InputError(`${name} must be true or false, not ${shown(value)}.`);
}

/** A query as plain data, with its defaults and with its primes increasing. */
export function checkedQuery({ terms, hecke, ranks, twists }: OrbitQuery): OrbitQuery {
  terms ??= DEFAULT_TRACES;
  checkTraces(terms);
  return {
    terms,
    hecke: hecke === undefined || hecke === null ? undefined : heckePrimes(hecke),
    ranks: isOn("ranks", ranks),
    twists: isOn("twists", twists),
  };
}

/** Refuses a level that is too large for Hecke polynomials. */
export function checkHeckeLevel(level: number, weight = 2): void {
  const dim = Math.max(...spaceDimensions(level, weight));
  if (dim <= MAX_HECKE_DIM) return;
  throw new InputError(
    `Level ${level} has a space of dimension ${dim}${inWeight(weight)}, ` +
      `and Hecke polynomials stop at ${MAX_HECKE_DIM}. Leave them out to get the labels and traces.`,
  );
}

/**
 * Refuses a level that is too large for a query, or whose twists may lie in one that is. With a character
 * the size is for `checkSpace` alone to judge, and there are no ranks.
 */
export function checkReach(
  level: number,
  { hecke, ranks, twists }: OrbitQuery,
  weight = 2,
  character = 1,
): void {
  if (character > 1) {
    if (!ranks) return;
    throw new InputError(
      `Ranks need the trivial character, and ${
        spaceLabel({ level, weight, character })
      } has another. Leave them out.`,
    );
  }
  if (hecke?.length) checkHeckeLevel(level, weight);
  const lower = twists ? twistDiscriminants(level).flatMap((D) => twistLevels(level, D)) : [];
  for (const M of new Set([level, ...lower])) checkFactorable(M, weight);
}

/** Some Q whose w_Q generate the group that is divided out, increasing and without 1. */
export function involutionsOf(level: number, quotient: Quotient): number[] {
  const powers = primePowers(level).map(([q, e]) => q ** e);
  if (quotient === "plus") return level > 1 ? [level] : [];
  if (quotient === "star") return powers.sort(rising);
  if (!Array.isArray(quotient)) {
    throw new InputError(
      `quotient must be "plus", "star" or a list, such as [${powers[0] ?? 1}], not ${
        shown(quotient)
      }.`,
    );
  }
  const valid = divisorsOf(level).sort(rising)
    .filter((Q) => Q > 1 && primePowers(Q).every(([q, e]) => powers.includes(q ** e)));
  for (const Q of quotient) {
    if (Q === 1 || valid.includes(Q)) continue;
    const choice = valid.length < 16 ? valid.join(", ") : `products of ${powers.join(", ")}`;
    throw new InputError(
      `Level ${level} has no involution w_Q for Q = ${shown(Q)}: Q must divide N and be prime ` +
        `to N/Q. Choose from ${choice || 1}.`,
    );
  }
  return valid.filter((Q) => quotient.includes(Q));
}
