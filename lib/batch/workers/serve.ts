/** A worker's side of the pool. */
import { parentPort } from "node:worker_threads";
import type { Cost } from "./ledger.ts";
import type { Report, Task, TaskResult } from "./task.ts";

/** A worker says that it is ready, and from then on reports on the oldest task that it holds. */
export type Reply = "ready" | { readonly cost: Cost } | TaskResult;

/** Runs the tasks that arrive, one at a time and in order. */
export function serve(run: (task: Task, report: Report) => Promise<TaskResult>): void {
  const send = (reply: Reply): void => parentPort!.postMessage(reply);
  send("ready");
  let queue = Promise.resolve();
  parentPort!.on("message", (task: Task) => {
    queue = queue.then(async () => send(await run(task, (cost) => send({ cost }))));
  });
}
