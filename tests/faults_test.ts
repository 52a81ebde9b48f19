/** Each check of a kernel's result is shown a fault that no other check would see. */
import { readFileSync } from "node:fs";
import { checkDeterminant } from "../lib/algebra/block/checks.ts";
import { composer, GROUP } from "../lib/algebra/poly/compose_mod.ts";
import { divRem, invertSeries } from "../lib/algebra/poly/divide.ts";
import { gcd } from "../lib/algebra/poly/gcd.ts";
import { mul } from "../lib/algebra/poly/mul.ts";
import { orderBasis } from "../lib/algebra/poly/order_basis.ts";
import { polyFrom } from "../lib/algebra/poly/poly.ts";
import { QuotientRing } from "../lib/algebra/poly/quotient_ring.ts";
import { seededRandom } from "../lib/algebra/random.ts";
import { charpolyOf } from "../lib/charpoly/charpoly_mod.ts";
import { operatorOf, sumOperator } from "../lib/graph/hecke_operator.ts";
import { signPatterns } from "../lib/graph/level.ts";
import { modulesOf, spaceOf } from "../lib/graph/space.ts";
import { allEdges, checkMutual, lowerTernary } from "../lib/graph/ternary/ternary_graph.ts";
import type { Kernels } from "../lib/kernels/builds.ts";
import { firstSound } from "../lib/kernels/known_answers.ts";
import { read, scoped, wordAt, write } from "../lib/kernels/memory.ts";
import { heckeAction } from "../lib/lift/hecke_action.ts";
import { heckeMatrices } from "../lib/lift/hecke_matrix.ts";
import { smallOrbits } from "../lib/lift/small_orbits.ts";
import { readPrimes } from "../lib/qexp/handle.ts";
import { orbitHandle } from "../lib/qexp/orbit_handles.ts";
import { newforms, ternaryGraph, UnprovedError } from "../mod.ts";
import { assert, assertEquals, assertStringIncludes, assertThrows } from "./assert.ts";
import { rightOrError, withFault, WORKS } from "./faults.ts";

const NU = 12289, random = seededRandom(5);
const poly = (length: number) =>
  polyFrom([...Array.from({ length }, () => 1 + random(NU - 1)), 1], NU);
const [f, g, short] = [poly(600), poly(300), poly(20)], common = mul(g, short, NU);
const inRing = (work: (ring: QuotientRing) => unknown) => () =>
  scoped(() => work(new QuotientRing(g, NU, GROUP)));
const [module] = modulesOf(5077, [[1]]);
const eigenvector = () => smallOrbits([module], 1)[0][0].basis[0] as Int32Array;
const block = () => charpolyOf(operatorOf(module), {}, 8).coefficients;

const CASES: [name: string, kernels: string[], work: () => unknown][] = [
  ["a product", ["narrowMultiply", "mulSchoolbook"], () => [mul(f, g, NU), mul(f, short, NU)]],
  [
    "a division",
    ["narrowInverse", "divideSchoolbook"],
    () => [divRem(f, g, NU), divRem(g, short, NU)],
  ],
  ["an inverse series", ["narrowForward"], () => invertSeries(f, 500, NU)],
  ["an order basis", ["orderBasisSteps"], () => orderBasis(f, g, 40, [0, 1], NU)],
  ["a gcd", ["orderBasisSteps", "narrowInverse"], () => gcd(common, mul(f, short, NU), NU)],
  ["a power in a ring", ["narrowForward", "addVectors"], inRing((ring) => ring.powerOfX(NU))],
  ["a reduction", ["narrowMultiply"], inRing((ring) => ring.reduce(f))],
  [
    "a composition",
    ["combineRows", "spreadRow"],
    inRing((ring) => composer(ring, short, 4)(f.subarray(0, 99))),
  ],
  ["a block", ["blockBasis", "copyStrided", "blockDeterminants", "narrowRead"], block],
  ["a series", ["addRows"], () => WORKS.newforms(101)],
  ["a form's rows", ["rowSums", "ternaryCircuit"], () => WORKS.newforms(38)],
];

for (const [name, kernels, work] of CASES) {
  Deno.test(`a fault in ${name} is an error`, () => {
    for (const kernel of kernels) assert(rightOrError(kernel, work, 8) > 0, kernel);
  });
}

