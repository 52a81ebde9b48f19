/** From candidates modulo ν to Galois orbits over ℤ (section 6 of the paper). */
import { leftKernel } from "../algebra/integer/hnf.ts";
import { polyAtMatrix } from "../algebra/integer/matrix.ts";
import type { IntPoly } from "../algebra/integer/poly.ts";
import { polyText } from "../algebra/integer/poly_text.ts";
import type { CharpolyMod } from "../charpoly/types.ts";
import { InputError } from "../errors.ts";
import type { AtkinLehnerSpace, SupersingularGraph } from "../graph/types.ts";
import { type StepOptions, ticker } from "../progress.ts";
import { withSummary } from "../summary.ts";
import { checkChiOfSpace } from "./arguments.ts";
import { reducedBasis, restrict } from "./lattice.ts";
import { liftKernels } from "./lift_kernels.ts";
import { type Kernel, splitKernel, type Splitting } from "./split.ts";
import type { Orbit, SmallFactors } from "./types.ts";

/** The kernel that each orbit came from. It may hold further orbits, above the bound. */
const kernels = new WeakMap<Orbit, Kernel>();
const lifted = new WeakMap<
  SupersingularGraph,
  { fricke: number; maxDim: number; dims: number[] }[]
>();

/**
 * All the Galois orbits of the space of dimension at most `factors.maxDim`, by dimension and then
 * by the minimal polynomial of a₂. Each is verified over ℤ, and each other candidate is refuted
 * modulo a further prime. Neither the orbits nor their bases depend on ν or on the seed.
 *
 * @example
 * ```ts
 * import * as mestre from "@mestre/mestre";
 * const space = mestre.atkinLehnerSpace(mestre.supersingularGraph(389), 1);
 * const chi = mestre.charpolyMod(mestre.heckeOperator(space, 2));
 * const orbits = mestre.liftOrbits(space, chi, mestre.smallFactors(chi));
 * console.log(orbits.map(({ dim }) => dim)); // [2, 3, 6]
 * ```
 */
export function liftOrbits(
  space: AtkinLehnerSpace,
  chi: CharpolyMod,
  factors: SmallFactors,
  options: StepOptions = {},
): Orbit[] {
  checkChiOfSpace("liftOrbits", space, chi);
  if (factors?.kind !== "small factors" || factors.chi !== chi) {
    throw new InputError("liftOrbits needs the small factors of this χ. Pass smallFactors(chi).");
  }
  const tick = ticker("lift", options);
  tick(0);
  const orbits = liftKernels(factors, [], options).flatMap((kernel) => {
    const splitting = splitKernel(space, kernel);
    return splitting.polys.filter((f) => f.length - 1 <= factors.maxDim)
      .map((f) => orbitOf(space, kernel, splitting, f));
  });
  tick(1);
  orbits.sort((a, b) => a.dim - b.dim);
  const entry = {
    fricke: space.fricke,
    maxDim: factors.maxDim,
    dims: orbits.map(({ dim }) => dim),
  };
  lifted.set(space.graph, [...lifted.get(space.graph) ?? [], entry]);
  return orbits;
}

/** The dimensions of a space's orbits up to a bound, if `liftOrbits` has found them on this graph. */
export function liftedDims(
  graph: SupersingularGraph,
  fricke: 1 | -1,
  maxDim: number,
): number[] | undefined {
  const entry = lifted.get(graph)?.find((e) => e.fricke === fricke && e.maxDim >= maxDim);
  return entry?.dims.filter((dim) => dim <= maxDim);
}

function orbitOf(
  space: AtkinLehnerSpace,
  kernel: Kernel,
  { matrix, polys }: Splitting,
  f: IntPoly,
): Orbit {
  let basis = kernel.basis, generator = matrix;
  if (polys.length > 1) {
    const reduced = reducedBasis(leftKernel(polyAtMatrix(f, matrix)), basis, space.weights);
    [basis, generator] = [reduced.basis, restrict(matrix, reduced.rows)];
  }
  const orbit = withSummary<Orbit>(
    { kind: "orbit", space, dim: basis.length, basis, a2Minpoly: [...kernel.poly], generator },
    ({ dim, a2Minpoly }) =>
      `Orbit of dimension ${dim} at level ${space.level}, w = ${space.fricke > 0 ? "+1" : "−1"}: ` +
      `a₂ is a root of ${polyText(a2Minpoly)}`,
  );
  kernels.set(orbit, kernel);
  return orbit;
}

/** The distinct kernels of those orbits that `liftOrbits` returned, and so verified. */
export function kernelsOf(orbits: readonly Orbit[]): Kernel[] {
  const found = orbits.flatMap((orbit) => kernels.get(orbit) ?? []);
  return [...new Map(found.map((kernel) => [String(kernel.poly), kernel])).values()];
}
