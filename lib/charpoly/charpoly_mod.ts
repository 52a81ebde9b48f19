/** The characteristic polynomial of a Hecke operator modulo ν (section 5 of the paper). */
import { mod } from "../algebra/modular.ts";
import { divide, divRem } from "../algebra/poly/divide.ts";
import { gcd } from "../algebra/poly/gcd.ts";
import { mul, product } from "../algebra/poly/mul.ts";
import { fromPowerSums, powerSums } from "../algebra/poly/newton.ts";
import { degree, equal, ONE, type Poly, polyFrom } from "../algebra/poly/poly.ts";
import { isPrime } from "../algebra/primes.ts";
import { type Random, seededRandom } from "../algebra/random.ts";
import { InputError, UnprovedError } from "../errors.ts";
import type { HeckeOperator } from "../graph/types.ts";
import { type StepOptions, type Tick, ticker } from "../progress.ts";
import { withSummary } from "../summary.ts";
import { auxiliaryPrimes, NARROW_PRIME, PRIME_LIMIT } from "./primes.ts";
import { traces } from "./traces.ts";
import type { CharpolyMod } from "./types.ts";
import { wiedemann } from "./wiedemann.ts";

/**
 * Options of {@linkcode charpolyMod}.
 *
 * @example
 * ```ts
 * import type { CharpolyOptions } from "@mestre/mestre";
 * const options: CharpolyOptions = { nu: 7340033 };
 * ```
 */
export interface CharpolyOptions extends StepOptions {
  /** The auxiliary prime, below 2³⁰. The default is the fastest one for the operator. */
  readonly nu?: number;
}

/** Up to this shortfall, closed walks are cheaper than another Krylov sequence. */
const FEW = 8;
/** Sequences tried before a shortfall of ν or more is put down to the operator. */
const ATTEMPTS = 40;

/** The eigenvalue of Tₙ on the Eisenstein series: the sum of the divisors prime to p. */
function eisensteinEigenvalue({ n, space }: HeckeOperator): number {
  let sum = 0;
  for (let d = 1; d * d <= n; d++) {
    if (n % d !== 0) continue;
    for (const divisor of new Set([d, n / d])) if (divisor % space.level !== 0) sum += divisor;
  }
  return sum;
}

/** The scalar by which the operator acts, if it is one, as T₁ and T_p are. */
function scalarOf({ space, rowStart, columns, entries }: HeckeOperator): number | undefined {
  const diagonal = (a: number): boolean =>
    rowStart[a] === a && columns[a] === a && entries[a] === entries[0];
  return rowStart[space.size] === space.size && columns.every((_, a) => diagonal(a))
    ? entries[0]
    : undefined;
}

/** The least common multiple of the minimal polynomials of as many sequences as are worth having. */
function seenPart(operator: HeckeOperator, nu: number, random: Random, tick: Tick): Poly {
  let seen = ONE;
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const found = wiedemann(operator, nu, random, tick), before = degree(seen);
    seen = attempt === 1 ? found : mul(seen, divide(found, gcd(seen, found, nu), nu), nu);
    const missing = operator.space.size - degree(seen);
    if (missing < nu && (missing <= FEW || degree(seen) === before)) break;
  }
  return seen;
}

/** The rest of χ, from the traces that `seen` does not account for. Two more traces check it. */
function complete(operator: HeckeOperator, seen: Poly, nu: number): Poly {
  const missing = operator.space.size - degree(seen), { level } = operator.space;
  if (missing >= nu) {
    throw new UnprovedError(
      `At level ${level}, χ mod ${nu} has a repeated part of degree ${missing}, which traces ` +
        `modulo ${nu} cannot complete. Use a larger prime.`,
    );
  }
  const own = powerSums(seen, missing + 2, nu);
  const sums = traces(operator, missing + 2, nu).map((trace, k) => mod(trace - own[k], nu));
  const rest = fromPowerSums(sums, missing, nu);
  if (!equal(powerSums(rest, missing + 2, nu), sums)) throw failedCheck(level, nu);
  return rest;
}

function failedCheck(level: number, nu: number): UnprovedError {
  return new UnprovedError(
    `At level ${level}, χ mod ${nu} failed its check. Run the level again, and report it if it recurs.`,
  );
}

function checkPrime(nu: number): void {
  if (!(nu < PRIME_LIMIT) || !isPrime(nu)) {
    throw new InputError(`ν must be a prime below 2^30, such as 7340033, not ${String(nu)}.`);
  }
  if (nu < 5) {
    throw new UnprovedError(
      `χ mod ${nu} cannot be computed: the graph's weights 2 and 3 must be units. Use 5 or more.`,
    );
  }
}

/**
 * The whole characteristic polynomial of a Hecke operator on the cusp forms of its space, modulo ν,
 * repeated factors included. It takes quadratic time and linear memory.
 *
 * @example
 * ```ts
 * import { atkinLehnerSpace, charpolyMod, heckeOperator, supersingularGraph } from "@mestre/mestre";
 * const space = atkinLehnerSpace(supersingularGraph(389), +1);
 * const chi = charpolyMod(heckeOperator(space, 2), { nu: 101 });
 * console.log(chi.degree, chi.coefficients);
 * ```
 */
export function charpolyMod(operator: HeckeOperator, options: CharpolyOptions = {}): CharpolyMod {
  if (operator?.kind !== "operator") {
    throw new InputError(
      "charpolyMod needs a Hecke operator. Make one with heckeOperator(space, 2).",
    );
  }
  const { space } = operator, tick = ticker("charpoly", options);
  const nu = options.nu ?? (operator.n === 2 ? NARROW_PRIME : auxiliaryPrimes().next().value);
  checkPrime(nu);
  tick(0);
  const scalar = scalarOf(operator), linear = (root: number): Poly => polyFrom([-root, 1], nu);
  const seen = space.size === 0 || scalar !== undefined
    ? ONE
    : seenPart(operator, nu, seededRandom(options.seed), (part) => tick(0.95 * part));
  const rest = scalar === undefined
    ? complete(operator, seen, nu)
    : product(new Array<Poly>(space.size).fill(linear(scalar)), nu);
  const eisenstein = space.size > space.dim ? linear(eisensteinEigenvalue(operator)) : ONE;
  const [coefficients, remainder] = divRem(mul(seen, rest, nu), eisenstein, nu);
  if (remainder.length > 0) throw failedCheck(space.level, nu);
  tick(1);
  return withSummary<CharpolyMod>(
    {
      kind: "charpoly",
      operator,
      nu,
      degree: space.dim,
      coefficients,
      completedDegree: degree(rest),
    },
    () =>
      `Characteristic polynomial of T_${operator.n} mod ${nu}, of degree ${space.dim}, on the ` +
      `w = ${space.fricke > 0 ? "+1" : "−1"} space of level ${space.level}`,
  );
}
