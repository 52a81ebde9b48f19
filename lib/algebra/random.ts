/** Seeded random numbers, so that a run can be repeated. */

/** Returns an integer from 0 to `bound` − 1, for a bound of at most 2³². */
export type Random = (bound: number) => number;

/** A Weyl sequence passed through a multiply-and-shift mixer. */
export function seededRandom(seed = 0): Random {
  let state = seed | 0;
  return (bound) => {
    let z = state = (state + 0x9e3779b9) | 0;
    z = Math.imul(z ^ (z >>> 16), 0x85ebca6b);
    z = Math.imul(z ^ (z >>> 13), 0xc2b2ae35);
    return Math.floor(((z ^ (z >>> 16)) >>> 0) / 2 ** 32 * bound);
  };
}
