/**
 * The dimensions of the Atkin–Lehner spaces of newforms, from class numbers and with no graph. The
 * traces of the involutions are as in Kimball Martin, "Refined dimensions of cusp forms, and
 * equidistribution and bias of signs".
 */
import { centred, mod, powMod } from "../../algebra/modular.ts";
import { primeFactors } from "../../algebra/primes.ts";
import { signPatterns } from "../../graph/level.ts";

const product = (factors: readonly number[]): number => factors.reduce((a, b) => a * b, 1);

/** Kronecker's symbol (D/q), for a discriminant D and a prime q. */
function kronecker(disc: number, q: number): number {
  if (q === 2) return disc % 2 === 0 ? 0 : mod(disc, 8) === 1 ? 1 : -1;
  return centred(powMod(mod(disc, q), (q - 1) / 2, q), q);
}

/**
 * h(−4m) and h(−m), for a squarefree m ≥ 2. The second is 0 unless m ≡ 3 mod 4. They count the
 * reduced forms ax² + 2bxy + cy² with ac − b² = m that are primitive, and those that are twice one.
 */
function classNumbers(m: number): [number, number] {
  const counts: [number, number] = [0, 0];
  for (let b = 0; 3 * b * b <= m; b++) {
    const ac = m + b * b;
    for (let a = Math.max(2 * b, 1); a * a <= ac; a++) {
      if (ac % a !== 0) continue;
      const doubled = a % 2 === 0 && ac / a % 2 === 0;
      counts[Number(doubled)] += b === 0 || a === 2 * b || a * a === ac ? 1 : 2;
    }
  }
  return counts;
}

/**
 * The trace of w_m on the newforms of level m·∏`others`. On all cusp forms it is 1 − F/2, where F
 * counts the fixed points, and for m = 1 it is the genus. Each term of those has a factor for each
 * other prime, and leaving out the old forms takes 2 from every such factor.
 */
function newTrace(m: number, others: readonly number[]): number {
  const over = (factor: (q: number) => number): number => product(others.map(factor));
  const points = (disc: number): number => over((q) => kronecker(disc, q) - 1);
  const moebius = over(() => -1);
  if (m === 1) return moebius + (over((q) => q - 1) - 3 * points(-4) - 4 * points(-3)) / 12;
  const [whole, half] = classNumbers(m);
  // If m ≡ 3 mod 4, the order of discriminant −4m is not maximal at 2, and its factor there is 0.
  const fixed = (half > 0 && others.includes(2) ? 0 : whole * points(-4 * m)) +
    half * points(-m) + (m === 2 ? points(-4) : 0);
  return moebius - fixed / 2;
}

/** The dimension of the newforms of a squarefree level with each of its `signPatterns`. */
export function spaceDimensions(level: number): number[] {
  const primes = primeFactors(level), patterns = signPatterns(level);
  // A pattern also stands for a divisor: the product of the primes at which it has −1.
  const traces = patterns.map((divisor) =>
    newTrace(
      product(primes.filter((_, i) => divisor[i] < 0)),
      primes.filter((_, i) => divisor[i] > 0),
    )
  );
  return patterns.map((signs) =>
    patterns.reduce(
      (sum, divisor, k) => sum + traces[k] * product(signs.filter((_, i) => divisor[i] < 0)),
      0,
    ) / patterns.length
  );
}
