/** The messages that each kernel is given. `deno task test:notebooks` runs the real kernels. */
import { assert, assertEquals } from "../assert.ts";

const KERNELS = {
  deno: `Deno.jupyter = {
    broadcast: (type, content) => sent.push([type === "update_display_data", content]),
  };`,
  tslab: `const api = {}, lastWriteDisplayData = (content, update) => sent.push([update, content]);
    const cache = { main: { exports: api, require: () => ({ lastWriteDisplayData }) } };
    globalThis.__tslab__ = { require: Object.assign(() => api, { cache }) };`,
  none: "console.log = (text) => sent.push(text);",
};

/** Runs a cell in a new process, and gives what it left in `sent`. */
function run(kernel: keyof typeof KERNELS, cell: string) {
  const code = `const sent = [], log = console.log; ${KERNELS[kernel]}
    const mestre = await import("@mestre/mestre");
    const { show, plot, progressBar } = await import("@mestre/mestre/jupyter");
    ${cell}; log(JSON.stringify(sent));`;
  const cwd = new URL("../..", import.meta.url);
  const result = new Deno.Command(Deno.execPath(), { args: ["eval", code], cwd }).outputSync();
  assert(result.success, new TextDecoder().decode(result.stderr));
  return JSON.parse(new TextDecoder().decode(result.stdout));
}

for (const kernel of ["deno", "tslab"] as const) {
  Deno.test(`${kernel}: each display is one message, with a plain form`, () => {
    const sent = run(
      kernel,
      `const forms = mestre.newforms(11);
      for (const x of [forms, forms[0], plot(mestre.supersingularGraph(11)), 3]) await show(x)`,
    );
    assertEquals(sent.map(([, { data }]: never[]) => Object.keys(data)), [
      ["text/plain", "text/html"],
      ["text/plain", "text/latex"],
      ["text/plain", "text/html", "image/svg+xml"],
      ["text/plain"],
    ]);
  });

  Deno.test(`${kernel}: a bar is updated in place before the step returns, but not often`, () => {
    const sent = run(
      kernel,
      `let now = 0; Date.now = () => now;
      const report = progressBar();
      for (let i = 1; i <= 1000; i++, now += 10) report({ stage: "lift", done: i % 7 + 1, total: 7 });
      await 0`,
    );
    assert(sent.length > 10 && sent.length < 60, String(sent.length));
    for (const [i, [update, { transient }]] of sent.entries()) {
      assertEquals([update, transient], [i > 0, sent[0][1].transient]);
    }
    assertEquals(sent.at(-1)[1].data["text/plain"], "lift: 100%");
  });
}

Deno.test("under Deno's kernel, results have the display hook and other objects do not", () => {
  const sent = run(
    "deno",
    `const hook = Symbol.for("Jupyter.display"), own = {};
    own[hook] = 1;
    sent.push(Object.keys(mestre.newforms(11)[hook]()), typeof {}[hook], typeof [][hook], own[hook])`,
  );
  assertEquals(sent, [["text/plain", "text/html"], "undefined", "undefined", 1]);
});

Deno.test("outside a notebook, show prints text and nothing else changes", () => {
  const sent = run(
    "none",
    `await show(mestre.decompose(11, { onProgress: progressBar() }).level);
    sent.push(Symbol.for("Jupyter.display") in {})`,
  );
  assertEquals(sent, ["11", false]);
});

Deno.test("an empty list of forms shows what was searched, and another empty list does not", () => {
  const [searched, other] = run("none", "await show(mestre.newforms(1009)); await show([])");
  assertEquals([searched, other], ["No newform of dimension at most 6 at level 1009", "[]"]);
});

Deno.test("no entry point imports mathjs or a drawing library until it is used", () => {
  for (const entry of ["mod.ts", "lib/cli/main.ts", "lib/jupyter/mod.ts"]) {
    const cwd = new URL("../..", import.meta.url), args = ["info", "--json", entry];
    const { stdout } = new Deno.Command(Deno.execPath(), { args, cwd }).outputSync();
    const { modules } = JSON.parse(new TextDecoder().decode(stdout));
    const loaded = modules.flatMap((module: { dependencies?: object[] }) =>
      module.dependencies ?? []
    )
      .filter(({ code }: { code?: { specifier: string } }) => code?.specifier.startsWith("npm:"));
    assertEquals(loaded.length > 0, entry.includes("jupyter"));
    assert(loaded.every(({ isDynamic }: { isDynamic?: boolean }) => isDynamic), entry);
  }
});
