/** The library above weight 2. */
import { parseLabel, parseSpace } from "../../lib/steps/names/names.ts";
import * as mestre from "../../mod.ts";
import {
  InputError,
  type Integer,
  levelRecord,
  type Newform,
  newform,
  newforms,
} from "../../mod.ts";
import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "../assert.ts";
import { referenceLibraryWeights } from "../reference.ts";

interface Reference {
  level: number;
  weight: number;
  orbits: { traces: Integer[]; charpolys: Integer[][] }[];
}

const SPACES: Reference[] = referenceLibraryWeights(), INDICES = [2, 12, 49, 97];
const refused = (run: () => unknown, text: string) => assertThrows(run, InputError, text);
const firstTraces = (f: Newform<Integer>) => Array.from({ length: 12 }, (_, i) => f.trace(i + 1));
const asStrings = <T>(value: T): T =>
  JSON.parse(JSON.stringify(value, (_, x) => typeof x === "bigint" ? String(x) : x));

/** τ(1), τ(2), …, from q·∏(1 − qⁿ)²⁴, whose logarithmic derivative is a sum of divisors. */
function taus(count: number): bigint[] {
  const sigma = new Array<bigint>(count).fill(0n), tau = [1n];
  for (let d = 1; d < count; d++) for (let n = d; n < count; n += d) sigma[n] += BigInt(d);
  for (let n = 1; n < count; n++) {
    tau.push(-24n * tau.reduce((sum, t, k) => sum + t * sigma[n - k], 0n) / BigInt(n));
  }
  return tau;
}

Deno.test("every member of Δ is exact past 2⁵³, and a bigint only there", () => {
  const delta = newform("1.12.a.a");
  taus(1000).forEach((tau, i) => {
    const n = i + 1, exact = Number.isSafeInteger(Number(tau)) ? Number(tau) : tau;
    assertEquals([delta.trace(n), delta.coefficient(n), delta.embed(n)], [exact, [exact], [
      Number(tau),
    ]]);
    assertEquals(delta.polynomial(n).numerator, [tau]);
  });
  assertEquals(typeof delta.trace(1000), "bigint");
  assertEquals([delta.level, delta.weight, delta.fricke], [1, 12, 1]);
  assertStringIncludes(String(delta), "1.12.a.a, of dimension 1, w = +1: q - 24*q^2 + 252*q^3");
});

Deno.test("the calls on a whole level agree with PARI", () => {
  for (const { level, weight, orbits } of SPACES) {
    const forms = newforms(level, { weight, terms: 20 }), traces = orbits.map((f) => f.traces);
    const dims = traces.map(([dim]) => dim), name = `${level}.${weight}.a`;
    assertEquals(forms.map(firstTraces), traces, name);
    assertEquals(forms.map((f) => f.label), dims.map((_, i) => `${name}.${"abc"[i]}`));
    assertEquals(mestre.orbits(level, { weight, terms: 12 }).orbits.map((f) => f.traces), traces);
    assertEquals(
      mestre.dimensions(level, { weight }).dim,
      forms.reduce((sum, f) => sum + f.dim, 0),
    );
    const { spaces } = mestre.decompose(level, { weight });
    assertEquals(spaces.flatMap(mestre.checkCertificate).sort(), dims);
    assertEquals(
      structuredClone(spaces).flatMap((s) => mestre.checkCertificate(s, { weight })).sort(),
      dims,
    );
    const record = levelRecord(forms.toReversed());
    assertEquals([record.space, record.weight, record.newforms], [
      name,
      weight,
      forms.map((f) => f.record),
    ]);
    for (const f of forms) {
      const size = f.dim * 2 ** (weight / 2 + 1), sum = f.embed(2).reduce((a, b) => a + b);
      assertAlmostEquals(sum / size, Number(f.trace(2)) / size, 1e-14);
    }
  }
});

