/** What a command consists of, and its help. */
import type { Arguments, Flags } from "./arguments.ts";

export interface Command {
  /** What follows the command's name in the usage line. */
  readonly usage: string;
  readonly about: string;
  readonly flags: Flags;
  readonly examples: readonly string[];
  /** Returns the exit status. */
  run(args: Arguments): Promise<number> | number;
}

export const HELP_FLAG: Flags = { help: { short: "h", help: "show this help" } };

export function helpText(name: string, { usage, about, flags, examples }: Command): string {
  const rows = Object.entries({ ...flags, ...HELP_FLAG }).map(([flag, { short, value, help }]) => [
    `${short ? `-${short},` : "   "} --${flag}${value ? ` ${value}` : ""}`,
    help,
  ]);
  const width = Math.max(...rows.map(([left]) => left.length));
  return [
    `Usage: mestre ${name} ${usage}`,
    "",
    about,
    "",
    "Flags:",
    ...rows.map(([left, help]) => `  ${left.padEnd(width)}  ${help}`),
    "",
    "Examples:",
    ...examples.map((example) => `  mestre ${name} ${example}`),
    "",
  ].join("\n");
}
