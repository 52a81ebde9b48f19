/**
 * Splits the primary part of a factor modulo ν by further Hecke operators, into the new simple modules of
 * small dimension: its atoms. The lattice of a small orbit reduces to a sum of atoms.
 *
 * Old forms are followed in their own spaces. The new part of a piece has the dimension of the piece, less
 * those of the new parts of the pieces with the same eigenvalues at the lower levels.
 */
import { centred } from "../algebra/modular.ts";
import {
  addMultiple,
  charpolyOfMatrix,
  identityMod,
  type MatrixMod,
  productMod,
  traceMod,
} from "../algebra/modular_matrix.ts";
import { divRem } from "../algebra/poly/divide.ts";
import { factorMod, multiplicityIn } from "../algebra/poly/factor.ts";
import { power } from "../algebra/poly/mul.ts";
import { degree, type Poly } from "../algebra/poly/poly.ts";
import { goodPrimes } from "../algebra/primes.ts";
import type { Random } from "../algebra/random.ts";
import { sumOf } from "../base/cost.ts";
import type { Tick } from "../base/progress.ts";
import { oldCharpolys } from "../charpoly/charpoly_mod.ts";
import type { Chi } from "../charpoly/types.ts";
import { modelOf } from "../graph/space.ts";
import { kernelAt, type Module, primaryModules, submodule } from "./modular_kernel.ts";

/** The primes that are tried on a piece, before its forms are taken to be congruent modulo ν. */
const PRIMES = 40;

export interface Atom {
  readonly module: Module;
  /** Its polynomial for T_ℓ₀ is a power of this. */
  readonly factor: Poly;
  /** With ℓ₀, these primes tell it from all the rest of the space. */
  readonly separators: readonly number[];
}

/** A module, and the sign and number of times that it counts towards the new part. */
interface Term {
  readonly module: Module;
  readonly weight: number;
  /** An operator whose polynomial on the module is a power of an irreducible one. */
  readonly theta: MatrixMod;
}

/** The weight of each whole space in the new part for a factor, or nothing if an Eisenstein series shares it. */
function weightsFor(
  chi: Chi,
  f: Poly,
  weight = 1,
  weights = new Map<Chi, number>(),
): Map<Chi, number> | undefined {
  const { operator, nu } = chi, divides = (g: Poly): boolean => divRem(g, f, nu)[1].length === 0;
  weights.set(chi, (weights.get(chi) ?? 0) + weight);
  if (!divides(chi.otherPart)) return weights;
  if (divides(modelOf(operator.space).eisenstein([[operator.n, 1]], nu))) return undefined;
  const settled = oldCharpolys(operator, nu).filter((old) => divides(old.chi.coefficients))
    .every((old) => weightsFor(old.chi, f, -weight * old.multiplicity, weights));
  return settled ? weights : undefined;
}

/** The part of a module that a power of h(θ) kills, given θ's polynomial there. */
function partOf({ module, weight, theta }: Term, poly: Poly, h: Poly, nu: number): Term[] {
  const dim = degree(h) * multiplicityIn(poly, h, nu);
  if (dim === 0 || dim === module.dim) return dim > 0 ? [{ module, weight, theta }] : [];
  let kernel = kernelAt(theta, h, nu);
  for (let exponent = 2; kernel.rows.length < dim; exponent *= 2) {
    kernel = kernelAt(theta, power(h, exponent, nu), nu);
  }
  const inner = productMod(kernel.rows, theta.map((row) => kernel.pivots.map((k) => row[k])), nu);
  return [{ module: submodule(module, kernel, nu), weight, theta: inner }];
}

/** The atoms up to `maxDim` of some factors of χ, or nothing if ν does not tell their forms apart. */
export function atomsOf(
  chi: Chi,
  factors: readonly Poly[],
  maxDim: number,
  random: Random,
  tick?: Tick,
): Atom[] | undefined {
  const { nu, operator: { space, n } } = chi, atoms: Atom[] = [];
  const primes = goodPrimes(n * space.level, PRIMES);
  const weights = factors.map((f) => weightsFor(chi, f)), pieces = factors.map((): Term[] => []);
  if (weights.includes(undefined)) return undefined;
  for (const each of new Set(weights.flatMap((own) => [...own!.keys()]))) {
    const places = [...factors.keys()].filter((i) => weights[i]!.get(each));
    const modules = primaryModules(
      each,
      places.map((i) => factors[i]),
      random,
      each === chi ? tick : undefined,
    );
    if (!modules) return undefined;
    modules.forEach((module, k) =>
      pieces[places[k]].push({
        module,
        weight: weights[places[k]]!.get(each)!,
        theta: module.matrix(n),
      })
    );
  }

  // The first term is the piece itself, and h is its irreducible polynomial.
  const split = (
    terms: readonly Term[],
    h: Poly,
    factor: Poly,
    step: number,
    separators: number[],
  ): boolean => {
    const [{ module }] = terms, ell = primes[step];
    if (sumOf(terms.map((term) => term.weight * term.module.dim)) === 0) return true;
    if (module.dim === degree(h)) return atoms.push({ module, factor, separators }) > 0;
    if (ell === undefined) return false;
    const c = 1 + random(nu - 1),
      moved = terms.map((term) => {
        const theta = term.theta.map((row) => Uint32Array.from(row));
        term.module.matrix(ell).forEach((row, i) => addMultiple(theta[i], row, c, nu));
        return { ...term, theta };
      });
    const polys = moved.map(({ theta }) => charpolyOfMatrix(theta, nu));
    return factorMod(polys[0], nu, { maxDegree: maxDim }).every(({ poly, multiplicity }) => {
      // An operator that splits nothing is left out of θ, so that it need not be checked over ℤ.
      const isIdle = degree(poly) * multiplicity === module.dim && degree(poly) <= degree(h);
      if (isIdle) return split(terms, h, factor, step + 1, separators);
      const inner = moved.flatMap((term, i) => partOf(term, polys[i], poly, nu));
      return split(inner, poly, factor, step + 1, [...separators, ell]);
    });
  };
  return pieces.every((terms, i) => split(terms, factors[i], factors[i], 0, []))
    ? atoms
    : undefined;
}

/**
 * Whether some product of up to `depth` of the T_ℓ has a trace on a sum of atoms that is past Weil's
 * bound, so that the sum is no orbit's. Single operators do not suffice: parts of a form and of its twist
 * can have the eigenvalues of an orbit at each prime alone.
 */
export function breaksWeil(
  atoms: readonly Atom[],
  primes: readonly number[],
  depth: number,
  nu: number,
): boolean {
  const dim = sumOf(atoms.map(({ module }) => module.dim));
  const visit = (
    from: number,
    matrices: readonly MatrixMod[],
    bound: number,
    left: number,
  ): boolean =>
    primes.slice(from).some((ell, k) => {
      const next = bound * 2 * Math.sqrt(ell);
      if (next >= nu / 2) return false;
      const products = atoms.map(({ module }, i) =>
        productMod(matrices[i], module.matrix(ell), nu)
      );
      const trace = sumOf(products.map((matrix) => traceMod(matrix, nu)));
      // The margin is for rounding.
      return Math.abs(centred(trace % nu, nu)) > next + 0.01 ||
        (left > 1 && visit(from + k, products, next, left - 1));
    });
  return visit(0, atoms.map(({ module }) => identityMod(module.dim)), dim, depth);
}
