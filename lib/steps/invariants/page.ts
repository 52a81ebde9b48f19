/** What the LMFDB's page says of a form, line by line. */
import { characterOf, unitGenerators } from "../../algebra/dirichlet.ts";
import { polyText } from "../../algebra/integer/poly_text.ts";
import { isPrime, primePowers } from "../../algebra/primes.ts";
import type { Integer } from "../../base/record.ts";
import { rootNumber, type SignKeys, signsIn, signsText } from "../../graph/level.ts";
import type { LFunction } from "../../invariants/rank.ts";
import { spaceLabel, type SpaceName } from "../../names/labels.ts";
import type { OrbitRecord } from "../../orbits/types.ts";
import type { Complex } from "../../qexp/record_character.ts";
import { elementText, formName, READABLE_DIM } from "../forms/form_text.ts";
import type { Newform } from "../forms/types.ts";
import { leadingText, proofText } from "./l_functions.ts";

/**
 * A form with its invariants: what `mestre show` prints.
 *
 * @example
 * ```ts
 * import { type Invariants, invariants, newform } from "@mestre/mestre";
 * const { lFunction, traceHash }: Invariants = invariants(newform("37.2.a.a"));
 * console.log(lFunction.rank, traceHash);
 * ```
 */
export interface Invariants<Coefficient extends Integer = number> {
  /** Tells results apart. */
  readonly kind: "invariants";
  /** The form. */
  readonly form: Newform<Coefficient>;
  /** Its rank and its leading terms. */
  readonly lFunction: LFunction;
  /** The LMFDB's hash of its traces. */
  readonly traceHash: bigint;
  /** The proved discriminant of its complex multiplication, or null if it has none. */
  readonly cmDisc: number | null;
  /** The label of its twist by each fundamental D ≠ 1 whose square divides the level, by increasing D. */
  readonly quadraticTwists: readonly (readonly [number, string])[];
}

/** One line of the page: a formula in the notation of PARI, and then some words. */
export interface Fact {
  readonly name: string;
  readonly formula: string;
  readonly remark?: string;
}

type PolyWriter = (poly: readonly Integer[]) => string;

function fieldFacts({ dim, record }: Newform<Integer>, write: PolyWriter): Fact[] {
  if (dim === 1) return [{ name: "Coefficient field", formula: "Q" }];
  const { field_poly, field_disc, hecke_ring_index, hecke_ring_index_proved } = record;
  const number = (name: string, value: Integer | null, remark = ""): Fact =>
    value === null
      ? { name, formula: "", remark: "not proved" }
      : { name, formula: `${value}`, remark };
  const doubt = hecke_ring_index_proved === false
    ? " (not proved: it may be a divisor of this)"
    : "";
  return [
    { name: "Coefficient field", formula: `Q(a), ${write(field_poly)} = 0` },
    number("Field discriminant", field_disc),
    number("Hecke ring index", hecke_ring_index, doubt),
  ];
}

const isComposite = (level: number): boolean => level > 1 && !isPrime(level);

const signText = (sign: number): string => sign > 0 ? "+1" : "-1";

function characterFact(space: SpaceName): Fact {
  const { modulus, conrey, order, conductor, isOdd } = characterOf(space.level, space.character!);
  const orbit = `${modulus}.${spaceLabel(space).split(".")[2]}`, parity = isOdd ? "odd" : "even";
  const remark =
    `${orbit}, the orbit of ${modulus}.${conrey}: ${parity}, of order ${order} and conductor ${conductor}`;
  return { name: "Character", formula: "", remark };
}

function spaceFacts(space: SpaceName, dim: number): Fact[] {
  const { level, weight, character } = space;
  const powers = primePowers(level).map(([q, e]) => e > 1 ? `${q}^${e}` : q);
  return [
    isComposite(level)
      ? { name: "Level", formula: `${level} = ${powers.join(" * ")}` }
      : { name: "Level", formula: `${level}`, remark: level > 1 ? ", prime" : "" },
    { name: "Weight", formula: `${weight}`, remark: character ? "" : ", with trivial character" },
    ...character ? [characterFact(space)] : [],
    { name: "Dimension", formula: `${dim}` },
  ];
}

