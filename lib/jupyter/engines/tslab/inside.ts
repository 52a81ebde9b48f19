/** tslab, put together for the proxy. Its arguments are a connection file and the line's path. */
import process from "node:process";
import { format, types } from "node:util";
import { endCell, Interrupted, result, startRuntime, wait } from "../../cells/runtime.ts";
import type { CellEnd } from "../../cells/terms.ts";
import { Traces } from "../../cells/traces.ts";
import { packageRoot } from "../../install/package_root.ts";
import type { Content } from "../../proxy/message.ts";
import { show } from "../../show.ts";
import { viewOf } from "../../views/view.ts";
import { cellConverter } from "./compiler.ts";
import { type Converter, loadTslab, type Writers } from "./load.ts";
import { resume } from "./resume.ts";
import { startVariables } from "./variables.ts";

const [connectionFile, line] = process.argv.slice(2);
const { ts, ...tslab } = await loadTslab(packageRoot());
const traces = new Traces(ts);

/** tslab reports what a cell throws as one argument, and each compiler's error as a format. */
function failureOf(reports: readonly unknown[][]): Content {
  const [thrown, ...more] = reports[0] ?? [];
  if (more.length > 0) {
    const traceback = reports.map((report) => format(...report));
    return { ename: "CompileError", evalue: traceback.join("\n"), traceback };
  }
  if (!types.isNativeError(thrown)) return { ename: "Error", evalue: format(thrown) };
  const traceback = traces.retrace(thrown.stack ?? "").split("\n");
  return { ename: thrown.name, evalue: thrown.message, traceback };
}

/** What the running cell has given: its last value, and its errors. */
let last: Promise<{ value: unknown }> | undefined,
  reports: unknown[][] = [],
  browser: Converter | undefined;
/** The execution count of the running cell. */
let count = 0;

function keepLast(value: unknown): void {
  last = result(value);
  // The handler reports a failure, but reaches it only after Node.js would have.
  last.catch(() => {});
}

const executor = tslab.createExecutor(process.cwd(), {
  node: cellConverter(
    ts,
    tslab.createConverter({ isBrowser: false }),
    (source, compiled) => traces.add(count, source, compiled),
  ),
  get browser(): Converter {
    return browser ??= tslab.createConverter({ isBrowser: true });
  },
}, { log: keepLast, error: (...report) => reports.push(report) });

class Handler extends tslab.JupyterHandlerImpl {
  /** This leaves out tslab's queue, which refuses the cells that come just after an error. */
  override async handleExecute(request: Content, ...[write, display]: Writers): Promise<Content> {
    if (request.end) return { status: "ok", ...await endCell(request.end as CellEnd) };
    [last, reports] = [undefined, []] as [typeof last, typeof reports];
    count = Number(request.count);
    const retraced: Writers[0] = (stream, text) => write(stream, traces.retrace(text));
    try {
      await wait(this.handleExecuteImpl(request, retraced, display));
      // A cell that defines a module passes even if it has errors.
      for (const report of reports) console.error(...report);
      const value = (await last)?.value;
      if (request.silent) return { status: "ok" };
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
startVariables();
startRuntime(line, { resume });
await server.init();
