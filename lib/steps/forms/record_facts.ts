/** What a form's record states, apart from the caller's own keys and from how its integers are stored. */
import { asInteger, type NewformRecord } from "../../base/record.ts";
import { CHARACTER_VOLUME } from "../../graph/reach.ts";
import { indexOfLetter } from "../common/characters.ts";
import type { AnyRecord } from "./types.ts";

/**
 * The keys of a record. A "wide" one holds integers of any size, and is read through `BigInt`, which
 * takes a string too. A "narrow" one is used in arithmetic as it stands.
 */
const KEYS: Readonly<Record<keyof NewformRecord, "wide" | "narrow" | "other">> = {
  label: "other",
  dim: "narrow",
  fricke_eigenval: "narrow",
  atkin_lehner_eigenvals: "narrow",
  field_poly: "wide",
  field_disc: "wide",
  hecke_ring_index: "wide",
  hecke_ring_index_proved: "other",
  hecke_ring_numerators: "wide",
  hecke_ring_denominators: "wide",
  hecke_ring_character_values: "narrow",
  maxp: "narrow",
  ap: "narrow",
  traces: "narrow",
};

const isFact = (key: string): key is keyof NewformRecord => Object.hasOwn(KEYS, key);

/** Nested lists with each integer as a record has it. What is so already is not copied. */
function readIntegers(value: unknown): unknown {
  if (typeof value === "bigint" || (typeof value === "string" && /^\s*[+-]?\d+\s*$/.test(value))) {
    return asInteger(BigInt(value));
  }
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) return value;
  const read = Array.from(value as ArrayLike<unknown>, readIntegers);
  return Array.isArray(value) && read.every((item, i) => item === value[i]) ? value : read;
}

function entriesOf(record: AnyRecord): [keyof NewformRecord, unknown][] {
  return Object.keys(KEYS).filter(isFact).filter((key) => key in Object(record))
    .map((key) => [key, record[key]]);
}

/** The record with no key of the caller's, and with its wide integers in one spelling. */
export function recordFacts<R extends AnyRecord>(record: R): R {
  const entries = entriesOf(record)
    .map(([key, value]) => [key, KEYS[key] === "wide" ? readIntegers(value) : value]);
  return Object.fromEntries(entries);
}

/** The weight in a record's label. Nothing else in it says which it has. */
export function labelWeight(record: AnyRecord): number | undefined {
  const [, weight] = /^\d+\.(\d+)\.[a-z]+\./.exec(String(record?.label)) ?? [];
  return weight === undefined ? undefined : Number(weight);
}

/**
 * The least Conrey index of the character in a record's label, or NaN if the level has no such letter. A
 * record with a character always has its label, since only the single stages make one without.
 */
export function labelCharacter(level: number, record: AnyRecord): number {
  const [, letter = "a"] = /^\d+\.\d+\.([a-z]+)\./.exec(String(record?.label)) ?? [];
  return letter === "a" ? 1 : level <= CHARACTER_VOLUME && indexOfLetter(level, letter) || NaN;
}

/** The keys that the caller has added to a record. */
export function ownKeys(record: AnyRecord): object {
  return Object.fromEntries(Object.entries(record ?? {}).filter(([key]) => !isFact(key)));
}

/**
 * The record itself, or a copy if its narrow integers must be read from strings. The wide ones stay as
 * they were stored, so a record that `JSON.stringify` could write is one that it still can.
 */
export function withNumbers<R extends AnyRecord>(record: R): R {
  const changes = entriesOf(record).filter(([key]) => KEYS[key] === "narrow")
    .map(([key, value]) => [key, readIntegers(value)] as const)
    .filter(([key, value]) => value !== record[key]);
  return changes.length > 0 ? { ...record, ...Object.fromEntries(changes) } : record;
}
