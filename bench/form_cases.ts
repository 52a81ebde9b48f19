/** A rational form's coefficients from its curve, beside those from the graph. */
import { eigenvaluesByCurves } from "../lib/curves.ts";
import { defaultTerms } from "../lib/graph/level.ts";
import { spacesOf } from "../lib/graph/space.ts";
import { searchSpaces } from "../lib/newforms.ts";
import { eigenvaluesOf } from "../lib/qexp/q_expansion.ts";
import type { Case } from "./case.ts";

/** It is u² + 64, so it has a curve. */
const LEVEL = 1014113;

export function formCases(): Case[] {
  const orbits = searchSpaces(spacesOf(LEVEL, [[1], [-1]], {}), { maxDim: 1 }).flat();
  let terms = defaultTerms(LEVEL);
  // The graph keeps the work on j(q) for the last number of terms, so each run has its own.
  const by = (route: typeof eigenvaluesOf) => (): unknown => route(orbits, terms++, () => {});
  return [{
    name: `the a_ℓ of a rational form of level ${LEVEL}, by its curve`,
    run: by(eigenvaluesByCurves),
    baseline: { name: "Mestre's formula", run: by(eigenvaluesOf) },
    floor: 2,
  }];
}
