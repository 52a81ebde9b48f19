/** The checks on a record's elliptic curves. Each throws at the first fault. */
import { curveWithin, type EllipticCurve } from "../../algebra/elliptic/conductor.ts";
import { frobeniusTraces } from "../../algebra/elliptic/count_points.ts";
import { ainvsOf, invariants } from "../../algebra/elliptic/weierstrass.ts";
import { primesUpTo } from "../../algebra/primes.ts";
import type { ClassRecord, CurveRecord } from "../../base/curve_record.ts";
import { counted } from "../../base/plain_text.ts";
import type { Integer, NewformRecord } from "../../base/record.ts";
import { compareCurves } from "../../curves.ts";
import { describeClass, labelClass } from "../../curves/class_record.ts";
import { arithmeticOf } from "../../graph/arithmetic.ts";
import { sturmBound } from "../../graph/level.ts";
import { signsIn } from "../../graph/level.ts";
import { stringifyExact } from "../store/json.ts";
import type { AnyStored } from "../store/stored_record.ts";
import { about, confirm } from "./confirm.ts";

function curveOf(level: number, stored: CurveRecord): EllipticCurve {
  const ainvs = ainvsOf(stored.ainvs);
  confirm(invariants(ainvs).discriminant !== 0n, "its equation is singular");
  const curve = curveWithin(ainvs, level);
  confirm(curve?.conductor === level, `its conductor is not ${level}`);
  confirm(`${curve.ainvs}` === `${ainvs}`, "its equation is not the reduced minimal model");
  return curve;
}

function checkTraces(curve: EllipticCurve, form: NewformRecord<Integer>): void {
  const primes = primesUpTo(form.maxp);
  frobeniusTraces(curve, primes).forEach((a, k) => {
    confirm(a === form.ap[k][0], `its a_${primes[k]} is not that of ${form.label}`);
  });
}

function checkKeys<T extends object>(stored: T, found: T): void {
  const keys = (Object.keys(found) as (keyof T)[])
    .filter((key) => stringifyExact(stored[key]) !== stringifyExact(found[key]));
  confirm(keys.length === 0, `it has the wrong ${keys.join(", ")}`);
}

/** Isogenous curves have the same a_ℓ, so points are counted on the first alone. Returns that one. */
function checkClass(
  level: number,
  index: number,
  stored: ClassRecord,
  form: NewformRecord<Integer>,
): EllipticCurve {
  const [first] = stored.curves.map((curve) => about(curve.label, () => curveOf(level, curve)));
  confirm(first !== undefined, `${stored.label}: it has no curve`);
  about(stored.curves[0].label, () => checkTraces(first, form));
  const found = labelClass(level, index, describeClass(first, arithmeticOf(level, signsIn(form))));
  const [listed, members] = [stored, found].map(({ curves }) => curves.map((c) => `${c.ainvs}`));
  stored.curves.forEach(({ label }, i) => {
    confirm(members.includes(listed[i]), `${label}: it is not a curve of ${form.label}`);
  });
  const missing = members.find((ainvs) => !listed.includes(ainvs));
  confirm(missing === undefined, `${stored.label}: it lacks the curve [${missing}]`);
  confirm(
    listed.join(" ") === members.join(" "),
    `${stored.label}: its curves are not each listed once, in order`,
  );
  stored.curves.forEach((curve, i) => about(curve.label, () => checkKeys(curve, found.curves[i])));
  about(stored.label, () => checkKeys(stored, { ...found, curves: stored.curves }));
  return first;
}

/**
 * As many classes of this conductor as there are rational forms, no two alike, are those of all the
 * forms. Their order then matches them up, however few terms the forms have.
 */
export function checkCurves({ level, newforms, classes }: AnyStored): void {
  if (!classes) return;
  const forms = newforms.filter(({ dim }) => dim === 1), bound = sturmBound(level);
  confirm(
    classes.length === forms.length,
    `it has ${counted(forms.length, "rational form")}, but the curves of ${classes.length}`,
  );
  const firsts = classes.map((stored, i) => checkClass(level, i, stored, forms[i]));
  firsts.forEach((curve, i) => {
    confirm(
      i === 0 || compareCurves(firsts[i - 1], curve, bound) < 0,
      `${classes[i].label}: it is not after the class before it, in the order of the a_n`,
    );
  });
}
