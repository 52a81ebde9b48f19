/** Elliptic curves, and the periods that lead to them. */
import type { ClassRecord, CurveRecord, CurvesRecord } from "../../base/curve_record.ts";
import {
  classHeading,
  COLUMNS,
  curveRows,
  curvesHeading,
  curveText,
  discriminantText,
  equationText,
  RANK_NOTE,
} from "../../steps/curves_text.ts";
import { basisText, latticeText, type PeriodLattice, rounded } from "../../steps/period_lattice.ts";
import { type Periods, periodsHeading } from "../../steps/periods.ts";
import { type Display, display, paragraph, stacked } from "../display.ts";
import { latexLines, mathLatex } from "../notation.ts";
import { formula, grid } from "./table.ts";

const MOST_CURVES = 60, MOST_SYMBOLS = 10;

/** A formula of these characters means nothing else to LaTeX, whatever was done to its record. */
const math = (text: string): string => mathLatex(text.replace(/[^\w .*^+=-]/g, "?"));

function curveTable(heading: string, classes: readonly ClassRecord[]): Display {
  const all = curveRows(classes), rows = all.slice(0, MOST_CURVES);
  const table = grid(
    heading,
    COLUMNS.with(1, "[a₁, a₂, a₃, a₄, a₆]"),
    rows.map(([label, ainvs, rank, torsion, tamagawa, discriminant, isogenies]) => [
      label,
      ainvs.replaceAll("-", "−"),
      rank,
      torsion.replace("x", " × "),
      tamagawa,
      formula(discriminant.replaceAll("*", "·")),
      isogenies,
    ]),
    all.length,
  );
  return rows.some(([, , rank]) => rank.endsWith("*"))
    ? stacked([table, paragraph(RANK_NOTE)])
    : table;
}

export function curvesView(record: CurvesRecord): Display {
  const heading = curvesHeading(record);
  return record.classes.length > 0 ? curveTable(heading, record.classes) : paragraph(heading);
}

export const classView = (record: ClassRecord): Display =>
  curveTable(classHeading(record), [record]);

export function curveView(curve: CurveRecord): Display {
  const torsion = curve.torsion_structure.map((n) => `\\mathbb{Z}/${Number(n)}`).join(" \\times ");
  const discriminant = discriminantText(curve).split("*").map(math).join(" \\cdot ");
  return display({
    text: curveText(curve),
    latex: latexLines([
      `\\text{${curve.label.replace(/[^a-z0-9.]/g, "?")}:}\\quad ${math(equationText(curve))}`,
      `\\Delta = ${discriminant}, \\quad E(\\mathbb{Q})_{\\text{tors}} \\cong ${torsion || "0"}, ` +
      `\\quad \\textstyle\\prod c_q = ${Number(curve.tamagawa_product)}`,
    ]),
  });
}

export function periodsView(periods: Periods): Display {
  const rows = periods.symbols.slice(0, MOST_SYMBOLS).map(({ a, m, re, im, error }) => {
    const part = (x: number): string =>
      Math.abs(x) <= error ? "0" : x.toFixed(12).replace("-", "−");
    return [`${a}/${m}`, part(re), part(im), error];
  });
  const header = ["a/m", "real part", "imaginary part", "likely error"];
  return grid(periodsHeading(periods), header, rows, periods.symbols.length);
}

export function latticeView(lattice: PeriodLattice): Display {
  const [first, second] = basisText(lattice).map(math);
  const [c4, c6] = [lattice.c4, lattice.c6].map((x) =>
    math(rounded(x)).replace(/e\+?(-?\d+)/, " \\cdot 10^{$1}")
  );
  return display({
    text: latticeText(lattice),
    latex: latexLines([
      `\\omega_1 = ${first}, \\quad \\omega_2 = ${second}`,
      `c_4 \\approx ${c4}, \\quad c_6 \\approx ${c6}, \\quad \\Delta = ${
        BigInt(lattice.discriminant)
      }`,
    ]),
  });
}
