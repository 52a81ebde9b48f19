/**
 * The monic integer polynomials of a small degree whose roots are all real and in [−2√2, 2√2], by
 * Robinson's method. The derivatives of such a polynomial have their roots there too. So the
 * coefficients are chosen from the top, each within the interval that keeps one more derivative so.
 */

const EDGE = 2 * Math.SQRT2;
/** A turning point is found to 10⁻⁶, where the curve is flat. So its value is off by far less than this. */
const MARGIN = 1e-5;

/** Coefficients from the top. */
function valueAt(g: Float64Array, x: number): number {
  let value = 0;
  for (let i = 0; i < g.length; i++) value = value * x + g[i];
  return value;
}

/**
 * The root of g between two of its turning points, where `sign`·g rises, by Newton's method from
 * `start`. There is a root within deg g steps of any point, so a short step proves that one is near.
 */
function rootBetween(
  g: Float64Array,
  left: number,
  right: number,
  sign: number,
  start: number,
): number {
  let x = start > left && start < right ? start : (left + right) / 2;
  while (right - left > 1e-7) {
    let value = g[0], slope = 0;
    for (let i = 1; i < g.length; i++) slope = slope * x + value, value = value * x + g[i];
    if (sign * value > 0) right = x;
    else left = x;
    const next = x - value / slope;
    if (Math.abs(next - x) < 1e-7) break;
    x = next > left && next < right ? next : (left + right) / 2;
  }
  return x;
}

function binomial(n: number, k: number): number {
  return k === 0 ? 1 : binomial(n - 1, k - 1) * n / k;
}

/**
 * Gives `visit` each of them, by its coefficients from the top, and perhaps a few whose roots are
 * nearly so. Of f(x) and ±f(−x) it gives one. The array is reused.
 */
export function forEachWeilPolynomial(degree: number, visit: (f: Float64Array) => void): void {
  const f = new Float64Array(degree + 1).fill(1);
  // At depth k: the derivative of degree k over its factorial, and the edges with its roots between.
  const derivatives = Array.from(f, (_, k) => new Float64Array(k + 1));
  const points = Array.from(
    f,
    (_, k) => new Float64Array(k + 2).fill(EDGE, 0, 1).fill(-EDGE, k + 1),
  );
  const factors = Array.from(
    f,
    (_, k) => derivatives[k].map((_, i) => binomial(degree - i, degree - k)),
  );
  const extend = (k: number, symmetric: boolean): void => {
    const g = derivatives[k], turns = points[k - 1];
    for (let i = 0; i <= k; i++) g[i] = i < k ? f[i] * factors[k][i] : 0;
    // From the right, g is not negative at the edge, not positive at the next turn, and so on.
    let low = symmetric && k % 2 === 1 ? 0 : -Infinity, high = Infinity;
    for (let step = 0; step <= k; step++) {
      // The edges come first. Most intervals are empty before all the turns have been found.
      const i = step < 2 ? k * step : step - 1;
      if (step >= 2) {
        const outer = points[k - 2];
        turns[i] = rootBetween(
          derivatives[k - 1],
          outer[i],
          outer[i - 1],
          i % 2 ? 1 : -1,
          turns[i],
        );
      }
      if (i % 2 === 0) low = Math.max(low, -valueAt(g, turns[i]));
      else high = Math.min(high, -valueAt(g, turns[i]));
      if (Math.ceil(low - MARGIN) > high + MARGIN) return;
    }
    for (let c = Math.ceil(low - MARGIN); c <= high + MARGIN; c++) {
      g[k] = f[k] = c;
      if (k === degree) visit(f);
      else extend(k + 1, symmetric && (k % 2 === 0 || c === 0));
    }
  };
  extend(1, true);
}
