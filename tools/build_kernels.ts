/**
 * Compiles `lib/kernels/assembly` to the builds that `lib/kernels/builds.ts` describes. With `--check`,
 * compares and writes nothing. With `--names`, a profile shows names.
 */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const folder = fileURLToPath(new URL("../lib/kernels/", import.meta.url));
const BUILDS = {
  "kernels.wasm": ["--enable", "simd,relaxed-simd", "--use", "IS_PLAIN=0"],
  "portable.wasm": ["--enable", "simd", "--use", "IS_PLAIN=0"],
  "plain.wasm": ["--enable", "simd", "--use", "IS_PLAIN=1"],
};

async function compile(flags: readonly string[]): Promise<Uint8Array> {
  let built: Uint8Array | undefined;
  const { error } = await asc.main([
    "assembly/index.ts",
    ...["--baseDir", folder, "--outFile", "kernels.wasm"],
    ...["-O3", "--noAssert", "--runtime", "stub", "--use", "abort=", ...flags],
    // With the first pages known to exist, each bounds check is one comparison in place of two, and
    // a constant address in the module's own data needs none.
    ...["--initialMemory", "16"],
    // Warning 112 is for vectors that leave the module, and none does.
    ...["--disableWarning", "112"],
    ...process.argv.includes("--names") ? ["--debug"] : [],
  ], {
    stderr: process.stderr,
    // `deno fmt` deletes a decorator from a function, so the sources keep theirs in comments.
    readFile: (name: string, base: string): string | null => {
      const path = resolve(base, name);
      if (!existsSync(path)) return null;
      return readFileSync(path, "utf8").replaceAll("// @inline", "@inline");
    },
    writeFile: (_name: string, contents: Uint8Array | string): void => {
      built = contents as Uint8Array;
    },
  });
  return !error && built ? built : process.exit(1);
}

for (const [name, flags] of Object.entries(BUILDS)) {
  const built = await compile(flags);
  if (!process.argv.includes("--check")) writeFileSync(folder + name, built);
  else if (!readFileSync(folder + name).equals(built)) {
    console.error(`${name} differs from its source. Run \`deno task build:kernels\`.`);
    process.exit(1);
  }
}
