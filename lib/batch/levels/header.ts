/** Tells a table from a list, and finds the table's header. */
import { LABEL, type Reading } from "./levels.ts";
import { plainText } from "./numbers.ts";
import { isComment, rowAt, uncommented } from "./rows.ts";

const DELIMITERS = [",", ";", "\t", "|"];

/** The columns that can give the levels. */
const HEADINGS = { level: /^#?\s*levels?$/i, label: /^#?\s*(lmfdb[ _])?labels?$/i } as const;

export type Heading = keyof typeof HEADINGS;

export const isHeading = (heading: Heading, cell: string): boolean =>
  HEADINGS[heading].test(plainText(cell).trim());

export interface Header {
  readonly line: number;
  readonly delimiter: string;
  readonly heading: Heading;
  /** It is in a comment, and the lines below could as well be a list. */
  readonly doubtful: boolean;
  /** It is in a comment, and the lines below could be a list, though not one of primes. */
  readonly guessed?: boolean;
}

/** Headings of columns whose numbers are not levels, though they may happen to be prime. */
const QUANTITY =
  /^$|^(dim|deg|rank|genus|ind|id$|no\b|num|count|weight|disc|label|form|orbit|term)/i;
/** Other words for the levels themselves. */
const SYNONYM = /\b(conductor|prime)s?\b/i;

/** The line split by each delimiter in turn. */
export function splittings(line: string): { delimiter: string; cells: readonly string[] }[] {
  return DELIMITERS.map((delimiter) => ({ delimiter, cells: rowAt([line], 0, delimiter).cells }));
}

/** The finest splitting of the line that has this heading. */
function headed(line: string, heading: Heading): ReturnType<typeof splittings>[number] | undefined {
  if (!line.toLowerCase().includes(heading)) return undefined;
  return splittings(line)
    .filter(({ cells }) => cells.some((cell) => isHeading(heading, cell)))
    .sort((a, b) => b.cells.length - a.cells.length)[0];
}

/** A quoted cell is followed this far while the header is sought, which keeps the search linear. */
const CELL_LINES = 20;

/** The next line with content. Any number of comments may stand above it, so it is studied once. */
interface Below {
  readonly line: number;
  readonly isHeader: boolean;
  isList?: boolean;
  readonly cells: Record<string, readonly string[]>;
}

function lineBelow(lines: readonly string[], above: number): Below {
  let line = above + 1;
  while (line < lines.length && (!lines[line].trim() || isComment(lines[line]))) line++;
  const text = lines[line] ?? "";
  return { line, isHeader: Boolean(headed(text, "level") ?? headed(text, "label")), cells: {} };
}

function findHeading(
  lines: readonly string[],
  heading: Heading,
  asList: (line: string) => Reading,
): Header | undefined {
  let below: Below | undefined, readings: Reading[] | undefined, last: number[] | undefined;
  for (let line = 0; line < lines.length; line++) {
    const found = headed(lines[line], heading);
    if (!found) continue;
    const { delimiter, cells } = found, header = { line, delimiter, heading, doubtful: false };
    if (!below || below.line <= line) below = lineBelow(lines, line);
    const start = lines.slice(below.line, below.line + CELL_LINES);
    const row = below.cells[delimiter] ??= start.length > 0 ? rowAt(start, 0, delimiter).cells : [];
    if (!isComment(lines[line])) {
      const cell = row[cells.findIndex((cell) => isHeading(heading, cell))] ?? "";
      // "Levels" above a header is a title, and "Labels" is one unless labels follow.
      const hasRows = heading === "label"
        ? LABEL.test(uncommented(cell))
        : !below.isHeader || (/\d/.test(cell) && asList(cell) === "primes");
      if (hasRows) return header;
      continue;
    }

    // "# level,dim" is a header if the rows match it, but "# conductors, level" is a remark.
    if (below.isHeader || cells.length === 1 || row.length !== cells.length) continue;
    const others = cells.filter((cell) => !isHeading(heading, cell))
      .map((cell) => cell.replace(/^#/, "").trim());
    below.isList ??= asList(start[0]) !== undefined;
    if (!below.isList || others.every((cell) => QUANTITY.test(cell))) return header;
    const prose = lines[line].includes(`${delimiter} `);
    if (prose && others.some((cell) => SYNONYM.test(cell))) continue;
    readings ??= lines.map((text) => asList(text));
    last ??= [readings.lastIndexOf(undefined), readings.lastIndexOf("composites")];
    const [unlisted, composite] = last;
    if (unlisted > line) return header;
    if (composite > line) return { ...header, guessed: true };
    if (!prose) return { ...header, doubtful: true };
  }
}

/** The first line with a cell that says "level", or "label" over labels. A list has none. */
export function findHeader(
  lines: readonly string[],
  asList: (line: string) => Reading,
): Header | undefined {
  const level = findHeading(lines, "level", asList), label = findHeading(lines, "label", asList);
  // A remark such as "# label, dim" gives way to any header that says "level".
  return label && (!level || (label.line < level.line && !isComment(lines[label.line])))
    ? label
    : level;
}
