/** Reads a cell with TypeScript's parser. Each kernel brings its own copy of that. */
import type ts from "typescript";
import { indexOfCursor } from "./cursor.ts";

export type TypeScript = typeof ts;

/** Only in a module is `await (x)` at the top level not a call. */
const PREFIX = "export {};";

export interface Parsed {
  readonly file: ts.SourceFile;
  /** The cell's own. */
  readonly statements: readonly ts.Statement[];
  /** What to add to a position in `file` to get that in the cell. */
  readonly shift: number;
  readonly errors: readonly ts.DiagnosticWithLocation[];
}

export function parse(ts: TypeScript, code: string): Parsed {
  const file = ts.createSourceFile("cell.ts", PREFIX + code, ts.ScriptTarget.Latest, true);
  // The public way to these needs a whole program.
  const { parseDiagnostics } = file as unknown as { parseDiagnostics: ts.DiagnosticWithLocation[] };
  return {
    file,
    statements: file.statements.slice(1),
    shift: -PREFIX.length,
    errors: parseDiagnostics,
  };
}

/** The cell's first syntax error, with its line and a mark under the place. */
export function syntaxError(ts: TypeScript, code: string): string | undefined {
  const { errors: [error], shift } = parse(ts, code);
  if (!error) return undefined;
  const before = code.slice(0, Math.min(error.start + shift, code.trimEnd().length)).split("\n");
  const row = before.length, lead = before[row - 1];
  return `${ts.flattenDiagnosticMessageText(error.messageText, " ")} (line ${row})\n` +
    `${code.split("\n")[row - 1]}\n${lead.replace(/[^\t]/gu, " ")}^`;
}

/**
 * The place that Shift-Tab asks about: the name at the cursor, or else that of the call around it.
 * The result is an index into the string.
 */
export function subjectAt(ts: TypeScript, code: string, cursor: number): number {
  const { file, shift } = parse(ts, code);
  const index = indexOfCursor(code, cursor), at = index - shift;
  let subject = index;
  const visit = (node: ts.Node): void => {
    // A call that is still being typed ends before the spaces that follow it.
    if (at < node.getStart() || file.text.slice(node.end, at).trim() !== "") return;
    if (ts.isIdentifier(node) && at <= node.end) subject = node.getStart() + shift;
    if (ts.isCallExpression(node)) subject = node.expression.end - 1 + shift;
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(file, visit);
  return subject;
}
