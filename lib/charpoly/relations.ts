/**
 * Vectors that a small polynomial f kills, from the relations P of a Hecke block. If c·P = f·Q for a
 * row c of polynomials, then f(T) kills Σ eⱼ·Qⱼ(T), which takes only deg P steps of Horner's rule.
 */
import { leftNullSpaceMod, productMod } from "../algebra/modular_matrix.ts";
import { divide, divRem } from "../algebra/poly/divide.ts";
import { mul, product } from "../algebra/poly/mul.ts";
import { add, degree, type Poly, shift, trim, ZERO } from "../algebra/poly/poly.ts";
import { primeFactors } from "../algebra/primes.ts";
import type { Random } from "../algebra/random.ts";
import { sumOf } from "../base/cost.ts";
import { remembered } from "../base/once.ts";
import { imagesMod, type Operator } from "../graph/hecke_operator.ts";
import type { HeckeModule } from "../graph/module.ts";
import { allOf } from "../graph/signed_edges.ts";
import type { SparseVector } from "../graph/sparse_matrix.ts";
import type { Summand } from "./apply.ts";
import type { Relations } from "./types.ts";

/** A basis over F_ν of the rows c with c·P = 0 modulo f. Each lists deg f coefficients of each cᵢ. */
function solutions(matrix: Relations["matrix"], f: Poly, nu: number): Uint32Array[] {
  const d = degree(f);
  const system = matrix.flatMap((row) => {
    let multiple = row.map((entry) => divRem(entry, f, nu)[1]);
    return Array.from({ length: d }, () => {
      const flat = new Uint32Array(d * row.length);
      multiple.forEach((entry, j) => flat.set(entry, d * j));
      multiple = multiple.map((entry) => divRem(shift(entry, 1), f, nu)[1]);
      return flat;
    });
  });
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
  const all = product(powers, nu);
  const short = matrix.map((row) => row.map((entry) => divRem(entry, all, nu)[1]));
  const bases = powers.map((f) => solutions(short, f, nu));
  return (random) => {
    const rows = bases.map((basis, k) => {
      const [flat] = productMod([basis.map(() => random(nu))], basis, nu), d = degree(powers[k]);
      return matrix.map((_, i) => trim(flat.subarray(d * i, d * (i + 1))));
    });
    return vectors.map((vector, j) => {
      const quotients = rows.map((c, k) => {
        const sum = c.reduce((total, ci, i) => add(total, mul(ci, matrix[i][j], nu), nu), ZERO);
        return divide(sum, powers[k], nu);
      });
      return { ...vector, poly: quotients.reduce((f, g) => add(f, g, nu)) };
    });
  };
}
