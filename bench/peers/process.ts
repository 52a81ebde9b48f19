/** Runs one side of a comparison as a process of its own, so that its start-up is counted. */
import { spawnSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";

export interface Job {
  readonly command: readonly string[];
  readonly input?: string;
}

export interface Outcome {
  readonly seconds: number;
  readonly output: string;
  readonly errors: string;
  readonly status: "done" | "timed out" | "failed";
}

export function here(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

/** A script, under the Deno that is running. */
export function deno(script: string, ...args: string[]): string[] {
  return [process.execPath, "run", "-A", "--no-config", script, ...args];
}

export function mestre(...args: string[]): string[] {
  return deno(here("../../lib/cli/main.ts"), ...args);
}

export function run({ command: [program, ...args], input = "" }: Job, limit: number): Outcome {
  const start = performance.now();
  const { stdout, stderr, status, error } = spawnSync(program, args, {
    input,
    encoding: "utf8",
    timeout: Math.ceil(1000 * limit),
    killSignal: "SIGKILL",
    maxBuffer: 2 ** 28,
    env: { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" },
  });
  const seconds = (performance.now() - start) / 1000;
  return {
    seconds,
    output: stdout ?? "",
    errors: stderr || (error?.message ?? ""),
    status: status === 0 ? "done" : seconds >= limit ? "timed out" : "failed",
  };
}

/** The seconds that a sweep takes into a new folder, which is then removed. */
export function sweepSeconds(words: readonly string[], limit: number): number {
  const out = Deno.makeTempDirSync({ prefix: "mestre-sweep-" });
  const sweep = run({ command: mestre("sweep", ...words, "--out", out) }, limit);
  Deno.removeSync(out, { recursive: true });
  if (sweep.status !== "done") throw new Error(`The sweep ${sweep.status}.\n${sweep.errors}`);
  return sweep.seconds;
}

/** Pins a job to one core where `taskset` exists, so that no compiler or collector thread helps it. */
export function onOneCore(job: Job): Job {
  const cores = run({ command: ["taskset", "-cp", String(process.pid)] }, 10);
  const core = cores.output.match(/(\d+)\s*$/)?.[1];
  return core ? { ...job, command: ["taskset", "-c", core, ...job.command] } : job;
}
