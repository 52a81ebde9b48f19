import { primesUpTo } from "../../lib/algebra/primes.ts";
import { InputError, MestreError } from "../../lib/base/errors.ts";
import { census, readRecords, sweep } from "../../lib/batch/mod.ts";
import { runSweep } from "../../lib/batch/sweep.ts";
import { assert, assertEquals, assertRejects, assertStringIncludes } from "../assert.ts";
import {
  execute,
  finished,
  folderTest,
  MAIN,
  mestre,
  output,
  spawn,
  until,
} from "../cli/harness.ts";
import { referenceCurves } from "../reference.ts";
import { resultsPaths, snapshot } from "./stores.ts";

const storedLevels = (dir: string) => [...readRecords(dir)].map(({ level }) => level);

folderTest(
  "a sweep stores what newforms prints, and a rerun does only what is missing",
  async (out) => {
    assertEquals(await sweep("2..50", { out }), { computed: 15, skipped: 0, failed: [] });
    assertEquals(await sweep(primesUpTo(100), { out }), { computed: 10, skipped: 15, failed: [] });
    const before = snapshot(out);
    assertEquals(await sweep("2..100", { out }), { computed: 0, skipped: 25, failed: [] });
    assertEquals(snapshot(out), before);
    assertEquals(await output("export", out), await output("newforms", "2..100", "--json"));
  },
);

folderTest("--decompose adds each space's orbits and certificate", async (dir) => {
  await output("sweep", "389", "--out", dir, "--decompose");
  const expected = JSON.parse(await output("newforms", "389", "--json"));
  const { spaces } = JSON.parse(await output("decompose", "389", "--json"));
  for (const i of [0, 1]) Object.assign(expected.spaces[i], spaces[i]);
  assertEquals(JSON.parse(await output("export", dir)), expected);
});

folderTest("two writers share a folder, on shards or on the same levels", async (dir) => {
  const runs = [["--shard", "1/2"], ["--shard", "2/2"], ["--shard", "1/3"]]
    .map((shard) => finished(spawn("sweep", "2..100", "--out", `${dir}/new`, ...shard)));
  assertEquals((await Promise.all(runs)).map(({ code, out }) => [code, out]).flat(), [
    0,
    "",
    0,
    "",
    0,
    "",
  ]);
  assertEquals(await output("export", `${dir}/new`), await output("newforms", "2..100", "--json"));
  assertEquals(
    census(`${dir}/new`).counts[0].count,
    referenceCurves().filter(({ level }) => level < 100).length,
  );
});

folderTest("a crashed worker or a failed level is recorded, and the rest go on", async (out) => {
  const levels = primesUpTo(230);
  const warnings: string[] = [];
  const options = { out, jobs: 1, maxDim: 7, onWarning: (text: string) => warnings.push(text) };
  const { failed } = await runSweep(
    levels,
    options,
    new URL("workers/faulty_worker.ts", import.meta.url),
  );
  assertEquals(failed.map(({ level }) => level), [37, 101, 211]);
  assertStringIncludes(warnings[0], "Level 37 failed. Its worker crashed");
  assertEquals(storedLevels(out), levels.filter((p) => ![37, 101, 211].includes(p)));
  assertEquals([census(out).missing, census(out).failed], [[37, 101, 211], failed]);
  const verified = await mestre("verify", out);
  assertEquals(verified.code, 1);
  assertStringIncludes(verified.out, "Level 211: the sweep failed here. It could not be proved.");

  assertEquals((await sweep(levels, options)).computed, 3);
  assertEquals([census(out).missing, census(out).failed], [[], []]);
});

folderTest("a level that fails gives status 1, after the others are done", async (dir) => {
  const [real, faulty] = ["../../lib/batch/workers/worker_url.ts", "workers/faulty_worker.ts"]
    .map((path) => new URL(path, import.meta.url).href);
  Deno.writeTextFileSync(`${dir}/url.js`, `export const WORKER_URL = new URL("${faulty}");`);
  Deno.writeTextFileSync(`${dir}/map.json`, JSON.stringify({ imports: { [real]: "./url.js" } }));
  const deno = ["run", "-A", "--no-config", `--import-map=${dir}/map.json`, MAIN];
  const run = (...args: string[]) =>
    execute(Deno.execPath(), [...deno, ...args, "199..223", "--max-dim", "7", "--jobs", "2"]);
  const [swept, printed] = [
    await run("sweep", "--out", `${dir}/out`),
    await run("newforms", "--json"),
  ];
  for (const { code, err } of [swept, printed]) {
    assertEquals(code, 1, err);
    assertStringIncludes(err, "Level 211 failed. It could not be proved.");
  }
  assertEquals(storedLevels(`${dir}/out`), [199, 223]);
  assertEquals(printed.out, await output("export", `${dir}/out`));

  const args = [...deno, "newforms", "211", "223", "--max-dim", "7", "--jobs", "2"];
  const unread = new Deno.Command(Deno.execPath(), { args, stdout: "piped", stderr: "null" })
    .spawn();
  await unread.stdout.cancel();
  assertEquals((await unread.status).code, 1, "with a closed pipe");
});

