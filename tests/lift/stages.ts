/** The stages up to lifting, for the tests of lifting and of the sieve. */
import { charpolyMod } from "../../lib/charpoly/charpoly_mod.ts";
import { atkinLehnerSpace } from "../../lib/graph/atkin_lehner_space.ts";
import { heckeOperator } from "../../lib/graph/hecke_operator.ts";
import { supersingularGraph } from "../../lib/graph/supersingular/supersingular_graph.ts";
import { signPatterns } from "../../lib/graph/signs.ts";
import { ternaryGraph } from "../../lib/graph/ternary/ternary_graph.ts";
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

/** The orbits of all the spaces of Birch's graph. */
export function orbitsOnTernary(level: number, options: { maxDim?: number } = {}) {
  const graph = ternaryGraph(level);
  return signPatterns(level).flatMap((signs) => {
    const space = atkinLehnerSpace(graph, signs),
      chi = charpolyMod(heckeOperator(space, graph.ell));
    return liftOrbits(space, chi, smallFactors(chi, options));
  });
}
