/** The Hecke algebra at one conjugate of a character. Each check that it rests on is shown a fault. */
import { embeddingAt, primitiveRoots, splitPrimes } from "../../lib/algebra/cyclotomic.ts";
import { polyFrom } from "../../lib/algebra/poly/poly.ts";
import { seededRandom } from "../../lib/algebra/random.ts";
import { Conjugate } from "../../lib/charpoly/conjugates/conjugate.ts";
import { Unlucky } from "../../lib/charpoly/conjugates/conjugates.ts";
import type { Functionals } from "../../lib/charpoly/conjugates/functionals.ts";
import { LANES } from "../../lib/charpoly/conjugates/lanes.ts";
import type { Terms } from "../../lib/graph/module.ts";
import { Reading } from "../../lib/graph/symbols/projective/readings.ts";
import { wordAt, write } from "../../lib/kernels/memory.ts";
import { UnprovedError } from "../../mod.ts";
import { assertEquals, assertThrows } from "../assert.ts";
import { conjugatesOf, functionalsOf } from "../conjugates.ts";
import { Piece } from "../../lib/sieve/pieces/piece.ts";
import { withFault } from "../faults.ts";

const unproved = (run: () => unknown, text: string) => assertThrows(run, UnprovedError, text);
const quiet = () => {};

function runOf(functionals: Functionals, theta: Terms, nu?: number): Conjugate | number {
  const { order } = functionals.module.character, [prime] = nu ? [nu] : splitPrimes(order);
  const embedding = embeddingAt(primitiveRoots(order, prime)[0], order, prime);
  return Conjugate.run(functionals, theta, [embedding], quiet)[0]();
}

/** By PARI, 5.6.b has a₂ = ±√−44 and a₃ = ∓3·√−44, and 10.6.b has a₃ = ±14i. */
const FIVE = [5, 6, 4] as const,
  TEN = [10, 6, 9] as const,
  T2: Terms = [[2, 1]],
  T3: Terms = [[3, 1]];
const nothing = ({ module }: Functionals) => new Reading(module.line(), 5);

Deno.test("a run gives θ's polynomial on the newforms alone, and other operators in terms of θ", () => {
  const five = runOf(functionalsOf(...FIVE), T2) as Conjugate, { nu } = five;
  assertEquals([five.ring.f, five.at(3)], [polyFrom([44, 0, 1], nu), polyFrom([0, -3], nu)]);
  assertEquals((runOf(functionalsOf(...TEN), T3) as Conjugate).ring.f, polyFrom([196, 0, 1], nu));
});

Deno.test("a prime at which forms meet gives no algebra", () => {
  // The two forms meet modulo 11.
  assertEquals(typeof runOf(functionalsOf(...FIVE), T2, 11), "number");
  assertEquals(typeof runOf(functionalsOf(...FIVE), T2, 61), "object");
  // The numerator of B₆,χ = 804/5 makes one of them congruent to an Eisenstein series.
  assertEquals(typeof runOf(functionalsOf(...FIVE), T2, 67), "number");
});

Deno.test("the polynomial must have the degree and the trace of the formulas", () => {
  const changed = (change: (own: Functionals) => Partial<Functionals>) => {
    const own = functionalsOf(...TEN);
    return runOf(Object.assign(own, change(own)), T3);
  };
  unproved(() => changed(({ forms }) => ({ forms: forms - 1 })), "The polynomial of");
  assertEquals(changed(({ forms }) => ({ forms: forms + 1 })), 4);
  unproved(() => changed(() => ({ trace: () => new Map([[0, 24n]]) })), "The polynomial of");
  const withDim = (relativeDim: number) =>
    changed(({ module }) => ({ module: { ...module, relativeDim } }));
  unproved(() => withDim(3), "The polynomial of");
  // If the traces to the lower levels miss the old forms, those must not pass for new.
  assertEquals(changed((own) => ({ traces: () => nothing(own) })), 2);
});

Deno.test("an operator must have the trace of the formula", () => {
  const own = functionalsOf(...FIVE), conjugate = runOf(own, T2) as Conjugate;
  Object.assign(own, { trace: () => new Map([[0, 24n]]) });
  unproved(() => conjugate.at(7), "The trace of T_7");
});

