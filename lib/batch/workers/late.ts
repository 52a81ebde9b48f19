/** The modules that most runs do without. */

/** The source of each, from this folder. In the npm package each is a file of that name. */
const SOURCES = {
  characters: "../../characters.ts",
  curves: "../../curves.ts",
  decompose: "../../decompose.ts",
  orbit_runner: "./orbit_runner.ts",
  check_record: "../verify/check_record.ts",
  levels_file: "../levels/levels_file.ts",
} as const;

/** Deno reads at start-up every module that it can tell may be imported, so the path is worked out. */
export function loadLate<T>(name: keyof typeof SOURCES): Promise<T> {
  const path = import.meta.url.endsWith(".ts") ? SOURCES[name] : `./${name}.js`;
  return import(path);
}
