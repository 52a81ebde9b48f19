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
import { factorIndex, operatorOf, trustedOperator } from "../graph/hecke_operator.ts";
import { signsText } from "../graph/signs.ts";
import { baseIndex, hasEisenstein, oldSpaceOf, signsOf } from "../graph/space.ts";
import type { HeckeOperator, Operator, Space } from "../graph/types.ts";
import { checkOptions } from "../options.ts";
import { type StepOptions, type Tick, ticker } from "../progress.ts";
import { checkKind, type ResultKind, seal, trusted } from "../seal.ts";
import { withSummary } from "../summary.ts";
import { blockSizeFor, heckeBlocks, type Seen, sharePass } from "./hecke_block.ts";
import { isRegular } from "./layout.ts";
import { auxiliaryPrimes, NARROW_PRIME, PRIME_LIMIT } from "./primes.ts";
import { traces } from "./traces.ts";
import type { CharpolyMod, Chi, Relations } from "./types.ts";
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

const CHARPOLY: ResultKind<CharpolyMod<Space>> = {
  kind: "charpoly",
  maker: "charpolyMod",
  facts: ["nu", "degree", "coefficients"],
  extras: ["operator", "otherPart", "relations"],
};

/** Up to this shortfall, closed walks are cheaper than another Krylov sequence. */
const FEW = 8;
/** Sequences tried before a shortfall of ν or more is put down to the operator. */
const ATTEMPTS = 40;

/** The scalar by which the operator acts, if it is one, as T₁ and T_p are. */
function scalarOf({ space, rowStart, columns, entries }: Operator): number | undefined {
  const diagonal = (a: number): boolean =>
    rowStart[a] === a && columns[a] === a && entries[a] === entries[0];
  return rowStart[space.size] === space.size && columns.every((_, a) => diagonal(a))
    ? entries[0]
    : undefined;
}

/** Makes one random sequence, and gives what it sees. */
type Attempt = (random: Random, tick: Tick) => Seen;

/**
 * A divisor of the characteristic polynomial on the whole space: the least common multiple of those
 * of as many sequences as are worth having.
 */
function seenPart(
  operator: Operator,
  nu: number,
  block: number,
  random: Random,
  tick: Tick,
  first?: Attempt,
): { seen: Poly; relations?: Relations } {
  const alone = (): Seen =>
    block > 1
      ? heckeBlocks([operator], block, random, tick)[0]
      : { divisor: wiedemann(operator, nu, random, tick) };
  let seen = ONE, relations: Relations | undefined;
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const found = attempt === 1 && first ? first(random, tick) : alone();
    const { divisor } = found, before = degree(seen);
    seen = attempt === 1 ? divisor : mul(seen, divide(divisor, gcd(seen, divisor, nu), nu), nu);
    relations ??= found.relations;
    const missing = operator.space.size - degree(seen);
    if (missing < nu && (missing <= FEW || degree(seen) === before)) break;
  }
  return { seen, relations };
}

