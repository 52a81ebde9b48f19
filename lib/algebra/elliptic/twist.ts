/** Quadratic twists. */
import { type Ainvs, invariants, shortModel } from "./weierstrass.ts";

/** An equation, not minimal, of the twist by ℚ(√d), for d ≠ 0. */
export function quadraticTwist(ainvs: Ainvs, d: bigint): Ainvs {
  const { c4, c6 } = invariants(ainvs);
  return shortModel(d ** 2n * c4, d ** 3n * c6);
}
