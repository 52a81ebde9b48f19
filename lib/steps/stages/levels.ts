/** The calls that run all the steps on a level. */
import { DEFAULT_MAX_DIM } from "../../base/limits.ts";
import type { StepOptions } from "../../base/progress.ts";
import type { Integer, WithCharacter } from "../../base/record.ts";
import { characterFormsOf, characterHandles } from "../../characters.ts";
import { withCurves } from "../../curves.ts";
import { recordedCurves } from "../../curves/recorded.ts";
import { decomposeSpaces, joinDecomposition } from "../../decompose.ts";
import { detached } from "../../detached.ts";
import { defaultTerms, hasCurves, signPatterns } from "../../graph/level.ts";
import { modulesOf } from "../../graph/space.ts";
import { WeilProducts } from "../../lift/weil_product.ts";
import type { SpaceName } from "../../names/labels.ts";
import { formsOf, labelled, searchOf, smallHandles } from "../../newforms.ts";
import type { Handle } from "../../qexp/handle.ts";
import type { DecompositionRecord } from "../../sieve/types.ts";
import type { CharacterOption } from "../common/characters.ts";
import { checkLevel, checkMaxDim, checkTerms, checkTermsOf } from "../common/checks.ts";
import { checkOptions } from "../common/options.ts";
import { withHidden, withSummary } from "../common/summary.ts";
import {
  checkSpace,
  SPACE_OPTIONS,
  spaceIn,
  type WeightOption,
  wrongParity,
} from "../common/weights.ts";
import { foundForm, foundList } from "../forms/form.ts";
import type { AnyForm, Newform } from "../forms/types.ts";
import { checkPrime } from "./charpoly.ts";

/** A user's loop may run many levels. */
const products = new WeilProducts();

/**
 * Options of {@linkcode newforms}.
 *
 * @example
 * ```ts
 * import { newforms, type NewformsOptions } from "@mestre/mestre";
 * const options: NewformsOptions = { maxDim: 2, terms: 1000 };
 * newforms(389, options);
 * ```
 */
export interface NewformsOptions extends StepOptions {
  /** The largest dimension to list, from 1 to 20. The default is 6. */
  readonly maxDim?: number;
  /** The last n for which to find aₙ. By default it is the Sturm bound and at least 100 at a prime
   * level in weight 2 with trivial character, and otherwise 5√N and at least 1,000. */
  readonly terms?: number;
  /** The first auxiliary prime. It never changes the result, but a tiny one may raise an error. */
  readonly nu?: number;
}

/**
 * Every Galois orbit of newforms of this level, `weight` and `character`, up to a dimension, in the order of their
 * labels. The list is proved complete.
 *
 * Options of the type `any` fit this signature, and are taken to ask for weight 2 and the trivial character.
 */
export function newforms(
  level: number,
  options: StepOptions & Record<"weight" | "character", never>,
): readonly Newform[];
/**
 * Every Galois orbit of newforms with a `character`, in any weight and up to a dimension over ℚ, in the
 * order of their labels. The list is proved complete. It is empty if the character and the weight differ in parity.
 *
 * @example
 * ```ts
 * import { newforms } from "@mestre/mestre";
 * const [f] = newforms(13, { character: "e" });
 * console.log(f.polynomial(2), f.characterValue(2), f.complexEmbed(2));
 * ```
 */
export function newforms(
  level: number,
  options: NewformsOptions & CharacterOption & Partial<WeightOption>,
): readonly WithCharacter<Newform<Integer>>[];
/**
 * Every Galois orbit of newforms of this level and `weight`, up to a dimension, in the order of their
 * labels. The list is proved complete. A coefficient past 2⁵³ − 1 is a bigint.
 *
 * @example
 * ```ts
 * import { newforms } from "@mestre/mestre";
 * const [delta] = newforms(1, { weight: 12 });
 * console.log(delta.trace(2), delta.trace(1000)); // −24 and −30328412970240000n
 * ```
 */
export function newforms(
  level: number,
  options: NewformsOptions & WeightOption,
): readonly Newform<Integer>[];
/**
 * Every Galois orbit of newforms of weight 2 and this level, up to a dimension, in the
 * order of their labels. The list is proved complete.
 *
 * @example
 * ```ts
 * import { newforms } from "@mestre/mestre";
 * for (const f of newforms(389)) console.log(f.label, f.dim, f.trace(2));
 * ```
 */
export function newforms(level: number, options?: NewformsOptions): readonly Newform[];
export function newforms(
  level: number,
  options: NewformsOptions = {},
): readonly Newform<Integer>[] {
  checkLevel(level);
  const example = { maxDim: 20, terms: 1000, nu: 101, ...SPACE_OPTIONS };
  options = checkOptions("newforms", options, example, arguments[2]);
  return spaceNewforms(spaceIn(level, options), options);
}

