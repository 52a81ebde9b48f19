import { centred, mod, powMod } from "../../../lib/algebra/modular.ts";
import { hurwitzAway, kronecker } from "../../../lib/algebra/number_field/class_number.ts";
import { primesUpTo } from "../../../lib/algebra/primes.ts";
import { assertEquals } from "../../assert.ts";

/** 12 times the number of reduced forms, where those with more automorphisms count for less. */
function reducedForms(d: number): number {
  let count = 0;
  for (let a = 1; 3 * a * a <= d; a++) {
    for (let b = 1 - a; b <= a; b++) {
      const c = (b * b + d) / (4 * a);
      if (!Number.isInteger(c) || c < a || (c === a && b < 0)) continue;
      count += a === c && b === a ? 4 : a === c && b === 0 ? 6 : 12;
    }
  }
  return count;
}

Deno.test("Hurwitz's class number is the weighted count of the reduced forms", () => {
  const small = Array.from({ length: 3000 }, (_, i) => i + 1).filter((d) => d % 4 % 3 === 0);
  for (const d of [...small, 2 ** 22, 3 ** 13, 4 * 999_999, 31_999_939, 127_999_756]) {
    assertEquals(hurwitzAway(d), reducedForms(d), `discriminant −${d}`);
  }
});

Deno.test("past 32 bits, the class numbers are those of PARI's qfbhclassno", () => {
  assertEquals([4_294_967_311, 40_000_000_004, 999_999_999_999].map((d) => hurwitzAway(d) / 12), [
    41331,
    193584,
    1011712,
  ]);
});

Deno.test("Kronecker's symbol is Euler's criterion at the odd primes", () => {
  for (const q of [...primesUpTo(100).slice(1), 11_999_989]) {
    for (let disc = -200; disc < 0; disc++) {
      assertEquals(kronecker(disc, q), centred(powMod(mod(disc, q), (q - 1) / 2, q), q));
    }
  }
});
