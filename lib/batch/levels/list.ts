/** A file in which every number is a level. */
import { Findings } from "./findings.ts";
import { headingsOf } from "./header.ts";
import { parseRanges } from "./levels.ts";
import type { Range } from "./ranges.ts";
import { contentOf, isComment } from "./rows.ts";
import { unspaced, type Warn } from "./thousands.ts";

export function listRanges(line: string, warn: Warn): Range[] {
  const single = /^"[^"]*"$/.test(line.trim());
  return parseRanges(unspaced(contentOf(line), "list", warn), { single, warn });
}

/** Warns of a list with several levels to a line, if those may be the cells of a table. */
export function warnIfTabular(lines: readonly string[], found: Findings): void {
  const remark = lines.findIndex((text) => isComment(text) && headingsOf(text)?.cells[1]);
  if (remark >= 0 && found.rows.some(({ line }) => /[\s,;]\d/.test(contentOf(lines[line])))) {
    const message = "It is read as a comment, so every number is read as a level. " +
      "If it is a header, remove its #.";
    return found.warn("layout", remark, message);
  }
  // A level and its dimension go up and down, while most lists only go up.
  const zigzags = found.ranges.some(([from], i, all) => i > 0 && from <= all[i - 1][0]);
  const wide = found.rows.filter(({ ranges }) => ranges.length > 1);
  if (zigzags && 2 * wide.length >= found.rows.length) {
    const message = 'Every number is read as a level. If this is a table, head one column "level".';
    found.warn("layout", wide[0].line, message);
  }
}

export function readList(lines: readonly string[], name: string): Findings {
  const found = new Findings(name);
  lines.forEach((text, line) => {
    if (text === "") return;
    const hint = /[a-z]{3}/i.test(text) ? ' A table needs a column headed "level".' : "";
    found.read(line, (warn) => listRanges(text, warn), hint);
  });
  warnIfTabular(lines, found);
  return found;
}