Deno.test("a form, a copy and a stored record all go on to PARI's later coefficients", () => {
  for (const { level, weight, orbits } of SPACES) {
    newforms(level, { weight, terms: 12 }).forEach((form, i) => {
      const stored = mestre.formFromRecord(level, 12, asStrings(form.record));
      const bare = mestre.formFromRecord(level, 12, { ...form.record, label: "" }, { weight });
      assertEquals(firstTraces(stored), orbits[i].traces);
      for (const f of [form, { ...form, seal: undefined }, stored, bare]) {
        const found = INDICES.map((n) => mestre.heckeEigenvalue(f, n).charpoly);
        assertEquals(found, orbits[i].charpolys.map((poly) => poly.map(BigInt)), form.label);
      }
    });
  }
});

Deno.test("a form whose weight is changed or lost is refused, or comes back as it was found", () => {
  const forms = newforms(14, { weight: 4, terms: 100 }), [form] = forms;
  for (const weight of [2, 3, 6, 1e9, undefined, "4"] as number[]) {
    refused(() => mestre.heckeEigenvalue({ ...form, weight }, 3), "has been changed");
    assertEquals(levelRecord([{ ...form, weight }, forms[1]]), levelRecord(forms));
  }
  refused(() => mestre.formFromRecord(14, 100, form.record, { weight: 6 }), "in weight 6");
  refused(() => mestre.formFromRecord(14, 100, { ...form.record, label: "" }), "whole record");
  refused(() => mestre.labelForms([form, ...newforms(14)]), "one level and weight");
  refused(() => mestre.labelForms([form]), "each form of level 14 in weight 4");
  const { record } = newform("1.24.a.a", { terms: 100 });
  const rounded = { ...record, ap: record.ap.map((a) => a.map(Number)) };
  refused(() => mestre.formFromRecord(1, 100, rounded), "whole record");
});

Deno.test("a copy of a form of weight 2 need not have the member", () => {
  const { weight: _, ...old } = newform("37.2.a.a");
  assertEquals(mestre.traceHash(old as Newform), 1127515239490717889n);
  assertEquals(mestre.labelForms([old as Newform, newform("37.2.a.b")])[0].weight, 2);
});

Deno.test("a value past the doubles is refused, and is still exact", () => {
  const record = { ...newform("1.12.a.a", { terms: 2 }).record, ap: [[10n ** 400n]] };
  const form = mestre.formFromRecord(1, 2, record);
  assertEquals(form.trace(2), 10n ** 400n);
  refused(() => form.embed(2), "Use polynomial(2)");
});

Deno.test("labels of any weight are read", () => {
  const page = "https://www.lmfdb.org/ModularForm/GL2/Q/holomorphic/1/24/a/";
  for (const name of ["1.24.a", "1.24.a.a", page]) {
    assertEquals(parseSpace(name), { level: 1, weight: 24 });
  }
  for (const name of [`${page}a/`, `${page}a/1/2/`, "1.24.a.a.1.1", "1.24.1a"]) {
    assertEquals(newform(name, { terms: 2 }).label, "1.24.a.a");
  }
  refused(() => parseLabel("1.24.a"), "such as 1.24.a.a");
  refused(() => newform("5.4.a.b", { terms: 1 }), "The space 5.4.a has 5.4.a.a.");
  refused(() => newform("1.14.a.a"), "the space 1.14.a has no newforms");
  refused(() => newform("1.2.a.a"), "level 1 has no newforms");
  refused(() => newform("5.4.a.a", { weight: 6 }), "works in weight 4, not 6");
});

Deno.test("an odd weight has no forms and says why, and level 1 has none of weight 2", () => {
  const options = { weight: 3 }, forms = newforms(7, options);
  const results = [
    mestre.orbits(7, options),
    mestre.decompose(7, options),
    mestre.dimensions(7, options),
  ];
  assertEquals([forms.length, levelRecord(forms).space, levelRecord(forms).dim], [0, "7.3.a", 0]);
  for (const result of results) assertEquals([result.space, result.dim], ["7.3.a", 0]);
  for (const result of [forms, ...results]) {
    assertStringIncludes(Deno.inspect(result), "no forms of odd weight");
  }
  for (
    const result of [
      levelRecord(newforms(1)),
      mestre.orbits(1),
      mestre.decompose(1),
      mestre.dimensions(1),
    ]
  ) {
    assertEquals(result.dim, 0);
  }
  assertEquals([mestre.curves(1).classes, mestre.jacobian(1, { quotient: "plus" }).genus], [[], 0]);
});

