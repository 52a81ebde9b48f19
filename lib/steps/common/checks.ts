/** The checks that the public calls make on their arguments. */
import {
  isPrime,
  isSquare,
  nextPrime,
  previousPrime,
  smallestFactor,
} from "../../algebra/primes.ts";
import { InputError } from "../../base/errors.ts";
import { MAX_DIM, MAX_ENTRIES, MAX_LEVEL, MAX_LEVEL_TERMS, MAX_TERMS } from "../../base/limits.ts";
import { hasCurves, maxTerms } from "../../graph/level.ts";
import type { Handle } from "../../qexp/handle.ts";

export function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "bigint" ? `the bigint ${value}n` : String(value);
}

/** Such a number may have been rounded, even to Infinity, so a message does not repeat it. */
const isHuge = (value: unknown): boolean =>
  typeof value === "number" && value > Number.MAX_SAFE_INTEGER;

/** Refuses anything but a whole number from `min` to `max`. */
export function checkInteger(name: string, value: number, min: number, max: number): void {
  if (!Number.isInteger(value) || value < min || value > max) {
    const fault = isHuge(value) ? "and this is larger" : `not ${shown(value)}`;
    throw new InputError(`${name} must be a whole number from ${min} to ${max}, ${fault}.`);
  }
}

/** Refuses anything but a prime of at most `MAX_LEVEL`. */
export function checkPrimeLevel(level: number): void {
  if (level === undefined) throw new InputError("No level given. Give a prime, such as 389.");
  if (typeof level === "number" && level > MAX_LEVEL) {
    throw new InputError(`Level ${level} is past the limit of ${MAX_LEVEL}. Give a smaller prime.`);
  }
  if (!Number.isInteger(level) || level < 2) {
    throw new InputError(`A level must be a prime number, such as 389, not ${shown(level)}.`);
  }
  if (!isPrime(level)) {
    const factor = smallestFactor(level);
    throw new InputError(
      `Level ${level} is not prime: it is ${factor} × ${level / factor}. ` +
        `The nearest primes are ${previousPrime(level)} and ${nextPrime(level)}. ` +
        `For this level, use ${isSquare(level) ? "cartanGraph" : "ternaryGraph"}.`,
    );
  }
}

/** Refuses anything but a whole number from 1 to `MAX_LEVEL`. */
export function checkLevel(level: number): void {
  if (level === undefined) throw new InputError("No level given. Give one, such as 389 or 210.");
  if (typeof level === "number" && level > MAX_LEVEL) {
    throw new InputError(`Level ${level} is past the limit of ${MAX_LEVEL}. Give a smaller one.`);
  }
  if (!Number.isInteger(level) || level < 1) {
    throw new InputError(
      `A level must be a whole number from 1 on, such as 389 or 210, not ${shown(level)}.`,
    );
  }
}

/** Refuses a bound on the dimension outside 1…`MAX_DIM`. */
export function checkMaxDim(maxDim: number): void {
  if (typeof maxDim === "number" && maxDim > MAX_DIM && !isHuge(maxDim)) {
    throw new InputError(
      `The dimension bound ${maxDim} is past the limit of ${MAX_DIM}. ` +
        "Use decompose for the dimensions of larger orbits.",
    );
  }
  checkInteger("The dimension bound", maxDim, 1, MAX_DIM);
}

/**
 * Refuses a number of terms outside 1…`MAX_TERMS`, or past the limit of the level if it is given. That is
 * highest for a rational form, so a search must ask again once it knows a dimension.
 */
export function checkTerms(
  terms: number,
  level?: number,
  weight = 2,
  character = 1,
  dim = 1,
): void {
  const most = level === undefined ? MAX_TERMS : maxTerms(level, weight, character, dim);
  if (typeof terms === "number" && terms > most && most < MAX_TERMS && !isHuge(terms)) {
    const where = character > 1
      ? "with a character"
      : weight > 2
      ? "above weight 2"
      : `for a form of dimension ${dim} at a composite level, such as ${level}`;
    throw new InputError(
      `${terms} terms are past the limit of ${most} ${where}, where their cost is quadratic. ` +
        `Ask for fewer${hasCurves(weight, character) ? ", or only for rational forms" : ""}.`,
    );
  }
  checkInteger("The number of terms", terms, 1, isHuge(terms) ? most : MAX_TERMS);
}

/** The same for some forms of one space, once a search has found them. */
export function checkTermsOf(forms: readonly Handle[], terms: number): void {
  if (forms.length === 0) return;
  const { level, weight, character } = forms[0].arithmetic;
  for (const { order } of forms) checkTerms(terms, level, weight, character?.conrey, order.length);
  if (terms <= maxTerms(level) || terms * forms.length <= MAX_LEVEL_TERMS) return;
  throw new InputError(
    `${terms} terms of each of ${forms.length} forms of level ${level} are past the limit of ` +
      `${MAX_LEVEL_TERMS} in all. Ask for fewer, or for one form by its label.`,
  );
}

/** Refuses a graph or matrix that could pass `MAX_ENTRIES`. */
export function checkEntries(what: string, level: number, entries: number): void {
  if (entries <= MAX_ENTRIES) return;
  throw new InputError(
    `${what} at level ${level} needs up to ${entries} entries, past the limit of ${MAX_ENTRIES}. ` +
      "Give a smaller index.",
  );
}
