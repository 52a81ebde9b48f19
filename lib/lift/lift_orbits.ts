/** From candidates modulo ν to Galois orbits over ℤ (section 6 of the paper). */
import { leftKernel } from "../algebra/integer/hnf.ts";
import { polyAtMatrix } from "../algebra/integer/matrix.ts";
import type { IntPoly } from "../algebra/integer/poly.ts";
import { polyText } from "../algebra/integer/poly_text.ts";
import type { CharpolyMod, Chi } from "../charpoly/types.ts";
import { InputError } from "../errors.ts";
import { sameSpace, trustedSpace } from "../graph/atkin_lehner_space.ts";
import { operatorOf } from "../graph/hecke_operator.ts";
import { signsText } from "../graph/signs.ts";
import { badEigenvalue, baseIndex, signsOf } from "../graph/space.ts";
import type { Space } from "../graph/types.ts";
import { MAX_DIM } from "../limits.ts";
import { checkOptions } from "../options.ts";
import { type StepOptions, ticker } from "../progress.ts";
import { changedError, checkKind, hasSeal, type ResultKind, seal } from "../seal.ts";
import { withSummary } from "../summary.ts";
import { matrixOfImages, reducedBasis, restrict } from "./lattice.ts";
import { type Factored, liftKernels } from "./lift_kernels.ts";
import { trustedChi, trustedFactors } from "./small_factors.ts";
import { splitKernel, type Splitting } from "./split.ts";
import type { Kernel, Lifted, Orbit, SmallFactors } from "./types.ts";

const ORBIT: ResultKind<Orbit<Space>> = {
  kind: "orbit",
  maker: "liftOrbits",
  facts: ["dim", "basis", "a2Minpoly", "generator"],
  extras: ["space", "kernel", "search", "place"],
};

/** The lattice of one factor of a splitting's polynomial, and the splitting operator on it. */
function cutOut(
  space: Space,
  kernel: Kernel,
  { matrix, polys }: Splitting,
  f: IntPoly,
): Pick<Lifted, "basis" | "generator" | "kernel"> {
  if (polys.length === 1) return { basis: kernel.basis, generator: matrix, kernel };
  const reduced = reducedBasis(leftKernel(polyAtMatrix(f, matrix)), kernel.basis, space.weights);
  return { basis: reduced.basis, generator: restrict(matrix, reduced.rows), kernel };
}

function summary({ space, dim, kernel: { ell, poly } }: Lifted): string {
  return `Orbit of dimension ${dim} at level ${space.level}, ` +
    `${signsText(space.level, signsOf(space))}: ${ell === 2 ? "a₂" : `a_${ell}`} is a root of ` +
    polyText(poly);
}

/** The orbits up to `maxDim` in `kernels`, which must be all the kernels up to that degree. */
export function orbitsIn<S extends Space>(
  space: S,
  kernels: readonly Kernel[],
  maxDim: number,
): Lifted<S>[] {
  const lattices = kernels.flatMap((kernel) => {
    const splitting = splitKernel(space, kernel);
    return splitting.polys.filter((f) => f.length - 1 <= maxDim)
      .map((f) => cutOut(space, kernel, splitting, f));
  }).sort((a, b) => a.basis.length - b.basis.length);
  const orbitDims = lattices.map(({ basis }) => basis.length), { level, dim } = space;
  const search = { level, maxDim, spaces: [{ signs: signsOf(space), dim, orbitDims }] };
  return lattices.map(({ basis, generator, kernel }, place) => {
    const a2Minpoly = kernel.ell === 2 ? [...kernel.poly] : [BigInt(-badEigenvalue(space, 2)), 1n];
    return withSummary<Lifted<S>>(
      {
        kind: "orbit",
        space,
        dim: basis.length,
        basis,
        a2Minpoly,
        generator,
        kernel,
        search,
        place,
      },
      summary,
    );
  });
}

/** The kernels up to `maxDim`, as one step that reports its progress. */
export function kernelsOf(first: Factored, maxDim: number, options: StepOptions): Kernel[] {
  const tick = ticker("lift", options);
  tick(0);
  const kernels = liftKernels(first.chi.operator, maxDim, options, { first });
  tick(1);
  return kernels;
}

/**
 * All the Galois orbits of the space of dimension at most `factors.maxDim`, by dimension and then
 * by their factor of χ. Each is verified over ℤ, and each other candidate is refuted.
 * Neither the orbits nor their bases depend on ν or on the seed.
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
export function liftOrbits<S extends Space>(
  space: S,
  chi: CharpolyMod<S>,
  factors: SmallFactors<S>,
  options: StepOptions = {},
): Orbit<S>[] {
  space = trustedSpace("liftOrbits", space);
  const { nu } = trustedChi("liftOrbits", chi, space);
  const { chi: own, maxDim, factors: list } = trustedFactors("liftOrbits", factors);
  if (own.nu !== nu || !sameSpace(own.operator.space, space)) {
    throw new InputError("liftOrbits needs the small factors of this χ. Pass smallFactors(chi).");
  }
  const first = { chi: own as Chi<S>, factors: list };
  const kernels = kernelsOf(first, maxDim, checkOptions("liftOrbits", options));
  return orbitsIn(space, kernels, maxDim).map((orbit) => seal(ORBIT, orbit));
}

/** Whether `given` is a list of as many non-zero vectors as `orbit` has, all in its lattice. */
function isBasisWithin(given: unknown, { basis, dim }: Lifted): boolean {
  const isVector = (v: ArrayLike<number>): boolean =>
    v?.length === basis[0].length && Array.from(v).every(Number.isSafeInteger) &&
    Array.from(v).some((x) => x !== 0);
  return Array.isArray(given) && given.length === dim && given.every(isVector) &&
    matrixOfImages(basis, given.map((v) => Float64Array.from(v))) !== null;
}

/** `given` if it is as `liftOrbits` left it. Otherwise, the true orbit in which its basis lies. */
export function trustedOrbit<S extends Space>(caller: string, given: Orbit<S>): Lifted<S> {
  checkKind(caller, ORBIT, given);
  const space = trustedSpace(caller, given.space), { dim } = given;
  if (space === given.space && hasSeal(ORBIT, given)) return given as Lifted<S>;
  const possible = Number.isInteger(dim) && dim >= 1 && dim <= MAX_DIM;
  const kernels = possible ? liftKernels(operatorOf(space, baseIndex(space)), dim, {}) : [];
  const orbit = orbitsIn(space, kernels, dim)
    .find((each) => each.dim === dim && isBasisWithin(given.basis, each));
  if (orbit) return orbit;
  throw changedError(caller, ORBIT.maker);
}
