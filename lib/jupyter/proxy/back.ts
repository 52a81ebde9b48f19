/** The process that runs the cells, Deno's kernel or tslab, and the proxy's connection to it. */
import { Buffer } from "node:buffer";
import type { ChildProcess } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { type Address, addressOf, type Channel, CHANNELS, type Connection } from "./connection.ts";
import { type Content, decode, encode, type Message, message } from "./message.ts";
import { greet } from "./wire.ts";

const LOOPBACK = "127.0.0.1";
/** A reply and the report that the kernel is idle travel apart, but never this far. */
const REPLY_MS = 5000;

/** How a kernel is started. */
export interface Launch {
  readonly transport: Connection["transport"];
  /** `line` is the path at which the proxy listens for the code of `cells/runtime.ts`. */
  spawn(connectionFile: string, line: string): ChildProcess;
  /** A cell to run before any other. */
  firstCell?(line: string): string;
  /** Corrects the content of each message from the kernel. */
  amend?(content: Content): Content;
}

export interface Back {
  readonly process: ChildProcess;
  /** A connection to the cells' own thread, which is heard whenever that thread is free. */
  readonly line: Socket;
  /** Sends a request on the shell channel, and gives its reply once the kernel is idle again. */
  ask(request: Message): Promise<Content>;
  /** Sends a request on the control channel, and waits for its reply. */
  command(request: Message): Promise<unknown>;
  /** Passes on the user's answer to a prompt, if the kernel still waits for one. */
  answerPrompt(answer: Message): void;
  /** From now on, output of this type goes to `take` alone. */
  intercept(type: string, take: (content: Content) => void): void;
}

async function freePorts(): Promise<number[]> {
  const servers = CHANNELS.map(() => createServer().listen(0, LOOPBACK));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

async function privateConnection({ transport }: Launch, folder: string): Promise<Connection> {
  const ports = transport === "tcp" ? await freePorts() : CHANNELS.map((_, i) => i + 1);
  return {
    ...Object.fromEntries(CHANNELS.map((channel, i) => [`${channel}_port`, ports[i]])),
    transport,
    ip: transport === "tcp" ? LOOPBACK : join(folder, "port"),
    key: randomUUID(),
    signature_scheme: "hmac-sha256",
  } as Connection;
}

/** Waits for the kernel to listen. If it dies instead, so does this process. */
async function reach(address: Address): Promise<Socket> {
  while (true) {
    const socket = connect({ ...address, noDelay: true });
    if (await once(socket, "connect").then(() => true, () => false)) return socket;
    await sleep(20);
  }
}

/** Starts a kernel that ends with this process. `onOutput` gets its output and its prompts. */
export async function startBack(
  launch: Launch,
  onOutput: (output: Message) => void,
): Promise<Back> {
  // The folder is private, and is kept only until every connection is made.
  const folder = mkdtempSync(join(tmpdir(), "mestre-"));
  const forget = (): void => rmSync(folder, { recursive: true, force: true });
  process.on("exit", forget);
  const connection = await privateConnection(launch, folder);
  const file = join(folder, "kernel.json"), linePath = join(folder, "line");
  writeFileSync(file, JSON.stringify(connection));
  const listener = createServer(), called = once(listener, "connection");
  await once(listener.listen(linePath), "listening");
  const child = launch.spawn(file, linePath);
  child.on("exit", (status) => process.exit(status ?? 1));
  process.on("exit", () => child.kill("SIGKILL"));

  const waiting = new Map<string, (content: Content) => void>(), takers = new Map(waiting);
  let prompting = false;
  const next = (key: string): Promise<Content> => new Promise((got) => waiting.set(key, got));
  function dispatch(channel: Channel, received: Message): void {
    const { header: { msg_type }, parent: { msg_id }, content } = received;
    prompting ||= channel === "stdin";
    if (channel === "shell" || channel === "control" || msg_type === "status") {
      const key = `${content.execution_state ?? "reply"} ${msg_id}`;
      waiting.get(key)?.(content);
      waiting.delete(key);
    } else if (takers.has(msg_type)) takers.get(msg_type)!(content);
    else onOutput(received);
  }
  async function open(channel: Channel): Promise<(sent: Message) => void> {
    const socket = await reach(addressOf(connection, channel));
    const peer = await greet(socket, channel === "iopub" ? "SUB" : "DEALER");
    // This subscribes to every topic.
    if (channel === "iopub") peer.send([Buffer.of(1)]);
    (async () => {
      for await (const frames of peer.messages) {
        const received = decode(frames, connection);
        if (!received) continue;
        const content = launch.amend?.(received.content) ?? received.content;
        dispatch(channel, { ...received, content });
      }
    })();
    return (sent) => peer.send(encode({ ...sent, route: [] }, connection));
  }
  const [shell, control, stdin] = await Promise.all(
    (["shell", "control", "stdin", "iopub"] as const).map(open),
  );
  async function ask(request: Message): Promise<Content> {
    const { msg_id } = request.header,
      [reply, idle] = [`reply ${msg_id}`, `idle ${msg_id}`].map(next);
    shell(request);
    await idle;
    const none = { status: "error", ename: "Error", evalue: "The kernel gave no answer." };
    return Promise.race([reply, sleep(REPLY_MS, none)]);
  }

  // What is published before a subscription arrives is lost, so this asks until it hears the end.
  while (!await Promise.race([ask(message("kernel_info_request", {})), sleep(200)]));
  if (launch.firstCell) {
    const code = launch.firstCell(linePath);
    const { status, evalue } = await ask(message("execute_request", { code, silent: true }));
    if (status !== "ok") throw new Error(`The kernel could not load mestre: ${evalue}`);
  }
  const [line] = await called;
  forget();
  return {
    process: child,
    line: line.on("error", () => line.destroy()),
    ask,
    command(request): Promise<Content> {
      control(request);
      return next(`reply ${request.header.msg_id}`);
    },
    answerPrompt(answer): void {
      if (prompting) stdin(answer);
      prompting = false;
    },
    intercept: (type, take) => void takers.set(type, take),
  };
}