/** The rest of χ, from the traces that `seen` does not account for. Two more traces check it. */
export function complete(operator: Operator, seen: Poly, nu: number): Poly {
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

export function checkPrime(nu: number): void {
  if (!(nu < PRIME_LIMIT) || !isPrime(nu)) {
    throw new InputError(`ν must be a prime below 2^30, such as 7340033, not ${String(nu)}.`);
  }
  if (nu < 5) {
    throw new UnprovedError(
      `χ mod ${nu} cannot be computed: 2 and 3 divide the graph's weights. Use 5 or more.`,
    );
  }
}

/** The polynomial of the operator on the Eisenstein series and on the old forms. */
function otherPartOf({ space, n }: Operator, nu: number, seed?: number): Poly {
  const { sign, good, degree: edges } = factorIndex(space, n), old = oldSpaceOf(space);
  const unsigned = product([
    hasEisenstein(space) ? polyFrom([-edges, 1], nu) : ONE,
    old ? charpolyOf(operatorOf(old, good), { nu, seed }).coefficients : ONE,
  ], nu);
  return unsigned.map((c, k) => mod(c * sign ** (degree(unsigned) - k), nu));
}

/**
 * `block` is the size of the Hecke block, or 1 for Wiedemann's method, and `first` may stand in for
 * the first sequence. Neither changes χ.
 */
export function charpolyOf<S extends Space>(
  operator: HeckeOperator<S>,
  options: CharpolyOptions,
  block?: number,
  first?: Attempt,
): Chi<S> {
  const { space, n } = operator, tick = ticker("charpoly", options);
  const nu: number = options.nu ??
    (isRegular(operator) ? NARROW_PRIME : auxiliaryPrimes().next().value);
  checkPrime(nu);
  tick(0);
  const scalar = scalarOf(operator), random = seededRandom(options.seed);
  block ??= blockSizeFor(operator, nu);
  const { seen, relations } = space.size === 0 || scalar !== undefined
    ? { seen: ONE, relations: undefined }
    : seenPart(operator, nu, block, random, (x) => tick(0.95 * x), first);
  const rest = scalar === undefined
    ? complete(operator, seen, nu)
    : product(new Array<Poly>(space.size).fill(polyFrom([-scalar, 1], nu)), nu);
  const otherPart = otherPartOf(operator, nu, options.seed);
  const [coefficients, remainder] = divRem(mul(seen, rest, nu), otherPart, nu);
  if (remainder.length > 0) throw failedCheck(space.level, nu);
  tick(1);
  return withSummary<Chi<S>>(
    {
      kind: "charpoly",
      operator,
      nu,
      degree: space.dim,
      coefficients,
      completedDegree: degree(rest),
      otherPart,
      ...relations && { relations },
    },
    () =>
      `Characteristic polynomial of T_${n} mod ${nu}, of degree ${space.dim}, on the ` +
      `${signsText(space.level, signsOf(space))} space of level ${space.level}`,
  );
}

/** χ of T_ℓ₀ on each of some spaces of a level, in order. A shared pass is made with the first. */
export function* charpolysOf(spaces: readonly Space[], options: CharpolyOptions): Generator<Chi> {
  const operatorOn = (space: Space): HeckeOperator<Space> => operatorOf(space, baseIndex(space));
  const pair = spaces.length === 2 ? spaces.map(operatorOn) : [];
  const shared = sharePass(pair, options.nu ?? NARROW_PRIME);
  let both: Seen[] | undefined;
  for (const [i, space] of spaces.entries()) {
    const first: Attempt = (random, tick) => (both ??= heckeBlocks(pair, 8, random, tick))[i];
    yield charpolyOf(pair[i] ?? operatorOn(space), options, undefined, shared ? first : undefined);
  }
}

/**
 * The whole characteristic polynomial of a Hecke operator on the newforms of its space, modulo ν,
 * repeated factors included.
 *
 * @example
 * ```ts
 * import { atkinLehnerSpace, charpolyMod, heckeOperator, supersingularGraph } from "@mestre/mestre";
 * const space = atkinLehnerSpace(supersingularGraph(389), +1);
 * const chi = charpolyMod(heckeOperator(space, 2), { nu: 101 });
 * console.log(chi.degree, chi.coefficients);
 * ```
 */
export function charpolyMod<S extends Space>(
  operator: HeckeOperator<S>,
  options: CharpolyOptions = {},
): CharpolyMod<S> {
  operator = trustedOperator("charpolyMod", operator);
  options = checkOptions("charpolyMod", options, { nu: 7340033 }, arguments[2]);
  return seal(CHARPOLY, charpolyOf(operator, options));
}

export function trustedCharpoly<S extends Space>(caller: string, chi: CharpolyMod<S>): Chi<S> {
  checkKind(caller, CHARPOLY, chi);
  const operator = trustedOperator(caller, chi.operator);
  const remake = (): CharpolyMod<S> => charpolyMod(operator, { nu: chi.nu });
  return trusted(caller, CHARPOLY, chi, { operator }, remake) as Chi<S>;
}
