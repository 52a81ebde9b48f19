/** Splits a command's arguments into operands and flags. */
import { InputError } from "../base/errors.ts";
import { plainText, quoted, shortened } from "../base/plain_text.ts";
import { nearest } from "../base/suggest.ts";
import { parseWhole } from "../batch/levels/numbers.ts";
import { warn } from "./output.ts";

export interface Flag {
  /** What stands for its value in the help. A flag without one is a switch. */
  readonly value?: string;
  readonly short?: string;
  readonly help: string;
}

export type Flags = Readonly<Record<string, Flag>>;

/** A negative number or an equation, which is no flag. */
const SIGNED = /^-([\d.(]|[xy]+\b)/;

export class Arguments {
  readonly operands: string[] = [];
  readonly #values = new Map<string, string>();
  readonly #warned = new Set<string>();

  /** `command` is named in messages. */
  static async parse(command: string, args: readonly string[], flags: Flags): Promise<Arguments> {
    const parsed = new Arguments();
    // Loading node:util is a twentieth of the time of a small level.
    if (args.some((word) => word.startsWith("-"))) await parsed.#split(command, args, flags);
    else for (const word of args) parsed.operands.push(word);
    return parsed;
  }

  async #split(command: string, args: readonly string[], flags: Flags): Promise<void> {
    const { parseArgs } = await import("node:util");
    const options = Object.fromEntries(
      Object.entries(flags).map(([name, { value, short }]) => [
        name,
        { type: value ? "string" as const : "boolean" as const, ...short ? { short } : {} },
      ]),
    );
    // No argument can hold a NUL, so one hides the sign.
    const hidden = args.map((word) => SIGNED.test(word) ? `\0${word}` : word);
    // Not strict, since its own messages suggest nothing.
    const { tokens } = parseArgs({ args: hidden, options, strict: false, tokens: true });
    for (const token of tokens) {
      if (token.kind === "option-terminator") continue;
      const value = token.value?.replace("\0", "");
      if (token.kind === "positional") this.operands.push(value!);
      else if (Object.hasOwn(flags, token.name)) {
        this.#set(token.name, flags[token.name], value);
      } else {
        const [name] = args[token.index].split("=");
        const word = name.replace(/^-+/, ""), known = Object.keys(flags);
        const near = known.find((flag) => flag.endsWith(`-${word}`) || flag === `${word}acter`) ??
          nearest(word, known);
        throw new InputError(
          `${command} has no flag ${quoted(name)}. ` +
            (near ? `Did you mean --${near}?` : `See mestre ${command} --help.`),
        );
      }
    }
  }

  #set(name: string, flag: Flag, value = ""): void {
    if (!flag.value && value !== "") throw new InputError(`--${name} takes no value.`);
    if (flag.value && (value === "" || value.startsWith("--"))) {
      throw new InputError(`--${name} needs a value, as in --${name} ${flag.value}.`);
    }
    if ((this.#values.get(name) ?? value) !== value) {
      throw new InputError(`--${name} is given twice, with different values. Give it once.`);
    }
    this.#values.set(name, value);
  }

  has(name: string): boolean {
    return this.#values.has(name);
  }

  text(name: string): string | undefined {
    return this.#values.get(name);
  }

  /** A flag's value as a whole number, which `check` may refuse with an InputError. */
  whole(name: string, check: (value: number) => void): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const digits = plainText(text).trim();
    const grouped = /^\d{1,3}(,\d{3})+$/.test(digits);
    const value = parseWhole(grouped ? digits.replaceAll(",", "") : digits);
    if (value === undefined) {
      const needs = /\d(?:[,; ]+|\.\.)\d/.test(digits) ? "one" : "a positive whole";
      throw new InputError(`--${name} needs ${needs} number, not ${quoted(text)}.`);
    }
    try {
      check(value);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`--${name} ${shortened(text)}: ${error.message}`);
    }
    // Only a leading zero shows that the commas do not separate a list.
    if (grouped && !digits.includes(",0") && !this.#warned.has(name)) {
      this.#warned.add(name);
      warn(`--${name} takes one number, so ${quoted(text)} is read as ${value}.`);
    }
    return value;
  }
}
