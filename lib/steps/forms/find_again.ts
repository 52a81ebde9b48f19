/** A stored record or a copy carries no handle. So its space is searched again, for the orbit that fits it. */
import type { EllipticCurve } from "../../algebra/elliptic/conductor.ts";
import { matMul, type RationalMatrix } from "../../algebra/integer/matrix.ts";
import { InputError, UnprovedError } from "../../base/errors.ts";
import { DEFAULT_MAX_DIM } from "../../base/limits.ts";
import { once } from "../../base/once.ts";
import type { StepOptions } from "../../base/progress.ts";
import { withOwnCurve } from "../../curves.ts";
import { curveHandle, isCurveHandle } from "../../curves/curve_handle.ts";
import { detached } from "../../detached.ts";
import { maxTerms, signPatterns, signsIn } from "../../graph/level.ts";
import { signsOf, spacesOf } from "../../graph/space.ts";
import { RATIONAL } from "../../invariants/source.ts";
import { type SpaceName, spaceText } from "../../names/labels.ts";
import { eigenvaluesOf } from "../../qexp/handle.ts";
import { fitting } from "../../qexp/identify.ts";
import { LABEL_TERMS } from "../../qexp/labels.ts";
import { expand } from "../../qexp/q_expansion.ts";
import { arithmeticIn, basisOf } from "../../qexp/record_ring.ts";
import type { Expanded } from "../../qexp/types.ts";
import { checkNoCharacter } from "../common/characters.ts";
import { sameData, seal } from "../common/seal.ts";
import { sealGraph } from "../stages/graphs.ts";
import { newforms, spaceNewforms } from "../stages/levels.ts";
import { type FoundOrbit, handleOfOrbit, ORBIT, searchSpace } from "../stages/orbits.ts";
import { SPACE } from "../stages/spaces.ts";
import { type Carried, carriedBy, carry, formOf } from "./form.ts";
import { isShortened } from "./forms.ts";
import { changedForm, type TrustedForm } from "./trusted_form.ts";
import type { AnyRecord } from "./types.ts";

/** Gives the orbits with the signs and the dimension of a record. */
type OrbitSearch = (record: AnyRecord) => FoundOrbit[];

/** Each space is searched when it is first needed. */
function orbitSearch({ level, weight }: SpaceName, { seed, onProgress }: StepOptions): OrbitSearch {
  const spaces = once(() => spacesOf(level, signPatterns(level), { onProgress, weight }));
  const known = new Map<string, FoundOrbit[]>();
  return (record) => {
    const signs = signsIn(record),
      maxDim = Math.max(record.dim, DEFAULT_MAX_DIM),
      key = `${signs} ${maxDim}`;
    const space = spaces().find((each) => sameData(signsOf(each), signs))!;
    if (!known.has(key)) known.set(key, searchSpace(space, maxDim, { seed, onProgress }));
    return known.get(key)!.filter(({ dim }) => dim === record.dim);
  };
}

/** The same form with `count` trusted terms or more. If it lacks them, it is found again. */
function lengthened(
  form: TrustedForm,
  like: OrbitSearch,
  count: number,
  options: StepOptions,
): TrustedForm {
  if (form.reach >= count) return form;
  const { caller, level, weight, record, labelTraces } = form, { label, dim } = record;
  const terms = Math.max(form.terms, count),
    step = { seed: options.seed, onProgress: options.onProgress, terms };
  let found = (expand(like(record).map(handleOfOrbit), step) as Expanded[])
    .filter((each) => !labelTraces || sameData(each.labelTraces, labelTraces.slice(0, LABEL_TERMS)))
    .map((each) => each.record).filter((long) => isShortened(record, long));
  if (found.length > 1 && label !== "") {
    const named = newforms(level, { ...step, maxDim: dim, weight }).find((each) =>
      each.label === label
    );
    found = found.filter((long) => named && isShortened(named.record, long));
  }
  if (found.length === 0) throw changedForm(caller);
  if (found.length > 1) {
    throw new InputError(
      `${caller} was given a form with no label, whose terms fit ${found.length} forms of ` +
        `${spaceText(form)}. Give it more terms.`,
    );
  }
  return { caller, level, weight, terms, record: { ...found[0], label }, reach: terms };
}

/** The orbit of a form, and the basis of its handle's order. More terms are compared until just one fits. */
export function findOrbit(
  form: TrustedForm,
  options: StepOptions,
  first = LABEL_TERMS,
  like = orbitSearch(form, options),
  most = maxTerms(form.level, form.weight),
): { orbit: FoundOrbit; basis: RationalMatrix } {
  for (let count = first;; count *= 4) {
    const { caller, level, terms, record } = lengthened(form, like, count, options),
      orbits = like(record);
    const { coefficient } = formOf(level, terms, record, form.weight),
      { rows, denominator } = basisOf(record);
    const fits = fitting(coefficient, eigenvaluesOf(orbits.map(handleOfOrbit), count), count);
    if (fits?.length === 0) throw changedForm(caller);
    if (fits?.length === 1) {
      const [{ place, map }] = fits;
      const basis = {
        numerator: matMul(map.numerator, rows),
        denominator: map.denominator * denominator,
      };
      return { orbit: orbits[place], basis };
    }
    if (4 * count <= most) continue;
    throw new UnprovedError(
      `At ${spaceText(form)}, ${count} terms do not tell which orbit a form belongs to.`,
    );
  }
}

/** A form with a character always has its label, which names it among those of a new search. */
function labelledHandle(form: TrustedForm, { seed, onProgress }: StepOptions): Carried {
  const { terms, record } = form;
  const found = spaceNewforms(form, { maxDim: record.dim, terms, seed, onProgress })
    .find(({ label }) => label === record.label);
  if (found && isShortened(record, found.record)) return carriedBy(found.record, found.seal)!;
  throw changedForm(form.caller);
}

/** A form's curve, if it has one already or the records of its level give it. That costs less than any graph. */
export function knownCurve({ curve, record, stamp }: TrustedForm): EllipticCurve | undefined {
  const held = carriedBy(record, stamp);
  return held && isCurveHandle(held.handle) ? held.handle.curve : (curve ?? held?.curve)?.();
}

/** The best handles of some forms of one space, for these primes. */
export function handlesOf(
  forms: readonly TrustedForm[],
  primes: readonly number[],
  options: StepOptions,
): Carried[] {
  const like = orbitSearch(forms[0], options);
  const findHandle = (form: TrustedForm): Carried => {
    if (form.character) return labelledHandle(form, options);
    const { orbit, basis } = findOrbit(form, options, LABEL_TERMS, like);
    return { handle: detached(handleOfOrbit(orbit)), basis };
  };
  return forms.map((form) => {
    const { record, stamp } = form, curve = knownCurve(form);
    const { handle, basis } = curve
      ? { handle: curveHandle(curve, arithmeticIn(form)), basis: RATIONAL }
      : carriedBy(record, stamp) ?? findHandle(form);
    const best = { handle: withOwnCurve(handle, primes, options), basis };
    carry(record, stamp, best);
    return best;
  });
}

/** The caller may change what it gets, so it gets nothing that is kept. */
export function freshOrbit(form: TrustedForm, options: StepOptions): FoundOrbit {
  checkNoCharacter(form.caller, form.record.label, form.character);
  const { orbit } = findOrbit(form, options);
  sealGraph(orbit.space.graph);
  seal(SPACE, orbit.space);
  return seal(ORBIT, orbit);
}
