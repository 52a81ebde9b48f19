/**
 * Deno's kernel survives the breaking off of code only if no callback of Deno's own, such as the one
 * that runs timers, is beneath it on the stack. Otherwise its event loop stops for good. So a cell
 * goes on from a bare stack, and the proxy is told when it does.
 */
import process from "node:process";
import { setImmediate } from "node:timers";
import { BREAKABLE } from "./signs.ts";

/** After this many turns of the event loop without a bare stack, the cell goes on regardless. */
const TRIES = 8;

const due: (() => void)[] = [];
let breakable = false;

function announce(now: boolean): void {
  breakable = now;
  Deno.jupyter.broadcast(BREAKABLE, { breakable });
}

function attempt(tries: number): void {
  if (!new Error().stack?.includes("ext:")) {
    announce(true);
    // A tick runs once there are no more microtasks.
    process.nextTick(announce, false);
  } else if (tries > 1) {
    return void setImmediate(attemptSoon, tries - 1);
  }
  for (const settle of due.splice(0)) settle();
}

/** A promise's reaction has a bare stack if it can, while `queueMicrotask` adds a frame of Deno's. */
function attemptSoon(tries: number): void {
  Promise.resolve(tries).then(attempt);
}

export function resume(settle: () => void): void {
  if (breakable) settle();
  else if (due.push(settle) === 1) attemptSoon(TRIES);
}
