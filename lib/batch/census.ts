/** The table of section 9 of the paper, from a store. */
import { MAX_LEVEL } from "../base/limits.ts";
import { counted, table } from "../base/plain_text.ts";
import type { Integer } from "../base/record.ts";
import { characterKeys } from "../graph/level.ts";
import { isProved } from "../invariants/rank.ts";
import { withSummary } from "../steps/common/summary.ts";
import {
  hasCharacter,
  labelOf,
  levelOf,
  spaceAt,
  type SpaceKey,
  spacesText,
  spaceTitle,
} from "./levels/spaces.ts";
import { type LevelFailure, Store } from "./store/store.ts";

/**
 * The forms of one weight, one order of character, one dimension and one field discriminant.
 *
 * @example
 * ```ts
 * import { census, type CensusRow, sweep } from "@mestre/mestre/batch";
 * const out = await Deno.makeTempDir();
 * await sweep("2..100", { out });
 * const rational: CensusRow = census(out).counts[0];
 * console.log(rational.count, rational.levels);
 * await Deno.remove(out, { recursive: true });
 * ```
 */
export interface CensusRow {
  /** The weight, if the folder has any above 2 or any character. */
  readonly weight?: number;
  /** The order of the character, if the folder has any but the trivial one. */
  readonly char_order?: number;
  /** The dimension. */
  readonly dim: number;
  /** The discriminant of the Hecke field, or null for the forms where it is not proved. */
  readonly field_disc: Integer | null;
  /** The number of Galois orbits. */
  readonly count: number;
  /** That number in each of the census's `ranges`. */
  readonly range_counts: readonly number[];
  /** The level of each orbit, in increasing order, with repeats. */
  readonly levels: readonly number[];
  /** With `char_order`: the label of each orbit's space, in the same order. */
  readonly spaces?: readonly string[];
}

/**
 * What a folder holds and what it lacks: the object that `census --json` prints.
 *
 * @example
 * ```ts
 * import { type Census, census, sweep } from "@mestre/mestre/batch";
 * const out = await Deno.makeTempDir();
 * await sweep("2..100", { out, shard: { index: 1, count: 2 } });
 * const { stored, missing }: Census = census(out);
 * await Deno.remove(out, { recursive: true });
 * ```
 */
export interface Census {
  /** The version of these keys. */
  readonly format: 1;
  /** The largest dimension that the sweep looked for. */
  readonly max_dim: number;
  /** If the folder has a weight above 2 or a character: all the weights that it holds or was asked for, increasing. */
  readonly weights?: readonly number[];
  /** The number of records, each of a level, a weight and a character. */
  readonly stored: number;
  /** The paper's ranges of levels, and one above them, as far as the records go. */
  readonly ranges: readonly (readonly [number, number])[];
  /** The rows, by weight, order of the character, dimension and size of the discriminant. */
  readonly counts: readonly CensusRow[];
  /** If the sweep had `curves`: their numbers, by increasing analytic rank. */
  readonly ranks?: readonly {
    /** From 2 on it is numerical. */
    readonly analytic_rank: number;
    /** The number of isogeny classes. */
    readonly classes: number;
    /** The number of curves in them. */
    readonly curves: number;
  }[];
  /** The levels that a sweep was asked for and that lack a record, in any weight. */
  readonly missing: readonly number[];
  /** With `weights`: the labels of the spaces that are missing, such as 5.4.a. */
  readonly missing_spaces?: readonly string[];
  /** The missing levels that were tried and failed. */
  readonly failed: readonly LevelFailure[];
  /** A sentence on each damaged file. */
  readonly damaged: readonly string[];
}

/** A range has the levels above one of these, up to and including the next. The first has level 1 too. */
const BOUNDS = [1, 10_000, 1_000_000, 2_000_000, 12_000_000, MAX_LEVEL];
/** A row of at most this many levels names them all. */
const RARE = 12;

function rowLevels(row: CensusRow): string {
  const levels = row.spaces ?? row.levels;
  if (levels.length <= RARE) return levels.join(", ");
  return `${levels.slice(0, 3).join(", ")} … ${levels.slice(-2).join(", ")}`;
}

type Ranks = NonNullable<Census["ranks"]>;

export function ranksHeading(ranks: Ranks): string {
  const total = (key: "classes" | "curves"): number => ranks.reduce((n, row) => n + row[key], 0);
  const curves = counted(total("curves"), "elliptic curve");
  return `${curves} in ${counted(total("classes"), "isogeny class")}`;
}

export const RANK_COLUMNS: readonly string[] = ["rank", "classes", "curves", "the rank is"];

export const rankRows = (ranks: Ranks): string[][] =>
  ranks.map(({ analytic_rank: rank, classes, curves }) =>
    [rank, classes, curves, isProved(rank) ? "proved" : "numerical"].map(String)
  );

