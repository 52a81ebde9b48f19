/** The LMFDB's labels, which order a level's orbits by their traces. */
import { InputError, UnprovedError } from "../errors.ts";
import type { NewformRecord } from "../record.ts";
import { formFromRecord } from "./newform.ts";
import type { Newform } from "./types.ts";

/** The traces that are compared. They are found however few terms are asked for. */
export const LABEL_TERMS = 100;

/** A form's record before it has a label, and the traces that decide it. */
export interface Unlabelled {
  readonly record: NewformRecord;
  readonly labelTraces: readonly number[];
}

const hiddenTraces = new WeakMap<Newform, readonly number[]>();

export function withLabelTraces(form: Newform, traces: readonly number[]): Newform {
  hiddenTraces.set(form, traces);
  return form;
}

/** a, …, z, ba, bb, … */
export function letters(index: number): string {
  return (index >= 26 ? letters(Math.floor(index / 26)) : "") +
    String.fromCharCode(97 + index % 26);
}

/**
 * Sorts and labels all the forms of a level up to some dimension. The first trace is the dimension, so
 * the larger orbits that are left out cannot come before them.
 */
export function labelRecords<T extends Unlabelled>(level: number, forms: readonly T[]): T[] {
  const compare = (f: T, g: T): number => {
    const n = f.labelTraces.findIndex((t, i) => i < g.labelTraces.length && t !== g.labelTraces[i]);
    if (n >= 0) return f.labelTraces[n] - g.labelTraces[n];
    throw new UnprovedError(
      `At level ${level}, two forms agree in all the traces compared, so their labels are unknown. ` +
        "Give each form once.",
    );
  };
  return forms.toSorted(compare).map((form, i) => ({
    ...form,
    record: { ...form.record, label: `${level}.2.a.${letters(i)}` },
  }));
}

/**
 * The forms in the LMFDB's order, with its labels. Give it the forms of both spaces of one level, and
 * every one of them up to some dimension: a label counts the forms that come before it.
 *
 * @example
 * ```ts
 * import * as mestre from "@mestre/mestre";
 * const graph = mestre.supersingularGraph(37);
 * const forms = ([1, -1] as const).flatMap((fricke) => {
 *   const space = mestre.atkinLehnerSpace(graph, fricke);
 *   const chi = mestre.charpolyMod(mestre.heckeOperator(space, 2));
 *   return mestre.liftOrbits(space, chi, mestre.smallFactors(chi)).map((o) => mestre.qExpansion(o));
 * });
 * console.log(mestre.labelForms(forms).map((f) => f.label)); // 37.2.a.a and 37.2.a.b
 * ```
 */
export function labelForms(forms: readonly Newform[]): Newform[] {
  if (
    !Array.isArray(forms) || forms.some((f) => f?.kind !== "newform" || f.level !== forms[0].level)
  ) {
    throw new InputError("labelForms needs a list of the forms of one level, from qExpansion.");
  }
  const level = forms[0]?.level,
    entries = forms.map((form: Newform) => ({
      terms: form.terms,
      record: form.record,
      labelTraces: hiddenTraces.get(form) ?? form.record.traces,
    }));
  return labelRecords(level, entries).map(({ terms, record, labelTraces }) =>
    withLabelTraces(formFromRecord(level, terms, record), labelTraces)
  );
}
