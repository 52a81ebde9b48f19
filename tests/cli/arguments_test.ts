import config from "../../deno.json" with { type: "json" };
import { assert, assertEquals, assertStringIncludes, assertThrows } from "../assert.ts";
import { folderTest, mestre, output } from "./harness.ts";

const COMMANDS = [
  "newforms",
  "orbits",
  "jacobian",
  "curves",
  "decompose",
  "sweep",
  "dimensions",
  "slurm",
  "merge",
  "census",
  "export",
  "verify",
  "show",
  "search",
];

Deno.test("bad input gets status 2, no output, and a message with the cause", async () => {
  const causes = {
    "": "No command given",
    "newform 11": "Did you mean newforms?",
    "389": "A command comes before the level",
    "--verison": "Did you mean --version?",
    "newforms": "No level given",
    "newforms --json": "No level given",
    "newforms 2..9 --all --squarefree": "--squarefree and --all give a range different meanings",
    "newforms 31999999..32000001 --all": "past the limit of 32000000",
    "sweep 0..1 --all --out no/such": "no number from 2 on",
    "newforms 11 14 --weight 4 --terms 200001": "limit of 200000 above weight 2",
    "sweep 2..20 --character all --out no/such --terms 200001": "with a character",
    "slurm 11 14 --weight 4 --out no/such --terms 200001": "above weight 2",
    "slurm 48..50 --squarefree --out no/such": "no squarefree number",
    "newforms 0": "not 0",
    "newforms -11": 'not "-11"',
    "newforms 11 -5": 'not "-5"',
    "newforms 11.5": 'not "11.5"',
    "newforms eleven": 'not "eleven"',
    "newforms 40..30": "backwards",
    "newforms 11,113": "ambiguous",
    "newforms 9^9^9": "past the limit of 32000000",
    "newforms 2^25": "Level 33554432 is past the limit",
    "newforms 11 --terms 2^99999999": "from 1 to 5400000",
    "show 11.a --coefficient 2,3": '--coefficient needs one number, not "2,3"',
    "show 11.a --coefficient 2..30": "needs one number",
    "show 11.a -j 0": "--jobs 0",
    "census no/such -j 0": "--jobs 0",
    "dimensions 11 --seed x": "--seed needs",
    "dimensions 2..9 --all --squarefree": "different meanings",
    "newforms 32000011": "past the limit of 32000000",
    "newforms 11 --jsno": "Did you mean --json?",
    "newforms 11 --maxdim=3": "Did you mean --max-dim?",
    "search results --disc 5": "Did you mean --field-disc?",
    "newforms 11 -terms 3": "Did you mean --terms?",
    "newforms 11 --zzz": "See mestre newforms --help",
    "newforms 11 --constructor": "has no flag",
    "newforms 11 --json=no": "--json takes no value",
    "newforms 11 --terms": "--terms needs a value",
    "newforms 11 --terms --json": "--terms needs a value",
    "newforms 11 --terms 0": "from 1 to 5400000",
    "newforms 11 --terms -5": '--terms needs a positive whole number, not "-5"',
    "newforms 11 --terms 2.5": "whole number",
    "newforms 11 --terms 5400001": "from 1 to 5400000",
    "newforms 11 --terms 5 --terms 6": "twice",
    "newforms 11 --max-dim 0": "--max-dim 0",
    "newforms 11 --max-dim 21": "past the limit of 20. Use decompose",
    "newforms 11 --jobs 0": "--jobs 0",
    "newforms 11 --seed x": "--seed needs",
    "newforms --levels-file no/such": "Cannot read the levels file no/such",
    "decompose": "No level given",
    "decompose 0": "not 0",
    "decompose 11 --terms 5": 'decompose has no flag "--terms"',
    "sweep 11": "Add --out DIR",
    "sweep --out no/such": "No level given",
    "sweep 24..28 --out no/such": "no prime",
    "sweep 11 --out no/such --shard 0/2": "I from 1 to N",
    "sweep 11 --out no/such --shard 3/2": "I from 1 to N",
    "sweep 11 --out no/such --shard 2": "I from 1 to N",
    "sweep 11 --out deno.json": "is a file",
    "slurm 11": "Add --out DIR",
    "merge --out no/such": "No folder to merge",
    "census": "No folder given",
    "census a b": "one too many",
    "census no/such": "does not exist",
    "verify lib": "has no mestre-store.json",
    "export no/such --format magma": "one of jsonl, csv, gp, sage",
  };
  for (const [line, cause] of Object.entries(causes)) {
    const { code, out, err } = await mestre(...line.split(" ").filter(Boolean));
    assertEquals([code, out], [2, ""], line);
    assertStringIncludes(err, cause);
  }
  assertThrows(() => Deno.statSync("no"), Deno.errors.NotFound);
});

