import { gcd } from "../../../lib/algebra/integer/bigint.ts";
import { centred, mod, powMod } from "../../../lib/algebra/modular.ts";
import { classNumber, kronecker } from "../../../lib/algebra/number_field/class_number.ts";
import { primesUpTo } from "../../../lib/algebra/primes.ts";
import { assertEquals } from "../../assert.ts";

function primitiveReducedForms(d: number): number {
  let count = 0;
  for (let a = 1; 3 * a * a <= d; a++) {
    for (let b = 1 - a; b <= a; b++) {
      const c = (b * b + d) / (4 * a);
      if (!Number.isInteger(c) || c < a || (c === a && b < 0)) continue;
      if (gcd(gcd(BigInt(a), BigInt(b)), BigInt(c)) === 1n) count++;
    }
  }
  return count;
}

Deno.test("a class number is the count of the primitive reduced forms", () => {
  const small = Array.from({ length: 3000 }, (_, i) => i + 1).filter((d) => d % 4 % 3 === 0);
  for (const d of [...small, 2 ** 22, 3 ** 13, 4 * 999_999, 11_999_987, 47_999_956]) {
    assertEquals(classNumber(-d), primitiveReducedForms(d), `discriminant −${d}`);
  }
});

Deno.test("Kronecker's symbol is Euler's criterion at the odd primes", () => {
  for (const q of [...primesUpTo(100).slice(1), 11_999_989]) {
    for (let disc = -200; disc < 0; disc++) {
      assertEquals(kronecker(disc, q), centred(powMod(mod(disc, q), (q - 1) / 2, q), q));
    }
  }
});
