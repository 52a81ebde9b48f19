import { signPatterns } from "../../lib/graph/level.ts";
import { modulesOf } from "../../lib/graph/space.ts";
import { BareSpaces } from "../../lib/lift/bare_spaces.ts";
import { smallOrbits } from "../../lib/lift/small_orbits.ts";
import { assert, assertEquals } from "../assert.ts";

const modulesAt = (level: number, weight = 2) => modulesOf(level, signPatterns(level), { weight });

Deno.test("a space is bare by a twist only if both signs at the twist's prime are", () => {
  // The character of −4 is −1 at 3, and +1 at 5.
  const skipped = (level: number, places: number[]): boolean => {
    const modules = modulesAt(level);
    return new BareSpaces(modules, (_, i) => places.includes(i)).byTwist(modules[1]);
  };
  assertEquals([[0, 2], [0], [2], [3]].map((places) => skipped(32 * 3, places)), [
    true,
    false,
    false,
    false,
  ]);
  assertEquals([32 * 5, 32 * 9, 16 * 3].map((level) => skipped(level, [0, 2])), [
    false,
    false,
    false,
  ]);
});

Deno.test("the spaces of a level have the orbits together that each has alone", () => {
  let skipped = 0;
  for (
    const [level, weight] of [
      [32 * 59, 2],
      [27 * 41, 2],
      [125 * 7, 2],
      [128 * 11, 2],
      [96, 8],
      [27 * 10, 4],
      [32 * 21, 2],
      [16 * 23, 2],
      [9 * 29, 2],
    ]
  ) {
    const modules = modulesAt(level, weight),
      alone = modules.map((module) => smallOrbits([module], 1)[0].length);
    assertEquals(smallOrbits(modules, 1).map(({ length }) => length), alone);
    const bare = new BareSpaces(modules, (_, i) => alone[i] === 0);
    skipped += modules.filter((module, i) =>
      bare.byTwist(module) && (assertEquals(alone[i], 0), true)
    ).length;
  }
  assert(skipped > 0);
});
