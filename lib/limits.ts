/** The stated limits, and the checks that the public calls make on their arguments. */
import { isPrime, nextPrime, previousPrime, smallestFactor } from "./algebra/primes.ts";
import { InputError } from "./errors.ts";

/** The largest level. It is below 2²⁴, so a sum of 32 products of residues is exact in a double. */
export const MAX_LEVEL = 12_000_000;
/** The most terms of a q-expansion: the Sturm bound at `MAX_LEVEL`. */
export const MAX_TERMS = 2_000_000;
/** The largest dimension of a form whose coefficients are computed. */
export const MAX_DIM = 20;
/** The paper's bound on the dimension. */
export const DEFAULT_MAX_DIM = 6;

/** Forms of weight 2 and prime level that agree up to this index are equal. */
export function sturmBound(level: number): number {
  return Math.floor((level + 1) / 6);
}

/** The number of terms given when the caller names none. */
export function defaultTerms(level: number): number {
  return Math.max(100, sturmBound(level));
}

function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "bigint" ? `the bigint ${value}n` : String(value);
}

/** Refuses anything but a whole number from `min` to `max`. */
export function checkInteger(name: string, value: number, min: number, max: number): void {
  if (!Number.isInteger(value) || value < min || value > max) {
    throw new InputError(
      `${name} must be a whole number from ${min} to ${max}, not ${shown(value)}.`,
    );
  }
}

/** Refuses anything but a prime of at most `MAX_LEVEL`. */
export function checkLevel(level: number): void {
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
        `The nearest primes are ${previousPrime(level)} and ${nextPrime(level)}.`,
    );
  }
}

/** Refuses a bound on the dimension outside 1…`MAX_DIM`. */
export function checkMaxDim(maxDim: number): void {
  if (typeof maxDim === "number" && maxDim > MAX_DIM) {
    throw new InputError(
      `The dimension bound ${maxDim} is past the limit of ${MAX_DIM}. ` +
        "Use decompose for the dimensions of larger orbits.",
    );
  }
  checkInteger("The dimension bound", maxDim, 1, MAX_DIM);
}

/** Refuses a number of terms outside 1…`MAX_TERMS`. */
export function checkTerms(terms: number): void {
  checkInteger("The number of terms", terms, 1, MAX_TERMS);
}
