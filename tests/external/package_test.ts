/** Each way of installing mestre, tried in an empty folder outside the checkout. */
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runProgram as run } from "../../lib/jupyter/install/programs.ts";
import { buildTarball } from "../../tools/npm/tarball.ts";
import { inScratch } from "../../tools/script.ts";
import { assert, assertEquals, assertMatch, assertStringIncludes } from "../assert.ts";
import { cloneCheckout } from "./clone.ts";

const DENO = Deno.execPath();

/** The dimensions up to 6 at level 389, from the LMFDB, and the number of primes up to 2,000. */
const DIMS = [1, 2, 3, 6], PRIMES = 303;

const LIBRARY = `
import { newforms } from "@mestre/mestre";
import { census, sweep } from "@mestre/mestre/batch";
import { plot, toFractions } from "@mestre/mestre/jupyter";
import { supersingularGraph } from "@mestre/mestre";
const forms = newforms(389);
const { computed } = await sweep("2..2000", { out: "from-library", jobs: 2, terms: 10 });
census("from-library");
const pictures = [await plot(supersingularGraph(37)), await plot(forms[0])];
console.log(JSON.stringify({
  dims: forms.map((f) => f.dim),
  computed,
  drawn: pictures.every(({ svg }) => svg?.includes("</svg>")),
  a2: String(await toFractions(forms[0], 2)),
}));
`;

function checkCommand([program, ...words]: string[], folder: string) {
  const mestre = (line: string) => run(program, [...words, ...line.split(" ")], folder);
  const { newforms } = JSON.parse(mestre("newforms 389 --json"));
  assertEquals(newforms.map(({ dim }: { dim: number }) => dim), DIMS);
  const range = mestre("newforms 2..2000 --json --terms 10 --jobs 2");
  assertEquals(range.trim().split("\n").length, PRIMES);
  assertEquals(range, mestre("newforms 2..2000 --json --terms 10 --jobs 1"));
  // A sweep uses its workers however small the range.
  mestre("sweep 2..500 --jobs 2 --out from-command");
  mestre("verify from-command");
  assertMatch(mestre("--version"), /^mestre \d+\.\d+\.\d+/);
}

function checkLibrary([program, ...words]: string[], folder: string) {
  writeFileSync(join(folder, "use.mjs"), LIBRARY);
  const printed = JSON.parse(run(program, [...words, "use.mjs"], folder));
  assertEquals(printed, { dims: DIMS, computed: PRIMES, drawn: true, a2: "-2" });
}

function projectWith(folder: string, ...packages: string[]) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  run("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", ...packages], folder);
  return folder;
}

Deno.test("the tarball", (t) =>
  inScratch(async (scratch) => {
    const tarball = await buildTarball(scratch);
    const folder = projectWith(join(scratch, "a user's folder"), tarball, "typescript@5.9.3");
    const cli = join(folder, "node_modules/@mestre/mestre/dist/cli.js");

    await t.step("works under Node.js", () => {
      checkCommand([join(folder, "node_modules/.bin/mestre")], folder);
      checkLibrary(["node"], folder);
    });
    await t.step("works under Deno", () => {
      for (const name of ["from-command", "from-library"]) {
        rmSync(join(folder, name), { recursive: true, force: true });
      }
      checkCommand([DENO, "run", "-A", cli], folder);
      checkLibrary([DENO, "run", "-A"], folder);
    });
    await t.step("has declarations that accept right calls and refuse wrong ones", () => {
      const wrong = `// @ts-expect-error\nnewforms({});\n// @ts-expect-error\nforms[0].nothing;
        // @ts-expect-error\ncensus(1);\n// @ts-expect-error\npictures[0].nothing;`;
      writeFileSync(join(folder, "use.mts"), LIBRARY + wrong);
      const flags = ["--strict", "--noEmit", "--target", "es2022", "--module", "nodenext"];
      const { stdout } = new Deno.Command(join(folder, "node_modules/.bin/tsc"), {
        args: [...flags, "use.mts"],
        cwd: folder,
      }).outputSync();
      assertEquals(new TextDecoder().decode(stdout), "");
    });
    await t.step("computes without mathjs and the drawing libraries", () => {
      for (const name of ["mathjs", "@observablehq", "@viz-js", "linkedom"]) {
        rmSync(join(folder, "node_modules", name), { recursive: true });
      }
      assertStringIncludes(run("node", [cli, "newforms", "11"], folder), "11.2.a.a");
    });
  }));

Deno.test("npm installs from a git URL", () =>
  inScratch((scratch) => {
    const url = `git+${pathToFileURL(cloneCheckout(join(scratch, "clone")))}`;
    const folder = projectWith(join(scratch, "user"), url);
    checkCommand([join(folder, "node_modules/.bin/mestre")], folder);
    checkLibrary(["node"], folder);
  }));

Deno.test("Deno installs the command from a clone, and leaves the clone as it was", () =>
  inScratch((scratch) => {
    const clone = cloneCheckout(join(scratch, "clone"));
    const line = "deno install -g -A --no-config -n mestre lib/cli/main.ts";
    assertStringIncludes(readFileSync(join(clone, "docs/installing.md"), "utf8"), line);
    run(DENO, ["install", "--root", scratch, ...line.split(" ").slice(2)], clone);
    const folder = join(scratch, "user");
    mkdirSync(folder);
    checkCommand([join(scratch, "bin/mestre")], folder);
    run(DENO, ["task", "mestre", "newforms", "11"], clone);
    assert(!existsSync(join(clone, "node_modules")));
    assertEquals(run("git", ["status", "--porcelain", "--ignored"], clone), "");
  }));

Deno.test("deno.json is fit for publishing", () =>
  inScratch((scratch) => {
    run(DENO, ["publish", "--dry-run"], cloneCheckout(scratch));
  }));
