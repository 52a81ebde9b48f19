/**
 * The determinant of a matrix of polynomials modulo 12289, by evaluation and interpolation.
 *
 * F_ν has too few points, so they come from F_ν(√11), in cosets g·μ of the n-th roots of unity. Write
 * the determinant as Σ tʳ·Dᵣ(tⁿ), over r < n. One coset gives each gʳ·Dᵣ(gⁿ) by a transform, and so
 * two linear equations over F_ν for the coefficients of Dᵣ.
 */
import { allocate, kernels, read, readTrimmed, scoped, upload } from "../../kernels/memory.ts";
import { invMod, mod } from "../modular.ts";
import { inverseMod, transposeMod } from "../modular_matrix.ts";
import { confirm } from "../poly/checks.ts";
import { NARROW_PRIME as NU } from "../poly/narrow_plan.ts";
import type { Poly } from "../poly/poly.ts";
import { powerOfTwoSize } from "../poly/transform.ts";
import { combiner } from "./combiner.ts";
import { bytesOf, type MatrixSeries, newSeries, transform } from "./matrix_series.ts";

/** x + y·√11, with residues from 0. */
type Point = readonly [number, number];

const times = (
  [a, b]: Point,
  [c, d]: Point,
): Point => [(a * c + 11 * b * d) % NU, (a * d + b * c) % NU];

/** Values of c for which the (c + √11)ⁿ and their conjugates are distinct, and those powers. */
function cosets(count: number, n: number): Map<number, Point> {
  const chosen = new Map<number, Point>(), seen = new Set<string>();
  for (let c = 1; chosen.size < count; c++) {
    let y: Point = [c, 1];
    for (let power = 1; power < n; power *= 2) y = times(y, y);
    const name = `${y[0]} ${Math.min(y[1], NU - y[1])}`;
    if (y[1] !== 0 && !seen.has(name)) chosen.set(c, y);
    seen.add(name);
  }
  return chosen;
}

/** The two parts of Dᵣ(gⁿ) for each r, from lanes `lane` and `lane` + 1 of the inverse transform. */
function untwisted(values: Int16Array, lane: number, n: number, c: number): Int16Array[] {
  const [re, im] = [new Int16Array(n), new Int16Array(n)], lanes = values.length / n;
  const norm = invMod(mod(c * c - 11, NU), NU), [u, v] = [c * norm % NU, NU - norm];
  // x + y·√11 is g⁻ʳ/n. The lanes are above −2ν, and the sums below 2³².
  for (let r = 0, x = invMod(n, NU), y = 0; r < n; r++) {
    const a = values[r * lanes + lane] + 2 * NU, b = values[r * lanes + lane + 1] + 2 * NU;
    re[r] = (a * x + 11 * (b * y % NU)) % NU;
    im[r] = (a * y + b * x) % NU;
    const next = (x * u + 11 * (y * v % NU)) % NU;
    y = (x * v + y * u) % NU;
    x = next;
  }
  return [re, im];
}

/** The determinant of a square matrix of size 8, 16 or 32, if its degree is at most `degree`. */
export function determinantOf(matrix: MatrixSeries, degree: number): Poly {
  kernels.narrowTables();
  const b = matrix.rows, n = Math.min(4096, powerOfTwoSize(degree / 24));
  const points = cosets(Math.ceil((degree + 1) / (2 * n)), n), unknowns = 2 * points.size;
  const lanes = 8 * Math.ceil(unknowns / 8);
  const values = scoped(() => {
    const twisted = newSeries(n, 2 * b, b), determinants = upload([], n * lanes / 2);
    [...points.keys()].forEach((c, i) => {
      kernels.blockTwist(twisted.at, matrix.at, matrix.length, n, bytesOf(matrix), c);
      kernels.blockDeterminants(
        determinants + 4 * i,
        2 * lanes,
        transform(twisted, twisted).at,
        n,
        b,
      );
    });
    kernels.blockBackward(determinants, n, 2 * lanes);
    return new Int16Array(read(determinants, n * lanes / 2).buffer);
  });
  const equations = [...points.values()].flatMap((y) => {
    const powers: Point[] = [[1, 0]];
    while (powers.length < unknowns) powers.push(times(powers.at(-1)!, y));
    return [0, 1].map((part) => powers.map((power) => power[part]));
  });
  const sides = [...points.keys()].flatMap((c, i) => untwisted(values, 2 * i, n, c));
  return scoped(() => {
    const add = combiner(sides, transposeMod(inverseMod(equations, NU)!));
    const sums = upload([], unknowns * n / 2), determinant = allocate(4 * unknowns * n);
    for (let s = 0; s < unknowns; s++) add(sums + 2 * n * s, s);
    kernels.narrowRead(determinant, sums, unknowns * n);
    const result = readTrimmed(determinant, unknowns * n);
    confirm(result.length <= degree + 1, NU);
    return result;
  });
}
