/** The exact a_ℓ of an orbit, in the ring of all the endomorphisms of its lattice. */
import { residue } from "../algebra/integer/bigint.ts";
import { inverse, type Matrix, solveLeft, transpose, vecMat } from "../algebra/integer/matrix.ts";
import { centred } from "../algebra/modular.ts";
import { addMultiple, inverseMod } from "../algebra/modular_matrix.ts";
import {
  combination,
  multiplierRing,
  type Order,
  orderOf,
  traceForm,
} from "../algebra/number_field/order.ts";
import { primesUpTo } from "../algebra/primes.ts";
import { UnprovedError } from "../errors.ts";
import { heckeMatrix } from "../lift/hecke_matrix.ts";
import type { Orbit } from "../lift/types.ts";
import type { Tick } from "../progress.ts";
import { eigenvaluesByManinSymbols } from "./manin_symbols.ts";
import { mestreSeries } from "./mestre_series.ts";
import { extendToAll, type Table } from "./recursions.ts";

/** Coefficients in an order that holds every aₙ. */
export interface Eigenvalues {
  readonly order: Order;
  readonly terms: number;
  /** The coordinates of a_ℓ, for each prime ℓ up to `terms`. */
  readonly atPrimes: ReadonlyMap<number, readonly number[]>;
  at(n: number): number[];
}

export function tableOf(order: Order): Table {
  return order.map((m) => m.map((row) => row.map(Number)));
}

/**
 * The last ℓ at which a residue modulo p decides a_ℓ. Coordinate k is tr(a_ℓ·δₖ) for the dual basis δ,
 * so by Cauchy–Schwarz and Weil its square is at most 4ℓd·tr(δₖ²). That must be below p²/4.
 */
export function lastDecided(order: Order, p: number): number {
  const { numerator, denominator } = inverse(traceForm(order));
  const longest = numerator.reduce((most, row, k) => row[k] > most ? row[k] : most, 0n);
  return Number((BigInt(p) ** 2n * denominator - 1n) / (16n * BigInt(order.length) * longest));
}

/** The map n ↦ aₙ modulo p, as centred coordinates, from Mestre's formula. */
function residuesByMestre(
  { space, basis }: Orbit,
  matrices: readonly Matrix[],
  terms: number,
  tick: Tick,
): ((n: number) => number[]) | undefined {
  // Entry n of the series is the column aₙ·λ, where λ is entry 1.
  const p = space.level, series = mestreSeries(space, basis, terms, tick);
  const lambda = series.map((s) => BigInt(s[1]));
  const images = matrices.map((m) =>
    vecMat(lambda, transpose(m)).map((x) => Number(residue(x, BigInt(p))))
  );
  const back = inverseMod(images, p);
  return back && ((n) => {
    const sum = new Uint32Array(basis.length);
    for (let i = 0; i < series.length; i++) addMultiple(sum, back[i], series[i][n], p);
    const coordinates: number[] = [];
    for (const x of sum) coordinates.push(centred(x, p));
    return coordinates;
  });
}

/** a_ℓ for every prime up to `terms`: by Mestre's formula where it decides, then by Manin symbols. */
export function eigenvaluesOf(orbit: Orbit, terms: number, tick: Tick): Eigenvalues {
  const { space, basis, dim } = orbit, p = space.level;
  const matrices = multiplierRing(orbit.generator), order = orderOf(matrices);
  const onGraph = (ell: number): bigint[] =>
    solveLeft(matrices.map((m) => m[0]), [heckeMatrix(space, basis, ell)[0]])!.numerator[0];

  const decided = Math.min(terms, lastDecided(order, p)), share = decided < terms ? 0.2 : 1;
  const residues = residuesByMestre(orbit, matrices, Math.max(decided, 2), (x) => tick(share * x));
  const primes = primesUpTo(terms), early = residues ? primes.filter((ell) => ell <= decided) : [];
  const atPrimes = new Map(early.map((ell) => [ell, residues!(ell)])),
    late = primes.slice(early.length);
  const known = (ell: number): Matrix => combination(order, onGraph(ell));
  eigenvaluesByManinSymbols(p, dim, known, late, (x) => tick(0.2 + 0.8 * x))
    .forEach((coordinates, k) => atPrimes.set(late[k], coordinates));

  // The graph gives a₂ again, and the series gives the last even n, which the recursions also reach.
  const at = extendToAll(p, tableOf(order), (ell) => atPrimes.get(ell)!),
    last = decided - decided % 2;
  const agrees = (n: number, other: readonly number[]): boolean =>
    at(n).every((c, i) => (c - other[i]) % p === 0);
  if (
    !agrees(2, onGraph(2).map(Number)) || (residues && last > 0 && !agrees(last, residues(last)))
  ) {
    throw new UnprovedError(`At level ${p}, a q-expansion of dimension ${dim} failed its check.`);
  }
  return { order, terms, atPrimes, at };
}
