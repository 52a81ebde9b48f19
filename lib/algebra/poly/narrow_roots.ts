/** Roots modulo 12289: all those of a long polynomial, and whether a short one has any. */
import { once } from "../../base/once.ts";
import { wordsOf } from "../../base/words.ts";
import { mul } from "./mul.ts";
import { NARROW_PRIME as NU } from "./narrow_plan.ts";
import { type Poly, reverse, trim } from "./poly.ts";

/** The number of units. They are the powers of 11. */
const UNITS = NU - 1;

const powers = once(() => {
  let power = 1;
  return wordsOf(UNITS, (k) => k === 0 ? 1 : power = 11 * power % NU);
});

const triangle = (k: number): number => k * (k - 1) / 2 % UNITS;
const chirp = once(() => wordsOf(2 * UNITS - 1, (k) => powers()[triangle(k)]));

/** The roots of a non-zero f. As jk = C(j + k, 2) − C(j, 2) − C(k, 2), one product has all its values, up to units. */
export function narrowRoots(f: Poly): number[] {
  const g = powers(), folded = new Uint32Array(UNITS), roots = f[0] === 0 ? [0] : [];
  for (let j = 0; j < f.length; j++) folded[j % UNITS] += f[j];
  const weighted = folded.map((c, j) => c % NU * g[(UNITS - triangle(j)) % UNITS] % NU);
  const values = mul(reverse(weighted, UNITS), trim(chirp()), NU);
  for (let k = 0; k < UNITS; k++) if (!values[UNITS - 1 + k]) roots.push(g[k]);
  return roots;
}

/** The residue of an integer below 2³², in doubles. The half keeps the quotient away from the integers. */
const left = (x: number): number => x - NU * Math.floor((x + 0.5) * (1 / NU));

const [first, second] = [0, 1].map(() => new Float64Array(7));

/** Whether a monic f of degree at most 6 has a root. */
export function hasNarrowRoot(f: Poly): boolean {
  let a = first, b = second;
  // A power of x brings it to degree 6, and adds no root that is a unit.
  b.fill(0).set(f, 7 - f.length);
  const f0 = b[0], f1 = b[1], f2 = b[2], f3 = b[3], f4 = b[4], f5 = b[5];
  // ν − 1 is 6·2¹¹. So −x⁶ is squared 11 times, each time with a quotient q by f.
  let a0 = f0, a1 = f1, a2 = f2, a3 = f3, a4 = f4, a5 = f5;
  for (let step = 0; step < 11; step++) {
    const q4 = left(a5 * a5), q3 = left(2 * a4 * a5 - q4 * f5);
    const q2 = left(2 * a3 * a5 + a4 * a4 - q4 * f4 - q3 * f5);
    const q1 = left(2 * (a2 * a5 + a3 * a4) - q4 * f3 - q3 * f4 - q2 * f5);
    const q0 = left(2 * (a1 * a5 + a2 * a4) + a3 * a3 - q4 * f2 - q3 * f3 - q2 * f4 - q1 * f5);
    a5 = left(2 * (a0 * a5 + a1 * a4 + a2 * a3) - q4 * f1 - q3 * f2 - q2 * f3 - q1 * f4 - q0 * f5);
    a4 = left(2 * (a0 * a4 + a1 * a3) + a2 * a2 - q4 * f0 - q3 * f1 - q2 * f2 - q1 * f3 - q0 * f4);
    a3 = left(2 * (a0 * a3 + a1 * a2) - q3 * f0 - q2 * f1 - q1 * f2 - q0 * f3);
    a2 = left(2 * a0 * a2 + a1 * a1 - q2 * f0 - q1 * f1 - q0 * f2);
    a1 = left(2 * a0 * a1 - q1 * f0 - q0 * f1);
    a0 = left(a0 * a0 - q0 * f0);
  }
  a[0] = left(a0 - 1), a[1] = a1, a[2] = a2, a[3] = a3, a[4] = a4, a[5] = a5;
  // Euclid's algorithm on f and x^(ν−1) − 1, with no division.
  for (let low = 5, high = 6;; [a, b, low, high] = [b, a, high, low]) {
    while (low >= 0 && a[low] === 0) low--;
    if (low <= 0) return low < 0 || f[0] === 0;
    for (; high >= low; high--) {
      const top = b[high], gap = high - low;
      for (let i = 0; i < high; i++) b[i] = left(a[low] * b[i] - (i < gap ? 0 : top * a[i - gap]));
    }
  }
}
