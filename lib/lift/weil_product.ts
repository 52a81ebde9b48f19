/**
 * Where ℓ has the norm 2, there are so few Weil polynomials up to degree 6 that a tree of their products tries
 * them all on χ, and spares the powers of Frobenius. With f(x) comes ±f(−x), so the work is done in y = x².
 */
import { mod } from "../algebra/modular.ts";
import { divRem } from "../algebra/poly/divide.ts";
import { DivisorTree } from "../algebra/poly/divisor_tree.ts";
import { factorsAmong } from "../algebra/poly/factor.ts";
import { gcd } from "../algebra/poly/gcd.ts";
import { mul, product } from "../algebra/poly/mul.ts";
import { hasNarrowRoot, narrowRoots } from "../algebra/poly/narrow_roots.ts";
import { degree, type Poly, shift, sub, trim } from "../algebra/poly/poly.ts";
import { remembered } from "../base/once.ts";
import { wordsOf } from "../base/words.ts";
import { NARROW_PRIME as NU } from "../charpoly/primes.ts";
import type { ModularFactor } from "./types.ts";
import { forEachWeilPolynomial } from "./weil_polynomials.ts";

/** There are about 59,000 polynomials up to here, and 11 times as many at the next. */
const LAST_DEGREE = 6;
/** Below this degree of χ, the powers of Frobenius cost less than the tree. */
const FIRST_WORTHWHILE = 9000;
/** Making the tree costs about as much as those powers do for a χ of this degree. */
const PRICE = 200_000;

function hasIntegerRoot(f: Float64Array): boolean {
  for (let x = -2; x <= 2; x++) {
    let value = 0;
    for (let i = 0; i < f.length; i++) value = value * x + f[i];
    if (value === 0) return true;
  }
  return false;
}

/** ±f(x)·f(−x) in x² and modulo ν, for a list of f that has every irreducible Weil polynomial up to this degree. */
function weilSquares(maxDegree: number): Poly[] {
  const squares: Poly[] = [];
  for (let d = 1; d <= maxDegree; d++) {
    forEachWeilPolynomial(d, (f) => {
      if (d > 1 && hasIntegerRoot(f)) return;
      squares.push(wordsOf(d + 1, (power) => {
        const twice = 2 * (d - power);
        let sum = 0;
        for (let i = Math.max(0, twice - d); i <= d && i <= twice; i++) {
          sum += (i % 2 ? -1 : 1) * f[i] * f[twice - i];
        }
        return mod(sum, NU);
      }));
    });
  }
  return squares;
}

/** ±f(x)·f(−x), in x². */
function graeffe(f: Poly): Poly {
  const [even, odd] = [0, 1].map((parity) => {
    const part = new Uint32Array(f.length + 1 - parity >> 1);
    for (let i = 0; i < part.length; i++) part[i] = f[2 * i + parity];
    return trim(part);
  });
  return sub(mul(even, even, NU), shift(mul(odd, odd, NU), 1), NU);
}

function vanishes(w: Poly, x: number): boolean {
  let value = 0;
  for (let i = w.length - 1; i >= 0; i--) value = (Math.imul(value, x) + w[i] | 0) % NU;
  return value === 0;
}

/**
 * The search for the Weil polynomials that divide another, all in y. Five in eight have a root modulo ν, which
 * the other must share. Only the rest need the tree.
 */
function searchUpTo(maxDegree: number): (f: Poly) => Poly[] {
  const rooted: Poly[] = [], rest: Poly[] = [];
  for (const w of weilSquares(maxDegree)) (hasNarrowRoot(w) ? rooted : rest).push(w);
  const tree = rest.length > 0 ? new DivisorTree(rest) : undefined;
  return (f) => {
    const suspects = narrowRoots(f).flatMap((root) => rooted.filter((w) => vanishes(w, root)));
    const common = gcd(f, product(suspects, NU), NU);
    return [
      ...suspects.filter((w) => divRem(common, w, NU)[1].length === 0),
      ...tree?.dividing(f) ?? [],
    ];
  };
}

/** The products that one run of levels has made. It makes one once that would have paid. */
export class WeilProducts {
  readonly #searchOf = remembered(searchUpTo);
  readonly #levels = new Set<number>();
  #demand = 0;

  /** Counts a polynomial of a level, and tells whether the product should serve it. */
  serves(f: Poly, level: number, maxDegree: number): boolean {
    if (maxDegree > LAST_DEGREE || degree(f) < FIRST_WORTHWHILE) return false;
    // A third level is the sign of a long run.
    return (this.#demand += degree(f)) >= PRICE || this.#levels.add(level).size >= 3;
  }

  /** The irreducible factors of f modulo 12289 that make up the Weil polynomials which divide it, and perhaps more. */
  factorsOf(f: Poly, maxDegree: number, seed?: number): ModularFactor[] {
    const common = product(this.#searchOf(maxDegree)(graeffe(f)), NU);
    if (degree(common) === 0) return [];
    const spread = new Uint32Array(2 * common.length - 1);
    common.forEach((c, i) => spread[2 * i] = c);
    return factorsAmong(f, gcd(f, spread, NU), NU, seed).filter(({ poly }) =>
      degree(poly) <= maxDegree
    );
  }
}
