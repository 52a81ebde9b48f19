/** The first step at a level that is not a square: Birch's graph of ternary quadratic forms. */
import { firstGoodPrime, primeDivisors } from "../../algebra/primes.ts";
import { UnprovedError } from "../../base/errors.ts";
import type { Tick } from "../../base/progress.ts";
import type { Edges } from "../model.ts";
import type { TernaryGraph } from "../types.ts";
import { scaledMass, splitPrime } from "./first_lattice.ts";
import { type Classes, forEachRow, walkClasses } from "./genus.ts";

/** The classes are all there, each once, just when their mass is that of Eichler's formula. */
export function checkMass({ level, automorphisms }: Classes): void {
  const mass = automorphisms.reduce((sum, order) => sum + 24 / order, 0);
  if (mass === scaledMass(level)) return;
  throw new UnprovedError(
    `The lattices found at level ${level} do not have the mass of the genus.`,
  );
}

export function allEdges(classes: Classes, ell: number, tick?: Tick): Edges {
  const { size } = classes, edges = new Uint32Array(size * (ell + 1));
  forEachRow(classes, [ell], Int32Array.from({ length: size }, (_, i) => i), (row, _, i) => {
    edges.set(row, (ell + 1) * i);
    if (i % 1024 === 0) tick?.(i / size);
  });
  return edges;
}

export function buildTernary(level: number, ell: number, tick: Tick): TernaryGraph {
  tick(0);
  const primes = primeDivisors(level), first = firstGoodPrime(level);
  const { classes, edges: walked } = walkClasses(level, primes, first);
  checkMass(classes);
  const edges = ell === first ? walked : allEdges(classes, ell, tick), split = splitPrime(level);
  const old = split > 0 ? lowerTernary(level / split) : null;
  const edgeSigns = new Uint8Array(edges), neighbours = new Int32Array(edges.buffer);
  for (let e = 0; e < neighbours.length; e++) neighbours[e] >>= 8;
  tick(1);
  return { kind: "ternary graph", ...classes, ell, neighbours, edgeSigns, old };
}

export const lowerTernary = (level: number): TernaryGraph =>
  buildTernary(level, firstGoodPrime(level), () => {});