function signAndRankFacts(
  { level, weight }: SpaceName,
  keys: SignKeys,
  rank: number,
  proved: boolean,
): Fact[] {
  const signs = signsText(level, signsIn(keys), "-");
  const root = {
    name: "Root number",
    formula: signText(rootNumber(keys, weight)),
    remark: `, with the centre at s = ${weight / 2}`,
  };
  return [
    { name: "Fricke sign", formula: signText(keys.fricke_eigenval) },
    ...isComposite(level) ? [{ name: "Atkin-Lehner signs", formula: signs }] : [],
    ...weight > 2 ? [root] : [],
    { name: "Analytic rank", formula: `${rank}`, remark: ` (${proofText(rank, proved)})` },
  ];
}

function twistFacts(cmDisc: number | null, twists: Invariants["quadraticTwists"]): Fact[] {
  return [
    { name: "CM discriminant", formula: `${cmDisc ?? ""}`, remark: cmDisc === null ? "none" : "" },
    ...twists.map(([D, label], i) => (
      { name: i > 0 ? "" : "Quadratic twists", formula: "", remark: `${label}, by ${D}` }
    )),
  ];
}

const rootText = (x: number): string => Math.abs(x) < 1e6 ? x.toFixed(6) : x.toExponential(9);

export function factsOf(
  { form, lFunction: { rank, rankProved, leadingTerms }, traceHash, cmDisc, quadraticTwists }:
    Invariants<Integer>,
  write: PolyWriter = (poly) => polyText(poly, "a"),
): Fact[] {
  const { dim, record } = form, roots = form.embeddings();
  return [
    ...spaceFacts(form, dim),
    ...fieldFacts(form, write),
    ...signAndRankFacts(form, record, rank, rankProved),
    ...leadingTerms.map((x, i) => ({
      name: i > 0 ? "" : "Leading term",
      formula: leadingText(x),
      remark: dim > 1 ? ` (a near ${rootText(roots[i])})` : "",
    })),
    { name: "Trace hash", formula: `${traceHash}` },
    ...twistFacts(cmDisc, quadraticTwists),
  ];
}

const NOT_COMPUTED: Fact = {
  name: "Not computed",
  formula: "",
  remark: "with a character: the rank, L-values, trace hash and twists",
};

const complexText = ({ re, im }: Complex): string =>
  im === 0 ? rootText(re) : `${rootText(re)} ${im < 0 ? "-" : "+"} ${rootText(Math.abs(im))}*I`;

/** Those of a form with a character. */
export function characterFacts(form: Newform<Integer>, cmDisc: number | null): Fact[] {
  const { level, dim } = form,
    listed = (name: string, formulas: string[]): Fact[] =>
      formulas.map((formula, i) => ({ name: i > 0 ? "" : name, formula }));
  const values = (dim > READABLE_DIM ? [] : unitGenerators(level))
    .map((g) => `chi(${g}) = ${elementText(form.characterValue(g))}`);
  const embeddings = (dim > 1 ? form.complexEmbeddings() : [])
    .map((a) => `a near ${complexText(a)}, with character ${level}.${a.conrey_index}`);
  return [
    ...spaceFacts(form, dim),
    ...fieldFacts(form, (poly) => polyText(poly, "a")),
    ...listed("Character values", values),
    ...listed("Embeddings", embeddings),
    ...twistFacts(cmDisc, []),
    NOT_COMPUTED,
  ];
}

/** Those of an orbit that is too large for coefficients. Its record has its twists, and any rank. */
export function orbitFacts(space: SpaceName, record: OrbitRecord<Integer>): Fact[] {
  const { dim, analytic_rank: rank, cm_disc = null, quadratic_twists = [] } = record;
  const first = spaceFacts(space, dim), twists = twistFacts(cm_disc, quadratic_twists);
  return space.character ? [...first, ...twists, NOT_COMPUTED] : [
    ...first,
    ...signAndRankFacts(space, record, rank!, record.analytic_rank_proved!),
    ...twists,
  ];
}

/** The facts under a heading, in two columns. */
export function pageText(
  form: Pick<Newform, "label" | "level" | "weight">,
  facts: readonly Fact[],
): string {
  const width = Math.max(...facts.map(({ name }) => name.length));
  const line = ({ name, formula, remark = "" }: Fact): string =>
    `  ${name.padEnd(width)}  ${formula}${remark}`;
  const heading = form.label ? `Newform orbit ${form.label}` : `Orbit of ${formName(form)}`;
  return [heading, ...facts.map(line)].join("\n");
}
