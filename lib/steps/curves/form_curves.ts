/** The curves of finished forms. */
import type { EllipticCurve } from "../../algebra/elliptic/conductor.ts";
import { frobeniusTraces } from "../../algebra/elliptic/count_points.ts";
import { primesUpTo } from "../../algebra/primes.ts";
import type { ClassRecord } from "../../base/curve_record.ts";
import { InputError } from "../../base/errors.ts";
import { once } from "../../base/once.ts";
import type { StepOptions } from "../../base/progress.ts";
import { describeClass, labelClass } from "../../curves/class_record.ts";
import { curveHandle } from "../../curves/curve_handle.ts";
import { findCurves } from "../../curves/find_curves.ts";
import { RECORDED_TERMS } from "../../curves/recorded.ts";
import { signsIn } from "../../graph/level.ts";
import { RATIONAL } from "../../invariants/source.ts";
import { tracesAt } from "../../invariants/traces.ts";
import type { SpaceName } from "../../names/labels.ts";
import { sameData } from "../common/seal.ts";
import { carry } from "../forms/form.ts";
import { formName } from "../forms/form_text.ts";
import { sourcesOf } from "../forms/sources.ts";
import { changedForm, type TrustedForm, trustedForm } from "../forms/trusted_form.ts";
import type { AnyForm, Newform } from "../forms/types.ts";
import { newforms } from "../stages/levels.ts";
import { shownClass } from "./curves.ts";

/** One curve of a rational form, and its whole class. */
export interface FormCurves {
  readonly form: AnyForm;
  readonly curve: EllipticCurve;
  record(): ClassRecord;
}

/** This many terms tell a copy from the other forms of its level, or else it is refused. */
const COMPARED_TERMS = 2000;

/** A level's rational forms, with the terms that nearly every search is content with. */
export function rationalForms(
  level: number,
  { seed, onProgress }: StepOptions,
): readonly Newform[] {
  return newforms(level, { maxDim: 1, terms: RECORDED_TERMS, seed, onProgress });
}

/** The curves of the rational forms of weight 2 in a whole list from `newforms`, in order. Each form then carries its own. */
export function curvesOfForms(all: readonly AnyForm[], options: StepOptions): FormCurves[] {
  const forms = all.filter(({ dim, weight }) => dim === 1 && weight === 2);
  if (forms.length === 0) return [];
  const [{ level }] = forms,
    sources = sourcesOf(forms.map((form) => trustedForm("isogenyClass", form)), options);
  return findCurves(
    level,
    forms.map(({ record }) => signsIn(record)),
    (indices, primes) => indices.map((i) => tracesAt(sources[i], primes).map(Number)),
  ).map(({ curve }, i) => {
    const { arithmetic } = sources[i];
    carry(forms[i].record, forms[i].seal, {
      handle: curveHandle(curve, arithmetic),
      basis: RATIONAL,
    });
    return {
      form: forms[i],
      curve,
      record: once(() => shownClass(labelClass(level, i, describeClass(curve, arithmetic)))),
    };
  });
}

/** Refuses a form whose weight or character rules out a curve. */
export function checkCurveSpace(name: string, { weight, character }: SpaceName): void {
  if (weight === 2 && !character) return;
  throw new InputError(
    character
      ? `Only forms of trivial character have elliptic curves over Q, and ${name} has another.`
      : `Only forms of weight 2 have elliptic curves, and ${name} has weight ${weight}.`,
  );
}

/** The same as `trustedForm`, for a call that needs a form of weight 2, trivial character and dimension 1. */
export function rationalForm(caller: string, form: AnyForm): TrustedForm {
  const trusted = trustedForm(caller, form), { level, weight, record: { label, dim } } = trusted;
  checkCurveSpace(formName({ label, level, weight }), trusted);
  if (dim === 1) return trusted;
  throw new InputError(
    `${formName({ label, level })} has dimension ${dim}, and so no elliptic curve. ` +
      `Give ${caller} a form of dimension 1.`,
  );
}

/** The curves of one form, which may be a copy or have no label. The proof needs its whole level. */
export function curvesOfForm(given: TrustedForm, options: StepOptions): FormCurves {
  const { caller, level, terms, record, labelTraces } = given;
  const primes = primesUpTo(Math.min(terms, COMPARED_TERMS));
  const found = curvesOfForms(rationalForms(level, options), options).filter(({ form, curve }) =>
    [form.label, ""].includes(record.label) && sameData(signsIn(form.record), signsIn(record)) &&
    (!labelTraces || sameData(labelTraces, form.labelTraces)) &&
    frobeniusTraces(curve, primes).every((a, k) => a === Number(record.ap[k][0]))
  );
  if (found.length === 1) return found[0];
  if (found.length === 0) throw changedForm(caller);
  throw new InputError(
    `${caller} was given a form with no label, whose terms fit ${found.length} forms of level ` +
      `${level}. Give it more terms.`,
  );
}
