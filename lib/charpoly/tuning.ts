/** Which kernel serves an operator, and with how large a block. None of it changes χ. */
import { isPrime, primeFactors } from "../algebra/primes.ts";
import type { Operator } from "../graph/hecke_operator.ts";
import type { HeckeModule } from "../graph/module.ts";
import { auxiliaryPrimes, NARROW_PRIME } from "./primes.ts";

/** The largest ℓ₀ of a level. Other operators are rare, and nearly all their rows are exceptions. */
const LAST_REGULAR = 23;

/** Whether the operator is a T_ℓ whose edges carry signs, and are few enough to be all listed. */
export function isRegular({ n, module: { edges, arithmetic } }: Operator): boolean {
  return edges !== undefined && n <= LAST_REGULAR && isPrime(n) && arithmetic.level % n !== 0;
}

/** Whether the 16-bit kernels apply. */
export function isNarrow(operator: Operator, nu: number): boolean {
  return nu === NARROW_PRIME && isRegular(operator);
}

/** From this size on, a module whose edges carry matrices gains by a block of 8, and then by one of 16. */
const PROBED = [400, 20_000];
/** Up to this norm of ℓ₀, the narrow prime refutes most false factors. */
const NARROW_NORM = 2n ** 12n;

/** The prime for the first χ of T_ℓ₀. */
export function firstPrime(module: HeckeModule): number {
  const { edges, matrices, size, arithmetic: { level, baseIndex, norm } } = module;
  const isFaster = matrices && size >= PROBED[0] && level % NARROW_PRIME !== 0;
  return edges || (isFaster && norm(baseIndex) <= NARROW_NORM)
    ? NARROW_PRIME
    : auxiliaryPrimes(module).next().value;
}

/**
 * The indices of a block: small, which keeps rows short, and prime to the level and to the operator's own.
 * A form and its twist differ only where the twisting character is −1, so they take its values in turn.
 * A probe takes only 1 and primes.
 */
export function indicesFor(
  { module: { arithmetic, twistSigns, matrices }, n }: Operator,
  count: number,
): number[] {
  const classes = new Map<number, number[]>(), own = twistSigns(n), turns: [number, number][] = [];
  for (let k = 1; turns.length < 4 * count; k++) {
    if (primeFactors(k).some((q) => q === n || arithmetic.level % q === 0)) continue;
    if (matrices && k > 1 && !isPrime(k)) continue;
    const signs = twistSigns(k), key = Math.min(signs, signs ^ own);
    if (!classes.has(key)) classes.set(key, []);
    turns.push([classes.get(key)!.push(k), k]);
  }
  return turns.sort(([a], [b]) => a - b).slice(0, count).map(([, k]) => k);
}

/** Past this dimension there is no memory for a block of 32, nor for the sequences of two spaces. */
const ROOMY = 510_000;

/** The fastest b for an operator, where 1 stands for Wiedemann's method. */
export function blockSizeFor(operator: Operator, nu: number): number {
  const { matrices, arithmetic } = operator.module;
  if (matrices && nu === NARROW_PRIME && arithmetic.level % nu !== 0) {
    return [1, 8, 16][PROBED.filter((least) => operator.module.size >= least).length];
  }
  if (!isNarrow(operator, nu)) return 1;
  // The pass grows with the gathers of a row, and the generator does not. A pairing halves Wiedemann's.
  const { module: { edges, size, dimension, twistSigns }, n } = operator,
    { isMutual, degree } = edges!;
  const gathers = size * (degree(n) - (isMutual ? 2 : 0));
  if (gathers < (isMutual ? 5000 : 1500)) return 1;
  if (gathers >= 1_000_000 && dimension <= ROOMY) return 32;
  // A block sees a factor at most b times, and twists repeat them.
  const twists = new Set(indicesFor(operator, 16).map(twistSigns)).size;
  return gathers < 100_000 && twists <= 4 ? 8 : 16;
}

/** From this many vertices on, few of them tell two spaces apart. */
const SHARED_SIZE = 2500;
/** A cubic graph's kernel has room for about twice as many rows, and its exceptions need some of that. */
const SHARED_CUBIC = 240_000;

/** Whether one pass should serve two operators of one graph. */
export function sharePass(operators: readonly Operator[], nu: number): boolean {
  if (operators.length !== 2 || !operators.every((one) => isNarrow(one, nu))) return false;
  const [b, other] = operators.map((one) => blockSizeFor(one, nu));
  const [{ module: { edges, size, dimension }, n }, twin] = operators;
  return b > 1 && b === other && edges!.graph === twin.module.edges!.graph &&
    size >= SHARED_SIZE && dimension <= (edges!.degree(n) === 3 ? SHARED_CUBIC : ROOMY);
}
