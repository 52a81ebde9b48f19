/** Picks the view of a value. */
import { inspect } from "node:util";
import type { ClassRecord, CurveRecord, CurvesRecord } from "../../base/curve_record.ts";
import type { Integer } from "../../base/record.ts";
import type { CharpolyMod } from "../../charpoly/types.ts";
import { isWeighted } from "../../graph/space.ts";
import type { AnySpace, Graph, HeckeOperator } from "../../graph/types.ts";
import type { CriticalLine } from "../../invariants/critical_line.ts";
import type { HeckeEigenvalue } from "../../invariants/eigenvalue.ts";
import type { LFunction } from "../../invariants/rank.ts";
import type { Orbit, SmallFactors } from "../../lift/types.ts";
import type { JacobianRecord, OrbitsRecord } from "../../orbits/types.ts";
import type {
  Certificate,
  DecompositionRecord,
  DegreeSieve,
  SpaceDecomposition,
} from "../../sieve/types.ts";
import type { PeriodLattice } from "../../steps/curves/period_lattice.ts";
import type { Periods } from "../../steps/curves/periods.ts";
import type { AnyForm, FieldElement, HeckeField } from "../../steps/forms/types.ts";
import { lFunctionText, zerosText } from "../../steps/invariants/l_functions.ts";
import type { Invariants } from "../../steps/invariants/page.ts";
import type { CharacterOrbit } from "../../steps/stages/characters.ts";
import type { DimensionsRecord } from "../../steps/stages/dimensions.ts";
import { type Display, kindOf, paragraph } from "../display.ts";
import { weightedSpaceView } from "../pictures/graph_tables.ts";
import { lookOf } from "../pictures/kinds.ts";
import type { ShowOptions } from "../show.ts";
import { censusView, isCensus } from "./census.ts";
import { classView, curvesView, curveView, latticeView, periodsView } from "./curves.ts";
import { charactersView, dimensionsView } from "./dimensions.ts";
import { everyOrbitView, jacobianView } from "./every_orbit.ts";
import { elementView, fieldView, formsView, formView } from "./forms.ts";
import { eigenvalueView, invariantsView } from "./invariants.ts";
import { type MathjsMatrix, mathjsView, operatorView } from "./matrices.ts";
import { candidatesView, orbitsView, orbitView } from "./orbits.ts";
import { namedCharpoly } from "./polynomials.ts";
import { certificateView, decompositionView, provedSpaceView, sieveView } from "./proofs.ts";
import { withRows } from "./table.ts";

export type Result =
  | Display
  | Graph
  | AnySpace
  | HeckeOperator<AnySpace>
  | CharpolyMod<AnySpace>
  | SmallFactors<AnySpace>
  | Orbit<AnySpace>
  | AnyForm
  | HeckeField & { kind: "field" }
  | FieldElement & { kind: "element" }
  | CharacterOrbit & { kind: "character" }
  | DimensionsRecord & { kind: "dimensions" }
  | OrbitsRecord<Integer> & { kind: "orbits" }
  | JacobianRecord & { kind: "jacobian" }
  | CurvesRecord & { kind: "curves" }
  | ClassRecord & { kind: "isogeny class" }
  | CurveRecord & { kind: "elliptic curve" }
  | Periods
  | PeriodLattice
  | Invariants
  | LFunction
  | CriticalLine
  | HeckeEigenvalue
  | DegreeSieve<AnySpace>;

type View<R> = (value: R, options: ShowOptions) => Display;

const graphView: View<Graph> = (graph, { maxRows }) => lookOf(graph).graphView(graph, maxRows);

