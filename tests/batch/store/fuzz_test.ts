/** Whatever a store's files hold, its readers end with a status and a message of their own. */
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { sweep } from "../../../lib/batch/mod.ts";
import { checksum } from "../../../lib/batch/store/files.ts";
import { parseExact, stringifyExact } from "../../../lib/batch/store/json.ts";
import { encodeMember, memberText, soundMembers } from "../../../lib/batch/store/member.ts";
import { Store } from "../../../lib/batch/store/store.ts";
import { assert, assertEquals, assertThrows } from "../../assert.ts";
import { folderTest, mestre } from "../../cli/harness.ts";
import { resultsPaths } from "../stores.ts";

type Json = ReturnType<typeof JSON.parse>;

/** Returns the status of `verify`. */
async function readEveryWay(dir: string) {
  const commands = [["census"], ["census", "--json"], ["export", "-f", "gp"], [
    "export",
    "-f",
    "csv",
  ]];
  let status = 0;
  for (const command of [...commands, ["verify"]]) {
    const { code, out, err } = await mestre(...command, dir);
    assert(!/Unexpected error|undefined|NaN|\[object|is not a function/.test(out + err), out + err);
    status = code;
  }
  return status;
}

async function smallStore(out: string) {
  await sweep([11, 23], { out, decompose: true, terms: 30 });
  const [path] = resultsPaths(out);
  return { path, good: Buffer.from(Deno.readFileSync(path)) };
}

folderTest("spliced bytes are found as damage", async (dir) => {
  const { path, good } = await smallStore(dir), place = fc.nat(good.length);
  await fc.assert(
    fc.asyncProperty(place, place, fc.uint8Array(), async (end, start, between) => {
      const file = Buffer.concat([good.subarray(0, end), between, good.subarray(start)]);
      Deno.writeFileSync(path, file);
      assertEquals(await readEveryWay(dir), file.equals(good) ? 0 : 1);
    }),
    { seed: 1, numRuns: 40 },
  );
});

const places = (parent: Json): [Json, string][] =>
  Object.keys(parent).flatMap((key) => [
    [parent, key] as [Json, string],
    ...typeof parent[key] === "object" && parent[key] !== null ? places(parent[key]) : [],
  ]);

const JUNK: unknown[] = [null, 0, -1, 7, 2 ** 40, 10n ** 30n, "x", true, [], [[]], [null], {}, {
  toString: 1,
}];

folderTest("junk behind a matching checksum crashes no reader", async (dir) => {
  const { path, good } = await smallStore(dir);
  await fc.assert(
    fc.asyncProperty(
      fc.boolean(),
      fc.nat(),
      fc.constantFrom(...JUNK),
      async (inTag, n, junk) => {
        const members = soundMembers(good);
        const tags = members.map(({ tag }) => tag as object);
        const records = members.map((member) => JSON.parse(memberText(member) || "null"));
        const all = inTag ? places(tags) : records.slice(1, -1).flatMap(places);
        const [parent, key] = all[n % all.length];
        parent[key] = junk;
        const texts = records.map((record) => record ? stringifyExact(record) : "");
        Deno.writeFileSync(path, Buffer.concat(tags.map((tag, i) => encodeMember(tag, texts[i]))));
        await readEveryWay(dir);
      },
    ),
    { seed: 1, numRuns: 150 },
  );
});

folderTest("settings and plans that no sweep could write are damage", async (dir) => {
  await smallStore(dir);
  Deno.writeTextFileSync(`${dir}/plans/${checksum("eleven")}.txt`, "eleven");
  assertEquals(new Store(dir).damage.length, 1);
  for (const change of [{ max_dim: 0 }, { max_dim: 21 }, { terms: 1e12 }, { format: 0 }]) {
    const settings = { format: 1, max_dim: 6, terms: 30, decompose: true, ...change };
    Deno.writeTextFileSync(`${dir}/mestre-store.json`, JSON.stringify(settings));
    assertThrows(() => new Store(dir), Error, "mestre-store.json is damaged");
  }
});

// Quadratic work on either would take minutes.
Deno.test("a file of false headers, and a string that never closes, are read to the end", () => {
  const member = encodeMember({ end: 0 });
  const claim = Buffer.concat([member.subarray(0, 26), Buffer.from(" 99999999 {}\0")]);
  assertEquals(soundMembers(Buffer.concat([...Array(80_000).fill(claim), member])).length, 1);
  assertThrows(() => parseExact(`[${"1".repeat(16)},"${'\\"'.repeat(400_000)}`), SyntaxError);
});
