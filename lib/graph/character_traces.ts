/**
 * The trace of Tₙ on the forms with a character, by Eichler and Selberg's formula (Belabas and Cohen, "Modular forms in
 * Pari/GP", section 2). At n = 1 it is the dimension formula of Cohen and Oesterlé.
 *
 * Each term is a product over the prime powers qᵉ of the level. So the sum over the lower levels, which leaves the
 * newforms, is made one prime at a time.
 */
import type { Embedding } from "../algebra/cyclotomic.ts";
import { type Character, rootTrace } from "../algebra/dirichlet.ts";
import { residueOf } from "../algebra/integer/exact.ts";
import { lucasPair } from "../algebra/integer/powers.ts";
import { invMod, mod, mulMod, sqrtMod } from "../algebra/modular.ts";
import { hurwitzAway, kronecker, localConductor } from "../algebra/number_field/class_number.ts";
import { divisorsOf, isSquare, primePowers, totient, valuation } from "../algebra/primes.ts";

/** 24 times an integer of ℚ(ζ), as the coefficient of each power of ζ. */
export type Trace = ReadonlyMap<number, bigint>;

/** What the levels qᵉ, qᵉ⁻¹, … count for in the newforms, and in those of all the levels that divide N. */
const NEW = [1, -2, 1], DISTINCT = [1, -1];

/** Gives `add` the summands c·χ_q(x) of a term's factor at a level qʲ above 1. */
type Local = (q: number, j: number, add: (x: number, c: number) => void) => void;

const indexOf = (q: number, j: number): number => j === 0 ? 1 : q ** (j - 1) * (q + 1);

/** The roots of x² − t·x + n modulo qʲ. */
function rootsOf(t: number, n: number, q: number, j: number): number[] {
  const disc = mod(t * t - 4 * n, q);
  if (j === 1 && q > 2) {
    const root = kronecker(disc, q) > 0 ? sqrtMod(disc, q) : 0;
    return (root ? [root, -root] : disc ? [] : [0]).map((r) => mod((t + r) * (q + 1) / 2, q));
  }
  const step = q ** (j - 1), roots: number[] = [];
  for (const first of j > 1 ? rootsOf(t, n, q, j - 1) : [0]) {
    for (let x = first; x < q * step; x += step) {
      if ((x * (x - t) + n) % (q * step) === 0) roots.push(x);
    }
  }
  return roots;
}

/** For each order that holds a root of x² − t·x + n: its index over ℤ[x] at q, and its class number's factor there. */
function ordersOf(t: number, n: number, q: number): [exponent: number, factor: number][] {
  const { f, symbol } = localConductor(4 * n - t * t, q);
  return Array.from({ length: f + 1 }, (_, b) => [b, b < f ? q ** (f - b - 1) * (q - symbol) : 1]);
}

