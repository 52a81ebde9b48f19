/** The way to the notebook, under Deno's kernel and under tslab. */
import { type Bundle, bundleOf, type Display } from "./display.ts";

interface Content {
  readonly data: Bundle;
  readonly metadata: object;
  readonly transient: { readonly display_id?: string };
}

type Send = (content: Content, update: boolean) => void;

interface CommonJsModule {
  readonly exports: unknown;
  require(id: string): { lastWriteDisplayData?: Send | null };
}

interface Kernels {
  readonly Deno?: { readonly jupyter: { broadcast(type: string, content: Content): unknown } };
  readonly __tslab__?: {
    readonly require: { (id: string): unknown; readonly cache: Record<string, CommonJsModule> };
  };
}

export function denoKernel(): Send | undefined {
  try {
    const { jupyter } = (globalThis as unknown as Kernels).Deno!;
    if (typeof jupyter.broadcast !== "function") return undefined;
    return (content, update) =>
      jupyter.broadcast(update ? "update_display_data" : "display_data", content);
  } catch {
    // Node.js has no `Deno`, and Deno throws on `Deno.jupyter` outside its kernel.
    return undefined;
  }
}

/** tslab's public `display` sends one media type, so this takes the writer that lies behind it. */
function tslabKernel(): Send | undefined {
  const load = (globalThis as unknown as Kernels).__tslab__?.require;
  if (!load) return undefined;
  const api = load("tslab");
  const entry = Object.values(load.cache).find(({ exports }) => exports === api);
  return entry?.require("./jupyter").lastWriteDisplayData ?? undefined;
}

/**
 * Puts a display in the running cell at once, or with `update` replaces the one that has this id.
 * It returns false if there is no notebook.
 */
export function publish(shown: Display, id?: string, update = false): boolean {
  const send = denoKernel() ?? tslabKernel();
  send?.({ data: bundleOf(shown), metadata: {}, transient: id ? { display_id: id } : {} }, update);
  return send !== undefined;
}
