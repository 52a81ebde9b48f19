import * as fc from "fast-check";
import { parseExact, stringifyExact } from "../../../lib/batch/store/json.ts";
import { assertEquals, assertThrows } from "../../assert.ts";

Deno.test("integers on both sides of 2^53 are written and read exactly", () => {
  const text = "[9007199254740991,9007199254740992,9007199254740993,-9007199254740993,0]";
  const value = [2 ** 53 - 1, 2n ** 53n, 2n ** 53n + 1n, -(2n ** 53n) - 1n, 0];
  assertEquals(parseExact(text), value);
  assertEquals(stringifyExact(value), text);
});

Deno.test("digits in strings and in fractions are not taken for integers", () => {
  const long = "12345678901234567890";
  assertEquals(
    parseExact(`["#${long}","\\u0023\\u0023${long}","a\\"${long}",0.${long},${long}]`),
    [`#${long}`, `##${long}`, `a"${long}`, Number(`0.${long}`), BigInt(long)],
  );
});

Deno.test("a number that may have been rounded is never written", () => {
  assertThrows(() => stringifyExact([2 ** 53]), RangeError);
  assertThrows(() => stringifyExact({ a: NaN }), RangeError);
});

Deno.test("any record survives a round trip", async () => {
  const integer = fc.bigInt(-(10n ** 40n), 10n ** 40n)
    .map((n) => Number.isSafeInteger(Number(n)) ? Number(n) : n);
  const leaf = fc.oneof(integer, fc.string(), fc.constant(null));
  await fc.assert(
    fc.property(fc.array(fc.array(leaf)), fc.string(), (rows, label) => {
      assertEquals(parseExact(stringifyExact({ label, rows })), { label, rows });
    }),
    { seed: 1 },
  );
});
