/**
 * The dimensions of the Atkin–Lehner spaces of any level, from class numbers and with no graph.
 *
 * On the cusp forms of level N = Q·M, with Q prime to M, the trace of w_Q is 1 − F/2, where F counts
 * its fixed points on X₀(N). For Q = 1 it is the genus. Either way it is a short sum of terms that
 * are multiplicative in M.
 */
import { classNumber, kronecker } from "../algebra/number_field/class_number.ts";
import { primePowers } from "../algebra/primes.ts";

type PrimePower = readonly [prime: number, exponent: number];
/** The factor of a term at a prime power qᵉ of M, for e ≥ 1. */
type Local = (q: number, e: number) => number;
type Term = readonly [twelfths: number, local: Local];

/** The cyclic subgroups of order qᵉ that an order maps to themselves, if it is maximal at q. */
function points(disc: number): Local {
  return (q, e) => e > 1 && disc % q === 0 ? 0 : 1 + kronecker(disc, q);
}

const cusps: Local = (q, e) => q ** (e >> 1) + q ** ((e - 1) >> 1);

/** The terms of the trace of w_Q. */
function traceTerms(Q: number): Term[] {
  const terms: Term[] = [[12, () => 1]];
  if (Q === 1) {
    const index: Local = (q, e) => (q + 1) * q ** (e - 1);
    return [...terms, [1, index], [-3, points(-4)], [-4, points(-3)], [-6, cusps]];
  }
  // A fixed point is a curve with an endomorphism √−Q, or 1 + i if Q = 2. Only w₄ fixes cusps.
  if (Q === 2) terms.push([-6, points(-4)]);
  if (Q === 4) terms.push([-6, cusps]);
  if (Q % 4 !== 3) return [...terms, [-6 * classNumber(-4 * Q), points(-4 * Q)]];
  // Here √−Q lies in two orders. The smaller is not maximal at 2, and its factor there also counts
  // the subgroups of the larger one's curves that √−Q keeps and the larger order does not.
  const h = classNumber(-Q), atTwo = kronecker(-Q, 2), larger = points(-Q);
  const smaller: Local = (q, e) =>
    q > 2 ? larger(q, e) : e === 1 ? 2 : e === 2 ? 3 + atTwo : 3 + 3 * atTwo;
  return [...terms, [-6 * h, larger], [-6 * h * (Q === 3 ? 1 : 2 - atTwo), smaller]];
}

/**
 * A newform of level N/qᵏ appears k + 1 times at level N. So at a prime of M, the newforms' factor is
 * the second difference of that of all the cusp forms.
 */
function newPart(local: Local): Local {
  const at: Local = (q, e) => e > 0 ? local(q, e) : Number(e === 0);
  return (q, e) => at(q, e) - 2 * at(q, e - 1) + at(q, e - 2);
}

/** Each term is an integer below 2⁴⁰. */
function evaluate(
  terms: readonly Term[],
  M: readonly PrimePower[],
  part: (f: Local) => Local,
): number {
  return terms.reduce((sum, [twelfths, local]) => {
    const factor = part(local);
    return sum + M.reduce((product, [q, e]) => product * factor(q, e), twelfths);
  }, 0) / 12;
}

/** From the traces of a group of involutions to the dimensions of its eigenspaces, in place. */
function hadamard(traces: number[]): number[] {
  for (let bit = 1; bit < traces.length; bit *= 2) {
    for (let i = 0; i < traces.length; i++) {
      if (i & bit) continue;
      const a = traces[i], b = traces[i + bit];
      traces[i] = a + b;
      traces[i + bit] = a - b;
    }
  }
  return traces.map((sum) => sum / traces.length);
}

/** For each of a level's `signPatterns`, the dimension of the newforms and of all the cusp forms. */
export function signedDimensions(level: number): { dims: number[]; cuspDims: number[] } {
  const powers = primePowers(level);
  const known = new Map<number, Term[]>();
  const termsOf = (Q: number): Term[] => known.get(Q) ?? known.set(Q, traceTerms(Q)).get(Q)!;
  const onNew: number[] = [], onCusp: number[] = [];
  // The binary digits of an index, from the top, say which prime powers make up Q.
  for (let index = 0; index < 2 ** powers.length; index++) {
    const M: PrimePower[] = [];
    // At a prime of Q, the copies of a newform of level N/qᵏ add its own sign to the trace if k is
    // even, and otherwise nothing. So the trace on the newforms is Σ μ(d)·tr w_(Q/d²).
    let divisors = [{ Q: 1, sign: 1 }];
    for (const [i, [q, e]] of powers.entries()) {
      if (!(index >> (powers.length - 1 - i) & 1)) {
        M.push([q, e]);
        continue;
      }
      divisors = [
        ...divisors.map(({ Q, sign }) => ({ Q: Q * q ** e, sign })),
        ...e < 2 ? [] : divisors.map(({ Q, sign }) => ({ Q: Q * q ** (e - 2), sign: -sign })),
      ];
    }
    onCusp.push(evaluate(termsOf(divisors[0].Q), M, (local) => local));
    onNew.push(
      divisors.reduce((sum, { Q, sign }) => sum + sign * evaluate(termsOf(Q), M, newPart), 0),
    );
  }
  return { dims: hadamard(onNew), cuspDims: hadamard(onCusp) };
}

/** The dimension of the newforms of a level with each of its `signPatterns`. */
export function spaceDimensions(level: number): number[] {
  return signedDimensions(level).dims;
}
