/**
 * Turns a cell's imports into declarations. Deno's kernel would do so too, but it makes a name that
 * the module lacks `undefined`.
 */
import type ts from "typescript";
import { Editor } from "../../cells/editor.ts";
import { parse, type TypeScript } from "../../cells/source.ts";
import { HOOKS } from "../../cells/terms.ts";
import type { Wanted } from "./imported.ts";

/** The names that a module exports as types, or `undefined` if its source cannot be read. */
export type TypesOf = (specifier: string) => ReadonlySet<string> | undefined;

/** A type may be imported without the word `type`, and is no part of the module that is loaded. */
function wantedOf(names: readonly string[], types: ReadonlySet<string> | undefined): Wanted {
  const rest = names.filter((name) => !types?.has(name));
  const doubtful = types ? [] : rest.filter((name) => /^\p{Lu}/u.test(name));
  return { values: rest.filter((name) => !doubtful.includes(name)), doubtful };
}

function declarationOf(ts: TypeScript, node: ts.ImportDeclaration, typesOf: TypesOf): string {
  const { importClause: clause, attributes } = node, bindings = clause?.namedBindings;
  if (clause?.isTypeOnly) return ";";
  const from = node.moduleSpecifier.getText();
  const options = attributes?.elements.map((element) => element.getText()).join(", ");
  let module = `await import(${from}${options ? `, { with: { ${options} } }` : ""})`;

  const pairs: [exported: string, local: string][] = [];
  if (clause?.name) pairs.push(["default", clause.name.text]);
  for (const element of bindings && ts.isNamedImports(bindings) ? bindings.elements : []) {
    const { isTypeOnly, name, propertyName = name } = element;
    if (!isTypeOnly) pairs.push([propertyName.text, name.text]);
  }
  if (pairs.length > 0) {
    const types = typesOf((node.moduleSpecifier as ts.StringLiteral).text);
    const wanted = wantedOf(pairs.map(([exported]) => exported), types);
    module = `${HOOKS}.imported(${module}, ${from}, ${JSON.stringify(wanted)})`;
  }
  const pattern = `{ ${pairs.map(([key, local]) => `${JSON.stringify(key)}: ${local}`)} }`;
  if (!bindings || ts.isNamedImports(bindings)) return `const ${pattern} = ${module};`;
  return `const ${bindings.name.text} = ${module}, ${pattern} = ${bindings.name.text};`;
}

/** The cell as a script. The kernel ignores `export` before a declaration, so that goes too. */
export function withoutImports(ts: TypeScript, code: string, typesOf: TypesOf): string {
  const parsed = parse(ts, code), editor = new Editor(parsed);
  if (parsed.errors.length > 0) return code;
  for (const node of parsed.statements) {
    const [first, second] = ts.canHaveModifiers(node) && ts.getModifiers(node) || [];
    if (ts.isImportDeclaration(node)) {
      editor.replace(node.getStart(), node.end, declarationOf(ts, node, typesOf));
    } else if (
      first?.kind === ts.SyntaxKind.ExportKeyword && second?.kind !== ts.SyntaxKind.DefaultKeyword
    ) editor.replace(first.getStart(), first.end, "");
  }
  return editor.text;
}
