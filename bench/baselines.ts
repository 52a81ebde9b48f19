/** Plain TypeScript versions of the kernels, for the benchmarks to stand beside. */
import { invMod, mulMod, powMod } from "../lib/algebra/modular.ts";
import type { SparseMatrix } from "../lib/graph/sparse_matrix.ts";

/** A prime for the wide kernel and the NTT. */
export const WIDE = 7340033;

/** Euclid's algorithm in doubles. The library's own would move the yardstick whenever it is tuned. */
export function plainInverse(a: number, q: number): number {
  let r0 = q, r1 = a, s0 = 0, s1 = 1;
  while (r1 !== 0) {
    const k = Math.floor(r0 / r1), r = r0 - k * r1, s = s0 - k * s1;
    r0 = r1, r1 = r, s0 = s1, s1 = s;
  }
  return s0 < 0 ? s0 + q : s0;
}

function plainStep(neighbours: Int32Array, x: Int32Array, y: Int32Array, nu: number): void {
  for (let i = 0, k = 0; i < y.length; i++, k += 3) {
    y[i] = (x[neighbours[k]] + x[neighbours[k + 1]] + x[neighbours[k + 2]]) % nu;
  }
}

/**
 * Wiedemann's sequence the plain way, with one product for each term, and three gathers and a `%`
 * for each row. It is given every advantage: small integers, no signs, and one coordinate for a term.
 */
export function plainKrylov(operator: SparseMatrix, nu: number): (terms: number) => Int32Array {
  const { rowStart, columns } = operator, size = rowStart.length - 1;
  const neighbours = new Int32Array(3 * size).map((_, i) => {
    const a = Math.floor(i / 3);
    return columns[Math.min(rowStart[a] + i % 3, rowStart[a + 1] - 1)];
  });
  let x = new Int32Array(size).map((_, i) => i % nu), y = new Int32Array(size);
  return (terms) =>
    new Int32Array(terms).map(() => {
      plainStep(neighbours, x, y, nu);
      [x, y] = [y, x];
      return x[0];
    });
}

/** The radix-2 transform in place, for a root of unity of order `a.length`. */
function plainNtt(a: Uint32Array, root: number, q: number): void {
  const n = a.length, powers = new Uint32Array(n / 2).fill(1);
  for (let i = 1; i < n / 2; i++) powers[i] = mulMod(powers[i - 1], root, q);
  for (let i = 1, k = 0; i < n; i++) {
    for (let bit = n >> 1; !((k ^= bit) & bit);) bit >>= 1;
    if (i < k) [a[i], a[k]] = [a[k], a[i]];
  }
  for (let half = 1; half < n; half *= 2) {
    for (let start = 0, stride = n / 2 / half; start < n; start += 2 * half) {
      for (let i = start, k = 0; i < start + half; i++, k += stride) {
        const t = mulMod(a[i + half], powers[k], q), sum = a[i] + t - q, difference = a[i] - t;
        a[i] = sum + (sum >> 31 & q);
        a[i + half] = difference + (difference >> 31 & q);
      }
    }
  }
}

/** A product by the plain NTT, for a prime q with generator 3 and enough roots of unity. */
export function plainMul(f: Uint32Array, g: Uint32Array, q: number): Uint32Array {
  const length = f.length + g.length - 1, n = 2 ** Math.ceil(Math.log2(length));
  const root = powMod(3, (q - 1) / n, q), scale = invMod(n, q);
  const [a, b] = [f, g].map((h) => {
    const padded = new Uint32Array(n);
    padded.set(h);
    plainNtt(padded, root, q);
    return padded;
  });
  const product = a.map((x, i) => mulMod(mulMod(x, b[i], q), scale, q));
  plainNtt(product, invMod(root, q), q);
  return product.subarray(0, length);
}
