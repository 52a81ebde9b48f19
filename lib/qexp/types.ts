/** The results of the q-expansion stage. */
import type { NewformRecord } from "../base/record.ts";

/** A form before it has a label, as plain data that a worker can send. */
export interface Unlabelled {
  readonly record: NewformRecord;
  readonly labelTraces: readonly number[];
}

/** The forms of one space up to some dimension, each in its orbit's place. */
export interface SpaceForms {
  readonly signs: readonly (1 | -1)[];
  readonly dim: number;
  readonly forms: readonly Unlabelled[];
}
