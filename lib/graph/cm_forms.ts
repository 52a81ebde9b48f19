/**
 * How many newforms with a character χ have complex multiplication by each field K of discriminant D < 0.
 *
 * They are the Hecke characters ψ with ψ(α) = ε(α)·α^(k−1), where ε is primitive modulo an ideal of norm N/|D|, and is
 * η = χ·χ_D on ℤ. An ε extends in h(D) ways if ε(u)·u^(k−1) = 1 for all the units u, so the count is a mean over those.
 * For each u, the sum of ε(u) is a product over the primes of N.
 */
import { type Character, characterOf } from "../algebra/dirichlet.ts";
import { invMod, mod, mulMod, powMod } from "../algebra/modular.ts";
import { hurwitzAway, kronecker } from "../algebra/number_field/class_number.ts";
import { primeDiscriminants } from "../algebra/number_field/discriminants.ts";
import { primePowers, primesUpTo, totient, valuation } from "../algebra/primes.ts";
import { sumOf } from "../base/cost.ts";
import { MAX_ELL } from "../base/limits.ts";

/** Each fundamental discriminant that divides N, with the Conrey index of its character modulo N. */
function quadraticCharacters(level: number): [disc: number, conrey: number][] {
  return primePowers(level).reduce<[number, number][]>((all, [q, e]) => {
    const power = q ** e, unit = level / power * invMod(level / power % power, power);
    const own = primeDiscriminants(q).filter((D) => power % D === 0)
      .map((D) => [D, D % 8 === 0 ? power / 2 + Math.sign(D) : -1]);
    return all.flatMap(([D, index]) =>
      [[1, 1], ...own].map((
        [disc, x],
      ): [number, number] => [D * disc, mulMod(index, mod(1 + (x - 1) * unit, level), level)])
    );
  }, [[1, 1]]);
}

/**
 * Those whose twists have a level that divides N. At each prime such a character is χ's own factor, whose twist is the
 * image under W_q, or its conductor times its own and times χ's divides N (Atkin and Li).
 */
export function quadraticTwists(
  { modulus, conrey, conductor }: Character,
): [disc: number, conrey: number][] {
  return quadraticCharacters(modulus).filter(([D, index]) =>
    primePowers(modulus).every(([q, e]) => {
      const own = valuation(D, q);
      return (index - conrey) % q ** e === 0 || own + Math.max(own, valuation(conductor, q)) <= e;
    })
  );
}

/** Σ ε(u) over the ε at q of norm qⁿ, for a unit u of order 1, 3 or 4. */
function localSum(eta: Character, symbol: number, q: number, n: number, unit: number): number {
  const c = valuation(eta.conductor, q), power = q ** valuation(eta.modulus, q);
  /** Where q splits, u is a root of unity modulo one prime above it, and the inverse modulo the other. */
  const atRoot = (): number => {
    for (let x = 2;; x++) {
      const root = powMod(x, totient(power) / unit, power);
      if (powMod(root, unit === 4 ? 2 : 1, power) > 1) {
        return Math.cos(2 * Math.PI * eta.exponent(root, q) / eta.order);
      }
    }
  };
  // Over all the characters modulo each ideal of norm qⁿ, the sum is 0 unless u is a rational integer there.
  const all = (n: number): number => {
    if (n <= 0) return Number(n === 0 && c === 0);
    if (symbol < 0) return n % 2 === 0 && 2 * c <= n && unit === 1 ? (q + 1) * q ** (n / 2 - 1) : 0;
    if (symbol === 0) return 2 * c <= n + 1 && (unit === 1 || n === 1) ? q ** (n >> 1) : 0;
    if (unit > 1) return c <= n ? 2 * atRoot() : 0;
    return sumOf(
      Array.from(
        { length: n + 1 },
        (_, a) => c <= Math.max(a, n - a) ? totient(q ** Math.min(a, n - a)) : 0,
      ),
    );
  };
  // The inverse of the factor of K's zeta function leaves the primitive ones.
  return all(n) - (1 + symbol) * all(n - 1) + symbol * all(n - 2);
}

/** The discriminants that occur, each with its number of newforms. */
export function cmForms(
  { modulus, conrey }: Character,
  weight: number,
): [disc: number, count: number][] {
  return quadraticCharacters(modulus).filter(([D]) => D < 0).map(([D, index]): [number, number] => {
    const eta = characterOf(modulus, mulMod(conrey, index, modulus));
    // The orders of the units up to sign. The count is a small integer, far above the error in a cosine.
    const terms = (D === -3 ? [1, 3, 3] : D === -4 ? [1, 4] : [1]).map((unit) =>
      primePowers(modulus).reduce(
        (product, [q, e]) => product * localSum(eta, kronecker(D, q), q, e - valuation(D, q), unit),
        Math.cos(2 * Math.PI * (weight - 1) / unit),
      )
    );
    return [D, Math.round(hurwitzAway(-D) / 12 * sumOf(terms))];
  }).filter(([, count]) => count > 0);
}

/**
 * Such a form has a_ℓ = 0 at the inert primes. At these split ones, each quadratic character but that of its field is −1
 * at least once, so that they can tell it from its twists.
 */
export function twistPrimes(character: Character, weight: number): number[] {
  const discs = quadraticCharacters(character.modulus).map(([D]) => D);
  let open = cmForms(character, weight).flatMap(([cm]) =>
    discs.filter((D) => D !== 1 && D !== cm).map((D) => [cm, D])
  );
  return primesUpTo(MAX_ELL).filter((ell) => {
    const before = open.length;
    if (character.modulus % ell === 0) return false;
    open = open.filter(([cm, D]) => kronecker(cm, ell) < 0 || kronecker(D, ell) > 0);
    return open.length < before;
  });
}
