import * as fc from "fast-check";
import {
  coefficientTraces,
  cyclotomicPolynomial,
  embeddingAt,
  normOf,
  primitiveRoots,
  spanOf,
  splitPrimes,
} from "../../lib/algebra/cyclotomic.ts";
import { rootTrace } from "../../lib/algebra/dirichlet.ts";
import { charpoly } from "../../lib/algebra/integer/matrix.ts";
import { mod, mulMod } from "../../lib/algebra/modular.ts";
import { divisorsOf, isPrime, totient } from "../../lib/algebra/primes.ts";
import { sumOf } from "../../lib/base/cost.ts";
import { assertEquals } from "../assert.ts";
import { slowMul } from "./poly/oracle.ts";

Deno.test("the primes that split are all those below 2³⁰ in turn, and have every root", () => {
  for (const order of [1, 2, 3, 4, 15, 166]) {
    const expected = [];
    for (let nu = 2 ** 30; expected.length < 4; nu--) {
      if ((nu - 1) % order === 0 && isPrime(nu)) expected.push(nu);
    }
    assertEquals([...splitPrimes(order).take(4)], expected);
    const [nu] = expected, roots = primitiveRoots(order, nu);
    assertEquals(new Set(roots).size, totient(order));
    for (const root of roots) {
      const { powers } = embeddingAt(root, order, nu);
      assertEquals([new Set(powers).size, mulMod(powers.at(-1)!, root, nu)], [order, 1]);
    }
  }
});

Deno.test("the cyclotomic polynomials of the divisors of n multiply to xⁿ − 1", () => {
  const q = 1_000_003;
  for (const n of [1, 2, 12, 49, 105, 128, 330]) {
    const factors = divisorsOf(n).map((d) => cyclotomicPolynomial(d).map((c) => mod(c, q)));
    assertEquals(factors.reduce((f, g) => slowMul(f, g, q)), [q - 1, ...Array(n - 1).fill(0), 1]);
  }
});

Deno.test("the norm of x − α is the polynomial of α's matrix", () => {
  const entries = fc.array(fc.integer({ min: -1e6, max: 1e6 }), { minLength: 8, maxLength: 8 });
  fc.assert(
    fc.property(fc.constantFrom(2, 3, 4, 5, 6, 8, 9, 12, 14, 15, 20), entries, (order, all) => {
      const alpha = all.slice(0, totient(order)), phi = cyclotomicPolynomial(order);
      const traces = Array.from({ length: spanOf(order) }, (_, s) => [
        0 - sumOf(alpha.map((c, t) => c * rootTrace(order, mod(t - s, order)))),
        rootTrace(order, s),
      ]).flat();

      const [nu] = splitPrimes(order);
      const embeddings = primitiveRoots(order, nu).map((root) => embeddingAt(root, order, nu));
      const images = embeddings.map(({ powers }) =>
        Uint32Array.of(mod(sumOf(alpha.map((c, t) => mulMod(mod(-c, nu), powers[t], nu))), nu), 1)
      );
      assertEquals(
        coefficientTraces(embeddings, images),
        Uint32Array.from(traces, (x) => mod(x, nu)),
      );

      const rows = [alpha];
      for (let [row] = rows; rows.length < alpha.length; rows.push(row)) {
        row = row.map((_, t, last) => (last[t - 1] ?? 0) - phi[t] * last.at(-1)!);
      }
      assertEquals(
        normOf(traces.map(BigInt), order, BigInt(sumOf(alpha.map(Math.abs)))),
        charpoly(rows.map((row) => row.map(BigInt))),
      );
    }),
    { seed: 1 },
  );
});
