/** The record of a level in a store, and the check of its shape. */
import { unitGenerators } from "../../algebra/dirichlet.ts";
import type { ClassRecord, CurveRecord } from "../../base/curve_record.ts";
import { MestreError } from "../../base/errors.ts";
import { quoted } from "../../base/plain_text.ts";
import type { Integer, LevelRecord, NewformRecord, SpaceRecord } from "../../base/record.ts";
import { defaultTerms, hasCompositeKeys, weightKeys } from "../../graph/level.ts";
import type {
  Certificate,
  OrbitProof,
  ProvedFactor,
  Reduction,
  SpaceDecomposition,
} from "../../sieve/types.ts";
import { isLevel, labelOf, spaceAt, type SpaceKey } from "../levels/spaces.ts";
import { parseExact } from "./json.ts";
import type { Settings } from "./settings.ts";

/**
 * What a sweep stores for a level, a weight and a character: the record of `newforms --json`, and perhaps its decomposition
 * and its curves.
 *
 * @example
 * ```ts
 * import { readRecords, type StoredRecord, sweep } from "@mestre/mestre/batch";
 * const out = await Deno.makeTempDir();
 * await sweep([389], { out, decompose: true });
 * const [record]: StoredRecord[] = [...readRecords(out)];
 * console.log(record.spaces.map((space) => space.orbit_dims));
 * await Deno.remove(out, { recursive: true });
 * ```
 */
export interface StoredRecord<Coefficient extends Integer = number>
  extends LevelRecord<Coefficient> {
  /** A space for each pattern of signs. With `decompose` each has `orbit_dims` and a `certificate`. */
  readonly spaces: readonly (SpaceRecord & Partial<SpaceDecomposition>)[];
  /** With `curves`, the isogeny classes of this conductor. */
  readonly classes?: readonly ClassRecord[];
}

/** A record of any weight. */
export type AnyStored = StoredRecord<Integer>;

type Test = (value: unknown) => boolean;

const small: Test = Number.isSafeInteger;
const integer: Test = (value) => small(value) || typeof value === "bigint";
const sign: Test = (value) => value === 1 || value === -1;
const nullable: Test = (value) => value === null || integer(value);
const list = (test: Test): Test => (value) => Array.isArray(value) && value.every(test);
const absent: Test = (value) => value === undefined;
const optional = (test: Test): Test => (value) => absent(value) || test(value);
const primeAndSign: Test = (value) =>
  Array.isArray(value) && value.length === 2 && small(value[0]) && sign(value[1]);
const flag: Test = (value) => typeof value === "boolean";
const matching = (pattern: RegExp): Test => (value) =>
  typeof value === "string" && pattern.test(value);
const formLabel = (space: string): Test => matching(RegExp(`^${space}\\.[a-z]+$`));
const characterValues = (level: number): Test => (value) =>
  list((pair) =>
    Array.isArray(pair) && pair.length === 2 && small(pair[0]) && list(integer)(pair[1])
  )(value) &&
  String((value as unknown[][]).map(([g]) => g)) === String(unitGenerators(level));

const FORM: Readonly<Partial<Record<keyof NewformRecord, Test>>> = {
  dim: small,
  field_poly: list(integer),
  field_disc: nullable,
  hecke_ring_index: nullable,
  hecke_ring_numerators: list(list(integer)),
  hecke_ring_denominators: list(integer),
  maxp: small,
};

/**
 * The first key that fails its test. A key that has no test is an error, so that nothing rides along
 * with a record as if it had been computed and checked.
 */
function wrongKey(tests: Readonly<Record<string, Test>>, value: object): string | undefined {
  const unknown = Object.keys(value).find((key) => !Object.hasOwn(tests, key));
  if (unknown !== undefined) {
    throw new MestreError(`it holds the key ${quoted(unknown)} where no sweep writes one`);
  }
  return Object.keys(tests).find((key) => !tests[key]((value as Record<string, unknown>)[key]));
}

const exactly = (tests: Readonly<Record<string, Test>>): Test => (value) =>
  typeof value === "object" && value !== null && wrongKey(tests, value) === undefined;

const SPLITTING: Readonly<Record<"split_by" | "orbit_polys", Test>> = {
  split_by: optional(list(list(small))),
  orbit_polys: optional(list(list(integer))),
};

