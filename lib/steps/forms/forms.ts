/** The calls that take finished forms or their records, and must know that they are what they seem. */
import { primesUpTo } from "../../algebra/primes.ts";
import { InputError } from "../../base/errors.ts";
import { MAX_DIM } from "../../base/limits.ts";
import type { Integer, LevelRecord, NewformRecord, WithCharacter } from "../../base/record.ts";
import { signPatterns, signsIn, signsText } from "../../graph/level.ts";
import type { Signs } from "../../graph/types.ts";
import type { Search } from "../../lift/types.ts";
import { spaceName, spaceText } from "../../names/labels.ts";
import { labelled, recordOf, searchOf, spaceForms } from "../../newforms.ts";
import { labelAt } from "../../qexp/labels.ts";
import type { SpaceForms, Unlabelled } from "../../qexp/types.ts";
import { characterIndex, type CharacterOption, checkNoCharacter } from "../common/characters.ts";
import { checkLevel, checkTerms } from "../common/checks.ts";
import { checkOptions } from "../common/options.ts";
import { changedError, hasSeal, sameData } from "../common/seal.ts";
import { checkSpace, SPACE_OPTIONS, weightIn, type WeightOption } from "../common/weights.ts";
import { searched, spaceNewforms } from "../stages/levels.ts";
import { checkFunctionalEquation } from "../stages/q_expansion.ts";
import {
  type Carried,
  carriedBy,
  fitsLevel,
  formOf,
  foundForm,
  type FoundList,
  NEWFORM,
} from "./form.ts";
import { labelCharacter, labelWeight, ownKeys, recordFacts, withNumbers } from "./record_facts.ts";
import type { AnyForm, AnyRecord, Newform } from "./types.ts";

/** A stored record may have left them out. */
const tracesIn = ({ traces }: AnyRecord): readonly Integer[] => Array.isArray(traces) ? traces : [];

/** Whether a record is that of `long`, which may have more terms, whatever their labels. */
export function isShortened(record: AnyRecord, long: AnyRecord): boolean {
  const traces = Math.min(tracesIn(record).length, long.traces.length);
  const facts = (of: AnyRecord): unknown[] => [
    ...[of.dim, signsIn(of), of.fricke_eigenval, of.field_poly, of.field_disc, of.hecke_ring_index],
    ...[of.hecke_ring_numerators, of.hecke_ring_denominators, of.hecke_ring_character_values],
    ...[of.ap.slice(0, record.ap.length), tracesIn(of).slice(0, traces)],
  ];
  return sameData(facts(recordFacts(record)), facts(recordFacts(long)));
}

/** The record of the same form to fewer terms. */
function shortened(long: AnyRecord, terms: number): AnyRecord {
  const primes = primesUpTo(terms), ap = long.ap.slice(0, primes.length);
  return { ...long, maxp: primes.at(-1) ?? 0, ap, traces: long.traces.slice(0, terms) };
}

/** Whether the record of a form with no label is that of a form of its level. */
function belongs(form: AnyForm): boolean {
  const { level, weight, dim, terms, record } = form, { status } = checkFunctionalEquation(form);
  if (status !== "too few terms" || dim > MAX_DIM) return status === "passed";
  const [{ forms }] = spaceForms(level, [signsIn(record)], { maxDim: dim, terms, weight });
  return forms.some((found) => isShortened(record, found.record));
}

/**
 * The form of a record of any weight. A label gives the weight, so only a record with none needs the option.
 *
 * @example
 * ```ts
 * import { formFromRecord, newform } from "@mestre/mestre";
 * const { record } = newform("1.12.a.a", { terms: 100 });
 * console.log(formFromRecord(1, 100, { ...record, label: "" }, { weight: 12 }).trace(6)); // −6048
 * ```
 */
export function formFromRecord<C extends Integer>(
  level: number,
  terms: number,
  record: NewformRecord<C>,
  options?: Partial<WeightOption>,
): Newform<C>;
/**
 * The form of a record of any character. Its label gives the character, so the option only checks that.
 *
 * @example
 * ```ts
 * import { formFromRecord, levelRecord, newforms } from "@mestre/mestre";
 * const { level, terms, newforms: [stored] } = levelRecord(newforms(13, { character: "e" }));
 * console.log(formFromRecord(level, terms, stored).characterValue(2));
 * ```
 */
export function formFromRecord<C extends Integer>(
  level: number,
  terms: number,
  record: WithCharacter<NewformRecord<C>>,
  options?: Partial<WeightOption & CharacterOption>,
): WithCharacter<Newform<C>>;
/**
 * The form that a record describes, given the `level` and `terms` of the level's record. Its
 * integers may be stored as strings. A record with no label must show its level by the functional
 * equation, or be found there again.
 *
 * @example
 * ```ts
 * import { formFromRecord, levelRecord, newforms } from "@mestre/mestre";
 * const { level, terms, newforms: [stored] } = levelRecord(newforms(23));
 * console.log(formFromRecord(level, terms, stored).coefficient(12));
 * ```
 */
