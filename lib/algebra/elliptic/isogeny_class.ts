/** A whole isogeny class over ℚ, by closing a curve under the isogenies of prime degree. */
import { compareLists } from "../integer/bigint.ts";
import { mod, powMod } from "../modular.ts";
import { goodPrimes } from "../primes.ts";
import { curveOfModel, type EllipticCurve } from "./conductor.ts";
import { frobeniusTraces } from "./count_points.ts";
import { isogenousModels, PRIME_DEGREES } from "./isogenies.ts";
import { minimalModelAmong } from "./minimal_model.ts";

export interface IsogenyClass {
  /** In lexicographic order of `ainvs`. */
  readonly curves: readonly EllipticCurve[];
  /** The least degree of an isogeny between each pair. */
  readonly matrix: readonly (readonly number[])[];
}

/** The primes whose traces rule out most degrees, for far less than a search for roots. */
const WITNESSES = 8;

/** Frobenius keeps the kernel of an isogeny of degree ℓ, so x² − a_p·x + p has a root modulo ℓ. */
function possibleDegrees(curve: EllipticCurve): number[] {
  const primes = goodPrimes(6 * curve.conductor, WITNESSES),
    traces = frobeniusTraces(curve, primes);
  const hasRoot = (ell: number, p: number, a: number): boolean =>
    ell === 2 ? a % 2 === 0 : powMod(mod(a * a - 4 * p, ell), (ell - 1) / 2, ell) <= 1;
  return PRIME_DEGREES.filter((ell) => primes.every((p, k) => hasRoot(ell, p, traces[k])));
}

export function isogenyClass(curve: EllipticCurve): IsogenyClass {
  // Isogenous curves have the same bad primes, and isogenies of the same prime degrees.
  const badPrimes = curve.reductions.map(({ prime }) => prime);
  let degrees = possibleDegrees(curve);
  const curves = [curve], edges: [number, number, number][] = [];
  for (let i = 0; i < curves.length; i++) {
    for (const ell of degrees) {
      for (const model of isogenousModels(curves[i], ell)) {
        const ainvs = minimalModelAmong(model, badPrimes)!;
        let k = curves.findIndex((other) => compareLists(other.ainvs, ainvs) === 0);
        if (k < 0) k = curves.push(curveOfModel(ainvs, badPrimes)) - 1;
        edges.push([i, k, ell]);
      }
    }
    degrees = degrees.filter((ell) => edges.some(([, , degree]) => degree === ell));
  }

  // An isogeny of least degree is cyclic, and so a chain of prime ones: Floyd and Warshall.
  const least = curves.map((_, i) => curves.map((_, k) => i === k ? 1 : Infinity));
  for (const [i, k, ell] of edges) least[i][k] = ell;
  least.forEach((via, m) => {
    for (const row of least) via.forEach((degree, k) => row[k] = Math.min(row[k], row[m] * degree));
  });
  const order = [...curves.keys()].sort((i, k) => compareLists(curves[i].ainvs, curves[k].ainvs));
  return {
    curves: order.map((i) => curves[i]),
    matrix: order.map((i) => order.map((k) => least[i][k])),
  };
}
