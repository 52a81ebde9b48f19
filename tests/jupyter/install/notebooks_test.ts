import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inScratch, ROOT } from "../../../tools/script.ts";
import { assertEquals, assertMatch } from "../../assert.ts";
import { notebooks } from "../notebooks.ts";

function mestreNotebooks(...args: string[]) {
  const { code, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["run", "-qA", "--no-config", join(ROOT, "lib/cli/main.ts"), "notebooks", ...args],
  }).outputSync();
  return `${code} ${new TextDecoder().decode(stderr)}`;
}

Deno.test("mestre notebooks copies those that are missing, and overwrites none", () =>
  inScratch((scratch) => {
    const folder = join(scratch, "new", "books"), names = notebooks.map(({ name }) => name);
    assertMatch(mestreNotebooks(folder), new RegExp(`^0 Copied ${names.length} notebooks`));
    assertEquals(readdirSync(folder).sort(), names);
    const [edited, lost] = names.map((name) => join(folder, name));
    writeFileSync(edited, "my work");
    rmSync(lost);
    assertMatch(mestreNotebooks(folder), /^0 Copied 1 notebook .*\n.*left as they are: 1-tour/);
    assertEquals(readFileSync(edited, "utf8"), "my work");
    assertEquals(readFileSync(lost), readFileSync(join(ROOT, "notebooks", names[1])));
  }));

Deno.test("mestre notebooks refuses a bad folder in a line", () => {
  assertMatch(mestreNotebooks(), /^2 .*Give one folder.*\n$/);
  assertMatch(mestreNotebooks("a", "b"), /^2 .*Give one folder.*\n$/);
  assertMatch(mestreNotebooks(join(ROOT, "mod.ts")), /^1 .*a file is in the way.*\n$/);
});
