/** From factors of θ's polynomial at every conjugate of a character to a lattice over ℤ that is verified. */
import { byDigits, type Compact } from "../algebra/integer/exact.ts";
import { identity, type Matrix } from "../algebra/integer/matrix.ts";
import { mulMod } from "../algebra/modular.ts";
import { echelonMod } from "../algebra/modular_matrix.ts";
import { product } from "../algebra/poly/mul.ts";
import { type Poly, polyFrom } from "../algebra/poly/poly.ts";
import { wordsOf } from "../base/words.ts";
import type { Conjugate } from "../charpoly/conjugates/conjugate.ts";
import type { Conjugates } from "../charpoly/conjugates/conjugates.ts";
import { isInModule } from "../graph/hecke_image.ts";
import { alike } from "./chains.ts";
import { isSaturated, matrixOfImages, reducedBasis, restrict } from "./lattice.ts";
import { shortBases, type Subspace } from "./short_vectors.ts";
import { seemsKept } from "./verify_lattice.ts";

/** A saturated lattice of the module, with the matrices of ζ and of each T_ℓ of θ. */
export interface CharacterLattice {
  readonly basis: readonly Compact[];
  readonly root: Matrix;
  readonly hecke: readonly Matrix[];
}

/** For some disjoint sets of newforms, each given by its factor at any conjugate, their subspaces modulo one prime. */
export function subspacesAt(
  all: readonly Conjugate[],
  sets: readonly ((conjugate: Conjugate) => Poly)[],
): Subspace[] {
  const { nu } = all[0], rows = sets.map((): Uint32Array[] => []);
  for (const conjugate of all) {
    // This element of ℤ[ζ] vanishes at the other embeddings.
    const own = product(
      all.filter((other) => other !== conjugate).map(({ root }) => polyFrom([-root, 1], nu)),
      nu,
    );
    const spread = (v: Uint32Array): Uint32Array =>
      wordsOf(v.length * own.length, (a) => mulMod(v[a / own.length | 0], own[a % own.length], nu));
    conjugate.kernels(sets.map((factor) => factor(conjugate))).forEach((vectors, i) =>
      rows[i].push(...vectors.map(spread))
    );
  }
  return rows.map((vectors) => ({ nu, ...echelonMod(vectors, nu) }));
}

/**
 * A lattice of this rank that reduces to the last subspace, if the subspaces are enough to find one. As ζ and θ keep it,
 * and tell its forms from all others, it is the whole of theirs, and they are a union of orbits.
 */
export function characterLattice(
  { module: { integral }, theta }: Conjugates,
  rank: number,
  subspaces: readonly Subspace[],
): CharacterLattice | undefined {
  const module = integral(), whole = subspaces.filter(({ rows }) => rows.length === rank);
  for (const guess of whole.length > 0 ? shortBases(alike(whole)) : []) {
    if (!seemsKept(module, guess) || !isInModule(module, guess) || !isSaturated(guess)) continue;
    const matrices = [
      matrixOfImages(guess, guess.map(module.turned)),
      ...theta.map(([ell]) =>
        matrixOfImages(guess, byDigits((vectors) => module.images(vectors, ell), guess))
      ),
    ];
    if (matrices.includes(null)) continue;
    const { basis, rows } = reducedBasis(
      identity(rank),
      guess,
      new Uint8Array(module.size).fill(1),
    );
    const [root, ...hecke] = matrices.map((matrix) => restrict(matrix!, rows));
    return { basis, root, hecke };
  }
}
