import { factorMod } from "../../lib/algebra/poly/factor.ts";
import { polyFrom } from "../../lib/algebra/poly/poly.ts";
import { seededRandom } from "../../lib/algebra/random.ts";
import { Applier } from "../../lib/charpoly/apply.ts";
import { scoped } from "../../lib/kernels/memory.ts";
import { charpolyOf } from "../../lib/charpoly/charpoly_mod.ts";
import { torsionSampler } from "../../lib/charpoly/relations.ts";
import { operatorOf } from "../../lib/graph/hecke_operator.ts";
import { signPatterns } from "../../lib/graph/level.ts";
import { modulesOf } from "../../lib/graph/space.ts";
import { smallLattices } from "../../lib/lift/small_orbits.ts";
import { assert, assertEquals } from "../assert.ts";
import { slowStep } from "./oracle.ts";

const NU = 12289;
const operatorsOf = (level: number) =>
  modulesOf(level, signPatterns(level)).map((module) => operatorOf(module));

Deno.test("a block's relations give an eigenvector in about m/b steps", () => {
  // The curve of conductor 5077 has a₂ = −2 and w = +1.
  const [operator] = operatorsOf(5077), { relations } = charpolyOf(operator, {}, 8);
  const summands = torsionSampler(operator, relations!, [polyFrom([2, 1], NU)], NU)(
    seededRandom(1),
  );
  assert(summands.every(({ poly }) => poly.length <= operator.module.size / 8 + 1));
  const v = [...scoped(() => new Applier(operator, NU).sum(summands))];
  assert(v.some((x) => x !== 0));
  assertEquals(slowStep(operator, v, NU), v.map((x) => (NU - 2) * x % NU));
});

Deno.test("lifting gives the same kernels from relations, from false ones, and from none", () => {
  for (const operator of [1223, 10169, 28279, 7006].flatMap(operatorsOf)) {
    const chi = charpolyOf(operator, {}, 8), { coordinates, matrix } = chi.relations!;
    const factors = factorMod(chi.coefficients, NU, { maxDegree: 6 });
    const lift = (relations: typeof chi.relations) =>
      smallLattices({ chi: { ...chi, relations }, factors }, 6, {});
    const plain = lift(undefined);
    assertEquals(lift(chi.relations), plain);
    assertEquals(lift({ coordinates: coordinates.toReversed(), matrix }), plain);
  }
});