Deno.test("what is no weight, or is past the limits, is refused by every call", () => {
  const graph = mestre.ternaryGraph(5);
  const calls: ((level: number, options: mestre.WeightOption) => unknown)[] = [
    newforms,
    mestre.orbits,
    mestre.decompose,
  ];
  for (
    const call of [
      ...calls,
      mestre.dimensions,
      (_: number, options: mestre.WeightOption) => mestre.atkinLehnerSpace(graph, [1], options),
    ]
  ) {
    refused(() => call(5, { weight: 1 }), "weight 1 do not occur");
    for (const weight of [0, -2, 4.5, 202, NaN, "4", 4n, [4]] as number[]) {
      refused(() => call(5, { weight }), "The weight must be a whole number from 2 to 200");
    }
  }
  for (const call of calls) refused(() => call(1000003, { weight: 4 }), "the level stops at");
  refused(() => newform("1000003.4.a.a"), "the level stops at");
  refused(() => newforms(5, { weight: 4, terms: 200001 }), "above weight 2");
});

Deno.test("only weight 2 has curves and the supersingular graph", () => {
  const form = newform("5.4.a.a", { terms: 10 }) as Newform, options = { weight: 4 } as never;
  for (const call of [mestre.isogenyClass, mestre.periods]) {
    refused(() => call(form), "5.4.a.a has weight 4");
  }
  refused(() => mestre.isogenyClass("5.4.a.a"), "Only forms of weight 2 have elliptic curves");
  refused(() => mestre.supersingularGraph(5, options), "use ternaryGraph(5)");
  refused(
    () => mestre.atkinLehnerSpace(mestre.supersingularGraph(5) as never, [1], options),
    "use ternaryGraph(5)",
  );
});

/** The single steps, with one object of options for them all. */
function stepsOf(level: number, weight: number) {
  const options = { weight, terms: 20, seed: 1 };
  const graph = (Number.isInteger(Math.sqrt(level)) ? mestre.cartanGraph : mestre.ternaryGraph)(
    level,
    options,
  );
  return mestre.dimensions(level, options).spaces.map(({ atkin_lehner_eigenvals: pairs }) => {
    const space = mestre.atkinLehnerSpace(graph, pairs.map(([, sign]) => sign), options);
    const operator = mestre.heckeOperator(space, level % 2 ? 2 : 3, options),
      chi = mestre.charpolyMod(operator, options);
    const orbits = mestre.liftOrbits(space, chi, mestre.smallFactors(chi, options), options);
    return {
      space,
      operator,
      chi,
      orbits,
      forms: orbits.map((orbit) => mestre.qExpansion(orbit, options)),
    };
  });
}

Deno.test("the single steps give PARI's forms, and the sieve their dimensions", () => {
  for (const { level, weight, orbits } of SPACES) {
    const spaces = stepsOf(level, weight),
      forms = mestre.labelForms(spaces.flatMap(({ forms }) => forms));
    assertEquals(forms.map(firstTraces), orbits.map(({ traces }) => traces));
    for (const { space, chi, orbits } of spaces) {
      const sieve = mestre.sieveDegrees(space, chi, orbits);
      assertEquals(mestre.checkCertificate(sieve), orbits.map(({ dim }) => dim));
      refused(() => mestre.checkCertificate(sieve, { weight: 2 }), "a space of weight 2");
    }
  }
});

Deno.test("Tₙ has residues, but its images and its polynomial at any prime are exact", () => {
  const { space, basis: [v] } = mestre.orbitOf(newform("1.12.a.a", { terms: 100 })),
    tau = taus(1000);
  for (const n of [1, 2, 12, 97, 1000]) {
    const operator = mestre.heckeOperator(space, n), large = Array.from(v, (x) => BigInt(x) << 70n);
    assertEquals(
      Array.from(mestre.applyHecke(operator, large), BigInt),
      large.map((x) => x * tau[n - 1]),
    );
    for (const nu of [operator.modulus!, 101]) {
      const [constant] = mestre.charpolyMod(operator, { nu }).coefficients;
      assertEquals((BigInt(constant) + tau[n - 1]) % BigInt(nu), 0n);
    }
  }
  const outside = Array.from(v, (x, a) => Number(x) + (a === 1 ? 1 : 0));
  refused(() => mestre.applyHecke(mestre.heckeOperator(space, 2), outside), "not in the space");
});

