import { CartanSymbols } from "../../../../lib/graph/symbols/cartan/symbols.ts";
import { assert, assertEquals } from "../../../assert.ts";

const times = ([a, b, c, d]: number[], [p, q, r, s]: number[], n: number) =>
  [a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s].map((x) => (x % n + n) % n);

Deno.test("a symbol is moved exactly at the largest square, by the largest entries", () => {
  const n = 5656, symbols = new CartanSymbols(n * n), { edges, starts, inverses } = symbols;
  // The last has the determinant −1, so that its inverse is the largest residue.
  const matrices = [[n - 1, n, -n, n - 1], [1 - n, 2 - n, n - 2, n - 1], [n - 1, n - 2, -n, 1 - n]];
  for (const h of matrices) {
    const [p, q, r, s] = h, over = inverses[((p * s - q * r) % n + n) % n];
    assert(over > 0);
    const inverse = times([s, -q, -r, p], [over, 0, 0, over], n);
    for (const [a, c] of [[n - 1, n - 1], [n - 2, n - 3], [0, 1], [n / 2, n - 1]]) {
      const b = symbols.corner(a, c);
      assert((a * (1 - a) - b * c - symbols.orbits.norm) % n === 0);
      const [x, , z] = times(times(inverse, [a, b, c, 1 - a], n), h, n);
      // Any symbol can stand as the first of an orbit.
      symbols.orbits.symbols.set([a, c]);
      assertEquals(symbols.moved(0, h), edges[starts[z] + x]);
    }
  }
});
