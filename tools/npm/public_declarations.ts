/**
 * Cuts declarations down to what the entries' exports refer to. The rest is private, and some of it
 * would make every user install the types of Node.js.
 */
import { posix } from "node:path";
import ts from "typescript";

/** Stands for all of a file's names. */
const ALL = "*";

/** One declaration, or one imported or re-exported name. */
interface Item {
  readonly names: readonly string[];
  readonly text: string;
  /** The names that it needs, each with the specifier of its module unless it is in this file. */
  readonly needs: readonly [name: string, from?: string][];
}

function references(node: ts.Node): [string, string?][] {
  if (ts.isIdentifier(node)) return [[node.text]];
  const found: [string, string?][] = [];
  if (ts.isImportTypeNode(node)) found.push([ALL, node.argument.getText().slice(1, -1)]);
  ts.forEachChild(node, (child) => void found.push(...references(child)));
  return found;
}

function itemsOf(statement: ts.Statement): Item[] {
  const text = statement.getFullText(), importing = ts.isImportDeclaration(statement);
  if (!importing && !ts.isExportDeclaration(statement)) {
    const parts = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations
      : [statement as ts.DeclarationStatement];
    const names = parts.map(({ name }) => name?.getText() ?? "default");
    return [{ names, text, needs: references(statement) }];
  }
  const from = (statement.moduleSpecifier as ts.StringLiteral | undefined)?.text;
  const clause = importing ? statement.importClause : statement;
  if (!clause) return [];
  const list = importing ? statement.importClause!.namedBindings : statement.exportClause;
  if (!list || !("elements" in list)) {
    return [{ names: references(statement).map(([name]) => name), text, needs: [[ALL, from]] }];
  }
  const start = `\n${importing ? "import" : "export"}${clause.isTypeOnly ? " type" : ""}`;
  return list.elements.map((element) => ({
    names: [element.name.text],
    text: `${start} { ${element.getText()} }${from ? ` from "${from}"` : ""};`,
    needs: [[(element.propertyName ?? element.name).text, from]],
  }));
}

/** The text of each file that is needed, given `declare`, which gives all of a file's declarations. */
export function publicDeclarations(
  entries: readonly string[],
  declare: (file: string) => string,
): [file: string, text: string][] {
  const files = new Map<string, Item[]>(), kept = new Set<Item>();
  function keep(file: string, name: string): void {
    if (!files.has(file)) {
      const source = ts.createSourceFile(file, declare(file), ts.ScriptTarget.Latest, true);
      files.set(file, source.statements.flatMap(itemsOf));
    }
    for (const item of files.get(file)!) {
      // `export *` has no name of its own, and may hold any.
      const wanted = name === ALL || item.names.length === 0 || item.names.includes(name);
      if (!wanted || kept.has(item)) continue;
      kept.add(item);
      for (const [needed, from] of item.needs) {
        if (from === undefined) keep(file, needed);
        else if (from.startsWith(".")) keep(posix.join(posix.dirname(file), from), needed);
      }
    }
  }
  for (const entry of entries) keep(entry, ALL);
  return [...files].map(([file, items]) => {
    const texts = items.filter((item) => kept.has(item)).map(({ text }) => text);
    return [file, `${texts.join("")}\nexport {};\n`.trimStart()];
  });
}
