/**
 * Weight 2 newforms of squarefree level, from supersingular isogeny graphs and Birch's graph.
 *
 * @example
 * ```ts
 * import { newforms } from "@mestre/mestre";
 * console.log(newforms(389));
 * ```
 *
 * @module
 */
export { InputError, MestreError, UnprovedError } from "./lib/errors.ts";
export type { Progress, StepOptions } from "./lib/progress.ts";
export type { CharpolyMod, Relations } from "./lib/charpoly/types.ts";
export { charpolyMod, type CharpolyOptions } from "./lib/charpoly/charpoly_mod.ts";
export type {
  AtkinLehnerSpace,
  HeckeOperator,
  Space,
  SupersingularGraph,
  TernaryGraph,
  TernarySpace,
} from "./lib/graph/types.ts";
export {
  type GraphOptions,
  supersingularGraph,
} from "./lib/graph/supersingular/supersingular_graph.ts";
export { ternaryGraph } from "./lib/graph/ternary/ternary_graph.ts";
export { atkinLehnerSpace } from "./lib/graph/atkin_lehner_space.ts";
export { applyHecke, heckeOperator } from "./lib/graph/hecke_operator.ts";
export { smallFactors, type SmallFactorsOptions } from "./lib/lift/small_factors.ts";
export { liftOrbits } from "./lib/lift/lift_orbits.ts";
export type {
  Candidate,
  Kernel,
  ModularFactor,
  Orbit,
  Search,
  SmallFactors,
} from "./lib/lift/types.ts";
export { sieveDegrees, type SieveOptions } from "./lib/sieve/sieve_degrees.ts";
export { checkCertificate } from "./lib/sieve/check_certificate.ts";
export type {
  Certificate,
  DegreeSieve,
  ProvedFactor,
  Reduction,
  SieveStep,
  SpaceDecomposition,
} from "./lib/sieve/types.ts";
export { decompose, type DecompositionRecord } from "./lib/decompose.ts";
export type { Newform } from "./lib/qexp/types.ts";
export { type ExpansionOptions, qExpansion } from "./lib/qexp/q_expansion.ts";
export { checkFunctionalEquation, type EquationCheck } from "./lib/qexp/functional_equation.ts";
export type { Integer, LevelRecord, NewformRecord, SpaceRecord } from "./lib/record.ts";
export { formFromRecord, labelForms, levelRecord } from "./lib/forms.ts";
export { newforms, type NewformsOptions } from "./lib/newforms.ts";
export { newform } from "./lib/newform_by_label.ts";
export { invariants } from "./lib/invariants/invariants.ts";
export type { Invariants } from "./lib/invariants/page.ts";
export { type LFunction, lFunction } from "./lib/invariants/rank.ts";
export {
  type CriticalLine,
  criticalLine,
  type CriticalLineOptions,
} from "./lib/invariants/critical_line.ts";
export { traceHash } from "./lib/invariants/traces.ts";
export { type HeckeEigenvalue, heckeEigenvalue } from "./lib/invariants/eigenvalue.ts";
export { orbitOf } from "./lib/invariants/orbits.ts";
