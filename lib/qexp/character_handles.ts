/** The handles of the small orbits with a character, which read their a_ℓ from the module over ℤ. */
import {
  charpoly,
  identity,
  matAdd,
  matMul,
  type Matrix,
  solveLeft,
} from "../algebra/integer/matrix.ts";
import { squarefreePart } from "../algebra/integer/poly.ts";
import { multiplierRing } from "../algebra/number_field/order.ts";
import { NEIGHBOUR_SECONDS, rowCost, sumOf } from "../base/cost.ts";
import { asInteger } from "../base/record.ts";
import type { CharacterModule } from "../graph/symbols/projective/character_module.ts";
import type { CharacterLattice } from "../lift/character_lattices.ts";
import { byProbes, type ProbedHandle } from "./by_probes.ts";
import type { Reader } from "./handle.ts";

const PROBES: Reader<ProbedHandle> = {
  cost: ([{ arithmetic: { weight } }], ells) =>
    weight * sumOf(ells.map((ell) => rowCost(ell, weight, NEIGHBOUR_SECONDS))),
  read: byProbes,
};

/** The lattice is one orbit's, and has the matrices of these T_ℓ. */
export function characterHandle(
  { arithmetic, character: { order, exponent }, integral }: CharacterModule,
  { basis, root, hecke }: CharacterLattice,
  ells: readonly number[],
): ProbedHandle {
  const powers: Matrix[] = [identity(basis.length)];
  while (powers.length < order) powers.push(matMul(powers.at(-1)!, root));
  // The complex conjugate of a_ℓ is a_ℓ/χ(ℓ).
  const conjugates = hecke.map((matrix, i) =>
    matMul(matrix, powers[(order - exponent(ells[i])) % order])
  );
  for (let c = 1n;; c++) {
    const sum = (first: Matrix, others: readonly Matrix[]): Matrix =>
      others.reduce((all, matrix, i) => matAdd(all, matrix, c ** BigInt(i + 1)), first);
    const generator = sum(root, hecke);
    if (squarefreePart(charpoly(generator)).length <= basis.length) continue;
    const { matrices, order: ring } = multiplierRing(generator, sum(powers[order - 1], conjugates));
    const [own] = solveLeft(matrices.map(([first]) => first), [root[0]])!.numerator;
    return {
      arithmetic,
      order: ring,
      root: own.map(asInteger),
      reader: PROBES,
      module: integral(),
      basis,
      matrices,
    };
  }
}
