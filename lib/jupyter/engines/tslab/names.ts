/**
 * tslab runs each cell as a function, and hands later cells a copy of its variables. Here every use
 * of a top-level name goes to one shared variable, so a function sees what a later cell puts there.
 */
import type ts from "typescript";
import { Editor } from "../../cells/editor.ts";
import { parse, type TypeScript } from "../../cells/source.ts";
import { LINK, VARIABLES } from "./variables.ts";

type Resolve = (name: string, from: ts.Node) => ts.Symbol | undefined;

/** Makes a function that finds the declaration, within the file, that a name means at a node. */
function resolverOf(ts: TypeScript, file: ts.SourceFile): Resolve {
  const options = { noLib: true, noResolve: true, types: [], target: ts.ScriptTarget.Latest };
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => file };
  const checker = ts.createProgram([file.fileName], options, host).getTypeChecker();
  const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Alias;
  return (name, from) => checker.resolveName(name, from, meaning, true);
}

/** Whether a name is a variable's, and not that of a key, a label, a function or a class. */
function isVariable(ts: TypeScript, node: ts.Identifier): boolean {
  const { parent } = node,
    { name, propertyName, label } = parent as unknown as {
      [role: string]: ts.Node | undefined;
    };
  if (node !== name) return node !== propertyName && node !== label;
  return ts.isShorthandPropertyAssignment(parent) || ts.isVariableDeclaration(parent) ||
    ts.isBindingElement(parent);
}

function isShorthand(ts: TypeScript, node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name === node;
  return ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent) &&
    parent.name === node && !parent.propertyName && !parent.dotDotDotToken;
}

function namesIn(ts: TypeScript, node: ts.BindingName | ts.ArrayBindingElement): ts.Identifier[] {
  if (ts.isIdentifier(node)) return [node];
  if (ts.isBindingElement(node)) return namesIn(ts, node.name);
  return ts.isOmittedExpression(node) ? [] : node.elements.flatMap((each) => namesIn(ts, each));
}

/** Whether this is a function or a class that takes its name from the variable it is put in. */
function isAnonymous(ts: TypeScript, node: ts.Node): boolean {
  return ts.isArrowFunction(node) ||
    ((ts.isFunctionExpression(node) || ts.isClassExpression(node)) && !node.name);
}

/**
 * Takes the ES module that tslab makes of a cell, which ends by exporting each top-level name.
 * `known` holds the names of earlier cells, and gains those of this one.
 */
export function shareNames(ts: TypeScript, code: string, known: Set<string>): string {
  const parsed = parse(ts, code), { file, statements } = parsed, editor = new Editor(parsed);
  const resolve = resolverOf(ts, file), own = new Map<string, ts.Symbol>();
  const list = statements.findLast(ts.isExportDeclaration), exported = list?.exportClause;
  for (const { name } of exported && ts.isNamedExports(exported) ? exported.elements : []) {
    const symbol = resolve(name.text, file);
    if (!symbol || list?.moduleSpecifier) continue;
    own.set(name.text, symbol);
    known.add(name.text);
  }

  function isShared(node: ts.Identifier): boolean {
    if (!known.has(node.text) || resolve(node.text, node) !== own.get(node.text)) return false;
    // Within a class its own name is a constant, which is set before the static members are.
    return !ts.findAncestor(node, (up) => ts.isClassDeclaration(up) && up.name?.text === node.text);
  }
  function use(node: ts.Identifier): void {
    const { parent } = node, shared = `${VARIABLES}.${node.text}`;
    // A call of a member would be given the object as its `this`.
    const called = (ts.isCallExpression(parent) && parent.expression === node) ||
      (ts.isTaggedTemplateExpression(parent) && parent.tag === node);
    const text = isShorthand(ts, node) ? `${node.text}: ${shared}` : shared;
    editor.replace(node.getStart(), node.end, called ? `(0, ${shared})` : text);
  }
  /** A declaration becomes an assignment, as the two have the same patterns. */
  function assign(node: ts.VariableDeclarationList): void {
    const { parent, declarations } = node, alone = ts.isVariableStatement(parent);
    const isVar = !(node.flags & ts.NodeFlags.BlockScoped);
    editor.replace(node.getStart(), declarations[0].getStart(), alone ? "void (" : "");
    for (const { name, initializer } of declarations) {
      visit(name);
      if (!initializer) {
        if (alone && !isVar) editor.insert(name.end, " = void 0");
      } else if (ts.isIdentifier(name) && isAnonymous(ts, initializer)) {
        editor.insert(initializer.getStart(), `{ ${name.text}: `);
        visit(initializer);
        editor.insert(initializer.end, ` }.${name.text}`);
      } else visit(initializer);
    }
    if (alone) editor.insert(node.end, ")");
  }
  function visit(node: ts.Node): void {
    if (ts.isIdentifier(node)) {
      if (isVariable(ts, node) && isShared(node)) use(node);
    } else if (
      ts.isVariableDeclarationList(node) &&
      node.declarations.some(({ name }) => namesIn(ts, name).some(isShared))
    ) assign(node);
    else ts.forEachChild(node, visit);
  }
  /** The code that shares what a function, a class or an import declares. */
  function sharing(statement: ts.Statement): string {
    const declares = ([, { declarations }]: [string, ts.Symbol]): boolean =>
      declarations!.some((each) => ts.findAncestor(each, (up) => up === statement));
    return [...own].filter(declares).map(([name]) =>
      ts.isImportDeclaration(statement)
        ? `${LINK}("${name}", () => ${name});`
        : `${VARIABLES}.${name} = ${name};`
    ).join("");
  }

  const isDirective = (node: ts.Statement): boolean =>
    ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
  const first = statements.find((node) => !isDirective(node));
  for (const node of statements) {
    if (node === first) {
      const functions = statements.filter(ts.isFunctionDeclaration);
      editor.insert(node.getStart(), functions.map(sharing).join(""));
    }
    if (node === list && own.size > 0) editor.replace(node.getStart(), node.end, "export {};");
    else if (!ts.isImportDeclaration(node) && !ts.isExportDeclaration(node)) visit(node);
    if (ts.isImportDeclaration(node) || ts.isClassDeclaration(node)) {
      editor.insert(node.end, sharing(node));
    }
  }
  return editor.text;
}
