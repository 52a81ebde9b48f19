/**
 * Times mestre beside PARI/GP, eclib, Sage, NTL and FLINT, one thread each, start-up included.
 * Usage: deno task bench:peers [quick] [PEER…]
 */
import { BuildFailure, type Comparison, comparisons, type Side } from "./comparisons.ts";
import { onOneCore, type Outcome, run } from "./process.ts";

/** Seconds that a side may take. */
const LIMIT = 900;

/** The run of median time, among as many as fit in 30 seconds, up to nine. */
function measure(side: Side): Outcome {
  const job = onOneCore(side), outcomes = [run(job, LIMIT)];
  const count = Math.min(9, Math.floor(30 / outcomes[0].seconds));
  while (outcomes.length < count && outcomes.at(-1)!.status === "done") {
    outcomes.push(run(job, LIMIT));
  }
  return outcomes.find(({ status }) => status !== "done") ??
    outcomes.sort((a, b) => a.seconds - b.seconds)[outcomes.length >> 1];
}

/** Prints one comparison, and tells whether it went without fault. */
function compare({ peer, work, note, ours, theirs }: Comparison, folder: string): boolean {
  const report = (text: string): void => console.log(`${work}, against ${peer}: ${text}`);
  let other: Side | undefined;
  try {
    other = theirs(folder);
  } catch (error) {
    if (!(error instanceof BuildFailure)) throw error;
    return report(`failed, as ${error.message}`), false;
  }
  if (!other) return report("skipped, as the peer is not installed"), true;
  const mine = measure(ours), its = measure(other);
  if (mine.status !== "done" || its.status === "failed") {
    return report(`failed\n${mine.status === "done" ? its.errors : mine.errors}`), false;
  }
  const times = `${mine.seconds.toFixed(3)} s and ${its.seconds.toFixed(1)} s`;
  const ratio = (its.seconds / mine.seconds).toFixed(1);
  if (its.status === "timed out") {
    return report(
      `${times}, over ${ratio} times as fast. The peer timed out, so nothing is compared.`,
    ),
      true;
  }
  const [a, b] = [ours.answer(mine.output).sort(), other.answer(its.output).sort()];
  if (a.join("\n") !== b.join("\n")) return report(`the answers differ\n${a}\n${b}`), false;
  report(`${times}, ${ratio} times as fast. The answers agree (${a.length} items).\n  ${note}`);
  return true;
}

const names = Deno.args.filter((word) => word !== "quick");
const all = comparisons(Deno.args.includes("quick")),
  known = [...new Set(all.map(({ peer }) => peer))];
const unknown = names.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no peer ${JSON.stringify(unknown)}. Choose from ${known.join(", ")}.`);
  Deno.exit(2);
}
const folder = Deno.makeTempDirSync({ prefix: "mestre-peers-" });
try {
  const chosen = all.filter(({ peer }) => names.length === 0 || names.includes(peer));
  if (chosen.map((comparison) => compare(comparison, folder)).includes(false)) Deno.exitCode = 1;
} finally {
  Deno.removeSync(folder, { recursive: true });
}
