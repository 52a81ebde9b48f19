/** A worker that computes nothing. Each record says which thread had the task. */
import { threadId } from "node:worker_threads";
import { serve } from "../../../lib/batch/workers/serve.ts";

serve(async ({ level, share }) => {
  if (level === 2) await new Promise((resolve) => setTimeout(resolve, 300));
  if (share) return { error: `${threadId}`, seconds: { [`share ${share.index}`]: threadId } };
  return { record: { level, threadId } as never, seconds: {} };
});
