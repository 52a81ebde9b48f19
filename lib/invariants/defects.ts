/** How far a form is from the equation of an involution, at some points of the upper half-plane. */
import { isqrt, ratio, residue } from "../algebra/integer/bigint.ts";
import { complexProduct, type FixedComplex } from "../algebra/number_field/complex_embeddings.ts";
import { primesUpTo } from "../algebra/primes.ts";
import { arithmeticIn, coefficientsIn, embeddedBasis, type Stated } from "../qexp/record_ring.ts";
import { cosAndSin, exp, fromDouble, pi } from "./fixed_point.ts";
import { complexSeries, fixedSeries } from "./fixed_series.ts";
import { realSeries } from "./real_series.ts";

/** The point a/c + x + iy. The fraction is kept apart, so that its multiples are exact. */
export interface Point {
  readonly a: number;
  readonly c: number;
  readonly x: number;
  readonly y: number;
}

/**
 * In weight k, f(a/c + t) = w·f(b/c − 1/(pc²t))/(pc²t²)^(k/2), for t = x + iy and p·a·b ≡ −1 mod c. At the level p,
 * that is Fricke's equation, composed with the element of Γ₀(p) that takes the cusp 0 to a/c. It is also the
 * equation of w_p at any level pM, if p is prime to c and M divides c. With a character, the right side has χ(c) times
 * the form with the conjugate coefficients, and w is a number of modulus 1 that the record does not give.
 */
export interface Equation {
  readonly p: number;
  readonly w?: number;
  readonly points: readonly Point[];
}

function otherCusp(p: number, { a, c }: Point): number {
  let b = 0;
  while ((p * a * b + 1) % c !== 0) b++;
  return b;
}

/** The powers of q come in blocks, since a running product would lose a bit at each doubling of n. */
const BLOCK = 32;

function valueAt(series: Float64Array, { a, c, x, y }: Point): [number, number] {
  const last = Math.min(series.length - 1, Math.ceil(8 / y));
  const power = (n: number): [number, number] => {
    const size = Math.exp(-2 * Math.PI * n * y), angle = 2 * Math.PI * (n * a % c / c + n * x % 1);
    return [size * Math.cos(angle), size * Math.sin(angle)];
  };
  const [qRe, qIm] = power(1);
  let re = 0, im = 0;
  for (let first = 1; first <= last; first += BLOCK) {
    let [u, v] = power(first);
    for (let n = first, end = Math.min(last, first + BLOCK - 1); n <= end; n++) {
      re += series[n] * u;
      im += series[n] * v;
      const next = u * qRe - v * qIm;
      v = u * qIm + v * qRe;
      u = next;
    }
  }
  return [re, im];
}

function defect(series: Float64Array, { p, w = 1 }: Equation, point: Point): number {
  const { c, x, y } = point, norm = x * x + y * y, scale = 1 / (p * c * c * norm);
  const [re, im] = valueAt(series, point);
  const [u, v] = valueAt(series, { a: otherCusp(p, point), c, x: -x * scale, y: y * scale });
  const cos = w * scale * (x * x - y * y) / norm, sin = -2 * w * scale * x * y / norm;
  return Math.hypot(re - (u * cos - v * sin), im - (u * sin + v * cos));
}

function inDoubles(
  { level, terms, record }: Stated,
  equation: Equation,
  embeddings: readonly number[][],
): number[][] {
  return embeddings.map((basis) => {
    const values = record.ap.map((a) =>
      a.reduce<number>((sum, c, i) => sum + Number(c) * basis[i], 0)
    );
    const series = realSeries(level, terms, primesUpTo(terms), values);
    return equation.points.map((point) => defect(series, equation, point));
  });
}

/** The map from a series to its value at x + iy, by Goertzel's recurrence. It stops where qⁿ is below a unit. */
function evaluator(
  [x, y]: FixedComplex,
  turn: bigint,
  bits: bigint,
): (a: readonly bigint[]) => FixedComplex {
  const one = 1n << bits, decay = turn * y >> bits, count = Number(bits * one * 7n / (10n * decay));
  if (count === 0) return () => [0n, 0n];
  const size = one * one / exp(decay, bits);
  const [re, im] = cosAndSin(turn * residue(x, one) >> bits, bits).map((part) =>
    part * size >> bits
  );
  const trace = 2n * re, norm = size * size >> bits;
  return (a) => {
    let next = 0n, last = 0n;
    for (let i = Math.min(count, a.length) - 1; i >= 0; i--) {
      [next, last] = [a[i] + (trace * next - norm * last >> bits), next];
    }
    return [re * next - norm * last >> bits, im * next >> bits];
  };
}

