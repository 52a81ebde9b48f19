/** A results file: a member with the settings, one for each space, and one that marks the end. */
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { MAX_DIM, MAX_LEVEL, MAX_WEIGHT } from "../../base/limits.ts";
import type { Integer } from "../../base/record.ts";
import { CHARACTER_VOLUME } from "../../graph/reach.ts";
import { keyOf, labelOf, type SpaceKey, type SpaceTag, tagOf } from "../levels/spaces.ts";
import { listFiles, reading, replaceFile, uniqueName } from "./files.ts";
import { jsonLine } from "./json.ts";
import { encodeMember, type Member, memberAt, soundMembers } from "./member.ts";
import {
  checkFormat,
  checkSameSettings,
  formatFor,
  isSettings,
  leastFormat,
  raiseFormat,
  type Settings,
  STORE_FORMATS,
} from "./settings.ts";
import type { AnyStored } from "./stored_record.ts";

/** The dimension and the field discriminant of a form: all that a census needs. */
export type FormSummary = readonly [number, Integer | null];

/** The analytic rank of an isogeny class, and the number of its curves. */
export type ClassSummary = readonly [number, number];

/** A space with its record, which `forms` and `classes` sum up, or with the reason why it has none. */
export interface Entry extends Member {
  readonly tag: SpaceTag & {
    readonly forms?: readonly FormSummary[];
    readonly classes?: readonly ClassSummary[];
    readonly error?: string;
  };
}

export interface ResultsFile {
  readonly path: string;
  /** The entries whose checksums are right. */
  readonly entries: readonly Entry[];
  /** What is wrong with the file, if anything. */
  readonly damage?: string;
}

export const resultsFolder = (dir: string): string => join(dir, "results");

export const summaryOf = (record: AnyStored): FormSummary[] =>
  record.newforms.map((form) => [form.dim, form.field_disc]);

export const classSummaries = ({ classes }: AnyStored): ClassSummary[] | undefined =>
  classes?.map(({ analytic_rank, curves }) => [analytic_rank, curves.length]);

export function encodeRecord(record: AnyStored): Buffer {
  const tag = {
    ...tagOf(keyOf(record)),
    forms: summaryOf(record),
    classes: classSummaries(record),
  };
  return encodeMember(tag, jsonLine(record));
}

export const encodeFailure = (key: SpaceKey, error: string): Buffer =>
  encodeMember({ ...tagOf(key), error });

const isSummary = (form: unknown): boolean =>
  Array.isArray(form) && Number.isInteger(form[0]) && form[0] >= 1 && form[0] <= MAX_DIM &&
  (form[1] === null || typeof form[1] === "bigint" || Number.isSafeInteger(form[1]));

const isClassSummary = (summary: unknown): boolean =>
  Array.isArray(summary) && summary.length === 2 && summary.every(Number.isSafeInteger);

const isWithin = (n: number | undefined, least: number, most: number): boolean =>
  Number.isInteger(n) && n! >= least && n! <= most;

/** Whether `tagOf` could have given this. */
function isSpace(tag: Partial<SpaceTag>): boolean {
  const { level, weight, space } = tag;
  if (space === undefined) {
    return isWithin(level, 1, MAX_LEVEL) &&
      (weight === undefined || (isWithin(weight, 4, MAX_WEIGHT) && weight % 2 === 0));
  }
  return isWithin(level, 3, CHARACTER_VOLUME) && isWithin(weight, 2, MAX_WEIGHT) &&
    typeof space === "string" && /\.[b-z][a-z]{0,3}$/.test(space) &&
    labelOf(keyOf(tag as SpaceTag)) === space;
}

function isEntry(member: Member): member is Entry {
  const tag = (member.tag ?? {}) as Partial<Entry["tag"]>, { forms, classes = [], error } = tag;
  return isSpace(tag) &&
    Array.isArray(classes) && classes.every(isClassSummary) &&
    (forms === undefined
      ? typeof error === "string"
      : Array.isArray(forms) && forms.every(isSummary));
}

function parseFile(path: string, file: Buffer, settings: Settings): ResultsFile {
  const members = soundMembers(file);
  const head = members[0]?.tag as Partial<Settings> | null | undefined;
  const tail = members.at(-1)?.tag as { end?: number } | undefined;
  checkFormat(head?.format, path);
  if (isSettings(head)) {
    checkSameSettings(
      [path, head],
      ["its folder's mestre-store.json", settings],
      "Move that file to a folder of its own options, or delete a wrong mestre-store.json.",
    );
  }
  const entries = members.filter(isEntry);
  if (tail?.end === undefined) return { path, entries, damage: "its end is cut off or changed" };
  const sound = isSettings(head) && tail.end === entries.length &&
    members.reduce((sum, { bytes }) => sum + bytes.length, 0) === file.length;
  return sound ? { path, entries } : { path, entries, damage: "a checksum does not match" };
}

/** Reads the files of a store, one at a time. */
export function* resultsFiles(dir: string, settings: Settings): Generator<ResultsFile> {
  for (const path of listFiles(resultsFolder(dir), ".jsonl.gz")) {
    const file = reading(path, () => readFileSync(path));
    if (file) yield parseFile(path, file, settings);
  }
}

/** A file is rewritten at each save until it is this large. That bounds both traffic and files. */
const FULL_BYTES = 1 << 20;

/** Adds entries to a store, in files that no other writer touches. */
export class ResultsWriter {
  #format = STORE_FORMATS.prime;
  #name = uniqueName();
  #entries: Uint8Array[] = [];
  #bytes = 0;
  #saved = 0;

  constructor(private readonly dir: string, private readonly settings: Settings) {}

  /** Takes an encoded entry. It is on disk after the next `save`. */
  add(entry: Buffer): void {
    const member = memberAt(entry, 0);
    const format = member && isEntry(member) ? formatFor(keyOf(member.tag)) : 0;
    if (format > this.#format) {
      raiseFormat(this.dir, format);
      this.#format = format;
    }
    // A copy, since a view would keep the whole of a larger buffer alive.
    this.#entries.push(new Uint8Array(entry));
    this.#bytes += entry.length;
    if (this.#bytes < FULL_BYTES) return;
    this.save();
    this.#format = STORE_FORMATS.prime;
    this.#name = uniqueName();
    this.#entries = [];
    this.#bytes = this.#saved = 0;
  }

  /** Entries keep their offsets from one save to the next, so a reader's index stays right. */
  save(): void {
    const end = this.#entries.length;
    if (end === this.#saved) return;
    // A file has its own format, as it may be copied to another folder. All take the same room.
    const head = encodeMember({
      ...this.settings,
      format: Math.max(this.#format, leastFormat(this.settings)),
    });
    const file = Buffer.concat([head, ...this.#entries, encodeMember({ end })]);
    replaceFile(join(resultsFolder(this.dir), `${this.#name}.jsonl.gz`), file);
    this.#saved = end;
  }
}
