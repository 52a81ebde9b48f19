/** Runs the command for the tests. */
import { Buffer } from "node:buffer";
import { fileURLToPath } from "node:url";
import { host } from "../../lib/cli/host.ts";
import { run } from "../../lib/cli/run.ts";
import { assertEquals } from "../assert.ts";

export const MAIN = fileURLToPath(new URL("../../lib/cli/main.ts", import.meta.url));

/** Runs it in this process, which is far cheaper than starting another. */
export const mestre = (...args: string[]) => mestreUntil(Infinity, args);

/** The same, with a reader of standard output that goes away after that many writes. */
export async function mestreUntil(writes: number, args: string[]) {
  const streams: Record<1 | 2, Uint8Array[]> = { 1: [], 2: [] };
  const saved = { ...host };
  host.write = (fd, bytes) => {
    if (fd === 1 && writes-- <= 0) throw Object.assign(new Error("Broken pipe"), { code: "EPIPE" });
    streams[fd].push(bytes);
    return bytes.length;
  };
  host.stderrIsTerminal = () => false;
  host.launcher = () => Promise.resolve([Deno.execPath(), "run", "-A", MAIN]);
  try {
    const code = await run(args);
    const [out, err] = [streams[1], streams[2]].map((parts) => Buffer.concat(parts).toString());
    return { code, out, err };
  } finally {
    Object.assign(host, saved);
  }
}

/** The standard output of a command that must succeed. */
export async function output(...args: string[]) {
  const { code, out, err } = await mestre(...args);
  assertEquals(code, 0, err);
  return out;
}

/** Starts it as a process of its own. */
export function spawn(...args: string[]) {
  return new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", MAIN, ...args],
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
}

export async function finished(child: Deno.ChildProcess) {
  const { code, signal, stdout, stderr } = await child.output();
  return { code, signal, out: Buffer.from(stdout).toString(), err: Buffer.from(stderr).toString() };
}

/** Runs another program to its end. */
export function execute(program: string, args: string[], options: Deno.CommandOptions = {}) {
  const piped = { stdin: "null", stdout: "piped", stderr: "piped" } as const;
  return finished(new Deno.Command(program, { args, ...piped, ...options }).spawn());
}

/** A test with a temporary folder. */
export function folderTest(name: string, body: (dir: string) => unknown, { ignore = false } = {}) {
  Deno.test(name, { ignore }, async () => {
    const dir = Deno.makeTempDirSync();
    try {
      await body(dir);
    } finally {
      Deno.removeSync(dir, { recursive: true });
    }
  });
}

/** Waits for a condition. The limit only keeps a broken test from hanging. */
export async function until(what: string, condition: () => boolean | Promise<boolean>) {
  for (const end = Date.now() + 180_000; !await condition();) {
    if (Date.now() > end) throw new Error(`Gave up waiting for ${what}.`);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}
