/** The file that makes a folder a store, and fixes the options of all its records. */
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError, MestreError } from "../../base/errors.ts";
import { MAX_DIM, MAX_TERMS } from "../../base/limits.ts";
import { type Kind, kindOf } from "../levels/ranges.ts";
import { isLevel, type SpaceKey } from "../levels/spaces.ts";
import { createFile, reading, replaceFile } from "./files.ts";

/**
 * The least format that allows each kind of level. A reader of an earlier one would misread such
 * levels, and refuses the format. docs/store.md describes them.
 */
export const STORE_FORMATS: Readonly<Record<Kind, number>> = { prime: 1, squarefree: 2, all: 3 };

/** An earlier reader would add levels with no curves to a store that has them. */
const CURVES_FORMAT = 4;

/** An earlier reader would take a higher weight or a character for a level of its own kind, and level 1 for damage. */
const WEIGHTS_FORMAT = 5;

const NEWEST_FORMAT = WEIGHTS_FORMAT;

/** The least format that allows a space, or a range of a kind that starts there. */
export const formatFor = (key: SpaceKey, kind?: Kind): number =>
  !isLevel(key) || key === 1 ? WEIGHTS_FORMAT : STORE_FORMATS[kind ?? kindOf(key)];

export interface Settings {
  readonly format: number;
  readonly max_dim: number;
  /** Null stands for the default of each level. */
  readonly terms: number | null;
  readonly decompose: boolean;
  /** It is left out unless it is true, so that other stores stay as earlier versions write them. */
  readonly curves?: true;
}

/** The format of a store with these options, until a level needs a higher one. */
export const leastFormat = ({ curves }: Pick<Settings, "curves">): number =>
  curves ? CURVES_FORMAT : STORE_FORMATS.prime;

const settingsPath = (dir: string): string => join(dir, "mestre-store.json");

const settingsText = (settings: Settings): string => `${JSON.stringify(settings)}\n`;

/** The flags that give these settings. */
export function settingsFlags({ max_dim, terms, decompose, curves }: Settings): string[] {
  return [
    ...["--max-dim", `${max_dim}`],
    ...terms === null ? [] : ["--terms", `${terms}`],
    ...decompose ? ["--decompose"] : [],
    ...curves ? ["--curves"] : [],
  ];
}

/** Refuses what a later version of mestre wrote. */
export function checkFormat(format: unknown, where: string): void {
  if (typeof format === "number" && format > NEWEST_FORMAT) {
    throw new InputError(
      `${where} has format ${format}, which is newer than this mestre reads (${NEWEST_FORMAT}). ` +
        "Upgrade mestre.",
    );
  }
}

/** Refuses to mix records made with different options. `remedy` ends the message. */
export function checkSameSettings(
  [name, settings]: readonly [string, Settings],
  [otherName, other]: readonly [string, Settings],
  remedy: string,
): void {
  const [flags, otherFlags] = [settings, other].map((s) => settingsFlags(s).join(" "));
  if (flags === otherFlags) return;
  throw new InputError(
    `The options conflict: ${name} has "${flags}", but ${otherName} has "${otherFlags}". ${remedy}`,
  );
}

function checkFolderName(dir: string): void {
  if (typeof dir !== "string" || dir === "") throw new InputError("Give the path of a folder.");
  if (existsSync(dir) && !statSync(dir).isDirectory()) {
    throw new InputError(`${dir} is a file. Give the path of a folder.`);
  }
}

/** Whether a sweep could have written these settings. */
export function isSettings(value?: Partial<Settings> | null): value is Settings {
  const { format, max_dim, terms, decompose, curves } = value ?? {};
  const upTo = (n: number | undefined, max: number): boolean =>
    Number.isInteger(n) && n! >= 1 && n! <= max;
  return upTo(format, NEWEST_FORMAT) && upTo(max_dim, MAX_DIM) &&
    typeof decompose === "boolean" && (curves === undefined || curves === true) &&
    (terms === null || upTo(terms, MAX_TERMS));
}

function parseSettings(text: string): Partial<Settings> {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

/** The settings of an existing store. */
export function readSettings(dir: string): Settings {
  checkFolderName(dir);
  const path = settingsPath(dir);
  const text = reading(path, () => readFileSync(path, "utf8"));
  if (text === undefined) {
    const cause = existsSync(dir) ? "has no mestre-store.json" : "does not exist";
    throw new InputError(`The folder ${dir} ${cause}. Give the --out folder of a sweep.`);
  }
  const settings = parseSettings(text);
  checkFormat(settings.format, path);
  if (!isSettings(settings)) {
    throw new MestreError(
      `${path} is damaged. Delete it and run the sweep again with the same options: ` +
        "the results are kept.",
    );
  }
  const { format, max_dim, terms, decompose, curves } = settings;
  return { format, max_dim, terms, decompose, ...curves && { curves } };
}

/** Makes `dir` a store with these settings, or checks that it is one. `name` says whose they are. */
export function claimStore(dir: string, settings: Settings, name = "this command"): void {
  checkFolderName(dir);
  createFile(settingsPath(dir), settingsText({ ...settings, format: leastFormat(settings) }));
  checkSameSettings(
    [`the folder ${dir}`, readSettings(dir)],
    [name, settings],
    "Use the folder's options, or another folder.",
  );
}

/**
 * Comes before a level that needs this format is written to a store. If writers race with two formats
 * the lower may win, so each results file asks again, and states its own format too.
 */
export function raiseFormat(dir: string, format: number): void {
  const settings = readSettings(dir);
  if (settings.format >= format) return;
  replaceFile(settingsPath(dir), settingsText({ ...settings, format }));
}
