/** Levels from a plain list, or from the `level` column of a spreadsheet's export. */
import { parseRanges, type Range } from "./levels.ts";
import { plainText } from "./numbers.ts";
import { InputError } from "../../errors.ts";

const DELIMITERS = [",", ";", "\t", "|"];

interface Row {
  /** The index of the line on which it starts. */
  readonly line: number;
  readonly cells: readonly string[];
  /** Whether the file ended inside a quoted cell. */
  readonly unclosed: boolean;
}

/** A # that does not begin a spreadsheet's error value, such as #N/A or #DIV/0!. */
const COMMENT = /#(?!N\/[ADV]\b|NV\b|[A-Z/0]+[!?]).*/s;

const uncommented = (text: string): string => text.replace(COMMENT, "").trim();
const isComment = (line: string): boolean => /^\s*"?#/.test(line) && /^"?$/.test(uncommented(line));
const isLevelHeading = (cell: string): boolean => /^#?\s*levels?$/i.test(plainText(cell).trim());

/** The row that starts on the given line. A quoted cell may hold delimiters and line breaks. */
function rowAt(lines: readonly string[], line: number, delimiter: string, end = lines.length) {
  const cells = [""];
  let quoted = false;
  let next = line;
  do {
    const text = lines[next++];
    for (let i = 0; i < text.length; i++) {
      const last = cells.length - 1;
      if (quoted && text[i] === '"' && text[i + 1] === '"') cells[last] += text[i++];
      else if (text[i] === '"' && (quoted || cells[last].trim() === "")) quoted = !quoted;
      else if (text[i] === delimiter && !quoted) cells.push("");
      else cells[last] += text[i];
    }
    if (quoted) cells[cells.length - 1] += " ";
  } while (quoted && next < end);
  const row: Row = { line, cells: cells.map((cell) => cell.trim()), unclosed: quoted };
  return { row, next };
}

/** The first line with a cell that says "level", and the delimiter that splits it most finely. */
function findHeader(lines: readonly string[]): { line: number; delimiter: string } | undefined {
  for (let line = 0; line < lines.length; line++) {
    if (!/level/i.test(lines[line])) continue;
    const cellsOf = (at: number, delimiter: string): readonly string[] =>
      rowAt(lines, at, delimiter, at + 1).row.cells;
    const [delimiter] = DELIMITERS
      .filter((delimiter) => cellsOf(line, delimiter).some(isLevelHeading))
      .sort((a, b) => cellsOf(line, b).length - cellsOf(line, a).length);
    if (delimiter === undefined) continue;
    const width = cellsOf(line, delimiter).length;
    const below = lines.findIndex((text, at) => at > line && text.trim() && !isComment(text));
    // "Levels" above a header is a title. "# level,dim" is a header if the rows match it.
    if (below >= 0 && DELIMITERS.some((d) => cellsOf(below, d).some(isLevelHeading))) continue;
    if (!isComment(lines[line])) return { line, delimiter };
    if (width > 1 && below >= 0 && cellsOf(below, delimiter).length === width) {
      return { line, delimiter };
    }
  }
}

function cellRanges({ cells, unclosed }: Row, header: readonly string[]): Range[] {
  if (unclosed) throw new InputError("A quotation mark is never closed.");
  const comment = cells.findIndex((cell) => cell.includes("#"));
  // A heading over one column may well stand over a plain list.
  if (header.length === 1 && cells.length > 1) return parseRanges(uncommented(cells.join(",")));
  if (cells.slice(header.length, comment < 0 ? undefined : comment + 1).some(uncommented)) {
    throw new InputError("It has more cells than the header. Quote any cell that holds a comma.");
  }
  const cell = uncommented(cells[header.findIndex(isLevelHeading)] ?? "");
  if (cell === "") {
    throw new InputError("Its level is empty. Fill it in, or start the line with #.");
  }
  // Spreadsheets write 389,00 for 389.00 and 1 009 for 1,009, and mark text as '389 or ="389".
  const number = cell
    .replace(/^'(.*?)'?$|^="(.*)"$/, "$1$2")
    .replace(/^(\d+),00?$/, "$1")
    .replace(/^\d{1,3}( \d{3})+$/, (digits) => digits.replaceAll(" ", ""));
  return parseRanges(number, true);
}

/** `name` and the line's number begin any message. */
export function parseLevelsText(text: string, name: string): Range[] {
  // Old Windows programs end a file with Ctrl-Z.
  const lines = text.replace("\x1a", "").split(/\r*\n|\r/);
  const ranges: Range[] = [];
  const read = (line: number, parse: () => Range[], hint = ""): void => {
    try {
      for (const range of parse()) ranges.push(range);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${name}, line ${line + 1}: ${error.message}${hint}`);
    }
  };
  const found = findHeader(lines);
  if (!found) {
    lines.forEach((text, line) => {
      const hint = /[a-z]{3}/i.test(text) ? ' A table needs a column headed "level".' : "";
      const single = /^\s*"[^"]*"\s*$/.test(text);
      read(line, () => parseRanges(uncommented(text).replaceAll('"', " "), single), hint);
    });
    return ranges;
  }
  lines.slice(0, found.line).forEach((text, line) =>
    read(line, () => {
      if (!/^[\s\d",;._-]*\d[\s\d",;._-]*$/.test(text) || /^\W*\d{4}-\d\d-\d\d\W*$/.test(text)) {
        return [];
      }
      throw new InputError("It has numbers above the header. Move them, or start the line with #.");
    })
  );
  const { row: header, next: first } = rowAt(lines, found.line, found.delimiter);
  read(found.line, () => {
    if (header.cells.filter(isLevelHeading).length === 1) return [];
    throw new InputError('It needs exactly one column headed "level".');
  });
  for (let line = first; line < lines.length;) {
    if (isComment(lines[line])) {
      line++;
      continue;
    }
    const { row, next } = rowAt(lines, line, found.delimiter);
    const skip = row.cells.every((cell) => cell === "") || row.cells.join() === header.cells.join();
    if (!skip) read(line, () => cellRanges(row, header.cells));
    line = next;
  }
  return ranges;
}
