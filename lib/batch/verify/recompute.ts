/** Compares a record with its level, computed again. Each check throws at the first fault. */
import type { StepOptions } from "../../base/progress.ts";
import { spaceOfRecord } from "../../names/labels.ts";
import type { AnyForm, AnyRecord } from "../../steps/forms/types.ts";
import { decompose, newforms } from "../../steps/stages/levels.ts";
import { stringifyExact } from "../store/json.ts";
import type { AnyStored } from "../store/stored_record.ts";
import { confirm } from "./confirm.ts";

/** The record as it would be with only the terms that `other` has too. */
function sharedPart(form: AnyRecord, other: AnyRecord): AnyRecord {
  const ap = form.ap.slice(0, other.ap.length), traces = form.traces.slice(0, other.traces.length);
  return { ...form, maxp: Math.min(form.maxp, other.maxp), ap, traces };
}

/** The keys that are written in the basis of the ring, or that describe it. */
const RING_KEY = /^(hecke_ring|ap$|field_poly$)/;

function compare(record: AnyStored, forms: readonly AnyForm[], ignored?: RegExp): void {
  const [found, listed] = [forms, record.newforms].map((list) => list.map((f) => f.dim).join(", "));
  confirm(
    found === listed,
    `it lists forms of dimensions [${listed}], but computing it again gives [${found}]`,
  );
  record.newforms.forEach((stored, i) => {
    const [a, b] = [sharedPart(stored, forms[i].record), sharedPart(forms[i].record, stored)];
    const keys = (Object.keys(a) as (keyof AnyRecord)[])
      .filter((key) => !ignored?.test(key) && stringifyExact(a[key]) !== stringifyExact(b[key]));
    confirm(
      keys.length === 0,
      `${stored.label}: it differs from the form computed again, in ${keys.join(", ")}`,
    );
  });
}

/** The level's forms to `terms`, which must be the stored ones as far as both go. */
export function formsAgain(
  record: AnyStored,
  terms: number,
  step: StepOptions,
): readonly AnyForm[] {
  const { level, ...space } = spaceOfRecord(record);
  const to = (terms: number): readonly AnyForm[] =>
    newforms(level, { ...space, maxDim: record.max_dim, terms, ...step });
  const forms = to(terms);
  // A ring that is not proved may change with the terms, so it is compared at the stored ones.
  const mayDiffer = terms !== record.terms &&
    [...record.newforms, ...forms.map((form) => form.record)]
      .some((form) => form.hecke_ring_index_proved === false);
  compare(record, forms, mayDiffer ? RING_KEY : undefined);
  if (mayDiffer) compare(record, to(record.terms));
  return forms;
}

/** A certificate's checker takes the factors of χ on trust, so only this exposes invented ones. */
export function checkOrbitsAgain(record: AnyStored, step: StepOptions): void {
  const { level, ...space } = spaceOfRecord(record);
  const [found, listed] = [decompose(level, { ...step, ...space }).spaces, record.spaces]
    .map((list) => stringifyExact(list.map((space) => space.orbit_dims)));
  confirm(
    found === listed,
    `it lists orbits of dimensions ${listed}, but computing it again gives ${found}`,
  );
}
