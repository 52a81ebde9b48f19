/**
 * The integers near a centre whose residue modulo each of some primes lies in a given list.
 *
 * With M the product of the primes, z/M is congruent modulo 1 to a sum of one fraction y/ℓ for each
 * prime. So z is small just if that sum is near an integer. Half of the primes give one list of
 * partial sums and the rest another, and the two meet in the middle, as in Horowitz and Sahni's
 * method. The time is the square root of the number of choices, plus the number of answers.
 */
import { centredResidue } from "../algebra/integer/bigint.ts";
import { invMod, mod } from "../algebra/modular.ts";

/** Distinct primes below 2¹⁵, at most 64, and what the Chinese remainder theorem needs of them. */
export interface Moduli {
  readonly primes: readonly number[];
  readonly product: bigint;
  /** M/ℓ, and its inverse modulo ℓ. */
  readonly cofactors: readonly bigint[];
  readonly inverses: readonly number[];
}

/**
 * Each of up to 64 fractions and each addition is off by at most 2⁻⁵³, and r/M by less than 2⁻⁵¹.
 */
const ROUNDING = 2 ** -45;

export function moduliOf(primes: readonly number[]): Moduli {
  const product = primes.reduce((m, ell) => m * BigInt(ell), 1n);
  const cofactors = primes.map((ell) => product / BigInt(ell));
  const inverses = primes.map((ell, i) => invMod(Number(cofactors[i] % BigInt(ell)), ell));
  return { primes, product, cofactors, inverses };
}

/**
 * Every sum modulo 1 over a run of the primes. Its first prime is the lowest digit of the index.
 */
function partialSums(
  ys: readonly number[][],
  primes: readonly number[],
  from: number,
  to: number,
): number[] {
  const sums = [0];
  for (let i = from; i < to; i++) {
    const length = sums.length, y = ys[i];
    for (let k = 1; k <= y.length; k++) {
      // The first choice comes last, as it overwrites the sums so far.
      const digit = k % y.length, fraction = y[digit] / primes[i];
      for (let n = 0; n < length; n++) {
        const sum = sums[n] + fraction;
        sums[digit * length + n] = sum < 1 ? sum : sum - 1;
      }
    }
  }
  return sums;
}

/** All z with |z − centre| ≤ radius and z mod primes[i] in residues[i], for 2·radius < M. */
export function solveKnapsack(
  { primes, product, cofactors, inverses }: Moduli,
  residues: readonly (readonly number[])[],
  centre: bigint,
  radius: bigint,
): bigint[] {
  const ys = residues.map((list, i) => {
    const ell = primes[i], shift = centre === 0n ? 0 : Number(centre % BigInt(ell));
    return list.map((r) => mod(r - shift, ell) * inverses[i] % ell);
  });
  const choices = ys.reduce((n, y) => n * y.length, 1);
  if (choices === 0) return [];
  let split = 0;
  for (let n = 1; split < ys.length && n * n * ys[split].length <= choices;) {
    n *= ys[split++].length;
  }
  const left = partialSums(ys, primes, 0, split), right = partialSums(ys, primes, split, ys.length);

  // Chains of the left sums, one for each interval of length 1/size.
  const size = left.length, heads = new Array<number>(size).fill(-1), links: number[] = [];
  for (let i = 0; i < size; i++) {
    const slot = Math.floor(left[i] * size);
    links.push(heads[slot]);
    heads[slot] = i;
  }
  const reach = Number(radius) / Number(product) + ROUNDING, found: bigint[] = [];
  for (let k = 0; k < right.length; k++) {
    const first = Math.floor((2 - right[k] - reach) * size);
    const last = Math.min(Math.floor((2 - right[k] + reach) * size), first + size - 1);
    for (let slot = first; slot <= last; slot++) {
      for (let i = heads[slot % size]; i >= 0; i = links[i]) {
        const sum = left[i] + right[k];
        if (Math.abs(sum - Math.round(sum)) > reach) continue;
        let z = 0n, index = i + size * k;
        for (let n = 0; n < ys.length; index = Math.floor(index / ys[n++].length)) {
          z += BigInt(ys[n][index % ys[n].length]) * cofactors[n];
        }
        z = centredResidue(z, product);
        if (-radius <= z && z <= radius) found.push(centre + z);
      }
    }
  }
  return found;
}
