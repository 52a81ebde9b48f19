/** The hook through which `imports.ts` passes each module that a cell takes names from. */

export interface Wanted {
  /** The names that the module must have. */
  readonly values: readonly string[];
  /** Those that may be types. */
  readonly doubtful: readonly string[];
}

export function imported(module: object, specifier: string, { values, doubtful }: Wanted): object {
  const lacks = (name: string): boolean => !(name in module);
  const missing = values.filter(lacks).join(" or ");
  if (missing) throw new SyntaxError(`The module "${specifier}" has no export named ${missing}.`);
  for (const name of doubtful.filter(lacks)) {
    console.warn(
      `The module "${specifier}" has no value ${name}. For a type, write "type ${name}".`,
    );
  }
  return module;
}
