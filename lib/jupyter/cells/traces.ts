/**
 * Makes stack traces name a cell, and a place in it as the user typed it. To the kernels every cell
 * is `<anonymous>`, so each is put on lines of its own, behind blank ones.
 */
import { align } from "./align.ts";
import type { TypeScript } from "./source.ts";

/** The lines up to here are left to other anonymous code, such as that of an `eval`. */
const RESERVED = 1000;
const FRAME = /(?:evalmachine\.)?<anonymous>:(\d+):(\d+)/g;

interface Cell {
  readonly count: number;
  readonly source: string;
  readonly compiled: string;
  /** The number of lines before it. */
  readonly offset: number;
  find?: ReturnType<typeof align>;
}

export class Traces {
  readonly #cells: Cell[] = [];
  #lines = RESERVED;

  constructor(private readonly ts: TypeScript) {}

  /** Takes a cell with its execution count, and gives the number of lines to put before its code. */
  add(count: number, source: string, compiled: string): number {
    const offset = this.#lines;
    this.#cells.push({ count, source, compiled, offset });
    this.#lines += compiled.split(/\r\n|[\n\r\u2028\u2029]/).length;
    return offset;
  }

  /** The text, with each place in a cell written as `In[count]:line:column`. */
  retrace(text: string): string {
    return text.replace(FRAME, (frame, line, column) => {
      const cell = this.#cells.findLast(({ offset }) => offset < Number(line));
      if (!cell) return frame;
      cell.find ??= align(this.ts, cell.source, cell.compiled);
      const place = cell.find({ line: Number(line) - cell.offset, column: Number(column) });
      return `In[${cell.count}]${place ? `:${place.line}:${place.column}` : ""}`;
    });
  }
}
