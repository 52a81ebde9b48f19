/**
 * The notebooks hold their own checks, so each is run as a module with its levels changed. With the
 * argument `all`, it is run at every prime below 1,000. Each cell must also bear being run twice.
 */
import { tmpdir } from "node:os";
import process from "node:process";
import { primesUpTo } from "../../lib/algebra/primes.ts";
import { inScratch } from "../../tools/script.ts";
import { assert, assertEquals, assertMatch, assertRejects } from "../assert.ts";
import { notebooks } from "../jupyter/notebooks.ts";

// 2, 3 and 13 have no cusp forms, 11 has an empty space, and 1009 has no small form. At 433 the
// default terms are too few for the functional equation.
const LEVELS = Deno.args.includes("all")
  ? primesUpTo(1000)
  : [2, 3, 11, 13, 37, 113, 389, 433, 1009, 1223];
// 6 has no cusp forms, 22 has only old ones, and at 210 the first good prime is 11.
const COMPOSITES = [6, 14, 22, 210, 1155];

const MODULAR = "11-modular-method.ipynb", WEIGHTS = "12-weights.ipynb";

function levelsOf(name: string): number[] {
  // 17 and 31 are a Fermat and a Mersenne prime, where a form has the bound 0.
  if (name === MODULAR) return [...new Set([...LEVELS.slice(1), 17, 31])].map((L) => 2 * L);
  // Most of its cells do not depend on the level. In weight 4, level 1 has no forms.
  if (name === WEIGHTS && !Deno.args.includes("all")) return [1, 36, 73];
  return /squarefree|curves|weights/.test(name) ? [...LEVELS, ...COMPOSITES] : LEVELS;
}

/** What some cells show, at a level. */
async function run(source: string, level: number, fricke = 1): Promise<string[]> {
  const changed = source
    .replaceAll(/const level = \d+/g, `const level = ${level}`)
    .replaceAll(/const largeLevel = \d+/g, `const largeLevel = ${Math.max(level, 3)}`)
    .replaceAll(/const fricke = -?1/g, `const fricke = ${fricke}`);
  const shown: string[] = [], log = console.log;
  console.log = (text) => shown.push(text);
  try {
    await import(`data:application/typescript,${encodeURIComponent(changed)}`);
    return shown;
  } catch (error) {
    throw new Error(`Level ${level}, w = ${fricke}: ${(error as Error).message}`);
  } finally {
    console.log = log;
  }
}

const cellsOf = (name: string): string[] =>
  notebooks.find((each) => each.name === name)!.code.map(({ source }) => source.join(""));

/** The ℚ-curve, which ends its notebook, does not depend on the level. */
function levelSource(name: string): string {
  const cells = cellsOf(name), end = cells.findIndex((cell) => cell.startsWith("const qElls"));
  return (end < 0 ? cells : cells.slice(0, end)).join("\n");
}

for (const { name } of notebooks) {
  Deno.test(`${name} runs at other levels`, async () => {
    const source = levelSource(name);
    for (const level of levelsOf(name)) {
      for (const fricke of source.includes("const fricke =") ? [1, -1] : [1]) {
        const shown = await run(source, level, fricke);
        const bad = shown.find((text) => /undefined|NaN|Infinity/.test(text));
        assert(shown.length > 4 && !bad, `Level ${level}, w = ${fricke}: ${bad}`);
      }
    }
  });

  Deno.test(`each cell of ${name} shows the same when it is run again`, () =>
    inScratch(async (scratch) => {
      // The second run is in a block, where it may declare its names again.
      const twice = cellsOf(name).filter((cell) => !cell.startsWith("import"))
        .map((cell) => `${cell}\nconsole.log("§");\n{ ${cell}\n}\nconsole.log("§");`);
      twice.splice(1, 0, ...cellsOf(name).filter((cell) => cell.startsWith("import")));
      const { TMPDIR = tmpdir() } = process.env;
      process.env.TMPDIR = scratch;
      const shown = await run(twice.join("\n"), name === MODULAR ? 226 : 113).finally(() =>
        process.env.TMPDIR = TMPDIR
      );
      // A sweep tells how much was in its folder already.
      const outputs = shown.filter((text) => !text.startsWith("Computed")).join("\n").split("§")
        .map((text) => text.trim());
      for (let i = 1; i < outputs.length; i += 2) assertEquals(outputs[i], outputs[i - 1]);
    }));
}

