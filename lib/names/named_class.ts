/** The isogeny class that a curve's name means. */
import { isogenyClass } from "../algebra/elliptic/isogeny_class.ts";
import { ainvsText } from "../algebra/elliptic/weierstrass.ts";
import type { ClassRecord, CurveRecord } from "../base/curve_record.ts";
import { InputError, UnprovedError } from "../base/errors.ts";
import { letters } from "../base/plain_text.ts";
import type { CurveLabel, CurveName } from "./labels.ts";

/** Any one curve of a class, and the record, which may be costly. */
interface KnownClass {
  readonly curve: Pick<CurveRecord, "ainvs">;
  record(): ClassRecord;
}

const span = (first: string, last: string): string =>
  first === last ? first : `${first} to ${last}`;

const labelText = ({ level, letters, number = "", cremona }: CurveLabel): string =>
  `${level}${cremona ? "" : "."}${letters}${number}`;

const LISTED_CLASSES = 8;

/** Cremona's order is that in which his programs found the classes, so any of them may be meant. */
function undecided(name: CurveLabel, classes: readonly KnownClass[]): InputError {
  const lines = classes.slice(0, LISTED_CLASSES).map((each) => {
    const { label, analytic_rank, curves } = each.record();
    return `\n  ${label}  rank ${analytic_rank}  ${ainvsText(curves[0])}`;
  });
  const rest = classes.length - lines.length;
  return new InputError(
    `${labelText(name)} is a label of Cremona's, whose order cannot be computed in general. ` +
      `Give the equation, or the LMFDB's label of one of these ${classes.length} classes:` +
      lines.join("") + (rest > 0 ? `\n  … and ${rest} more, which curves lists` : ""),
  );
}

/** The class with a name, among all those of its conductor. */
export function classNamed<C extends KnownClass>(name: CurveName, classes: readonly C[]): C {
  const { level } = name;
  if ("curve" in name) {
    const members = isogenyClass(name.curve).curves.map(({ ainvs }) => `${ainvs}`);
    const found = classes.find(({ curve }) => members.includes(`${curve.ainvs}`));
    if (found) return found;
    throw new UnprovedError(`No form of level ${level} was found for [${name.curve.ainvs}].`);
  }
  if (name.cremona && classes.length > 1) throw undecided(name, classes);
  const label = (letters: string, number?: number): string =>
    labelText({ ...name, letters, number: number?.toString() });
  const found = classes.find((_, i) => letters(i) === name.letters);
  if (!found) {
    const has = classes.length === 0
      ? "no elliptic curves"
      : span(label("a"), label(letters(classes.length - 1)));
    throw new InputError(
      `There is no isogeny class ${label(name.letters)}. Conductor ${level} has ${has}.`,
    );
  }
  if (name.number === undefined) return found;
  const labels = found.record().curves.map((_, i) => label(name.letters, i + 1));
  if (labels.includes(labelText(name))) return found;
  throw new InputError(
    `There is no curve ${labelText(name)}. Its class has ${span(labels[0], labels.at(-1)!)}.`,
  );
}

/** Which curve of its class a name means, where a table of the class would not show that. */
export function curveRemark(name: CurveName, { label, curves }: ClassRecord): string | undefined {
  if ("curve" in name) {
    const model = ainvsText(name.curve), own = curves.find((curve) => ainvsText(curve) === model)!;
    return `The equation is that of ${own.label}, whose minimal model is ${model}.`;
  }
  if (!name.cremona || name.number === undefined || curves.length === 1) return undefined;
  return `${labelText(name)} is in the class ${label}. Cremona numbers its curves in another ` +
    `order, so it need not be ${label}${name.number}.`;
}
