/** Whole conductors of Cremona's tables. */
import { parseExact } from "../../lib/batch/store/json.ts";
import type { CurvesRecord, Integer } from "../../mod.ts";
import { assertEquals } from "../assert.ts";

/** The rank and the curves of each class. */
type Tabled = [number, Integer[][]][];

export const referenceConductors = () =>
  Deno.readTextFileSync(new URL("../fixtures/curves/conductors.jsonl", import.meta.url))
    .trim().split("\n").map((line) => parseExact(line) as { conductor: number; tabled: Tabled });

export function assertTabled({ conductor, classes }: CurvesRecord, tabled: Tabled): void {
  const ours = classes.map((each) => [each.analytic_rank, each.curves.map(({ ainvs }) => ainvs)]);
  assertEquals(ours, tabled, `conductor ${conductor}`);
}
