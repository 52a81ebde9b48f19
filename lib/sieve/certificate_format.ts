/** Checks that data from outside has the shape of a decomposition, before any of it is used. */
import { wholeLimit } from "../graph/reach.ts";
import { isPrime } from "../algebra/primes.ts";
import { InputError } from "../base/errors.ts";
import { MAX_ELL, MAX_LEVEL } from "../base/limits.ts";
import type { Integer } from "../base/record.ts";
import { MAX_PROVED_DEGREE } from "./argument.ts";
import { MOST_ITEMS } from "./pieces/argument.ts";
import { MAX_ETA } from "./subset_sums.ts";
import type { SpaceDecomposition } from "./types.ts";

/** No space within the limit on the level is larger. It is below 2²². */
const MAX_SPACE_DIM = Math.floor(MAX_LEVEL / 12);
/** Modulo a prime below 2³⁰, no later Weil sum can fail the test. */
const MAX_SUMS = 60;

function expect(holds: boolean, what: string): asserts holds {
  if (holds) return;
  throw new InputError(
    `The decomposition is malformed: ${what}. Give one of the spaces that decompose returned.`,
  );
}

function fields(value: unknown, name: string): Record<string, unknown> {
  expect(typeof value === "object" && value !== null, `${name} must be an object`);
  return value as Record<string, unknown>;
}

/** Holes become undefined, so that they are checked too. */
function list(value: unknown, name: string, min = 0, max = MAX_SPACE_DIM): unknown[] {
  expect(Array.isArray(value), `${name} must be a list`);
  const { length } = value as unknown[];
  expect(length >= min && length <= max, `${name} has the wrong length`);
  return Array.from(value as unknown[]);
}

function whole(value: unknown, name: string, min: number, max: number): number {
  expect(
    typeof value === "number" && Number.isInteger(value) && value >= min && value <= max,
    `${name} must be a whole number from ${min} to ${max}`,
  );
  return value as number;
}

function checkPoly(value: unknown, name: string, maxDegree = MAX_PROVED_DEGREE): void {
  const f = list(value, name, 2, maxDegree + 1);
  expect(
    f.every((c) => typeof c === "bigint" || Number.isSafeInteger(c)) && Number(f.at(-1)) === 1,
    `${name} must be a monic polynomial over the integers`,
  );
}

function checkProvedFactor(value: unknown): void {
  const { poly, multiplicity, split_by, orbit_polys } = fields(value, "a proved factor");
  checkPoly(poly, "poly");
  if (whole(multiplicity, "multiplicity", 1, MAX_SPACE_DIM) === 1) {
    expect(split_by === undefined && orbit_polys === undefined, "a simple factor has no splitting");
    return;
  }
  for (const term of list(split_by, "split_by", 2)) {
    for (const x of list(term, "a term of split_by", 2, 2)) whole(x, "its entry", 1, MAX_LEVEL);
  }
  for (const f of list(orbit_polys, "orbit_polys", 1)) checkPoly(f, "each of orbit_polys");
}

/** The keys of a certificate for which the whole space was factored. */
function checkFactors(
  { proved, primes, eta, split_by, orbit_polys }: Record<string, unknown>,
): void {
  list(proved, "proved, beside orbit_polys,", 0, 0);
  list(primes, "primes, beside orbit_polys,", 0, 0);
  expect(eta === undefined, "a factored space has no eta");
  let last = 1;
  for (const term of list(split_by, "split_by", 1)) {
    const [ell, c] = list(term, "a term of split_by", 2, 2);
    last = whole(ell, "each ℓ of split_by, in increasing order,", last + 1, MAX_ELL);
    expect(isPrime(last), "each ℓ of split_by must be prime");
    whole(c, "each c of split_by", 1, MAX_LEVEL);
  }
  for (const f of list(orbit_polys, "orbit_polys", 1, wholeLimit(2))) {
    checkPoly(f, "each of orbit_polys", wholeLimit(2));
  }
}

function checkReduction(value: unknown): void {
  const { nu, degrees, weil_sums } = fields(value, "each of primes");
  const prime = whole(nu, "nu", 2, 2 ** 30 - 1);
  expect(isPrime(prime), "nu must be prime");
  const { length } = list(degrees, "degrees", 1).map((d) => whole(d, "a degree", 1, MAX_SPACE_DIM));
  const rows = list(weil_sums, "weil_sums", length, length);
  const count = list(rows[0], "a row of weil_sums", 1, MAX_SUMS).length;
  for (const row of rows) {
    for (const s of list(row, "a row of weil_sums", count, count)) {
      whole(s, "a Weil sum", -((prime - 1) >> 1), prime >> 1);
    }
  }
}

function checkOrbitProof(value: unknown): void {
  const { dim, field_degree, poly, blocks, inner_twists = [], traces } = fields(
    value,
    "each of orbits",
  );
  const degree = whole(field_degree, "field_degree", 1, whole(dim, "its dim", 1, MAX_SPACE_DIM));
  if (poly !== undefined) checkPoly(poly, "poly", degree);
  for (const block of list(blocks, "blocks")) {
    const { eigenvalues, degrees } = fields(block, "a block");
    whole(eigenvalues, "eigenvalues", 1, degree);
    for (const d of list(degrees, "degrees")) whole(d, "a degree", 1, MAX_SPACE_DIM);
  }
  for (const disc of list(inner_twists, "inner_twists")) {
    whole(disc, "a discriminant", -MAX_LEVEL, MAX_LEVEL);
  }
  if (traces === undefined) return;
  const { modulus, tests } = fields(traces, "traces"),
    all = list(tests, "tests", 1).map((test) => fields(test, "a test"));
  const { length } = list(all[0].values, "values", 2, MOST_ITEMS + 1);
  const isInteger = (x: unknown): x is Integer => typeof x === "bigint" || Number.isSafeInteger(x);
  for (const { bound, values } of all) {
    expect(
      isInteger(modulus) && isInteger(bound) && bound > 0 && 16n * BigInt(bound) < modulus &&
        list(values, "values", length, length).every(isInteger),
      "a test must have integers, and a bound far below the modulus",
    );
  }
}

export function checkFormat(value: unknown): asserts value is SpaceDecomposition {
  const { dim, orbit_dims, certificate, atkin_lehner_eigenvals = [] } = fields(value, "it");
  const keys = fields(certificate, "certificate"), { proved, primes, eta, ell } = keys;
  whole(dim, "dim", 0, MAX_SPACE_DIM);
  for (const d of list(orbit_dims, "orbit_dims")) {
    whole(d, "an orbit's dimension", 1, MAX_SPACE_DIM);
  }
  list(proved, "proved").forEach(checkProvedFactor);
  list(primes, "primes").forEach(checkReduction);
  if (keys.split_by !== undefined || keys.orbit_polys !== undefined) checkFactors(keys);
  if (keys.orbits !== undefined) list(keys.orbits, "orbits").forEach(checkOrbitProof);
  if (eta !== undefined) whole(eta, "eta", 1, MAX_ETA);
  if (ell !== undefined) expect(isPrime(whole(ell, "ell", 2, MAX_ELL)), "ell must be prime");
  for (const pair of list(atkin_lehner_eigenvals, "atkin_lehner_eigenvals", 0, 8)) {
    whole(list(pair, "each of atkin_lehner_eigenvals", 2, 2)[0], "its prime", 2, MAX_LEVEL);
  }
}