export function formFromRecord(level: number, terms: number, record: NewformRecord): Newform;
export function formFromRecord(
  level: number,
  terms: number,
  given: WithCharacter<AnyRecord>,
  options: Partial<WeightOption & CharacterOption> = {},
): AnyForm {
  options = checkOptions("formFromRecord", options, SPACE_OPTIONS);
  checkLevel(level);
  const record = withNumbers(given as AnyRecord), own = labelCharacter(level, record);
  const weight = weightIn(options) ?? labelWeight(record) ?? 2;
  const character = characterIndex(level, options.character ?? (own || 1));
  checkSpace(level, weight, character);
  checkTerms(terms);
  const form = character === own && fitsLevel(level, terms, record, weight) &&
    formOf(level, terms, record, weight);
  if (form && (form.label !== "" || belongs(form))) return form;
  throw new InputError(
    `formFromRecord was not given a whole record of a form of ${
      spaceText({ level, weight, character })
    } ` +
      `with ${terms} terms. Pass the level and terms of a level's record, and one of its newforms.`,
  );
}

type Given = Unlabelled<Integer> & { readonly terms: number; readonly handle?: Carried };

/** A space as the caller's forms give it, and the dimensions of its true orbits up to the bound. */
interface Claim {
  readonly dim: number;
  readonly expected: readonly number[];
  readonly forms: readonly (Given & { readonly place: number })[];
}

/** What the forms themselves say of a space, if they are unchanged and their search reached it. */
function recalled(all: readonly AnyForm[], signs: Signs, maxDim: number): Claim | undefined {
  const forms = all.filter(({ record }) => sameData(signsIn(record), signs));
  const known = all.filter(({ search }) => search && search.maxDim >= maxDim)
    .flatMap(({ search }) => search!.spaces).find((space) => sameData(space.signs, signs));
  return known && {
    dim: known.dim,
    expected: known.orbitDims.filter((dim) => dim <= maxDim),
    forms: forms.map((form) =>
      ({ ...form, handle: carriedBy(form.record, form.seal) }) as Claim["forms"][number]
    ),
  };
}

/**
 * The caller's forms of a space, each in the place of the form that a new search finds for it. An
 * unsealed record only says which form is meant: its facts are taken from the search.
 */
function matched(all: readonly AnyForm[], { signs, dim, forms: found }: SpaceForms): Claim {
  const forms = all.filter(({ record }) => sameData(signsIn(record), signs));
  return {
    dim,
    expected: found.map(({ record }) => record.dim),
    forms: forms.map((form) => {
      const { record, terms } = form;
      // A fact that the record leaves out contradicts no form.
      const places = [...found.keys()]
        .filter((k) => isShortened({ ...found[k].record, ...record }, found[k].record));
      if (places.length === 0) throw changedError("labelForms", NEWFORM.maker);
      // With very few terms, a record may fit several forms.
      const sealed = hasSeal(NEWFORM, form);
      const place = places.length > 1 && sealed ? form.place! : places[0];
      const facts = sealed ? record : shortened(found[place].record, terms);
      return { ...found[place], record: { ...facts, ...ownKeys(record) }, terms, place };
    }),
  };
}

function checkForms(forms: readonly AnyForm[]): void {
  const isList = Array.isArray(forms) &&
    Array.from(forms).every((f) =>
      f?.kind === "newform" && sameData(spaceName(f), spaceName(forms[0]))
    );
  if (!isList) {
    throw new InputError(
      "labelForms needs a list of the forms of one level and weight, from qExpansion.",
    );
  }
  for (const form of forms) {
    const { terms, record } = form, { level, weight, character } = spaceName(form);
    checkNoCharacter("labelForms", form.label, character);
    checkSpace(level, weight);
    checkTerms(terms, level, weight, character, record?.dim);
    if (!fitsLevel(level, terms, record, weight) || record.dim > MAX_DIM) {
      throw changedError("labelForms", NEWFORM.maker);
    }
  }
}

/**
 * The forms of one level and any one weight in the LMFDB's order, with its labels. It needs them all, up to
 * some dimension.
 *
 * @example
 * ```ts
 * import { labelForms, newforms } from "@mestre/mestre";
 * console.log(labelForms(newforms(11, { weight: 6, terms: 10 }).toReversed())[0].label); // 11.6.a.a
 * ```
 */
