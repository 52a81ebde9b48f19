/** The kernels of a character's module against the obvious sums, with the largest entries that they allow. */
import { invMod, mod, mulMod } from "../../lib/algebra/modular.ts";
import { seededRandom } from "../../lib/algebra/random.ts";
import { sumOf } from "../../lib/base/cost.ts";
import { MAX_ELL } from "../../lib/base/limits.ts";
import { edgeCount } from "../../lib/graph/symbols/heilbronn.ts";
import { kernels, read, scoped, upload } from "../../lib/kernels/memory.ts";
import { assert, assertEquals } from "../assert.ts";

/** Modulo the first 2³² is small, and modulo the second it is nearly the prime, which a folded sum is largest for. */
const PRIMES = [1073741789, 858993503, 12289, 3];
const random = seededRandom(1);
const listOf = <T>(length: number, at: (i: number) => T): T[] =>
  Array.from({ length }, (_, i) => at(i));
const ENTRIES = [(nu: number) => nu - 1, random];

/** Where a matrix keeps the factor from cell j to cell i. */
function placeOf(i: number, j: number, pitch: number): number {
  const side = Math.min(pitch, 4);
  return (i - i % side) * pitch + (j - j % side + i % side) * side + j % side;
}

Deno.test("symbolSums adds up matrices times cells, and a later sum sees an earlier one", () => {
  const lengths = [1, 2, 5, 6, 10, 11, 12, 22, 23, 100], sources = 7, kinds = 3;
  for (const nu of PRIMES) {
    for (const [pitch, entry] of [1, 2, 4, 8, 24].flatMap((p) => ENTRIES.map((e) => [p, e]))) {
      const cells = listOf(sources * pitch, () => entry(nu)), start = [...cells];
      const table = listOf(kinds * pitch ** 2, () => entry(nu)), over = invMod(2 ** 32 % nu, nu);
      const program = lengths.flatMap((length, k) => {
        const terms = listOf(length, () => [random(sources), random(kinds)]);
        if (k === 1) terms[0][0] = sources;
        cells.push(...listOf(pitch, (i) => {
          const products = terms.flatMap(([from, kind]) =>
            listOf(
              pitch,
              (j) =>
                mulMod(
                  cells[from * pitch + j],
                  table[kind * pitch ** 2 + placeOf(i, j, pitch)],
                  nu,
                ),
            )
          );
          return mulMod(sumOf(products) % nu, over, nu);
        }));
        const offsets = terms.flatMap(([from, kind]) => [4 * pitch * from, 4 * pitch ** 2 * kind]);
        return [8 * length, 4 * pitch * k, ...offsets];
      });
      scoped(() => {
        const from = upload(start, cells.length), at = upload(program);
        const to = from + 4 * start.length;
        kernels.symbolSums(to, from, upload(table), at, at + 4 * program.length, pitch, nu);
        assertEquals([...read(from, cells.length)], cells, `${pitch} cells modulo ${nu}`);
      });
    }
  }
});

Deno.test("symbolLanes adds up groups of cells modulo four primes, and writes each ±ζᵗ times the sum", () => {
  const lengths = [4, 8, 2 ** 16 - 4], sources = 5;
  assert(edgeCount(MAX_ELL) <= lengths[2]);
  const factor = (residues: number[]) => [
    ...residues,
    ...residues.map((c, lane) => Number((BigInt(c) << 32n) / BigInt(PRIMES[lane]))),
  ];
  // The negative of 0 is written as the prime itself, and 0xffff is the largest low half.
  for (const cell of [...ENTRIES, (nu: number) => nu, (nu: number) => 0x2fff_ffff % nu]) {
    for (const span of [1, 3]) {
      const cells = listOf(sources, () => PRIMES.map((nu) => cell(nu)));
      const [factors, turns] = [lengths.length, span - 1].map((count) =>
        listOf(count, (i) => PRIMES.map((nu) => ENTRIES[i % 2](nu)))
      );
      const sums = listOf(2, () => lengths.map((length) => listOf(length, () => random(sources))));
      const expected = sums.flatMap((groups) => {
        const values = PRIMES.map((nu, lane) =>
          sumOf(
            groups.map((terms, g) =>
              mulMod(sumOf(terms.map((from) => cells[from][lane])) % nu, factors[g][lane], nu)
            ),
          ) % nu
        );
        return [[1, 1, 1, 1], ...turns].flatMap((turn) => {
          const turned = PRIMES.map((nu, lane) => mulMod(values[lane], turn[lane], nu));
          return [...turned, ...PRIMES.map((nu, lane) => nu - turned[lane])];
        });
      });
      const program = sums.flatMap((groups, k) =>
        [32 * span * k, 0, 0, 0].concat(groups.flat().map((from) => 16 * from))
      );
      const groups = factors.flatMap((own, g) => [
        ...factor(own),
        ...factor(own.map((c, lane) => mod(c * 2 ** 16, PRIMES[lane]))),
        ...[4 * lengths[g], 0, 0, 0],
      ]);
      scoped(() => {
        const to = upload([], expected.length), from = upload(cells.flat()), at = upload(program);
        const end = at + 4 * program.length, roots = upload([...PRIMES, ...turns.flatMap(factor)]);
        kernels.symbolLanes(to, from, at, end, upload(groups), lengths.length, roots, span);
        assertEquals([...read(to, expected.length)], expected);
      });
    }
  }
});
