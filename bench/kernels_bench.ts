/** `deno bench`: each kernel beside its baseline, and the larger jobs that have none. */
import { seriesComposer } from "../lib/algebra/poly/compose_series.ts";
import { factorMod } from "../lib/algebra/poly/factor.ts";
import { leastRecurrence } from "../lib/algebra/poly/order_basis.ts";
import { ONE, shift } from "../lib/algebra/poly/poly.ts";
import { supersingularGraph } from "../mod.ts";
import { randomPoly } from "../tests/algebra/poly/oracle.ts";
import { cases } from "./cases.ts";

// `deno bench` cannot scale a baseline that does part of the work. `bench:floors` times those cases.
for (const { name: group, run, baseline } of cases.filter(({ slices }) => !slices)) {
  Deno.bench({ name: group, group, baseline: true, fn: () => void run() });
  Deno.bench({ name: baseline.name, group, fn: () => void baseline.run() });
}

const long = randomPoly(166_000, 4099, 1), series = randomPoly(50_000, 1999957, 2);
const dense = randomPoly(3001, 7340033, 3), chi = randomPoly(83_001, 4099, 4);
const alone: Record<string, () => unknown> = {
  "graph at level 1999957": () => supersingularGraph(1999957),
  "Berlekamp–Massey, 166,000 terms": () => leastRecurrence(long, ONE, long.length, 4099),
  "factors up to degree 6, at degree 83,000": () => factorMod(chi, 4099, { maxDegree: 6 }),
  "series composition, 50,000 terms": () =>
    seriesComposer(shift(series, 1), 50_000, 1999957)([series]),
  "factoring, degree 3,000": () => factorMod(dense, 7340033),
};
for (const [name, run] of Object.entries(alone)) {
  Deno.bench({ name, n: 3, warmup: 1, fn: () => void run() });
}
