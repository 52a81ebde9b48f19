/** The sieve, its certificates, and whole decompositions. */
import { signsIn } from "../../graph/level.ts";
import type { Space } from "../../graph/types.ts";
import type {
  Certificate,
  DecompositionRecord,
  DegreeSieve,
  SpaceDecomposition,
} from "../../sieve/types.ts";
import { type Display, paragraph, stacked } from "../display.ts";
import {
  listed,
  shortPoly,
  signed,
  signsCell,
  signsHeading,
  spaceName,
  subscript,
} from "../notation.ts";
import { formula, grid } from "./table.ts";

const MOST_ROWS = 25;
/** Those of a level with six primes. */
const MOST_SPACES = 64;

function degrees(list: readonly number[]): string {
  return listed(list, 10) || "none";
}

export function sieveView({ space, orbitDims, steps, skipped }: DegreeSieve<Space>): Display {
  const caption = `Orbit dimensions at ${spaceName(space)}: ${listed(orbitDims) || "none"}`;
  if (steps.length === 0) return paragraph(caption);
  const rows = steps.slice(0, MOST_ROWS).map((step) => [
    step.nu,
    degrees(step.factorDegrees),
    step.subsetDegrees.length,
    step.survivingDegrees.length,
    listed(step.provedDegrees, 10),
    degrees(step.possibleDegrees),
  ]);
  const header = [
    "ν",
    "degrees mod ν",
    "count after subset sums",
    "after the Weil test",
    "proved",
    "still possible",
  ];
  return stacked([
    grid(caption, header, rows, steps.length),
    ...skipped.slice(0, MOST_ROWS).map(({ nu, reason }) => paragraph(`Skipped ${nu}. ${reason}`)),
  ]);
}

export function certificateView({ proved, primes, ell }: Certificate): Display {
  const factors = proved.slice(0, MOST_ROWS).map((factor) => [
    formula(shortPoly(factor.poly, "x", 56)),
    factor.multiplicity,
    factor.split_by?.map(([ell, c]) => `${c === 1 ? "" : c}T${subscript(ell)}`).join(" + "),
    factor.orbit_polys?.map((poly) => poly.length - 1) ?? factor.poly.length - 1,
  ]);
  const reductions = primes.slice(0, MOST_ROWS).map(({ nu, degrees, weil_sums }) => [
    nu,
    degrees,
    weil_sums[0]?.length ?? 0,
  ]);
  return stacked([
    grid(
      `Factors of χ${ell ? `, the polynomial of T${subscript(ell)},` : ""} proved over ℤ`,
      ["factor", "multiplicity", "split by", "orbit dimensions"],
      factors,
      proved.length,
    ),
    grid(
      "Factorisations that leave the rest no proper factor",
      ["ν", "degrees mod ν", "Weil sums kept for each factor"],
      reductions,
      primes.length,
    ),
  ]);
}

export function provedSpaceView(space: SpaceDecomposition): Display {
  const signs = space.atkin_lehner_eigenvals?.map(([q, w]) => `w${subscript(q)} = ${signed(w)}`);
  const head = paragraph(
    `The space ${
      signs?.join(", ") ?? `w = ${signed(space.fricke_eigenval)}`
    }, of dimension ${space.dim}. ` +
      `Orbit dimensions: ${listed(space.orbit_dims) || "none"}`,
  );
  return space.dim === 0 ? head : stacked([head, certificateView(space.certificate)]);
}

export function decompositionView({ level, dim, spaces }: DecompositionRecord): Display {
  return grid(
    `The Galois orbits of level ${level}, of total dimension ${dim}`,
    [signsHeading([level]), "dim", "orbit dimensions", "primes in the certificate"],
    spaces.slice(0, MOST_SPACES).map((space) => [
      signsCell(signsIn(space)),
      space.dim,
      space.orbit_dims,
      space.certificate.primes.map(({ nu }) => nu),
    ]),
    spaces.length,
  );
}
