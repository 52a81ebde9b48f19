/** Looks into stores, and spoils them, for the tests. */
import { listFiles } from "../../lib/batch/store/files.ts";
import { encodeRecord, ResultsWriter } from "../../lib/batch/store/results_file.ts";
import { claimStore } from "../../lib/batch/store/settings.ts";
import { Store } from "../../lib/batch/store/store.ts";

export const resultsPaths = (dir: string) => listFiles(`${dir}/results`, ".jsonl.gz");

/** Every file below `dir`, with its bytes. */
export function snapshot(dir: string): Record<string, Uint8Array> {
  return Object.fromEntries([...Deno.readDirSync(dir)].flatMap(({ name, isFile }) => {
    const path = `${dir}/${name}`;
    return isFile ? [[path, Deno.readFileSync(path)]] : Object.entries(snapshot(path));
  }));
}

// deno-lint-ignore no-explicit-any
export type Edit = (record: any) => unknown;

/** Saves one level of the store `from` in `to`, changed by `edit` and with matching checksums. */
export function forge(from: string, to: string, level: number, edit: Edit) {
  const store = new Store(from);
  const record = store.record(level);
  edit(record);
  claimStore(to, store.settings);
  const writer = new ResultsWriter(to, store.settings);
  writer.add(encodeRecord(record));
  writer.save();
}
