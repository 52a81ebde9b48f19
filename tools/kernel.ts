/** `deno task kernel`: `mestre kernel`, in the folder where the task was typed. Any failure is 1. */
import { run } from "../lib/cli/run.ts";
import { userPath } from "./script.ts";

Deno.chdir(userPath("."));
Deno.exit(Math.min(1, await run(["kernel", ...Deno.args])));
