/**
 * Times `orbits` with a character against its targets, by processor time on one job.
 * Usage: deno task bench:characters [WORK…], where a work is one of the keys of `WORKS`.
 */
import { characters } from "../mod.ts";
import { besidePari, runWorks, within } from "./targets.ts";

const UNFINISHED_IN_PARI = ["452.2.s", "471.2.w", "489.2.r", "500.2.r"];

function qCurveLevel(): void {
  for (const { letter, order, parity } of characters(23040)) {
    if (parity === "even" && (order === 2 || order === 4)) {
      within(`orbits 23040 --character ${letter} --hecke 7..50`, 60);
    }
  }
}

runWorks(
  new Map([
    ["large-order", () => UNFINISHED_IN_PARI.forEach((space) => within(`orbits ${space}`, 20))],
    ["23040", qCurveLevel],
    ["1999", () =>
      besidePari(
        "orbits 1999 --weight 3 --character 1998",
        "mfsplit(mfinit([1999, 3, Mod(1998, 1999)], 0), , 1)",
        50,
      )],
  ]),
);
