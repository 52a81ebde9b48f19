/** The variables that all the cells share, to which `names.ts` points their code. */

/** The global names of the object that holds them, and of the function that shares an import. */
export const VARIABLES = "$cells", LINK = "$link";

const variables: Record<string, unknown> = {};

/** An import follows the module's own variable, until a cell declares the name again. */
function link(name: string, get: () => unknown): void {
  const set = (value: unknown): unknown =>
    Object.defineProperty(variables, name, { value, writable: true });
  Object.defineProperty(variables, name, { configurable: true, get, set });
}

export function startVariables(): void {
  Object.defineProperties(globalThis, {
    [VARIABLES]: { value: variables },
    [LINK]: { value: link },
  });
}

/** The code in an `eval` is not rewritten, and looks for a cell's names among the globals. */
export function exposeVariables(names: Iterable<string>): void {
  for (const name of names) {
    if (name in globalThis) continue;
    const get = (): unknown => variables[name];
    const set = (value: unknown): unknown => variables[name] = value;
    Object.defineProperty(globalThis, name, { configurable: true, get, set });
  }
}
