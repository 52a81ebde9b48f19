/** The entry point of a worker thread. */
import { serve } from "./serve.ts";
import { loadRunner } from "./task.ts";

serve(async (task, report) => (await loadRunner(task.request)).run(task, report));
