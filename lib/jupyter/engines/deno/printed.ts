/**
 * Deno's kernel prints a cell anew before it runs it, and a stack trace counts the lines of that
 * text. It prints the body of a function in the same way, and there the text can be read.
 */
import type { Traces } from "../../cells/traces.ts";
import type { Back } from "../../proxy/back.ts";
import type { Message } from "../../proxy/message.ts";
import { callInside } from "./call_inside.ts";

/** A function's body as it would be printed at the top level, which keeps no empty statement. */
function bodyOf(text: string): string {
  const lines = text.split("\n").slice(1, -1), [indent] = /^ */.exec(lines[0] ?? "")!;
  return lines.filter((line) => line !== `${indent};`)
    .map((line) => line.startsWith(indent) ? line.slice(indent.length) : line).join("\n");
}

/**
 * Gives `traces` the text that the kernel will make of `code`, and puts the code on the lines that
 * this is given. Code that cannot be the body of a function is left as it is.
 */
export async function traced(
  back: Back,
  request: Message,
  traces: Traces,
  { count, source, code }: { count: number; source: string; code: string },
): Promise<string> {
  const answer = await callInside(back, request, `textOf(async function () {\n${code}\n})`);
  if (!answer) return code;
  const offset = traces.add(count, source, bodyOf(String(answer.text)));
  // The kernel drops blank lines, but not those of a template.
  return `void \`${"\n".repeat(Math.max(0, offset - Number(answer.line)))}\`;${code}`;
}
