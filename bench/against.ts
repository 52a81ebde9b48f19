/**
 * Times this checkout against a commit: processor time on one job, with the same bytes printed.
 * Usage: deno task bench:against COMMIT [WORK…]. A work is a level, a range A..B of squarefree levels,
 * `spread`, `census`, `curves:A..B` for all the curves of those conductors, or a whole command in quotes.
 */
import { isDeepStrictEqual } from "node:util";
import { primesUpTo } from "../lib/algebra/primes.ts";
import { parseExact } from "../lib/batch/store/json.ts";
import { deno, here } from "./peers/process.ts";
import { checkoutOf, fail, finish, processorSeconds, timed } from "./processor_time.ts";

const WORKS = ["5077", "1999957", "spread", "census", "6000011", "11999989"];
/** Seconds that are spent on repeating a short run. */
const BUDGET = 150;

interface Cost {
  readonly seconds: number;
  /** What must be the same on both sides. */
  readonly answer: string;
  readonly memory?: string;
}

/** The primes in the middle of 25 equal parts of those below 2·10⁶. */
function spread(): string[] {
  const primes = primesUpTo(2e6);
  return Array.from(
    { length: 25 },
    (_, i) => `${primes[Math.floor((i + 0.5) * primes.length / 25)]}`,
  );
}

function wordsOf(work: string): string[] {
  if (work.includes(" ")) return work.split(" ");
  if (work === "spread") return ["newforms", ...spread()];
  const range = work.replace("curves:", "");
  if (range === work) return ["newforms", work, ...work.includes("..") ? ["--squarefree"] : []];
  return ["curves", range];
}

function costOf(work: string, root: string): Cost {
  if (work === "census") {
    const { output } = finish(deno(`${root}/bench/projection.ts`));
    const [, hours] = output.match(/estimate +(\S+) h/)!;
    console.log(output);
    return { seconds: 2 * 3600 * Number(hours), answer: "" };
  }
  // Older commits refuse these flags where one job is all that there is.
  const isSerial = /^(show|search) /.test(work);
  // Reporting memory loads a module of its own, which would show in a small level's time.
  const flags = isSerial
    ? ["--json"]
    : ["--json", "--jobs", "1", ...Number(work) < 1e5 ? [] : ["--timings"]];
  const { output, errors } = finish(
    timed(deno(`${root}/lib/cli/main.ts`, ...wordsOf(work), ...flags)),
  );
  return {
    seconds: processorSeconds(errors),
    answer: output,
    memory: errors.match(/peak memory +(\d+)/)?.[1],
  };
}

/** The page of `show` may gain keys. */
function agree(work: string, before: string, now: string): boolean {
  if (!work.startsWith("show ")) return before === now;
  const [old, own] = [before, now].map((text) => parseExact(text) as Record<string, unknown>);
  return Object.keys(old).every((key) => isDeepStrictEqual(old[key], own[key]));
}

/** The sides take turns, and each has its median. */
function compare(work: string, roots: readonly string[]): void {
  const rounds: Cost[][] = [], start = performance.now();
  do rounds.push(roots.map((root) => costOf(work, root))); while (
    rounds.length < 51 && performance.now() - start < 1000 * BUDGET
  );
  const [before, now] = roots.map((_, side) =>
    rounds.map((round) => round[side]).sort((a, b) => a.seconds - b.seconds)[rounds.length >> 1]
  );
  const text = ({ seconds, memory }: Cost): string =>
    work === "census"
      ? `${(seconds / 7200).toFixed(1)} h on two cores`
      : `${seconds.toFixed(3)} s${memory ? ` in ${memory} MiB` : ""}`;
  const ratio = (before.seconds / now.seconds).toFixed(2);
  console.log(`${work}: ${text(now)} against ${text(before)}, ${ratio} times as fast`);
  if (!agree(work, before.answer, now.answer)) {
    console.error(`${work}: the answers differ.`);
    Deno.exitCode = 1;
  }
}

const [commit, ...chosen] = Deno.args, root = here("../..");
const folder = checkoutOf(commit) ??
  fail("Name a commit of this clone: bench:against COMMIT [WORK…].", 2);
const unknown = chosen.find((work) =>
  !/^(\d+|(curves:)?\d+\.\.\d+|spread|census|[a-z]+ .+)$/.test(work)
);
if (unknown !== undefined) {
  fail(
    `There is no work ${
      JSON.stringify(unknown)
    }. Give a level, A..B, curves:A..B, spread, census or a command.`,
    2,
  );
}

for (const work of chosen.length > 0 ? chosen : WORKS) compare(work, [folder, root]);
