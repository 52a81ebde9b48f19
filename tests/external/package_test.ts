/** Each way of installing mestre, tried in an empty folder outside the checkout. */
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { KERNEL_NAMES, type KernelName } from "../../lib/jupyter/install/kernelspec.ts";
import { notebookNames } from "../../lib/jupyter/install/notebooks.ts";
import { runProgram as run } from "../../lib/jupyter/install/programs.ts";
import { executeInPlace } from "../../tools/execute_notebook.ts";
import { buildTarball } from "../../tools/npm/tarball.ts";
import { inScratch } from "../../tools/script.ts";
import { assert, assertEquals, assertMatch, assertStringIncludes } from "../assert.ts";
import { cloneCheckout } from "./clone.ts";
import { projectWith } from "./project.ts";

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

/** Installs kernels and copies the notebooks with this command, and runs the tour under each. */
async function checkNotebooks([program, ...words]: string[], folder: string, only?: KernelName) {
  run(program, [...words, "kernel", "--prefix", "venv", ...only ? ["--only", only] : []], folder);
  run(program, [...words, "notebooks", "books"], folder);
  assertEquals(readdirSync(join(folder, "books")).sort(), notebookNames().sort());
  for (const kernel of only ? [only] : KERNEL_NAMES) {
    const { cells } = await executeInPlace(
      join(folder, "books/1-tour.ipynb"),
      kernel,
      join(folder, "venv"),
    );
    assertStringIncludes(JSON.stringify(cells), "171713.2.a.a");
  }
}

/** Every relative link, from the README on, leads to a file of the package. */
function checkLinks(root: string) {
  const pages = new Set([join(root, "README.md")]);
  for (const page of pages) {
    for (const [, link] of readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([^)#]+)/g)) {
      const target = join(dirname(page), link);
      assert(existsSync(target), `${page} links to ${link}`);
      if (target.endsWith(".md")) pages.add(target);
    }
  }
  assert(pages.size > 5);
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
    await t.step("holds all that its README links to", () => checkLinks(join(cli, "../..")));
    await t.step("gives both kernels, and a tour that runs", () =>
      checkNotebooks(["npx", "mestre"], folder));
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
  inScratch(async (scratch) => {
    const url = `git+${pathToFileURL(cloneCheckout(join(scratch, "clone")))}`;
    const folder = projectWith(join(scratch, "user"), url);
    checkCommand([join(folder, "node_modules/.bin/mestre")], folder);
    checkLibrary(["node"], folder);
    checkLinks(join(folder, "node_modules/@mestre/mestre"));
    await checkNotebooks(["npx", "mestre"], folder, "mestre");
  }));

Deno.test("Deno installs the command from a clone, and leaves the clone as it was", () =>
  inScratch(async (scratch) => {
    const clone = cloneCheckout(join(scratch, "clone"));
    const line = "deno install -g -A --no-config -n mestre lib/cli/main.ts";
    assertStringIncludes(readFileSync(join(clone, "docs/installing.md"), "utf8"), line);
    run(DENO, ["install", "--root", scratch, ...line.split(" ").slice(2)], clone);
    const folder = join(scratch, "user");
    mkdirSync(folder);
    checkCommand([join(scratch, "bin/mestre")], folder);
    await checkNotebooks([join(scratch, "bin/mestre")], folder, "mestre");
    run(DENO, ["task", "mestre", "newforms", "11"], clone);
    assert(!existsSync(join(clone, "node_modules")));
    assertEquals(run("git", ["status", "--porcelain", "--ignored"], clone), "");
  }));

Deno.test("in a fresh clone, the README's first command fetches nothing, and its program runs", () =>
  inScratch((scratch) => {
    const clone = cloneCheckout(join(scratch, "clone")), cache = join(scratch, "cache");
    const readme = readFileSync(join(clone, "README.md"), "utf8");
    const lines = [...readme.matchAll(/npx -y deno@2 (run [^#`\n]*)/g)];
    const [first, program] = lines.map(([, line]) => line.trim().split(" "));
    assertStringIncludes(run("env", [`DENO_DIR=${cache}`, DENO, ...first], clone), "389.2.a.a");
    assertEquals(readdirSync(join(cache, "npm")), []);
    writeFileSync(join(clone, program.at(-1)!), /```js\n(.*?)```/s.exec(readme)![1]);
    assertStringIncludes(run(DENO, program, clone), "389.2.a.b");
  }));

Deno.test("deno.json is fit for publishing", () =>
  inScratch((scratch) => {
    run(DENO, ["publish", "--dry-run"], cloneCheckout(scratch));
  }));
