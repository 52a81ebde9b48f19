/** How the proxy reaches `inside.ts`: by silent cells. */
import type { Back } from "../../proxy/back.ts";
import type { Content, Message } from "../../proxy/message.ts";
import { ANSWER } from "./signs.ts";

/** The module, as an expression. */
export const INSIDE = `(await import(${
  JSON.stringify(new URL("deno_inside.js", import.meta.url))
}))`;

/**
 * Makes a call, and gives what it publishes as its answer, or `undefined` if it fails. It goes under
 * the header of `request`, which the kernel puts on any output that comes later.
 */
export async function callInside(
  back: Back,
  request: Message,
  call: string,
): Promise<Content | undefined> {
  const answer = new Promise<Content>((got) => back.intercept(ANSWER, got));
  const content = { code: `await ${INSIDE}.${call};`, silent: true };
  const { status } = await back.ask({ ...request, content });
  return status === "ok" ? answer : undefined;
}
