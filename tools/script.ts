/** What the tasks' scripts share. */
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError, MestreError } from "../lib/base/errors.ts";

/** The checkout. */
export const ROOT: string = fileURLToPath(new URL("..", import.meta.url));

/** Runs `work` in a new temporary folder, which is then removed. */
export async function inScratch<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = Deno.makeTempDirSync({ prefix: "mestre-" });
  try {
    return await work(folder);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

/** Runs a script. A refusal, a bad flag or a failure of the file system is a message, not a trace. */
export async function main(script: () => Promise<void>): Promise<void> {
  try {
    await script();
  } catch (error) {
    if (!(error instanceof MestreError || (error instanceof Error && "code" in error))) throw error;
    console.error(error.message);
    Deno.exit(1);
  }
}

/** A path as its user meant it: `deno task` moves to the checkout, and records where it came from. */
export function userPath(path: string): string {
  return resolve(Deno.env.get("INIT_CWD") ?? ".", path);
}

/** Whether `--part I/N`, which is every N-th from the I-th on, takes a place from 0. */
export function partOf(text: string): (place: number) => boolean {
  const [index, parts] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (!(index >= 1 && index <= parts)) throw new InputError("Give a part such as --part 1/20.");
  return (place) => place % parts === index - 1;
}
