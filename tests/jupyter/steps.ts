import * as mestre from "../../mod.ts";

export function steps(level: number, fricke: 1 | -1) {
  const graph = mestre.supersingularGraph(level), space = mestre.atkinLehnerSpace(graph, fricke);
  const t2 = mestre.heckeOperator(space, 2), chi = mestre.charpolyMod(t2);
  const small = mestre.smallFactors(chi), orbits = mestre.liftOrbits(space, chi, small);
  return { graph, space, t2, chi, small, orbits };
}

/** Text that must never be read as HTML, LaTeX or Graphviz's language. */
export const MARKUP = `<b onclick="x">$a$ & 'q' \\relax\u0001</b>`;
