/** Polynomials over ℤ[ζ], from their reductions at the primes that split there, and their norms down to ℤ. */
import { remembered } from "../base/once.ts";
import { newWords } from "../base/words.ts";
import { residueOf } from "./integer/exact.ts";
import { fromResidues } from "./integer/residues.ts";
import { centred, invMod, mulMod, powMod } from "./modular.ts";
import { addMultiple, productMod } from "./modular_matrix.ts";
import { product } from "./poly/mul.ts";
import { polyFrom, scale } from "./poly/poly.ts";
import { coprimeTo, isPrime, primeDivisors, totient } from "./primes.ts";

/** A map from ℤ[ζ] onto the residues modulo a prime. */
export interface Embedding {
  readonly nu: number;
  /** Those of 1, ζ, ζ², …, as many as ζ's order. */
  readonly powers: Uint32Array;
}

const knownPrimes = remembered((_: number): number[] => []);

/** The primes that are 1 modulo the order, from 2³⁰ down. */
export function* splitPrimes(order: number): Generator<number> {
  const known = knownPrimes(order), step = order % 2 ? 2 * order : order;
  for (let i = 0;; i++) {
    for (
      let nu = (known.at(-1) ?? step * Math.ceil((2 ** 30 - 1) / step) + 1) - step;
      i === known.length;
      nu -= step
    ) {
      if (isPrime(nu)) known.push(nu);
    }
    yield known[i];
  }
}

export function embeddingAt(root: number, order: number, nu: number): Embedding {
  const powers = newWords(order).fill(1);
  for (let k = 1; k < order; k++) powers[k] = mulMod(powers[k - 1], root, nu);
  return { nu, powers };
}

/** All the roots of unity of this order modulo a prime that splits. */
export function primitiveRoots(order: number, nu: number): number[] {
  for (let x = 2;; x++) {
    const root = powMod(x, (nu - 1) / order, nu);
    if (primeDivisors(order).some((q) => powMod(root, order / q, nu) === 1)) continue;
    return coprimeTo(order).map((k) => powMod(root, k, nu));
  }
}

/** The cyclotomic polynomial, for an order whose coefficients are below 2²⁸. */
export function cyclotomicPolynomial(order: number): number[] {
  const [nu] = splitPrimes(order),
    factors = primitiveRoots(order, nu).map((root) => polyFrom([-root, 1], nu));
  return Array.from(product(factors, nu), (c) => centred(c, nu));
}

/** Any c in ℚ(ζ) is the mean of tr(c/ζˢ)·ζˢ over this many s from 0. */
export const spanOf = (order: number): number => order % 2 ? order : order / 2;

/** For each s in turn, the tr(c/ζˢ) of the coefficients c, from a polynomial's images under all the embeddings at one prime. */
export function coefficientTraces(
  embeddings: readonly Embedding[],
  images: readonly Uint32Array[],
): Uint32Array {
  const { nu, powers: { length: order } } = embeddings[0], { length } = images[0];
  const traces = new Uint32Array(spanOf(order) * length);
  for (let s = 0; s < spanOf(order); s++) {
    const own = traces.subarray(s * length, (s + 1) * length);
    embeddings.forEach(({ powers }, i) =>
      addMultiple(own, images[i], powers[(order - s) % order], nu)
    );
  }
  return traces;
}

/** The product of the conjugates of a monic polynomial with those traces. Its roots must be at most `radius` in size. */
export function normOf(traces: readonly bigint[], order: number, radius: bigint): bigint[] {
  if (order <= 2) return [...traces];
  const span = spanOf(order), length = traces.length / span, degree = totient(order) * (length - 1);
  const most = 2n * (1n + radius) ** BigInt(degree),
    primes: number[] = [],
    residues: Uint32Array[] = [];
  let modulus = 1n;
  for (const nu of splitPrimes(order)) {
    if (modulus > most) break;
    const rows = Array.from(
      { length: span },
      (_, s) => newWords(length).map((_, i) => residueOf(traces[s * length + i], nu)),
    );
    const powers = primitiveRoots(order, nu).map((root) => embeddingAt(root, span, nu).powers);
    const conjugates = productMod(powers, rows, nu).map((f) => scale(f, invMod(span, nu), nu));
    primes.push(nu), residues.push(product(conjugates, nu)), modulus *= BigInt(nu);
  }
  return fromResidues(primes, residues, 0, degree + 1);
}
