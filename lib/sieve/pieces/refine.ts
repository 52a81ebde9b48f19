/** Cuts a piece by the factors over ℤ of an operator's minimal polynomial. */
import { isqrt } from "../../algebra/integer/bigint.ts";
import { factorOverZ } from "../../algebra/integer/factor.ts";
import { gcd } from "../../algebra/poly/gcd.ts";
import { product } from "../../algebra/poly/mul.ts";
import { degree, derivative, type Poly, polyFrom } from "../../algebra/poly/poly.ts";
import { remembered } from "../../base/once.ts";
import type { Conjugate } from "../../charpoly/conjugates/conjugate.ts";
import { Unlucky } from "../../charpoly/conjugates/conjugates.ts";
import type { Index } from "../../charpoly/conjugates/functionals.ts";
import type { Arithmetic } from "../../graph/arithmetic.ts";
import { type Generator, Piece } from "./piece.ts";

type Terms = Generator["terms"];

/** An integer above the size of an operator's eigenvalues. */
export const boundOf = ({ norm }: Arithmetic, index: Index): bigint =>
  typeof index === "number" ? isqrt(4n * norm(index)) + 1n : index.bound;

export const radiusOf = (arithmetic: Arithmetic, terms: Terms): bigint =>
  terms.reduce((sum, [index, c]) => sum + BigInt(c) * boundOf(arithmetic, index), 1n);

const isHecke = (terms: Terms): terms is readonly (readonly [number, number])[] =>
  terms.every(([index]) => typeof index === "number");

/** A multiplier that only an accident modulo ν makes less good than any other. */
const GENERIC = 2 ** 28 - 57;

/**
 * The generator with one more operator, if that gives it more eigenvalues, and at most `most`. Its multiplier is about
 * the least that tells apart all those that the two do, at all the conjugates.
 */
function extended(
  piece: Piece,
  { terms, degree: before }: Generator,
  index: Index,
  most: number,
): Generator | undefined {
  const [first] = piece.space.at(), { nu } = first;
  const minimal = (c: number, conjugate: Conjugate, bound: number): Poly | undefined =>
    piece.ring(conjugate).minimalPolynomial(piece.sum([...terms, [index, c]], conjugate), bound);
  let generic: Poly | undefined;
  for (let bound = before; !generic; bound = Math.min(most, 4 * bound)) {
    generic = minimal(GENERIC, first, bound);
    if (!generic && bound === most) return undefined;
  }
  const d = degree(generic),
    isApart = (c: number): boolean => {
      const polys: Poly[] = [];
      for (const conjugate of piece.space.at()) {
        const poly = minimal(c, conjugate, d);
        if (!poly) throw new Unlucky(nu);
        if (degree(poly) < d) return false;
        polys.push(poly);
      }
      const all = product(polys, nu);
      return polys.length === 1 || degree(gcd(all, derivative(all, nu), nu)) === 0;
    };
  if (d === before) return undefined;
  for (let c = 1; c < GENERIC; c = Math.ceil(1.5 * c)) {
    if (isApart(c)) return { terms: [...terms, [index, c]], degree: d };
  }
  throw new Unlucky(nu);
}

/**
 * The pieces on which the generator and some more operators have conjugate values, or nothing if those tell no more
 * forms apart. An operator is left out if it would give more than `most` eigenvalues at one conjugate. `start` may replace
 * the generator.
 */
export function refined(
  piece: Piece,
  indices: readonly Index[],
  most: number,
  start = piece.traits.generator,
): Piece[] | undefined {
  const { space, dim, traits } = piece, { conjugates, arithmetic } = space.module;
  const { terms, degree: d } = indices.reduce(
    (known, index) =>
      known.degree < dim && extended(piece, known, index, Math.min(most, dim)) || known,
    start,
  );
  if (d <= traits.generator.degree) return undefined;
  const [first] = space.primes();
  const minimal = remembered((conjugate: Conjugate) => {
    const ring = piece.ring(conjugate), value = piece.sum(terms, conjugate);
    const poly = d === dim ? ring.charpoly(value) : ring.minimalPolynomial(value, d);
    // Eigenvalues have met at the prime that shows fewer.
    if (poly?.length !== d + 1) throw new Unlucky(poly ? conjugate.nu : first);
    return poly;
  }, new WeakMap());
  const radius = radiusOf(arithmetic, terms);
  const mean = d < dim
    ? undefined
    : isHecke(terms)
    ? space.meanSize(d, radius, (conjugate) => piece.square(terms, conjugate))
    : radius;
  const factors = factorOverZ(space.polynomial(d, radius, mean, minimal));
  const names = terms.slice(start.terms.length).map(([index]) =>
    typeof index === "number" ? `T_${index}` : index.name
  );
  return factors.map(({ poly }) => {
    const generator = { terms, degree: (poly.length - 1) / conjugates, poly };
    if (factors.length === 1) {
      return new Piece(space, (conjugate) => piece.ring(conjugate).f, { ...traits, generator });
    }
    const reduced = remembered((nu: number) => polyFrom(poly, nu));
    // Modulo ν a kernel can only grow, which the piece sees by its dimension.
    const forms = (conjugate: Conjugate): Poly => {
      const own = gcd(reduced(conjugate.nu), minimal(conjugate), conjugate.nu);
      if (degree(own) !== generator.degree) throw new Unlucky(conjugate.nu);
      return piece.kernel(own, piece.sum(terms, conjugate), conjugate);
    };
    return new Piece(space, forms, {
      ...traits,
      generator,
      cuts: [...traits.cuts, names.join(" and ")],
    });
  });
}
