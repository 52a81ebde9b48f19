/** The names that a cell can import under Deno's kernel, whatever the notebook's folder. */
import * as nodeModule from "node:module";
import config from "../../../deno.json" with { type: "json" };
import manifest from "../../../package.json" with { type: "json" };

/** The `npm:` specifier of each library that mestre loads. */
export function libraryImports(): Record<string, string> {
  return Object.fromEntries(
    Object.entries(manifest.dependencies).map((
      [name, version],
    ) => [name, `npm:${name}@${version}`]),
  );
}

/** Makes mestre's entry points and its libraries importable by name in this process. */
export function registerNames(): void {
  const names = new Map(Object.entries(libraryImports()));
  for (const [subpath, file] of Object.entries(config.exports)) {
    names.set(config.name + subpath.slice(1), new URL(`../../../${file}`, import.meta.url).href);
  }
  nodeModule.registerHooks({
    resolve: (specifier, context, next) => next(names.get(specifier) ?? specifier, context),
  });
}
