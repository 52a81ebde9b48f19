/**
 * The module of a character: the functions on the projective line with values in ℤ[ζ]. Over ℤ it is a graph whose edges
 * carry matrices, which holds the lattices of the small orbits. All else is done at one conjugate of χ at a time, modulo ν.
 */
import { cyclotomicPolynomial } from "../../../algebra/cyclotomic.ts";
import type { Character } from "../../../algebra/dirichlet.ts";
import { exactDot, type Integers } from "../../../algebra/integer/exact.ts";
import { mod, mulMod } from "../../../algebra/modular.ts";
import { dotMod, residuesOf } from "../../../algebra/modular_matrix.ts";
import { totient } from "../../../algebra/primes.ts";
import { once, remembered } from "../../../base/once.ts";
import type { Integer } from "../../../base/record.ts";
import { wordsOf } from "../../../base/words.ts";
import { type Arithmetic, characterArithmetic } from "../../arithmetic.ts";
import { relativeDimension } from "../../character_traces.ts";
import {
  type EdgeGraph,
  type EdgeOperators,
  edgeOperators,
  type MatrixEdge,
} from "../../matrices/matrix_edges.ts";
import type { Point } from "../../matrices/point_rows.ts";
import { edgeCount, forEachMatrix } from "../heilbronn.ts";
import { binomialsOf, FOLDS, symmetricPower, times, writeMonomials } from "../moves.ts";
import { TRIANGLES } from "../relations.ts";
import { FOLD_SIGNS, ProjectiveLine } from "./line.ts";

/** An orbit of the line has a coordinate for each monomial and each of 1, ζ, …, in that order. */
export interface IntegralModule extends EdgeOperators {
  readonly arithmetic: Arithmetic;
  /** ζ times a vector. */
  turned(v: Integers): Integer[];
}

export interface CharacterModule {
  readonly arithmetic: Arithmetic;
  readonly character: Character;
  /** The number of χ's conjugates, that of the newforms with each, and their product. */
  readonly conjugates: number;
  readonly relativeDim: number;
  readonly dim: number;
  line(): ProjectiveLine;
  integral(): IntegralModule;
}

/** The coordinates of 1, ζ, ζ², …. */
function rootPowers(order: number): number[][] {
  const phi = cyclotomicPolynomial(order).slice(0, -1),
    powers = [phi.map((_, t) => Number(t === 0))];
  for (let [last] = powers; powers.length < order; powers.push(last)) {
    const before = last;
    last = phi.map((c, t) => (before[t - 1] ?? 0) - c * before.at(-1)!);
  }
  return powers;
}

function integralGraph(
  line: ProjectiveLine,
  powers: readonly number[][],
  monomials: number,
): EdgeGraph {
  const order = powers.length, phi = powers[0].length, rank = monomials * phi;
  /** The edge from any orbit for one matrix, if it leads to a point. */
  const mover = (h: readonly number[], sign = 1): (orbit: number) => MatrixEdge[] => {
    const onMonomials = remembered((fold: number) =>
      symmetricPower(times(h, FOLDS[fold]), monomials)
    );
    const matrixAt = remembered((kind: number) =>
      Array.from({ length: rank * rank }, (_, k) => {
        const from = k / rank | 0,
          to = k % rank,
          entry = onMonomials(kind & 3)[(from / phi | 0) * monomials + (to / phi | 0)];
        return exactDot([entry], [powers[((kind >> 2) + from % phi) % order][to % phi]]);
      })
    );
    return (orbit) => {
      const edge = line.moved(orbit, h), signs = Number(sign * FOLD_SIGNS[edge & 3] < 0);
      return edge < 0 ? [] : [{
        end: line.orbitOf(edge),
        signs,
        matrix: matrixAt(4 * line.turnOf(edge) + (edge & 3)),
      }];
    };
  };
  const movers = remembered((ell: number) => {
    const all: ReturnType<typeof mover>[] = [];
    forEachMatrix(ell, (...h) => all.push(mover(h)));
    return all;
  });
  // A fold that fixes an orbit's point ties its values to one another.
  const folds = FOLDS.slice(1).map((fold, i) => [mover(FOLDS[0]), mover(fold, -FOLD_SIGNS[i + 1])]);
  const relations = [...folds, ...TRIANGLES.map((triangle) => triangle.map((h) => mover(h)))];
  return {
    size: line.leaders.length,
    rank,
    degree: edgeCount,
    edges: (ell, orbits) => orbits.map((orbit) => movers(ell).flatMap((move) => move(orbit))),
    symmetries: () => [],
    relations: (orbit) => relations.map((moves) => moves.flatMap((move) => move(orbit))),
    // The functional is a linear form on ℤ[ζ], at the value on (αX + βY)^(k−2).
    point(orbit, nu, random): Point {
      const alpha = random(nu), beta = random(nu), form = wordsOf(phi, () => random(nu));
      const turns = powers.map((power) => dotMod(residuesOf(power, nu), form, nu));
      const scales = residuesOf(binomialsOf(monomials), nu),
        own = new Uint32Array(monomials).fill(1);
      const values = new Uint32Array(rank), h = [0, 0, 0, 0];
      const moved = (p: number, q: number): number =>
        (mulMod(alpha, mod(p, nu), nu) + mulMod(beta, mod(q, nu), nu)) % nu;
      return {
        move: (ell, visit) =>
          forEachMatrix(ell, (a, b, c, d) => {
            h[0] = a, h[1] = b, h[2] = c, h[3] = d;
            const edge = line.moved(orbit, h);
            if (edge < 0) return;
            const g = FOLDS[edge & 3], turn = line.turnOf(edge);
            if (monomials > 1) {
              writeMonomials(
                own,
                moved(a * g[0] + b * g[2], c * g[0] + d * g[2]),
                moved(a * g[1] + b * g[3], c * g[1] + d * g[3]),
                nu,
              );
            }
            for (let k = 0; k < rank; k++) {
              values[k] = mulMod(own[k / phi | 0], turns[(turn + k % phi) % order], nu);
            }
            visit(line.orbitOf(edge), Number(FOLD_SIGNS[edge & 3] < 0), values);
          }),
        factors: (_, values) => wordsOf(rank, (k) => mulMod(values[k], scales[k / phi | 0], nu)),
      };
    },
  };
}

/** The character has the weight's parity. It may be trivial. */
export function characterModule(character: Character, weight: number): CharacterModule {
  const arithmetic = characterArithmetic(character, weight),
    line = once(() => new ProjectiveLine(character));
  const conjugates = totient(character.order), relativeDim = relativeDimension(character, weight);
  const integral = once((): IntegralModule => {
    const powers = rootPowers(character.order), top = powers[conjugates % powers.length];
    return {
      arithmetic,
      ...edgeOperators(integralGraph(line(), powers, weight - 1), Int8Array.of(1, -1)),
      turned: (v) =>
        Array.from(v, (_, a) => {
          const t = a % conjugates;
          return exactDot([top[t]], [v[a - t + conjugates - 1]], 1, t > 0 ? v[a - 1] : 0);
        }),
    };
  });
  return {
    arithmetic,
    character,
    conjugates,
    relativeDim,
    dim: conjugates * relativeDim,
    line,
    integral,
  };
}
