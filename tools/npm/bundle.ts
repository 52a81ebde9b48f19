/** The JavaScript of the npm package. */
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, type Plugin, stop } from "esbuild";

/** The source of each public file of `dist/`. */
export const ENTRIES = {
  index: "mod.ts",
  batch: "lib/batch/mod.ts",
  jupyter: "lib/jupyter/mod.ts",
  cli: "lib/cli/main.ts",
};

/** The files of `dist/` that are loaded by their names: late, as a thread or as a part of a kernel. */
const PROGRAMS = {
  characters: "lib/characters.ts",
  curves: "lib/curves.ts",
  decompose: "lib/decompose.ts",
  orbit_runner: "lib/batch/workers/orbit_runner.ts",
  levels_file: "lib/batch/levels/levels_file.ts",
  check_record: "lib/batch/verify/check_record.ts",
  worker: "lib/batch/workers/worker.ts",
  deno_kernel: "lib/jupyter/engines/deno/start.ts",
  deno_inside: "lib/jupyter/engines/deno/inside.ts",
  tslab_kernel: "lib/jupyter/engines/tslab/start.ts",
  tslab_inside: "lib/jupyter/engines/tslab/inside.ts",
};

const BUILDS = ["kernels.wasm", "portable.wasm", "plain.wasm"];

/** Node.js 20 can neither import WebAssembly nor run relaxed SIMD, so each build is read in its turn. */
const wasmLoader: Plugin = {
  name: "wasm",
  setup(plugin): void {
    plugin.onLoad({ filter: /kernels[\\/]builds\.ts$/ }, () => ({
      contents: `import { readFileSync } from "node:fs";
        export function* builds() {
          for (const name of ${JSON.stringify(BUILDS)}) {
            const bytes = readFileSync(new URL(name, import.meta.url));
            if (!WebAssembly.validate(bytes)) continue;
            yield new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
          }
        }`,
    }));
  },
};

/** The command reads its version from deno.json, and the rest of that file is not for the package. */
const versionOnly: Plugin = {
  name: "version",
  setup(plugin): void {
    plugin.onLoad({ filter: /deno\.json$/ }, ({ path }) => {
      const { version } = JSON.parse(readFileSync(path, "utf8"));
      return { contents: JSON.stringify({ version }), loader: "json" };
    });
  },
};

/** Each dynamic import stays a chunk of its own, so a command loads only what it uses. */
export async function bundle(root: string, dist: string): Promise<void> {
  const commands = readdirSync(join(root, "lib/cli/commands"))
    .map((file) => [`command_${basename(file, ".ts")}`, `lib/cli/commands/${file}`]);
  await build({
    absWorkingDir: root,
    entryPoints: { ...ENTRIES, ...PROGRAMS, ...Object.fromEntries(commands) },
    outdir: dist,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
    plugins: [wasmLoader, versionOnly],
    logLevel: "warning",
  }).finally(stop);
  for (const name of BUILDS) {
    copyFileSync(join(root, "lib/kernels", name), join(dist, name));
  }
}
