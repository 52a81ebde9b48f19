/** How many cores a job may use. */
import { availableParallelism } from "node:os";
import process from "node:process";

/** The cores that the process may run on, and no more than Slurm has allotted to it. */
export function availableCores(
  env: Readonly<Record<string, string | undefined>> = process.env,
): number {
  const allotted = Number(env.SLURM_CPUS_PER_TASK ?? env.SLURM_CPUS_ON_NODE);
  const present = availableParallelism();
  return Number.isInteger(allotted) && allotted >= 1 ? Math.min(allotted, present) : present;
}
