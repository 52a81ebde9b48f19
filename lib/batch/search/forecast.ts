/** What a search will spend on a level, from the index alone. */
import { twistDiscriminants } from "../../algebra/number_field/discriminants.ts";
import { primesUpTo } from "../../algebra/primes.ts";
import { countingCost, curvesCost, rowCost, sumOf } from "../../base/cost.ts";
import { defaultTerms, hasCurves } from "../../graph/level.ts";
import { hashPrimes } from "../../invariants/traces.ts";
import { hasCharacter, spaceAt, type SpaceKey } from "../levels/spaces.ts";
import type { Store } from "../store/store.ts";
import { spaceCost } from "../workers/cost.ts";
import { expansionCost, type Forecast, rowEdge, searchCost } from "../workers/forecast.ts";
import type { AnyFilter } from "./filter.ts";
import { fitsTag } from "./scope.ts";

/** Seconds to read a record, and to find a rank from each term that it needs. */
const SECONDS = { record: 3e-4, rankTerm: 2e-6 } as const;

/** Only the first test that needs the a_ℓ is counted, since it leaves few forms for the others. */
export function levelForecasts(store: Store, filter: AnyFilter): (key: SpaceKey) => Forecast {
  const { ap = {}, rank, traceHash } = filter, asked = Object.keys(ap).map(Number);
  const byRank = asked.length === 0 && rank !== undefined;
  const fixed = asked.length === 0 && traceHash !== undefined ? hashPrimes() : asked;
  return (key) => {
    const { level, weight, character } = spaceAt(key);
    const tags = store.forms(key).filter((tag) => fitsTag(tag, filter)), forms = tags.length;
    const last = byRank ? Math.ceil(5 * Math.sqrt(level)) : fixed.at(-1) ?? 0;
    // The lower levels of the twists cost about as much as the level would.
    const naming = filter.minimal !== undefined && twistDiscriminants(level).length > 0;
    const reading = SECONDS.record + (byRank ? forms * last * SECONDS.rankTerm : 0) +
      (naming ? searchCost(level, false, weight) : 0);
    if (last <= (store.settings.terms ?? defaultTerms(level, weight, character))) {
      return { search: reading, expansion: 0 };
    }
    if (hasCharacter(key)) return { search: spaceCost(key, { decompose: false }), expansion: 0 };
    const primes = byRank ? primesUpTo(last) : fixed;
    const rational = hasCurves(weight) ? tags.filter(([dim]) => dim === 1).length : 0;
    const counting = rational && curvesCost(rational) + rational * sumOf(primes.map(countingCost));
    const others = forms - rational;
    if (others === 0) return { search: reading, expansion: counting };
    const byRows = sumOf(primes.map((ell) => rowCost(ell, others, rowEdge(level, weight))));
    const expansion = counting + Math.min(byRows, expansionCost(level, last, others, weight));
    return { search: reading + searchCost(level, false, weight), expansion };
  };
}
