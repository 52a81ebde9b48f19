/**
 * Residues modulo a prime ℓ < 2²⁴, in doubles. They are centred, so a product of two is below 2⁴⁷.
 * Inverses and square roots come from tables, if there are any.
 */
import { whole } from "./ternary_table";

export let ell: f64 = 0, overEll: f64 = 0;
let modulus: i32 = 0, inverses: usize = 0, roots: usize = 0;

/** The residue of an integer below 2⁵², of size at most ℓ/2 + 1. */
// @inline
export function residue(x: f64): f64 {
  return x - nearest(x * overEll) * ell;
}

/** A centred residue, as one from 0 to ℓ − 1. */
// @inline
export function least(x: f64): i32 {
  const r = <i32> whole(x);
  return r + (r >> 31 & modulus);
}

/** `tables` may be 0. */
export function useTables(tables: usize, prime: u32): void {
  modulus = prime, ell = prime, overEll = 1 / ell, inverses = tables, roots = tables + 4 * prime;
}

/** Fills 8ℓ bytes with the inverse of each residue, and then a square root of each or −1. */
export function ternaryTables(tables: usize, prime: u32): void {
  useTables(tables, prime);
  store<i32>(inverses, 0);
  for (let x: u32 = 1; x <= prime >> 1; x++) {
    const quotient = prime / x, rest = prime - quotient * x;
    const inverse = x == 1
      ? 1
      : <i32> whole(residue(-<f64> quotient * load<i32>(inverses + 4 * rest)));
    store<i32>(inverses + 4 * (prime - x), -inverse);
    store<i32>(inverses + 4 * x, inverse);
  }
  memory.fill(roots, 0xff, 4 * prime);
  for (let x: u32 = 0, square: u32 = 0; x <= prime >> 1; x++) {
    store<i32>(roots + 4 * square, x);
    square += 2 * x + 1;
    if (square >= prime) square -= prime;
  }
}

function inverseByEuclid(x: u32): f64 {
  let r0 = <u32> modulus, r1 = x, s0 = 0, s1 = 1;
  while (r1 != 0) {
    const k = r0 / r1, r = r0 - k * r1, s = s0 - k * s1;
    r0 = r1, r1 = r, s0 = s1, s1 = s;
  }
  return s0;
}

/** It is centred, and 0 for 0. */
// @inline
export function inverse(x: f64): f64 {
  return inverses != 0 ? load<i32>(inverses + 4 * least(x)) : inverseByEuclid(least(x));
}

/** From the table: a square root from 0 to ℓ/2, or −1. */
// @inline
export function rootOf(x: f64): f64 {
  return load<i32>(roots + 4 * least(x));
}

/** Euler's criterion, for an odd ℓ. */
export function isSquare(x: f64): bool {
  let power: f64 = 1;
  for (let e = modulus >> 1; e > 0; e >>= 1, x = residue(x * x)) {
    if (e & 1) power = residue(power * x);
  }
  return power != -1;
}

/** A root of a square, by trial. That takes far less than the row of ℓ + 1 edges that needs it. */
export function rootByTrial(x: f64): f64 {
  // The squares are the sums of the first odd numbers.
  let odd = 1;
  for (let rest = least(x); rest != 0 && odd < modulus; odd += 2) {
    rest -= odd;
    rest += rest >> 31 & modulus;
  }
  return odd >> 1;
}
