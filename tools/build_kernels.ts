/** Compiles `lib/kernels/assembly` to `kernels.wasm`. With `--check`, compares and writes nothing. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const folder = fileURLToPath(new URL("../lib/kernels/", import.meta.url));
const target = `${folder}kernels.wasm`;

let built: Uint8Array | undefined;
const { error } = await asc.main([
  "assembly/index.ts",
  ...["--baseDir", folder, "--outFile", "kernels.wasm"],
  ...["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--use", "abort="],
  // With the first pages known to exist, each bounds check is one comparison in place of two, and
  // a constant address in the module's own data needs none.
  ...["--initialMemory", "4"],
  // Warning 112 is for vectors that leave the module, and none does.
  ...["--disableWarning", "112"],
], {
  stderr: process.stderr,
  // `deno fmt` deletes a decorator from a function, so the sources keep theirs in comments.
  readFile: (name: string, base: string): string | null => {
    const path = resolve(base, name);
    return existsSync(path) ? readFileSync(path, "utf8").replaceAll("// @inline", "@inline") : null;
  },
  writeFile: (_name: string, contents: Uint8Array | string): void => {
    built = contents as Uint8Array;
  },
});
if (error || !built) process.exit(1);

if (!process.argv.includes("--check")) writeFileSync(target, built);
else if (!readFileSync(target).equals(built)) {
  console.error("kernels.wasm differs from its source. Run `deno task build:kernels`.");
  process.exit(1);
}
