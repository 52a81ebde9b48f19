/**
 * The primary part of a small irreducible factor f of χ modulo ν: the vectors that a power of f(T) kills.
 * Each pass draws one. The Hecke operators keep the part, and most often make all the rest from that.
 */
import { LongSpan } from "../algebra/long_span.ts";
import { residuesOf } from "../algebra/modular_matrix.ts";
import { divide } from "../algebra/poly/divide.ts";
import { multiplicitiesIn } from "../algebra/poly/factor.ts";
import { factorSquarefree } from "../algebra/poly/factor_squarefree.ts";
import { power, product } from "../algebra/poly/mul.ts";
import type { Poly } from "../algebra/poly/poly.ts";
import { goodPrimes } from "../algebra/primes.ts";
import type { Random } from "../algebra/random.ts";
import { failedCheck } from "../base/errors.ts";
import { once, remembered } from "../base/once.ts";
import type { Tick } from "../base/progress.ts";
import { wordsOf } from "../base/words.ts";
import { imagesMod, type Operator, operatorOf } from "../graph/hecke_operator.ts";
import { MOST_ENTRIES } from "../graph/kept_rows.ts";
import type { HeckeModule } from "../graph/module.ts";
import { allOf } from "../graph/signed_edges.ts";
import { readAll } from "../graph/sparse_matrix.ts";
import { scoped } from "../kernels/memory.ts";
import { Applier, type Summand } from "./apply.ts";
import { relationsPay, torsionSampler } from "./relations.ts";
import type { Relations } from "./types.ts";

/** How many passes may add nothing before the search is given up. */
const MISSES = 10;
/** The primes whose T_ℓ are tried for more vectors. */
const PRIMES = 12;

export interface PrimarySearch {
  readonly operator: Operator;
  readonly nu: number;
  /** A divisor of the polynomial of the whole space, which kills most vectors. */
  readonly killer: Poly;
  readonly relations?: Relations;
  readonly random: Random;
  readonly tick?: Tick;
}

/**
 * The components of v for powers of some factors, up to units, if a power of at most `most` of their product kills it.
 * Otherwise there are none.
 */
function primaryComponents(
  applier: Applier,
  v: Uint32Array,
  factors: readonly Poly[],
  most: number,
): Uint32Array[] {
  const { nu } = applier, all = product(factors, nu);
  const components = (v: Uint32Array, polys: readonly Poly[]): Uint32Array[] => {
    if (polys.length === 1) return [v];
    const halves = [polys.slice(0, polys.length >> 1), polys.slice(polys.length >> 1)];
    return halves.flatMap((half, i) =>
      components(applier.apply(v, product(halves[1 - i], nu)), half)
    );
  };
  for (let exponent = 1, rest = v; exponent <= most; exponent++) {
    rest = applier.apply(rest, all);
    if (rest.every((x) => x === 0)) {
      return components(
        v,
        factors.map((f) => power(f, exponent, nu)),
      );
    }
  }
  return [];
}

type Move = (v: Uint32Array) => Uint32Array;

/** v·T_ℓ. The whole operator pays once it is in steady use, unless the module keeps its rows. */
function moveBy(module: HeckeModule, ell: number, nu: number): Move {
  const { edges, size } = module, isKept = edges && size * edges.degree(ell) <= MOST_ENTRIES;
  const rows = once(() => edges!.readings(ell, allOf(0, size)));
  const applier = once(() => new Applier(operatorOf(module, ell, nu), nu));
  // On a graph with mutual edges, a whole image finds every row, and so costs as much.
  let uses = edges?.isMutual ? Infinity : 0;
  return (v) => {
    if (isKept || ++uses <= (edges ? 4 : 1)) return imagesMod(module, [v], ell, nu)[0];
    return edges ? residuesOf(readAll(rows(), v), nu) : applier().step(v);
  };
}

/** Adds the images of a part under the Hecke operators, until it is full or they seem to keep it. */
function spin(applier: Applier, part: LongSpan, isFull: () => boolean): void {
  const { operator: { module }, nu } = applier,
    primes = goodPrimes(module.arithmetic.level, PRIMES);
  while (!isFull() && part.vectors.length > 0) {
    const v = part.randomVector(), leaves = (image: Uint32Array): boolean => part.lead(image) >= 0;
    const moved = applier.step(v);
    let move: Move = (v) => applier.step(v);
    if (!leaves(wordsOf(part.columns.length, (k) => moved[part.columns[k]]))) {
      const ell = primes.find((ell) => leaves(imagesMod(module, [v], ell, nu, part.columns)[0]));
      if (ell === undefined) break;
      move = moveBy(module, ell, nu);
    }
    scoped(() => {
      for (let image = v; !isFull() && part.add(image = move(image)););
    });
  }
}

