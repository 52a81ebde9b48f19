/**
 * T_ℓ on a subspace that it keeps is read at the pivots, from one row of the graph each. A wrong row would
 * give wrong eigenvalues, and so refute a true form. But it also takes the images out of the subspace,
 * which a few more coordinates show.
 */
import { type Integers, residueOf } from "../algebra/integer/exact.ts";
import { dotMod, inverseMod, type MatrixMod, productMod } from "../algebra/modular_matrix.ts";
import { failedCheck } from "../base/errors.ts";
import { once } from "../base/once.ts";
import { wordsOf } from "../base/words.ts";
import { LARGEST_PRIME } from "../charpoly/primes.ts";
import { imagesMod } from "../graph/hecke_operator.ts";
import type { HeckeModule } from "../graph/module.ts";

/**
 * Coordinates beside the pivots, each with its value on the subspace in terms of theirs. Each pivot is
 * in one of these relations, unless the subspace holds its unit vector. `back` inverts the pivots.
 */
export function spareColumns(
  vectors: readonly Integers[],
  pivots: readonly number[],
  back: MatrixMod,
  nu: number,
): Map<number, Uint32Array> {
  const spares = new Map<number, Uint32Array>(), unseen = new Set(pivots.keys());
  // The walk finds the most ordinary vertices last, and their rows are the cheapest.
  for (let a = vectors[0].length - 1; a >= 0 && unseen.size > 0; a--) {
    if (vectors.every((v) => v[a] === 0) || pivots.includes(a)) continue;
    const column = wordsOf(vectors.length, (i) => residueOf(vectors[i][a], nu));
    const relation = wordsOf(back.length, (k) => dotMod(back[k], column, nu)), before = unseen.size;
    for (const k of unseen) if (relation[k] !== 0) unseen.delete(k);
    if (unseen.size < before) spares.set(a, relation);
  }
  return spares;
}

/**
 * Where a pivot has no witness, as in the least spaces, T_ℓ is checked by its trace on the whole module.
 */
export function checkUnseen(
  module: HeckeModule,
  spares: Map<number, Uint32Array>,
  rank: number,
  ell: number,
): void {
  const relations = [...spares.values()], nu = LARGEST_PRIME;
  let seen = 0;
  while (seen < rank && relations.some((relation) => relation[seen] !== 0)) seen++;
  if (seen === rank || module.dimension < module.size) return;
  const { rowStart, columns, entries } = module.matrix(ell, nu);
  let left = [{ module, multiplicity: 1 }, ...module.oldParts()].reduce(
    (sum, part) => sum + part.multiplicity * residueOf(part.module.trace(ell), nu),
    -(module.eisenstein([[ell, 1]], nu).at(-2) ?? 0),
  );
  for (let a = 0; a < module.size; a++) {
    for (let k = rowStart[a]; k < rowStart[a + 1]; k++) if (columns[k] === a) left -= entries[k];
  }
  if (left % nu !== 0) throw wrongRow(module, ell);
}

export const wrongRow = ({ arithmetic }: Pick<HeckeModule, "arithmetic">, ell: number): Error =>
  failedCheck(`At level ${arithmetic.level}, a row of T_${ell}`);

/** The map from ℓ to the matrix of T_ℓ, on residues that have full rank at the pivots. */
export function heckeAction(
  module: HeckeModule,
  vectors: MatrixMod,
  pivots: readonly number[],
  nu: number,
): (ell: number) => Uint32Array[] {
  const plan = once(() => {
    const back = inverseMod(vectors.map((v) => pivots.map((a) => v[a])), nu)!;
    const spares = spareColumns(vectors, pivots, back, nu);
    return {
      back,
      spares,
      columns: [...pivots, ...spares.keys()],
      relations: [...spares.values()],
    };
  });
  return (ell) => {
    const { back, spares, columns, relations } = plan();
    const images = imagesMod(module, vectors, ell, nu, columns);
    const isKept = images.every((image) =>
      relations.every((relation, k) => dotMod(relation, image, nu) === image[pivots.length + k])
    );
    if (!isKept) throw wrongRow(module, ell);
    checkUnseen(module, spares, pivots.length, ell);
    return productMod(images, back, nu);
  };
}
