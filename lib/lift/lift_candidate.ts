/** What becomes of one candidate: a lattice over ℤ, or a proof that it has none. */
import { factorInteger } from "../algebra/integer/factor.ts";
import { charpoly, identity } from "../algebra/integer/matrix.ts";
import { polyEvaluate } from "../algebra/integer/poly.ts";
import { centred, invMod, mod, mulMod } from "../algebra/modular.ts";
import { equal, polyFrom } from "../algebra/poly/poly.ts";
import { primesUpTo } from "../algebra/primes.ts";
import { exactImage } from "../graph/hecke_operator.ts";
import type { Operator } from "../graph/types.ts";
import { weightedImages } from "./hecke_matrix.ts";
import { isSaturated, matrixOfImages, reducedBasis, restrict } from "./lattice.ts";
import { shortBases, type Subspace } from "./short_vectors.ts";
import type { Candidate, Kernel } from "./types.ts";
import { withinWeilBound } from "./weil.ts";

/** The primes up to here are asked to refute a candidate. At least five are not the level's. */
const LAST_WITNESS = 43;

/**
 * A lattice that is verified over ℤ to be killed by ρ(T), where ρ reduces to the candidate. The last
 * of the `subspaces` is the candidate's kernel, and the others are the same modulo earlier primes.
 */
export function liftCandidate(
  operator: Operator,
  { degree, residues }: Candidate,
  subspaces: readonly Subspace[],
  guesses: Iterable<Int32Array[]> = shortBases(subspaces),
): Kernel | null {
  const { nu, pivots } = subspaces.at(-1)!, { n: ell, space } = operator;
  if (pivots.length % degree !== 0) return null;
  for (const guess of guesses) {
    const matrix = isSaturated(guess) &&
      matrixOfImages(guess, guess.map((v) => exactImage(operator, v)!));
    if (!matrix) continue;
    const [{ poly, multiplicity }, another] = factorInteger(charpoly(matrix));
    if (another || !equal(polyFrom(poly, nu), residues)) return null;
    // The Eisenstein series, with its eigenvalue ℓ + 1, can be congruent to a cusp form.
    if (polyEvaluate(poly, BigInt(ell + 1)) === 0n) return null;
    const { basis, rows } = reducedBasis(identity(guess.length), guess, space.weights);
    return { ell, poly, multiplicity, basis, matrix: restrict(matrix, rows) };
  }
  return null;
}

/**
 * Whether the kernel modulo ν proves a candidate false. The lattice of a true one of degree d has
 * rank at least d, and reduces into the kernel. So if that has dimension d, it is all of it, and the
 * trace of each T_ℓ on it is the residue of an integer of size at most 2d√ℓ.
 */
export function isRefuted({ space }: Operator, degree: number, kernel: Subspace): boolean {
  const { nu, rows, pivots } = kernel;
  if (rows.length !== degree) return rows.length < degree;
  return primesUpTo(LAST_WITNESS).some((ell) => {
    if (space.level % ell === 0 || withinWeilBound(nu / 2, degree, 1, ell)) return false;
    const images = weightedImages(space, rows, ell, pivots);
    const trace = pivots.reduce(
      (sum, a, i) => sum + mulMod(mod(images[i][i], nu), invMod(space.weights[a] % nu, nu), nu),
      0,
    );
    return !withinWeilBound(centred(trace % nu, nu), degree, 1, ell);
  });
}
