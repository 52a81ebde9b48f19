/** Mestre's formula: the q-expansion modulo p of a divisor on the supersingular points. */
import { mod, mulMod } from "../../algebra/modular.ts";
import { type SeriesComposer, seriesComposer } from "../../algebra/poly/compose_series.ts";
import { invertSeries } from "../../algebra/poly/divide.ts";
import { mulLow } from "../../algebra/poly/mul.ts";
import { type Poly, trim } from "../../algebra/poly/poly.ts";
import { sizeFor, Transform } from "../../algebra/poly/transform.ts";
import { seriesCosts } from "../../base/cost.ts";
import { partTicks, type Tick } from "../../base/progress.ts";
import { copyWords } from "../../base/words.ts";
import { scoped } from "../../kernels/memory.ts";
import type { AtkinLehnerSpace, SupersingularGraph } from "../types.ts";
import { inverseJ } from "./j_series.ts";

/** Fractions in t with one denominator, and a numerator for each vector. */
interface Fractions {
  readonly numerators: readonly Poly[];
  readonly denominator: Poly;
}

/** Coordinates that are added one at a time. Their denominator just fits a transform of size 32. */
const LEAF = 15;

/** Σ vᵢ/(1 − jᵢt) over the vertices of a few coordinates. Conjugates are paired, to stay in F_p. */
function leafSum(
  { graph, level: p, vertices, fricke }: AtkinLehnerSpace,
  vectors: readonly Int32Array[],
  from: number,
  to: number,
): Fractions {
  // Two zeros come before the constant term. As p < 2²⁵, a sum of four products is exact.
  const end = 2 * (to - from) + 3, reduce = (x: number): number => x - p * Math.floor(x / p);
  const below = new Uint32Array(end), above = vectors.map(() => new Uint32Array(end));
  below[2] = 1;
  for (let a = from; a < to; a++) {
    const re = graph.re[vertices[a]], im = graph.im[vertices[a]], top = 2 * (a - from) + 4;
    // The term is v·(c₀ + c₁t)/(1 + d₁t + d₂t²), and is divided by √nonResidue if w = +1.
    const d1 = mod(im ? -2 * re : -re, p);
    const d2 = im ? reduce(re * re - mulMod(im, im, p) * graph.nonResidue) : 0;
    const c0 = im === 0 ? 1 : fricke === 1 ? 0 : 2, c1 = im === 0 ? 0 : fricke === 1 ? 2 * im : d1;
    for (let k = 0; k < vectors.length; k++) {
      const f = above[k], v = mod(vectors[k][a], p), v0 = reduce(v * c0), v1 = reduce(v * c1);
      for (let i = top; i >= 2; i--) {
        f[i] = reduce(f[i] + d1 * f[i - 1] + d2 * f[i - 2] + v0 * below[i] + v1 * below[i - 1]);
      }
    }
    for (let i = top; i > 2; i--) {
      below[i] = reduce(below[i] + d1 * below[i - 1] + d2 * below[i - 2]);
    }
  }
  return { numerators: above.map((f) => trim(f.slice(2))), denominator: trim(below.slice(2)) };
}

/** The sum of two lists of fractions, modulo t^`length`. */
function addFractions(left: Fractions, right: Fractions, length: number, p: number): Fractions {
  const longest = (f: Fractions): number =>
    Math.max(f.denominator.length, ...f.numerators.map((n) => n.length));
  const full = longest(left) + longest(right) - 1, kept = Math.min(full, length);
  return scoped(() => {
    const transform = new Transform(sizeFor(full, p), p, 2);
    const [l, r] = [left, right].map((f) => transform.forward(f.denominator));
    const a = transform.spectrum(), b = transform.spectrum();
    const numerators = left.numerators.map((numerator, k) => {
      transform.forward(numerator, a);
      transform.forward(right.numerators[k], b);
      return transform.product([a, r, b, l], 0, kept);
    });
    return { numerators, denominator: transform.product([l, r], 0, kept) };
  });
}

/** What depends on j(q) alone. */
interface WorkOnJ {
  readonly length: number;
  readonly compose: SeriesComposer;
  readonly logDerivative: Poly;
}

/** All the orbits of a level share it, for as long as their graph is kept. */
const shared = new WeakMap<SupersingularGraph, WorkOnJ>();

function workOnJ(graph: SupersingularGraph, length: number, tick: Tick): WorkOnJ {
  if (shared.get(graph)?.length !== length) {
    const { t, logDerivative } = inverseJ(length, graph.level);
    const compose = seriesComposer(t, length, graph.level, tick);
    shared.set(graph, { length, logDerivative, compose });
  }
  return shared.get(graph)!;
}

/**
 * For each integer cusp vector v, the residues λ(v·Tₙ) modulo p for n = 0…`terms`, where λ(v) is
 * Σ vᵢjᵢ, divided by √nonResidue if w = +1. With t = 1/j(q), they are the coefficients of
 * (q·t′/t)·Σ vᵢ/(1 − jᵢt).
 */
export function mestreSeries(
  space: AtkinLehnerSpace,
  vectors: readonly Int32Array[],
  terms: number,
  tick: Tick = () => {},
): Uint32Array[] {
  const p = space.level, length = terms + 1;
  const isFirst = shared.get(space.graph)?.length !== length;
  const ticks = partTicks(tick, seriesCosts(space.size, vectors.length, terms, isFirst));
  const sum = (from: number, to: number): Fractions => {
    if (to - from <= LEAF) return leafSum(space, vectors, from, to);
    const middle = from + LEAF * 2 ** Math.ceil(Math.log2((to - from) / LEAF) - 1);
    return addFractions(sum(from, middle), sum(middle, to), length, p);
  };
  const { numerators, denominator } = sum(0, space.size);
  const inverse = invertSeries(denominator, length, p);
  const inT = numerators.map((numerator) => mulLow(numerator, inverse, length, p));
  ticks[0](1);
  const { compose, logDerivative } = workOnJ(space.graph, length, ticks[1]);
  return compose(inT, ticks[2]).map((f) => copyWords(mulLow(f, logDerivative, length, p), length));
}
