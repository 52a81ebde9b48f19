/** A form to compute with, made from its record. */
import { characterOf } from "../../algebra/dirichlet.ts";
import { content, gcd } from "../../algebra/integer/bigint.ts";
import { exactDot } from "../../algebra/integer/exact.ts";
import { type RationalMatrix, trace, vecMat } from "../../algebra/integer/matrix.ts";
import { gcdOf, primeDivisors, primesUpTo } from "../../algebra/primes.ts";
import { InputError } from "../../base/errors.ts";
import { MAX_LEVEL, MAX_TERMS } from "../../base/limits.ts";
import { once } from "../../base/once.ts";
import { asInteger, type Integer, type NewformRecord } from "../../base/record.ts";
import type { RecordedCurve } from "../../curves/recorded.ts";
import type { Search } from "../../lift/types.ts";
import { spaceName, spaceText } from "../../names/labels.ts";
import type { Handle } from "../../qexp/handle.ts";
import { hasCharacter, hasCharacterValues } from "../../qexp/record_character.ts";
import { arithmeticIn, basisOf, ringOf, rootOf } from "../../qexp/record_ring.ts";
import { extendToAll, rootMultiples, tableOf } from "../../qexp/recursions.ts";
import type { Unlabelled } from "../../qexp/types.ts";
import { checkInteger } from "../common/checks.ts";
import { type ResultKind, seal } from "../common/seal.ts";
import { withKind, withSummary } from "../common/summary.ts";
import { isReached, wrongParity } from "../common/weights.ts";
import { embeddingMethods } from "./embeddings.ts";
import { elementText, fieldText, formSummary } from "./form_text.ts";
import { labelCharacter, labelWeight, recordFacts } from "./record_facts.ts";
import type { AnyForm, AnyRecord, HeckeField, Newform } from "./types.ts";

function isList(value: unknown, length: number, test: (item: never) => boolean): boolean {
  return Array.isArray(value) && value.length === length && value.every(test as () => boolean);
}

const isInteger = (x: unknown): boolean => typeof x === "bigint" || Number.isSafeInteger(x);

/** Whether the level, terms, weight and character are within the limits, and a record has a field, a ring and the a_ℓ. */
export function hasParts(level: number, terms: number, record: AnyRecord, weight: number): boolean {
  const within = (x: number, max: number): boolean => Number.isInteger(x) && x >= 1 && x <= max;
  if (!within(level, MAX_LEVEL) || !within(terms, MAX_TERMS)) return false;
  const character = labelCharacter(level, record);
  if (!isReached(level, weight, character)) return false;
  const facts = recordFacts(record), { dim, field_poly, ap } = facts;
  const count = primesUpTo(terms).length;
  const vector = (row: unknown): boolean => isList(row, dim, isInteger);
  return dim >= 1 && isList(field_poly, dim + 1, isInteger) && Number(field_poly[dim]) === 1 &&
    isList(facts.hecke_ring_numerators, dim, vector) && vector(facts.hecke_ring_denominators) &&
    isList(ap?.slice?.(0, count), count, (row) => isList(row, dim, () => true)) &&
    (character === 1 || hasCharacterValues(level, facts));
}

/** Whether a record has just the signs of its level, or in their place the values of its label's character. */
function hasSignsOrCharacter(level: number, record: AnyRecord, weight: number): boolean {
  const { fricke_eigenval, atkin_lehner_eigenvals: signs, hecke_ring_character_values } = record;
  const character = labelCharacter(level, record);
  if (character > 1) {
    return (fricke_eigenval ?? signs ?? null) === null &&
      hasCharacter(recordFacts(record), characterOf(level, character));
  }
  const pairs = signs ?? (weight === 2 && [[level]]),
    primes = Array.isArray(pairs) && pairs.map((pair) => pair?.[0]);
  return String(primes) === String(primeDivisors(level)) && Math.abs(fricke_eigenval) === 1 &&
    !hecke_ring_character_values;
}

/** Whether a record is laid out as that of a form of this level and weight, to just this many terms. */
export function fitsLevel(
  level: number,
  terms: number,
  record: AnyRecord,
  weight = labelWeight(record) ?? 2,
): boolean {
  if (!hasParts(level, terms, record, weight)) return false;
  const { label, ap } = record;
  return (label === "" || String(label).startsWith(`${level}.`)) &&
    (labelWeight(record) ?? weight) === weight &&
    hasSignsOrCharacter(level, record, weight) &&
    ap.length === primesUpTo(terms).length && ap.every((row) => row.every(isInteger));
}

