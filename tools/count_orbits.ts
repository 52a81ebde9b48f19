/**
 * `deno task count:orbits BOUND`: finds every orbit of trivial character with N·k² ≤ BOUND, on one core,
 * and counts them. `--character all` takes every character and every weight from 2, `--from A` keeps to
 * A < N·k², and `--verbose` gives a line for each space.
 */
import process from "node:process";
import { parseArgs } from "node:util";
import { InputError, messageOf, MestreError } from "../lib/base/errors.ts";
import { MAX_WEIGHT } from "../lib/base/limits.ts";
import { table } from "../lib/base/plain_text.ts";
import { characterGiven, spacesIn } from "../lib/batch/levels/choice.ts";
import { parseWhole } from "../lib/batch/levels/numbers.ts";
import type { Range } from "../lib/batch/levels/ranges.ts";
import { labelOf, spaceAt } from "../lib/batch/levels/spaces.ts";
import { checkInteger } from "../lib/steps/common/checks.ts";
import { orbits } from "../mod.ts";
import { main } from "./script.ts";

/** The LMFDB's boxes of N·k² end here. */
const BOXES = [4000, 40_000];

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

interface Row {
  /** It has the spaces with from < N·k² ≤ to. */
  readonly from: number;
  readonly to: number;
  spaces: number;
  orbits: number;
  dim: number;
  seconds: number;
}

/** A row for each box that the range meets, and one for the whole if they are several. */
function rowsOf(from: number, to: number): Row[] {
  const ends = [from, ...BOXES.filter((end) => from < end && end < to), to];
  const ranges = ends.slice(1).map((end, i) => [ends[i], end]);
  return [...ranges, ...ranges.length > 1 ? [[from, to]] : []]
    .map(([from, to]) => ({ from, to, spaces: 0, orbits: 0, dim: 0, seconds: 0 }));
}

await main(() => {
  const { values, positionals } = parseArgs({
    args: Deno.args,
    options: {
      from: { type: "string", default: "0" },
      character: { type: "string", default: "a" },
      verbose: { type: "boolean" },
    },
    allowPositionals: true,
  });
  const bound = parseWhole(positionals[0] ?? ""), from = parseWhole(values.from);
  if (positionals.length !== 1 || bound === undefined || from === undefined || from >= bound) {
    throw new InputError("Give a bound on N·k², such as 4000, and perhaps a lower one as --from.");
  }
  checkInteger("The bound", bound, 1, (MAX_WEIGHT + 2) ** 2 - 1);
  const rows = rowsOf(from, bound), faults: string[] = [];
  const ranges = Array.from({ length: MAX_WEIGHT - 1 }, (_, i) => i + 2).map((weight): Range => [
    Math.floor(from / weight ** 2) + 1,
    Math.floor(bound / weight ** 2),
    "all",
    { weight },
  ]).filter(([first, last]) => first <= last);
  for (const key of spacesIn({ ranges, character: characterGiven(values.character) }).keys) {
    const start = processorSeconds(), { level, weight, character } = spaceAt(key);
    const size = level * weight ** 2;
    try {
      const { space, dim, orbits: { length } } = orbits(level, { weight, character });
      const seconds = processorSeconds() - start;
      if (values.verbose) console.log(space, length, dim, seconds.toFixed(3));
      for (const row of rows.filter(({ from, to }) => from < size && size <= to)) {
        row.spaces += dim > 0 ? 1 : 0;
        row.orbits += length;
        row.dim += dim;
        row.seconds += seconds;
      }
    } catch (error) {
      faults.push(`${labelOf(key)} is not counted: ${messageOf(error)}`);
    }
  }
  console.log(table([
    ["non-zero spaces", "orbits", "dimension", "processor s", "range"],
    ...rows.map(({ from, to, spaces, orbits, dim, seconds }) =>
      [spaces, orbits, dim, seconds.toFixed(1), `${from} < N·k² ≤ ${to}`].map(String)
    ),
  ]));
  if (faults.length > 0) throw new MestreError(faults.join("\n"));
  return Promise.resolve();
});
