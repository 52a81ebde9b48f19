/** A page in headless Chromium, driven through the DevTools protocol. */
import { Buffer } from "node:buffer";
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { askProgram } from "../../lib/jupyter/install/programs.ts";
import { assert } from "../assert.ts";

/** This only keeps a hung page from hanging the test. */
const TRIES = 1800;

export interface Page {
  /** The value of an expression in the page. */
  value<T>(expression: string): Promise<T>;
  /** Waits for an expression to be true. */
  until(expression: string): Promise<unknown>;
  /** Clicks an element with the mouse. */
  click(selector: string): Promise<void>;
  send(method: string, params: object): Promise<unknown>;
  screenshot(file: string): Promise<void>;
}

/** Tries until `attempt` gives a true value without throwing. */
export async function eventually<T>(what: string, attempt: () => T | Promise<T>): Promise<T> {
  for (let i = 0; i < TRIES; i++, await sleep(100)) {
    const value = await Promise.resolve().then(attempt).catch(() => undefined);
    if (value) return value;
  }
  throw new Error(`This never came: ${what}`);
}

/** Runs `work`, and then ends the process. */
export async function alongside(child: ChildProcess, work: () => Promise<void>) {
  const closed = once(child, "close");
  try {
    await work();
  } finally {
    child.kill();
    await closed;
  }
}

function pageOn(socket: WebSocket): Page {
  const waiting = new Map<number, (reply: { result?: never; error?: object }) => void>();
  socket.onmessage = ({ data }) => {
    const reply = JSON.parse(data);
    waiting.get(reply.id)?.(reply);
  };
  const send = <T>(method: string, params: object) =>
    new Promise<T>((resolve, reject) => {
      const id = waiting.size;
      waiting.set(id, ({ result, error }) => result ? resolve(result) : reject(error));
      socket.send(JSON.stringify({ id, method, params }));
    });
  async function value<T>(expression: string): Promise<T> {
    const { result, exceptionDetails } = await send<
      { result: { value: T; description: string }; exceptionDetails?: object }
    >("Runtime.evaluate", { expression, returnByValue: true });
    assert(!exceptionDetails, `${expression}: ${result.description}`);
    return result.value;
  }
  return {
    send,
    value,
    until: (expression) => eventually(expression, () => value(`Boolean(${expression})`)),
    async click(selector) {
      const box = `document.querySelector(${JSON.stringify(selector)}).getBoundingClientRect()`;
      const { x, y, width, height } = await value<Record<string, number>>(`${box}.toJSON()`);
      const at = { x: x + width / 2, y: y + height / 2, button: "left", clickCount: 1 };
      for (const type of ["mousePressed", "mouseReleased"]) {
        await send("Input.dispatchMouseEvent", { type, ...at });
      }
    },
    async screenshot(file) {
      const { data } = await send<{ data: string }>("Page.captureScreenshot", {});
      writeFileSync(file, Buffer.from(data, "base64"));
    },
  };
}

/** Opens a blank page that can reach only this machine. `profile` is a new folder. */
export function withPage(profile: string, work: (page: Page) => Promise<void>) {
  assert(askProgram("chromium", ["--version"]), "Chromium is missing: `apt install chromium`.");
  const chromium = spawn("chromium", [
    ...["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
    ...["--disable-background-networking", "--disable-component-update"],
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    // It refuses to start as root with its sandbox.
    ...process.getuid?.() === 0 ? ["--no-sandbox"] : [],
    ...["--window-size=1200,1500", "--remote-debugging-port=0", `--user-data-dir=${profile}`],
    "about:blank",
  ], { stdio: "ignore" });
  return alongside(chromium, async () => {
    const socket = new WebSocket(
      await eventually("Chromium's page", async () => {
        const [port] = readFileSync(join(profile, "DevToolsActivePort"), "utf8").split("\n");
        const targets = await (await fetch(`http://127.0.0.1:${port}/json`)).json();
        return targets.find(({ type }: { type: string }) => type === "page").webSocketDebuggerUrl;
      }),
    );
    await once(socket, "open");
    const page = pageOn(socket), closed = once(socket, "close");
    try {
      await work(page);
    } finally {
      // Closed in this way, it has stopped writing to its profile when it exits.
      page.send("Browser.close", {});
      await Promise.all([closed, once(chromium, "exit")]);
    }
  });
}
