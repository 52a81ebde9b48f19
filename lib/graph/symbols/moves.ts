/** Matrices [a, b; c, d] as they act on symbols and on points. */
import { mulMod } from "../../algebra/modular.ts";
import { remembered } from "../../base/once.ts";
import { asInteger, type Integer } from "../../base/record.ts";

/** The identity, S, the reflection, and their product. Each is its own inverse, up to sign. */
export const FOLDS = [[1, 0, 0, 1], [0, -1, 1, 0], [-1, 0, 0, 1], [0, 1, 1, 0]];

export const times = (
  [a, b, c, d]: readonly number[],
  [p, q, r, s]: readonly number[],
): number[] => [a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s];

/** Fills a list with the monomials xⁱ·yʲ of one degree, modulo ν and by increasing i. */
export function writeMonomials(values: Uint32Array, x: number, y: number, nu: number): void {
  const last = values.length - 1;
  values[last] = 1;
  for (let i = last; i > 0; i--) values[i - 1] = mulMod(values[i], y, nu);
  for (let i = 1, power = x; i <= last; i++, power = mulMod(power, x, nu)) {
    values[i] = mulMod(values[i], power, nu);
  }
}

/** Adds c times those monomials to a list, from one place on. There are as many as `room` has places. */
export function addMonomials(
  sums: Uint32Array,
  at: number,
  room: Uint32Array,
  c: number,
  x: number,
  y: number,
  nu: number,
): void {
  const last = room.length - 1;
  room[last] = c;
  for (let i = last; i > 0; i--) room[i - 1] = mulMod(room[i], y, nu);
  for (let i = 0, power = 1; i <= last; i++) {
    const sum =
      sums[at + i] + (i > 0 ? mulMod(room[i], power = mulMod(power, x, nu), nu) : room[0]) - nu | 0;
    sums[at + i] = sum + (sum >> 31 & nu);
  }
}

/** The product of a polynomial in X/Y with a·X + b·Y. */
const timesLinear = (f: readonly bigint[], a: bigint, b: bigint): bigint[] =>
  Array.from({ length: f.length + 1 }, (_, i) => a * (f[i - 1] ?? 0n) + b * (f[i] ?? 0n));

/** Column i is (aX + bY)ⁱ·(cX + dY)^(k−2−i). Each is the last times one form, and over the other. */
export function symmetricPower(h: readonly number[], rank: number): Integer[] {
  const [a, b, c, d] = h.map(BigInt), matrix = new Array<Integer>(rank * rank).fill(0);
  let f = [1n];
  while (f.length < rank) f = timesLinear(f, c, d);
  for (let i = 0; i < rank; i++) {
    f.forEach((entry, j) => matrix[j * rank + i] = asInteger(entry));
    const g = timesLinear(f, a, b);
    let last = 0n;
    f = f.map((_, j) => last = d === 0n ? g[j + 1] / c : (g[j] - c * last) / d);
  }
  return matrix;
}

/** The coefficients of (X + Y)^(k−2). */
export const binomialsOf: (rank: number) => readonly bigint[] = remembered((rank: number) =>
  rank > 1 ? timesLinear(binomialsOf(rank - 1), 1n, 1n) : [1n]
);
