/** The type declarations of the npm package. */
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import ts from "typescript";

const RELATIVE_IMPORT = /((?:from |import |import\()")(\.[^"]*)\.ts"/g;

/** Writes a declaration file for each entry, and for each file that these refer to. */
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
  const files = new Set(entries);
  for (const file of files) {
    const write = (_: string, declarations: string): void => {
      const text = declarations.replace(RELATIVE_IMPORT, (_, start: string, stem: string) => {
        files.add(posix.join(posix.dirname(file), `${stem}.ts`));
        return `${start}${stem}.js"`;
      });
      const target = join(out, file.replace(/\.ts$/, ".d.ts"));
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, text);
    };
    const { emitSkipped, diagnostics } = program.emit(
      program.getSourceFile(join(root, file)),
      write,
    );
    if (emitSkipped) {
      const causes = diagnostics.map((d) => ts.flattenDiagnosticMessageText(d.messageText, " "));
      throw new Error(`No declarations for ${file}: ${causes.join(" ")}`);
    }
  }
}
