/** `deno bench`: each kernel beside its baseline, and the larger jobs that have none. */
import { seriesComposer } from "../lib/algebra/poly/compose_series.ts";
import { factorMod } from "../lib/algebra/poly/factor.ts";
import { shift } from "../lib/algebra/poly/poly.ts";
import { supersingularGraph, ternaryGraph } from "../mod.ts";
import { randomPoly } from "../tests/algebra/poly/oracle.ts";
import { WIDE } from "./baselines.ts";
import { cases } from "./cases.ts";

// `deno bench` cannot scale a baseline that does part of the work. `bench:floors` times those cases.
for (const { name: group, run, baseline } of cases.filter(({ slices }) => !slices)) {
  Deno.bench({ name: group, group, baseline: true, fn: () => void run() });
  Deno.bench({ name: baseline.name, group, fn: () => void baseline.run() });
}

const series = randomPoly(50_000, 1999957, 2), dense = randomPoly(3001, WIDE, 3);
const alone: Record<string, () => unknown> = {
  "graph at level 1999957": () => supersingularGraph(1999957),
  "graph at level 1999958": () => ternaryGraph(1999958),
  "series composition, 50,000 terms": () =>
    seriesComposer(shift(series, 1), 50_000, 1999957)([series]),
  "factoring, degree 3,000": () => factorMod(dense, WIDE),
};
for (const [name, run] of Object.entries(alone)) {
  Deno.bench({ name, n: 3, warmup: 1, fn: () => void run() });
}
