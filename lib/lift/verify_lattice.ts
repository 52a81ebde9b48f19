/** From a sum of atoms to a lattice that is verified over ℤ. */
import { isInModule } from "../graph/hecke_image.ts";
import { byDigits, type Compact, entriesAt } from "../algebra/integer/exact.ts";
import { factorOverZ } from "../algebra/integer/factor.ts";
import { charpoly, identity } from "../algebra/integer/matrix.ts";
import { echelonMod, residuesOf } from "../algebra/modular_matrix.ts";
import { imagesMod } from "../graph/hecke_operator.ts";
import type { HeckeModule } from "../graph/module.ts";
import { isSaturated, matrixOfImages, reducedBasis, restrict } from "./lattice.ts";
import type { Lattice } from "./types.ts";

const SPARE_PRIME = 2 ** 29 - 3;

/** Whether T_ℓ₀ keeps a span modulo a prime that no guess is made from. Exact images can cost far more. */
export function seemsKept(
  module: Pick<HeckeModule, "arithmetic" | "images" | "matrices">,
  guess: readonly Compact[],
): boolean {
  const vectors = guess.map((v) => residuesOf(v, SPARE_PRIME));
  const images = imagesMod(module, vectors, module.arithmetic.baseIndex, SPARE_PRIME);
  return echelonMod([...vectors, ...images], SPARE_PRIME).rows.length <= guess.length;
}

/**
 * The first guess that is a saturated lattice of the module which T_ℓ₀ and the separators keep, if ρ(T_ℓ₀)
 * kills it for one ρ. It is then the whole of their eigenspaces over ℤ_ν, so all the Hecke operators keep it.
 * The caller may know that the polynomial of T_ℓ₀ there `isIrreducible` modulo ν.
 */
export function verifiedLattice(
  module: HeckeModule,
  guesses: Iterable<Compact[]>,
  separators: readonly number[],
  isIrreducible = false,
): Lattice | null {
  const { arithmetic: { baseIndex: ell }, images, lengths } = module;
  // The images are in the module too, so these coordinates decide them.
  const free = module.edges?.relations?.free();
  for (const guess of guesses) {
    if (module.matrices && !seemsKept(module, guess)) continue;
    const seen = free ? guess.map((v) => entriesAt(v, free)) : guess;
    const matrixAt = (q: number): bigint[][] | null =>
      matrixOfImages(seen, byDigits((vectors) => images(vectors, q, free), guess));
    const matrix = isInModule(module, guess) && isSaturated(guess) && matrixAt(ell);
    if (!matrix || !separators.every(matrixAt)) continue;
    const chi = charpoly(matrix);
    const [{ poly, multiplicity }, another] = isIrreducible
      ? [{ poly: chi, multiplicity: 1 }]
      : factorOverZ(chi);
    if (another) return null;
    const { basis, rows } = reducedBasis(identity(guess.length), guess, lengths);
    return { ell, poly, multiplicity, basis, matrix: restrict(matrix, rows) };
  }
  return null;
}
