/** From one curve of a form to the record of its class. */
import { type EllipticCurve, tamagawaProduct } from "../algebra/elliptic/conductor.ts";
import { isogenyClass } from "../algebra/elliptic/isogeny_class.ts";
import { torsionStructure } from "../algebra/elliptic/torsion.ts";
import type { ClassRecord, CurveRecord } from "../base/curve_record.ts";
import { asInteger } from "../base/record.ts";
import type { Arithmetic } from "../graph/arithmetic.ts";
import { isProved } from "../invariants/rank.ts";
import { letters } from "../base/plain_text.ts";
import { labelAt } from "../qexp/labels.ts";
import { analyticRank } from "./rank.ts";

/** A class before it has a label. */
export type BareClass = Omit<ClassRecord, "label" | "newform" | "curves"> & {
  readonly curves: readonly Omit<CurveRecord, "label">[];
};

export function describeClass(curve: EllipticCurve, arithmetic: Arithmetic): BareClass {
  const { curves, matrix } = isogenyClass(curve), rank = analyticRank(curve, arithmetic);
  return {
    analytic_rank: rank,
    analytic_rank_proved: isProved(rank),
    curves: curves.map((member) => ({
      ainvs: member.ainvs.map(asInteger),
      discriminant: asInteger(member.discriminant),
      torsion_structure: torsionStructure(member),
      tamagawa_product: tamagawaProduct(member),
    })),
    isogeny_matrix: matrix,
  };
}

/** Rational forms come first in a level, so a class has the letters of its form. */
export function labelClass(level: number, index: number, bare: BareClass): ClassRecord {
  const label = `${level}.${letters(index)}`;
  const curves = bare.curves.map((curve, i) => ({ label: `${label}${i + 1}`, ...curve }));
  return { label, newform: labelAt(level, index), ...bare, curves };
}
