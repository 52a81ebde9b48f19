/** Dirichlet characters, by Conrey's indices, and their Galois orbits in the LMFDB's order. */
import { mod, mulMod, powMod } from "./modular.ts";
import { coprimeTo, gcdOf, primeDivisors, primePowers, totient, valuation } from "./primes.ts";

/** Its values are powers of a root of unity ζ, which is e^(2πi/order) for the character of this index. */
export interface Character {
  readonly modulus: number;
  readonly conrey: number;
  readonly order: number;
  readonly conductor: number;
  readonly isOdd: boolean;
  /** The e with χ(n) = ζᵉ, or −1 if n is not a unit. With a prime q of the modulus, that of χ's factor at q. */
  exponent(n: number, q?: number): number;
}

/** A cyclic factor of the units modulo a power of q. The logarithm of a residue that is not a unit is −1. */
interface Factor {
  readonly q: number;
  readonly order: number;
  readonly generator: number;
  readonly logs: Int32Array;
}

function cyclicFactors(q: number, e: number): Factor[] {
  const power = q ** e;
  const factor = (generator: number, order: number, others: readonly number[]): Factor => {
    const logs = new Int32Array(power).fill(-1);
    for (let k = 0, x = 1; k < order; k++, x = mulMod(x, generator, power)) {
      for (const other of others) logs[mulMod(x, other, power)] = k;
    }
    return { q, order, generator, logs };
  };
  if (q === 2) {
    const ones = Array.from({ length: Math.max(1, power / 4) }, (_, k) => 4 * k + 1);
    const sign = factor(power - 1, Math.min(e, 2), ones);
    return e < 3 ? [sign] : [sign, factor(5, power / 4, [1, power - 1])];
  }
  // Conrey takes the least generator for all the powers of q at once.
  const isGenerator = (g: number): boolean =>
    primeDivisors(q - 1).every((r) => powMod(g, (q - 1) / r, q) !== 1) &&
    BigInt(g) ** BigInt(q - 1) % BigInt(q * q) !== 1n;
  let generator = 2;
  while (!isGenerator(generator)) generator++;
  return [factor(generator, totient(power), [1])];
}

/** One level is asked about many times in a row, and now and then a divisor of it. */
const KEPT = 8;

function lately<T>(make: (modulus: number) => T): (modulus: number) => T {
  const kept = new Map<number, T>();
  return (modulus) => {
    if (kept.size === KEPT && !kept.has(modulus)) kept.clear();
    return kept.get(modulus) ?? kept.set(modulus, make(modulus)).get(modulus)!;
  };
}

const factorsOf = lately((modulus) =>
  primePowers(modulus).flatMap(([q, e]) => cyclicFactors(q, e))
);

const logOf = ({ logs }: Factor, n: number): number => logs[mod(n, logs.length)];

/** Generators of the units. Each generates a cyclic factor at one prime, and is 1 at the others. */
export function unitGenerators(modulus: number): number[] {
  return factorsOf(modulus).filter(({ order }) => order > 1).map(({ generator, logs }) => {
    let x = generator;
    while ((x - 1) % (modulus / logs.length) !== 0) x += logs.length;
    return x;
  });
}

/** A unit is the product of the `unitGenerators` to these powers. */
export const unitLogarithms = (modulus: number, n: number): number[] =>
  factorsOf(modulus).filter(({ order }) => order > 1).map((factor) => logOf(factor, n));

/** The index must be a unit. */
export function characterOf(modulus: number, conrey: number): Character {
  const factors = factorsOf(modulus), logs = factors.map((factor) => logOf(factor, conrey));
  const orders = factors.map(({ order }, i) => order / gcdOf(order, logs[i]));
  const order = orders.reduce((a, b) => a / gcdOf(a, b) * b, 1);
  const steps = factors.map((factor, i) => logs[i] * order / factor.order);
  const exponent = (n: number, q?: number): number => {
    let sum = 0;
    for (let i = 0; i < factors.length; i++) {
      if (q !== undefined && factors[i].q !== q) continue;
      const log = logOf(factors[i], n);
      if (log < 0) return -1;
      sum += log * steps[i];
    }
    return mod(sum, order);
  };
  const conductor = factors.reduce((all, { q, generator }, i) => {
    const own = orders[i] === 1
      ? 1
      : q ** (valuation(orders[i], q) + (q > 2 || generator % 4 === 3 ? 1 : 2));
    return all / gcdOf(all, own) * own;
  }, 1);
  return { modulus, conrey, order, conductor, isOdd: exponent(-1) > 0, exponent };
}

/** The trace of ζᵉ down to ℚ, which is Ramanujan's sum. */
export function rootTrace(order: number, e: number): number {
  const own = order / gcdOf(order, e);
  return primePowers(own).reduce((trace, [q, k]) => k > 1 ? 0 : -trace / (q - 1), totient(order));
}

/** The least index in each Galois orbit, by the order of the character and then by the traces of χ(1), χ(2), …. */
export const orbitIndices: (modulus: number) => readonly number[] = lately((modulus) => {
  const seen = new Uint8Array(modulus + 1), orbits: Character[] = [];
  for (const conrey of coprimeTo(modulus)) {
    if (seen[conrey]) continue;
    const character = characterOf(modulus, conrey);
    for (const k of coprimeTo(character.order)) seen[powMod(conrey, k, modulus)] = 1;
    orbits.push(character);
  }
  const byTraces = (a: Character, b: Character): number => {
    for (let n = 2; n < modulus; n++) {
      const e = a.exponent(n), f = b.exponent(n);
      const difference = e === f ? 0 : rootTrace(a.order, e) - rootTrace(b.order, f);
      if (difference !== 0) return difference;
    }
    return 0;
  };
  return orbits.sort((a, b) => a.order - b.order || byTraces(a, b)).map(({ conrey }) => conrey);
});

/** The least index in the orbit of a unit. */
export const leastConjugate = (modulus: number, conrey: number): number =>
  coprimeTo(characterOf(modulus, conrey).order)
    .reduce((least, k) => Math.min(least, powMod(conrey % modulus, k, modulus) || 1), Infinity);
