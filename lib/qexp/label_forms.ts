/** The LMFDB's labels, which order a level's orbits by their traces. */
import { charpolyMod } from "../charpoly/charpoly_mod.ts";
import { InputError, UnprovedError } from "../errors.ts";
import { atkinLehnerSpace } from "../graph/atkin_lehner_space.ts";
import { heckeOperator } from "../graph/hecke_operator.ts";
import { supersingularGraph } from "../graph/supersingular/supersingular_graph.ts";
import type { SupersingularGraph } from "../graph/types.ts";
import { liftedDims, liftOrbits } from "../lift/lift_orbits.ts";
import { smallFactors } from "../lift/small_factors.ts";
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

/** What a form from `qExpansion` needs for its label, beyond its record. */
interface Origin {
  readonly labelTraces: readonly number[];
  readonly graph?: SupersingularGraph;
}

const origins = new WeakMap<Newform, Origin>();

export function withOrigin(form: Newform, origin: Origin): Newform {
  origins.set(form, origin);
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
      `At level ${level}, two forms agree in all the traces compared, so their labels are unknown.`,
    );
  };
  return forms.toSorted(compare).map((form, i) => ({
    ...form,
    record: { ...form.record, label: `${level}.2.a.${letters(i)}` },
  }));
}

/** A label counts the forms before it, so refuses a list that lacks one or has one twice. */
function checkWhole(forms: readonly Newform[]): void {
  const { level } = forms[0], maxDim = Math.max(...forms.map(({ dim }) => dim));
  const graph = origins.get(forms[0])?.graph ?? supersingularGraph(level);
  for (const fricke of [1, -1] as const) {
    if (!liftedDims(graph, fricke, maxDim)) {
      const space = atkinLehnerSpace(graph, fricke), chi = charpolyMod(heckeOperator(space, 2));
      liftOrbits(space, chi, smallFactors(chi, { maxDim }));
    }
    const expected = liftedDims(graph, fricke, maxDim)!,
      own = forms.filter((f) => f.fricke === fricke);
    const distinct = new Set(
      own.map((f) => String(origins.get(f)?.labelTraces ?? f.record.traces)),
    );
    const given = own.map(({ dim }) => dim).sort((a, b) => a - b);
    if (String(given) === String(expected) && distinct.size === own.length) continue;
    throw new InputError(
      `Labels need each form of level ${level} up to dimension ${maxDim}, once. Those with ` +
        `w = ${fricke > 0 ? "+1" : "−1"} have the dimensions [${expected.join(", ")}], ` +
        `but the list has ${distinct.size} different ones.`,
    );
  }
}

/**
 * The forms in the LMFDB's order, with its labels. Give it the forms of both spaces of one level, and
 * every one of them up to some dimension. It refuses a list that lacks one, and to know that, it
 * searches a space itself if `liftOrbits` has not.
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
  if (forms.length === 0) return [];
  checkWhole(forms);
  const { level } = forms[0],
    entries = forms.map((form: Newform) => ({
      labelTraces: form.record.traces,
      ...origins.get(form),
      terms: form.terms,
      record: form.record,
    }));
  return labelRecords(level, entries).map(({ terms, record, ...origin }) =>
    withOrigin(formFromRecord(level, terms, record), origin)
  );
}
