import { embeddingAt, primitiveRoots, splitPrimes } from "../../lib/algebra/cyclotomic.ts";
import { characterOf, rootTrace } from "../../lib/algebra/dirichlet.ts";
import { residueOf } from "../../lib/algebra/integer/exact.ts";
import {
  absoluteTrace,
  characterTrace,
  cuspDimension,
  relativeDimension,
  traceResidue,
} from "../../lib/graph/character_traces.ts";
import { cmForms } from "../../lib/graph/cm_forms.ts";
import { assertEquals } from "../assert.ts";
import { referenceCharacterSpaces } from "../reference.ts";

const SPACES = referenceCharacterSpaces().map((row) => ({
  ...row,
  chi: characterOf(row.level, row.character),
  name: `${row.level}.${row.weight}, character ${row.character}`,
}));

Deno.test("traces with a character are PARI's, in ℚ(ζ) and down to ℚ", () => {
  for (const { chi, weight, order, traces, name } of SPACES) {
    const [nu] = splitPrimes(order);
    const embedding = embeddingAt(primitiveRoots(order, nu)[0], order, nu);
    for (const [n, coefficients] of traces) {
      const trace = characterTrace(chi, weight, n);
      const at = (power: (t: number) => number): bigint =>
        coefficients.reduce((sum, c, t) => sum + BigInt(c) * BigInt(power(t)), 0n);
      assertEquals(
        [traceResidue(trace, embedding), absoluteTrace(trace, order)],
        [residueOf(at((t) => embedding.powers[t]), nu), at((t) => rootTrace(order, t))],
        `${name}, at ${n}`,
      );
    }
  }
});

Deno.test("dimensions with a character are PARI's, and 0 in the other parity", () => {
  for (const { chi, weight, cusp_dim, traces: [[, [dim]]], name } of SPACES) {
    assertEquals(
      [weight, weight + 1].flatMap((k) => [cuspDimension(chi, k), relativeDimension(chi, k)]),
      [cusp_dim, dim, 0, 0],
      name,
    );
  }
});

Deno.test("the count of forms with CM is the dimension of PARI's kernel of the inert T_ℓ", () => {
  for (const { chi, weight, cm, name } of SPACES) {
    assertEquals(cmForms(chi, weight).sort(([a], [b]) => b - a), cm, name);
  }
});