/** Each kind of result has a member that a user's object with the same `kind` will lack, and a view. */
const KINDS: { [K in Result["kind"]]: [mark: string, view: View<Extract<Result, { kind: K }>>] } = {
  "display": ["text", (value, { maxRows }) => withRows(value, maxRows)],
  "graph": ["nonResidue", graphView],
  "ternary graph": ["edgeSigns", graphView],
  "cartan graph": ["edgeSigns", graphView],
  "space": [
    "fricke",
    (value, { maxRows }) =>
      isWeighted(value) ? weightedSpaceView(value) : lookOf(value.graph).spaceView(value, maxRows),
  ],
  "operator": ["rowStart", (value, { maxRows }) => operatorView(value, maxRows)],
  "charpoly": ["completedDegree", (value) => namedCharpoly(value.coefficients, value.nu)],
  "small factors": ["candidates", (value, { maxRows }) => candidatesView(value, maxRows)],
  "orbit": ["a2Minpoly", orbitView],
  "newform": ["embed", (value, { terms }) => formView(value, terms)],
  "field": ["discriminant", fieldView],
  "element": ["numerator", elementView],
  "character": ["conrey_index", (value) => charactersView([value])],
  "dimensions": ["cusp_dim", (value, { maxRows }) => dimensionsView(value, maxRows)],
  "orbits": ["orbits", (value, { maxRows }) => everyOrbitView(value, maxRows)],
  "jacobian": ["analytic_rank_proved", (value, { maxRows }) => jacobianView(value, maxRows)],
  "curves": ["classes", (value, { maxRows }) => curvesView(value, maxRows)],
  "isogeny class": ["isogeny_matrix", (value, { maxRows }) => classView(value, maxRows)],
  "elliptic curve": ["tamagawa_product", curveView],
  "periods": ["symbols", (value, { maxRows }) => periodsView(value, maxRows)],
  "period lattice": ["periods", latticeView],
  "invariants": ["traceHash", (value, { terms }) => invariantsView(value, terms)],
  "L-function": ["leadingTerms", (value) => paragraph(lFunctionText(value))],
  "critical line": ["zeros", (value) => paragraph(zerosText(value))],
  "eigenvalue": ["charpoly", eigenvalueView],
  "sieve": ["orbitDims", (value, { maxRows }) => sieveView(value, maxRows)],
};

export function isResult(value: unknown): value is Result {
  const kind = kindOf(value);
  return typeof kind === "string" && Object.hasOwn(KINDS, kind) &&
    KINDS[kind as Result["kind"]][0] in (value as object);
}

function isCertificate(value: unknown): value is Certificate {
  const { proved, primes } = Object(value);
  return Array.isArray(proved) && proved.every((factor) => Array.isArray(factor?.poly)) &&
    Array.isArray(primes) && primes.every((prime) => Array.isArray(prime?.weil_sums));
}

function isProvedSpace(value: unknown): value is SpaceDecomposition {
  const { orbit_dims, certificate } = Object(value);
  return Array.isArray(orbit_dims) && isCertificate(certificate);
}

function isListOf<T>(value: unknown, test: (item: unknown) => boolean): value is T[] {
  return Array.isArray(value) && value.length > 0 && value.every(test);
}

/** The empty list that `newforms` returns prints as a sentence on what was searched. */
function isEmptySearch(value: object): boolean {
  return Array.isArray(value) && value.length === 0 && "search" in value;
}

/** That of the wrong parity has no space, and prints as the reason. */
const isEmptyDecomposition = (record: DecompositionRecord): boolean =>
  record.format === 1 && record.spaces?.length === 0 && Object.hasOwn(record, "toString");

/** The display of a value, or undefined if it is not one that mestre knows. */
export function viewOf(value: unknown, options: ShowOptions): Display | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (isResult(value)) return (KINDS[value.kind][1] as View<Result>)(value, options);
  const { maxRows } = options;
  const has = (kind: string) => (item: unknown): boolean => isResult(item) && item.kind === kind;
  if (isListOf<AnyForm>(value, has("newform"))) return formsView(value, maxRows);
  if (isListOf<CharacterOrbit>(value, has("character"))) return charactersView(value, maxRows);
  if (isEmptySearch(value)) return paragraph(inspect(value));
  if (isListOf<Orbit<AnySpace>>(value, has("orbit"))) return orbitsView(value, maxRows);
  if (isCertificate(value)) return certificateView(value, maxRows);
  if (isProvedSpace(value)) return provedSpaceView(value, maxRows);
  const record = value as DecompositionRecord;
  if (isListOf(record.spaces, isProvedSpace)) return decompositionView(record, maxRows);
  if (isEmptyDecomposition(record)) return paragraph(inspect(record));
  if (isCensus(value)) return censusView(value, maxRows);
  if ((value as MathjsMatrix).isMatrix === true) return mathjsView(value as MathjsMatrix, maxRows);
  return undefined;
}
