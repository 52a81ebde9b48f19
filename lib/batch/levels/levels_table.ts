/** Levels from a plain list, or from one column of a spreadsheet's export. */
import { InputError } from "../../errors.ts";
import { MAX_LEVEL } from "../../limits.ts";
import { counted, quoted } from "../words.ts";
import { findHeader, type Header, isHeading, splittings } from "./header.ts";
import { LABEL, listWarning, parseRanges, type Reading, readingOf } from "./levels.ts";
import { plainText } from "./numbers.ts";
import type { Range } from "./ranges.ts";
import { isComment, linesOf, type Row, rowAt, uncommented } from "./rows.ts";

/** A line with no comments. One that starts inside quotes ends with them. */
function contentOf(line: string): string {
  if (isComment(line)) return "";
  return uncommented(
    line.replaceAll('""', " ").replace(/"([^"]*)"/g, (_, cell) => `"${uncommented(cell)}"`),
  );
}

type Warn = (message: string) => void;

/** A number whose thousands may be grouped by spaces. */
const SPACED = /^\d{1,3}( \d{3}){1,3}$/;

function listRanges(line: string, warn?: Warn): Range[] {
  const text = contentOf(line).replaceAll('"', " ").trim();
  const ranges = parseRanges(text, { single: /^"[^"]*"$/.test(line.trim()), warn });
  if (SPACED.test(text) && readingOf(() => ranges) === "composites") {
    const joined = text.replaceAll(" ", "");
    if (Number(joined) <= MAX_LEVEL) warn?.(listWarning(text, joined));
  }
  return ranges;
}

const asList = (text: string): Reading => readingOf(() => listRanges(text));

/** Whether the text names at least one level, and nothing else. */
const namesLevels = (text: string): boolean => /\d/.test(text) && asList(text) !== undefined;

/** Most years and counts are squarefree, so in a title only a prime is taken for a level. */
const namesPrimes = (text: string): boolean => /\d/.test(text) && asList(text) === "primes";

/** A line above the header is a title, and must not be one that was meant to give levels. */
function checkTitle(line: string): void {
  const text = plainText(contentOf(line));
  if (!/\d/.test(text) || /^\W*\d{4}-\d\d-\d\d\W*$/.test(text)) return;
  const [first] = text.split(/\s/, 1);
  if (
    /^[\s\d",;._-]*$/.test(text) || LABEL.test(first) ||
    (namesPrimes(first) && !/level/i.test(text)) ||
    splittings(text).some(({ cells }) => cells.some(namesPrimes))
  ) throw new InputError("It has numbers above the header. Move them, or start the line with #.");
}

/** In a cell, spaces group thousands. Under a lone heading they may also separate levels. */
function cellRanges(cell: string, lone: boolean, warn: Warn): Range[] {
  // Spreadsheets write 389,00 for 389.00, and mark text as '389 or ="389".
  const text = cell.replace(/^'(.*?)'?$|^="(.*)"$/, "$1$2").replace(/^(\d+),00?$/, "$1");
  if (!SPACED.test(text)) return parseRanges(text, { single: true, warn });
  const joined = text.replaceAll(" ", ""), number = asList(joined);
  if (!lone || !namesLevels(text)) return parseRanges(joined);
  if (!number) return listRanges(text, warn);
  if (number === "primes") {
    warn(`${quoted(text)} is read as ${joined}. For a list, put each level on its own line.`);
    return parseRanges(joined);
  }
  throw new InputError(
    `${quoted(text)} is ambiguous. Write ${joined} for one level, or put each on its own line.`,
  );
}

const RUNAWAY = "A quotation mark is not closed at the end of its cell.";

const HEADER_OR_COMMENT = "It may be a header or a comment. Remove its #, or the whole line.";

/** Whether lines of equal length go up and down, as a level and its dimension do. */
function looksTabular(rows: readonly (readonly Range[])[]): boolean {
  const all = rows.flat();
  return rows.length > 1 && rows.every(({ length }) => length > 1 && length === rows[0].length) &&
    readingOf(() => all) === "composites" && all.some(([from], i) => from <= all[i - 1]?.[0]);
}

/** Collects the levels of a file, line by line. */
class Reader {
  readonly ranges: Range[] = [];
  /** The lines that were passed over by rule, though a level may be in them. */
  readonly doubts: number[] = [];
  /** The lines that were read in one way, though they may have been meant in another. */
  readonly guesses: { line: number; message: string }[] = [];

  constructor(private readonly lines: readonly string[], private readonly name: string) {}

  list(): void {
    const rows: Range[][] = [];
    let top = 0;
    this.lines.forEach((text, line) => {
      if (text === "") return;
      const hint = /[a-z]{3}/i.test(text) ? ' A table needs a column headed "level".' : "";
      const row = this.#read(line, (warn) => listRanges(text, warn), hint);
      if (row.length > 0 && rows.push(row) === 1) top = line;
    });
    if (!looksTabular(rows)) return;
    const message = 'Every number is read as a level. If this is a table, head one column "level".';
    this.guesses.unshift({ line: top, message });
  }

  table({ line: top, delimiter, heading, doubtful, guessed }: Header): void {
    const { lines } = this;
    for (let line = 0; line < top; line++) {
      this.#read(line, () => checkTitle(lines[line]));
      if (/\d/.test(contentOf(lines[line]))) this.doubts.push(line);
    }
    const { cells: header, next: first, runaway } = rowAt(lines, top, delimiter);
    const column = header.findIndex((cell) => isHeading(heading, cell)), width = header.length;
    this.#read(top, () => {
      if (doubtful) throw new InputError(HEADER_OR_COMMENT);
      if (runaway) throw new InputError(RUNAWAY);
      if (header.filter((cell) => isHeading(heading, cell)).length !== 1) {
        throw new InputError(`It needs exactly one column headed "${heading}".`);
      }
    });
    if (header.some(namesLevels)) this.doubts.push(top);

    const rowRanges = ({ cells, hashed, runaway }: Row, text: string, warn: Warn): Range[] => {
      if (runaway) throw new InputError(RUNAWAY);
      if (cells.length === width && cells.every((cell, i) => cell === header[i])) return [];
      // A heading over one column may well stand over a plain list.
      // A leading zero still shows a group of thousands there, even after a space.
      if (width === 1 && cells.length > 1) {
        return listRanges(/\d, +0\d\d(?!\d)/.test(text) ? text.replace(/, +/g, ",") : text, warn);
      }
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
      return cellRanges(cell, width === 1, warn);
    };
    for (let line = first; line < lines.length;) {
      const text = lines[line], comment = isComment(text);
      const row = rowAt(lines, line, delimiter, comment ? line + 1 : lines.length);
      if (!comment) {
        this.#read(line, (warn) => rowRanges(row, lines.slice(line, row.next).join(" "), warn));
      } else if (column > 0 && /^#\S/.test(text) && namesLevels(row.cells[column] ?? "")) {
        // Spreadsheets do not quote a first cell such as #1.
        this.doubts.push(line);
      }
      line = row.next;
    }
    if (!guessed) return;
    // A column of primes beside other numbers is most likely a table's.
    this.#read(top, (warn) => {
      if (readingOf(() => this.ranges) !== "primes") throw new InputError(HEADER_OR_COMMENT);
      warn("It is read as a header, so only one column gives levels.");
    });
  }

  #read(line: number, parse: (warn: Warn) => Range[] | void, hint = ""): Range[] {
    try {
      const ranges = parse((message) => this.guesses.push({ line, message })) ?? [];
      for (const range of ranges) this.ranges.push(range);
      return ranges;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${this.name}, line ${line + 1}: ${error.message}${hint}`);
    }
  }
}

const MOST_WARNINGS = 5;

/** `name` and the line's number begin any message. `warn` hears of what may have been misread. */
export function parseLevelsText(
  text: string,
  name: string,
  warn: Warn,
): Range[] {
  const lines = linesOf(text), reader = new Reader(lines, name);
  const header = findHeader(lines, asList);
  if (header) reader.table(header);
  else reader.list();
  const [first] = reader.doubts, more = reader.doubts.length - 1;
  if (more >= 0) {
    warn(
      `${name}, line ${first + 1}${more > 0 ? ` and ${counted(more, "more line")}` : ""}: ` +
        `${quoted(lines[first])} is not read as a row of the table, so it gives no level.`,
    );
  }
  const { guesses } = reader;
  for (const { line, message } of guesses.slice(0, MOST_WARNINGS)) {
    warn(`${name}, line ${line + 1}: ${message}`);
  }
  if (guesses.length > MOST_WARNINGS) {
    warn(`${name} has ${counted(guesses.length - MOST_WARNINGS, "more doubtful reading")}.`);
  }
  return reader.ranges;
}
