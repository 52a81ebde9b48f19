/** The export formats, by name. */
import { stringifyExact } from "../store/json.ts";
import { csv } from "./csv.ts";
import type { FormatFor } from "./format.ts";
import { gp } from "./gp.ts";
import { sage } from "./sage.ts";

const jsonl: FormatFor = () => ({ head: "", level: (record) => `${stringifyExact(record)}\n` });

export const FORMATS: ReadonlyMap<string, FormatFor> = new Map(
  Object.entries({ jsonl, csv, gp, sage }),
);