Deno.test("the notebook on curves lists all those of its level", async () => {
  // Cremona's tables have 34 curves of conductor 210, in five classes.
  const cells = cellsOf("10-curves.ipynb").filter((cell) => !cell.includes("largeLevel"));
  const shown = (await run(cells.join("\n"), 210)).join("\n");
  assertEquals(new Set(shown.match(/\b210\.[a-e]\d/g)).size, 34);
});

Deno.test("the modular method has PARI's bounds, and claims no more than they give", async () => {
  // Each orbit's dimension and bound, from the norms of mfeigenbasis's coefficients at ℓ ≤ 31.
  const cases: [level: number, bounds: string[], conclusion: RegExp][] = [
    [22, [], /has no solution\.$/m],
    [38, ["1 9", "1 15"], /unless p = 5\.$/m],
    [62, ["1 0", "2 72"], /unless its curve .* to 62\.2\.a\.a\.\nSo this gives no.*\n.*order 2/],
    [226, ["1 24", "2 8", "2 264", "4 1216"], /unless p = 11 or p = 19\.$/m],
    [422, ["1 15", "2 1", "3 1", "3 15", "3 45", "6 13568"], /unless p = 5 or p = 53\.$/m],
    [778, ["4 1", "7 3", "9 7", "12 65"], /unless p = 5 or p = 7 or p = 13\.$/m],
  ];
  const source = levelSource(MODULAR);
  for (const [level, bounds, conclusion] of cases) {
    // A module is run only once, so this one must differ from those of the other tests.
    const shown = await run(`${source}\n// bounds`, level);
    const rows = shown.find((text) => text.includes("exponents left"))?.split("\n").slice(1) ?? [];
    const found = rows.map((row) => row.trim().split(/ +/).slice(1, 3).join(" "));
    assertEquals(found.sort(), bounds.sort());
    assertMatch(shown.join("\n"), conclusion);
  }
  for (const level of [4, 30, 37]) {
    await assertRejects(() => run(source, level), Error, "twice an odd prime");
  }
});

Deno.test("the ℚ-curve has PARI's traces of Frobenius and bounds", async () => {
  // From ellap over ℚ(√6), for every x and y modulo each ℓ.
  const traces = [
    [-4, -2, 0, 2, 4],
    [-14, -12, -6, 4],
    [-10, 4, 14, 20, 22],
    [-26, -24, -18, -8, 6, 24],
    [-16, 2, 16, 26, 32, 34],
    [-8, -6, -4, -2, 0, 2, 4, 6, 8],
    [-8, -6, -4, -2, 0, 2, 4, 6, 8],
  ];
  // The number of orbits with each dimension, mfisCM and bound, from the norms of mfeigenbasis's coefficients.
  const bounds = {
    "2 -8 12745155430788076929024": 2,
    "2 0 51380224": 4,
    "4 -8 0": 1,
    "4 -24 2639927418290176": 1,
    "4 -24 7213895789838336": 1,
    "4 -3 472769874482845188096": 1,
    "2 0 62720": 4,
    "4 -8 164855644489252864": 2,
    "4 0 157351936": 2,
    "4 0 16777216": 2,
    "8 -24 34398535680000000000000": 1,
    "8 0 203741724414627862640433561600000000": 1,
    "16 0 5192296858534827628530496329220096": 1,
  };
  const report = `console.log([
    possible.map(({ traces }) => traces),
    qElls.map((ell) => qTraces(ell)(7, 20)),
    qBounds.map(({ orbit, bound }) => [orbit.dim, orbit.cm_disc ?? 0, bound].join(" ")).sort(),
  ]);`;
  const shown = await run([...cellsOf(MODULAR), report].join("\n"), 22);
  assertEquals<unknown>(shown.pop(), [
    traces,
    [0, -14, 14, -26, 2, -2, 0],
    Object.entries(bounds).flatMap(([row, count]) => new Array(count).fill(row)).sort(),
  ]);
  assertMatch(shown.at(-1)!, /p > 41 .* 768\.2\.c\.\w, whose CM discriminant is -8/);
});
