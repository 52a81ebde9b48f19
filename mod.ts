/**
 * Newforms of any level, weight and character, from isogeny graphs, Birch's graph and Cartan symbols.
 *
 * @example
 * ```ts
 * import { newforms } from "@mestre/mestre";
 * console.log(newforms(389));
 * ```
 *
 * @module
 */
export type { ClassRecord, CurveRecord, CurvesRecord } from "./lib/base/curve_record.ts";
export { InputError, MestreError, UnprovedError } from "./lib/base/errors.ts";
export type { Progress, StepOptions } from "./lib/base/progress.ts";
export type {
  CharacterKeys,
  Integer,
  LevelRecord,
  NewformRecord,
  SpaceRecord,
  WithCharacter,
} from "./lib/base/record.ts";
export type { CharpolyMod, Relations } from "./lib/charpoly/types.ts";
export type {
  AnySpace,
  AtkinLehnerSpace,
  CartanGraph,
  CartanSpace,
  HeckeOperator,
  Space,
  SupersingularGraph,
  TernaryGraph,
  TernarySpace,
  WeightedSpace,
} from "./lib/graph/types.ts";
export type { CriticalLine } from "./lib/invariants/critical_line.ts";
export type { HeckeEigenvalue } from "./lib/invariants/eigenvalue.ts";
export type { LFunction } from "./lib/invariants/rank.ts";
export type {
  Candidate,
  Kernel,
  ModularFactor,
  Orbit,
  Search,
  SmallFactors,
} from "./lib/lift/types.ts";
export type { EquationCheck } from "./lib/invariants/functional_equation.ts";
export type {
  JacobianFactor,
  JacobianRecord,
  OrbitRecord,
  OrbitsRecord,
} from "./lib/orbits/types.ts";
export type {
  Block,
  Certificate,
  DecompositionRecord,
  DegreeSieve,
  OrbitProof,
  ProvedFactor,
  Reduction,
  SieveStep,
  SpaceDecomposition,
  TraceTest,
} from "./lib/sieve/types.ts";
export { isogenyClass, newform } from "./lib/steps/names/by_name.ts";
export { charpolyMod, type CharpolyOptions } from "./lib/steps/stages/charpoly.ts";
export { type CharacterOrbit, characters } from "./lib/steps/stages/characters.ts";
export { heckeEigenvalue, orbitOf, traceHash } from "./lib/steps/forms/coefficients.ts";
export type { CharacterOption } from "./lib/steps/common/characters.ts";
export type { WeightOption } from "./lib/steps/common/weights.ts";
export { curves } from "./lib/steps/curves/curves.ts";
export {
  dimensions,
  type DimensionsRecord,
  type SpaceDimensions,
} from "./lib/steps/stages/dimensions.ts";
export { formFromRecord, labelForms, levelRecord } from "./lib/steps/forms/forms.ts";
export {
  cartanGraph,
  type GraphOptions,
  supersingularGraph,
  ternaryGraph,
} from "./lib/steps/stages/graphs.ts";
export { invariants } from "./lib/steps/invariants/invariants.ts";
export {
  criticalLine,
  type CriticalLineOptions,
  lFunction,
} from "./lib/steps/invariants/l_functions.ts";
export { jacobian, type JacobianOptions } from "./lib/steps/orbits/jacobian.ts";
export { orbits, type OrbitsOptions } from "./lib/steps/orbits/orbits.ts";
export { decompose, newforms, type NewformsOptions } from "./lib/steps/stages/levels.ts";
export { applyHecke } from "./lib/steps/stages/apply_hecke.ts";
export { heckeOperator } from "./lib/steps/stages/operators.ts";
export { liftOrbits } from "./lib/steps/stages/orbits.ts";
export type { Invariants } from "./lib/steps/invariants/page.ts";
export {
  ellipticCurve,
  type PeriodLattice,
  periodLattice,
} from "./lib/steps/curves/period_lattice.ts";
export { type Periods, periods, type PeriodsOptions } from "./lib/steps/curves/periods.ts";
export {
  checkFunctionalEquation,
  type ExpansionOptions,
  qExpansion,
} from "./lib/steps/stages/q_expansion.ts";
export { checkCertificate, sieveDegrees, type SieveOptions } from "./lib/steps/stages/sieve.ts";
export { smallFactors, type SmallFactorsOptions } from "./lib/steps/stages/small_factors.ts";
export { atkinLehnerSpace } from "./lib/steps/stages/spaces.ts";
export type { Newform } from "./lib/steps/forms/types.ts";
