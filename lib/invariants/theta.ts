/**
 * Samples of ψ(u) = (c·eᵘ)ᵐ/Γ(m)·Σ aₙ·exp(−c·n·eᵘ), where c = 2π/√N and m is half the weight. It has
 * ψ(−u) = (−1)ᵐ·w·ψ(u), and ∫ ψ(u)·e^(uz) du = c^(−z)·Γ(m + z)/Γ(m)·L(f, m + z). The trapezoid rule gives every
 * value and derivative of that from the same samples. `docs/rank.md` proves the bound on the error.
 */
import { isqrt } from "../algebra/integer/bigint.ts";
import type { Arithmetic } from "../graph/arithmetic.ts";
import { rootNumber } from "../graph/level.ts";
import { exp, pi } from "./fixed_point.ts";
import { fixedSeries } from "./fixed_series.ts";
import type { Source } from "./source.ts";

export interface Theta {
  readonly weight: number;
  /** The sign of the functional equation. */
  readonly sign: 1 | -1;
  /** The last n whose aₙ is used. */
  readonly terms: number;
  /** The samples and the error are integers over 2^bits. */
  readonly bits: bigint;
  /** The step h, as a numerator and a denominator. */
  readonly step: readonly [bigint, bigint];
  /** For each embedding, ψ(0), ψ(h), ψ(2h), … until the rest is within the error. */
  readonly samples: readonly (readonly bigint[])[];
  /** Bounds the error in any Taylor coefficient at z = 0, and in any value at z = it up to the height. */
  readonly error: bigint;
}

/** A depth D stands for D·√N terms in weight 2. Each unit of it gives this many bits, as e^(2π) > 2⁹. */
export const BITS_PER_DEPTH = 9;
/** The bound holds between these depths. The greater is within the limits on terms at every level. */
export const MIN_DEPTH = 5, MAX_DEPTH = 35;
/** All the rounding adds up to less than 2¹¹² units. */
const GUARD_BITS = 128;
/** Every n·δ is below 2 to this power. */
const NODE_BITS = 11;

function factorial(n: number): bigint {
  return n > 1 ? BigInt(n) * factorial(n - 1) : 1n;
}

/**
 * The terms of a depth D, over √N. Above weight 2 it is the least whole R ≥ k/6 at which x = 2πR surely has
 * xᵐ·e^(−x)/Γ(m) ≤ D·2^(−9D).
 */
function rangeAt(depth: number, weight: number): number {
  if (weight === 2) return depth;
  const half = BigInt(weight / 2), limit = 7n ** half * factorial(weight / 2 - 1) * BigInt(depth);
  let range = Math.max(depth, Math.ceil(weight / 6));
  while (BigInt(44 * range) ** half > limit << BigInt(BITS_PER_DEPTH * (range - depth))) range++;
  return range;
}

export const termsAtDepth = (level: number, depth: number, weight = 2): number =>
  Math.ceil(rangeAt(depth, weight) * Math.sqrt(level));

/** A sample's δ = c·eᵘ, its q = exp(−δ), and the terms that it takes: all with n·δ ≤ 2πR + 3u. */
interface Node {
  readonly delta: bigint;
  readonly q: bigint;
  readonly count: number;
}

function nodesOf(level: number, range: number, step: Theta["step"], bits: bigint): Node[] {
  const one = 1n << bits, h = step[0] * one / step[1], growth = exp(h, bits), turn = 2n * pi(bits);
  const c = turn * one / isqrt(BigInt(level) * one * one), nodes: Node[] = [];
  for (let y = one, cutoff = BigInt(range) * turn;; y = y * growth >> bits, cutoff += 3n * h) {
    const delta = c * y >> bits;
    if (delta > cutoff + one) return nodes;
    // One more than the quotient covers its rounding.
    const count = Math.min(termsAtDepth(level, range), Number(cutoff / delta) + 1);
    nodes.push({ delta, q: one * one / exp(delta, bits), count });
  }
}

/** The samples of a form at a whole depth, for heights up to 100, from as many terms as that takes. */
export const thetaOf = (source: Source, depth: number, height = 0): Theta =>
  thetaFrom(source.arithmetic, depth, height, (terms, bits) => fixedSeries(source, terms, bits));

/** The same for any series with a form's functional equation and bounds, in fixed point. */
export function thetaFrom(
  arithmetic: Arithmetic,
  depth: number,
  height: number,
  series: (terms: number, bits: bigint) => Iterable<bigint[]>,
): Theta {
  const { level, weight } = arithmetic,
    terms = termsAtDepth(level, depth, weight),
    half = weight / 2;
  const sound = BITS_PER_DEPTH * depth, bits = BigInt(sound + GUARD_BITS);
  const step = [9n, BigInt(sound + 18 + weight + Math.ceil(1.5 * height))] as const;
  // The factor δᵐ multiplies the rounding of a sum, which is therefore taken with more places.
  const wide = bits + BigInt(NODE_BITS * (half - 1)), gamma = factorial(half - 1);
  const nodes = nodesOf(level, rangeAt(depth, weight), step, wide);
  const factors = nodes.map(({ delta }) => delta ** BigInt(half));
  const samples = Array.from(series(terms, wide), (a) =>
    nodes.map(({ q, count }, k) => {
      let sum = 0n;
      for (let i = count - 1; i >= 0; i--) sum = (sum + a[i]) * q >> wide;
      return (sum * factors[k] >> BigInt(half + 1) * wide - bits) / gamma;
    }));
  // In units of 2^−9D: the tail, and one each for the trapezoid rule and the rounding.
  const error = BigInt(Math.ceil(33 * depth * (1 + Math.sqrt(level) / 6)) + 2) <<
    BigInt(GUARD_BITS);
  return { weight, sign: rootNumber(arithmetic.keys, weight), terms, bits, step, samples, error };
}
