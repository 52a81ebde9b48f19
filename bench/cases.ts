/** The kernels that are benchmarked, each beside its baseline. */
import { composer, GROUP } from "../lib/algebra/poly/compose_mod.ts";
import { seriesComposer } from "../lib/algebra/poly/compose_series.ts";
import { factorMod } from "../lib/algebra/poly/factor.ts";
import { mul } from "../lib/algebra/poly/mul.ts";
import { leastRecurrence } from "../lib/algebra/poly/order_basis.ts";
import { add, ONE, type Poly, shift, ZERO } from "../lib/algebra/poly/poly.ts";
import { QuotientRing } from "../lib/algebra/poly/quotient_ring.ts";
import { charpolyMod } from "../lib/charpoly/charpoly_mod.ts";
import { Krylov } from "../lib/charpoly/krylov.ts";
import { NARROW_PRIME } from "../lib/charpoly/primes.ts";
import { allocate, scoped } from "../lib/kernels/memory.ts";
import { atkinLehnerSpace, heckeOperator, supersingularGraph } from "../mod.ts";
import * as slow from "../tests/algebra/poly/oracle.ts";
import { plainGraph } from "../tests/graph/supersingular/plain_graph.ts";
import { plainKrylov, plainMul } from "./baselines.ts";
import { bareGather } from "./gather.ts";

export interface Case {
  readonly name: string;
  readonly run: () => unknown;
  readonly baseline: { readonly name: string; readonly run: () => unknown };
  /** The baseline does only one part in this many of the work, and its time is scaled to match. */
  readonly slices?: number;
  /** The least ratio of the baseline's time to the kernel's that `bench:floors` accepts. */
  readonly floor: number;
}

const WIDE = 7340033, LEVEL = 1999957, STEPS = 400;

const operator = heckeOperator(atkinLehnerSpace(supersingularGraph(LEVEL), 1), 2);
const { size } = operator.space,
  plain = plainKrylov(operator, WIDE),
  gather = await bareGather(operator);

/** Makes the next 2·STEPS terms of a sequence. Its memory is kept for the whole run. */
function krylovTerms(nu: number): () => void {
  const krylov = new Krylov(operator, nu), terms = allocate(16);
  krylov.add(krylov.sparse(slow.randomPoly(size, nu, 1)), 1);
  return () => {
    for (let step = 0; step < STEPS; step += krylov.stride) krylov.advance(terms);
  };
}

function krylovCases(): Case[] {
  const baseline = { name: "three gathers and a %", run: () => plain(2 * STEPS) };
  const narrow = krylovTerms(NARROW_PRIME), terms = `${2 * STEPS} terms at m = ${size}`;
  return [
    { name: `Krylov step, narrow ν, ${terms}`, run: narrow, baseline, floor: 10 },
    { name: `Krylov step, wide ν, ${terms}`, run: krylovTerms(WIDE), baseline, floor: 3 },
    {
      name: `Krylov step against its limit, ${terms}`,
      run: narrow,
      baseline: { name: "the gathers alone", run: () => gather(STEPS / 2) },
      floor: 0.35,
    },
    {
      name: `χ mod ν at m = ${size}`,
      run: () => charpolyMod(operator),
      baseline: { name: "4,000 of the plain method's 2m products", run: () => plain(4000) },
      slices: 2 * size / 4000,
      floor: 8,
    },
  ];
}

function polynomialCases(): Case[] {
  const poly = (length: number, seed: number, q = WIDE): Poly => slow.randomPoly(length, q, seed);
  const [f, g, sequence, modulus] = [poly(65536, 1), poly(65536, 2), poly(4000, 3), poly(2001, 4)];
  const narrow = [1, 2].map((seed) => poly(65536, seed, NARROW_PRIME));
  const [outer, inner, small] = [poly(2000, 5), shift(poly(1999, 6), 1), poly(101, 7)];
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
      name: "FFT product, 65,536 terms, narrow ν",
      run: () => mul(narrow[0], narrow[1], NARROW_PRIME),
      baseline: plainProduct,
      floor: 10,
    },
    {
      name: "Berlekamp–Massey, 4,000 terms",
      run: () => leastRecurrence(sequence, ONE, 4000, WIDE),
      baseline: { name: "Massey's algorithm", run: () => slow.slowBerlekampMassey(sequence, WIDE) },
      floor: 22,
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

export const cases: readonly Case[] = [...krylovCases(), ...polynomialCases(), {
  name: "graph at level 100,003",
  run: () => supersingularGraph(100_003),
  baseline: { name: "a plain walk", run: () => plainGraph(100_003, 1728) },
  floor: 40,
}];
