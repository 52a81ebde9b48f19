/**
 * `deno task compare:spaces FILE…`: checks every space in some published tables. A file has a line for each
 * space, with its label as `space`, and either `orbit_dims` or `orbits`. An orbit has its `label`, `dim` and
 * `traces`, any `atkin_lehner_eigenvals`, and perhaps some `field_poly` of its field. `--max B` keeps to
 * N·k² ≤ B, `--part I/N` takes every N-th of those from the I-th on, and `--verbose` names each with its seconds.
 */
import { parseArgs } from "node:util";
import { InputError, messageOf, MestreError } from "../lib/base/errors.ts";
import { counted, shortened } from "../lib/base/plain_text.ts";
import { parseWhole } from "../lib/batch/levels/numbers.ts";
import { parseExact, stringifyExact } from "../lib/batch/store/json.ts";
import { type Integer, newforms, orbits } from "../mod.ts";
import { isSameField } from "./same_field.ts";
import { main, partOf, userPath } from "./script.ts";

interface Orbit {
  readonly label: string;
  readonly dim: number;
  readonly traces: readonly Integer[];
  readonly atkin_lehner_eigenvals?: readonly (readonly [number, number])[];
  readonly field_poly?: readonly Integer[];
}

interface Space {
  readonly space: string;
  readonly orbits?: readonly Orbit[];
  readonly orbit_dims?: readonly number[];
}

const SPACE = /^(\d+)\.(\d+)\.([a-z]+)$/;
const KEYS = ["label", "dim", "traces", "atkin_lehner_eigenvals"] as const;

function parseSpace(line: string): Space | undefined {
  try {
    const space = parseExact(line) as Space;
    const isWhole = space.orbits?.every(({ traces }) => Array.isArray(traces)) ??
      Array.isArray(space.orbit_dims);
    return SPACE.test(space.space) && isWhole ? space : undefined;
  } catch {
    return undefined;
  }
}

function spacesIn(path: string): Space[] {
  return Deno.readTextFileSync(path).split("\n").flatMap((line, i) => {
    const space = line.trim() === "" ? [] : parseSpace(line);
    if (space) return space;
    throw new InputError(
      `${path}, line ${i + 1}: It is not JSON with a "space", and its "orbits" or "orbit_dims".`,
    );
  });
}

function difference(name: string, ours: unknown, theirs: unknown): string[] {
  const [a, b] = [ours, theirs].map((value) => stringifyExact(value ?? null));
  return a === b ? [] : [`${name}: mestre has ${shortened(a)}, and the file ${shortened(b)}.`];
}

/** The fields come from `newforms`, so its own labels and traces are compared too. */
function fieldFaults(
  level: number,
  space: { weight: number; character: string },
  listed: readonly Orbit[],
): string[] {
  const given = listed.filter(({ field_poly }) => field_poly);
  if (given.length === 0) return [];
  const maxDim = Math.max(...given.map(({ dim }) => dim));
  const terms = Math.max(...given.map(({ traces }) => traces.length));
  const forms = newforms(level, { ...space, maxDim, terms });
  return given.flatMap(({ label, traces, field_poly }) => {
    const ours = forms.find((form) => form.label === label)?.record;
    if (!ours) return [`${label}: newforms does not list it.`];
    return [
      ...difference(`${label}, traces of newforms`, ours.traces.slice(0, traces.length), traces),
      ...isSameField(ours.field_poly.map(BigInt), field_poly!.map(BigInt))
        ? []
        : difference(`${label}, field`, ours.field_poly, field_poly),
    ];
  });
}

function faultsOf({ space, orbits: listed = [], orbit_dims }: Space): string[] {
  const [N, k, character] = space.split("."), level = Number(N), weight = Number(k);
  const terms = Math.max(1, ...listed.map(({ traces }) => traces.length));
  const ours = orbits(level, { weight, character, terms }).orbits;
  const dims = orbit_dims?.toSorted((a, b) => a - b) ?? listed.map(({ dim }) => dim);
  const wrong = difference(`${space}, dimensions`, ours.map(({ dim }) => dim), dims);
  if (wrong.length > 0) return wrong;
  return listed.flatMap((theirs, i) => {
    const own = { ...ours[i], traces: ours[i].traces.slice(0, theirs.traces.length) };
    return KEYS.flatMap((key) => difference(`${theirs.label}, ${key}`, own[key], theirs[key]));
  }).concat(fieldFaults(level, { weight, character }, listed));
}

function sizeOf({ space }: Space): number {
  const [level, weight] = space.split(".").map(Number);
  return level * weight * weight;
}

await main(() => {
  const { values, positionals } = parseArgs({
    args: Deno.args,
    options: {
      max: { type: "string" },
      part: { type: "string", default: "1/1" },
      verbose: { type: "boolean" },
    },
    allowPositionals: true,
  });
  const max = values.max === undefined ? Infinity : parseWhole(values.max);
  const isInPart = partOf(values.part);
  if (positionals.length === 0 || max === undefined) {
    throw new InputError("Give files of spaces, and perhaps --max 1000 or --part 1/20.");
  }
  const all = positionals.flatMap((path) => spacesIn(userPath(path)));
  const spaces = all.filter((space) => sizeOf(space) <= max).filter((_, i) => isInPart(i));
  if (spaces.length === 0) throw new InputError("There is no space to compare.");
  let failed = 0;
  for (const space of spaces) {
    const start = performance.now();
    let faults;
    try {
      faults = faultsOf(space);
    } catch (error) {
      faults = [`${space.space}: ${messageOf(error)}`];
    }
    if (values.verbose) console.log(space.space, ((performance.now() - start) / 1000).toFixed(3));
    for (const fault of faults) console.error(fault);
    if (faults.length > 0) failed++;
  }
  if (spaces.length < all.length) {
    console.log(`Left out ${counted(all.length - spaces.length, "space")}.`);
  }
  if (failed > 0) throw new MestreError(`They differ in ${failed} of ${spaces.length} spaces.`);
  const count = spaces.reduce((sum, s) => sum + (s.orbits ?? s.orbit_dims!).length, 0);
  const fields = spaces.flatMap((s) => s.orbits ?? []).filter((orbit) => orbit.field_poly).length;
  console.log(
    `Both have the same ${counted(count, "orbit")} and ${counted(fields, "field")} ` +
      `in ${counted(spaces.length, "space")}.`,
  );
  return Promise.resolve();
});
