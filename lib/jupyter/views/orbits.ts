/** The results of the lifting stage. */
import { counted } from "../../batch/words.ts";
import type { Orbit, SmallFactors } from "../../lift/types.ts";
import type { Display } from "../display.ts";
import { shortPoly, signed } from "../notation.ts";
import { formula, grid } from "./table.ts";

const MOST_ROWS = 20;

export function candidatesView({ chi, maxDim, factors, candidates }: SmallFactors): Display {
  const rows = candidates.slice(0, MOST_ROWS).map(({ degree, poly, weilSums }) => [
    degree,
    poly ? formula(shortPoly(poly, "x", 56)) : "not decided by this prime",
    weilSums.slice(0, 6),
  ]);
  return grid(
    `χ mod ${chi.nu} has ${counted(factors.length, "irreducible factor")} of degree at most ` +
      `${maxDim}, not counting repeats. These products pass the Weil test:`,
    ["degree", "candidate over ℤ", "first Weil sums"],
    rows,
    candidates.length,
  );
}

function largestEntry({ basis }: Orbit): number {
  return Math.max(...basis.map((v) => v.reduce((most, x) => Math.max(most, Math.abs(x)), 0)));
}

export function orbitView(orbit: Orbit): Display {
  const { space: { size, level, fricke }, dim, basis, a2Minpoly } = orbit;
  return grid(
    `Orbit of dimension ${dim} at level ${level}, w = ${signed(fricke)}`,
    ["basis vector", size === 1 ? "its coordinate" : `its ${size} coordinates`, "a₂ is a root of"],
    basis.map((v, i) => [i, v, i === 0 ? formula(shortPoly(a2Minpoly, "x", 44)) : undefined]),
  );
}

export function orbitsView(orbits: readonly Orbit[]): Display {
  const rows = orbits.slice(0, MOST_ROWS).map((orbit) => [
    orbit.space.level,
    signed(orbit.space.fricke),
    orbit.dim,
    formula(shortPoly(orbit.a2Minpoly, "x", 56)),
    largestEntry(orbit),
  ]);
  const header = ["level", "w", "dim", "minimal polynomial of a₂", "largest entry of the basis"];
  return grid(undefined, header, rows, orbits.length);
}
