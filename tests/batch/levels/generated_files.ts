/** Level files as people and spreadsheets write them, each with the levels that it means. */
import * as fc from "fast-check";
import { primesUpTo } from "../../../lib/algebra/primes.ts";

export interface LevelsFile {
  readonly text: string;
  /** In increasing order, and each once. */
  readonly meant: readonly number[];
}

const pick = fc.constantFrom;

/** `usual` most of the time, so that many files have only one oddity. */
const rarely = <T>(usual: T, ...others: T[]): fc.Arbitrary<T> =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 3 }, pick(...others));

const LEVEL = fc.oneof(
  { arbitrary: pick(...primesUpTo(30_000).filter((_, i) => i < 40 || i % 40 === 0)), weight: 20 },
  pick(6, 14, 30, 105, 210, 1001, 10154, 30030),
);

type Spelling = (level: number) => string;

const grouped = (gap: string): Spelling => (n) => n.toLocaleString("en").replace(",", gap);
const label: Spelling = (n) => `${n}.2.a.a`;
const SPELLINGS: Spelling[] = [label, (n) => `${n}.0`, grouped("_"), grouped("\u202f")];

const REMARKS = ["", " ", "# 41, 43", '# say "47', "#", "# Levels"];
const HEAD_REMARKS = ["# conductors, level", "# labels, ranks", "# level, roughly", "# level"];

const LIST = fc.record({
  head: rarely<string[]>([], ["Levels"], ...HEAD_REMARKS.map((remark) => [remark])),
  rows: fc.array(
    fc.record({
      levels: fc.array(LEVEL, { minLength: 1, maxLength: 3 }),
      above: rarely<string[]>([], ...REMARKS.map((remark) => [remark])),
    }),
    { minLength: 1, maxLength: 4 },
  ),
  spell: rarely<Spelling>(String, ...SPELLINGS, (n) => `"${n}"`),
  gap: pick(" ", ",", ", ", ";", "; ", "\t"),
  tail: rarely("", " # 41", ","),
}).map(({ head, rows, spell, gap, tail }) => ({
  levels: rows.flatMap(({ levels }) => levels),
  lines: head.concat(
    rows.flatMap(({ levels, above }) => [...above, levels.map(spell).join(gap) + tail]),
  ),
}));

const TITLES = ["Levels", "3 May 2024", "Weight,2", "2024-05-03", "11 curves", "sep=;", "Labels"];

/** The other columns, with cells that could pass for levels, comments or headings. */
const COLUMN = pick<{ name: string; cells: string[] }[]>(
  { name: "dim", cells: ["1", "2", "3", "6"] },
  { name: "torsion", cells: ["2", "3", "5", "7"] },
  { name: "ranks", cells: ["0", "2", "3"] },
  { name: "disc", cells: ["5", "8", "229", "1957"] },
  { name: "note", cells: ["", "41", "#1 choice", "a, b; c", 'a "b"', "two\n43\nlines", "level"] },
);

const TABLE = fc.record({
  title: rarely<string[]>([], ...TITLES.map((title) => [title]), ["# made in 2024", ""]),
  mark: pick("", "", "# ", "#"),
  heading: rarely("level", "Level", "LEVELS", "label", "labels"),
  others: fc.array(COLUMN, { maxLength: 2 }),
  column: fc.nat(2),
  rows: fc.array(
    fc.record({
      level: LEVEL,
      choice: fc.nat(27),
      above: rarely<string[]>([], ...REMARKS.map((remark) => [remark])),
    }),
    { minLength: 1, maxLength: 4 },
  ),
  spell: rarely<Spelling>(String, ...SPELLINGS, grouped(","), grouped(" ")),
  total: rarely<string | undefined>(undefined, "Total", "Summe"),
  delimiter: pick(",", ",", ", ", ";", "; ", "\t", "|"),
  quoteAll: rarely(false, true),
}).map(({ title, mark, heading, others, column, rows, spell, total, delimiter, quoteAll }) => {
  const quote = (cell: string): string =>
    quoteAll || /[,;|\t\n"]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  const line = (level: string, rest: string[]): string =>
    rest.toSpliced(column, 0, level).map(quote).join(delimiter);
  const levels = rows.map(({ level }) => level), sum = levels.reduce((a, b) => a + b);
  const written = heading.startsWith("label") ? label : spell;
  return {
    levels,
    lines: [
      ...title,
      (quoteAll ? "" : mark) + line(heading, others.map(({ name }) => name)),
      ...rows.flatMap(({ level, choice, above }) => [
        ...above,
        line(written(level), others.map(({ cells }) => cells[choice % cells.length])),
      ]),
      ...total && others.length > 0 ? [line(`${sum}`, others.map(() => total))] : [],
    ],
  };
});

export const LEVELS_FILE: fc.Arbitrary<LevelsFile> = fc
  .tuple(fc.oneof(LIST, TABLE, TABLE), pick("\n", "\r\n", "\r"))
  .map(([{ levels, lines }, ending]) => ({
    text: lines.join(ending) + ending,
    meant: [...new Set(levels)].sort((a, b) => a - b),
  }));