folderTest("workers that cannot start stop the sweep, and fail no level", async (out) => {
  const url = new URL("data:text/javascript,");
  await assertRejects(() => runSweep([999983], { out }, url), MestreError, "could not start");
  assertEquals(census(out).failed, []);
});

folderTest("a failed write is explained, and spoils nothing", async (dir) => {
  await output("sweep", "2..50", "--out", dir);
  const before = snapshot(`${dir}/results`);
  // With files held to a block or two, the write fails part of the way through, as on a full disk.
  const limited = ["-c", 'trap "" XFSZ; ulimit -f 2; exec "$@"', "sh", Deno.execPath()];
  const command = ["run", "-A", "--no-code-cache", MAIN, "sweep", "2..100", "--out", dir];
  // Deno fills its own cache first, since the limit would stop that too.
  await finished(spawn("sweep", "2..50", "--out", dir));
  const { code, err } = await execute("sh", [...limited, ...command]);
  assertEquals(code, 1, err);
  assertStringIncludes(err, "the limit on the size of a file is reached. What was saved before");
  assertEquals(snapshot(`${dir}/results`), before);
  assertEquals((await sweep("2..100", { out: dir })).computed, 10);
});

folderTest("options that conflict with the folder's are refused", async (dir) => {
  await output("sweep", "11", "--out", dir, "--terms", "50");
  const before = snapshot(dir);
  for (const flags of ["", "--terms 60", "--terms 50 --max-dim 7", "--terms 50 --decompose"]) {
    const { code, err } = await mestre(..."sweep 37 --out".split(" "), dir, ...flags.split(" "));
    assertEquals(code, 2);
    assertStringIncludes(err, 'has "--max-dim 6 --terms 50", but this command has');
  }
  assertEquals(snapshot(dir), before);
});

folderTest("Ctrl-C stops a sweep in the middle of a level, and keeps what is done", async (dir) => {
  // The last level takes minutes, so the wait for the first save ends while it is running.
  const child = spawn("sweep", "2..30", "11999989", "--out", dir, "--jobs", "1");
  await until("a save", () => resultsPaths(dir).length > 0);
  child.kill("SIGINT");
  const { code, err } = await finished(child);
  assertEquals([code, err.split(".")[0]], [130, "Stopped"]);
  assert(storedLevels(dir).includes(2));
  assertEquals(census(dir).missing.at(-1), 11999989);
});

folderTest("an abort saves what is finished, without waiting for the timer", async (out) => {
  const stop = new AbortController();
  const onProgress = ({ done }: { done: number }) => done === 5 && stop.abort(new Error("enough"));
  await assertRejects(
    () => sweep("2..100", { out, signal: stop.signal, onProgress }),
    Error,
    "enough",
  );
  assertEquals(storedLevels(out), [2, 3, 5, 7, 11]);
});

folderTest("the library refuses bad arguments before it writes anything", async (out) => {
  const calls: [unknown, object | undefined, string][] = [
    [[2 ** 25], { out }, "past the limit"],
    [[11, 14], { out, weight: 4, terms: 200_001 }, "limit of 200000"],
    ["11", { out, max_dim: 20 }, "sweep has no option max_dim. Did you mean maxDim?"],
    ["11", { out, squareFree: true }, "Did you mean squarefree?"],
    ["11", { out, shards: 2 }, "Did you mean shard?"],
    ["11", { out, weight: 1 }, "weight 1"],
    ["11", { out, weight: [] }, "is empty"],
    ["11", { out, weight: 4, curves: true }, "belong to weight 2"],
    ["11 1000003", { out, weight: "2..4" }, "the level stops"],
    ["11", { out, squarefree: "no" }, "true or false"],
    ["11", { out, All: true }, "Did you mean all?"],
    ["11", { out, all: 1 }, "all must be true or false"],
    ["11", { out, all: true, squarefree: true }, "Give one of them"],
    [["11"], { out }, "must be a whole number"],
    [11, { out }, "list of numbers"],
    ["24..28", { out }, "no prime"],
    ["11", undefined, "folder"],
    ["11", { out: "" }, "folder"],
    ["11", { out, jobs: 0 }, "jobs"],
    ["11", { out, maxDim: 21 }, "limit of 20"],
    ["11", { out, shard: { index: 3, count: 2 } }, "shard"],
  ];
  for (const [levels, options, cause] of calls) {
    await assertRejects(() => sweep(levels as never, options as never), InputError, cause);
  }
  assertEquals(snapshot(out), {});
});
