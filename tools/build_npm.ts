/** Builds the npm tarball, in the checkout or in the folder `--out`, and prints its path. */
import { parseArgs } from "node:util";
import { buildTarball } from "./npm/tarball.ts";
import { main, ROOT, userPath } from "./script.ts";

await main(async () => {
  const { values } = parseArgs({ args: Deno.args, options: { out: { type: "string" } } });
  console.log(await buildTarball(values.out === undefined ? ROOT : userPath(values.out)));
});
