/** From a divisor of χ on the whole space to all of it, however often its factors repeat. */
import { mod } from "../algebra/modular.ts";
import { divRem } from "../algebra/poly/divide.ts";
import { factorMod, multiplicitiesIn } from "../algebra/poly/factor.ts";
import { factorSquarefree } from "../algebra/poly/factor_squarefree.ts";
import { lcm } from "../algebra/poly/gcd.ts";
import { mul, power, product } from "../algebra/poly/mul.ts";
import { fromPowerSums, powerSums } from "../algebra/poly/newton.ts";
import { degree, equal, evaluate, type Poly, polyFrom, X } from "../algebra/poly/poly.ts";
import type { Random } from "../algebra/random.ts";
import type { Operator } from "../graph/hecke_operator.ts";
import { wrongChi } from "./check_traces.ts";
import { furtherVectors } from "./further_vectors.ts";
import type { Seen } from "./hecke_block.ts";
import { primaryParts } from "./primary.ts";
import { traces } from "./traces.ts";
import { wiedemann } from "./wiedemann.ts";

/** Rounds of further vectors before the search is put down to a fault. Each allows twice as many. */
const ROUNDS = 40;
/** Up to this degree, a repeated part is counted by its vectors, which takes one pass however many. */
const SMALL_PART = 48;

/** The rest of χ, from the traces that `seen` does not account for. Two more traces check it. */
export function restByTraces(operator: Operator, seen: Poly, nu: number): Poly {
  const missing = operator.module.dimension - degree(seen);
  const own = powerSums(seen, missing + 2, nu);
  const sums = traces(operator, missing + 2, nu).map((trace, k) => mod(trace - own[k], nu));
  const rest = fromPowerSums(sums, missing, nu);
  if (!equal(powerSums(rest, missing + 2, nu), sums)) throw wrongChi(operator, nu);
  return rest;
}

/** Whether closed walks give this shortfall, for less than a few more passes would. */
function tracesServe(
  { module: { edges, size }, columns }: Operator,
  missing: number,
  nu: number,
): boolean {
  if (!edges?.isMutual || missing >= nu) return false;
  const width = Math.max(2, columns.length / size);
  let reached = 0;
  for (let k = 0; 2 * k < missing + 2; k++) reached += Math.min(size, width ** k);
  return missing <= 2 || reached * columns.length <= Math.max(1e6, size * columns.length / 32);
}

/** The factors x − a of f for the integers a within Weil's bound on Tₙ, if those are few enough to try. */
export function integerFactors({ module, n }: Operator, f: Poly, nu: number): Poly[] | undefined {
  const bound = Math.floor(2 * Math.sqrt(Number(module.arithmetic.norm(n))));
  if (bound > 2000) return undefined;
  const constants = new Set(Array.from({ length: 2 * bound + 1 }, (_, i) => mod(i - bound, nu)));
  const linear = [...constants].sort((a, b) => a - b).map((c) => polyFrom([c, 1], nu));
  const rest = divRem(f, product(linear, nu), nu)[1];
  return linear.filter(([c]) => evaluate(rest, mod(-c, nu), nu) === 0);
}

/**
 * The small factors that may be repeated more often than was seen. Complex multiplication repeats x
 * hundreds of times, and small forms repeat the other integer roots.
 */
function suspects(operator: Operator, seen: Poly, nu: number): Poly[] {
  const parts = factorSquarefree(seen, nu).filter(({ poly, multiplicity }) =>
    multiplicity > 2 && degree(poly) <= SMALL_PART
  );
  const linear = integerFactors(operator, seen, nu) ?? [];
  return factorMod(product([...linear, ...parts.map(({ poly }) => poly)], nu), nu).map(({ poly }) =>
    poly
  );
}

/**
 * χ on the whole space, from a first divisor of it. All that is added is proved to divide χ too, so the
 * right degree proves the result. `again` makes another divisor, if that costs less than Wiedemann's.
 *
 * Such divisors come from the images of one vector under the Hecke algebra, which has each form once. So they may be
 * multiplied by the polynomial of the `spare` copies of the old forms.
 */
export function completed(
  operator: Operator,
  { divisor, relations }: Seen,
  { otherPart, spare }: { otherPart: Poly; spare: Poly },
  nu: number,
  random: Random,
  again?: () => Seen,
): Poly {
  const { dimension } = operator.module, counted = new Set<string>();
  const isEnough = (f: Poly): boolean =>
    degree(f) >= dimension || tracesServe(operator, dimension - degree(f), nu);
  let seen = mul(divisor, spare, nu), mu = again ? undefined : divisor;
  if (degree(seen) < dimension) seen = lcm(seen, otherPart, nu);

  /**
   * Most often x alone is short, and it costs far less than all the suspects. Its pass also gives the other integer
   * roots their first vector, which spares them one of their own.
   */
  const countSmall = (isAll: boolean): void => {
    const isOpen = (f: Poly): boolean => !counted.has(String(f));
    const wanted = (isAll ? suspects(operator, seen, nu) : seen[0] === 0 ? [X] : []).filter(isOpen);
    if (wanted.length === 0) return;
    const guests = isAll ? [] : integerFactors(operator, seen, nu)?.filter(([c]) => c !== 0) ?? [];
    const factors = [...guests, ...wanted];
    const known = multiplicitiesIn(seen, factors, nu);
    const gains = (counts: readonly number[]): number[] =>
      factors.map((f, i) => Math.max(0, Math.ceil(counts[i] / degree(f)) - known[i]));
    const isFull = (counts: readonly number[], place: number): boolean =>
      (place < guests.length && counts[place] > 0) ||
      gains(counts).reduce((sum, gain, i) => sum + gain * degree(factors[i]), degree(seen)) ===
        dimension;
    const parts = primaryParts(
      { operator, nu, killer: mu ?? seen, relations, random },
      factors,
      isFull,
      1,
    );
    const more = gains(parts.map(({ vectors }) => vectors.length));
    seen = product([seen, ...factors.map((f, i) => power(f, more[i], nu))], nu);
    for (const f of wanted) counted.add(String(f));
  };
  const addVectors = (count: number): void => {
    mu ??= wiedemann(operator, nu, random);
    const more = furtherVectors(operator, mu, count, nu, random, (f) => isEnough(lcm(seen, f, nu)));
    if (!more) mu = lcm(mu, wiedemann(operator, nu, random), nu);
    seen = lcm(seen, more ?? mu, nu);
  };

  for (let round = 0; !isEnough(seen); round++) {
    if (round === ROUNDS) throw wrongChi(operator, nu);
    if (round > 0 && round % 4 === 0) counted.clear();
    countSmall(round > 0);
    if (isEnough(seen)) break;
    if (again && round === 0) countSmall(true);
    else if (again && round === 1) seen = lcm(seen, mul(again().divisor, spare, nu), nu);
    else addVectors(Math.min(dimension, 4 << Math.min(round, 20)));
  }
  return degree(seen) < dimension ? mul(seen, restByTraces(operator, seen, nu), nu) : seen;
}
