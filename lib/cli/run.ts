/** Finds the command, runs it, and turns what it throws into a message and an exit status. */
import { InputError, messageOf, MestreError } from "../base/errors.ts";
import { quoted } from "../base/plain_text.ts";
import { nearest } from "../base/suggest.ts";
import { Arguments } from "./arguments.ts";
import { HELP_FLAG, helpText, loadCommand } from "./command.ts";
import { RUN_FLAGS, runOptions } from "./flags.ts";
import { print, showStatus, untilPipeCloses, warn } from "./output.ts";

const COMMANDS: Readonly<Record<string, string>> = {
  newforms: "the newforms of small dimension",
  orbits: "every Galois orbit, with its traces and Hecke polynomials",
  jacobian: "J_0(N) or a quotient, up to isogeny, with its rank",
  curves: "every elliptic curve of a conductor",
  show: "one form by its label or its curve, with its rank",
  decompose: "the proved dimensions of all orbits",
  dimensions: "the dimension of each Atkin-Lehner space, by formula",
  sweep: "a resumable batch of levels, into a folder",
  slurm: "a sweep as a Slurm array job",
  merge: "add the results of some folders to another",
  census: "counts of a folder's forms, and what it lacks",
  search: "the forms in a folder that match a filter",
  export: "a folder's results for other programs",
  verify: "check a folder's results independently",
  kernel: "install the Jupyter kernels",
  notebooks: "copy the notebooks into a folder",
};

/**
 * These only set up other programs. Every other command takes `--jobs`, which is a bound, and so is
 * kept by one that needs a single core.
 */
const SET_UP = ["slurm", "kernel", "notebooks"];

const overview = (): string =>
  `mestre computes the newforms of any level, weight and character.

Usage: mestre COMMAND [ARGUMENTS]

Commands:
${Object.entries(COMMANDS).map(([name, about]) => `  ${name.padEnd(12)}${about}`).join("\n")}

Try: mestre newforms 389

mestre COMMAND --help describes a command, and mestre --version gives the version.
Exit status: 0 done, 1 failed, 2 bad input.
`;

function unknownCommand(name: string): InputError {
  if (/^\d/.test(name)) {
    return new InputError(`A command comes before the level ${quoted(name)}, such as newforms.`);
  }
  const flag = name.startsWith("-");
  const near = nearest(name.replace(/^-+/, ""), flag ? ["help", "version"] : Object.keys(COMMANDS));
  return new InputError(
    `${quoted(name)} is not a command. ` +
      (near ? `Did you mean ${flag ? "--" : ""}${near}?` : "See mestre --help."),
  );
}

async function dispatch([name, ...rest]: readonly string[]): Promise<number> {
  if (name === undefined) throw new InputError(`No command given.\n\n${overview().trimEnd()}`);
  if (name === "--version" || name === "-V" || rest.includes("--version")) {
    const { default: config } = await import("../../deno.json", { with: { type: "json" } });
    print(`mestre ${config.version}\n`);
    return 0;
  }
  if (["--help", "-h", "help"].includes(name)) {
    if (rest.length > 0 && !rest[0].startsWith("-")) return dispatch([rest[0], "--help"]);
    print(overview());
    return 0;
  }
  if (!Object.hasOwn(COMMANDS, name)) throw unknownCommand(name);
  const { command } = await loadCommand(name);
  const flags = SET_UP.includes(name) ? command.flags : { ...command.flags, jobs: RUN_FLAGS.jobs };
  const args = await Arguments.parse(name, rest, { ...flags, ...HELP_FLAG });
  if (args.has("help")) {
    print(helpText(name, { ...command, flags }));
    return 0;
  }
  // A bad value is refused even where it would not be used.
  runOptions(args);
  return command.run(args);
}

/** Runs a command line, and returns its exit status. */
export async function run(args: readonly string[]): Promise<number> {
  try {
    // A command that can fail after it has begun to print must watch for the closed pipe itself.
    let status = 0;
    await untilPipeCloses(async () => void (status = await dispatch(args)));
    return status;
  } catch (error) {
    warn(`${error instanceof MestreError ? "" : "Unexpected error: "}${messageOf(error)}`);
    return error instanceof InputError ? 2 : 1;
  } finally {
    showStatus("");
  }
}
