/** The stages up to lifting, for the tests of lifting and of the sieve. */
import { charpolyMod } from "../../lib/charpoly/charpoly_mod.ts";
import { atkinLehnerSpace } from "../../lib/graph/atkin_lehner_space.ts";
import { heckeOperator } from "../../lib/graph/hecke_operator.ts";
import { supersingularGraph } from "../../lib/graph/supersingular/supersingular_graph.ts";
import { liftOrbits } from "../../lib/lift/lift_orbits.ts";
import { smallFactors } from "../../lib/lift/small_factors.ts";
import type { StepOptions } from "../../lib/progress.ts";

export function upToChi(level: number, fricke: 1 | -1, options: { nu?: number } = {}) {
  const space = atkinLehnerSpace(supersingularGraph(level), fricke);
  return { space, chi: charpolyMod(heckeOperator(space, 2), options) };
}

export function upToOrbits(
  level: number,
  fricke: 1 | -1,
  options: { nu?: number; maxDim?: number } & StepOptions = {},
) {
  const { space, chi } = upToChi(level, fricke, { nu: options.nu });
  const factors = smallFactors(chi, options);
  return { space, chi, factors, orbits: liftOrbits(space, chi, factors, options) };
}