function rankCounts(store: Store): Ranks {
  const counts = new Map<number, Ranks[number]>();
  for (const key of store.spaces) {
    for (const [rank, size] of store.classes(key)) {
      const { classes = 0, curves = 0 } = counts.get(rank) ?? {};
      counts.set(rank, { analytic_rank: rank, classes: classes + 1, curves: curves + size });
    }
  }
  return [...counts.values()].sort((a, b) => a.analytic_rank - b.analytic_rank);
}

function censusText(census: Census, missing: readonly SpaceKey[]): string {
  const { max_dim, weights, stored, ranges, counts, ranks, failed, damaged } = census;
  const noun = weights ? "space" : "level", characters = counts.some((row) => row.char_order);
  const rows = counts.map((row) =>
    [
      ...weights ? [row.weight] : [],
      ...characters ? [row.char_order] : [],
      row.dim,
      row.field_disc ?? "unproved",
      ...row.range_counts,
      row.count,
      rowLevels(row),
    ]
      .map(String)
  );
  const header = [
    ...weights ? ["weight"] : [],
    ...characters ? ["order"] : [],
    "dim",
    "disc",
    ...ranges.map((range) => range.join("..")),
    "total",
    characters ? "spaces" : "levels",
  ];
  const forms = counted(counts.reduce((sum, row) => sum + row.count, 0), "newform");
  return [
    `${forms} of dimension at most ${max_dim}, ${weights ? "in" : "at"} ${counted(stored, noun)}`,
    ...rows.length > 0 ? ["", table([header, ...rows])] : [],
    ...ranks ? ["", ranksHeading(ranks)] : [],
    ...ranks?.length ? ["", table([RANK_COLUMNS, ...rankRows(ranks)])] : [],
    "",
    missing.length > 0
      ? `Missing ${counted(missing.length, noun)}: ${spacesText(missing)}`
      : `No ${noun} is missing.`,
    ...failed.map((failure) => `${spaceTitle(failure)} failed. ${failure.reason}`),
    ...damaged.length > 0 ? [`Damage in ${counted(damaged.length, "file")} may hide forms.`] : [],
  ].join("\n");
}

function compareRows(a: CensusRow, b: CensusRow): number {
  const [x, y] = [a, b].map(({ field_disc: disc }) =>
    disc === null ? Infinity : disc < 0 ? -disc : disc
  );
  return (a.weight ?? 2) - (b.weight ?? 2) || (a.char_order ?? 1) - (b.char_order ?? 1) ||
    a.dim - b.dim || (x < y ? -1 : x > y ? 1 : a.field_disc! < 0 ? -1 : 1);
}

/**
 * Counts the forms in a sweep's folder by weight, order of the character, dimension, field discriminant and
 * range of levels, and any curves by rank. The result prints as a table.
 *
 * @example
 * ```ts
 * import { census, sweep } from "@mestre/mestre/batch";
 * const out = await Deno.makeTempDir();
 * await sweep("2..100", { out });
 * for (const { dim, field_disc, count } of census(out).counts) console.log(dim, field_disc, count);
 * await Deno.remove(out, { recursive: true });
 * ```
 */
export function census(dir: string): Census {
  const store = new Store(dir), { spaces, missing, weights } = store;
  const characters = spaces.some(hasCharacter) || missing.some(hasCharacter);
  const isWeighted = characters || weights.some((k) => k > 2);
  const ranges = BOUNDS.slice(1)
    .map((to, i) => [BOUNDS[i], to] as const)
    .filter(([from], i) => i === 0 || from < levelOf(spaces.at(-1) ?? 0));
  const groups = new Map<
    string,
    Pick<CensusRow, "weight" | "char_order" | "dim" | "field_disc"> & { keys: SpaceKey[] }
  >();
  for (const key of spaces) {
    for (const [dim, field_disc] of store.forms(key)) {
      const { level, weight, character } = spaceAt(key);
      const { char_order = 1 } = characterKeys(level, character);
      const name = `${weight} ${char_order} ${dim} ${field_disc}`;
      if (!groups.has(name)) {
        const space = { ...isWeighted && { weight }, ...characters && { char_order } };
        groups.set(name, { ...space, dim, field_disc, keys: [] });
      }
      groups.get(name)!.keys.push(key);
    }
  }
  const counts = Array.from(groups.values(), ({ keys, ...row }) => {
    const levels = keys.map(levelOf);
    return {
      ...row,
      count: levels.length,
      range_counts: ranges.map(([from, to], i) =>
        levels.filter((p) => (i === 0 || from < p) && p <= to).length
      ),
      levels,
      ...characters && { spaces: keys.map(labelOf) },
    };
  }).sort(compareRows);
  return withSummary<Census>({
    format: 1,
    max_dim: store.settings.max_dim,
    ...isWeighted && { weights },
    stored: spaces.length,
    ranges,
    counts,
    ...store.settings.curves && { ranks: rankCounts(store) },
    missing: missing.map(levelOf).filter((level, i, all) => level !== all[i - 1]),
    ...isWeighted && { missing_spaces: missing.map(labelOf) },
    failed: store.failed,
    damaged: store.damage,
  }, (value) => censusText(value, missing));
}
