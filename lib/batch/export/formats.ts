/** The export formats, by name. */
import { stringifyExact } from "../store/json.ts";
import { csv } from "./csv.ts";
import type { Format } from "./format.ts";
import { gp } from "./gp.ts";
import { sage } from "./sage.ts";

const jsonl: Format = { head: "", level: (record) => `${stringifyExact(record)}\n` };

export const FORMATS: ReadonlyMap<string, Format> = new Map(
  Object.entries({ jsonl, csv, gp, sage }),
);
