/** `mestre orbits`. */
import { polyText } from "../../algebra/integer/poly_text.ts";
import { InputError } from "../../base/errors.ts";
import { quoted } from "../../base/plain_text.ts";
import type { Integer } from "../../base/record.ts";
import { scopeOf } from "../../batch/export/format.ts";
import { orbitFormats } from "../../batch/export/orbit_formats.ts";
import { parseRanges } from "../../batch/levels/levels.ts";
import { isOfLevels, levelsIn } from "../../batch/levels/ranges.ts";
import {
  hasCharacter,
  levelOf,
  type SpaceKey,
  spacesCount,
  weightOf,
} from "../../batch/levels/spaces.ts";
import type { OrbitQuery } from "../../orbits.ts";
import type { OrbitsRecord } from "../../orbits/types.ts";
import {
  checkedQuery,
  checkHeckeLevel,
  checkTraces,
  DEFAULT_TRACES,
  MAX_HECKE_DIM,
  MAX_TRACES,
} from "../../steps/orbits/checks.ts";
import { orbitsText } from "../../steps/orbits/orbits_text.ts";
import type { Arguments } from "../arguments.ts";
import type { Command } from "../command.ts";
import { LEVELS_FLAGS, RUN_FLAGS, SPACE_FLAGS, SPACES_HELP, spacesToPrint } from "../flags.ts";
import { warn } from "../output.ts";
import { chosenFormat, printLevels } from "../print_levels.ts";

function heckePrimes(args: Arguments): readonly number[] | undefined {
  const text = args.text("hecke");
  if (text === undefined) return undefined;
  try {
    const ranges = parseRanges(text, { warn }), hecke = levelsIn(ranges);
    if (!ranges.every(isOfLevels)) throw new InputError("A prime has no weight or character.");
    if (hecke.length === 0) throw new InputError("There is no prime among them.");
    return checkedQuery({ hecke }).hecke;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `--hecke needs primes, written as levels are: 3,7 or 2..50, not ${
        quoted(text)
      }. ${error.message}`,
    );
  }
}

/** What is asked for and is not computed with a character, to begin a sentence. */
const uncomputed = ({ ranks, twists }: OrbitQuery): string =>
  ranks ? `Ranks${twists ? " and quadratic twists" : ""}` : twists ? "Quadratic twists" : "";

/** What a list of these spaces leaves out. It refuses ranks if none of them would get any. */
function leftOut(query: OrbitQuery, keys: readonly SpaceKey[]): string[] {
  const others = keys.filter(hasCharacter), things = uncomputed(query);
  if (others.length === 0 || !things) return [];
  if (query.ranks && others.length === keys.length) {
    throw new InputError("Ranks are not computed with a character. Remove --ranks.");
  }
  return [
    `${things} are not computed with a character, so this list leaves them out in ${
      spacesCount(others)
    }.`,
  ];
}

/** The table, and then what does not fit in it. */
function fullText(record: OrbitsRecord<Integer>, allTraces: boolean, things: string): string {
  const details = record.orbits.flatMap(({ label, traces, hecke_polys = [] }) => {
    const lines = [
      ...allTraces ? [`  traces: [${traces.join(", ")}]`] : [],
      ...hecke_polys.map(([ell, poly]) => `  a${ell}: ${polyText(poly)}`),
    ];
    return lines.length > 0 ? [`${label}:`, ...lines] : [];
  });
  const gap = things && record.conrey_index && record.dim > 0
    ? [`${things} are not computed with a character.`]
    : [];
  return [orbitsText(record), ...details, ...gap].join("\n");
}

export const command: Command = {
  usage: "LEVELS... [FLAGS]",
  about: `Prints every Galois orbit of newforms in each space, of any dimension, with its label,
any Atkin-Lehner signs and its traces. The lists are proved complete. The text shows a few traces,
or all T if you give --terms. The levels are limited as for decompose, and with --hecke no
Atkin-Lehner space may pass dimension ${MAX_HECKE_DIM}. Ranks and quadratic twists are not computed
with a character.

${SPACES_HELP}`,
  flags: {
    terms: {
      value: "T",
      help: `the number of traces, up to ${MAX_TRACES} (default ${DEFAULT_TRACES})`,
    },
    hecke: { value: "PRIMES", help: "the polynomial of a_p at these primes, such as 3,7 or 2..50" },
    ranks: { help: "the analytic rank of a form of each orbit" },
    twists: { help: "complex multiplication and quadratic twists" },
    json: { help: "print one line of JSON for each space" },
    format: { value: "F", short: "f", help: "print as jsonl, csv, gp or sage" },
    ...LEVELS_FLAGS,
    ...SPACE_FLAGS,
    ...RUN_FLAGS,
  },
  examples: [
    "389 --ranks",
    "256 --twists",
    "1.24.a 13.2.e 7.3.b",
    "40 --character all --hecke 3",
    "11 --weight 2..12",
    "10006 --hecke 3,7 --format gp > orbits.gp",
    "2..1000 --all --json",
  ],
  async run(args) {
    const orbits = checkedQuery({
      terms: args.whole("terms", checkTraces),
      hecke: heckePrimes(args),
      ranks: args.has("ranks"),
      twists: args.has("twists"),
    });
    const text = (record: OrbitsRecord<Integer>): string =>
      fullText(record, args.has("terms"), uncomputed(orbits));
    const request = { newforms: false, decompose: true, orbits };
    const printed = await spacesToPrint(args, request), { keys } = printed;
    const gaps = leftOut(orbits, keys);
    const scope = scopeOf({ ...printed, remarks: printed.remarks.concat(gaps) });
    const format = await chosenFormat(args, orbitFormats(orbits, scope), text);
    for (const key of orbits.hecke ? keys : []) {
      if (!hasCharacter(key)) checkHeckeLevel(levelOf(key), weightOf(key));
    }
    gaps.forEach(warn);
    return printLevels(args, keys, request, format);
  },
};
