/** `mestre search`. */
import { InputError } from "../../base/errors.ts";
import { counted, plainText, quoted } from "../../base/plain_text.ts";
import type { Integer } from "../../base/record.ts";
import { contentsOf } from "../../batch/export/format.ts";
import { hasCharacter, nounOf, weightsOf } from "../../batch/levels/spaces.ts";
import { exportMatches } from "../../batch/search/export.ts";
import { type AnyFilter, checkFilter, type Filter } from "../../batch/search/filter.ts";
import { type Match, searchStore } from "../../batch/search/search.ts";
import { stringifyExact } from "../../batch/store/json.ts";
import { DAMAGE_REMEDY, Store } from "../../batch/store/store.ts";
import { isProved } from "../../invariants/rank.ts";
import type { Arguments } from "../arguments.ts";
import type { Command } from "../command.ts";
import {
  folderOperand,
  LEVELS_FLAGS,
  LEVELS_HELP,
  listedRanges,
  rangeOptions,
  RUN_FLAGS,
  runOptions,
  spaceOptions,
} from "../flags.ts";
import { note, print, untilPipeCloses, warn } from "../output.ts";
import { progressBar } from "../progress_bar.ts";
import { reportTimings } from "../timings.ts";
import { formatFlag } from "./export.ts";

/** A flag's value as an integer of any size and sign. */
function integerOf(args: Arguments, name: string, needs = "an integer"): bigint | undefined {
  const text = args.text(name);
  if (text === undefined) return undefined;
  const digits = plainText(text).trim().replace(/(?<=\d)_(?=\d)/g, "");
  if (/^[-+]?\d+$/.test(digits)) return BigInt(digits);
  throw new InputError(`--${name} needs ${needs}, not ${quoted(text)}.`);
}

function tracesOf(text: string): Record<number, bigint> {
  const traces: Record<number, bigint> = {};
  for (const pair of plainText(text).split(",")) {
    const [, prime, digits] = /^ *(\d+) *= *([-+]?\d+) *$/.exec(pair) ?? [];
    if (prime === undefined) {
      throw new InputError(
        `--ap needs primes with their traces, as in 2=-1,3=0, not ${quoted(pair)}.`,
      );
    }
    const ell = Number(prime), trace = BigInt(digits);
    if ((traces[ell] ??= trace) !== trace) {
      throw new InputError(`--ap gives two traces at ${ell}. Give one.`);
    }
  }
  return traces;
}

function dimOf(args: Arguments): Filter["dim"] {
  const ends = /^ *(\d{1,9}) *\.\. *(\d{1,9}) *$/.exec(plainText(args.text("dim")!));
  if (ends) return `${Number(ends[1])}..${Number(ends[2])}`;
  return Number(integerOf(args, "dim", "an integer, or a range such as 2..4"));
}

function cmOf(args: Arguments): Filter["cm"] {
  const word = args.text("cm")!.trim().toLowerCase();
  if (word === "yes" || word === "no") return word === "yes";
  return Number(integerOf(args, "cm", "yes, no or a discriminant such as -4"));
}

function filterOf(args: Arguments): AnyFilter {
  const small = (name: string): number | undefined =>
    args.has(name) ? Number(integerOf(args, name)) : undefined;
  const { weights, character } = spaceOptions(args);
  const filter = {
    weight: weights,
    character,
    dim: args.has("dim") ? dimOf(args) : undefined,
    fieldDisc: integerOf(args, "field-disc"),
    levels: args.text("levels"),
    ...rangeOptions(args),
    fricke: small("fricke") as 1 | -1 | undefined,
    rank: small("rank"),
    ap: args.has("ap") ? tracesOf(args.text("ap")!) : undefined,
    mod: integerOf(args, "mod"),
    traceHash: integerOf(args, "trace-hash"),
    cm: args.has("cm") ? cmOf(args) : undefined,
    twistOf: args.text("twist-of"),
    minimal: args.has("minimal") || undefined,
  };
  checkFilter(filter);
  return filter;
}

const SHOWN_PRIMES = [2, 3, 5, 7];
const HEADS = ["label", "dim", "w", "disc", ...SHOWN_PRIMES.map((ell) => `tr a${ell}`)];

function cellsOf(
  { label, dim, fricke_eigenval: w, field_disc, traces }: Match<Integer>,
): unknown[] {
  const first = SHOWN_PRIMES.map((ell) => traces[ell - 1] ?? "");
  return [
    label,
    dim,
    w === undefined ? "" : w > 0 ? "+1" : "-1",
    field_disc ?? "unproved",
    ...first,
  ];
}

/**
 * Weil's bound in the greatest weight fixes the widths, so that a row can be printed before the next is known.
 * Above weight 2 or with a character a discriminant may have any length, and so comes last.
 */
