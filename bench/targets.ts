/** What the benchmarks that have targets share: processor time on one job, and a verdict. */
import { mestre, run } from "./peers/process.ts";
import { fail, finish, LIMIT, processorSeconds, timed } from "./processor_time.ts";

/** Seconds that are spent on repeating a short run. */
const BUDGET = 15;

type Timing = { seconds: number; output: string };

/** The commands take turns, and each has its median. */
export function measure(...commands: string[][]): Timing[] {
  const rounds: Timing[][] = [], start = performance.now();
  do {
    rounds.push(commands.map((command) => {
      const { output, errors } = finish(timed([...command, "--json", "--jobs", "1"]));
      return { seconds: processorSeconds(errors), output };
    }));
  } while (rounds.length < 9 && performance.now() - start < 1000 * BUDGET);
  return commands.map((_, side) =>
    rounds.map((round) => round[side]).sort((a, b) => a.seconds - b.seconds)[rounds.length >> 1]
  );
}

export function report(work: string, figures: string, isMet: boolean): void {
  console.log(`${work}: ${figures}. The target is ${isMet ? "met" : "missed"}.`);
}

export function beside(words: string, other: string[], name: string, target: number): void {
  const [ours, theirs] = measure(mestre(...words.split(" ")), other).map(({ seconds }) => seconds);
  const figures = `${ours.toFixed(2)} s, ${(ours / theirs).toFixed(2)} times the ${
    theirs.toFixed(2)
  } s of ${name}`;
  report(words, `${figures}, for a target of ${target}`, ours <= target * theirs);
}

export function within(words: string, target: number): void {
  const [{ seconds }] = measure(mestre(...words.split(" ")));
  report(words, `${seconds.toFixed(1)} s, for a target of ${target}`, seconds < target);
}

export const GP = ["gp", "-q", "-f", "-s", "2G", "-D", "nbthreads=1"];

export function hasPari(words: string): boolean {
  const isThere = run({ command: ["gp", "--version"] }, 60).status === "done";
  if (!isThere) console.log(`${words}: skipped, as PARI/GP is not installed.`);
  return isThere;
}

/** PARI's `split` is a call of `mfsplit`, whose fields must have the dimensions of our orbits. It is stopped at four times the target. */
export function besidePari(words: string, split: string, target: number): void {
  if (!hasPari(words)) return;
  const [{ seconds, output }] = measure(mestre(...words.split(" "))),
    cap = Math.ceil(4 * target * seconds);
  const theirs = run({
    command: timed(GP, cap),
    input: `print(vecsort(apply(poldegree, ${split}[2])))\n`,
  }, LIMIT);
  const { newforms, orbits = newforms } = JSON.parse(output),
    spent = processorSeconds(theirs.errors);
  const isStopped = theirs.output === "" && spent >= 0.9 * cap;
  if (
    !isStopped &&
    theirs.output.trim() !== `[${orbits.map(({ dim }: { dim: number }) => dim).join(", ")}]`
  ) {
    fail(`PARI's dimensions differ.\n${theirs.errors}`, 1);
  }
  const ratio = `${isStopped ? "over " : ""}${
    Math.floor(spent / seconds)
  } times as fast as PARI, which ${isStopped ? "was stopped after" : "took"} ${spent.toFixed(0)} s`;
  report(
    words,
    `${seconds.toFixed(2)} s, ${ratio}, for a target of ${target}`,
    spent >= target * seconds,
  );
}

/** Runs the works that the arguments name, or all. */
export function runWorks(works: ReadonlyMap<string, () => void>): void {
  const unknown = Deno.args.find((work) => !works.has(work));
  if (unknown !== undefined) {
    fail(
      `There is no work ${JSON.stringify(unknown)}. Choose from ${[...works.keys()].join(", ")}.`,
      2,
    );
  }
  for (const work of Deno.args.length > 0 ? Deno.args : works.keys()) works.get(work)!();
}
