/** The type declarations of the npm package. */
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { publicDeclarations } from "./public_declarations.ts";

const RELATIVE_IMPORT = /((?:from |import |import\()"\.[^"]*)\.ts"/g;

/** Writes the declarations of what the entries export, in the layout of the source. */
export function writeDeclarations(root: string, entries: readonly string[], out: string): void {
  const program = ts.createProgram(entries.map((entry) => join(root, entry)), {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    allowImportingTsExtensions: true,
    strict: true,
    types: [],
    declaration: true,
    emitDeclarationOnly: true,
    // `deno check` checks the source, and knows `Deno` and the WebAssembly module.
    noCheck: true,
  });
  const declare = (file: string): string => {
    let text = "";
    const source = program.getSourceFile(join(root, file));
    const { emitSkipped, diagnostics } = program.emit(source, (_, emitted) => text = emitted);
    if (!emitSkipped) return text;
    const causes = diagnostics.map((d) => ts.flattenDiagnosticMessageText(d.messageText, " "));
    throw new Error(`No declarations for ${file}: ${causes.join(" ")}`);
  };
  for (const [file, text] of publicDeclarations(entries, declare)) {
    const target = join(out, file.replace(/\.ts$/, ".d.ts"));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, text.replace(RELATIVE_IMPORT, '$1.js"'));
  }
}
