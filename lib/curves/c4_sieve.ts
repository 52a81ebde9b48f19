/**
 * The curves of a form within given bounds on Δ and c₄, from the residues that the a_ℓ leave to c₄.
 */
import { curveWithin, type EllipticCurve } from "../algebra/elliptic/conductor.ts";
import { shortModel } from "../algebra/elliptic/weierstrass.ts";
import { exactRoot } from "../algebra/integer/powers.ts";
import { primeDivisors } from "../algebra/primes.ts";
import {
  discriminantClasses,
  discriminantOf,
  discriminantsBetween,
  type Exponents,
} from "./discriminants.ts";
import { type Fibres, fibresOf, logOf } from "./fibres.ts";
import type { RationalForm } from "./form.ts";
import { moduliOf, solveKnapsack } from "./knapsack.ts";
import { fitsForm } from "./proof.ts";

/** Where to look for a curve. */
export interface Window {
  /** The sign of Δ, or 0 for either. */
  readonly sign: number;
  /** The least and the greatest log |Δ|. */
  readonly logDiscriminant: readonly [number, number];
  /** c₄ is within `radius` of `centre`. */
  readonly centre: bigint;
  readonly radius: bigint;
}

/** All that a form's a_ℓ say of its curves' Δ and c₄. */
export interface Sieve {
  readonly form: RationalForm;
  readonly fibres: readonly Fibres[];
  readonly classes: readonly Exponents[];
}

/** Testing a c₄ in long integers costs about as much as this many entries of a knapsack's lists. */
const TEST_COST = 100;

export function sieveOf(form: RationalForm): Sieve {
  const fibres = fibresOf(form);
  return { form, fibres, classes: discriminantClasses(form.level, fibres) };
}

/** Every |c₄| up to `height`, with 1728·|Δ| up to its cube. */
export function windowOfHeight(height: bigint): Window {
  const high = 3 * Math.log(Number(height)) - Math.log(1728);
  return { sign: 0, logDiscriminant: [0, high], centre: 0n, radius: height };
}

/**
 * The primes that leave the fewest residues for their size, until chance answers cost less than the
 * knapsack does. It is undefined if they run out first.
 */
function choosePrimes(
  fibres: readonly Fibres[],
  least: Exponents,
  width: number,
): Fibres[] | undefined {
  const ranked = fibres.map((fibre) => {
    const count = fibre.c4[logOf(fibre, least) % 12].length;
    return { fibre, count, cost: Math.log(count + 0.1) / Math.log(fibre.ell) };
  }).sort((a, b) => a.cost - b.cost);
  const chosen: Fibres[] = [];
  let choices = 1, modulus = 1;
  for (const { fibre, count } of ranked) {
    chosen.push(fibre);
    choices *= count;
    modulus *= fibre.ell;
    const chance = choices * width / modulus;
    if (modulus > 2 * width && chance * TEST_COST < 20 + Math.sqrt(choices)) return chosen;
  }
}

/** A curve that fits the form, and whose minimal model has this c₄ and Δ. */
function curveAt(form: RationalForm, c4: bigint, discriminant: bigint): EllipticCurve | undefined {
  const root = exactRoot(c4 ** 3n - 1728n * discriminant, 2);
  for (const c6 of root === undefined ? [] : [root, -root]) {
    const curve = curveWithin(shortModel(c4, c6), form.level);
    if (curve?.discriminant === discriminant && fitsForm(curve, form)) return curve;
  }
}

/**
 * A curve in the window whose conductor is the level, and which has all the form's known a_ℓ. With
 * too few a_ℓ for the width of the window, it may miss one.
 */
export function curveInWindow(
  { form, fibres, classes }: Sieve,
  { sign, logDiscriminant: [low, high], centre, radius }: Window,
): EllipticCurve | undefined {
  const badPrimes = primeDivisors(form.level);
  for (const least of classes) {
    if (sign === (least[0] === 0 ? -1 : 1)) continue;
    const discriminants = discriminantsBetween(badPrimes, least, low, high);
    const chosen = discriminants.length > 0 && choosePrimes(fibres, least, 2 * Number(radius) + 1);
    if (!chosen) continue;
    const moduli = moduliOf(chosen.map(({ ell }) => ell));
    for (const exponents of discriminants) {
      const residues = chosen.map((fibre) => {
        const { ell, powers, c4 } = fibre, log = logOf(fibre, exponents);
        const scale = powers[(log - log % 12) / 3 % (ell - 1)];
        return c4[log % 12].map((r) => r * scale % ell);
      });
      for (const c4 of solveKnapsack(moduli, residues, centre, radius)) {
        const curve = curveAt(form, c4, discriminantOf(badPrimes, exponents));
        if (curve) return curve;
      }
    }
  }
}
