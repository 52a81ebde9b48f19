/** The sieve, its certificates, and whole decompositions. */
import { polyText } from "../../algebra/integer/poly_text.ts";
import { counted, subscript } from "../../base/plain_text.ts";
import type { Integer } from "../../base/record.ts";
import { signsIn } from "../../graph/level.ts";
import type { Terms } from "../../graph/module.ts";
import type { AnySpace } from "../../graph/types.ts";
import { spaceOfRecord, spaceText } from "../../names/labels.ts";
import type {
  Certificate,
  DecompositionRecord,
  DegreeSieve,
  OrbitProof,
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
  subscripted,
} from "../notation.ts";
import { formula, grid, SPACES } from "./table.ts";

const ROWS = 25;
const MOST_TERMS = 21;

function degrees(list: readonly number[]): string {
  return listed(list, 10) || "none";
}

/** A long factor's constant term can have thousands of digits, so only its top is shown. */
function factorText(f: readonly Integer[]): string {
  if (f.length <= MOST_TERMS) return shortPoly(f, "x", 56);
  return `${polyText(f.map((c, i) => i < f.length - 3 ? 0 : c))} + …`;
}

function sumText(terms: Terms): string {
  return terms.map(([ell, c]) => `${c === 1 ? "" : c}T${subscript(ell)}`).join(" + ");
}

export function sieveView(
  { space, orbitDims, steps, skipped, certificate }: DegreeSieve<AnySpace>,
  maxRows = ROWS,
): Display {
  const factored = certificate.orbit_polys ? [certificateView(certificate, maxRows)] : [];
  const caption = `Orbit dimensions at ${spaceName(space)}: ${listed(orbitDims) || "none"}`;
  if (steps.length === 0) return stacked([paragraph(caption), ...factored]);
  const rows = steps.slice(0, maxRows).map((step) => [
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
    ...skipped.map(({ nu, reason }) => paragraph(`Skipped ${nu}. ${reason}`)),
    ...factored,
  ]);
}

function primesCell({ primes, orbit_polys, orbits = [] }: Certificate): string | number[] {
  if (orbit_polys) return "none: factored over ℤ";
  return [...new Set([...primes, ...orbits.flatMap(({ blocks }) => blocks)].map(({ nu }) => nu))];
}

/** Why an orbit with a character holds no smaller one. */
function reasonText({ dim, field_degree, blocks, inner_twists, traces }: OrbitProof): string {
  if (dim === field_degree) return "its generator has its degree";
  return [
    ...blocks.length > 0 ? [counted(blocks.length, "factorisation")] : [],
    ...inner_twists ? [counted(inner_twists.length, "inner twist")] : [],
    ...traces ? [`the traces of ${counted(traces.tests.length, "operator")}`] : [],
  ].join(", and ");
}

function orbitProofsView(orbits: readonly OrbitProof[], maxRows: number): Display {
  return grid(
    "The proof of each orbit",
    ["dim", "cut out by", "degree of its generator", "one orbit by"],
    orbits.slice(0, maxRows).map((orbit) => [
      orbit.dim,
      subscripted(orbit.cuts.join("; ")) ||
      (orbits.length > 1 ? "what the others leave" : "nothing: it is the whole space"),
      orbit.field_degree,
      reasonText(orbit),
    ]),
    orbits.length,
  );
}

export function certificateView(
  { proved, primes, ell, split_by, orbit_polys, orbits }: Certificate,
  maxRows = ROWS,
): Display {
  if (orbits) return orbitProofsView(orbits, maxRows);
  if (split_by && orbit_polys) {
    return grid(
      `Factors over ℤ of the polynomial of ${sumText(split_by)}, one for each orbit`,
      ["factor", "orbit dimension"],
      orbit_polys.slice(0, maxRows).map((f) => [formula(factorText(f)), f.length - 1]),
      orbit_polys.length,
    );
  }
  const factors = proved.slice(0, maxRows).map((factor) => [
    formula(shortPoly(factor.poly, "x", 56)),
    factor.multiplicity,
    factor.split_by && sumText(factor.split_by),
    factor.orbit_polys?.map((poly) => poly.length - 1) ?? factor.poly.length - 1,
  ]);
  const reductions = primes.slice(0, maxRows).map(({ nu, degrees, weil_sums }) => [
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

export function provedSpaceView(space: SpaceDecomposition, maxRows?: number): Display {
  const signs = space.atkin_lehner_eigenvals?.map(([q, w]) => `w${subscript(q)} = ${signed(w)}`);
  const name = space.fricke_eigenval
    ? `The space ${signs?.join(", ") || `w = ${signed(space.fricke_eigenval)}`},`
    : "A space with a character,";
  const head = paragraph(
    `${name} of dimension ${space.dim}. ` +
      `Orbit dimensions: ${listed(space.orbit_dims) || "none"}`,
  );
  return space.dim === 0 ? head : stacked([head, certificateView(space.certificate, maxRows)]);
}

export function decompositionView(record: DecompositionRecord, maxRows = SPACES): Display {
  const { level, dim, spaces } = record, name = spaceOfRecord(record);
  return grid(
    `The Galois orbits of ${spaceText(name)}, of total dimension ${dim}`,
    [
      ...name.character ? [] : [signsHeading([level])],
      "dim",
      "orbit dimensions",
      "primes in the certificate",
    ],
    spaces.slice(0, maxRows).map((space) => [
      ...name.character ? [] : [signsCell(signsIn(space))],
      space.dim,
      space.orbit_dims,
      primesCell(space.certificate),
    ]),
    spaces.length,
  );
}
