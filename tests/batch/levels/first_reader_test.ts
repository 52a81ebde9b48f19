import * as fc from "fast-check";
import { InputError } from "../../../lib/base/errors.ts";
import { parseLevelsText } from "../../../lib/batch/levels/levels_text.ts";
import { levelsIn, type Range } from "../../../lib/batch/levels/ranges.ts";
import { assert, assertEquals } from "../../assert.ts";
import { LEVELS_FILE } from "./generated_files.ts";
import { parseLevelsText as parseAtFirst } from "../../fixtures/first-reader/levels_table.ts";
import { InputError as FirstInputError } from "../../fixtures/first-reader/support.ts";

function outcome(parse: () => Range[]): string {
  try {
    // The command refuses a file that holds no level.
    return levelsIn(parse()).join() || "refused";
  } catch (error) {
    if (error instanceof InputError || error instanceof FirstInputError) return "refused";
    throw error;
  }
}

Deno.test("a file is read as in the first release, unless that refused or misread it", async () => {
  const seen = { agreed: 0, refused: 0, misread: 0 };
  await fc.assert(
    fc.property(LEVELS_FILE, ({ text, meant }) => {
      let warned = false;
      const first = outcome(() => parseAtFirst(text, "file"));
      const today = outcome(() => parseLevelsText(text, "file", () => warned = true));
      if (first === meant.join()) {
        assertEquals(today, first);
        seen.agreed++;
      } else if (today === meant.join()) {
        seen[first === "refused" ? "refused" : "misread"]++;
      } else assert(today === "refused" || warned, `read as ${today}, in silence`);
    }),
    { seed: 1, numRuns: 4000 },
  );
  // The generator must reach files that both read, and both kinds that only today's reader does.
  assert(seen.agreed > 1000 && seen.refused > 100 && seen.misread > 10, JSON.stringify(seen));
});
