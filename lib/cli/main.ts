/**
 * The `mestre` command. Importing this module runs it.
 *
 * @module
 */
import { host } from "./host.ts";
import { run } from "./run.ts";

host.exit(await run(host.args));
