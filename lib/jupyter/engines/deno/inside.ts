/** What the proxy loads into Deno's kernel, with a silent first cell. */
import * as nodeModule from "node:module";
import { pathToFileURL } from "node:url";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import "../../bare_results.ts";
import { endCell, Interrupted, startRuntime } from "../../cells/runtime.ts";
import type { CellEnd } from "../../cells/terms.ts";
import { entriesOf, librariesOf } from "../../install/manifest.ts";
import { packageRoot } from "../../install/package_root.ts";
import { imported } from "./imported.ts";
import { resume } from "./resume.ts";
import { ANSWER } from "./signs.ts";

const COLLECT_MS = 250;

let collecting: ReturnType<typeof setInterval> | undefined;

/** Makes mestre's entry points and its libraries importable by name, whatever the folder. */
function registerNames(root: string): void {
  const names = new Map([
    ...librariesOf(root).map(([name, pinned]) => [name, `npm:${pinned}`] as const),
    ...entriesOf(root).map(({ name, code }) => [name, pathToFileURL(code).href] as const),
  ]);
  nodeModule.registerHooks({
    resolve: (specifier, context, next) => next(names.get(specifier) ?? specifier, context),
  });
}

/**
 * A cell that is broken off leaves a promise that never settles. The kernel waits for it until it
 * is garbage collected.
 */
function collectUntilEnd(): void {
  setFlagsFromString("--expose-gc");
  collecting ??= setInterval(runInNewContext("gc"), COLLECT_MS);
}

/** The kernel prints nothing for a value that JSON cannot hold. */
function printable(value: unknown): unknown {
  const lost = typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value));
  return lost ? { [Deno.jupyter.$display]: () => ({ "text/plain": Deno.inspect(value) }) } : value;
}

/** The kernel would hide an error that no cell catches, and pause every timer. */
function report(event: Event, error: unknown): void {
  event.preventDefault();
  if (!(error instanceof Interrupted)) console.error("Uncaught", error);
}

/** V8 breaks code off only at a call or a loop, and a cell must not go on with a dismissed prompt. */
function withBreakAfter<A extends unknown[], T>(ask: (...args: A) => T): (...args: A) => T {
  const pass = (answer: T): T => answer;
  return (...args) => pass(ask(...args));
}

export function start(line: string): void {
  registerNames(packageRoot());
  addEventListener("error", (event) => report(event, event.error));
  addEventListener("unhandledrejection", (event) => report(event, event.reason));
  Object.assign(globalThis, { prompt: withBreakAfter(prompt), confirm: withBreakAfter(confirm) });
  startRuntime(line, { resume, onInterrupt: collectUntilEnd, printable, hooks: { imported } });
}

/** Answers with the caller's line too, which is not 1 if the kernel has put helpers before it. */
export async function textOf(compiled: () => unknown): Promise<void> {
  const line = /<anonymous>:(\d+)/.exec(new Error().stack ?? "")?.[1] ?? 1;
  await Deno.jupyter.broadcast(ANSWER, { text: String(compiled), line });
}

export async function end(cell: CellEnd): Promise<void> {
  clearInterval(collecting);
  collecting = undefined;
  await Deno.jupyter.broadcast(ANSWER, { ...await endCell(cell) });
}
