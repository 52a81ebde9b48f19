/** The dimensions of the Atkin–Lehner spaces from classical formulas, which use no graph. */

/** The genus of X₀(p), which is the dimension of the cusp forms of weight 2. */
export function genus(p: number): number {
  return p < 5 ? 0 : Math.floor((p + 1) / 12) - (p % 12 === 1 ? 1 : 0);
}

/**
 * The fixed points of w_p on X₀(p), for p ≥ 5: h(−4p), plus h(−p) if p ≡ 3 mod 4. That is the
 * number of reduced forms ax² + 2bxy + cy² with ac − b² = p, primitive or not.
 */
function fixedPoints(p: number): number {
  let count = 0;
  for (let b = 0; 3 * b * b <= p; b++) {
    const ac = p + b * b;
    for (let a = Math.max(2 * b, 1); a * a <= ac; a++) {
      if (ac % a === 0) count += b === 0 || a === 2 * b || a * a === ac ? 1 : 2;
    }
  }
  return count;
}

/** The dimensions for w = +1 and w = −1. The first is the genus of X₀(p)/w_p, by Riemann–Hurwitz. */
export function spaceDimensions(p: number): [number, number] {
  const g = genus(p);
  const plus = g === 0 ? 0 : (2 * g + 2 - fixedPoints(p)) / 4;
  return [plus, g - plus];
}
