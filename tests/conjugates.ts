/** What the tests of the stages with a character share. */
import { characterOf } from "../lib/algebra/dirichlet.ts";
import { isPrime } from "../lib/algebra/primes.ts";
import { UnprovedError } from "../lib/base/errors.ts";
import { Conjugates, Unlucky } from "../lib/charpoly/conjugates/conjugates.ts";
import { Functionals } from "../lib/charpoly/conjugates/functionals.ts";
import { characterModule } from "../lib/graph/symbols/projective/character_module.ts";

export const functionalsOf = (level: number, weight: number, conrey: number): Functionals =>
  new Functionals(characterModule(characterOf(level, conrey), weight));

export function conjugatesOf(level: number, weight: number, conrey: number): Conjugates {
  const functionals = functionalsOf(level, weight, conrey);
  return new Conjugates(functionals, 2 * functionals.module.character.order, () => {});
}

/**
 * Runs some work modulo small primes, where accidents are common, and lists those that were passed over. They run
 * from `top` down to an eighth of it, which must be above the degrees.
 */
export function withSmallPrimes<T>(top: number, work: () => T): { result: T; unlucky: number[] } {
  const { prototype } = Conjugates, { primes, retrying } = prototype, unlucky: number[] = [];
  prototype.primes = function* () {
    const step = 2 * this.module.character.order;
    for (let nu = top - top % step + 1; 8 * nu > top; nu -= step) {
      if (isPrime(nu) && !unlucky.includes(nu)) yield nu;
    }
    throw new UnprovedError("The small primes have run out.");
  };
  prototype.retrying = function <U>(this: Conjugates, own: () => U): U {
    return retrying.call(this, () => {
      try {
        return own();
      } catch (error) {
        if (error instanceof Unlucky) unlucky.push(error.nu);
        throw error;
      }
    }) as U;
  };
  try {
    return { result: work(), unlucky };
  } finally {
    Object.assign(prototype, { primes, retrying });
  }
}
