/** Levels from a plain list, or from one column of a spreadsheet's export. */
import { InputError } from "../../errors.ts";
import { counted, quoted } from "../words.ts";
import { findHeader, type Header, isHeading, splittings } from "./header.ts";
import { LABEL, parseRanges, type Range, succeeds } from "./levels.ts";
import { plainText } from "./numbers.ts";
import { isComment, linesOf, type Row, rowAt, uncommented } from "./rows.ts";

/** A line with no comments. One that starts inside quotes ends with them. */
function contentOf(line: string): string {
  if (isComment(line)) return "";
  return uncommented(
    line.replaceAll('""', " ").replace(/"([^"]*)"/g, (_, cell) => `"${uncommented(cell)}"`),
  );
}

function listRanges(line: string): Range[] {
  return parseRanges(contentOf(line).replaceAll('"', " "), /^"[^"]*"$/.test(line.trim()));
}

/** Whether the text names at least one level, and nothing else. */
const namesLevels = (text: string): boolean => /\d/.test(text) && succeeds(() => listRanges(text));

/** A line above the header is a title, and must not be one that was meant to give levels. */
function checkTitle(line: string): void {
  const text = plainText(contentOf(line));
  if (!/\d/.test(text) || /^\W*\d{4}-\d\d-\d\d\W*$/.test(text)) return;
  const [first] = text.split(/\s/, 1);
  if (
    /^[\s\d",;._-]*$/.test(text) || LABEL.test(first) ||
    (namesLevels(first) && !/level/i.test(text)) ||
    splittings(text).some(({ cells }) => cells.some(namesLevels))
  ) throw new InputError("It has numbers above the header. Move them, or start the line with #.");
}

/** In a cell, spaces group thousands. Under a lone heading they may also separate levels. */
function cellRanges(cell: string, lone: boolean): Range[] {
  // Spreadsheets write 389,00 for 389.00, and mark text as '389 or ="389".
  const text = cell.replace(/^'(.*?)'?$|^="(.*)"$/, "$1$2").replace(/^(\d+),00?$/, "$1");
  if (!/^\d{1,3}( \d{3}){1,3}$/.test(text)) return parseRanges(text, true);
  const joined = text.replaceAll(" ", "");
  if (!lone || !namesLevels(text)) return parseRanges(joined);
  if (!namesLevels(joined)) return parseRanges(text);
  throw new InputError(
    `${quoted(text)} is ambiguous. Write ${joined} for one level, or put each on its own line.`,
  );
}

const RUNAWAY = "A quotation mark is not closed at the end of its cell.";

/** Collects the levels of a file, line by line. */
class Reader {
  readonly ranges: Range[] = [];
  /** The lines that were passed over by rule, though a level may be in them. */
  readonly doubts: number[] = [];

  constructor(private readonly lines: readonly string[], private readonly name: string) {}

  list(): void {
    this.lines.forEach((text, line) => {
      if (text === "") return;
      const hint = /[a-z]{3}/i.test(text) ? ' A table needs a column headed "level".' : "";
      this.#read(line, () => listRanges(text), hint);
    });
  }

  table({ line: top, delimiter, heading, doubtful }: Header): void {
    const { lines } = this;
    for (let line = 0; line < top; line++) {
      this.#read(line, () => checkTitle(lines[line]));
      if (/\d/.test(contentOf(lines[line]))) this.doubts.push(line);
    }
    const { cells: header, next: first, runaway } = rowAt(lines, top, delimiter);
    const column = header.findIndex((cell) => isHeading(heading, cell)), width = header.length;
    this.#read(top, () => {
      if (doubtful) {
        throw new InputError("It may be a header or a comment. Remove its #, or the whole line.");
      }
      if (runaway) throw new InputError(RUNAWAY);
      if (header.filter((cell) => isHeading(heading, cell)).length !== 1) {
        throw new InputError(`It needs exactly one column headed "${heading}".`);
      }
    });
    if (header.some(namesLevels)) this.doubts.push(top);

    const rowRanges = ({ cells, hashed, runaway }: Row, text: string): Range[] => {
      if (runaway) throw new InputError(RUNAWAY);
      if (cells.length === width && cells.every((cell, i) => cell === header[i])) return [];
      // A heading over one column may well stand over a plain list.
      if (width === 1 && cells.length > 1) return listRanges(text);
      const comment = hashed < column
        ? -1
        : cells.findIndex((c, i) => i >= column && c.includes("#"));
      if (cells.slice(width, comment < 0 ? undefined : comment + 1).some(uncommented)) {
        throw new InputError(
          "It has more cells than the header. Quote any cell that holds a comma.",
        );
      }
      const cell = uncommented(cells[column] ?? "");
      if (cell === "") {
        // A spreadsheet quotes a comment that holds its delimiter.
        if (isComment(cells[0]) || cells.every((cell) => cell === "")) return [];
        throw new InputError(`Its ${heading} is empty. Fill it in, or start the line with #.`);
      }
      if (heading === "label" && !LABEL.test(cell)) {
        throw new InputError(
          `${quoted(cell)} is not a label such as 389.2.a.a, and no column is headed "level".`,
        );
      }
      return cellRanges(cell, width === 1);
    };
    for (let line = first; line < lines.length;) {
      const text = lines[line], comment = isComment(text);
      const row = rowAt(lines, line, delimiter, comment ? line + 1 : lines.length);
      if (!comment) this.#read(line, () => rowRanges(row, lines.slice(line, row.next).join(" ")));
      // Spreadsheets do not quote a first cell such as #1.
      else if (column > 0 && /^#\S/.test(text) && namesLevels(row.cells[column] ?? "")) {
        this.doubts.push(line);
      }
      line = row.next;
    }
  }

  #read(line: number, parse: () => Range[] | void, hint = ""): void {
    try {
      for (const range of parse() ?? []) this.ranges.push(range);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${this.name}, line ${line + 1}: ${error.message}${hint}`);
    }
  }
}

/** `name` and the line's number begin any message. `warn` hears of numbers that were passed over. */
export function parseLevelsText(
  text: string,
  name: string,
  warn: (message: string) => void,
): Range[] {
  const lines = linesOf(text), reader = new Reader(lines, name);
  const header = findHeader(lines, (line) => succeeds(() => listRanges(line)));
  if (header) reader.table(header);
  else reader.list();
  const [first] = reader.doubts, more = reader.doubts.length - 1;
  if (more >= 0) {
    warn(
      `${name}, line ${first + 1}${more > 0 ? ` and ${counted(more, "more line")}` : ""}: ` +
        `${quoted(lines[first])} is not read as a row of the table, so it gives no level.`,
    );
  }
  return reader.ranges;
}