/** At one point, the map from a series to its value, and that to its value at the image times the equation's factor. */
function sidesAt(
  { p, w = 1 }: Equation,
  point: Point,
  weight: number,
  turn: bigint,
  bits: bigint,
): ((a: readonly bigint[]) => FixedComplex)[] {
  const one = 1n << bits, c = BigInt(point.c), scale = BigInt(p) * c * c;
  const [x, y] = [point.x, point.y].map((part) => fromDouble(part, 100n) << bits - 100n);
  const divisor = scale * (x * x + y * y),
    image: FixedComplex = [-x * one * one / divisor, y * one * one / divisor];
  const step = complexProduct([image[0] * scale, image[1] * scale], image, bits);
  let factor: FixedComplex = [BigInt(w) * one, 0n];
  if (weight % 2 === 1) factor = complexProduct([isqrt(scale << 2n * bits), 0n], image, bits);
  for (let k = 2; k <= weight; k += 2) factor = complexProduct(factor, step, bits);
  const there = evaluator([BigInt(otherCusp(p, point)) * one / c + image[0], image[1]], turn, bits);
  return [
    evaluator([BigInt(point.a) * one / c + x, y], turn, bits),
    (a) => complexProduct(there(a), factor, bits),
  ];
}

type Sides = readonly [FixedComplex, FixedComplex];

/** The sides with the w of least squares, whose defects are together no larger than those of the true w. */
function withFittedSign(sides: readonly Sides[], bits: bigint): Sides[] {
  const [re, im] = sides.map(([left, [u, v]]) => complexProduct(left, [u, -v], 0n))
    .reduce(([a, b], [c, d]) => [a + c, b + d]);
  const size = isqrt(re * re + im * im) || 1n;
  const w: FixedComplex = [(re << bits) / size, (im << bits) / size];
  return sides.map(([left, right]) => [left, complexProduct(right, w, bits)]);
}

/** A coefficient has more digits than a double, and the last of them must show. */
function inFixedPoint(form: Stated, equation: Equation, unit: number): number[][] {
  const { terms, record } = form, { p, points } = equation;
  const arithmetic = arithmeticIn(form), { weight, character } = arithmetic;
  // The recurrence multiplies an error in q by less than terms^(k/2 + 4), and the equation by its factor.
  const half = weight / 2, lowest = Math.min(...points.map(({ c, y }) => p * (c * y) ** 2), 1);
  const lost = (half + 4) * Math.log2(terms) - half * Math.log2(lowest);
  const bits = BigInt(Math.ceil(Math.max(lost - unit, 0)) + 100), turn = 2n * pi(bits);
  const [up, down] = [BigInt(Math.max(-unit, 0)), 1n << bits + BigInt(Math.max(unit, 0))];
  const distance = ([left, right]: Sides): number =>
    Math.hypot(...left.map((part, i) => ratio(part - right[i] << up, down)));
  const maps = points.map((point) => sidesAt(equation, point, weight, turn, bits));
  const source = {
    arithmetic,
    fieldPoly: record.field_poly.map(BigInt),
    at: () => coefficientsIn(record, terms, character),
  };
  if (!character) {
    return Array.from(
      fixedSeries(source, terms, bits),
      (a) => maps.map(([here, there]) => distance([here(a), there(a)])),
    );
  }
  return Array.from(complexSeries(source, terms, bits), ({ parts, power }) => {
    const sides = maps.map(([here, there], i): Sides => {
      const [[a, b], [c, d]] = parts.map(here), [[s, t], [u, v]] = parts.map(there);
      const e = power * character.exponent(points[i].c) % character.order;
      const value = cosAndSin(turn * BigInt(e) / BigInt(character.order), bits);
      return [[a - d, b + c], complexProduct([s + v, t - u], value, bits)];
    });
    return withFittedSign(sides, bits).map(distance);
  });
}

/** Whether doubles hold enough of a form's digits. */
export const fitsDoubles = ({ weight = 2, character = 1 }: Stated): boolean =>
  weight === 2 && character === 1;

/**
 * In each embedding and at each point, the distance between the two sides over 2^unit. In doubles the unit is 0,
 * and the values of the ring's basis are used if they are at hand.
 */
export function defectsOf(
  form: Stated,
  equation: Equation,
  unit: number,
  embeddings?: readonly number[][],
): number[][] {
  return fitsDoubles(form)
    ? inDoubles(form, equation, embeddings ?? embeddedBasis(form.record))
    : inFixedPoint(form, equation, unit);
}
