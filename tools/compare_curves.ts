/**
 * `deno task compare:curves FILE`: checks the JSON lines of `curves` or `export --curves` with PARI.
 * Below 500,000 the curves and their ranks must be those of Cremona's tables, from `pari-elldata`.
 * At any conductor PARI must confirm each curve's conductor, torsion and Tamagawa product, each
 * class with its matrix, and their order. Past the tables it confirms the analytic ranks too.
 */
import { join } from "node:path";
import type { ClassRecord, CurvesRecord } from "../lib/base/curve_record.ts";
import { InputError, MestreError } from "../lib/base/errors.ts";
import { parseExact, stringifyExact } from "../lib/batch/store/json.ts";
import { availableCores } from "../lib/batch/workers/cores.ts";
import { inScratch, main, ROOT, userPath } from "./script.ts";

const classData = ({ analytic_rank, curves, isogeny_matrix }: ClassRecord): unknown => [
  analytic_rank,
  curves.map((c) => [c.ainvs, c.discriminant, c.torsion_structure, c.tamagawa_product]),
  isogeny_matrix,
];

/** The call of gp for one line. Nothing but integers can reach it. */
function callOf(line: string): { call: string; record: CurvesRecord } | undefined {
  try {
    const record = parseExact(line) as CurvesRecord;
    const data = stringifyExact([record.conductor, record.classes.map(classData)]);
    if (/^[-\d,[\]]+$/.test(data)) return { call: `check(${data.slice(1, -1)});\n`, record };
  } catch {
    return undefined;
  }
}

/** gp keeps some of its stack for each call of a script, so a long file is checked in parts. */
const BATCH = 2000;

/** What gp says, unless it confirms every call. */
async function faultsOf(calls: readonly string[]): Promise<string> {
  const { stdout, stderr } = await inScratch((folder) => {
    const script = join(folder, "calls.gp"), checks = join(ROOT, "tools/compare_curves.gp");
    Deno.writeTextFileSync(script, `${calls.join("")}print(checked);\n`);
    const args = ["-q", "-f", "-s", "500M", checks, script];
    return new Deno.Command("gp", { args, stdin: "null" }).output();
  });
  const [out, err] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  return out === `${calls.length}\n` ? "" : `${out}${err}\n`;
}

await main(async () => {
  if (Deno.args.length !== 1) throw new InputError("Give a file of the lines of curves --json.");
  const path = userPath(Deno.args[0]), calls: string[] = [];
  let classes = 0, curves = 0;
  Deno.readTextFileSync(path).split("\n").forEach((line, i) => {
    if (line.trim() === "") return;
    const read = callOf(line);
    if (!read) throw new InputError(`${path}, line ${i + 1}: It is not a line of curves --json.`);
    calls.push(read.call);
    classes += read.record.classes.length;
    for (const each of read.record.classes) curves += each.curves.length;
  });
  if (calls.length === 0) throw new InputError(`${path} has no conductor.`);
  const batches = Array.from(
    { length: Math.ceil(calls.length / BATCH) },
    (_, k) => calls.slice(k * BATCH, (k + 1) * BATCH),
  );
  const work = async (): Promise<string[]> => {
    const faults: string[] = [];
    for (let batch; (batch = batches.shift());) faults.push(await faultsOf(batch));
    return faults;
  };
  const faults = (await Promise.all(Array.from({ length: availableCores() }, work))).flat()
    .join("");
  if (faults) throw new MestreError(`PARI disagrees.\n${faults}`.trimEnd());
  console.log(
    `PARI agrees on ${curves} curves in ${classes} classes, of ${calls.length} conductors.`,
  );
});
