/** The polynomial kernels, each beside its baseline. */
import { composer, GROUP } from "../lib/algebra/poly/compose_mod.ts";
import { seriesComposer } from "../lib/algebra/poly/compose_series.ts";
import { factorMod } from "../lib/algebra/poly/factor.ts";
import { mul } from "../lib/algebra/poly/mul.ts";
import { leastRecurrence } from "../lib/algebra/poly/order_basis.ts";
import { add, ONE, type Poly, shift, ZERO } from "../lib/algebra/poly/poly.ts";
import { QuotientRing } from "../lib/algebra/poly/quotient_ring.ts";
import { NARROW_PRIME } from "../lib/charpoly/primes.ts";
import { scoped } from "../lib/kernels/memory.ts";
import * as slow from "../tests/algebra/poly/oracle.ts";
import { plainMul, WIDE } from "./baselines.ts";
import type { Case } from "./case.ts";

export function polynomialCases(): Case[] {
  const poly = (length: number, seed: number, q = WIDE): Poly => slow.randomPoly(length, q, seed);
  const [f, g, sequence, modulus] = [poly(65536, 1), poly(65536, 2), poly(4000, 3), poly(2001, 4)];
  const [narrow, paired] = [NARROW_PRIME, 1999957].map((
    q,
  ) => [poly(65536, 1, q), poly(65536, 2, q)]);
  const [outer, inner, small] = [poly(2000, 5), shift(poly(1999, 6), 1), poly(101, 7)];
  const short = poly(4000, 3, NARROW_PRIME);
  const irreducible = factorMod(small, WIDE).at(-1)!.poly;
  const plainProduct = { name: "a plain NTT", run: () => plainMul(f, g, WIDE) };
  const inRing = (work: (ring: QuotientRing) => Poly) => (): Poly =>
    scoped(() => work(new QuotientRing(modulus, WIDE, GROUP)));
  return [
    {
      name: "NTT product, 65,536 terms",
      run: () => mul(f, g, WIDE),
      baseline: plainProduct,
      floor: 10,
    },
    {
      name: "16-bit NTT product, 65,536 terms",
      run: () => mul(narrow[0], narrow[1], NARROW_PRIME),
      baseline: plainProduct,
      floor: 22,
    },
    {
      name: "FFT product, 65,536 terms, modulo 1999957",
      run: () => mul(paired[0], paired[1], 1999957),
      baseline: plainProduct,
      floor: 6,
    },
    {
      name: "Berlekamp–Massey, 4,000 terms",
      run: () => leastRecurrence(sequence, ONE, 4000, WIDE),
      baseline: { name: "Massey's algorithm", run: () => slow.slowBerlekampMassey(sequence, WIDE) },
      floor: 22,
    },
    {
      name: "Berlekamp–Massey, 4,000 terms, narrow ν",
      run: () => leastRecurrence(short, ONE, 4000, NARROW_PRIME),
      baseline: {
        name: "the same at a wide ν",
        run: () => leastRecurrence(sequence, ONE, 4000, WIDE),
      },
      floor: 1.4,
    },
    {
      name: "series composition, 2,000 terms",
      run: () => seriesComposer(inner, 2000, WIDE)([outer]),
      baseline: {
        name: "Horner's rule on fast products",
        run: () => slow.hornerCompose(outer, inner, 2000, WIDE, mul),
      },
      floor: 90,
    },
    {
      name: "modular composition, degree 2,000",
      run: inRing((ring) => composer(ring, inner, 1)(outer)),
      baseline: {
        name: "Horner's rule on fast products",
        run: inRing((ring) =>
          outer.reduceRight<Poly>(
            (sum, c) => add(ring.mul(sum, inner), Uint32Array.of(c), WIDE),
            ZERO,
          )
        ),
      },
      floor: 17,
    },
    {
      name: `factoring, an irreducible of degree ${irreducible.length - 1}`,
      run: () => factorMod(irreducible, WIDE),
      baseline: {
        name: "one degree at a time",
        run: () => slow.slowIsIrreducible(irreducible, WIDE),
      },
      floor: 6,
    },
  ];
}
