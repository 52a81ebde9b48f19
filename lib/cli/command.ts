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

/**
 * Start-up is most of the time of a small level. Deno reads every module that it can tell may be
 * imported, so the path is worked out here. The npm package has all its files in one folder.
 */
export function loadCommand<T = { command: Command }>(name: string): Promise<T> {
  const path = import.meta.url.endsWith(".ts") ? `./commands/${name}.ts` : `./command_${name}.js`;
  return import(path);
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
