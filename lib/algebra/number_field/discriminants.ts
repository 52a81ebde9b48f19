/** The fundamental discriminants that belong to a level. */
import { primeDivisors } from "../primes.ts";

/** Those that are powers of the prime q, up to sign. Every other is a product of them, at distinct primes. */
export const primeDiscriminants = (q: number): number[] =>
  q === 2 ? [-4, 8, -8] : [q % 4 === 1 ? q : -q];

/** The D ≠ 1 whose squares divide the level, in increasing order. A twist by any other changes the level. */
export function twistDiscriminants(level: number): number[] {
  return primeDivisors(level).reduce((all, q) => {
    const own = primeDiscriminants(q).filter((D) => level % (D * D) === 0);
    return all.flatMap((D) => [D, ...own.map((part) => D * part)]);
  }, [1]).filter((D) => D !== 1).sort((a, b) => a - b);
}
