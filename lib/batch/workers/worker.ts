/** The entry point of a worker thread. */
import type { CheckTask } from "../verify/check_record.ts";
import { serve } from "./serve.ts";
import { loadRunner } from "./task.ts";

serve(async (task, report) =>
  "stored" in task
    ? (await import("../verify/check_record.ts")).runCheck(task as CheckTask)
    : (await loadRunner(task.request)).run(task, report)
);
