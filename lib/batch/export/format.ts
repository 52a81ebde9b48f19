/** What an export format consists of. */
import type { StoredRecord } from "../store/stored_record.ts";

/** An export is `head`, then the text of each level in increasing order. */
export interface Format {
  readonly head: string;
  level(record: StoredRecord): string;
}
