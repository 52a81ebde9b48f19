/** A key among the options is refused only if to ignore it would give another result. */
import { sweep } from "../../../lib/batch/mod.ts";
import * as mestre from "../../../mod.ts";
import { InputError, levelRecord, newforms } from "../../../mod.ts";
import { assertEquals, assertThrows } from "../../assert.ts";

const refused = (run: () => unknown, text: string) => assertThrows(run, InputError, text);
const recordWith = (options: object) => levelRecord(newforms(389, options));

const SLIPS = {
  maxDim: ["max_dim", "maxdim", "MaxDim", "max-dim", "maxDims", "dim", "maxDimension", "mxaDim"],
  terms: ["prec", "precision", "term", "Terms", "nTerms", "num_terms", "trems"],
};

Deno.test("a key that was meant for an option is refused, and the option is named", () => {
  for (const [name, keys] of Object.entries(SLIPS)) {
    for (const key of keys) {
      const message = `newforms has no option ${key}. Did you mean ${name}?`;
      refused(() => recordWith({ [key]: 20 }), message);
      refused(() => recordWith({ [key]: "20", [name]: undefined }), message);
    }
  }
  const space = mestre.atkinLehnerSpace(mestre.supersingularGraph(11), -1);
  const t2 = mestre.heckeOperator(space, 2), chi = mestre.charpolyMod(t2);
  const [orbit] = mestre.liftOrbits(space, chi, mestre.smallFactors(chi));
  refused(() => mestre.supersingularGraph(11, { ℓ: 3 } as never), "ell");
  refused(() => mestre.charpolyMod(t2, { ν: 101 } as never), "nu");
  refused(() => mestre.smallFactors(chi, { max_dim: 20 } as never), "maxDim");
  refused(() => mestre.qExpansion(orbit, { prec: 20 } as never), "terms");
  refused(() => mestre.sieveDegrees(space, chi, [], { prime: [5] } as never), "primes");
});

Deno.test("beside the option itself, a near miss is a key of the caller's own", () => {
  const right = { maxDim: 2, terms: 50 }, expected = recordWith(right);
  for (const key of Object.values(SLIPS).flat()) {
    assertEquals(recordWith({ ...right, [key]: 15 }), expected, key);
  }
  assertEquals(recordWith({ ...expected, maxDim: expected.max_dim }), expected);
  assertEquals(recordWith(Object.assign(Object.create(right), { dim: 3 })), expected);
  refused(() => recordWith({ maxDim: 2, prec: 50 }), "Did you mean terms?");
});

Deno.test("a caller's own keys do not reach the inner options of the same name", () => {
  const own = { terms: 1, labelTerms: 1, ringTerms: 1, products: "none" };
  const [form] = newforms(23, own), orbit = mestre.orbitOf(form);
  for (const each of [form, mestre.qExpansion(orbit, own)]) {
    assertEquals(each.labelTraces, newforms(23)[0].labelTraces);
  }
});

Deno.test("a near miss that asks for the default is taken, unless a nearer one does not", () => {
  const expected = recordWith({});
  for (const options of [{ max_dim: 6 }, { max_dim: null }, expected]) {
    assertEquals(recordWith(options), expected);
  }
  refused(() => recordWith({ dim: 6, max_dim: 20 }), "no option max_dim");
});

Deno.test("a key that cannot change the result is taken", async () => {
  const keys = ["progress", "onprogress", "job", "Jobs", "Seed", "seeds", "NU", "signals", "Out"];
  const harmless = Object.fromEntries(keys.map((key) => [key, true]));
  assertEquals(recordWith(harmless), recordWith({}));
  const forOthers = { ...harmless, max_dim: 20, prec: 5, decomposition: true } as object;
  assertEquals(mestre.decompose(389, forOthers), mestre.decompose(389));
  assertEquals(mestre.supersingularGraph(389, forOthers), mestre.supersingularGraph(389));
  const out = await Deno.makeTempDir();
  try {
    const own = { ...harmless, job: "nightly", decomposition: false };
    assertEquals((await sweep([11], { ...own, out, jobs: 1 })).computed, 1);
  } finally {
    await Deno.remove(out, { recursive: true });
  }
});

Deno.test("a key that asks for other forms is refused by every call", () => {
  for (const options of [{ nebentypus: 5 }, { char: "11.b" }]) {
    refused(() => newforms(11, options as never), "Did you mean character?");
    refused(() => mestre.decompose(11, options as never), "decompose has no option");
  }
  for (const options of [{ Weight: "12" }, { wieght: 4 }, { weight: 4, WEIGHT: 6 }]) {
    refused(() => newforms(11, options as never), "Did you mean weight?");
  }
  const options = { weight: 4 } as never;
  refused(() => mestre.curves(11, options), "works in weight 2, not 4");
  refused(() => mestre.jacobian(11, options), "works in weight 2, not 4");
  refused(() => mestre.newform("11.2.a.a", options), "works in weight 2, not 4");
  refused(() => mestre.traceHash(newforms(11)[0], options), "works in weight 2, not 4");
  for (const options of [{ weight: 2n }, { character: "389.1" }, { character: null }]) {
    assertEquals(recordWith(options), recordWith({}));
  }
});
