/** Orbits and Jacobians as tables. */
import { counted } from "../../base/plain_text.ts";
import type { Integer, WithCharacter } from "../../base/record.ts";
import { isProved } from "../../invariants/rank.ts";
import { spaceOfRecord } from "../../names/labels.ts";
import type { JacobianRecord, OrbitRecord, OrbitsRecord } from "../../orbits/types.ts";
import { wrongParity } from "../common/weights.ts";

/** The most rows that a result of the library prints. */
export const SUMMARY_ROWS = 40;

/** Unlike a curve's, such a rank is no upper bound: a conjugate form might have a higher one. */
const RANK_NOTE = "* not proved: it rests on a value that is only numerically zero";

export const SINGLE_NOTE =
  "* rank 1 is proved for one form of the orbit at least; a higher rank is numerical";

/** The traces that a table shows are those of a_ℓ at these primes. */
const SHOWN_PRIMES: readonly number[] = [2, 3, 5, 7, 11, 13];

const starred = (rank: number, proved: boolean | undefined): string =>
  `${rank}${proved ? "" : "*"}`;

/** The first `most` rows under their heads, in indented columns. */
function columns(heads: string[], all: string[][], most: number): string[] {
  if (all.length === 0) return [];
  const rows = [heads, ...all.slice(0, most)];
  const widths = heads.map((_, k) => rows.reduce((w, row) => Math.max(w, row[k].length), 0));
  return [
    ...rows.map((row) => `  ${row.map((cell, k) => cell.padEnd(widths[k])).join("  ")}`.trimEnd()),
    ...all.length > most ? [`  … and ${all.length - most} more`] : [],
  ];
}

function orbitCells(orbit: WithCharacter<OrbitRecord<Integer>>): [head: string, cell: string][] {
  const { label, dim, atkin_lehner_eigenvals = [], traces, analytic_rank, cm_disc } = orbit;
  const twists = orbit.quadratic_twists?.map(([D, twist]) => `${D}: ${twist}`).join(", ");
  const cells: [string, string | undefined][] = [
    ["orbit", label],
    ["dim", `${dim}`],
    ...atkin_lehner_eigenvals.map(([q, sign]): [string, string] => [`w${q}`, sign > 0 ? "+" : "-"]),
    ...SHOWN_PRIMES.map((ell): [string, string] => [`tr a${ell}`, traces[ell - 1]?.toString()]),
    [
      "rank",
      analytic_rank === undefined ? undefined : starred(analytic_rank, orbit.analytic_rank_proved),
    ],
    ["CM", cm_disc === null ? "no" : cm_disc?.toString()],
    ["twists", twists || undefined],
  ];
  return cells.filter((cell): cell is [string, string] => cell[1] !== undefined);
}

export function orbitsHeading(record: OrbitsRecord<Integer>): string {
  const { space, dim, orbits } = record, none = wrongParity(spaceOfRecord(record));
  if (none) return `Space ${space}: no newforms. ${none}`;
  if (orbits.length === 0) return `Space ${space}: no newforms`;
  return `Space ${space}: dimension ${dim}, in ${counted(orbits.length, "orbit")}`;
}

/** A line for the space, and a table of its first orbits. */
export function orbitsText(record: OrbitsRecord<Integer>, most = Infinity): string {
  const rows = record.orbits.map(orbitCells), heads = rows[0]?.map(([head]) => head);
  const isStarred = record.orbits.slice(0, most).some((f) => f.analytic_rank_proved === false);
  return [
    orbitsHeading(record),
    ...columns(heads, rows.map((cells) => cells.map(([, cell]) => cell)), most),
    ...isStarred ? [`  ${record.weight > 2 ? SINGLE_NOTE : RANK_NOTE}`] : [],
  ].join("\n");
}

/** "X0(210)/<w2, w15>". */
const curveName = (level: number, involutions: readonly number[]): string =>
  `X0(${level})${involutions.length > 0 ? `/<${involutions.map((Q) => `w${Q}`).join(", ")}>` : ""}`;

/** A line for the curve, and a table of the first factors of its Jacobian. */
export function jacobianText(
  { level, genus, factors, analytic_rank, analytic_rank_proved }: JacobianRecord,
  involutions: readonly number[],
  most = Infinity,
): string {
  const rows = factors.map(({ label, dim, multiplicity, analytic_rank: rank }) => [
    label,
    `${dim}`,
    `${multiplicity}`,
    starred(rank, isProved(rank)),
  ]);
  return [
    `Jacobian of ${curveName(level, involutions)}: dimension ${genus}, ` +
    `analytic rank ${starred(analytic_rank, analytic_rank_proved)}`,
    ...columns(["factor", "dim", "multiplicity", "rank of a form"], rows, most),
    ...analytic_rank_proved ? [] : [`  ${RANK_NOTE}`],
  ].join("\n");
}
