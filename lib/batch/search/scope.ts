/** The spaces that a search must read, from the index alone, and what it cannot see. */
import { InputError } from "../../base/errors.ts";
import { counted } from "../../base/plain_text.ts";
import type { Integer } from "../../base/record.ts";
import { newDimension } from "../../graph/trace_formula.ts";
import { labelAt } from "../../qexp/labels.ts";
import { rangesGiven } from "../levels/levels.ts";
import type { Range } from "../levels/ranges.ts";
import { hasCharacter, spaceAt, type SpaceKey, spacesCount, spacesText } from "../levels/spaces.ts";
import type { Warn } from "../levels/thousands.ts";
import { Omissions } from "../omissions.ts";
import type { FormSummary } from "../store/results_file.ts";
import type { Store } from "../store/store.ts";
import { spacesAsked } from "./asked.ts";
import { type AnyFilter, dimRange } from "./filter.ts";
import type { TwistFilter } from "./twist_filter.ts";

function fitsDim(dim: number, filter: AnyFilter): boolean {
  const [least, most] = dimRange(filter.dim ?? dim);
  return least <= dim && dim <= most;
}

/** Whether a form passes those parts of a filter that its tag decides. */
export function fitsTag([dim, disc]: FormSummary, filter: AnyFilter): boolean {
  const { fieldDisc } = filter;
  return fitsDim(dim, filter) &&
    (fieldDisc === undefined || (disc !== null && BigInt(disc) === BigInt(fieldDisc)));
}

/**
 * Whether a Hecke field of this degree, or of a higher one, might have the discriminant. By Minkowski, a totally real
 * one has at least (dᵈ/d!)². With a character it may be a CM field, whose bound is (π/4)ᵈ times that.
 */
function mightHave(key: SpaceKey, dim: number, disc: Integer): boolean {
  let bound = hasCharacter(key) ? (Math.PI / 4) ** dim : 1;
  for (let k = 1; k <= dim; k++) bound *= (dim / k) ** 2;
  return (disc < 0 && hasCharacter(key) ? -disc : disc) >= Math.floor(bound);
}

/** The labels of the forms whose unproved discriminant might be the one that is asked for. */
function undecided(store: Store, keys: readonly SpaceKey[], filter: AnyFilter): string[] {
  const { fieldDisc } = filter;
  if (fieldDisc === undefined) return [];
  return keys.flatMap((key) =>
    store.forms(key).flatMap(([d, disc], i) => {
      if (disc !== null || !fitsDim(d, filter) || !mightHave(key, d, fieldDisc)) return [];
      const { level, weight, character } = spaceAt(key);
      return labelAt(level, i, weight, character);
    })
  );
}

/** What to say of the orbits that are too large to be stored, unless the filter rules them out. */
function largerOrbits(store: Store, keys: readonly SpaceKey[], filter: AnyFilter): string[] {
  const { max_dim } = store.settings, { dim, twistOf, fieldDisc = Infinity } = filter;
  if ((dim ?? twistOf) !== undefined) return [];
  const omissions = new Omissions();
  for (const key of keys.filter((key) => mightHave(key, max_dim + 1, fieldDisc))) {
    const { level, weight, character } = spaceAt(key),
      whole = newDimension(level, weight, character);
    omissions.leaveOut(key, store.forms(key).reduce((rest, [d]) => rest - d, whole), max_dim);
  }
  return omissions.ofOrbits;
}

/** The filters that need the trivial character, and why. */
const TRIVIAL_ONLY = {
  fricke: "a form has no Fricke sign",
  rank: "ranks are not computed",
  traceHash: "trace hashes are not computed",
  minimal: "quadratic twists are not computed",
} as const;

/** The spaces in which the filter can be decided. */
function decidable(keys: SpaceKey[], filter: AnyFilter, warn: Warn): SpaceKey[] {
  const [, why] =
    Object.entries(TRIVIAL_ONLY).find(([name]) => filter[name as keyof AnyFilter] !== undefined) ??
      [];
  const others = why ? keys.filter(hasCharacter) : [];
  if (others.length === 0) return keys;
  warn(
    `With a character ${why}, so the search leaves out ${spacesCount(others)}: ${
      spacesText(others)
    }.`,
  );
  return keys.filter((key) => !hasCharacter(key));
}

/**
 * The stored spaces that may hold a match, in order. Any `listed` ranges join the filter's levels.
 * `warn` hears of each gap in the answer.
 */
export function spacesToRead(
  store: Store,
  filter: AnyFilter,
  twists: TwistFilter,
  listed: readonly Range[] | undefined,
  warn: Warn,
): SpaceKey[] {
  const { max_dim } = store.settings,
    [, dim] = dimRange(filter.dim ?? 1);
  if (dim > max_dim) {
    throw new InputError(
      `The folder has only the forms up to dimension ${max_dim}. ` +
        `Sweep into another with --max-dim ${dim}.`,
    );
  }
  const ranges = filter.levels === undefined
    ? listed
    : rangesGiven(filter.levels, warn).concat(listed ?? []);
  if (typeof filter.levels === "string" && ranges?.length === 0) {
    throw new InputError(
      "No level given to search. Give a range, such as 2..100, or drop the filter.",
    );
  }
  if (filter.fieldDisc! < 0 && !store.spaces.some(hasCharacter)) {
    throw new InputError(
      "The folder has no character. Its Hecke fields are totally real, so each discriminant is a positive integer.",
    );
  }
  const asked = spacesAsked(store, filter, ranges, twists.target?.weight, warn);
  const possible = decidable(asked, filter, warn).filter((key) => twists.allows(key));
  for (const sentence of largerOrbits(store, possible, filter)) warn(sentence);
  const open = undecided(store, possible, filter);
  if (open.length > 0) {
    warn(
      `The search leaves out ${counted(open.length, "form")} whose discriminant is not proved: ` +
        `${open.slice(0, 5).join(", ")}${open.length > 5 ? ", …" : "."}`,
    );
  }
  return possible.filter((key) => store.forms(key).some((tag) => fitsTag(tag, filter)));
}
