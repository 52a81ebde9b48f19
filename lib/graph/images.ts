/** The images of vectors under T_ℓ, exactly, for entries up to 2³⁰. */
import { once } from "../base/once.ts";
import { newDoubles } from "../base/words.ts";
import { KeptRows, MOST_ENTRIES } from "./kept_rows.ts";
import { modelOf } from "./space.ts";
import { readAll, type SparseMatrix } from "./sparse_matrix.ts";
import type { Space } from "./types.ts";

/** The entries of T_ℓ that are made at once. Short lists reuse memory, and fresh memory is slow. */
const RUN_ENTRIES = 2 ** 14;

/** Where a T_ℓ is too long to keep, it takes more vectors than these to pay for listing its edges. */
const FEW_VECTORS = 6;

const allOf = (from: number, to: number): Int32Array =>
  new Int32Array(to - from).map((_, i) => from + i);

const wholeReadings = new KeptRows<Space, SparseMatrix>((space, ell) =>
  modelOf(space).readings(ell, allOf(0, space.size))
);

/** v·T_ℓ at some coordinates, for each of some vectors. */
export function imagesAt(
  space: Space,
  vectors: readonly ArrayLike<number>[],
  ell: number,
  at: ArrayLike<number>,
): Float64Array[] {
  const { readings, degree } = modelOf(space),
    whole = wholeReadings.get(space, ell, at.length, degree(ell));
  const rows = whole ?? readings(ell, at);
  return vectors.map((v) => readAll(rows, v, whole && at));
}

/** The same at every coordinate. */
export function wholeImages(
  space: Space,
  vectors: readonly ArrayLike<number>[],
  ell: number,
): Float64Array[] {
  const { size } = space, { degree, selfAdjoint, wholeImage } = modelOf(space);
  if (wholeImage && ell > 2 && size * degree(ell) > MOST_ENTRIES && vectors.length <= FEW_VECTORS) {
    return vectors.map((v) => wholeImage(v, ell));
  }
  // A graph makes all its rows for far less than in parts, and has only ℓ + 1 entries in each.
  const run = selfAdjoint ? size : Math.ceil(RUN_ENTRIES / degree(ell));
  const images = vectors.map(() => newDoubles(size));
  for (let from = 0; from < size; from += run) {
    imagesAt(space, vectors, ell, allOf(from, Math.min(size, from + run))).forEach((part, i) =>
      images[i].set(part, from)
    );
  }
  return images;
}

/** The map v ↦ v·T_ℓ, which keeps the whole of T_ℓ once it is in steady use. */
export function applier(space: Space, ell: number): (v: ArrayLike<number>) => Float64Array {
  const rows = once(() => modelOf(space).readings(ell, allOf(0, space.size)));
  let uses = 0;
  return (v) => ++uses > 4 ? readAll(rows(), v) : wholeImages(space, [v], ell)[0];
}
