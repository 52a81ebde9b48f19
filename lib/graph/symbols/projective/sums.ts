/** Operators on the functions of the projective line, as lists of sums that hold for every prime and every ζ. */
import { forEachMatrix } from "../heilbronn.ts";
import { FOLDS, times } from "../moves.ts";
import { TRIANGLES } from "../relations.ts";
import { FOLD_SIGNS, type ProjectiveLine } from "./line.ts";

/** It takes a vertex's values to those at P∘h, times a sign, ζ^turn and one of the operator's coefficients, or 1. */
export interface Kind {
  readonly h: readonly number[];
  readonly sign: number;
  readonly turn: number;
  readonly coefficient?: number;
}

/** For each sum, its number of terms and its orbit, and then the source and the kind of each term. */
export interface Sums {
  readonly words: Int32Array;
  readonly kinds: readonly Kind[];
}

/**
 * Orbits whose values follow from two others by one of Manin's relations, and the side of each on which that triangle
 * lies. They are a spanning tree of the triangles, so that one is never needed for a later one.
 */
function boundOrbits(line: ProjectiveLine): Map<number, number> {
  const bound = new Map<number, number>(), seen = new Set([0]);
  for (const orbit of seen) {
    for (const [side, [, ...others]] of TRIANGLES.entries()) {
      const ends = others.map((h) => line.orbitOf(line.moved(orbit, h)));
      if (!bound.has(orbit) && ends.every((end) => end !== orbit && !bound.has(end))) {
        bound.set(orbit, side);
      }
      for (const end of ends) seen.add(end);
    }
  }
  return bound;
}

/** Σ cᵢ·T_ℓᵢ for primes that do not divide the level. The sources are the orbits, and then those of the image. */
export function heckeSums(line: ProjectiveLine, ells: readonly number[]): Sums {
  const size = line.leaders.length, bound = boundOrbits(line), kinds: Kind[] = [];
  /** The term of one matrix, from any orbit. */
  const mover = (
    h: readonly number[],
    sign: number,
    coefficient?: number,
  ): (orbit: number) => void => {
    const places: number[] = [], folded = FOLDS.map((fold) => times(h, fold));
    return (orbit) => {
      const edge = line.moved(orbit, h), fold = edge & 3, turn = line.turnOf(edge);
      words[at++] = line.orbitOf(edge) + (coefficient === undefined ? size : 0);
      words[at++] = places[4 * turn + fold] ??=
        kinds.push({ h: folded[fold], sign: sign * FOLD_SIGNS[fold], turn, coefficient }) - 1;
    };
  };
  const hecke: ReturnType<typeof mover>[] = [];
  ells.forEach((ell, i) => forEachMatrix(ell, (...h) => hecke.push(mover(h, 1, i))));
  const sides = TRIANGLES.map(([, ...others], side) => others.map((h) => mover(h, side ? 1 : -1)));
  const words = new Int32Array(2 * (size + 2 * bound.size + (size - bound.size) * hecke.length));
  let at = 0;
  const addSum = (orbit: number, movers: typeof hecke): void => {
    words[at++] = movers.length, words[at++] = orbit;
    for (const move of movers) move(orbit);
  };
  for (let orbit = 0; orbit < size; orbit++) if (!bound.has(orbit)) addSum(orbit, hecke);
  for (const [orbit, side] of [...bound].reverse()) addSum(orbit, sides[side]);
  return { words, kinds };
}

/** From any function on the points to one on the orbits, by its sum over the folds. */
export function foldingSums(line: ProjectiveLine, order: number): Sums {
  const kinds: Kind[] = [], places: number[] = [], words: number[] = [];
  line.leaders.forEach((point, orbit) => {
    const c = line.c[point], d = line.d[point];
    words.push(FOLDS.length, orbit);
    FOLDS.forEach((h, fold) => {
      const place = line.locate(c * h[0] + d * h[2], c * h[1] + d * h[3]), turn = place % order;
      places[4 * turn + fold] ??= kinds.push({ h, sign: FOLD_SIGNS[fold], turn }) - 1;
      words.push((place - turn) / order, places[4 * turn + fold]);
    });
  });
  return { words: new Int32Array(words), kinds };
}
