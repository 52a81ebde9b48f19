/**
 * Manin symbols in an even weight k. A function takes a symbol x and a homogeneous polynomial P(X, Y) of
 * degree k − 2, and a matrix h acts on both. Coordinate i of an orbit is the value at Xⁱ·Y^(k−2−i).
 */
import { mod, mulMod } from "../../algebra/modular.ts";
import { residuesOf } from "../../algebra/modular_matrix.ts";
import { primeFactors } from "../../algebra/primes.ts";
import { remembered } from "../../base/once.ts";
import { wordsOf } from "../../base/words.ts";
import type { MatrixEdge, MatrixGraph } from "../matrices/matrix_edges.ts";
import type { Point } from "../matrices/point_rows.ts";
import { randomCycle } from "./cycles.ts";
import { edgeCount, forEachMatrix } from "./heilbronn.ts";
import { binomialsOf, FOLDS, symmetricPower, times, writeMonomials } from "./moves.ts";
import { TRIANGLES } from "./relations.ts";
import type { SymbolSet } from "./symbol_set.ts";

/** The set must tell which of its moves reflect. */
export function polynomialGraph(symbols: SymbolSet, weight: number): MatrixGraph {
  const { size, modulus, foldBit, flips } = symbols,
    rank = weight - 1,
    foldOf = (edge: number): number => (edge & 255) >> foldBit;
  /** The edge from any orbit for one matrix. */
  const mover = (h: readonly number[]): (orbit: number) => MatrixEdge => {
    const residues = h.map((x) => x % modulus);
    const matrixAt = remembered((fold: number) => symmetricPower(times(h, FOLDS[fold]), rank));
    return (orbit) => {
      const edge = symbols.moved(orbit, residues);
      return { end: edge >> 8, signs: edge & 255, matrix: matrixAt(foldOf(edge)) };
    };
  };
  const movers = remembered((ell: number) => {
    const all: ReturnType<typeof mover>[] = [];
    forEachMatrix(ell, (...h) => all.push(mover(h)));
    return all;
  });
  const triangles = TRIANGLES.map((triangle) => triangle.map(mover));
  const folds = remembered((fold: number) => symmetricPower(FOLDS[fold], rank));
  const binomials = binomialsOf(rank);
  return {
    size,
    rank,
    degree: (n) => primeFactors(n).reduce((count, ell) => count * edgeCount(ell), 1),
    edges: (ell, orbits) => orbits.map((orbit) => movers(ell).map((move) => move(orbit))),
    symmetries(end): MatrixEdge[] {
      const one = flips[2 * end], two = flips[2 * end + 1];
      return (two ? [one, two, one ^ two] : one ? [one] : [])
        .map((signs) => ({ end, signs, matrix: folds(foldOf(signs)) }));
    },
    relations: (orbit) => triangles.map((triangle) => triangle.map((move) => move(orbit))),
    draw: (character, nu, random) => randomCycle(symbols, character, rank, nu, random),
    // The functional is the value at (αX + βY)^(k−2), and a matrix moves the row (α, β).
    point(orbit, nu, random): Point {
      const alpha = random(nu), beta = random(nu), values = new Uint32Array(rank), h = [0, 0, 0, 0];
      const scales = residuesOf(binomials, nu);
      const moved = (p: number, q: number): number =>
        (mulMod(alpha, mod(p, nu), nu) + mulMod(beta, mod(q, nu), nu)) % nu;
      return {
        move: (ell, visit) =>
          forEachMatrix(ell, (a, b, c, d) => {
            h[0] = a % modulus, h[1] = b % modulus, h[2] = c % modulus, h[3] = d % modulus;
            const edge = symbols.moved(orbit, h), g = FOLDS[foldOf(edge)];
            const x = moved(a * g[0] + b * g[2], c * g[0] + d * g[2]);
            writeMonomials(values, x, moved(a * g[1] + b * g[3], c * g[1] + d * g[3]), nu);
            visit(edge >> 8, edge & 255, values);
          }),
        factors: (_, values) => wordsOf(rank, (i) => mulMod(values[i], scales[i], nu)),
      };
    },
  };
}
