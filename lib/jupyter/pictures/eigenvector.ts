/** The real eigenvectors of an orbit. */
import { modelOf } from "../../graph/space.ts";
import type { Space } from "../../graph/types.ts";
import type { Orbit } from "../../lift/types.ts";
import { applyHecke, heckeOperator } from "../../steps/operators.ts";
import { mathjs } from "../mathjs.ts";

export interface Eigenvector {
  /** In the coordinates of the space. */
  readonly vector: Float64Array;
  /** Its eigenvalue at ℓ₀, the first prime that does not divide the level. */
  readonly value: number;
}

/** The eigenvector with the given place in order of a_ℓ₀. For a rational form it is the integer one. */
export async function eigenvector(orbit: Orbit<Space>, index: number): Promise<Eigenvector> {
  const { space, basis, generator } = orbit, base = heckeOperator(space, modelOf(space).baseIndex);
  const pairing = (u: ArrayLike<number>, v: ArrayLike<number>): number =>
    space.weights.reduce((sum, w, a) => sum + w * u[a] * v[a], 0);
  const combination = (c: number[], rows: readonly ArrayLike<number>[]): Float64Array =>
    Float64Array.from(rows[0], (_, a) => c.reduce((sum, x, i) => sum + x * rows[i][a], 0));
  const images = basis.map((v) => applyHecke(base, v));
  const found = (c: number[]): Eigenvector => {
    const vector = combination(c, basis);
    return { vector, value: pairing(vector, combination(c, images)) / pairing(vector, vector) };
  };
  if (orbit.dim === 1) return found([1]);

  // With the Gram matrix G = U·D·Uᵀ, the rows of S = D^(−1/2)·Uᵀ give an orthonormal basis. There
  // the generator A is the symmetric matrix S·A·G·Sᵀ, so Jacobi's method applies.
  const math = await mathjs(), gram = basis.map((u) => basis.map((v) => pairing(u, v)));
  const eigen = (m: number[][]): { value: number; vector: number[] }[] =>
    math.eigs(m.map((row, i) => row.map((x, k) => (x + m[k][i]) / 2))).eigenvectors as never;
  const times = (a: number[][], b: number[][]): number[][] =>
    a.map((row) => [...combination(row, b)]);
  const s = eigen(gram).map(({ value, vector }) => vector.map((x) => x / Math.sqrt(value)));
  const a = generator.map((row) => row.map(Number));
  const all = eigen(times(times(times(s, a), gram), math.transpose(s)))
    .sort((x, y) => x.value - y.value)
    .map(({ vector }) => found(times([vector], s)[0]))
    .sort((x, y) => Math.abs(x.value - y.value) < 1e-9 ? 0 : x.value - y.value);
  const { vector, value } = all[index];
  const largest = vector.reduce((top, x) => Math.abs(x) > Math.abs(top) + 1e-9 ? x : top, 0);
  return { vector: vector.map((x) => x / largest), value };
}
