/** Estimates of progress, against counts of the work that they stand for. */
import { primesUpTo } from "../../lib/algebra/primes.ts";
import { sweep } from "../../lib/batch/mod.ts";
import { searchStore } from "../../lib/batch/search/search.ts";
import { Store } from "../../lib/batch/store/store.ts";
import { forecastOf, totalOf } from "../../lib/batch/workers/forecast.ts";
import { type Cost, Ledger } from "../../lib/batch/workers/ledger.ts";
import { StageClock } from "../../lib/batch/workers/stage_clock.ts";
import { host } from "../../lib/cli/host.ts";
import { showStatus } from "../../lib/cli/output.ts";
import { progressBar, progressText, stepStatus } from "../../lib/cli/progress_bar.ts";
import { signPatterns } from "../../lib/graph/level.ts";
import { spaceForms } from "../../lib/newforms.ts";
import { RowSums } from "../../lib/qexp/row_sums.ts";
import { heckeEigenvalue, jacobian, newforms, orbits, type Progress } from "../../mod.ts";
import { assert, assertAlmostEquals, assertEquals, assertMatch, assertThrows } from "../assert.ts";
import { folderTest } from "../cli/harness.ts";

const sum = (items: ArrayLike<number>) => Array.from(items).reduce((a, b) => a + b, 0);

/** The estimated part of a level's whole cost at each report of its planned expansion, on the graph alone. */
function estimates(level: number, terms: number, onEach = () => {}): number[] {
  const parts: number[] = [];
  const clock = new StageClock(forecastOf(level, { decompose: false, terms }), false, 2, () => {});
  const onProgress = (report: Progress) => {
    clock.onProgress(report);
    if (report.seconds === undefined) return;
    parts.push(clock.cost.done / clock.cost.total);
    onEach();
  };
  spaceForms(level, signPatterns(level), { terms, onProgress });
  return parts;
}

/** Thrown by a receiver that has heard enough. */
class Enough extends Error {}

Deno.test("at a composite level, progress follows the neighbours that have been found", () => {
  const pass = [0, ...primesUpTo(30_000).filter((ell) => 14 % ell !== 0).map((ell) => ell + 1)];
  // A form that only one row sees has a second row to check it.
  const rows = [...pass, ...pass];
  const parts = estimates(14, 30_000);
  assertEquals(parts.length, rows.length);
  const total = sum(rows);
  let found = 0;
  parts.forEach((part, k) => assertAlmostEquals(part, (found += rows[k]) / total, 0.02));
});

Deno.test("at a small prime, progress follows the edges that have been summed", () => {
  const { add } = RowSums.prototype;
  let count = 0;
  RowSums.prototype.add = function (edges) {
    count += edges.length;
    add.call(this, edges);
  };
  try {
    // The series of the four orbits of 389 end at different terms.
    for (const [level, terms] of [[11, 12_000], [389, 16_000]]) {
      const counted: number[] = [], before = count;
      const parts = estimates(level, terms, () => counted.push(count - before));
      // The series come first, and have no edges.
      const first = counted.lastIndexOf(0), start = parts[first];
      assert(start < 0.5 && parts.length - first > 1000);
      for (let k = first; k < parts.length; k++) {
        assertAlmostEquals((parts[k] - start) / (1 - start), counted[k] / counted.at(-1)!, 0.08);
      }
    }
  } finally {
    RowSums.prototype.add = add;
  }
});

Deno.test("an expansion of many orbits is one job, which rises from 0 to its end", () => {
  for (const [level, terms] of [[2310, 1000], [997, 3000], [67, 2000]]) {
    const reports: Progress[] = [];
    newforms(level, { terms, onProgress: (report) => report.seconds && reports.push(report) });
    const done = reports.filter(({ seconds }) => seconds === reports[0].seconds).map((r) => r.done);
    assertEquals([done[0], done.at(-1)], [0, 1000]);
    assertEquals(done, done.toSorted((a, b) => a - b));
  }
});

Deno.test("the forecast of a level is of the order of the plan that its forms lead to", () => {
  for (const [level, terms] of [[35, 200_000], [273, 50_000], [23, 500_000], [1061, 60_000]]) {
    let planned = 0;
    const onProgress = ({ seconds }: Progress) => {
      if ((planned = seconds ?? 0) > 0) throw new Enough();
    };
    assertThrows(() => newforms(level, { terms, onProgress }), Enough);
    const ratio = totalOf(forecastOf(level, { decompose: false, terms })) / planned;
    assert(ratio > 1 / 4 && ratio < 4, `${level}: ${ratio}`);
  }
});

