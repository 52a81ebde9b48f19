/**
 * The curves modulo a small prime, sorted by trace and discriminant. Given a_ℓ and Δ, only about
 * √ℓ/2 residues remain for c₄, and often none.
 */
import { shortTraces } from "../algebra/elliptic/count_points.ts";
import { mod, powMod } from "../algebra/modular.ts";
import { primeDivisors, primeFactors } from "../algebra/primes.ts";
import type { RationalForm } from "./form.ts";

/** What one a_ℓ says of a curve's c₄ and Δ. Logarithms are to a primitive root g modulo ℓ. */
export interface Fibres {
  readonly ell: number;
  readonly trace: number;
  /** The logarithm of −1, and then of each prime of the level. */
  readonly logs: readonly number[];
  /** gᵏ, for k < ℓ − 1. */
  readonly powers: Uint16Array;
  /** The possible c₄ if Δ = gᵏ, for k < 12. Multiplying Δ by u¹² multiplies them by u⁴. */
  readonly c4: readonly (readonly number[])[];
}

interface Table {
  readonly logs: Uint16Array;
  readonly powers: Uint16Array;
  readonly byTrace: Map<number, number[][]>;
}

/** A table takes ℓ counts of points to build, and holds 12ℓ numbers. Its products are below 2³¹. */
export const LARGEST_PRIME = 2000;

/** These depend on ℓ alone, so all forms share them. */
const tables: Table[] = [];

function buildTable(ell: number): Table {
  const factors = primeFactors(ell - 1);
  let g = 2;
  while (factors.some((q) => powMod(g, (ell - 1) / q, ell) === 1)) g++;
  const logs = new Uint16Array(ell), powers = new Uint16Array(ell - 1);
  for (let k = 0, x = 1; k < ell - 1; k++, x = x * g % ell) logs[powers[k] = x] = k;

  const count = (c4: ArrayLike<number>, c6: ArrayLike<number>): Int32Array =>
    shortTraces({
      ells: new Int32Array(c4.length).fill(ell),
      a: Int32Array.from(c4, (c) => mod(-27 * c, ell)),
      b: Int32Array.from(c6, (c) => mod(-54 * c, ell)),
    });
  // With t = c₄³/c₆², the curve is the twist of (t, t) by c₆/c₄. That is singular for t = g⁰.
  const generic = [0, ...count(powers.subarray(1), powers.subarray(1))];
  const traceOf = (c4: number, c6: number): number => {
    if (c4 === 0 || c6 === 0) return count([c4], [c6])[0];
    const trace = generic[(3 * logs[c4] + 2 * (ell - 1 - logs[c6])) % (ell - 1)];
    return (logs[c4] + logs[c6]) % 2 === 0 ? trace : -trace;
  };

  const byTrace = new Map<number, number[][]>();
  for (let k = 0; k < 12; k++) {
    const difference = ell - 1728 * powers[k % (ell - 1)] % ell;
    for (let c4 = 0; c4 < ell; c4++) {
      const square = (c4 * c4 % ell * c4 + difference) % ell;
      if (logs[square] % 2 === 1) continue;
      const c6 = square && powers[logs[square] / 2], trace = traceOf(c4, c6);
      // −c₆ gives the twist by −1.
      for (const a of ell % 4 === 3 && trace !== 0 ? [trace, -trace] : [trace]) {
        if (!byTrace.has(a)) byTrace.set(a, Array.from({ length: 12 }, () => []));
        byTrace.get(a)![k].push(c4);
      }
    }
  }
  return { logs, powers, byTrace };
}

/** The fibres of a form at its good primes from 5 to 2000. */
export function fibresOf({ level, primes, traces }: RationalForm): Fibres[] {
  const generators = [-1, ...primeDivisors(level)];
  return primes.flatMap((ell, i) => {
    if (ell < 5 || ell > LARGEST_PRIME) return [];
    const { logs, powers, byTrace } = tables[ell] ??= buildTable(ell), c4 = byTrace.get(traces[i]);
    if (!c4) throw new RangeError(`no elliptic curve has the trace ${traces[i]} modulo ${ell}`);
    return { ell, trace: traces[i], logs: generators.map((q) => logs[mod(q, ell)]), powers, c4 };
  });
}

/** A logarithm modulo ℓ of the product of −1 and the level's primes to these exponents. */
export function logOf({ logs }: Fibres, exponents: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < logs.length; i++) sum += logs[i] * exponents[i];
  return sum;
}
