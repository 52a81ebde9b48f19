/** npm's `prepare` script, which builds `dist/` when the package is installed from a git URL. */
import { resolve } from "node:path";
import { buildDist } from "./dist.ts";

await buildDist(resolve("."), resolve("dist"));
