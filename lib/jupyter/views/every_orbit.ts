/** Every orbit of a level, and the Jacobian that they make up. */
import { inspect } from "node:util";
import { counted, subscript } from "../../base/plain_text.ts";
import type { Integer } from "../../base/record.ts";
import { signsIn } from "../../graph/level.ts";
import { isProved } from "../../invariants/rank.ts";
import type {
  JacobianFactor,
  JacobianRecord,
  OrbitRecord,
  OrbitsRecord,
} from "../../orbits/types.ts";
import { orbitsHeading, SINGLE_NOTE } from "../../steps/orbits/orbits_text.ts";
import { type Display, display, escaped, paragraph, stacked, untypeset } from "../display.ts";
import { shortPoly, signsCell, signsHeading } from "../notation.ts";
import { shownPrimes } from "./forms.ts";
import { formula, grid } from "./table.ts";

const ROWS = 40;
/** The factors of a Jacobian that are written out as a product. */
const MOST_FACTORS = 12;

const ORBIT_NOTE = "* numerical; one form of the orbit is proved to have at most this rank";
const TOTAL_NOTE = `${ORBIT_NOTE}. The total takes its conjugates to have the same.`;

const starred = (rank: number, proved?: boolean): string => `${rank}${proved ? "" : "*"}`;
const withMinus = (n: number): string => String(n).replace("-", "−");

/** A column is left out if no orbit has a cell in it. */
type Column = [heading: string, cell: (orbit: OrbitRecord<Integer>) => unknown];

function columnsOf({ level, orbits }: OrbitsRecord<Integer>): Column[] {
  const ells = shownPrimes([level]).filter((ell) => ell <= orbits[0].traces.length);
  const columns: Column[] = [
    ["orbit", (f) => f.label],
    ["dim", (f) => f.dim],
    [signsHeading([level]), (f) => f.fricke_eigenval && signsCell(signsIn(f))],
    ...ells.map((ell): Column => [`tr a${subscript(ell)}`, (f) => f.traces[ell - 1]]),
    [
      "rank",
      ({ analytic_rank: rank, analytic_rank_proved: proved }) =>
        rank === undefined ? undefined : starred(rank, proved),
    ],
    ["CM", (f) => f.cm_disc === null ? "no" : f.cm_disc],
    [
      "twists",
      (f) =>
        f.quadratic_twists?.map(([D, label]) => `${label} by ${withMinus(D)}`).join(", ") ||
        undefined,
    ],
  ];
  return columns.filter(([, cell]) => orbits.some((orbit) => cell(orbit) !== undefined));
}

const shortDigits = (text: string): string =>
  text.replace(/\d{25,}/g, ({ length }) => `[${length} digits]`);

/** The constant term is always shown, and a large orbit's may fill many lines on its own. */
function heckeText(poly: readonly Integer[]): string {
  const constant = String(poly[0]), saved = constant.length - shortDigits(constant).length;
  return shortDigits(shortPoly(poly, "x", 64 + saved));
}

function heckeTables(orbits: readonly OrbitRecord<Integer>[], maxRows: number): Display[] {
  const all = orbits.flatMap(({ label, hecke_polys = [] }) =>
    hecke_polys.map(([ell, poly]) => ({ label, ell, poly }))
  );
  if (all.length === 0) return [];
  const shown = all.slice(0, maxRows), texts = shown.map(({ poly }) => heckeText(poly));
  const caption = texts.some((text) => /[…[]/.test(text))
    ? "Hecke polynomials. The long ones are abbreviated here, and whole in each orbit's hecke_polys."
    : "Hecke polynomials";
  const rows = shown.map(({ label, ell }, i) => [label, ell, formula(texts[i])]);
  return [grid(caption, ["orbit", "ℓ", "characteristic polynomial"], rows, all.length)];
}

export function everyOrbitView(record: OrbitsRecord<Integer>, maxRows = ROWS): Display {
  const { orbits } = record, heading = orbitsHeading(record), shown = orbits.slice(0, maxRows);
  if (orbits.length === 0) return paragraph(heading);
  const columns = columnsOf(record);
  const rows = shown.map((orbit) => columns.map(([, cell]) => cell(orbit)));
  return stacked([
    grid(heading, columns.map(([name]) => name), rows, orbits.length),
    ...shown.some((f) => f.analytic_rank_proved === false)
      ? [paragraph(record.weight > 2 ? SINGLE_NOTE : ORBIT_NOTE)]
      : [],
    ...heckeTables(orbits, maxRows),
  ]);
}

/** "J ∼ A(11.2.a.a)^2 × A(44.2.a.a)". It is set in HTML, so that a table can follow it. */
function product(factors: readonly JacobianFactor[]): Display {
  const left = factors.length - MOST_FACTORS;
  const written = (piece: (label: string, power: string) => string): string =>
    [
      ...factors.slice(0, MOST_FACTORS).map(({ label, multiplicity }) =>
        piece(label, multiplicity > 1 ? `${multiplicity}` : "")
      ),
      ...left > 0 ? [`… (${counted(left, "more factor")})`] : [],
    ].join(" × ");
  const html = written((label, power) => {
    const factor = `<i>A</i><sub>${escaped(label)}</sub>`;
    return power ? `(${factor})<sup>${escaped(power)}</sup>` : factor;
  });
  return display({
    text: `J ∼ ${written((label, power) => `A(${label})${power && `^${power}`}`)}`,
    html: untypeset(`<p style="font:1.15em/1.6 serif"><i>J</i> ∼ ${html}</p>`),
  });
}

export function jacobianView(record: JacobianRecord, maxRows = ROWS): Display {
  const { factors, analytic_rank_proved } = record;
  // Only the summary knows which involutions were divided out.
  const heading = paragraph(
    inspect(record).split("\n")[0].replace("X0", "X₀")
      .replace(/w(\d+)/g, (_, Q) => `w${subscript(Number(Q))}`).replace(/<(.*)>/, "⟨$1⟩"),
  );
  if (factors.length === 0) return heading;
  const rows = factors.slice(0, maxRows).map(({ label, dim, multiplicity, analytic_rank }) => [
    label,
    dim,
    multiplicity,
    starred(analytic_rank, isProved(analytic_rank)),
    starred(dim * multiplicity * analytic_rank, isProved(analytic_rank)),
  ]);
  const header = ["factor", "dim", "multiplicity", "rank of a form", "adds to the rank"];
  return stacked([
    heading,
    product(factors),
    grid(undefined, header, rows, factors.length),
    ...analytic_rank_proved ? [] : [paragraph(TOTAL_NOTE)],
  ]);
}
