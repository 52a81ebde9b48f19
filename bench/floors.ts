/** Fails if a kernel's ratio to its baseline, measured in this run, is below its recorded floor. */
import type { Case } from "./case.ts";
import { cases } from "./cases.ts";

/** Milliseconds that each case is given. */
const BUDGET = 4000;

function time(run: () => unknown): number {
  const start = performance.now();
  run();
  return performance.now() - start;
}

/** The median over at least five rounds. The sides take turns, so a busy machine slows both alike. */
function measure({ run, baseline, slices = 1 }: Case): { ratio: number; ms: number } {
  const rounds = [], start = performance.now();
  while (rounds.length < 5 || performance.now() - start < BUDGET) {
    const plain = slices * time(baseline.run), ms = time(run);
    rounds.push({ ratio: plain / ms, ms });
  }
  return rounds.sort((a, b) => a.ratio - b.ratio)[rounds.length >> 1];
}

for (const entry of cases) {
  const { ratio, ms } = measure(entry), low = ratio < entry.floor;
  console.log(
    `${low ? "LOW" : "ok "} ${ratio.toFixed(2).padStart(7)} × (floor ${entry.floor}), ` +
      `${ms.toFixed(1)} ms: ${entry.name}, beside ${entry.baseline.name}`,
  );
  if (low) Deno.exitCode = 1;
}
