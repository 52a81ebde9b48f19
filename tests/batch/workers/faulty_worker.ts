/** A worker that throws at level 37, exits at level 101, and cannot prove level 211. */
import process from "node:process";
import { serve } from "../../../lib/batch/workers/serve.ts";
import { loadRunner } from "../../../lib/batch/workers/task.ts";

serve(async (task, report) => {
  if (task.level === 37) throw new Error("out of luck");
  if (task.level === 101) process.exit(3);
  if (task.level === 211) return { error: "It could not be proved.", seconds: {} };
  return (await loadRunner(task.request, [task.level])).run(task, report);
});