Deno.test("levels and the values of flags may be products and powers", async () => {
  assertEquals(
    await output("newforms", "2*7", "2^5", "-", "1", "2^4+1", "--terms", "2^3-1"),
    await output("newforms", "14", "31", "17", "--terms", "7"),
  );
});

Deno.test("a number too large for a double is not repeated as another", async () => {
  const limits = {
    "show 11.a --coefficient": 2 ** 53 - 1,
    "show 14.4.a.a --terms": 200_000,
    "newforms 11 --terms": 5_400_000,
    "newforms 11 --max-dim": 20,
    "newforms 11 --jobs": 1024,
    "newforms 11 --seed": 2 ** 32 - 1,
    "slurm 11 --out no/such --cores": 1024,
  };
  for (const [line, limit] of Object.entries(limits)) {
    for (const value of ["2^100000", "9007199254740993", "9".repeat(400)]) {
      const { code, err } = await mestre(...line.split(" "), value);
      assertEquals(code, 2);
      assert(err.endsWith(` to ${limit}, and this is larger.\n`) && err.length < 200, err);
    }
  }
});

Deno.test("commas in a flag group thousands, with one warning if they could be a list", async () => {
  const warnings = {
    "show 11.a --coefficient 101,103":
      '--coefficient takes one number, so "101,103" is read as 101103',
    "newforms 11 --terms 1,100": '--terms takes one number, so "1,100" is read as 1100',
    "show 11.a --coefficient 1,000,003": "",
  };
  for (const [line, warning] of Object.entries(warnings)) {
    assertEquals(await mestre(...line.split(" ")), {
      code: 0,
      out: await output(...line.replaceAll(",", "").split(" ")),
      err: warning && `mestre: ${warning}.\n`,
    });
  }
});

folderTest("commands take the flags of their neighbours", async (dir) => {
  const levels = ["newforms", "orbits", "jacobian", "curves", "decompose", "dimensions", "sweep"];
  const takers = {
    "--jobs": COMMANDS.filter((name) => name !== "slurm"),
    "--seed": [...levels, "show", "search", "verify"],
    "--timings": [...levels, "show", "search", "verify"],
    "--levels-file": [...levels, "slurm", "search"],
    "--squarefree": [...levels, "slurm", "search"],
    "--weight": ["newforms", "orbits", "decompose", "dimensions", "sweep", "slurm", "search"],
    "--all": [...levels, "slurm", "search"],
  };
  for (const [flag, names] of Object.entries(takers)) {
    for (const name of names) assertStringIncludes(await output(name, "--help"), ` ${flag} `);
  }
  await output("sweep", "37", "--terms", "5", "--out", dir);
  const stages = [
    [["show", "37.a"], "charpoly"],
    [["dimensions", "37"], "other"],
    [["search", dir, "--ap", "7=-1"], "charpoly"],
    [["verify", dir], "charpoly"],
  ] as const;
  for (const [line, stage] of stages) {
    const { out, err } = await mestre(...line, "-j", "1", "--seed", "7", "--timings");
    assertEquals(out, await output(...line));
    for (const row of [stage, "peak memory"]) assertStringIncludes(err, row);
  }
  assertEquals(await output("export", dir, "--json"), await output("export", dir, "-f", "jsonl"));
  assertStringIncludes((await mestre("export", dir, "--json", "-f", "gp")).err, "not both");
  assertEquals(
    await output("dimensions", "30..32", "--squarefree"),
    await output("dimensions", "30", "31"),
  );
});

Deno.test("every command has help, and the manual names each of its flags", async () => {
  const manual = ["commands", "sweeps", "forms", "curves", "orbits"]
    .map((page) => Deno.readTextFileSync(new URL(`../../docs/${page}.md`, import.meta.url))).join();
  for (const name of COMMANDS) {
    assertStringIncludes(await output("--help"), `\n  ${name} `);
    const help = await output(name, "--help");
    assert(help.startsWith(`Usage: mestre ${name} `));
    assertEquals([await output(name, "-h"), await output("help", name)], [help, help]);
    for (const flag of help.match(/--[a-z-]+/g)!) assert(manual.includes(flag), flag);
  }
});

Deno.test("--version gives the package's version", async () => {
  assertEquals(await output("--version"), `mestre ${config.version}\n`);
});
