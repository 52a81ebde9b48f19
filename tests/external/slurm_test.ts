/** Needs Debian's slurmctld, slurmd, slurm-client and munge. */
import { census } from "../../lib/batch/mod.ts";
import { assertEquals, assertStringIncludes } from "../assert.ts";
import { resultsPaths, snapshot } from "../batch/stores.ts";
import { execute, folderTest, MAIN, output, until } from "../cli/harness.ts";
import { withSlurm } from "./slurm_cluster.ts";

folderTest(
  "an array job exports what a local sweep does, and a resubmission finishes",
  async (dir) => {
    const out = `${dir}/it's a "folder" $HOME #1 100%j`;
    await output("sweep", "2..1500", "--out", `${dir}/local`);
    const expected = await output("export", `${dir}/local`);
    await withSlurm(async (env) => {
      const flags = "--shards 3 --cores 1 --partition test --time 10 --mem 500M --submit".split(
        " ",
      );
      const submit = async () => {
        const args = ["run", "-A", MAIN, "slurm", "2..1500", "--out", out, ...flags];
        const { code, err } = await execute(Deno.execPath(), args, { env });
        assertEquals(code, 0, err);
        assertStringIncludes(err, "Submitted batch job");
        await until("the job", async () => (await execute("squeue", ["-h"], { env })).out === "");
      };
      const computed = () =>
        Object.keys(snapshot(`${out}/slurm`)).filter((path) => path.endsWith(".log"))
          .map((path) => Number(/Computed (\d+)/.exec(Deno.readTextFileSync(path))![1]));

      await submit();
      assertEquals(await output("export", out), expected);
      assertEquals(computed().length, 3);

      Deno.removeSync(resultsPaths(out)[0]);
      const { stored, missing } = census(out);
      await submit();
      assertEquals(await output("export", out), expected);
      assertEquals(computed().reduce((a, b) => a + b), stored + 2 * missing.length);

      const args = ["run", "-A", MAIN, "slurm", "11", "--out", out, "--partition=none", "--submit"];
      const refused = await execute(Deno.execPath(), args, { env });
      assertEquals(refused.code, 1);
      assertStringIncludes(refused.err, "invalid partition");
    });
  },
);

folderTest("more shards than MaxArraySize are accepted, and split arrays finish", async (dir) => {
  await withSlurm(async (env) => {
    const slurm = async (...args: string[]) => {
      const command = ["run", "-A", MAIN, "slurm", ...args, "--submit"];
      const { code, err } = await execute(Deno.execPath(), command, { env });
      assertEquals(code, 0, err);
      return err.match(/Submitted batch job/g)!.length;
    };
    const queue = async () => (await execute("squeue", ["-h", "-r"], { env })).out;
    assertEquals(await slurm("2..100", "--out", dir, "--shards", "5", "--array-size", "2"), 3);
    await until("the arrays", async () => await queue() === "");
    assertEquals(await output("export", dir), await output("newforms", "2..100", "--json"));

    await execute("scontrol", ["update", "PartitionName=test", "State=DOWN"], { env });
    assertEquals(await slurm("2..20000", "--out", dir, "--shards", "2000"), 2);
    assertEquals((await queue()).trimEnd().split("\n").length, 2000);
  });
});
