/** A form's coefficients from its curve or from its record, beside those from the graph. */
import { withCurves } from "../lib/curves.ts";
import { defaultTerms, signPatterns } from "../lib/graph/level.ts";
import { modulesOf } from "../lib/graph/space.ts";
import { smallHandles, spaceForms } from "../lib/newforms.ts";
import { byContinuation, continuationTo } from "../lib/qexp/by_continuation.ts";
import { eigenvaluesOf } from "../lib/qexp/handle.ts";
import { newforms } from "../mod.ts";
import type { Case } from "./case.ts";

function countingCase(level: number, terms: number, baseline: string, floor: number): Case {
  const patterns = signPatterns(level);
  const handles = smallHandles(modulesOf(level, patterns), { maxDim: 1 });
  // The graph keeps the work on j(q) for the last number of terms, so each run has its own.
  return {
    name: `${terms} terms of the rational forms of level ${level}, by their curves`,
    run: () => eigenvaluesOf(withCurves(handles, patterns, terms, {}), terms++),
    baseline: { name: baseline, run: () => eigenvaluesOf(handles, terms++) },
    floor,
  };
}

function continuationCase(level: number, terms: number, floor: number): Case {
  const { dim, fricke, record } = newforms(level).at(-1)!,
    plan = continuationTo(level, dim, terms)!;
  return {
    name: `${terms} traces of a stored form of level ${level}, by continuing its record`,
    run: () => byContinuation(plan, [record]),
    baseline: { name: "a new search", run: () => spaceForms(level, [[fricke]], { terms }) },
    floor,
  };
}

/** It is u² + 64, so it has a curve. */
const PRIME = 1014113;

export const formCases = (): Case[] => [
  countingCase(PRIME, defaultTerms(PRIME), "Mestre's formula", 6),
  countingCase(4098, 20_000, "rows of T_ℓ", 20),
  continuationCase(10169, 8191, 3),
];
