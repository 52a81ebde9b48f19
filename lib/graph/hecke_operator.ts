/** The Hecke operators of a module, as matrices modulo a prime. */
import { residueOf } from "../algebra/integer/exact.ts";
import { residuesOf } from "../algebra/modular_matrix.ts";
import { isPrime, primePowers } from "../algebra/primes.ts";
import { sumOf } from "../base/cost.ts";
import type { Tick } from "../base/progress.ts";
import { factorIndex } from "./arithmetic.ts";
import type { HeckeModule, Terms } from "./module.ts";
import { multiplyAdd, scalarMatrix, SparseBuilder, type SparseMatrix } from "./sparse_matrix.ts";

/** Tₙ, or a sum Σ c·Tₙ, which has the pairs [n, c] and the index 0. */
export interface Operator extends SparseMatrix {
  readonly module: HeckeModule;
  readonly n: number;
  readonly terms?: Terms;
}

/** Where the edges carry signs, an operator has its true entries, and so serves for every prime. */
const modulusFor = ({ edges }: HeckeModule, nu: number): number | undefined =>
  edges ? undefined : nu;

/** About how many entries a row of Tₙ has, for n prime to the level. */
const widthOf = ({ edges, matrices, size }: HeckeModule, n: number): number =>
  edges?.degree(n) ?? matrices?.width(n) ?? size;

/** Tₙ modulo ν, which by default is T_ℓ₀. */
export function operatorOf(
  module: HeckeModule,
  n = module.arithmetic.baseIndex,
  nu = 7340033,
  tick?: Tick,
): Operator {
  const { size, arithmetic } = module, { scalar, good } = factorIndex(arithmetic, n);
  const factors = scalar === 0n ? [] : primePowers(good), width = widthOf(module, good);
  const modulus = modulusFor(module, nu);
  const entry = (x: bigint): number => modulus ? residueOf(x, modulus) : Number(x);
  tick?.(0);
  const parts = factors.map(([ell, power], i) => {
    const prime = module.matrix(ell, nu, (done) => tick?.((i + done) / factors.length));
    let before: SparseMatrix | undefined, current = prime;
    for (let k = 1; k < power; k++) {
      const addend = { c: entry(-arithmetic.norm(ell)), matrix: before ?? scalarMatrix(size, 1) };
      [before, current] = [current, multiplyAdd(current, prime, size, width, addend, modulus)];
    }
    return current;
  });
  if (scalar !== 1n || parts.length === 0) parts.push(scalarMatrix(size, entry(scalar)));
  const matrix = parts.reduce((a, b) => multiplyAdd(a, b, size, width, undefined, modulus));
  tick?.(1);
  return { module, n, ...matrix, modulus };
}

/** Σ c·Tₙ modulo ν, for indices prime to the level and small integers c ≥ 0. */
export function sumOperator(module: HeckeModule, terms: Terms, nu: number): Operator {
  if (module.matrices && terms.every(([n]) => isPrime(n))) {
    return { module, n: 0, terms, ...module.matrices.sum(terms, nu) };
  }
  const { size } = module, parts = terms.map(([n]) => operatorOf(module, n, nu));
  const width = sumOf(terms.map(([n]) => widthOf(module, n))), modulus = modulusFor(module, nu);
  const builder = new SparseBuilder(size, size, width, modulus);
  for (let a = 0; a < size; a++) {
    parts.forEach((part, i) => builder.addRow(part, a, terms[i][1]));
    builder.endRow();
  }
  return { module, n: 0, terms, ...builder.finish(), modulus };
}

/** The same operator modulo ν, on its own module or on another. */
export function modulo(operator: Operator, nu: number, module = operator.module): Operator {
  const { n, terms, modulus = nu } = operator;
  if (module === operator.module && modulus === nu) return operator;
  return terms ? sumOperator(module, terms, nu) : operatorOf(module, n, nu);
}

/** v·T_ℓ modulo ν for some vectors of the module modulo ν, at some coordinates or at all. */
export function imagesMod(
  module: Pick<HeckeModule, "images" | "edges" | "matrices">,
  vectors: readonly ArrayLike<number>[],
  ell: number,
  nu: number,
  at?: ArrayLike<number>,
): Uint32Array[] {
  const relations = module.edges?.relations;
  if (relations && !at) {
    return imagesMod(module, vectors, ell, nu, relations.free())
      .map((residues) => relations.completed(residues, nu));
  }
  return module.matrices?.images(vectors, ell, nu, at) ??
    module.images(vectors, ell, at).map((image) => residuesOf(image, nu));
}
