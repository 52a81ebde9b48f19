/** Passes a cell's `await`s, and its last value, through the hooks of `runtime.ts`. */
import type ts from "typescript";
import { Editor } from "./editor.ts";
import { parse, type TypeScript } from "./source.ts";
import { HOOKS } from "./terms.ts";

/**
 * The cell with its hooks. With `whole`, there are hooks on its last value and at its start too, so
 * that all its code runs under them. A cell with a syntax error is left for the kernel to refuse.
 */
export function rewrite(ts: TypeScript, code: string, { whole }: { whole: boolean }): string {
  const parsed = parse(ts, code), { statements, errors } = parsed, editor = new Editor(parsed);
  if (errors.length > 0 || statements.length === 0) return code;
  function hookOf(node: ts.Node): [at: number, open: string, close: string] | undefined {
    const { parent } = node;
    // It touches the keyword, since a script's parser takes an `await` that ends a line for a name.
    if (ts.isAwaitExpression(parent)) return [node.pos, ` ${HOOKS}.wait(`, ")"];
    if (ts.isForOfStatement(parent) && parent.awaitModifier && node === parent.expression) {
      return [node.pos, ` ${HOOKS}.each(`, ")"];
    }
    if (whole && parent === statements.at(-1) && ts.isExpressionStatement(parent)) {
      // The line before may lack its semicolon, and the value may be a list with commas.
      return [node.getStart(), `;(await ${HOOKS}.result((`, "))).value"];
    }
  }
  function visit(node: ts.Node): void {
    const hook = hookOf(node);
    if (hook) editor.insert(hook[0], hook[1]);
    ts.forEachChild(node, visit);
    if (hook) editor.insert(node.end, hook[2]);
  }
  if (whole) editor.insert(statements[0].getStart(), `await ${HOOKS}.wait();`);
  statements.forEach(visit);
  return editor.text;
}
