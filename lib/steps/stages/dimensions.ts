/** The call that gives a level's dimensions by formula. */
import { characterOf } from "../../algebra/dirichlet.ts";
import { primeDivisors, totient } from "../../algebra/primes.ts";
import { sumOf } from "../../base/cost.ts";
import { capitalised } from "../../base/plain_text.ts";
import type { CharacterKeys, WithCharacter } from "../../base/record.ts";
import { cuspDimension } from "../../graph/character_traces.ts";
import { signPatterns, signsIn, signsText, weightKeys } from "../../graph/level.ts";
import { CUSP_FORMS, newDimension, spaceDimensions } from "../../graph/trace_formula.ts";
import { type SpaceName, spaceOfRecord, spaceText } from "../../names/labels.ts";
import type { CharacterOption } from "../common/characters.ts";
import { checkLevel } from "../common/checks.ts";
import { checkOptions } from "../common/options.ts";
import { withKind, withSummary } from "../common/summary.ts";
import { SPACE_OPTIONS, spaceIn, type WeightOption, wrongParity } from "../common/weights.ts";

/**
 * The dimensions of one Atkin–Lehner space.
 *
 * @example
 * ```ts
 * import { dimensions, type SpaceDimensions } from "@mestre/mestre";
 * const plus: SpaceDimensions = dimensions(389).spaces[0];
 * console.log(plus.cusp_dim); // 11, the genus of X₀(389)/w
 * ```
 */
export interface SpaceDimensions {
  /** Each prime q of the level, increasing, with the sign of the involution for its whole power. */
  readonly atkin_lehner_eigenvals: readonly (readonly [number, 1 | -1])[];
  /** The dimension of the newforms with these signs. */
  readonly dim: number;
  /** The dimension of all the cusp forms with these signs, old and new. */
  readonly cusp_dim: number;
}

/**
 * The dimensions of one level, with the keys of `mestre dimensions --json`.
 *
 * @example
 * ```ts
 * import { dimensions, type DimensionsRecord } from "@mestre/mestre";
 * const record: DimensionsRecord = dimensions(360);
 * console.log(record.dim, record.cusp_dim); // 5 57
 * ```
 */
export interface DimensionsRecord extends Partial<CharacterKeys> {
  /** The level N. */
  readonly level: number;
  /** Above weight 2 or with a character, the LMFDB's label of the space, such as 5.4.a. */
  readonly space?: string;
  /** The weight, wherever `space` is given. */
  readonly weight?: number;
  /** The dimension of all the newforms. */
  readonly dim: number;
  /** The dimension of all the cusp forms, which in weight 2 with trivial character is the genus of X₀(N). */
  readonly cusp_dim: number;
  /** A space for each pattern of signs, in lexicographic order with +1 first. A character has one, and the wrong parity none. */
  readonly spaces: readonly SpaceDimensions[];
}

function spacesIn({ level, weight, character = 1 }: SpaceName): WithCharacter<SpaceDimensions>[] {
  if (character > 1) {
    const chi = characterOf(level, character);
    const cusp_dim = totient(chi.order) * cuspDimension(chi, weight);
    return [{ dim: newDimension(level, weight, character), cusp_dim }];
  }
  const dims = spaceDimensions(level, weight),
    cuspDims = spaceDimensions(level, weight, CUSP_FORMS);
  const primes = primeDivisors(level);
  return signPatterns(level).map((signs, k) => ({
    atkin_lehner_eigenvals: primes.map((q, i) => [q, signs[i]] as const),
    dim: dims[k],
    cusp_dim: cuspDims[k],
  }));
}

/** Those of a level with four primes. */
const SUMMARY_SPACES = 16;

/** A line for the level, and one for each of its first patterns of signs. */
export function dimensionsText(
  record: WithCharacter<DimensionsRecord>,
  minus: string,
  most = Infinity,
): string {
  const { level, dim, cusp_dim, spaces } = record, space = spaceOfRecord(record);
  const none = wrongParity(space);
  return [
    `${capitalised(spaceText(space))}: cusp forms of dimension ${cusp_dim}, of which ${dim} new`,
    ...none ? [`  ${none}`] : [],
    ...spaces.slice(0, space.character ? 0 : most).map((part) =>
      `  ${
        signsText(level, signsIn(part), minus)
      }: dimension ${part.cusp_dim}, of which ${part.dim} new`
    ),
    ...spaces.length > most ? [`  … and ${spaces.length - most} more spaces`] : [],
  ].join("\n");
}

/**
 * The dimensions over ℚ of the newforms and of all the cusp forms with an orbit of characters, in any
 * weight and at any level up to 100,000.
 *
 * @example
 * ```ts
 * import { dimensions } from "@mestre/mestre";
 * console.log(dimensions(13, { weight: 3, character: "f" }));
 * ```
 */
export function dimensions(
  level: number,
  options: CharacterOption & Partial<WeightOption>,
): WithCharacter<DimensionsRecord>;
/**
 * The dimensions of the newforms and of all the cusp forms of any level and `weight`, for each pattern of
 * Atkin–Lehner signs. They come from a formula, so no space is too large.
 *
 * @example
 * ```ts
 * import { dimensions } from "@mestre/mestre";
 * console.log(dimensions(1, { weight: 24 }).dim); // 2
 * ```
 */
export function dimensions(level: number, options: Partial<WeightOption>): DimensionsRecord;
/**
 * The dimensions of the newforms and of all the cusp forms of weight 2 and any level, for each
 * pattern of Atkin–Lehner signs. They come at once, from a formula in class numbers.
 *
 * @example
 * ```ts
 * import { dimensions } from "@mestre/mestre";
 * console.log(dimensions(360));
 * // Every sign is +1 in the first space, so this is the genus of the full quotient X₀*(360).
 * console.log(dimensions(360).spaces[0].cusp_dim);
 * ```
 */
export function dimensions(level: number): DimensionsRecord;
export function dimensions(level: number, options: object = {}): WithCharacter<DimensionsRecord> {
  checkLevel(level);
  const space = spaceIn(level, checkOptions("dimensions", options, SPACE_OPTIONS, arguments[2]));
  const spaces = wrongParity(space) ? [] : spacesIn(space);
  const record = withKind("dimensions", {
    level,
    ...weightKeys(level, space.weight, space.character),
    dim: sumOf(spaces.map(({ dim }) => dim)),
    cusp_dim: sumOf(spaces.map(({ cusp_dim }) => cusp_dim)),
    spaces,
  });
  return withSummary(record, (value) => dimensionsText(value, "−", SUMMARY_SPACES));
}
