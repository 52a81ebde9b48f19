import { KeptRows, MOST_ENTRIES } from "../../lib/graph/kept_rows.ts";
import { assertEquals } from "../assert.ts";

Deno.test("rows are made once, when callers need most of them or have paid as much for a few", () => {
  const made: number[] = [], owner = { size: 1000 }, wide = Math.ceil(MOST_ENTRIES / 999);
  const kept = new KeptRows((_: typeof owner, ell: number) => (made.push(ell), `T_${ell}`));
  const ask = (ell: number, counts: number[], width: number) =>
    counts.map((count) => kept.get(owner, ell, count, width));
  assertEquals(ask(2, [400, 400, 400, 1], 3), [undefined, undefined, "T_2", "T_2"]);
  assertEquals(ask(3, [400, 400, 400], wide), [undefined, undefined, undefined]);
  assertEquals(ask(5, [990, 980], wide), ["T_5", "T_5"]);
  assertEquals(ask(7, [1000], 100 * wide), [undefined]);
  assertEquals(made, [2, 5]);
});
