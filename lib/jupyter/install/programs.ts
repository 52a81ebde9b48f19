/** The other programs that an installation needs. */
import { spawnSync } from "node:child_process";
import { MestreError } from "../../base/errors.ts";

/** What a program prints, or `undefined` if it is missing or fails. */
export function askProgram(program: string, args: readonly string[]): string | undefined {
  const { status, stdout } = spawnSync(program, args, { encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

/** Runs a program in a folder, and returns what it prints. A failure throws, with its last words. */
export function runProgram(program: string, args: readonly string[], cwd: string): string {
  const { error, status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: "utf8" });
  if (error) throw new MestreError(`Cannot run ${program}. Install it, and put it on the PATH.`);
  if (status !== 0) {
    throw new MestreError(`${program} ${args[0]} failed:\n${stderr.trim().slice(-2000)}`);
  }
  return stdout;
}
