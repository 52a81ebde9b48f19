/** What a kernel needs to know of the npm package that it holds. */
import { readFileSync } from "node:fs";
import { join } from "node:path";

export interface Manifest {
  readonly name: string;
  readonly exports: Readonly<Record<string, { readonly types: string; readonly default: string }>>;
  readonly dependencies: Readonly<Record<string, string>>;
  readonly devDependencies: { readonly typescript: string };
}

/** An entry point, with the paths of its code and of its declarations. */
export interface Entry {
  readonly name: string;
  readonly code: string;
  readonly types: string;
}

export function readManifest(root: string): Manifest {
  return JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
}

/** What a cell can import from the package in `root`. The command is left out, as it runs on import. */
export function entriesOf(root: string): Entry[] {
  const { name, exports } = readManifest(root);
  return Object.entries(exports).filter(([path]) => path !== "./cli").map(([path, files]) => ({
    name: name + path.slice(1),
    code: join(root, files.default),
    types: join(root, files.types),
  }));
}

/** Each library that mestre loads, with its name and version as npm writes them. */
export function librariesOf(root: string): [name: string, pinned: string][] {
  return Object.entries(readManifest(root).dependencies).map(([name, v]) => [name, `${name}@${v}`]);
}

/** The TypeScript that reads the cells of the Deno kernel. */
export function typescriptOf(root: string): string {
  return `npm:typescript@${readManifest(root).devDependencies.typescript}`;
}
