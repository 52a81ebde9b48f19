/**
 * Builds the npm tarball, in the checkout or in the folder `--out`, and prints its path. With
 * `--unpacked DIR` it writes only the code and the manifest there, for a Jupyter kernel.
 */
import { parseArgs } from "node:util";
import { buildTarball, writeUnpacked } from "./npm/tarball.ts";
import { main, ROOT, userPath } from "./script.ts";

await main(async () => {
  const options = { out: { type: "string" }, unpacked: { type: "string" } } as const;
  const { out, unpacked } = parseArgs({ args: Deno.args, options }).values;
  if (unpacked !== undefined) return await writeUnpacked(userPath(unpacked));
  console.log(await buildTarball(out === undefined ? ROOT : userPath(out)));
});
