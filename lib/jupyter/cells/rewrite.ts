/** Passes a cell's `await`s, and its last value, through the hooks of `runtime.ts`. */
import type ts from "typescript";
import { HOOKS } from "./runtime.ts";
import { parse, type TypeScript } from "./source.ts";

/**
 * The cell with its hooks, on the same lines. With `whole`, there are hooks on its last value and at
 * its start too, so that all its code runs under them. A cell with a syntax error is left for the
 * kernel to refuse.
 */
export function rewrite(ts: TypeScript, code: string, { whole }: { whole: boolean }): string {
  const { file, shift, errors } = parse(ts, code);
  if (errors.length > 0) return code;
  const statements = file.statements.filter(({ pos }) => pos + shift >= 0),
    ending = statements.at(-1);
  let text = "", copied = 0;
  function insert(position: number, added: string): void {
    text += code.slice(copied, position + shift) + added;
    copied = position + shift;
  }
  function hookOf(node: ts.Node): [open: string, close: string] | undefined {
    const { parent } = node;
    if (ts.isAwaitExpression(parent)) return [` ${HOOKS}.wait(`, ")"];
    if (ts.isForOfStatement(parent) && parent.awaitModifier && node === parent.expression) {
      return [` ${HOOKS}.each(`, ")"];
    }
    if (whole && parent === ending && ts.isExpressionStatement(parent)) {
      // The line before may lack its semicolon, and the value may be a list with commas.
      return [`;(await ${HOOKS}.result((`, "))).value"];
    }
  }
  function visit(node: ts.Node): void {
    const hook = hookOf(node);
    if (hook) insert(node.getStart(), hook[0]);
    ts.forEachChild(node, visit);
    if (hook) insert(node.end, hook[1]);
  }
  for (const [i, statement] of statements.entries()) {
    // The kernel turns an import into an `await` of its own.
    const starts = i === 0 || ts.isImportDeclaration(statements[i - 1]);
    if (whole && starts) insert(statement.getStart(), `;await ${HOOKS}.wait();`);
    visit(statement);
  }
  return text + code.slice(copied);
}