const FACTOR: Readonly<Record<keyof ProvedFactor, Test>> = {
  poly: list(integer),
  multiplicity: small,
  ...SPLITTING,
};

const REDUCTION: Readonly<Record<keyof Reduction, Test>> = {
  nu: small,
  degrees: list(small),
  weil_sums: list(list(small)),
};

const ORBIT_PROOF: Readonly<Record<keyof OrbitProof, Test>> = {
  dim: small,
  cuts: list(matching(/^\P{Cc}+$/u)),
  field_degree: small,
  poly: optional(list(integer)),
  blocks: list(exactly({ nu: small, eigenvalues: small, degrees: list(small) })),
  inner_twists: optional(list(integer)),
  traces: optional(
    exactly({ modulus: integer, tests: list(exactly({ bound: integer, values: list(integer) })) }),
  ),
};

/** A sweep never sets the cap η. */
const CERTIFICATE: Readonly<Record<Exclude<keyof Certificate, "eta">, Test>> = {
  proved: list(exactly(FACTOR)),
  primes: list(exactly(REDUCTION)),
  ell: optional(small),
  orbits: optional(list(exactly(ORBIT_PROOF))),
  ...SPLITTING,
};

const CURVE: Readonly<Record<keyof CurveRecord, Test>> = {
  label: matching(/^\d+\.[a-z]+\d+$/),
  ainvs: (value) => list(integer)(value) && (value as unknown[]).length === 5,
  discriminant: integer,
  torsion_structure: list(small),
  tamagawa_product: small,
};

const CLASS: Readonly<Record<keyof ClassRecord, Test>> = {
  label: matching(/^\d+\.[a-z]+$/),
  newform: formLabel("\\d+\\.2\\.a"),
  analytic_rank: small,
  analytic_rank_proved: flag,
  curves: list(exactly(CURVE)),
  isogeny_matrix: list(list(small)),
};

/**
 * Reads a record, and throws unless it has the shape and the options that the store promises.
 * Exports rely on this: nothing but integers, flags and plain labels can reach a script.
 */
export function parseRecord(text: string, key: SpaceKey, settings: Settings): AnyStored {
  const { level, weight, character } = spaceAt(key);
  if (character === undefined) throw new MestreError("its level has no such character");
  const named = weightKeys(level, weight, character), isSigned = character === 1;
  const coefficient = isLevel(key) ? small : integer;
  const record = parseExact(text) as object | null;
  const prime = isSigned && !hasCompositeKeys(level, weight);
  const signs = {
    fricke_eigenval: isSigned ? sign : absent,
    atkin_lehner_eigenvals: isSigned && !prime ? list(primeAndSign) : absent,
  };
  const formTests: Readonly<Record<string, Test>> = {
    label: formLabel(labelOf(key).replace(/^\d+/, "\\d+").replaceAll(".", "\\.")),
    ...FORM,
    ap: list(list(coefficient)),
    traces: list(coefficient),
    ...signs,
    hecke_ring_index_proved: prime ? absent : flag,
    hecke_ring_character_values: isSigned ? absent : characterValues(level),
  };
  const space = exactly({
    ...signs,
    dim: small,
    remaining_dim: small,
    orbit_dims: settings.decompose ? list(small) : absent,
    certificate: settings.decompose ? exactly(CERTIFICATE) : absent,
  });
  const tests: Readonly<Record<keyof StoredRecord, Test>> = {
    format: (value) => value === 1,
    level: (value) => value === level,
    space: (value) => value === named.space,
    weight: (value) => value === named.weight,
    char_order: (value) => value === named.char_order,
    conrey_index: (value) => value === named.conrey_index,
    dim: small,
    max_dim: (value) => value === settings.max_dim,
    terms: (value) => value === (settings.terms ?? defaultTerms(level, weight, character)),
    spaces: list(space),
    newforms: list(exactly(formTests)),
    classes: settings.curves ? list(exactly(CLASS)) : absent,
  };
  const wrong = wrongKey(tests, record ?? {});
  if (wrong) throw new MestreError(`its "${wrong}" is not what the store expects`);
  return record as AnyStored;
}