Deno.test("a step takes a copy of any weight, and refuses one whose weight or modulus is changed", () => {
  const [{ space, operator, chi, orbits: [orbit], forms: [form] }] = stepsOf(1, 24);
  assertEquals(
    mestre.qExpansion({ ...structuredClone(orbit), seal: undefined }, { terms: 20 }).record,
    form.record,
  );
  assertEquals(mestre.charpolyMod(structuredClone(operator)).coefficients, chi.coefficients);
  for (const weight of [2, 3, 26, undefined]) {
    refused(
      () => mestre.heckeOperator({ ...space, weight } as typeof space, 2),
      "has been changed",
    );
  }
  for (const modulus of [101, undefined]) {
    refused(() => mestre.charpolyMod({ ...operator, modulus }), "has been changed");
  }
  const [other] = stepsOf(1, 12);
  refused(() => mestre.sieveDegrees(other.space, chi, []), "another space");
  refused(
    () => mestre.heckeOperator(space, 2, { weight: 12 } as never),
    "works in weight 24, not 12",
  );
  const plain = mestre.atkinLehnerSpace(mestre.supersingularGraph(11), -1);
  assertEquals(
    mestre.heckeOperator({ ...plain, weight: 2 }, 2).entries,
    mestre.heckeOperator(plain, 2).entries,
  );
});

Deno.test("with no weight a coefficient has the type number, and with one it has not", () => {
  type Form = ReturnType<typeof newforms>[number];
  const f: Form = newform("37.2.a.a"), orbit: ReturnType<typeof mestre.orbitOf> = mestre.orbitOf(f);
  const record: ReturnType<typeof levelRecord> = levelRecord(mestre.labelForms(newforms(37)));
  const operator: ReturnType<typeof mestre.heckeOperator> = mestre.heckeOperator(orbit.space, 2);
  const chi: ReturnType<typeof mestre.charpolyMod> = mestre.charpolyMod(operator);
  const factors: ReturnType<typeof mestre.smallFactors> = mestre.smallFactors(chi);
  const lifted: ReturnType<typeof mestre.liftOrbits> = mestre.liftOrbits(orbit.space, chi, factors);
  const sieve: ReturnType<typeof mestre.sieveDegrees> = mestre.sieveDegrees(
    orbit.space,
    chi,
    lifted,
  );
  assertEquals((sieve satisfies mestre.DegreeSieve<mestre.Space>).orbitDims, [1]);
  const vector: Int32Array = orbit.basis[0];
  const sum: number = f.trace(2) + mestre.qExpansion(orbit).coefficient(2)[0] +
    record.newforms[0].ap[0][0] + mestre.orbits(37).orbits[0].traces[1] +
    mestre.formFromRecord(37, 100, f.record).trace(2) + newform("23.2.a.a.1.2").trace(2) +
    [11].map(mestre.dimensions)[0].dim;
  assert(sum === -10 && vector.length === 1);
  function generic<S extends mestre.Space>(
    each: mestre.Orbit<S>,
  ): [Newform, Int32Array, Float64Array] {
    return [
      mestre.qExpansion(each),
      each.basis[0],
      mestre.applyHecke(mestre.heckeOperator(each.space, 2), each.kernel!.basis[0]),
    ];
  }
  assertEquals(generic(orbit)[2][0], -2 * vector[0]);
  // @ts-expect-error It may be a bigint.
  const byOption: number = newforms(5, { weight: 4, terms: 2 })[0].trace(2);
  // @ts-expect-error So may this.
  const byLabel: number = newform("1.12.a.a", { terms: 2 }).trace(2);
  assertEquals([byOption, byLabel], [-4, -24]);
});
