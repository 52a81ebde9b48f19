/** One column of T_ℓ, from one row of the ℓ-isogeny graph. */
import { UnprovedError } from "../errors.ts";
import { coordinatesOf, edgeEntry } from "./supersingular/fold.ts";
import { neighboursOf } from "./supersingular/isogenies.ts";
import { MAX_ELL } from "./limits.ts";
import type { AtkinLehnerSpace } from "./types.ts";

/**
 * Column a of T_ℓ, for a prime ℓ ≤ `MAX_ELL` or ℓ = p: (v·T_ℓ)[a] = Σ entries[k]·v[indices[k]]. The
 * indices are distinct, and the sizes of the entries add up to at most 3(ℓ + 1).
 */
export function heckeCoordinate(
  space: AtkinLehnerSpace,
  ell: number,
  a: number,
): { indices: Int32Array; entries: Int32Array } {
  const { graph, level, fricke, vertices, weights } = space;
  if (ell === level) return { indices: Int32Array.of(a), entries: Int32Array.of(-fricke) };
  if (ell > MAX_ELL) {
    throw new UnprovedError(`Level ${level} needs T_${ell}, past the limit of ${MAX_ELL}.`);
  }
  const coordinates = coordinatesOf(space), j = vertices[a], row = new Map<number, number>();
  for (const k of neighboursOf(graph, ell, j)) {
    const b = coordinates[k];
    if (b >= 0) row.set(b, (row.get(b) ?? 0) + edgeEntry(graph.conjugate, fricke, j, k));
  }
  // T_ℓ is self-adjoint: M[b][a] = M[a][b]·w_b/w_a.
  const indices = Int32Array.from(row.keys()).filter((b) => row.get(b) !== 0);
  return { indices, entries: indices.map((b) => row.get(b)! * weights[b] / weights[a]) };
}
