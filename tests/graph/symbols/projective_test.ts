/** The projective line with a character, and the operators at the primes of its level. */
import { characterOf } from "../../../lib/algebra/dirichlet.ts";
import { polyPowerSums } from "../../../lib/algebra/integer/poly.ts";
import { coprimeTo, gcdOf } from "../../../lib/algebra/primes.ts";
import type { Conjugate } from "../../../lib/charpoly/conjugates/conjugate.ts";
import { FOLDS } from "../../../lib/graph/symbols/moves.ts";
import { ProjectiveLine } from "../../../lib/graph/symbols/projective/line.ts";
import { localOperators } from "../../../lib/graph/symbols/projective/local_operators.ts";
import { assert, assertEquals } from "../../assert.ts";
import { conjugatesOf } from "../../conjugates.ts";

Deno.test("each pair is a unit times one point, and its edge leads to a leader by a fold", () => {
  for (const [level, conrey] of [[3, 2], [8, 3], [13, 4], [27, 2], [36, 7], [40, 13]]) {
    const chi = characterOf(level, conrey), { order } = chi, line = new ProjectiveLine(chi);
    const places = new Map<string, number>();
    line.c.forEach((c, point) => {
      for (const u of coprimeTo(level)) {
        const pair = String([u * c % level, u * line.d[point] % level]);
        assert(!places.has(pair));
        places.set(pair, order * point + chi.exponent(u));
      }
    });
    for (let c = 0; c < level; c++) {
      for (let d = 0; d < level; d++) {
        const isPoint = gcdOf(gcdOf(c, d), level) === 1, edge = line.edge(c, d);
        assertEquals([places.has(String([c, d])), edge >= 0], [isPoint, isPoint]);
        assertEquals(line.locate(c - level, d + level), places.get(String([c, d])) ?? -1);
        if (!isPoint) continue;
        const [p, q, r, s] = FOLDS[edge & 3], leader = line.leaders[line.orbitOf(edge)];
        assertEquals(line.locate(c * p + d * r, c * q + d * s), order * leader + line.turnOf(edge));
      }
    }
  }
});

/** Every shape of word, in both parities, with a character that is trivial, shallow or deep at the prime. */
const SPACES = [
  [12, 5, 5],
  [16, 9, 15],
  [18, 4, 7],
  [27, 7, 26],
  [36, 3, 19],
  [45, 3, 37],
  [49, 3, 19],
  [50, 4, 49],
  [64, 4, 33],
  [75, 3, 26],
  [81, 3, 26],
  [96, 3, 65],
  [125, 2, 26],
  [128, 3, 127],
  [192, 2, 95],
] as const;

Deno.test("a local operator is a scalar on each newform, whatever functional reads it", () => {
  for (const [level, weight, conrey] of SPACES) {
    const operators = localOperators(characterOf(level, conrey), weight);
    const [first, second] = [2, 5].map((spots) => {
      const space = conjugatesOf(level, weight, conrey), [conjugate] = space.at();
      space.functionals.widen(spots);
      space.functionals.want(operators);
      return operators.map((operator) => conjugate.at(operator));
    });
    assert(operators.length > 0);
    assertEquals(first, second, `${level}.${weight}`);
  }
});

Deno.test("the eigenvalues of a local operator are algebraic integers within its bound", () => {
  for (const [level, weight, conrey] of SPACES) {
    const space = conjugatesOf(level, weight, conrey),
      { character, relativeDim, dim } = space.module;
    const operators = localOperators(character, weight);
    space.functionals.want(operators);
    for (const operator of operators) {
      const reduction = (at: Conjugate) => at.ring.charpoly(at.at(operator)), { bound } = operator;
      // With primes to spare, the residues of a fraction give coefficients that are far too large.
      const f = space.polynomial(relativeDim, 16n * bound, 16n * bound, reduction);
      polyPowerSums(f, 120).forEach((sum, i) =>
        assert(
          sum ** 2n <= (BigInt(dim) * bound ** BigInt(i + 1)) ** 2n,
          `${level}: ${operator.name}`,
        )
      );
    }
  }
});
