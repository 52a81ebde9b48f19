/** The sixth step: the Galois orbits, as lattices. */
import { compact, type Integers, isTyped, SMALL } from "../../algebra/integer/exact.ts";
import { polyText } from "../../algebra/integer/poly_text.ts";
import { InputError, UnprovedError } from "../../base/errors.ts";
import { MAX_DIM } from "../../base/limits.ts";
import type { StepOptions } from "../../base/progress.ts";
import { asInteger } from "../../base/record.ts";
import type { CharpolyMod } from "../../charpoly/types.ts";
import { signsText } from "../../graph/level.ts";
import { moduleOf, signsOf, weightOf } from "../../graph/space.ts";
import type { AnySpace, Space } from "../../graph/types.ts";
import { matrixOfImages } from "../../lift/lattice.ts";
import { orbitsIn, smallLattices, smallOrbits } from "../../lift/small_orbits.ts";
import type { Lattice, Lifted, Orbit, SmallFactors } from "../../lift/types.ts";
import type { OrbitHandle } from "../../qexp/decode.ts";
import { orbitHandle } from "../../qexp/orbit_handles.ts";
import { checkOptions } from "../common/options.ts";
import { changedError, checkKind, hasSeal, type ResultKind, seal } from "../common/seal.ts";
import { innerChi, trustedChi } from "./charpoly.ts";
import { trustedFactors } from "./small_factors.ts";
import { levelText, sameSpace, trustedSpace } from "./spaces.ts";

export const ORBIT: ResultKind<Orbit<AnySpace>> = {
  kind: "orbit",
  maker: "liftOrbits",
  facts: ["dim", "basis", "a2Minpoly", "generator"],
  extras: ["space", "kernel", "search", "place"],
  summary: ({ space, dim, kernel }) =>
    `Orbit of dimension ${dim} at ${levelText(space)}, ${
      signsText(space.level, signsOf(space))
    }: ` +
    `${kernel!.ell === 2 ? "a₂" : `a_${kernel!.ell}`} is a root of ${polyText(kernel!.poly)}`,
};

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
export function liftOrbits<S extends AnySpace>(
  space: S,
  chi: CharpolyMod<S>,
  factors: SmallFactors<S>,
  options?: StepOptions,
): Orbit<S>[];
/** The same in weight 2. It comes last, so that `ReturnType` gives the types of that weight. */
export function liftOrbits<S extends Space>(
  space: S,
  chi: CharpolyMod<S>,
  factors: SmallFactors<S>,
  options?: StepOptions,
): Orbit<S>[];
export function liftOrbits<S extends AnySpace>(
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
  const first = { chi: innerChi(own), factors: list };
  const lattices = smallLattices(
    first,
    maxDim,
    checkOptions("liftOrbits", options, {}, undefined, weightOf(space)),
  );
  return outerOrbits(space, orbitsIn(moduleOf(space), lattices, maxDim), maxDim).map((orbit) =>
    seal(ORBIT, orbit)
  );
}

/** An orbit with all the members that a search gives it. */
export type FoundOrbit<S extends AnySpace = AnySpace> =
  & Orbit<S>
  & Required<Pick<Orbit<S>, "kernel" | "search" | "place">>;

/** All the orbits of a space up to a bound, as a user gets them. */
export function outerOrbits<S extends AnySpace>(
  space: S,
  orbits: readonly Lifted[],
  maxDim: number,
): FoundOrbit<S>[] {
  const { level, dim } = space, { weight, signs, badEigenvalue } = moduleOf(space).arithmetic;
  const search = {
    level,
    ...weight > 2 && { weight },
    maxDim,
    spaces: [{ signs: [...signs], dim, orbitDims: orbits.map(({ basis }) => basis.length) }],
  };
  return orbits.map(({ basis, generator, lattice }, place) => {
    if (weight === 2 && ![...basis, ...lattice.basis].every(isTyped)) {
      throw new UnprovedError(
        `An orbit of level ${level} has entries past ${SMALL}. Use newforms.`,
      );
    }
    const kernel = lattice as FoundOrbit<S>["kernel"] & Lattice,
      a2Minpoly = kernel.ell === 2 ? [...kernel.poly] : [-badEigenvalue(2), 1n];
    return {
      kind: "orbit",
      space,
      dim: basis.length,
      basis: basis as Orbit<S>["basis"],
      a2Minpoly,
      generator,
      kernel,
      search,
      place,
    };
  });
}

/** The orbits of a space up to a bound, by a new search. */
export const searchSpace = <S extends AnySpace>(
  space: S,
  maxDim: number,
  options?: StepOptions,
): FoundOrbit<S>[] =>
  outerOrbits(space, smallOrbits([moduleOf(space)], maxDim, options)[0], maxDim);

export const handleOfOrbit = ({ space, basis, generator }: Orbit<AnySpace>): OrbitHandle =>
  orbitHandle({ module: moduleOf(space), basis, generator });

/** Whether `given` is a list of as many non-zero vectors as `orbit` has, all in its lattice. */
function isBasisWithin(given: unknown, { basis, dim }: Orbit<AnySpace>): boolean {
  const isVector = (v: Integers): boolean =>
    v?.length === basis[0].length && Array.from(v).every((x) =>
      typeof x === "bigint" || Number.isSafeInteger(x)
    ) &&
    Array.from(v).some(Boolean);
  return Array.isArray(given) && given.length === dim && given.every(isVector) &&
    matrixOfImages(
        basis,
        given.map((v) => compact(Array.from(v as Integers, (x) => asInteger(BigInt(x))))),
      ) !== null;
}

/** `given` if it is as `liftOrbits` left it. Otherwise, the true orbit in which its basis lies. */
export function trustedOrbit<S extends AnySpace>(caller: string, given: Orbit<S>): FoundOrbit<S> {
  checkKind(caller, ORBIT, given);
  const space = trustedSpace(caller, given.space), { dim } = given;
  if (space === given.space && hasSeal(ORBIT, given)) return given as FoundOrbit<S>;
  const possible = Number.isInteger(dim) && dim >= 1 && dim <= MAX_DIM;
  const orbit = possible &&
    searchSpace(space, dim).find((each) => each.dim === dim && isBasisWithin(given.basis, each));
  if (orbit) return orbit;
  throw changedError(caller, ORBIT.maker);
}
