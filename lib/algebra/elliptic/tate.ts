/** Tate's algorithm: the reduction of a curve at one prime. */
import { inverseResidue, residue } from "../integer/bigint.ts";
import type { IntPoly } from "../integer/poly.ts";
import { valuation } from "../integer/powers.ts";
import { rootsByTrial } from "../integer/rational_roots.ts";
import { powMod } from "../modular.ts";
import { type Ainvs, invariants, translate } from "./weierstrass.ts";

/** The reduction at a bad prime. */
export interface Reduction {
  readonly prime: number;
  /** Kodaira's symbol, such as `I5`, `I0*` or `IV`. */
  readonly kodaira: string;
  /** The exponent of the prime in the conductor. */
  readonly exponent: number;
  readonly tamagawa: number;
  /** a_q: 1 if the reduction is split multiplicative, −1 if non-split, and 0 if additive. */
  readonly trace: number;
}

/** The same curve with its cusp modulo p at the origin. */
function cuspAtOrigin(a: Ainvs, p: bigint): Ainvs {
  const [a1, a2, a3, a4, a6] = a, { b2, b6 } = invariants(a);
  if (p === 2n) return translate(a, a4 & 1n, 0n, (a4 * (1n + a2 + a4) + a6) & 1n);
  const r = residue(p === 3n ? -b6 : -b2 * inverseResidue(12n, p), p);
  return translate(a, r, 0n, residue((a1 * r + a3) * (p - 1n) / 2n, p));
}

/** The symbol, the number of components and the Tamagawa number of an additive fibre. */
function additiveFibre(ainvs: Ainvs, prime: number): [string, number, number] {
  const p = BigInt(prime), p2 = p * p, p3 = p2 * p;
  let a = cuspAtOrigin(ainvs, p);
  // A repeated root of a quadratic or a cubic is unique, and so lies in the prime field.
  const solve = (f: IntPoly): { count: number; repeated?: bigint } => {
    const roots = rootsByTrial(f, prime), found = roots.find(({ repeated }) => repeated);
    return { count: roots.length, repeated: found && BigInt(found.root) };
  };
  /** Moves a repeated root in y/scale to 0, or else counts the roots. */
  const rootsInY = (scale: bigint): number | undefined => {
    const { count, repeated } = solve([-a[4] / (scale * scale), a[2] / scale, 1n]);
    if (repeated === undefined) return count;
    a = translate(a, 0n, 0n, scale * repeated);
  };

  if (a[4] % p2 !== 0n) return ["II", 1, 1];
  if (invariants(a).b8 % p3 !== 0n) return ["III", 2, 2];
  let count = rootsInY(p);
  if (count !== undefined) return ["IV", 3, 1 + count];

  a = translate(a, 0n, solve([-a[1], a[0], 1n]).repeated!, 0n);
  const cubic = solve([a[4] / p3, a[3] / p2, a[1] / p, 1n]);
  if (cubic.repeated === undefined) return ["I0*", 5, 1 + cubic.count];
  a = translate(a, p * cubic.repeated, 0n, 0n);

  // The third root of the cubic is now −a₂/p.
  for (let n = 1, scale = p2; a[1] % p2 !== 0n; n += 2, scale *= p) {
    count = rootsInY(scale);
    if (count !== undefined) return [`I${n}*`, n + 5, 2 + count];
    const inX = solve([a[4] / (scale * scale * p), a[3] / (scale * p), a[1] / p]);
    if (inX.repeated === undefined) return [`I${n + 1}*`, n + 6, 2 + inX.count];
    a = translate(a, scale * inX.repeated, 0n, 0n);
  }

  count = rootsInY(p2);
  if (count !== undefined) return ["IV*", 7, 1 + count];
  if (a[3] % (p2 * p2) !== 0n) return ["III*", 8, 2];
  if (a[4] % (p3 * p3) !== 0n) return ["II*", 9, 1];
  throw new RangeError(`the equation is not minimal at ${prime}`);
}

/**
 * The reduction at a prime below 2³⁰ that divides the discriminant, and where the equation is
 * minimal. If it is additive, the time is proportional to the prime.
 */
export function reductionAt(ainvs: Ainvs, prime: number): Reduction {
  const { c4, c6, discriminant } = invariants(ainvs), p = BigInt(prime);
  const n = valuation(discriminant, p);
  if (n === 0 || n === Infinity) throw new RangeError(`${prime} is not a bad prime of a curve`);
  if (c4 % p === 0n) {
    const [kodaira, components, tamagawa] = additiveFibre(ainvs, prime);
    // Ogg's formula.
    return { prime, kodaira, exponent: n + 1 - components, tamagawa, trace: 0 };
  }
  // The tangents at the node are rational just if −c₆ is a square in ℚ_p.
  const split = prime === 2
    ? residue(-c6, 8n) === 1n
    : powMod(Number(residue(-c6, p)), (prime - 1) / 2, prime) === 1;
  const tamagawa = split ? n : 2 - n % 2;
  return { prime, kodaira: `I${n}`, exponent: 1, tamagawa, trace: split ? 1 : -1 };
}
