/** tslab, put together for the proxy. Its arguments are a connection file and the line's path. */
import process from "node:process";
import { format, types } from "node:util";
import { rewrite } from "../../cells/rewrite.ts";
import {
  type CellEnd,
  endCell,
  Interrupted,
  result,
  startRuntime,
  wait,
} from "../../cells/runtime.ts";
import { subjectAt } from "../../cells/source.ts";
import { packageRoot } from "../../install/package_root.ts";
import type { Content } from "../../proxy/message.ts";
import { show } from "../../show.ts";
import { viewOf } from "../../views/view.ts";
import { type Converter, loadTslab } from "./load.ts";
import { resume } from "./resume.ts";

const [connectionFile, line] = process.argv.slice(2);
const { ts, ...tslab } = await loadTslab(packageRoot());

/** The compiler first clears a cell's names, so a cell that is run again and stopped would lose them. */
const CLEARING = /^(exports\.\S+ = )+void 0;$/m;

/** tslab would forget the names of a cell that stops part way, so the declarations are kept here. */
function cellConverter(): Converter {
  const own = tslab.createConverter({ isBrowser: false });
  let declared = "";
  return {
    ...own,
    convert(_, code) {
      const converted = own.convert(declared, code), { output } = converted;
      declared = converted.declOutput ?? declared;
      return {
        ...converted,
        output: output && rewrite(ts, output.replace(CLEARING, ""), { whole: false }),
        // tslab overlooks this kind of `await`.
        hasToplevelAwait: converted.hasToplevelAwait || output?.includes("for await"),
      };
    },
    inspect: (_, code, cursor) => own.inspect(declared, code, subjectAt(ts, code, cursor)),
    complete: (_, code, cursor) => own.complete(declared, code, cursor),
  };
}

/** tslab reports what a cell throws as one argument, and each compiler's error as a format. */
function failureOf(reports: readonly unknown[][]): Content {
  const [thrown, ...more] = reports[0] ?? [];
  if (more.length > 0) {
    const traceback = reports.map((report) => format(...report));
    return { ename: "CompileError", evalue: traceback.join("\n"), traceback };
  }
  if (!types.isNativeError(thrown)) return { ename: "Error", evalue: format(thrown) };
  return { ename: thrown.name, evalue: thrown.message, traceback: thrown.stack?.split("\n") };
}

/** What the running cell has given: its last value, and its errors. */
let last: Promise<{ value: unknown }> | undefined,
  reports: unknown[][] = [],
  browser: Converter | undefined;

function keepLast(value: unknown): void {
  last = result(value);
  // The handler reports a failure, but reaches it only after Node.js would have.
  last.catch(() => {});
}

const executor = tslab.createExecutor(process.cwd(), {
  node: cellConverter(),
  get browser(): Converter {
    return browser ??= tslab.createConverter({ isBrowser: true });
  },
}, { log: keepLast, error: (...report) => reports.push(report) });

/** tslab looks for an earlier cell's name among the globals if it is a shorthand, as in `{ out }`. */
function shareNames(): void {
  const { locals } = executor;
  for (const name of Object.keys(locals).filter((name) => !(name in globalThis))) {
    const set = (value: unknown): unknown => locals[name] = value;
    Object.defineProperty(globalThis, name, { configurable: true, get: () => locals[name], set });
  }
}

class Handler extends tslab.JupyterHandlerImpl {
  /** This leaves out tslab's queue, which refuses the cells that come just after an error. */
  override async handleExecute(request: Content, ...writers: unknown[]): Promise<Content> {
    if (request.end) return endCell(request.end as CellEnd).then(() => ({ status: "ok" }));
    [last, reports] = [undefined, []] as [typeof last, typeof reports];
    shareNames();
    try {
      await wait(this.handleExecuteImpl(request, ...writers));
      // A cell that defines a module passes even if it has errors.
      for (const report of reports) console.error(...report);
      const value = (await last)?.value;
      if (viewOf(value, {})) await show(value);
      else if (value !== undefined) console.log(value);
      return { status: "ok" };
    } catch (error) {
      return { status: "error", ...failureOf(reports.length > 0 ? reports : [[error]]) };
    }
  }
}

const server = new tslab.ZmqServer(new Handler(executor, false), connectionFile);
server.bindSocket = (socket, port) => {
  // Otherwise a cell that prints many lines without an `await` loses most of them.
  Object.assign(socket, { sendTimeout: 0, sendHighWaterMark: 0 });
  return socket.bind(`ipc://${server.connInfo.ip}-${port}`);
};

process.on("uncaughtException", (error) => {
  if (!(error instanceof Interrupted)) console.error("Uncaught", error);
});
startRuntime(line, { resume });
await server.init();
