/** Reads a store. It keeps an index in memory, and reads each record when it is asked for. */
import { Buffer } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";
import { messageOf, MestreError } from "../../base/errors.ts";
import type { Integer } from "../../base/record.ts";
import { weightsChosen } from "../levels/choice.ts";
import {
  bySpace,
  keyOf,
  keyText,
  nounOf,
  type SpaceKey,
  tagOf,
  weightsOf,
} from "../levels/spaces.ts";
import { reading } from "./files.ts";
import { stringifyExact } from "./json.ts";
import { memberAt, memberText } from "./member.ts";
import { type Plan, plannedSpaces, readPlans } from "./plans.ts";
import {
  classSummaries,
  type ClassSummary,
  type FormSummary,
  resultsFiles,
  summaryOf,
} from "./results_file.ts";
import { readSettings, type Settings } from "./settings.ts";
import { type AnyStored, parseRecord, type StoredRecord } from "./stored_record.ts";

/**
 * A level, and what went wrong there.
 *
 * @example
 * ```ts
 * import { type LevelFailure, sweep } from "@mestre/mestre/batch";
 * const out = await Deno.makeTempDir();
 * const failed: readonly LevelFailure[] = (await sweep("2..50", { out })).failed;
 * for (const { level, reason } of failed) console.log(level, reason);
 * await Deno.remove(out, { recursive: true });
 * ```
 */
export interface LevelFailure {
  /** The level. */
  readonly level: number;
  /** The weight, if it is above 2 or there is a character. */
  readonly weight?: number;
  /** With a character, the label of the space, such as 13.2.e. */
  readonly space?: string;
  /** What went wrong. */
  readonly reason: string;
}

interface Place {
  readonly path: string;
  readonly offset: number;
  readonly length: number;
  readonly forms: readonly FormSummary[];
  readonly classes?: readonly ClassSummary[];
  /** Another copy of the space, as overlapping sweeps leave. */
  readonly next?: Place;
}

function readPlace({ path, offset, length }: Place): string {
  const bytes = Buffer.alloc(length);
  reading(path, () => {
    const file = openSync(path, "r");
    try {
      readSync(file, bytes, 0, length, offset);
    } finally {
      closeSync(file);
    }
  });
  const member = memberAt(bytes, 0);
  if (!member) throw new MestreError("the file changed while it was being read");
  return memberText(member);
}

export class Store {
  readonly settings: Settings;
  /** The spaces that have a record, in order. */
  readonly spaces: readonly SpaceKey[];
  readonly plans: readonly Plan[];
  /** The spaces that failed, and have not succeeded since. */
  readonly failed: readonly LevelFailure[];
  /** A sentence on each damaged file. Its sound records are still read. */
  readonly damage: readonly string[];
  readonly #places = new Map<SpaceKey, Place>();
  #missing?: readonly SpaceKey[];

  /** Checks every checksum of the store in `dir`. */
  constructor(dir: string) {
    this.settings = readSettings(dir);
    const { plans, damaged } = readPlans(dir);
    const damage = damaged.map((path) => `${path} is damaged: its checksum does not match.`);
    const failures = new Map<SpaceKey, string>();
    for (const { path, entries, damage: cause } of resultsFiles(dir, this.settings)) {
      if (cause) damage.push(`${path} is damaged: ${cause}.`);
      for (const { tag, offset, bytes: { length } } of entries) {
        const { forms, classes, error } = tag, key = keyOf(tag);
        const next = this.#places.get(key);
        if (forms) this.#places.set(key, { path, offset, length, forms, classes, next });
        else failures.set(key, error!);
      }
    }
    this.damage = damage;
    this.spaces = [...this.#places.keys()].sort(bySpace);
    this.plans = plans;
    this.failed = [...failures]
      .filter(([key]) => !this.has(key))
      .sort(([a], [b]) => bySpace(a, b))
      .map(([key, reason]) => ({ ...tagOf(key), reason }));
  }

  /** The spaces that a sweep was asked for and that have no record, the failed ones included. */
  get missing(): readonly SpaceKey[] {
    return this.#missing ??= plannedSpaces(this.plans)
      .filter((key) => !this.has(key));
  }

  /** The weights that it holds or was asked for, increasing. */
  get weights(): number[] {
    const planned = weightsChosen({ ranges: this.plans.flatMap(({ ranges }) => ranges) });
    return [...new Set([...weightsOf(this.spaces), ...planned])].sort((a, b) => a - b);
  }

  has(key: SpaceKey): boolean {
    return this.#places.has(key);
  }

  /** The file that holds a stored space. */
  path(key: SpaceKey): string {
    return this.#places.get(key)!.path;
  }

  /** The forms of a stored space, from the index alone. */
  forms(key: SpaceKey): readonly FormSummary[] {
    return this.#places.get(key)!.forms;
  }

  /** The same for its isogeny classes, if the store has curves. */
  classes(key: SpaceKey): readonly ClassSummary[] {
    return this.#places.get(key)!.classes ?? [];
  }

  /** The record of a stored space. All its copies must agree. */
  record(key: SpaceKey): AnyStored {
    const first = this.#places.get(key)!;
    try {
      const text = readPlace(first);
      for (let copy = first.next; copy; copy = copy.next) {
        if (readPlace(copy) !== text) throw new MestreError(`its copy in ${copy.path} differs`);
      }
      const record = parseRecord(text, key, this.settings);
      if (stringifyExact(summaryOf(record)) !== stringifyExact(first.forms)) {
        throw new MestreError("its forms are not those that its tag lists");
      }
      if (JSON.stringify(classSummaries(record)) !== JSON.stringify(first.classes)) {
        throw new MestreError("its classes are not those that its tag lists");
      }
      return record;
    } catch (error) {
      throw new MestreError(
        `The record of ${nounOf([key])} ${keyText(key)} in ${first.path} cannot be used: ${
          messageOf(error)
        }.`,
        { cause: error },
      );
    }
  }
}

/** What to do about the sentences of `Store.damage`. */
export const DAMAGE_REMEDY = "Run the sweep again: it keeps what is sound, and computes the rest.";

/** The store in `dir`, if none of its files is damaged. */
export function soundStore(dir: string): Store {
  const store = new Store(dir);
  if (store.damage.length > 0) throw new MestreError(`${store.damage[0]} ${DAMAGE_REMEDY}`);
  return store;
}

/** The records of a sweep's folder, with the type of a coefficient. Above weight 2 it is `Integer`, since it may be a bigint. */
export function readRecords<Coefficient extends Integer = number>(
  dir: string,
): Iterable<StoredRecord<Coefficient>>;
/**
 * The records of a sweep's folder, by level, weight and character, read one at a time. Integers past
 * 2⁵³ − 1 are bigints, so call `readRecords<Integer>` on a folder with a weight above 2. It throws if
 * a file is damaged. {@linkcode census} says what is missing. A record with a character has no signs,
 * which the type `WithCharacter` expresses.
 *
 * @example
 * ```ts
 * import { readRecords, sweep } from "@mestre/mestre/batch";
 * const out = await Deno.makeTempDir();
 * await sweep("2..50", { out });
 * for (const { level, newforms } of readRecords(out)) console.log(level, newforms.length);
 * await Deno.remove(out, { recursive: true });
 * ```
 */
export function readRecords(dir: string): Iterable<StoredRecord>;
export function readRecords(dir: string): Iterable<AnyStored> {
  const store = soundStore(dir);
  return {
    *[Symbol.iterator]() {
      for (const key of store.spaces) yield store.record(key);
    },
  };
}
