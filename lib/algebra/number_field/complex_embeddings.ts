/** The complex embeddings of a number field, by Aberth's iteration, with a proof of their accuracy. */
import { abs, bitLength } from "../integer/bigint.ts";
import { type IntPoly, polyDerivative, rootBits, squarefreePart } from "../integer/poly.ts";

/** The real and the imaginary part, in units of some power of 2. */
export type FixedComplex = readonly [bigint, bigint];

export const complexProduct = (
  [a, b]: FixedComplex,
  [c, d]: FixedComplex,
  bits: bigint,
): FixedComplex => [a * c - b * d >> bits, a * d + b * c >> bits];

const difference = ([a, b]: FixedComplex, [c, d]: FixedComplex): FixedComplex => [a - c, b - d];

function quotient([a, b]: FixedComplex, [c, d]: FixedComplex, bits: bigint): FixedComplex {
  const norm = c * c + d * d || 1n;
  return [(a * c + b * d << bits) / norm, (b * c - a * d << bits) / norm];
}

/** Bounds on the modulus. */
const above = ([a, b]: FixedComplex): bigint => abs(a) + abs(b);
const below = ([a, b]: FixedComplex): bigint => abs(a) > abs(b) ? abs(a) : abs(b);

/** By Horner's rule, for coefficients in the units of z. Each step is off by less than two units. */
function valueAt(g: IntPoly, z: FixedComplex, bits: bigint): FixedComplex {
  return g.reduceRight<FixedComplex>((value, c) => {
    const [re, im] = complexProduct(value, z, bits);
    return [re + c, im];
  }, [0n, 0n]);
}

/** A bound on the error in g and in g′ within the unit disc, if each coefficient of g is off by a unit. */
const noiseOf = (g: IntPoly): bigint => BigInt(3 * g.length * g.length);

/** Moves each point in turn, until g is lost in the noise at all of them. A cluster takes a step for each bit. */
function polish(g: IntPoly, points: FixedComplex[], bits: bigint): void {
  const slope = polyDerivative(g), noise = noiseOf(g), one: FixedComplex = [1n << bits, 0n];
  for (let steps = bits, moved = true; moved && steps > 0n; steps--) {
    moved = false;
    points.forEach((z, i) => {
      const value = valueAt(g, z, bits);
      if (above(value) <= 4n * noise) return;
      const pull = points.filter((_, k) => k !== i)
        .map((other) => quotient(one, difference(z, other), bits))
        .reduce(([a, b], [c, d]) => [a + c, b + d], [0n, 0n]);
      const divisor = difference(valueAt(slope, z, bits), complexProduct(value, pull, bits));
      points[i] = difference(z, quotient(value, divisor, bits));
      moved = true;
    });
  }
}

/**
 * Whether each point is within `radius` of a root of its own. As g′/g is the sum of the 1/(z − root), some root is
 * within d·|g/g′| of z, and the d discs must be disjoint.
 */
function isolates(g: IntPoly, points: FixedComplex[], bits: bigint, radius: bigint): boolean {
  const slope = polyDerivative(g), noise = noiseOf(g), radii: bigint[] = [];
  for (const z of points) {
    const least = below(valueAt(slope, z, bits)) - noise;
    if (above(z) > 1n << bits || least <= 0n) return false;
    radii.push((BigInt(points.length) * (above(valueAt(g, z, bits)) + noise) << bits) / least + 1n);
  }
  return points.every((z, i) =>
    radii[i] <= radius &&
    points.slice(0, i).every((other, k) => below(difference(z, other)) > radii[i] + radii[k])
  );
}

/** The roots of a monic, square-free f, times 2^places and each within three units. */
function scaledRoots(f: IntPoly, places: bigint): FixedComplex[] {
  // The roots of g are those of f over 2^size, and lie within 1/2 of 0.
  const d = f.length - 1, size = BigInt(rootBits(f) + 1), wanted = places + size;
  let bits = BigInt(64 + 8 * d);
  // These lie on a circle, with no symmetry that the iteration would keep.
  let points: FixedComplex[] = [[1n << bits - 3n, 1n << bits - 6n]];
  while (points.length < d) {
    const t = BigInt(Math.round(2 ** 20 * Math.tan(Math.PI / (d + 0.3))));
    points.push(quotient(complexProduct(points.at(-1)!, [1n << 20n, t], 0n), [1n << 20n, -t], 0n));
  }
  // The discriminant is at least 1, so that |g′| is at least 2^(−size·d²) at each root.
  for (const last = 8n * (bits + wanted + size * BigInt(d * d)); bits < last; bits *= 2n) {
    const g = f.map((c, i) => c << bits - size * BigInt(d - i));
    polish(g, points, bits);
    if (bits > wanted && isolates(g, points, bits, 1n << bits - wanted)) {
      return points.map(([re, im]) => [re >> bits - wanted, im >> bits - wanted]);
    }
    points = points.map(([re, im]) => [re << bits, im << bits]);
  }
  throw new Error("the roots of a polynomial were not isolated");
}

/** Real parts that agree to this many places count as equal. */
const TIE = 40n;

/**
 * For each root of a monic f, by real and then imaginary part, the values of numerators[i]/denominators[i] times
 * 2^places, each within three units. There are at least 64 places. If f has a repeated root, there is no value.
 */
export function fixedComplexEmbeddings(
  f: IntPoly,
  numerators: readonly IntPoly[],
  denominators: readonly bigint[],
  places: bigint,
): FixedComplex[][] {
  if (squarefreePart(f).length < f.length) return [];
  const height = bitLength(numerators.flat().reduce((sum, c) => sum + abs(c), 0n));
  const spare = BigInt(height + f.length * (rootBits(f) + 2)), bits = places + spare;
  const inOrder = ([a, b]: FixedComplex, [c, d]: FixedComplex): number =>
    (abs(a - c) >> bits - TIE > 0n ? a < c : b < d) ? -1 : 1;
  return scaledRoots(f, bits).sort(inOrder).map((root) =>
    numerators.map((g, i) => {
      const [re, im] = valueAt(g.map((c) => c << bits), root, bits);
      return [re / denominators[i] >> spare, im / denominators[i] >> spare];
    })
  );
}
