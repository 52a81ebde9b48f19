/** How many cores a job may use. */
import { availableParallelism } from "node:os";
import process from "node:process";
import { isPrime, isSquare } from "../../algebra/primes.ts";

/** The cores that the process may run on, and no more than Slurm has allotted to it. */
export function availableCores(
  env: Readonly<Record<string, string | undefined>> = process.env,
): number {
  const allotted = Number(env.SLURM_CPUS_PER_TASK ?? env.SLURM_CPUS_ON_NODE);
  const present = availableParallelism();
  return Number.isInteger(allotted) && allotted >= 1 ? Math.min(allotted, present) : present;
}

const MOST_BYTES = 3 * 2 ** 30;

/** How many jobs can share a level within 3 GiB. Each builds the whole graph, and takes these bytes for a unit of the level. */
export function jobsWithinMemory(level: number): number {
  const bytes = isSquare(level) ? 150 : isPrime(level) ? 80 : 50;
  return Math.max(1, Math.floor(MOST_BYTES / (bytes * level)));
}