/**
 * Fills the part of f from what it has, and from a new vector if there is one. A wrong step or a wrong row of T_ℓ would
 * give a vector that no power of f kills.
 */
function grow(
  applier: Applier,
  f: Poly,
  part: LongSpan,
  isFull: () => boolean,
  own?: Uint32Array,
): void {
  const { operator: { module }, nu } = applier, known = part.vectors.length;
  while (own && !isFull() && part.add(own)) own = applier.step(own);
  spin(applier, part, isFull);
  if (part.vectors.length === known) return;
  // A part that is not whole may need a higher power than it has vectors.
  if (primaryComponents(applier, part.randomVector(), [f], module.dimension).length === 0) {
    throw failedCheck(`At level ${module.arithmetic.level}, an eigenspace modulo ${nu}`);
  }
}

/** Lifting wants many of the parts that were counted for χ, and old forms are wanted by many spaces. */
const partsOf = remembered((_: Operator) => new Map<string, LongSpan>(), new WeakMap());

/**
 * Independent vectors in the primary part of each factor. `isFull` tells from their numbers whether
 * that of one factor needs no more. The search ends when all are full, or after `patience` vain passes.
 */
export function primaryParts(
  search: PrimarySearch,
  factors: readonly Poly[],
  isFull: (counts: readonly number[], i: number) => boolean,
  patience = MISSES,
): LongSpan[] {
  const { operator, nu, killer, relations, random, tick } = search, { module } = operator;
  const known = partsOf(operator), keys = factors.map((f) => `${f} ${nu}`);
  const parts = keys.map((key) => known.get(key) ?? new LongSpan(module.size, nu, random));
  // A search that is cut short may hold a vector that it has not checked.
  for (const key of keys) known.delete(key);
  const counts = (): number[] => parts.map(({ vectors }) => vectors.length);
  // A factor of the minimal polynomial is seldom repeated, so each factor once makes a shorter pass.
  const radical = once(() => product(factorSquarefree(killer, nu).map(({ poly }) => poly), nu));
  const exponents = once(() => multiplicitiesIn(killer, factors, nu));
  const byCofactor = (cofactor: () => Poly) => (count: number): Summand[] => [
    { ...module.randomVector(nu, random, count), poly: cofactor() },
  ];
  const sampler = once(() => torsionSampler(operator, relations!, factors, nu));
  // From the cheapest, which may miss some of a part or draw outside it, to one that draws from all.
  const draws = [
    ...relations && relationsPay(operator, relations) ? [() => sampler()(random)] : [],
    byCofactor(once(() => divide(radical(), product(factors, nu), nu))),
    byCofactor(
      once(() =>
        divide(killer, product(factors.map((f, i) => power(f, exponents()[i], nu)), nu), nu)
      ),
    ),
  ];
  const areFull = (): boolean => parts.every((_, i) => isFull(counts(), i));
  scoped(() => {
    if (areFull()) return;
    const applier = new Applier(operator, nu);
    const growAll = (found: readonly Uint32Array[]): void =>
      parts.forEach((part, i) =>
        grow(applier, factors[i], part, () => isFull(counts(), i), found[i])
      );
    growAll([]);
    for (let misses = 0; misses < patience && !areFull();) {
      // A start on 64 coordinates makes Horner's rule no dearer than the bare products.
      const v = applier.sum(draws[0](64 << misses), tick), before = String(counts());
      const found = primaryComponents(
        applier,
        v,
        factors,
        draws.length > 1 ? 1 : Math.max(...exponents()),
      );
      if (found.length > 0) growAll(found);
      if (String(counts()) !== before) continue;
      if (found.length > 0 || draws.length === 1) misses++;
      if (draws.length > 1) draws.shift();
      for (const part of parts) part.watchMore();
    }
  });
  keys.forEach((key, i) => known.set(key, parts[i]));
  return parts;
}