export function labelForms<C extends Integer>(forms: readonly Newform<C>[]): Newform<C>[];
/**
 * The forms in the LMFDB's order, with its labels. Give it every form of one level up to some
 * dimension, from all the spaces. It refuses a list that lacks one. Each form says what else its
 * space holds, and a space that has no form in the list is searched again. So is the space of an
 * edited form, which is refused or comes back with its true record.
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
export function labelForms(forms: readonly Newform[]): Newform[];
export function labelForms(forms: readonly AnyForm[]): AnyForm[] {
  checkForms(forms);
  if (forms.length === 0) return [];
  const { level, weight } = spaceName(forms[0]),
    maxDim = Math.max(...forms.map(({ record }) => record.dim));
  const patterns = signPatterns(level), sealed = forms.every((form) => hasSeal(NEWFORM, form));
  const claims = patterns.map((signs) => sealed ? recalled(forms, signs, maxDim) : undefined);
  const unknown = patterns.filter((_, i) => !claims[i]);
  // A record whose a_ℓ were cut short may still be told from the others by its traces.
  const terms = Math.max(
    ...forms.flatMap(({ terms, record }) => [terms, tracesIn(record).length]),
  );
  const found = unknown.length > 0
    ? searched({ level, weight }, terms, { maxDim }, unknown).spaces
    : [];
  const spaces = patterns.map((signs, i) => {
    const { dim, expected, forms: given } = claims[i] ?? matched(forms, found.shift()!);
    const own = given.toSorted((f, g) => f.place - g.place);
    if (sameData(own.map(({ place }) => place), [...expected.keys()])) {
      return { signs, dim, forms: own };
    }
    throw new InputError(
      `Labels need each form of ${
        spaceText({ level, weight })
      } up to dimension ${maxDim}, once. Those with ` +
        `${signsText(level, signs)} have the dimensions [${
          expected.join(", ")
        }], but the list has ` +
        `[${own.map(({ record }) => record.dim).join(", ")}]` +
        (own.length === expected.length ? ", with one of them twice." : "."),
    );
  });
  const search = searchOf(level, maxDim, spaces, weight);
  return labelled<Given>(level, spaces, maxDim, weight)
    .map((form) => foundForm(form.terms, form, search, form.place, form.handle));
}

const searchAgain = (search: Search, terms?: number): readonly AnyForm[] =>
  spaceNewforms(spaceName(search), { maxDim: search.maxDim, terms });

/** The list with each edited form as it was found, and with the caller's keys in its record. */
function restored(list: readonly AnyForm[]): readonly (AnyForm | undefined)[] {
  const edited = new Set(list.filter((form) => !hasSeal(NEWFORM, form)));
  const { search, terms } = list.find((form) => !edited.has(form)) ?? list[0] ?? {};
  if (edited.size === 0 || !search) return list;
  const found = searchAgain(search, terms);
  const identity = ({ terms, place, labelTraces }: AnyForm): unknown => [terms, place, labelTraces];
  return list.map((form) => {
    if (!edited.has(form)) return form;
    const twin = found.find((each) => sameData(identity(each), identity(form)));
    if (twin) Object.assign(twin.record, ownKeys(form.record));
    return twin;
  });
}

/**
 * The record of the whole list that {@linkcode newforms} returned, in any weight. Above weight 2 it also has
 * `space` and `weight`, and its coefficients may be bigints.
 *
 * @example
 * ```ts
 * import { levelRecord, newforms } from "@mestre/mestre";
 * console.log(levelRecord(newforms(5, { weight: 4, terms: 10 })).space); // 5.4.a
 * ```
 */
export function levelRecord<C extends Integer>(forms: readonly Newform<C>[]): LevelRecord<C>;
/**
 * The record of the whole list that {@linkcode newforms} returned for a `character`. Unless that is trivial,
 * it also has `space`, `weight`, `char_order` and `conrey_index`, and no signs.
 *
 * @example
 * ```ts
 * import { levelRecord, newforms } from "@mestre/mestre";
 * console.log(levelRecord(newforms(13, { character: 4, terms: 10 })).space); // 13.2.e
 * ```
 */
export function levelRecord<C extends Integer>(
  forms: readonly WithCharacter<Newform<C>>[],
): WithCharacter<LevelRecord<C>>;
/**
 * The record that `mestre newforms --json` prints, for the list that {@linkcode newforms} returned. A
 * copy will do, in any order, and keys of your own in a form's record are kept. The record also holds
 * the dimensions of the spaces, and of what the list leaves of them. An edited form is found again.
 *
 * @example
 * ```ts
 * import { levelRecord, newforms } from "@mestre/mestre";
 * console.log(levelRecord(newforms(389)).spaces);
 * ```
 */
export function levelRecord(forms: readonly Newform[]): LevelRecord;
export function levelRecord(given: readonly WithCharacter<AnyForm>[]): LevelRecord<Integer> {
  const forms = given as readonly AnyForm[];
  const isList = Array.isArray(forms) && Array.from(forms).every((f) => f?.kind === "newform");
  const list = isList ? restored(forms) : [undefined];
  const { search, terms } = (list.length > 0 ? list[0] : forms as FoundList) ?? {};
  const belongs = (form?: AnyForm): form is AnyForm =>
    form !== undefined && hasSeal(NEWFORM, form) && form.label !== "" &&
    form.terms === terms && sameData(form.search, search);
  if (search && terms && list.every(belongs)) {
    const count = search.spaces.flatMap(({ orbitDims }) => orbitDims).length;
    const byLabel = new Map(list.map(({ label, record }) => [label, record]));
    const records = list.map((_, i) =>
      byLabel.get(labelAt(search.level, i, search.weight, search.character))!
    );
    if (list.length === count && byLabel.size === count) return recordOf(search, terms, records);
  }
  // The list itself names its level, whatever has been taken out of it.
  const own = forms as FoundList | undefined;
  if (own?.search) return levelRecord(searchAgain(own.search, own.terms));
  throw new InputError(
    "levelRecord needs the whole list that newforms returned, with no form left out or replaced.",
  );
}