function traceOf(
  character: Character,
  weight: number,
  n: number,
  counts: readonly number[],
): Trace {
  const { modulus, order, conductor, exponent } = character, total = new Map<number, bigint>();
  const powers = primePowers(modulus);
  /** Adds a term. `unramified` is its factor at the level q⁰. */
  const term = (size: () => bigint, local: Local, unramified = (_: number): number => 1): void => {
    let product: [e: number, c: number][] = [[0, 1]];
    for (const [q, e] of powers) {
      const factor = new Map<number, number>();
      const put = (k: number, c: number): unknown => factor.set(k, (factor.get(k) ?? 0) + c);
      // U_q has the trace a_q on the two old forms that come from one.
      (n % q === 0 ? DISTINCT : counts).slice(0, e - valuation(conductor, q) + 1).forEach((
        count,
        i,
      ) =>
        i === e
          ? put(0, count * unramified(q))
          : local(q, e - i, (x, c) => x % q !== 0 && put(exponent(x, q), count * c))
      );
      product = product.flatMap(([k, c]) =>
        [...factor].filter(([, d]) => d !== 0).map((
          [l, d],
        ): [number, number] => [(k + l) % order, c * d])
      );
      if (product.length === 0) return;
    }
    const scale = size();
    for (const [k, c] of product) total.set(k, (total.get(k) ?? 0n) + scale * BigInt(c));
  };

  if (isSquare(n)) {
    const root = Math.sqrt(n);
    term(
      () => BigInt(2 * (weight - 1)) * BigInt(root) ** BigInt(weight - 2),
      (q, j, add) => add(root, indexOf(q, j)),
    );
  }
  for (let t = 0; t * t < 4 * n; t++) {
    term(
      () =>
        BigInt((t > 0 ? -2 : -1) * hurwitzAway(4 * n - t * t, modulus)) *
        lucasPair(weight - 1, BigInt(t), BigInt(n))[0],
      (q, j, add) => {
        const roots = rootsOf(t, n, q, j);
        for (const [b, factor] of roots.length > 0 ? ordersOf(t, n, q) : []) {
          const common = Math.min(b, j), c = factor * indexOf(q, j) / indexOf(q, j - common);
          for (const x of roots) if ((x * (x - t) + n) % q ** (j + common) === 0) add(x, c);
        }
      },
      (q) => ordersOf(t, n, q).reduce((sum, [, factor]) => sum + factor, 0),
    );
  }
  for (const a of divisorsOf(n)) {
    const b = n / a;
    if (a <= b) {
      term(() => (a < b ? -24n : -12n) * BigInt(a) ** BigInt(weight - 1), (q, j, add) => {
        const most = Math.min(j - valuation(conductor, q), valuation(b - a, q));
        for (let i = 0; i <= j; i++) {
          const common = Math.min(i, j - i);
          if (common <= most) add(2 * i < j ? b : a, totient(q ** common));
        }
      });
    }
    if (weight === 2 && order === 1) term(() => BigInt(24 * a), (_q, _j, add) => add(b, 1));
  }
  return total;
}

/** The trace of aₙ over the newforms with one character, whose parity must be the weight's. */
export function characterTrace(character: Character, weight: number, n: number): Trace {
  const { modulus, order, conductor, exponent } = character;
  for (const [q, e] of primePowers(modulus)) {
    if (n % q !== 0 || valuation(conductor, q) === e) continue;
    if (e > 1) return new Map();
    if (n % (q * q) !== 0) continue;
    // Here a_q² is q^(k−2) times the value at q of χ's other factors.
    const turn = exponent(q + modulus / q), scale = BigInt(q) ** BigInt(weight - 2);
    const rest = characterTrace(character, weight, n / (q * q));
    return new Map([...rest].map(([k, c]) => [(k + turn) % order, scale * c]));
  }
  return traceOf(character, weight, n, NEW);
}

/** Its trace down to ℚ. */
export const absoluteTrace = (trace: Trace, order: number): bigint =>
  [...trace].reduce((sum, [k, c]) => sum + c * BigInt(rootTrace(order, k)), 0n) / 24n;

export const traceResidue = (trace: Trace, { nu, powers }: Embedding): number =>
  mulMod(
    [...trace].reduce((sum, [k, c]) => (sum + mulMod(residueOf(c, nu), powers[k], nu)) % nu, 0),
    invMod(24, nu),
    nu,
  );

function countOf(character: Character, weight: number, counts: readonly number[]): number {
  const { order, isOdd } = character;
  if (isOdd !== (weight % 2 === 1)) return 0;
  return Number(absoluteTrace(traceOf(character, weight, 1, counts), order)) / totient(order);
}

/** The number of newforms with one character. Its orbit has φ(order) times as many. */
export const relativeDimension = (character: Character, weight: number): number =>
  countOf(character, weight, NEW);

/** The same with those of the lower levels, once each. */
export const distinctForms = (character: Character, weight: number): number =>
  countOf(character, weight, DISTINCT);

/** The dimension of all the cusp forms with one character. */
export const cuspDimension = (character: Character, weight: number): number =>
  countOf(character, weight, [1]);
