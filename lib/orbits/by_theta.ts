/**
 * The algebras of the orbits that an operator θ tells apart, each as F_ν[x]/f for its factor f.
 *
 * Let F be θ's polynomial on the whole module. For a vector u and a functional λ, the terms λ(u·θᵏ·T) are
 * the expansion at infinity of a fraction N_T/F. If N₁ is prime to f, then u generates the orbit's part,
 * and every Hecke operator T acts there as N_T/N₁. One Krylov sequence serves all T and all the orbits.
 */
import { gcd, invertMod } from "../algebra/poly/gcd.ts";
import { mul } from "../algebra/poly/mul.ts";
import { add, degree, ONE, type Poly, scale } from "../algebra/poly/poly.ts";
import { ResidueRing } from "../algebra/poly/residue_ring.ts";
import type { Random } from "../algebra/random.ts";
import { remembered } from "../base/once.ts";
import type { Tick } from "../base/progress.ts";
import { wrongChi } from "../charpoly/check_traces.ts";
import { numeratorOf, SPARE_TERMS } from "../charpoly/numerators.ts";
import { sequenceOf } from "../charpoly/sequence.ts";
import type { Chi } from "../charpoly/types.ts";
import { scoped } from "../kernels/memory.ts";
import type { Algebra } from "./algebra.ts";
import type { Probe } from "./probe.ts";

/** N₁, and then N_T for each T of the probe. */
function numerators(
  { operator, nu, coefficients, otherPart }: Chi,
  probe: Probe,
  random: Random,
  tick?: Tick,
): Poly[] {
  const whole = mul(coefficients, otherPart, nu), count = degree(whole) + SPARE_TERMS;
  const sequences = [1, ...probe.ells].map(() => new Uint32Array(count));
  scoped(() => {
    const krylov = sequenceOf(operator, nu);
    krylov.addRandom(random);
    for (let k = 0; k < count; k++, krylov.advance()) {
      probe.read(krylov.divisor(), nu).forEach((term, i) => sequences[i][k] = term);
      if (k % 256 === 0) tick?.(k / count);
    }
  });
  return sequences.map((terms) => {
    const numerator = numeratorOf(terms, whole, nu);
    if (!numerator) throw wrongChi(operator, nu);
    return numerator;
  });
}

/** The algebra of a ring, with the value of each a_ℓ in it. */
export function ringAlgebra(ring: ResidueRing, at: (ell: number) => Poly): Algebra {
  const nu = ring.q;
  return {
    nu,
    one: [ONE],
    at: remembered((ell: number) => [at(ell)]),
    mulAdd: ([a], [b], c, [e]) => [add(ring.times(a, b), scale(e, c, nu), nu)],
    trace: ([a]) => ring.trace(a),
    charpoly: ([a]) => ring.charpoly(a),
  };
}

/** One for each of some factors of χ, unless this vector and functional fail to see all of one. */
export function thetaAlgebras(
  chi: Chi,
  factors: readonly Poly[],
  probe: Probe,
  random: Random,
  tick?: Tick,
): Algebra[] | undefined {
  const { nu } = chi, [first, ...others] = numerators(chi, probe, random, tick);
  if (factors.some((f) => degree(gcd(f, first, nu)) > 0)) return undefined;
  const byPrime = new Map(probe.ells.map((ell, k) => [ell, others[k]]));
  return factors.map((f) => {
    const ring = new ResidueRing(f, nu), over = invertMod(first, f, nu);
    return ringAlgebra(ring, (ell) => ring.times(ring.reduce(byPrime.get(ell)!), over));
  });
}