/** The form of a record that fits the level. Later changes to the record do not reach its methods. */
export function formOf<C extends Integer>(
  level: number,
  terms: number,
  given: NewformRecord<C>,
  weight = labelWeight(given) ?? 2,
): Newform<C> {
  const { label, dim, fricke_eigenval: fricke } = given;
  const record = structuredClone({ ...recordFacts(given), ap: [], traces: [] });
  const ap = new Array<Integer>(given.ap.length * dim);
  given.ap.forEach((row, k) =>
    row.forEach((c, i) => ap[k * dim + i] = typeof c === "bigint" ? asInteger(c) : Number(c))
  );
  const conrey = labelCharacter(level, given),
    character = conrey > 1 ? characterOf(level, conrey) : undefined;
  const ring = once(() => ringOf(record)), table = once(() => tableOf(ring()));
  const root = once(() => character && rootOf(record, character));
  const traces = once(() => ring().map((m) => asInteger(trace(m))));
  const at = once(() => {
    const places = new Map(primesUpTo(terms).map((ell, k) => [ell, k]));
    const atPlace = (k: number): Integer[] => ap.slice(k * dim, (k + 1) * dim);
    return extendToAll(
      arithmeticIn({ level, weight, character: conrey, record }),
      table(),
      (ell) => atPlace(places.get(ell)!),
      root(),
    );
  });
  const coefficient = (n: number): C[] => {
    if (Number.isInteger(n) && n >= 1 && n <= terms) return at()(n).slice() as C[];
    throw new InputError(
      `n must be a whole number from 1 to ${terms}, not ${
        String(n)
      }. For more, ask for more terms.`,
    );
  };
  const element = (coordinates: readonly Integer[]): ReturnType<Newform["polynomial"]> => {
    const { rows, denominator } = basisOf(record), scaled = vecMat(coordinates.map(BigInt), rows);
    const common = gcd(content(scaled), denominator);
    const value = { numerator: scaled.map((c) => c / common), denominator: denominator / common };
    return withSummary(withKind("element", value), elementText);
  };
  const characterAt = (n: number): readonly Integer[] => {
    checkInteger(
      "The argument of a character",
      n,
      -Number.MAX_SAFE_INTEGER,
      Number.MAX_SAFE_INTEGER,
    );
    if (gcdOf(Math.abs(n), level) > 1) return new Array<number>(dim).fill(0);
    return character
      ? rootMultiples(table(), root()!, character.exponent(n % level) + 1).at(-1)!
      : coefficient(1);
  };
  return withSummary<Newform<C>>({
    kind: "newform",
    level,
    weight,
    label,
    dim,
    ...(character ? { character: conrey } : { fricke }) as Pick<Newform, "fricke" | "character">,
    terms,
    record: given,
    coefficient,
    field(): HeckeField {
      // A discriminant that JSON.parse has rounded is as good as unknown.
      const discriminant = isInteger(record.field_disc) ? BigInt(record.field_disc!) : null;
      const field = { polynomial: record.field_poly.map(BigInt), discriminant };
      return withSummary(withKind("field", field), fieldText);
    },
    polynomial: (n) => element(coefficient(n)),
    characterValue: (n) => element(characterAt(n)),
    trace: (n) => exactDot(coefficient(n), traces()) as C,
    ...embeddingMethods(record, character, coefficient),
  }, (form) => formSummary({ ...form, record }));
}

export const NEWFORM: ResultKind<AnyForm> = {
  kind: "newform",
  maker: "newforms or qExpansion",
  facts: ["level", "label", "dim", "fricke", "terms", "record"],
  extras: ["search", "place", "labelTraces"],
  usual: { weight: 2, character: 1 },
  essence: (form) => ({ ...form, record: recordFacts(form.record) }),
};

/** A form's handle, and the basis of its order in powers of the root of the form's field. */
export interface Carried {
  readonly handle: Handle;
  readonly basis: RationalMatrix;
  /** If it is rational, and was found with all the others of its level. */
  readonly curve?: RecordedCurve;
}

/** By a form's record, which a shallow copy shares, and only while the record has the same `stamp`. */
const handles = new WeakMap<AnyRecord, Carried & { readonly stamp?: string }>();

export function carry(
  record: AnyRecord,
  stamp: string | undefined,
  { handle, basis, curve }: Carried,
): void {
  handles.set(record, { handle, basis, curve, stamp });
}

export function carriedBy(record: AnyRecord, stamp: string | undefined): Carried | undefined {
  return handles.get(record)?.stamp === stamp ? handles.get(record) : undefined;
}

/** A form that a search has found, at this place among the orbits of its space. */
export function foundForm<C extends Integer>(
  terms: number,
  { record, labelTraces }: Unlabelled<C>,
  search: Search,
  place: number,
  handle?: Carried,
): Newform<C> {
  const form = seal(
    NEWFORM,
    Object.assign(formOf(search.level, terms, record, search.weight ?? 2), {
      search,
      place,
      labelTraces,
    }),
  );
  if (handle) carry(record, form.seal, handle);
  return form;
}

/** A list that holds the facts of its search itself, since it may have no form, or lose some. */
export type FoundList = readonly AnyForm[] & { readonly search?: Search; readonly terms?: number };

/** Its members are hidden, so it still equals a plain list. */
export function foundList(forms: AnyForm[], search: Search, terms: number): FoundList {
  const space = spaceName(search);
  const text = wrongParity(space) ??
    `No newform of dimension at most ${search.maxDim} ${space.character ? "in the" : "at"} ${
      spaceText(space)
    }`;
  return Object.defineProperties(forms, {
    search: { value: search },
    terms: { value: terms },
    ...forms.length === 0 &&
      { [Symbol.for("nodejs.util.inspect.custom")]: { value: (): string => text } },
  });
}
