/** The characteristic polynomial of a Hecke operator modulo ν (section 5 of the paper). */
import { mod } from "../algebra/modular.ts";
import { divide, divRem } from "../algebra/poly/divide.ts";
import { gcd } from "../algebra/poly/gcd.ts";
import { mul, product } from "../algebra/poly/mul.ts";
import { fromPowerSums, powerSums } from "../algebra/poly/newton.ts";
import { degree, equal, ONE, type Poly, polyFrom } from "../algebra/poly/poly.ts";
import { type Random, seededRandom } from "../algebra/random.ts";
import { UnprovedError } from "../base/errors.ts";
import { type StepOptions, type Tick, ticker } from "../base/progress.ts";
import { factorIndex, operatorOf } from "../graph/hecke_operator.ts";
import { modelOf } from "../graph/space.ts";
import type { HeckeOperator, Operator, Space } from "../graph/types.ts";
import { blockSizeFor, heckeBlocks, type Seen, sharePass } from "./hecke_block.ts";
import { isRegular } from "./layout.ts";
import { auxiliaryPrimes, NARROW_PRIME } from "./primes.ts";
import { traces } from "./traces.ts";
import type { Chi, Relations } from "./types.ts";
import { wiedemann } from "./wiedemann.ts";

export type ChiOptions = StepOptions & { readonly nu?: number };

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
    const missing = modelOf(operator.space).dimension - degree(seen);
    if (missing < nu && (missing <= FEW || degree(seen) === before)) break;
  }
  return { seen, relations };
}

/** The rest of χ, from the traces that `seen` does not account for. Two more traces check it. */
export function complete(operator: Operator, seen: Poly, nu: number): Poly {
  const missing = modelOf(operator.space).dimension - degree(seen), { level } = operator.space;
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

/** The polynomial of the operator on the Eisenstein series and on the old forms. */
function otherPartOf({ space, n }: Operator, nu: number, seed?: number): Poly {
  const { sign, good } = factorIndex(space, n), model = modelOf(space);
  const old = model.oldParts().flatMap(({ space, multiplicity }) =>
    Array<Poly>(multiplicity).fill(charpolyOf(operatorOf(space, good), { nu, seed }).coefficients)
  );
  const unsigned = product([model.eisenstein(good, nu), ...old], nu);
  return unsigned.map((c, k) => mod(c * sign ** (degree(unsigned) - k), nu));
}

/**
 * `block` is the size of the Hecke block, or 1 for Wiedemann's method, and `first` may stand in for
 * the first sequence. Neither changes χ.
 */
export function charpolyOf<S extends Space>(
  operator: HeckeOperator<S>,
  options: ChiOptions,
  block?: number,
  first?: Attempt,
): Chi<S> {
  const { space } = operator, tick = ticker("charpoly", options);
  const nu: number = options.nu ??
    (isRegular(operator) ? NARROW_PRIME : auxiliaryPrimes().next().value);
  if (nu < 5) {
    throw new UnprovedError(
      `χ mod ${nu} cannot be computed: 2 and 3 divide the graph's weights. Use 5 or more.`,
    );
  }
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
  return {
    kind: "charpoly",
    operator,
    nu,
    degree: space.dim,
    coefficients,
    completedDegree: degree(rest),
    otherPart,
    ...relations && { relations },
  };
}

/** χ of T_ℓ₀ on each of some spaces of a level, in order. A shared pass is made with the first. */
export function* charpolysOf(spaces: readonly Space[], options: ChiOptions): Generator<Chi> {
  const pair = spaces.length === 2 ? spaces.map((space) => operatorOf(space)) : [];
  const shared = sharePass(pair, options.nu ?? NARROW_PRIME);
  let both: Seen[] | undefined;
  for (const [i, space] of spaces.entries()) {
    const first: Attempt = (random, tick) => (both ??= heckeBlocks(pair, 8, random, tick))[i];
    yield charpolyOf(pair[i] ?? operatorOf(space), options, undefined, shared ? first : undefined);
  }
}