Deno.test("above weight 2, the forecast of a search is near its recorded processor time", () => {
  const recorded = [
    [333337, 4, 2.7],
    [2003, 24, 0.41],
    [2003, 42, 2.6],
    [11069, 42, 40],
    [67, 60, 1.35],
    [11, 100, 0.21],
    [38, 156, 5],
  ];
  for (const [level, weight, seconds] of recorded) {
    const ratio = forecastOf(level, { decompose: false }, weight).search / seconds;
    assert(ratio > 1 / 2 && ratio < 2, `${level}.${weight}.a: ${ratio}`);
  }
});

Deno.test("a space that is factored over ℤ is not nearly done when its lifting begins", () => {
  const clock = new StageClock(forecastOf(67, { decompose: false }, 60), false, 1);
  for (const stage of ["graph", "charpoly", "small factors"] as const) {
    clock.onProgress({ stage, done: 1, total: 1 });
  }
  assert(clock.cost.done < clock.spent / 2);
});

Deno.test("each stage of orbits and of jacobian ends at its total", () => {
  const calls: ((step: { onProgress(report: Progress): void }) => unknown)[] = [
    (step) => orbits(2730, step),
    (step) => orbits(389, { ...step, hecke: [2, 3], ranks: true }),
    (step) => orbits(45, { ...step, weight: 12, twists: true }),
    (step) => jacobian(210, step),
  ];
  for (const call of calls) {
    const last = new Map<string, number>();
    call({ onProgress: ({ stage, done, total }) => void last.set(stage, done / total) });
    assertEquals([...new Set(last.values())], [1]);
  }
});

Deno.test("a task with nothing to expand counts for what it cost, and not for its forecast", () => {
  const ledger = new Ledger<string>(200, () => 100);
  ledger.finish("empty", 1);
  assertEquals(ledger.read().cost, { done: 1, total: 101 });
  ledger.update("long", { done: 49, total: 99 });
  assertEquals(ledger.read().fraction, 0.5);
  ledger.update("long", { done: 59, total: 239 });
  const { fraction, cost } = ledger.read();
  assertEquals(progressText(fraction, 60, 0, 1, cost), "50%, about 3 min left");
  ledger.finish("long", 239);
  assertEquals(ledger.read(), { fraction: 1, cost: { done: 240, total: 240 } });
});

/** What `run` draws on a terminal. */
function drawnBy(run: () => void): string {
  const saved = { ...host };
  let text = "";
  host.stderrIsTerminal = () => true;
  host.write = (_, bytes) => (text += new TextDecoder().decode(bytes), bytes.length);
  try {
    run();
    return text;
  } finally {
    showStatus("");
    Object.assign(host, saved);
  }
}

Deno.test("a far coefficient shows its time before its row starts, and counts its rows by length", () => {
  const [f] = newforms(81), done: number[] = [];
  const text = drawnBy(() => {
    const status = stepStatus();
    const onProgress = (report: Progress) => {
      status.onProgress!(report);
      if (report.done === 0 && report.seconds! > 1) throw new Enough();
    };
    assertThrows(() => heckeEigenvalue(f, 16777213, { onProgress }), Enough);
  });
  assertMatch(text, /q-expansion: 0%, about \d+ s left$/);
  const onProgress = (report: Progress) => report.seconds && done.push(report.done / report.total);
  heckeEigenvalue(f, 50021 * 150001, { onProgress });
  // Each row is found twice, the second time as a check.
  assertEquals(done.length, 6);
  [0, 0.125, 0.5, 0.5, 0.625, 1].forEach((part, k) => assertAlmostEquals(done[k], part, 0.01));
});

folderTest(
  "a search weighs levels by their work, and shows a long one at once",
  async (out) => {
    await sweep([81, 125, 169, 100109], { out, jobs: 1 });
    const store = new Store(out), dear = store.spaces.filter((p) => p < 200);
    assertEquals(store.forms(100109).length, 1);
    // The large level has this a_ℓ in its record, and the small ones must compute it.
    const parts = new Map<number, number>();
    const onCost = (fraction: number, done: number) => parts.has(done) || parts.set(done, fraction);
    assertEquals([...searchStore(store, { ap: { 16001: 1000 } }, {}, { onCost })], []);
    assert(parts.get(dear.length)! > 0.9, `${[...parts]}`);
    assertEquals([...parts.values()].at(-1), 1);

    const text = drawnBy(() => {
      const bar = progressBar(false);
      const onCost = (fraction: number, done: number, total: number, cost: Cost) => {
        bar(fraction, done, total, cost);
        throw new Enough();
      };
      const filter = { levels: dear, ap: { 16777213: 0 } };
      assertThrows(() => [...searchStore(store, filter, {}, { onCost })], Enough);
    });
    assertMatch(text, /\] 0%, 0 of 3 levels, about \d+ (s|min) left$/);
  },
);
