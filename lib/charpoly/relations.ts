/**
 * Vectors that a small polynomial f kills, from the relations P of a Hecke block. If c·P = f·Q for a
 * row c of polynomials, then f(T) kills Σ eⱼ·Qⱼ(T), which takes only deg P steps of Horner's rule.
 */
import { mod, mulMod } from "../algebra/modular.ts";
import {
  addMultiple,
  leftNullSpaceMod,
  type MatrixMod,
  productMod,
  transposeMod,
} from "../algebra/modular_matrix.ts";
import { divide, divRem } from "../algebra/poly/divide.ts";
import { mul, product } from "../algebra/poly/mul.ts";
import { add, degree, type Poly, slice, ZERO } from "../algebra/poly/poly.ts";
import { primeFactors } from "../algebra/primes.ts";
import type { Random } from "../algebra/random.ts";
import { sumOf } from "../base/cost.ts";
import { remembered } from "../base/once.ts";
import { copyWords, newWords } from "../base/words.ts";
import { imagesMod, type Operator } from "../graph/hecke_operator.ts";
import type { HeckeModule } from "../graph/module.ts";
import { allOf } from "../graph/signed_edges.ts";
import type { SparseVector } from "../graph/sparse_matrix.ts";
import type { Summand } from "./apply.ts";
import type { Relations } from "./types.ts";

/** x times a polynomial modulo f, where the coefficients are vectors. */
function timesX(remainder: readonly Uint32Array[], f: Poly, nu: number): Uint32Array[] {
  const top = remainder.at(-1)!;
  return remainder.map((_, e) => {
    const next = copyWords(remainder[e - 1] ?? [], top.length);
    addMultiple(next, top, (nu - f[e]) % nu, nu);
    return next;
  });
}

/**
 * A basis over F_ν of the rows c with c·P = 0 modulo f. Each lists deg f coefficients of each cᵢ. The coefficients of P
 * are b × b matrices, each as one vector, so that all the entries are reduced at once.
 */
function solutions(coefficients: MatrixMod, b: number, f: Poly, nu: number): Uint32Array[] {
  const d = degree(f), powers = Array.from({ length: d }, () => newWords(coefficients.length));
  powers[0][0] = 1;
  for (let k = 1; k < coefficients.length; k++) {
    for (let e = 0, top = powers[d - 1][k - 1]; e < d; e++) {
      powers[e][k] = mod((e > 0 ? powers[e - 1][k - 1] : 0) - mulMod(top, f[e], nu), nu);
    }
  }
  const system = Array.from({ length: b * d }, () => newWords(b * d));
  for (let s = 0, multiple = productMod(powers, coefficients, nu); s < d; s++) {
    if (s > 0) multiple = timesX(multiple, f, nu);
    for (let i = 0; i < b; i++) {
      multiple.forEach((all, e) => system[d * i + s].set(all.subarray(b * i, b * (i + 1)), b * e));
    }
  }
  return leftNullSpaceMod(system, nu);
}

/** Whether the relations save time. Making eⱼ that are not coordinates takes 40 gathers' time for each edge. */
export function relationsPay({ module, entries }: Operator, { indices = [] }: Relations): boolean {
  const { dimension, size } = module, { degree } = module.edges!;
  const edges = sumOf(indices.slice(1).map((k) => degree(primeFactors(k)[0])));
  return 40 * edges * size <= dimension * entries.length / 2;
}

const madeVectors = new WeakMap<Relations, SparseVector[]>();

/** The eⱼ. */
function relatedVectors(
  module: HeckeModule,
  { coordinates, start, indices }: Relations,
  nu: number,
): SparseVector[] {
  if (!start || !indices) return coordinates.map((a) => ({ coordinates: [a], residues: [1] }));
  const all = allOf(0, module.size);
  const vectorAt = remembered((k: number): Uint32Array => {
    const [ell] = primeFactors(k);
    return k === 1 ? start : imagesMod(module, [vectorAt(k / ell)], ell, nu)[0];
  });
  return indices.map((k) => ({ coordinates: all, residues: vectorAt(k) }));
}

/** Draws vectors that the product of the coprime `powers` kills, as sums for an `Applier`. */
export function torsionSampler(
  { module }: Operator,
  relations: Relations,
  powers: readonly Poly[],
  nu: number,
): (random: Random) => Summand[] {
  const { matrix } = relations,
    vectors = madeVectors.get(relations) ?? relatedVectors(module, relations, nu);
  madeVectors.set(relations, vectors);
  const all = product(powers, nu), b = matrix.length;
  const short = matrix.flat().map((entry) => divRem(entry, all, nu)[1]);
  const coefficients = transposeMod(short.map((entry) => copyWords(entry, degree(all))));
  const bases = powers.map((f) => solutions(coefficients, b, f, nu));
  const cofactors = powers.map((f) => divide(all, f, nu));
  const pairing = (us: readonly Poly[], vs: readonly Poly[]): Poly =>
    us.reduce((sum, u, k) => add(sum, mul(u, vs[k], nu), nu), ZERO);
  return (random) => {
    const drawn = bases.map((basis) => productMod([basis.map(() => random(nu))], basis, nu)[0]);
    // Over their common denominator, the solutions for all the factors make one row.
    const row = matrix.map((_, i) =>
      pairing(
        powers.map((f, k) => slice(drawn[k], degree(f) * i, degree(f) * (i + 1))),
        cofactors,
      )
    );
    return vectors.map((vector, j) => (
      { ...vector, poly: divide(pairing(row, matrix.map((own) => own[j])), all, nu) }
    ));
  };
}
