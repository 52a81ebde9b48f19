/**
 * The Eisenstein series with a character χ have the eigenvalues ψ(ℓ) + ℓ^(k−1)·χψ̄(ℓ), where the conductors of ψ and of χψ̄
 * have a product that divides N. At each prime one of the two is small. So ψ is a product of some of χ's factors and of
 * a character modulo the largest n whose square divides N, and whose product with χ's conductor does.
 */
import type { Embedding } from "../../../algebra/cyclotomic.ts";
import type { Character } from "../../../algebra/dirichlet.ts";
import { invMod, mulMod, powMod } from "../../../algebra/modular.ts";
import { charpolyOfMatrix } from "../../../algebra/modular_matrix.ts";
import { product } from "../../../algebra/poly/mul.ts";
import type { Poly } from "../../../algebra/poly/poly.ts";
import { coprimeTo, primePowers, valuation } from "../../../algebra/primes.ts";
import { newWords } from "../../../base/words.ts";
import type { Terms } from "../../module.ts";
import { depthAt } from "./local_operators.ts";

/** A polynomial with all those eigenvalues of Σ c·T_ℓ among its roots, for residues c. */
export function eisensteinMultiple(
  character: Character,
  weight: number,
  terms: Terms,
  { nu, powers }: Embedding,
): Poly {
  const { modulus, conductor, order, exponent } = character;
  let n = 1, choices: number[][] = [[]];
  for (const [q] of primePowers(modulus)) {
    n *= q ** depthAt(character, q);
    if (valuation(conductor, q) > depthAt(character, q)) {
      choices = choices.flatMap((some) => [some, [...some, q]]);
    }
  }
  const units = coprimeTo(n), places = new Map(units.map((u, i) => [u % n, i]));
  return product(
    choices.map((primes) => {
      const matrix = units.map(() => newWords(units.length));
      for (const [ell, c] of terms) {
        const own = primes.reduce((sum, q) => sum + exponent(ell, q), 0) % order;
        const other = mulMod(
          powers[(exponent(ell) - own + order) % order],
          powMod(ell, weight - 1, nu),
          nu,
        );
        for (const [step, value] of [[ell, powers[own]], [n > 1 ? invMod(ell % n, n) : 0, other]]) {
          units.forEach((u, i) => {
            const k = places.get(u * step % n)!;
            matrix[i][k] = (matrix[i][k] + mulMod(c, value, nu)) % nu;
          });
        }
      }
      return charpolyOfMatrix(matrix, nu);
    }),
    nu,
  );
}
