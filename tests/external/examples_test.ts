/** The examples of the README and the manual, run on the npm package. Needs python3 and PARI/GP. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runProgram as run } from "../../lib/jupyter/install/programs.ts";
import { buildTarball } from "../../tools/npm/tarball.ts";
import { inScratch, ROOT } from "../../tools/script.ts";
import { assert, assertEquals, assertStringIncludes } from "../assert.ts";
import { projectWith } from "./project.ts";

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true }).map((name) => `docs/${name}`).sort(),
].filter((name) => name.endsWith(".md"));

/** A command that takes seconds: its ranges and levels are cut, and no job goes to a cluster. */
function shortened(line: string): string {
  return line
    .replace(/(\d+)\.\.\d{4,} --all/, (_, from) => `${from}..${Number(from) + 10} --all`)
    .replace(/\b(\d{1,4})\.\.(\d{6,}|\de\d)\b/g, "$1..10000").replace(/ \d{7,}\b/g, " 389")
    .replace(" --submit", "");
}

function shell(line: string, folder: string): string {
  return run("sh", ["-c", `PATH="$PWD/node_modules/.bin:$PATH"; ${line}`], folder);
}

/** A way to run the block, unless it is no program, or is one for Sage or for installing. */
function runnerOf(language: string, code: string, folder: string): (() => void) | undefined {
  const saved = (name: string, text = code) => (writeFileSync(join(folder, name), text), name);
  if (language === "ts" || language === "js") {
    return () => {
      const printed = run(Deno.execPath(), ["run", "-A", saved("example.ts")], folder);
      if (!code.includes("Deno")) run("node", [saved("example.mjs")], folder);
      for (const [, line] of code.matchAll(/^\/\/ (.*)$/gm)) assertStringIncludes(printed, line);
    };
  }
  if (language === "python" && !code.includes(".sage")) {
    return () => assert(run("python3", [saved("example.py")], folder).length > 0);
  }
  if (language === "sh" && /^(mestre|gzip) /.test(code)) {
    return () => void shell(`set -e; { ${shortened(code)} } > printed`, folder);
  }
  const prompt = /^[$?] /.exec(code)?.[0];
  if (!prompt) return undefined;
  const lines = code.trimEnd().split("\n");
  const typed = lines.filter((line) => line.startsWith(prompt)).map((line) => line.slice(2));
  const shown = lines.filter((line) => !line.startsWith(prompt)).join("\n");
  const session = prompt === "$ " ? typed.join(" && ") : "gp -q -f -s 1G < typed 2>&1";
  return () => {
    saved("typed", typed.join("\n") + "\n");
    assertEquals(shell(session, folder).trimEnd(), shown);
  };
}

Deno.test("the examples", (t) =>
  inScratch(async (scratch) => {
    const folder = projectWith(join(scratch, "user"), await buildTarball(scratch));
    // The folders that an example takes for granted.
    for (const name of ["laptop", "cluster"]) shell(`mestre sweep 2..50 --out ${name}`, folder);
    let count = 0;
    for (const page of PAGES) {
      const text = readFileSync(join(ROOT, page), "utf8");
      for (const { 1: language, 2: code, index } of text.matchAll(/^```(\w*)\n(.*?)^```$/gms)) {
        const runner = runnerOf(language, code, folder);
        if (!runner) continue;
        await t.step(`${page}:${text.slice(0, index).split("\n").length}`, runner);
        count++;
      }
    }
    assert(count > 10, `only ${count} examples were found`);
  }));
