/** The a_ℓ of an orbit on the supersingular graph: by Mestre's formula, then by Manin symbols. */
import { type Matrix, solveLeft } from "../algebra/integer/matrix.ts";
import { combination, multiplierRing, orderOf } from "../algebra/number_field/order.ts";
import { primesUpTo } from "../algebra/primes.ts";
import { UnprovedError } from "../errors.ts";
import { heckeMatrix } from "../lift/hecke_matrix.ts";
import type { Orbit } from "../lift/types.ts";
import type { Tick } from "../progress.ts";
import { decoder, type Eigenvalues, lastDecided, tableOf } from "./eigenvalues.ts";
import { eigenvaluesByManinSymbols } from "./manin_symbols.ts";
import { mestreSeries } from "./mestre_series.ts";
import { extendToAll } from "./recursions.ts";

/** The map n ↦ aₙ modulo p, as centred coordinates, from Mestre's formula. */
function residuesByMestre(
  { space, basis }: Orbit,
  matrices: readonly Matrix[],
  terms: number,
  tick: Tick,
): ((n: number) => number[]) | undefined {
  // Entry n of the series is the column aₙ·λ, where λ is entry 1.
  const series = mestreSeries(space, basis, terms, tick);
  const decode = decoder(matrices, series.map((s) => s[1]), space.level);
  return decode && ((n) => decode(series.map((s) => s[n])));
}

/** a_ℓ for every prime up to `terms`. The series serves as far as a residue modulo p decides. */
export function eigenvaluesBySeries(orbit: Orbit, terms: number, tick: Tick): Eigenvalues {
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
