/** From the small factors of χ to Galois orbits over ℤ (section 6 of the paper). */
import { compareLists } from "../algebra/integer/bigint.ts";
import { leftNullSpace } from "../algebra/integer/hnf.ts";
import { identity, matMul, polyAtMatrix } from "../algebra/integer/matrix.ts";
import type { IntPoly } from "../algebra/integer/poly.ts";
import { divided } from "../algebra/number_field/order.ts";
import { type StepOptions, ticker } from "../base/progress.ts";
import { charpolysOf, type ChiOptions } from "../charpoly/charpoly_mod.ts";
import type { HeckeModule } from "../graph/module.ts";
import { isBetterWhole } from "../graph/reach.ts";
import { BareSpaces, inTwistOrder } from "./bare_spaces.ts";
import { reducedBasis, restrict, saturated } from "./lattice.ts";
import { liftAtoms } from "./lift_atoms.ts";
import { splitLattice } from "./split.ts";
import type { Factored, Lattice, Lifted } from "./types.ts";
import { type FactorOptions, weilFactors } from "./weil_factors.ts";
import { liftFactors } from "./whole/lift_factors.ts";
import { mayHaveFactor } from "./whole/open_degrees.ts";

/** All the integer vectors in the span of the lattices of distinct orbits that share a factor. */
function sumOfLattices({ lengths }: HeckeModule, parts: readonly Lattice[]): Lattice {
  if (parts.length === 1) return parts[0];
  const zeros = ({ basis }: Lattice): bigint[] => basis.map(() => 0n);
  const diagonal = parts.flatMap((part) =>
    part.matrix.map((row) => parts.flatMap((other) => other === part ? row : zeros(other)))
  );
  const { vectors, back, forth } = saturated(parts.flatMap(({ basis }) => basis));
  const matrix = divided(matMul(matMul(forth.numerator, diagonal), back), forth.denominator);
  const { basis, rows } = reducedBasis(identity(vectors.length), vectors, lengths);
  const { ell, poly } = parts[0], multiplicity = basis.length / (poly.length - 1);
  return { ell, poly, multiplicity, basis, matrix: restrict(matrix, rows) };
}

/** One lattice for each factor, by degree and then by coefficients. A lattice may be given twice. */
export function byFactor(module: HeckeModule, lattices: readonly Lattice[]): Lattice[] {
  const groups = new Map<string, Lattice[]>();
  for (const lattice of lattices) {
    const key = String(lattice.poly), group = groups.get(key) ?? [], [v] = lattice.basis;
    if (!group.some(({ basis: [u] }) => u.every((x, a) => x === v[a]))) {
      groups.set(key, [...group, lattice]);
    }
  }
  return [...groups.values()].map((parts) => sumOfLattices(module, parts))
    .sort((a, b) => compareLists(a.poly, b.poly));
}

/**
 * Lattices that hold all the new orbits up to the bound. Each has all the orbits of one factor of χ of at
 * most that degree, unless the module is twisted. There a factor can have hundreds, and each has its own.
 */
export function smallLattices(first: Factored, bound: number, options: StepOptions): Lattice[] {
  const { module } = first.chi.operator, tick = ticker("lift", options);
  tick(0);
  const { arithmetic: { level, weight }, dim, isTwisted } = module;
  const found = !isBetterWhole(level, weight, dim)
    ? liftAtoms(first, { degree: bound, dim: isTwisted ? bound : Infinity }, options)
    : mayHaveFactor(first, bound, options.seed)
    ? liftFactors(module, bound, options)
    : [];
  tick(1);
  return isTwisted ? found : byFactor(module, found);
}

/** The orbits up to `maxDim` in some lattices, by dimension. */
export function orbitsIn(
  module: HeckeModule,
  lattices: readonly Lattice[],
  maxDim: number,
): Lifted[] {
  return lattices.flatMap((lattice) => {
    const { matrix, polys } = splitLattice(module, lattice);
    const cutOut = (f: IntPoly): Lifted => {
      if (polys.length === 1) return { module, basis: lattice.basis, generator: matrix, lattice };
      const { basis, rows } = reducedBasis(
        leftNullSpace(polyAtMatrix(f, matrix)),
        lattice.basis,
        module.lengths,
      );
      return { module, basis, generator: restrict(matrix, rows), lattice };
    };
    return polys.filter((f) => f.length - 1 <= maxDim).map(cutOut);
  }).sort((a, b) => a.basis.length - b.basis.length);
}

/** From each of some modules of a level, in order, to all its orbits up to the bound. */
export function smallOrbits(
  modules: readonly HeckeModule[],
  maxDim: number,
  options: ChiOptions & FactorOptions = {},
): Lifted[][] {
  const isSearched = ({ dim, leastDim }: HeckeModule): boolean => dim > 0 && leastDim <= maxDim;
  const bare = new BareSpaces(modules, (module) => !isSearched(module)),
    found = new Map<HeckeModule, Lifted[]>();
  for (
    const chi of charpolysOf(
      inTwistOrder(modules.filter(isSearched)),
      options,
      (module) => !bare.byTwist(module),
    )
  ) {
    const { module } = chi.operator,
      lattices = smallLattices(weilFactors(chi, maxDim, options), maxDim, options);
    found.set(module, orbitsIn(module, lattices, maxDim));
    if (found.get(module)!.length === 0) bare.add(module);
  }
  return modules.map((module) => found.get(module) ?? []);
}