Deno.test("a functional that misses a newform is drawn again, but not for ever", () => {
  const blindFor = (runs: number) => {
    const own = functionalsOf(...FIVE), conjugate = runOf(own, T2) as Conjugate;
    const rows = own.rows.bind(own);
    own.rows = (indices) => runs-- > 0 ? rows(indices).map(() => nothing(own)) : rows(indices);
    return conjugate.at(3).length;
  };
  assertEquals(blindFor(3), 2);
  unproved(() => blindFor(Infinity), "An operator on");
});

Deno.test("a wrong term in the sequence of the old forms, or of an operator, shows in the spare ones", () => {
  for (const [sum, text] of [[1, "The polynomial of"], [3, "A sequence of"]] as const) {
    const own = functionalsOf(...TEN);
    own.want([7]);
    let reads = 0;
    const spoil = (to: number, _cells, _table, at: number, end: number, pitch: number) => {
      for (let i = 0; i < sum && at < end; i++) at += 8 + wordAt(at);
      if (pitch === 1 && at < end && ++reads === 3) write(to + wordAt(at + 4), [1]);
    };
    const work = () => (runOf(own, T3) as Conjugate).at(7);
    unproved(() => withFault("symbolSums", spoil, work), text);
  }
});

Deno.test("four embeddings at once give what each does alone", () => {
  for (const [level, conrey] of [[88, 45], [63, 37], [65, 8], [50, 11], [91, 30]]) {
    const own = functionalsOf(level, 2, conrey), { order } = own.module.character;
    const theta: Terms = [[17, 2 ** 28], [19, 12345], [23, 1], [29, 777], [31, 99999]];
    const embeddings = [...splitPrimes(order).take(LANES)].flatMap((nu) =>
      primitiveRoots(order, nu).map((root) => embeddingAt(root, order, nu))
    ).slice(0, LANES);
    own.want([2, 3]);
    const algebras = (some: typeof embeddings) =>
      Conjugate.run(own, theta, some, quiet).map((result) => {
        const conjugate = result() as Conjugate;
        return [conjugate.ring.f, conjugate.at(2), conjugate.at(3)];
      });
    assertEquals(algebras(embeddings), embeddings.flatMap((each) => algebras([each])));
  }
});

Deno.test("a polynomial over ℤ is refused if its residues are those of none within its bound", () => {
  const space = conjugatesOf(...FIVE), random = seededRandom();
  for (const mean of [7n, undefined]) {
    const right = (conjugate: Conjugate) => conjugate.ring.charpoly(conjugate.at(2));
    assertEquals(space.polynomial(2, 12n, mean, right), [44n, 0n, 1n]);
    const wrong = ({ nu }: Conjugate) => polyFrom([random(nu), 0, 1], nu);
    unproved(() => space.polynomial(2, 12n, mean, wrong), "A polynomial of");
  }
});

Deno.test("the mean size of some eigenvalues is bounded by their squares", () => {
  // By PARI, |ζ + 2·a₂|² is 177 here. On 13.2.e it is 7, as a₂ = −1 − ζ.
  for (const [space, radius, size] of [[FIVE, 25n, 14n], [[13, 2, 4], 7n, 3n]] as const) {
    const own = conjugatesOf(...space as typeof FIVE), piece = Piece.whole(own);
    const square = (conjugate: Conjugate) => piece.square([[2, 2]], conjugate);
    assertEquals(own.meanSize(piece.dim, radius, square), size);
  }
});

Deno.test("integers take enough primes for their sign", () => {
  const space = conjugatesOf(...FIVE), [first] = space.primes();
  for (const bound of [(first + 1) / 2, first, 2 ** 52]) {
    const found = space.integers(BigInt(bound), ([{ nu }]) => [bound % nu, (nu - bound % nu) % nu]);
    assertEquals(found, [BigInt(bound), -BigInt(bound)]);
  }
});

Deno.test("an unlucky prime is left out from then on, and too many are an error", () => {
  const space = conjugatesOf(...FIVE), { functionals } = space;
  const [first, second, third] = space.primes();
  Object.assign(functionals, { forms: 3 });
  assertEquals(assertThrows(() => [...space.at(second)], Unlucky).nu, second);
  Object.assign(functionals, { forms: 2 });
  const work = (isUnlucky: (nu: number) => boolean) => () => {
    const [{ nu }] = space.at();
    if (isUnlucky(nu)) throw new Unlucky(nu);
    return nu;
  };
  assertEquals(space.retrying(work((nu) => nu === first || nu === second)), third);
  unproved(() => space.retrying(work(() => true)), "The algebra of");
});
