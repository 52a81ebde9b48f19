/** The call that gives every Galois orbit of a level. */
import type { StepOptions } from "../../base/progress.ts";
import type { Integer, WithCharacter } from "../../base/record.ts";
import { characterKeys } from "../../graph/level.ts";
import { spaceLabel } from "../../names/labels.ts";
import { levelOrbits } from "../../orbits.ts";
import type { OrbitsRecord } from "../../orbits/types.ts";
import type { CharacterOption } from "../common/characters.ts";
import { checkLevel } from "../common/checks.ts";
import { checkOptions } from "../common/options.ts";
import { withKind, withSummary } from "../common/summary.ts";
import {
  checkSpace,
  SPACE_OPTIONS,
  spaceIn,
  type WeightOption,
  wrongParity,
} from "../common/weights.ts";
import { checkedQuery, checkReach } from "./checks.ts";
import { orbitsText, SUMMARY_ROWS } from "./orbits_text.ts";

/**
 * Options of {@linkcode orbits}.
 *
 * @example
 * ```ts
 * import { orbits, type OrbitsOptions } from "@mestre/mestre";
 * const options: OrbitsOptions = { terms: 10, ranks: true, twists: true };
 * console.log(orbits(256, options));
 * ```
 */
export interface OrbitsOptions extends StepOptions {
  /** The last n for which to give the trace of aₙ, from 1 to 10,000. The default is 100. */
  readonly terms?: number;
  /** Distinct primes ℓ below 2²⁴, at which to give the characteristic polynomial of a_ℓ. */
  readonly hecke?: readonly number[];
  /** Whether to give analytic ranks. They need the trivial character. */
  readonly ranks?: boolean;
  /** Whether to give complex multiplication, and with the trivial character quadratic twists. */
  readonly twists?: boolean;
}

/**
 * Every Galois orbit of newforms with a `character`, in any weight and of any dimension, in the order of their
 * labels. The list is proved complete. Dimensions, traces and polynomials are over ℚ.
 *
 * @example
 * ```ts
 * import { orbits } from "@mestre/mestre";
 * console.log(orbits(13, { character: "e", hecke: [2] }).orbits[0].hecke_polys); // x² + 3x + 3
 * ```
 */
export function orbits(
  level: number,
  options: OrbitsOptions & CharacterOption & Partial<WeightOption>,
): WithCharacter<OrbitsRecord<Integer>>;
/**
 * Every Galois orbit of newforms of this level and `weight`, of any dimension, in the order of their
 * labels. The list is proved complete. A trace past 2⁵³ − 1 is a bigint.
 *
 * @example
 * ```ts
 * import { orbits } from "@mestre/mestre";
 * console.log(orbits(1, { weight: 24, hecke: [2] }).orbits[0].hecke_polys); // x² − 1080x − 20468736
 * ```
 */
export function orbits(level: number, options: OrbitsOptions & WeightOption): OrbitsRecord<Integer>;
/**
 * Every Galois orbit of newforms of weight 2 and this level, of any dimension, in the order of their
 * labels. The list is proved complete. It throws an `UnprovedError` where `decompose` does.
 *
 * @example
 * ```ts
 * import { orbits } from "@mestre/mestre";
 * console.log(orbits(389, { ranks: true }));
 * for (const f of orbits(389, { hecke: [2] }).orbits) console.log(f.label, f.hecke_polys);
 * ```
 */
export function orbits(level: number, options?: OrbitsOptions): OrbitsRecord;
export function orbits(level: number, options: OrbitsOptions = {}): OrbitsRecord<Integer> {
  checkLevel(level);
  const example = { terms: 1000, hecke: [3], ranks: true, twists: true, ...SPACE_OPTIONS };
  options = checkOptions("orbits", options, example, arguments[2]);
  const query = checkedQuery(options), { seed, onProgress } = options;
  const space = spaceIn(level, options), { weight, character } = space;
  checkSpace(level, weight, character);
  const isEmpty = wrongParity(space) !== undefined;
  if (!isEmpty) checkReach(level, query, weight, character);
  const record = isEmpty
    ? {
      space: spaceLabel(space),
      level,
      weight,
      ...characterKeys(level, character),
      dim: 0,
      orbits: [],
    }
    : levelOrbits(level, { ...query, seed, onProgress, ...space });
  return withSummary(withKind("orbits", record), (value) => orbitsText(value, SUMMARY_ROWS));
}
