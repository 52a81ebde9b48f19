/** The equal-degree stage of factoring modulo q, after Cantor and Zassenhaus. */
import { wordsOf } from "../../base/words.ts";
import { scoped } from "../../kernels/memory.ts";
import type { Random } from "../random.ts";
import { composer, GROUP } from "./compose_mod.ts";
import { divide } from "./divide.ts";
import { gcd } from "./gcd.ts";
import { add, degree, ONE, type Poly, sub, trim } from "./poly.ts";
import { QuotientRing } from "./quotient_ring.ts";

/** a + a^q + … + a^(q^(d−1)), by doubling d with modular compositions. */
function trace(ring: QuotientRing, a: Poly, d: number): Poly {
  if (d === 1) return a;
  const frobenius = ring.powerOfX(ring.q), step = composer(ring, frobenius, 2);
  let sum = a, power = frobenius;
  for (const bit of d.toString(2).slice(1)) {
    scoped(() => {
      const jump = composer(ring, power, 2);
      sum = add(sum, jump(sum), ring.q);
      power = jump(power);
    });
    if (bit === "1") [sum, power] = [add(a, step(sum), ring.q), step(power)];
  }
  return sum;
}

/** The factors of a monic product of distinct irreducibles of degree d. */
export function factorEqualDegree(f: Poly, d: number, q: number, random: Random): Poly[] {
  if (degree(f) === d) return [f];
  const part = scoped(() => {
    const ring = new QuotientRing(f, q, GROUP);
    for (;;) {
      // The trace is a random element of F_q modulo each factor.
      const t = trace(ring, trim(wordsOf(degree(f), () => random(q))), d);
      const common = gcd(f, q === 2 ? t : sub(ring.pow(t, (q - 1) / 2), ONE, q), q);
      if (degree(common) > 0 && degree(common) < degree(f)) return common;
    }
  });
  return [part, divide(f, part, q)].flatMap((g) => factorEqualDegree(g, d, q, random));
}
