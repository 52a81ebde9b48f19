/** tslab's compiler, which checks a cell's types, with the steps that make its output a cell's code. */
import { cursorOfIndex, indexOfCursor } from "../../cells/cursor.ts";
import { rewrite } from "../../cells/rewrite.ts";
import { subjectAt, type TypeScript } from "../../cells/source.ts";
import type { Converter } from "./load.ts";
import { shareNames } from "./names.ts";
import { exposeVariables } from "./variables.ts";

function toCommonJs(ts: TypeScript, code: string): string {
  const compilerOptions = {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2022,
    esModuleInterop: true,
    noImplicitUseStrict: true,
  };
  return ts.transpileModule(code, { fileName: "cell.js", compilerOptions }).outputText;
}

/** `place` takes a cell and its code, and gives the number of lines to put before that. */
export function cellConverter(
  ts: TypeScript,
  own: Converter,
  place: (source: string, compiled: string) => number,
): Converter {
  // tslab would forget the names of a cell that stops part way, so the declarations are kept here.
  let declared = "";
  const names = new Set<string>();
  function finish(source: string, module: string): string {
    const code = rewrite(ts, toCommonJs(ts, shareNames(ts, module, names)), { whole: false });
    exposeVariables(names);
    return "\n".repeat(place(source, code)) + code;
  }
  return {
    ...own,
    convert(_, code) {
      const converted = own.convert(declared, code), { output, sideOutputs } = converted;
      declared = converted.declOutput ?? declared;
      return {
        ...converted,
        output: output && finish(code, output),
        sideOutputs: sideOutputs?.map((file) => ({ ...file, data: toCommonJs(ts, file.data) })),
        // tslab overlooks most kinds of `await`, and a cell that has none runs as well this way.
        hasToplevelAwait: true,
      };
    },
    inspect: (_, code, cursor) => own.inspect(declared, code, subjectAt(ts, code, cursor)),
    complete(_, code, cursor) {
      const { start, end, ...rest } = own.complete(declared, code, indexOfCursor(code, cursor));
      return { ...rest, start: cursorOfIndex(code, start), end: cursorOfIndex(code, end) };
    },
  };
}
