/** The character that a form's record states, and the complex embeddings, each of which has one of its conjugates. */
import { type Character, unitGenerators } from "../algebra/dirichlet.ts";
import { ratio } from "../algebra/integer/bigint.ts";
import { type RationalMatrix, vecMat } from "../algebra/integer/matrix.ts";
import type { IntPoly } from "../algebra/integer/poly.ts";
import { mod, powMod } from "../algebra/modular.ts";
import {
  type FixedComplex,
  fixedComplexEmbeddings,
} from "../algebra/number_field/complex_embeddings.ts";
import { totient } from "../algebra/primes.ts";
import type { Integer, NewformRecord } from "../base/record.ts";
import { coefficientsIn, isRing, ringOf, rootOf } from "./record_ring.ts";
import { rootMultiples, tableOf } from "./recursions.ts";

/** Whether the record has a ring, and in it the coordinates of a value at each of the `unitGenerators`. */
export function hasCharacterValues(level: number, record: NewformRecord<Integer>): boolean {
  const pairs = record.hecke_ring_character_values, generators = unitGenerators(level);
  const isVector = (value: unknown): boolean =>
    Array.isArray(value) && value.length === record.dim &&
    value.every((c) => typeof c === "bigint" || Number.isSafeInteger(c));
  return Array.isArray(pairs) && pairs.length === generators.length &&
    generators.every((g, i) => pairs[i]?.[0] === g && isVector(pairs[i][1])) && isRing(record);
}

/** Whether the record's values are those of a conjugate of this character. */
export function hasCharacter(record: NewformRecord<Integer>, character: Character): boolean {
  const { modulus, order, exponent } = character;
  if (record.dim % totient(order) !== 0 || !hasCharacterValues(modulus, record)) return false;
  const powers = rootMultiples(tableOf(ringOf(record)), rootOf(record, character), order + 1)
    .map(String);
  return powers.indexOf(powers[0], 1) === order &&
    record.hecke_ring_character_values!.every(([g, value]) =>
      String(value) === powers[exponent(g)]
    );
}

/** An embedding of a Hecke field, with the values of some elements. */
export interface Embedding<Value> {
  /** The Conrey index of the character that the embedded form has. */
  readonly conrey: number;
  /** ζ goes to e^(2πi·power/order). */
  readonly power: number;
  readonly values: readonly Value[];
}

/** An order's basis in powers of a root of the field's polynomial, and the character's ζ in that basis. */
export interface Presented {
  readonly basis: RationalMatrix;
  readonly root?: readonly Integer[];
}

/**
 * The values of some `elements`, which are polynomials in the field's root, times 2^places and within three units.
 * The embeddings go by Conrey index, and then by the real and the imaginary part of that root.
 */
export function fixedConjugates(
  fieldPoly: IntPoly,
  { modulus, conrey, order }: Character,
  { basis, root }: Presented,
  elements: RationalMatrix,
  places: bigint,
): Embedding<FixedComplex>[] {
  const numerators = [vecMat(root!.map(BigInt), basis.numerator), ...elements.numerator];
  const denominators = numerators.map((_, i) => (i > 0 ? elements : basis).denominator);
  return fixedComplexEmbeddings(fieldPoly, numerators, denominators, places)
    .map(([zeta, ...values]) => {
      const [re, im] = zeta.map((part) => ratio(part, 1n << places));
      const power = mod(Math.round(order * Math.atan2(im, re) / (2 * Math.PI)), order);
      return { conrey: powMod(conrey, power, modulus), power, values };
    }).sort((a, b) => a.conrey - b.conrey);
}

export interface Complex {
  readonly re: number;
  readonly im: number;
}

const PLACES = 96n;

/** The same as doubles, which are infinite past 2¹⁰²⁴. A part is rounded to 2⁻⁸⁰ first, so that one of 0 is exact. */
export function conjugatesOf(
  fieldPoly: IntPoly,
  character: Character,
  presented: Presented,
  elements: RationalMatrix,
): Embedding<Complex>[] {
  const rounded = (x: bigint): number => ratio(x + (1n << 15n) >> 16n, 1n << PLACES - 16n);
  return fixedConjugates(fieldPoly, character, presented, elements, PLACES).map((each) => (
    { ...each, values: each.values.map(([re, im]) => ({ re: rounded(re), im: rounded(im) })) }
  ));
}

/** For each embedding in that order, the values of the ring's basis, and last that of the root of `field_poly`. */
export function complexEmbeddings(
  record: NewformRecord<Integer>,
  character: Character,
): Embedding<Complex>[] {
  const presented = coefficientsIn(record, 1, character),
    { numerator, denominator } = presented.basis;
  const elements = { numerator: [...numerator, [0n, denominator]], denominator };
  return conjugatesOf(record.field_poly.map(BigInt), character, presented, elements);
}
