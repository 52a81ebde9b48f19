/** Where the workers' entry point is. A bundle must put `worker.js` beside its chunks. */
export const WORKER_URL: URL = new URL(
  import.meta.url.endsWith(".ts") ? "worker.ts" : "worker.js",
  import.meta.url,
);