function rowMaker(
  weight: number,
  maxDim: number,
  characters: boolean,
): (cells: readonly unknown[]) => string {
  const widths = SHOWN_PRIMES.map((ell) =>
    Math.max(
      6,
      1 + String(BigInt(6 * maxDim) * BigInt(ell) ** BigInt(Math.ceil(weight / 2) - 1)).length,
    )
  );
  return (cells) => {
    const [label, dim, w, disc, ...traces] = cells.map(String);
    const padded = traces.map((x, i) => x.padStart(widths[i]));
    const rest = weight === 2 && !characters ? [disc.padStart(10), ...padded] : [...padded, disc];
    return [label.padEnd(16), dim.padStart(3), w.padStart(2), ...rest].join("  ").trimEnd();
  };
}

export const command: Command = {
  usage: "DIR [FLAGS]",
  about: `Prints the forms in a sweep's folder that match all the filters given. Spaces with a
character are left out by --fricke, --rank, --trace-hash and --minimal, which then say so.

${LEVELS_HELP}`,
  flags: {
    weight: { value: "K", short: "k", help: "the weight, a list or a range (default: all in DIR)" },
    character: { value: "X", help: "a Conrey index or an orbit's letter (default: all in DIR)" },
    dim: { value: "D", help: "the dimension, or a range such as 2..4" },
    "field-disc": { value: "DISC", help: "the discriminant of the Hecke field" },
    levels: { value: "LEVELS", help: "only these levels" },
    ...LEVELS_FLAGS,
    fricke: { value: "W", help: "the Fricke sign, +1 or -1" },
    rank: { value: "R", help: "the analytic rank, which from 2 on is numerical" },
    ap: { value: "P=T,...", help: "the trace T of a_P, at each prime P" },
    mod: { value: "M", help: "with --ap: the traces need only be congruent modulo M" },
    "trace-hash": { value: "H", help: "the LMFDB's trace hash" },
    cm: { value: "D", help: "complex multiplication: yes, no, or its discriminant" },
    "twist-of": { value: "NAME", help: "this form or curve, and its quadratic twists" },
    minimal: { help: "no quadratic twist has a lower level" },
    format: { value: "F", short: "f", help: "jsonl, csv, gp or sage, as for export" },
    json: { help: "print one line of JSON for each form" },
    ...RUN_FLAGS,
  },
  examples: [
    "results --dim 2 --field-disc 5",
    "results --rank 2 --levels 2..1000",
    "results --ap 2=-1,3=0 --json",
    "results --dim 1..3 --ap 2=3,3=4 --mod 5",
    "results --weight 4 --dim 1",
    "results --weight 3 --field-disc -4",
    "results --cm -4 --format gp > cm.gp",
  ],
  async run(args) {
    const dir = folderOperand(args), filter = filterOf(args), formatFor = formatFlag(args);
    const json = args.has("json") || args.text("format")?.toLowerCase() === "jsonl";
    const listed = await listedRanges(args), store = new Store(dir), seconds = {};
    const extras = {
      listed,
      seed: runOptions(args).seed,
      onCost: progressBar(false, nounOf(store.spaces)),
      seconds,
    };
    const warnings: string[] = [];
    const onWarning = (message: string): void => (warnings.push(message), warn(message));
    const matches = searchStore(store, filter, { onWarning }, extras);
    for (const damage of store.damage) warn(`${damage} ${DAMAGE_REMEDY}`);
    const doubts = isProved(filter.rank ?? 0)
      ? []
      : [`The rank is numerical: it is proved to be at most ${filter.rank}.`];
    const asked = spaceOptions(args).weights, keys = store.spaces, { max_dim } = store.settings;
    await untilPipeCloses(() => {
      if (args.has("format") && !json) {
        const weights = [...new Set([...store.weights, ...asked ?? []])];
        const format = formatFor(contentsOf({ keys, weights }, max_dim));
        doubts.forEach(onWarning);
        for (const text of exportMatches(store, matches, format, warnings)) print(text);
        return;
      }
      const weights = weightsOf(keys).filter((k) => asked?.includes(k) ?? true);
      const row = rowMaker(Math.max(2, ...weights), max_dim, keys.some(hasCharacter));
      let count = 0;
      for (const match of matches) {
        if (count++ === 0 && !json) print(`${row(HEADS)}\n`);
        print(`${json ? stringifyExact(match) : row(cellsOf(match))}\n`);
      }
      if (json) return;
      const bound = filter.dim ? "" : ` of dimension at most ${max_dim}`;
      note([`Found ${counted(count, "form")}${bound}.`, ...count > 0 ? doubts : []].join(" "));
    });
    if (args.has("timings")) await reportTimings(seconds);
    return store.damage.length > 0 ? 1 : 0;
  },
};