Deno.test("χ must have the traces of the formula, at a square level too", () => {
  const [square] = modulesOf(49, [[-1]]), operator = operatorOf(square);
  const { coefficients, otherPart } = charpolyOf(operator, {});
  assertEquals([...coefficients], [NU - 1, 1]);
  const wrong = () => ({ divisor: mul(polyFrom([4426, 1], NU), otherPart, NU) });
  assertThrows(() => charpolyOf(operator, {}, 1, wrong), UnprovedError, "χ mod 12289 failed");
});

Deno.test("a wrong second trace shows, and so does that of a sum or of a composite index", () => {
  const own = operatorOf(module), { coefficients } = charpolyOf(own, {}), top = module.dim;
  const spoilt = () => ({ divisor: coefficients.with(top - 2, coefficients[top - 2] + 1) });
  assertThrows(() => charpolyOf(own, {}, 1, spoilt), UnprovedError, "failed its check");
  const [square] = modulesOf(169, [[-1]]);
  for (const operator of [operatorOf(square, 6), sumOperator(square, [[2, 1], [3, 5]], NU)]) {
    const chi = charpolyOf(operator, {}),
      shifted = chi.coefficients.with(-2, chi.coefficients.at(-2)! ^ 1);
    const first = () => ({ divisor: mul(shifted, chi.otherPart, chi.nu) });
    assertThrows(() => charpolyOf(operator, {}, 1, first), UnprovedError, "failed its check");
  }
});

Deno.test("a space must have the dimension of the formula", () => {
  const graph = lowerTernary(1001), flips = graph.flips.map(() => 0);
  assertThrows(() => spaceOf({ ...graph, flips }, [1, 1, 1]), UnprovedError, "The dimension");
});

Deno.test("an edge of Birch's graph must have its reverse", () => {
  const graph = lowerTernary(10001), edges = allEdges(graph, 3);
  const e = edges.findIndex((edge, e) =>
    edge >> 8 !== e >> 2 && [edge >> 8, e >> 2].every((a) => graph.automorphisms[a] === 1)
  );
  for (const wrong of [edges[e] ^ 256, edges[e] ^ 1]) {
    assertThrows(() => checkMutual(graph, edges.with(e, wrong)), UnprovedError, "graph of T_3");
  }
});

Deno.test("spare coordinates show an image that leaves an eigenspace", () => {
  const v = eigenvector(), pivot = v.findIndex(Boolean);
  const residues = Uint32Array.from(v, (x) => (x + NU) % NU);
  assertEquals([...heckeAction(module, [residues], [pivot], NU)(3)[0]], [NU - 3]);
  const wrong = residues.map((x, a) => a === pivot ? x : (x + a) % NU);
  assertThrows(() => heckeAction(module, [wrong], [pivot], NU)(3), UnprovedError, "a row of T_3");
});

Deno.test("spare coordinates show an image that leaves a lattice", () => {
  const v = eigenvector();
  assertEquals(heckeMatrices(module, [v])(3), [[-3n]]);
  // At the pivot alone, where it is 1, any image is an integer multiple.
  const wrong = v.map((_, a) => a + 1);
  assertThrows(() => heckeMatrices(module, [wrong])(3), UnprovedError, "does not keep");
});

Deno.test("χ must be monic and of the space's degree, even if its traces are right", () => {
  const own = operatorOf(module), { coefficients, otherPart } = charpolyOf(own, {});
  for (const wrong of [Uint32Array.of(0, ...coefficients), coefficients.with(-1, 2)]) {
    const divisor = mul(wrong, otherPart, NU);
    assertThrows(() => charpolyOf(own, {}, 1, () => ({ divisor })), UnprovedError, "χ mod 12289");
  }
});

Deno.test("two solutions are no order basis if they are dependent, or of too high a degree", () => {
  const faults: ((rows: number, stride: number, order: number, degrees: number) => void)[] = [
    (rows, stride) => write(rows, [], 6 * stride),
    // The first row is multiplied by x.
    (_rows, _stride, _order, degrees) => write(degrees, [wordAt(degrees) + 1]),
    // Its first entry gains x^order, and its stated degree stays.
    (rows, _stride, order, degrees) => write(rows + 4 * (2 * order - wordAt(degrees)), [1]),
  ];
  for (const fault of faults) {
    const work = () => withFault("orderBasisSteps", fault, () => orderBasis(f, g, 40, [0, 1], NU));
    assertThrows(work, UnprovedError, "arithmetic of polynomials");
  }
});

