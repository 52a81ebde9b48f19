/** What TypeScript can read of the modules that a cell imports: mestre's, and the user's files. */
import { join } from "node:path";
import process from "node:process";
import type ts from "typescript";
import type { TypeScript } from "../../cells/source.ts";
import type { Entry } from "../../install/manifest.ts";

export function compilerOptions(ts: TypeScript, entries: readonly Entry[]): ts.CompilerOptions {
  return {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    lib: ["lib.es2023.d.ts"],
    types: [],
    paths: Object.fromEntries(entries.map(({ name, types }) => [name, [types]])),
  };
}

/** The names that a module exports and that may not be values, if TypeScript can find it. */
export function exportedTypes(
  ts: TypeScript,
  options: ts.CompilerOptions,
  specifier: string,
): Set<string> | undefined {
  const cell = join(process.cwd(), "cell.mts");
  const path = ts.resolveModuleName(specifier, cell, options, ts.sys).resolvedModule
    ?.resolvedFileName;
  if (!path) return undefined;
  const program = ts.createProgram([path], { ...options, lib: undefined, noLib: true });
  const checker = program.getTypeChecker(), file = program.getSourceFile(path);
  const module = file && checker.getSymbolAtLocation(file);
  if (!module) return undefined;
  // An interface is no value, and neither is a class that is passed on by `export type`.
  const values = checker.getPropertiesOfType(checker.getTypeOfSymbol(module));
  const isValue = (symbol: ts.Symbol): boolean =>
    values.includes(symbol) && !symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration) &&
    !(symbol.flags & ts.SymbolFlags.Alias &&
      checker.isUnknownSymbol(checker.getAliasedSymbol(symbol)));
  const types = checker.getExportsOfModule(module).filter((symbol) => !isValue(symbol));
  return new Set(types.map(({ name }) => name));
}
