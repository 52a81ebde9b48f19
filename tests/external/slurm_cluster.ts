/** A one-node Slurm on loopback, with its own configuration, key and ports. */
import { randomBytes } from "node:crypto";
import { lookup } from "node:dns/promises";
import { hostname, userInfo } from "node:os";
import { assert } from "../assert.ts";
import { execute, until } from "../cli/harness.ts";

function freePorts(count: number) {
  const listeners = Array.from(
    { length: count },
    () => Deno.listen({ hostname: "127.0.0.1", port: 0 }),
  );
  return listeners.map((listener) => {
    const { port } = listener.addr;
    listener.close();
    return port;
  });
}

function configuration(dir: string) {
  const [controller, node] = freePorts(2);
  const { username } = userInfo();
  return `ClusterName=mestre
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${controller}
SlurmdPort=${node}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthType=auth/munge
AuthInfo=socket=${dir}/munge.socket
StateSaveLocation=${dir}/state
SlurmdSpoolDir=${dir}/spool
SlurmctldPidFile=${dir}/slurmctld.pid
SlurmdPidFile=${dir}/slurmd.pid
SlurmctldLogFile=${dir}/slurmctld.log
SlurmdLogFile=${dir}/slurmd.log
ProctrackType=proctrack/pgid
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=2000
PartitionName=test Nodes=localhost Default=YES State=UP
`;
}

/** Runs `body` with the environment that points Slurm's commands at the cluster, then stops it. */
export async function withSlurm(body: (env: Record<string, string>) => Promise<void>) {
  // Slurm's daemons listen at the address of the host's name.
  const { address } = await lookup(hostname(), { family: 4 });
  assert(address.startsWith("127."), `${hostname()} must resolve to loopback, not to ${address}.`);
  const dir = Deno.makeTempDirSync({ prefix: "mestre-slurm-" });
  const env = { SLURM_CONF: `${dir}/slurm.conf`, PATH: `${Deno.env.get("PATH")}:/usr/sbin` };
  const daemons: Deno.ChildProcess[] = [];
  const start = (program: string, args: string[]) =>
    daemons.push(new Deno.Command(program, { args, env, stdout: "null", stderr: "null" }).spawn());
  const slurm = async (program: string, ...args: string[]) =>
    (await execute(program, args, { env })).out.trim();
  try {
    Deno.chmodSync(dir, 0o755);
    for (const folder of ["state", "spool"]) Deno.mkdirSync(`${dir}/${folder}`);
    Deno.writeFileSync(`${dir}/munge.key`, randomBytes(128), { mode: 0o600 });
    Deno.writeTextFileSync(env.SLURM_CONF, configuration(dir));
    const files = ["key", "pid", "log", "seed"].map((name) =>
      `--${name}-file=${dir}/munge.${name}`
    );
    const socket = `--socket=${dir}/munge.socket`;
    start("munged", ["--foreground", socket, ...files]);
    await until("munged", async () => await slurm("munge", "--no-input", socket) !== "");
    start("slurmctld", ["-D"]);
    start("slurmd", ["-D", "-N", "localhost"]);
    await until("an idle node", async () => await slurm("sinfo", "-h", "-o", "%t") === "idle");
    try {
      await body(env);
    } finally {
      await slurm("scancel", "--partition=test");
      await until("an empty queue", async () => await slurm("squeue", "-h") === "");
    }
  } catch (error) {
    console.error((await execute("sh", ["-c", "tail -n 20 *.log"], { cwd: dir })).out);
    throw error;
  } finally {
    for (const daemon of daemons.reverse()) {
      try {
        daemon.kill("SIGTERM");
      } catch {
        // It has exited already.
      }
      await daemon.status;
    }
    Deno.removeSync(dir, { recursive: true });
  }
}
