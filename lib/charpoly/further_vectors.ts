/**
 * The repeated factors of χ of any degree, from the module that several random vectors generate.
 *
 * If μ(T) kills u, the terms ⟨uTᵏ, e⟩ are the expansion of a fraction over μ. Its numerators, at a few
 * coordinates e, map the module onto rows over F_ν[x]/μ. So the order of their span divides χ.
 */
import { mulMod } from "../algebra/modular.ts";
import { divide } from "../algebra/poly/divide.ts";
import { gcd } from "../algebra/poly/gcd.ts";
import { ModuleEchelon } from "../algebra/poly/module_echelon.ts";
import { mul } from "../algebra/poly/mul.ts";
import { degree, ONE, type Poly, trim } from "../algebra/poly/poly.ts";
import type { Random } from "../algebra/random.ts";
import type { Operator } from "../graph/hecke_operator.ts";
import type { SparseVector } from "../graph/sparse_matrix.ts";
import { scoped } from "../kernels/memory.ts";
import { termAdder } from "./apply.ts";
import { sequenceOf } from "./sequence.ts";

/** The numerators, which Horner's rule for u·μ(T) passes through, or nothing if that is not zero. */
function numerators(
  operator: Operator,
  u: SparseVector,
  mu: Poly,
  at: readonly number[],
  nu: number,
): Poly[] | undefined {
  return scoped(() => {
    const krylov = sequenceOf(operator, nu),
      { stride } = krylov,
      rows = at.map(() => new Uint32Array(mu.length + 2));
    const toAndFro = krylov.adder([u], [[1, nu - 1]]);
    toAndFro(0);
    const own = at.map((a) => krylov.entry(a));
    toAndFro(1);
    const add = termAdder(krylov, operator, [{ ...u, poly: mu }], nu);
    for (let k = stride * Math.ceil(mu.length / stride) - stride; k >= 0; k -= stride) {
      krylov.advance();
      add(k);
      const skipped = mu[k + 1] ?? 0;
      at.forEach((a, j) => {
        rows[j][k] = krylov.entry(a);
        if (stride === 2) {
          rows[j][k + 1] = (krylov.entry(a, krylov.between) + mulMod(skipped, own[j], nu)) % nu;
        }
      });
    }
    return krylov.divisor().every((x) => x === 0)
      ? rows.map((row) => trim(row.subarray(1)))
      : undefined;
  });
}

/** The largest divisor of f that has only factors of g. */
function partOn(f: Poly, g: Poly, nu: number): Poly {
  let rest = f;
  for (let common = gcd(f, g, nu); degree(common) > 0; common = gcd(rest, common, nu)) {
    rest = divide(rest, common, nu);
  }
  return divide(f, rest, nu);
}

/**
 * A divisor of χ on the whole space that has each factor of μ up to `count` times over, or nothing if
 * μ is not all of the minimal polynomial. It stops once `isEnough` takes what it has.
 */
export function furtherVectors(
  operator: Operator,
  mu: Poly,
  count: number,
  nu: number,
  random: Random,
  isEnough: (divisor: Poly) => boolean,
): Poly | undefined {
  const { size, randomVector } = operator.module,
    at = Array.from({ length: count + 4 }, () => random(size));
  const module = new ModuleEchelon(mu, at.length, nu);
  let found = ONE, open = mu;
  for (let i = 0; i < count && (i === 0 || degree(open) > 0) && !isEnough(found); i++) {
    const row = numerators(operator, randomVector(nu, random, 16 * count), mu, at, nu);
    if (!row) return undefined;
    // A factor that one more vector does not repeat is most likely complete.
    const gain = module.add(row), left = partOn(open, gain, nu);
    found = mul(found, gain, nu);
    if (degree(left) < degree(open) && degree(left) > 0) module.restrict(left);
    open = left;
  }
  return found;
}
