/**
 * Times `orbits` against its targets, by processor time on one job.
 * Usage: deno task bench:orbits [WORK…], where a work is one of the keys of `WORKS`.
 */
import { polyProduct } from "../lib/algebra/integer/poly.ts";
import { primesUpTo } from "../lib/algebra/primes.ts";
import { parseExact } from "../lib/batch/store/json.ts";
import type { OrbitsRecord } from "../lib/orbits/types.ts";
import { deno, mestre, run } from "./peers/process.ts";
import { checkoutOf, fail, LIMIT, processorSeconds, timed } from "./processor_time.ts";
import { beside, GP, hasPari, measure, report, runWorks, within } from "./targets.ts";

/** The commit whose `decompose` is the measure of a range. */
const BEFORE = "e7c3cf6";
/** PARI is stopped when it has taken this many times as long. */
const PARI_CAP = 250;

const ranks = (level: number) => (): void =>
  beside(`orbits ${level} --ranks`, mestre("decompose", `${level}`), "decompose", 1.3);

function range(): void {
  const folder = checkoutOf(BEFORE) ??
    fail(`This clone lacks the commit ${BEFORE}. Fetch its whole history.`, 1);
  const before = deno(`${folder}/lib/cli/main.ts`, "decompose", "2..3000", "--all");
  beside("orbits 2..3000 --all", before, `decompose at ${BEFORE}`, 1.5);
}

function pari(): void {
  const words = "orbits 5077 --hecke 2..30", primes = primesUpTo(30);
  if (!hasPari(words)) return;
  const [{ seconds, output }] = measure(mestre(...words.split(" ")));
  const { orbits } = parseExact(output) as OrbitsRecord, cap = Math.ceil(PARI_CAP * seconds);
  const theirs = run({
    command: timed(GP, cap),
    input:
      `mf = mfinit([5077, 2], 0); forprime(p = 2, 30, print(Vecrev(charpoly(mfheckemat(mf, p)))))\n`,
  }, LIMIT);
  const found = theirs.output.split("\n").slice(0, -1), spent = processorSeconds(theirs.errors);
  const isWhole = found.length === primes.length;
  if (!isWhole && spent < 0.9 * cap) fail(`PARI failed.\n${theirs.errors}`, 1);
  found.forEach((line, k) => {
    const ours = polyProduct(orbits.map((f) => f.hecke_polys![k][1].map(BigInt)));
    if (line !== `[${ours.join(", ")}]`) fail(`PARI's polynomial of T_${primes[k]} differs.`, 1);
  });
  const ratio = `${isWhole ? "" : "over "}${Math.floor(spent / seconds)} times as fast as PARI`;
  const ending = `${isWhole ? "took" : "was stopped after"} ${spent.toFixed(0)} s`;
  const agreed = `${found.length} of the ${primes.length} polynomials done and the same`;
  report(
    words,
    `${seconds.toFixed(2)} s, ${ratio}, for a target of 200. PARI ${ending}, with ${agreed}`,
    spent >= 200 * seconds,
  );
}

const WORKS = new Map([
  ["100003", ranks(100003)],
  ["999983", ranks(999983)],
  ["2..3000", range],
  ["5077", pari],
  ["96864", () => within("orbits 96864 --hecke 5..30", 60)],
]);

runWorks(WORKS);
