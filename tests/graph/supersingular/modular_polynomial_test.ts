import { mod } from "../../../lib/algebra/modular.ts";
import { modularPolynomial } from "../../../lib/graph/supersingular/modular_polynomial.ts";
import { assertEquals } from "../../assert.ts";
import { PHI_2 } from "./plain_graph.ts";

Deno.test("Φ₂ is the classical polynomial", () => {
  for (const p of [2, 3, 5, 691, 31999939]) {
    const expected = PHI_2.map((row) => Uint32Array.from(row, (c) => mod(c, p)));
    assertEquals(modularPolynomial(2, p), expected);
  }
});

Deno.test("Φ_ℓ agrees with PARI, at p ≤ ℓ, at 691 and at the largest level", () => {
  const text = Deno.readTextFileSync(
    new URL("../../fixtures/modular-polynomials.jsonl", import.meta.url),
  );
  for (const { ell, p, hash } of text.trim().split("\n").map((line) => JSON.parse(line))) {
    const coefficients = modularPolynomial(ell, p).flatMap((row) => [...row]);
    assertEquals(
      coefficients.reduce((h, c) => (h * 1000003 + c) % 2147483647, 0),
      hash,
      `Φ_${ell}`,
    );
  }
});
