/** The vectors u·Tᵏ modulo ν, by whichever kernel suits the operator. */
import type { MatrixMod } from "../algebra/modular_matrix.ts";
import type { Random } from "../algebra/random.ts";
import type { Operator } from "../graph/hecke_operator.ts";
import type { SparseVector } from "../graph/sparse_matrix.ts";
import type { Address } from "../kernels/memory.ts";
import { Krylov } from "./krylov.ts";
import { TiledKrylov } from "./tiled_krylov.ts";

/** Each member is as in `Krylov`. */
export interface Sequence {
  readonly stride: 1 | 2;
  readonly between?: Address;
  addRandom(random: Random): void;
  adder(divisors: readonly SparseVector[], factors: MatrixMod): (index: number) => void;
  entry(a: number, cells?: Address): number;
  advance(): void;
  load(v: ArrayLike<number>): void;
  divisor(cells?: Address): Uint32Array;
}

/** The vector starts at zero. It lasts until the enclosing `scoped` call ends. */
export const sequenceOf = (operator: Operator, nu: number): Sequence =>
  operator.modulus ? new TiledKrylov(operator, nu) : new Krylov(operator, nu);