Deno.test("a singular block has no determinant to vouch for", () => {
  const row = [short, short];
  assertThrows(() => checkDeterminant([row, row], [20, 20], g), UnprovedError, "failed its check");
});

Deno.test("Birch's graph is checked both as it is walked and for another ℓ", () => {
  for (const ell of [2, 3]) {
    const stray = (row: number, start: number, _tables: number, prime: number) => {
      if (prime === ell && start === 100) write(row, [0]);
    };
    const work = () => withFault("ternaryRow", stray, () => ternaryGraph(10001, { ell }));
    assertThrows(work, UnprovedError, `graph of T_${ell}`);
  }
});

Deno.test("a loop with the wrong sign, which is its own reverse, shows in the eigenspace", () => {
  const turn = (row: number, start: number, _tables: number, ell: number) => {
    if (ell === 3 || start !== 1) return;
    write(row, read(row, ell + 1).map((edge) => edge >> 8 === start ? edge ^ 1 : edge));
  };
  const work = () => withFault("ternaryRow", turn, () => WORKS.newforms(184));
  assertThrows(work, UnprovedError, "an eigenspace");
});

/** The errors of some work, as each call of a kernel in turn goes wrong. Any answer must be the right one. */
function errorsOf<T>(kernel: string, fault: (...args: number[]) => void, work: () => T, right: T) {
  const errors: string[] = [];
  for (let chosen = 0, calls = 1; chosen < calls; chosen++) {
    calls = 0;
    try {
      const once = (...args: number[]) => void (calls++ === chosen && fault(...args));
      assertEquals(withFault(kernel, once, work), right, `${kernel}, call ${chosen}`);
    } catch (error) {
      if (!(error instanceof UnprovedError)) throw error;
      errors.push(error.message);
      // The work was cut short, so there may be more calls.
      calls += 2;
    }
  }
  return errors.join("\n");
}

Deno.test("a wrong row that no spare coordinate sees shows in the trace", () => {
  // Level 240 has four forms. Unchecked, one such row of T₁₁ makes an old form a fifth.
  const work = () => smallOrbits(modulesOf(240, signPatterns(240)), 6).flat().length;
  const zero = (row: number, _start: number, _tables: number, ell: number) =>
    write(row, [], ell + 1);
  assertStringIncludes(errorsOf("ternaryRow", zero, work, 4), "a row of T_11");
});

Deno.test("a wrong step within the part of a simple factor shows in its eigenspace", () => {
  const work = () => smallOrbits(modulesOf(389, [[1]]), 6)[0].map(({ basis }) => basis.length);
  const flip = (to: number) => write(to + 8, [wordAt(to + 8) ^ 1]);
  assertStringIncludes(errorsOf("narrowRead", flip, work, [2, 3, 6]), "an eigenspace");
});

Deno.test("on a module of one coordinate, a row that is wrong both times shows in the trace", () => {
  const turn = (row: number, _start: number, _tables: number, ell: number) => {
    if (ell === 11) write(row, [wordAt(row) ^ 1]);
  };
  const work = () => withFault("ternaryRow", turn, () => newforms(14, { terms: 12 }));
  assertThrows(work, UnprovedError, "a row of T_11");
});

Deno.test("a fault in a series that spares its first terms shows in those past the last prime", () => {
  const work = () => {
    const [[orbit]] = smallOrbits(modulesOf(11, [[-1]]), 1);
    return [...readPrimes([orbitHandle(orbit)], [2, 3, 5, 7])[0].values()].flat();
  };
  const flip = (to: number) => write(to, [wordAt(to) ^ 1]);
  assertStringIncludes(errorsOf("addRows", flip, work, [-2, -1, 1, -2]), "a q-expansion");
});

Deno.test("a walk that never finds room ends", () => {
  const work = () => withFault("ternaryStart", () => 0, () => ternaryGraph(38));
  assertThrows(work, UnprovedError, "the table of lattices");
});

Deno.test("a build is passed over if one instruction is wrong, or one product", () => {
  // The tests write all over a build's memory, so they get an instance of their own.
  const bytes = readFileSync(new URL("../lib/kernels/plain.wasm", import.meta.url));
  const sound = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Kernels;
  const broken = "probe mulSchoolbook narrowInverse nttInverse fftInverse valueAt".split(" ");
  for (const kernel of broken) {
    assert(firstSound([{ ...sound, [kernel]: () => 0 }, sound]) === sound, kernel);
  }
});
