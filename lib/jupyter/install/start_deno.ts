/**
 * Starts Deno's kernel for the connection file in the first argument.
 *
 * That kernel takes no import map and no start-up script, so a silent first cell registers mestre's
 * names. To keep the user's cells from overtaking it, the kernel listens on ports of its own, and
 * Jupyter's ports are joined to those afterwards.
 */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, connect, createServer, type Server, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { outputBeforeIdle } from "./late_output.ts";
import { runSilentCell } from "./silent_cell.ts";

const PORTS = ["shell_port", "iopub_port", "stdin_port", "control_port", "hb_port"] as const;
const LOOPBACK = "127.0.0.1";

type Port = typeof PORTS[number];
type Connection = Record<Port, number> & { ip: string; key: string };

async function listening(server: Server, port: number, ip: string): Promise<Server> {
  await once(server.listen(port, ip), "listening");
  return server;
}

/** The same connection, on free ports of this machine. */
async function moved(connection: Connection): Promise<Connection> {
  const servers = await Promise.all(PORTS.map(() => listening(createServer(), 0, LOOPBACK)));
  const ports = PORTS.map((name, i) => [name, (servers[i].address() as AddressInfo).port]);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return { ...connection, ...Object.fromEntries(ports), ip: LOOPBACK };
}

/** Waits for the kernel to open a port. If the kernel dies instead, so does this process. */
async function reach(port: number): Promise<Socket> {
  while (true) {
    const socket = connect({ port, host: LOOPBACK, noDelay: true });
    if (await once(socket, "connect").then(() => true, () => false)) return socket;
    await sleep(20);
  }
}

/** Joins a front end's connection to one of the kernel's ports. */
async function relay(client: Socket, inner: Connection, name: Port): Promise<void> {
  const kernel = await reach(inner[name]);
  kernel.on("error", () => client.destroy());
  client.on("close", () => kernel.destroy());
  client.pipe(kernel);
  if (name === "iopub_port") kernel.on("data", outputBeforeIdle((bytes) => client.write(bytes)));
  else kernel.pipe(client);
}

function inDenoProject(folder: string): boolean {
  if (["deno.json", "deno.jsonc"].some((name) => existsSync(join(folder, name)))) return true;
  return dirname(folder) !== folder && inDenoProject(dirname(folder));
}

const outer: Connection = JSON.parse(readFileSync(Deno.args[0], "utf8"));
// Jupyter's ports are held from the start, so that none is chosen again as a free one.
const prepared = Promise.withResolvers<Connection>();
for (const name of PORTS) {
  const accept = async (client: Socket): Promise<void> =>
    relay(client.on("error", () => client.destroy()), await prepared.promise, name);
  await listening(createServer({ noDelay: true }, accept), outer[name], outer.ip);
}
const inner = await moved(outer);

// The file holds the key, so it goes in a private folder, and only until the kernel has read it.
const folder = mkdtempSync(join(tmpdir(), "mestre-kernel-")), file = join(folder, "kernel.json");
const forget = (): void => rmSync(folder, { recursive: true, force: true });
writeFileSync(file, JSON.stringify(inner));
const kernel = spawn(Deno.execPath(), ["jupyter", "--kernel", "--conn", file], {
  stdio: "inherit",
  // Beside a package.json, Deno would look for mestre's libraries in that project's node_modules.
  // A Deno project is left as it is, or its lock file would be rewritten.
  env: inDenoProject(process.cwd()) ? process.env : { ...process.env, DENO_NO_PACKAGE_JSON: "1" },
});
kernel.on("exit", (status) => process.exit(status ?? 1));
process.on("exit", () => {
  kernel.kill();
  forget();
});
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

const resolution = JSON.stringify(new URL("resolution.ts", import.meta.url).href);
const code = `(await import(${resolution})).registerNames();`;
await runSilentCell(await reach(inner.shell_port), inner.key, code);
forget();
prepared.resolve(inner);
