/** The program that Jupyter starts as the kernel `mestre`. It runs from the npm package. */
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { rewrite } from "../../cells/rewrite.ts";
import { syntaxError, type TypeScript } from "../../cells/source.ts";
import { Traces } from "../../cells/traces.ts";
import { entriesOf, typescriptOf } from "../../install/manifest.ts";
import { packageRoot } from "../../install/package_root.ts";
import { type Content, message } from "../../proxy/message.ts";
import { runProxy } from "../../proxy/proxy.ts";
import { callInside, INSIDE } from "./call_inside.ts";
import { Help } from "./help.ts";
import { withoutImports } from "./imports.ts";
import { compilerOptions, exportedTypes } from "./modules.ts";
import { traced } from "./printed.ts";
import { BREAKABLE } from "./signs.ts";

/** All that Deno's kernel says of a cell that it could not compile, or that was broken off. */
const NO_REASON = "Execution failed";

function inDenoProject(folder: string): boolean {
  if (["deno.json", "deno.jsonc"].some((name) => existsSync(join(folder, name)))) return true;
  return dirname(folder) !== folder && inDenoProject(dirname(folder));
}

/** Deno takes a cell such as `{ a: 1 }` for an object, which the hooks would turn into a block. */
function asDenoReads(code: string): string {
  const object = `(${code}\n)`;
  return code.trimStart().startsWith("{") && !syntaxError(ts, object) ? object : code;
}

function explained(reply: Content, code: string): Content {
  if (reply.evalue !== NO_REASON) return reply;
  const evalue = syntaxError(ts, code);
  return evalue ? { ...reply, ename: "SyntaxError", evalue } : {
    ...reply,
    evalue: "Deno could not compile this cell, and gave no reason. Check its syntax and imports.",
  };
}

const root = packageRoot();
const ts: TypeScript = (await import(typescriptOf(root))).default;
const options = compilerOptions(ts, entriesOf(root));
const help = new Help(ts, options), traces = new Traces(ts);
let breakable = false;

await runProxy({
  // Deno's kernel knows no other.
  transport: "tcp",
  spawn: (file) =>
    spawn(Deno.execPath(), ["jupyter", "--kernel", "--conn", file], {
      stdio: "inherit",
      env: {
        ...process.env,
        // Beside a package.json, Deno would look for mestre's libraries in that project's
        // node_modules. A Deno project is left as it is, or its lock file would be rewritten.
        ...inDenoProject(process.cwd()) ? {} : { DENO_NO_PACKAGE_JSON: "1" },
      },
    }),
  // The kernel takes no import map and no start-up script.
  firstCell: (line) => `${INSIDE}.start(${JSON.stringify(line)});`,
  amend: (content) => JSON.parse(traces.retrace(JSON.stringify(content))),
  async execute(back, request, count) {
    const source = String(request.content.code);
    const script = withoutImports(
      ts,
      asDenoReads(source),
      (name) => exportedTypes(ts, options, name),
    );
    const hooked = rewrite(ts, script, { whole: true });
    back.intercept(BREAKABLE, (sign) => breakable = sign.breakable === true);
    // A stray bracket could close the function that `traced` puts the cell in, and run the rest.
    const code = syntaxError(ts, hooked)
      ? hooked
      : await traced(back, request, traces, { count, source, code: hooked });
    const reply = await back.ask({ ...request, content: { ...request.content, code } });
    help.remember(source);
    return explained(reply, source);
  },
  // The kernel can report that a cell is over before its last output, but this answer follows that.
  end: async (back, request, cell) =>
    await callInside(back, request, `end(${JSON.stringify(cell)})`) ?? {},
  async force(back) {
    if (!breakable) return;
    await back.command(message("interrupt_request", {}));
    // A cell that waits in `prompt` notices nothing until it has an answer.
    back.answerPrompt(message("input_reply", { value: "" }));
  },
  inspect(_, { content: { code, cursor_pos } }) {
    const text = help.describe(String(code), Number(cursor_pos));
    const data = text ? { "text/plain": text } : {};
    return Promise.resolve({ status: "ok", found: text !== undefined, data, metadata: {} });
  },
});
