/** The steps to χ and its small factors at the paper's largest level, each beside its baseline. */
import { combiner } from "../lib/algebra/block/combiner.ts";
import { determinantOf } from "../lib/algebra/block/determinant.ts";
import { generatorOf } from "../lib/algebra/block/generator.ts";
import { factorMod } from "../lib/algebra/poly/factor.ts";
import { leastRecurrence } from "../lib/algebra/poly/order_basis.ts";
import { ONE } from "../lib/algebra/poly/poly.ts";
import { seededRandom } from "../lib/algebra/random.ts";
import { charpolyOf } from "../lib/charpoly/charpoly_mod.ts";
import { blockSequences } from "../lib/charpoly/hecke_block.ts";
import { Krylov } from "../lib/charpoly/krylov.ts";
import { NARROW_PRIME } from "../lib/charpoly/primes.ts";
import { type Operator, operatorOf } from "../lib/graph/hecke_operator.ts";
import { modulesOf } from "../lib/graph/space.ts";
import { allocate, scoped, upload } from "../lib/kernels/memory.ts";
import { WeilProducts } from "../lib/lift/weil_product.ts";
import { randomPoly } from "../tests/algebra/poly/oracle.ts";
import { plainKrylov, plainMul, WIDE } from "./baselines.ts";
import type { Case } from "./case.ts";
import { bareGather } from "./gather.ts";

const LEVEL = 1999957, STEPS = 400, BLOCK = 8;

/** Makes STEPS products, and if `paired`, Wiedemann's terms. Its memory is kept for the whole run. */
function krylovTerms(
  operator: Operator,
  nu: number,
  paired = true,
  twin?: Operator,
): () => void {
  const krylov = new Krylov(operator, nu, twin), terms = paired ? allocate(16) : 0;
  krylov.addRandom(seededRandom(1));
  return () => {
    for (let step = 0; step < STEPS; step += krylov.stride) krylov.advance(terms);
  };
}

async function krylovCases(operator: Operator): Promise<Case[]> {
  const plain = plainKrylov(operator, WIDE), gather = await bareGather(operator);
  const baseline = { name: "three gathers and a %", run: () => plain(2 * STEPS) };
  const narrow = krylovTerms(operator, NARROW_PRIME),
    work = `${STEPS} products at m = ${operator.module.size}`;
  return [
    { name: `Krylov step, narrow ν, ${work}`, run: narrow, baseline, floor: 14 },
    { name: `Krylov step, wide ν, ${work}`, run: krylovTerms(operator, WIDE), baseline, floor: 4 },
    {
      name: `Krylov step against its limit, ${work}`,
      run: krylovTerms(operator, NARROW_PRIME, false),
      baseline: { name: "the gathers alone", run: () => gather(STEPS / 2) },
      floor: 0.5,
    },
  ];
}

function sharedPassCase(level: number, floor: number): Case {
  const [plus, minus] = modulesOf(level, [[1], [-1]]).map((module) => operatorOf(module));
  const apart = [plus, minus].map((operator) => krylovTerms(operator, NARROW_PRIME, false));
  return {
    name: `Krylov step on both spaces of level ${level}, ${STEPS} products`,
    run: krylovTerms(plus, NARROW_PRIME, false, minus),
    baseline: { name: "each space alone", run: () => apart.forEach((run) => run()) },
    floor,
  };
}

/** What each step of Horner's rule adds at a square level. A combiner with one factor for each vector makes no runs. */
function combinationsCase(): Case {
  const length = 2 ** 19, count = 32, cells = upload([], length / 2);
  const [run, singly] = [count, 1].map((factors) => {
    const add = combiner(
      Array(count).fill(randomPoly(length, NARROW_PRIME, 1)),
      Array(count).fill(randomPoly(factors, NARROW_PRIME, 2)),
    );
    return (): void => {
      for (let index = 0; index < count; index++) add(cells, index);
    };
  });
  return {
    name: `${count} combinations of ${count} vectors of length ${length}`,
    run,
    baseline: { name: "one at a time", run: singly },
    floor: 1.5,
  };
}

function blockCases(operator: Operator): Case[] {
  const { size } = operator.module, random = seededRandom(1), plain = plainKrylov(operator, WIDE);
  const coordinates = Array.from({ length: BLOCK }, () => random(size));
  const start = operator.module.randomVector(NARROW_PRIME, random);
  const pass = (terms: number) => blockSequences([operator], [coordinates], [start])(terms)[0];
  const sequence = pass(2 * Math.ceil(size / BLOCK) + 2), { rows } = generatorOf(sequence);
  const scalar = randomPoly(2 * size, WIDE, 1), long = randomPoly(size, WIDE, 2);
  const chi = charpolyOf(operator, {}), products = new WeilProducts();
  return [
    {
      name: `block pass, 2,000 terms at b = ${BLOCK}`,
      run: () => scoped(() => pass(2000)),
      baseline: { name: "b plain products for each", run: () => plain(1000) },
      slices: 2 * BLOCK,
      floor: 45,
    },
    {
      name: `matrix generator at m = ${size}`,
      run: () => scoped(() => generatorOf(sequence)),
      baseline: {
        name: "our Berlekamp–Massey on 2m terms, at a wide ν",
        run: () => leastRecurrence(scalar, ONE, 2 * size, WIDE),
      },
      floor: 0.35,
    },
    {
      name: `determinant of degree ${size}`,
      run: () => determinantOf(rows, size),
      baseline: { name: "one product by a plain NTT", run: () => plainMul(long, long, WIDE) },
      floor: 1.4,
    },
    {
      name: `χ mod ν at m = ${size}`,
      run: () => charpolyOf(operator, {}),
      baseline: { name: "4,000 of the plain method's 2m products", run: () => plain(4000) },
      slices: 2 * size / 4000,
      floor: 35,
    },
    {
      name: `small factors at m = ${size}`,
      run: () => products.factorsOf(chi.coefficients, 6),
      baseline: {
        name: "our factoring to degree 6",
        run: () => factorMod(chi.coefficients, NARROW_PRIME, { maxDegree: 6 }),
      },
      floor: 9,
    },
  ];
}

export async function charpolyCases(): Promise<Case[]> {
  const operator = operatorOf(modulesOf(LEVEL, [[1]])[0]);
  // The middle of the census, where the gain matters most, and a square.
  const shared = [sharedPassCase(1000003, 1.25), sharedPassCase(499 ** 2, 1.3)];
  return [...await krylovCases(operator), ...shared, combinationsCase(), ...blockCases(operator)];
}