/** The handles of a space's small orbits, and their forms for each pattern of signs. */
export function searched(
  { level, weight, character = 1 }: SpaceName,
  terms: number,
  options: NewformsOptions,
  patterns = signPatterns(level),
): { handles: readonly Handle[]; spaces: ReturnType<typeof formsOf> } {
  const { onProgress } = options;
  if (character > 1) {
    const found = characterHandles(level, { ...options, weight, character });
    return { handles: found.handles, spaces: [characterFormsOf(found, { terms, onProgress })] };
  }
  const modules = modulesOf(level, patterns, { onProgress, weight });
  const found = smallHandles(modules, { ...options, products });
  checkTermsOf(found, terms);
  const handles = withCurves(found, patterns, terms, options);
  return { handles, spaces: formsOf(modules, handles, { terms, onProgress }) };
}

/** What `newforms` gives, for a space that is already named. */
export function spaceNewforms(
  { level, weight, character = 1 }: SpaceName,
  options: NewformsOptions,
): readonly AnyForm[] {
  checkSpace(level, weight, character);
  const { maxDim = DEFAULT_MAX_DIM, nu, seed, onProgress } = options;
  const { terms = defaultTerms(level, weight, character) } = options,
    space = { level, weight, character };
  checkMaxDim(maxDim);
  checkTerms(terms, level, weight, character);
  checkPrime(nu);
  if (wrongParity(space)) {
    return foundList([], searchOf(level, maxDim, [], weight, character), terms);
  }
  const { handles, spaces } = searched(space, terms, { maxDim, nu, seed, onProgress });
  const search = searchOf(level, maxDim, spaces, weight, character);
  const found = labelled(level, spaces, maxDim, weight, character);
  // Rational forms come first.
  const rational = found.filter(({ record }) => record.dim === 1 && hasCurves(weight, character));
  const curves = recordedCurves(level, terms, rational.map(({ record }) => record));
  const forms = found.map(({ index, basis, place, ...form }, i) =>
    foundForm(terms, form, search, place, {
      handle: detached(handles[index]),
      basis,
      curve: curves[i],
    })
  );
  return foundList(forms, search, terms);
}

/**
 * The proved dimensions of all the Galois orbits of newforms of this level, `weight` and `character`, with their
 * certificates.
 *
 * Options of the type `any` fit this signature, and are taken to ask for weight 2 and the trivial character.
 */
export function decompose(
  level: number,
  options: StepOptions & Record<"weight" | "character", never>,
): DecompositionRecord;
/**
 * The proved dimensions over ℚ of all the Galois orbits of newforms with a `character`, in any weight, with
 * their certificate.
 *
 * @example
 * ```ts
 * import { decompose } from "@mestre/mestre";
 * console.log(decompose(63, { character: "e" }).spaces[0].orbit_dims); // [2, 2]
 * ```
 */
export function decompose(
  level: number,
  options: StepOptions & CharacterOption & Partial<WeightOption>,
): WithCharacter<DecompositionRecord>;
/**
 * The proved dimensions of all the Galois orbits of newforms of a level and `weight`, with a
 * certificate for each Atkin–Lehner space. It throws an `UnprovedError` if a space cannot be settled.
 *
 * @example
 * ```ts
 * import { decompose } from "@mestre/mestre";
 * console.log(decompose(389).spaces.map((space) => space.orbit_dims)); // [[2, 3, 6], [1, 20]]
 * console.log(decompose(1, { weight: 48 }).spaces[0].orbit_dims); // [4]
 * ```
 */
export function decompose(
  level: number,
  options?: StepOptions & Partial<WeightOption>,
): DecompositionRecord;
export function decompose(level: number, options: StepOptions = {}): DecompositionRecord {
  checkLevel(level);
  options = checkOptions("decompose", options, { seed: 1, ...SPACE_OPTIONS }, arguments[2]);
  const space = spaceIn(level, options),
    { weight, character } = space,
    { seed, onProgress } = options;
  checkSpace(level, weight, character);
  const none = wrongParity(space);
  if (none) return withSummary(joinDecomposition(level, [], weight, character), () => none);
  const spaces = decomposeSpaces(level, character > 1 ? [[]] : signPatterns(level), {
    seed,
    onProgress,
    ...space,
  });
  // A space's keys are those of the command, so it tells `checkCertificate` its weight by a hidden one.
  if (weight > 2) { for (const space of spaces) withHidden(space, "weight", weight); }
  return joinDecomposition(level, spaces, weight, character);
}
