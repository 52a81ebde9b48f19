/** Edits a stored level, and asks what `verify` makes of it. */
import { Store } from "../../../lib/batch/store/store.ts";
import { verify, type VerifyOptions } from "../../../lib/batch/verify/verify.ts";
import { tallyText } from "../../../lib/cli/tally_text.ts";
import { formFromRecord } from "../../../mod.ts";
import { assertEquals, assertStringIncludes } from "../../assert.ts";
import { type Edit, forge } from "../stores.ts";

type Options = Omit<VerifyOptions, "onFailure">;
export type Loose = Parameters<Edit>[0];

/** As at a level too high to compute again, where each check must catch its own kind. */
export const STORED: Options = { budget: 0 };

export async function check(dir: string, options: Options) {
  const reasons: string[] = [];
  const onFailure = ({ reason }: { reason: string }) => reasons.push(reason);
  const tally = await verify(new Store(dir), { jobs: 1, ...options, onFailure });
  return { reasons, tally, text: tallyText(tally) };
}

/** A folder with one level of `dir`/good, edited. */
export function forged(dir: string, level: number, edit: Edit) {
  const out = Deno.makeTempDirSync({ dir });
  forge(`${dir}/good`, out, level, edit);
  return out;
}

export async function assertCaught(
  dir: string,
  level: number,
  edits: [Edit, string][],
  options = STORED,
) {
  for (const [edit, reason] of edits) {
    const { reasons } = await check(forged(dir, level, edit), options);
    assertEquals(reasons.length, 1, `failures for "${reason}"`);
    assertStringIncludes(reasons[0], reason);
  }
}

/** Changes the a_ℓ of one form, and then its traces to match. */
export const withTraces = (i: number, change: (ap: number[][]) => unknown): Edit => (r) => {
  change(r.newforms[i].ap);
  const form = formFromRecord(r.level, r.terms, r.newforms[i]);
  r.newforms[i].traces = r.newforms[i].traces.map((_: number, n: number) => form.trace(n + 1));
};

/** Replaces the list of forms, and then the labels and the remaining dimensions to match. */
export const withForms = (change: (forms: Loose[]) => Loose[]): Edit => (r) => {
  r.newforms = change(r.newforms)
    .map((form, i) => ({ ...structuredClone(form), label: `${r.level}.2.a.${"abcdefgh"[i]}` }));
  for (const space of r.spaces) {
    space.remaining_dim = space.dim;
    for (const form of r.newforms) {
      if (form.fricke_eigenval === space.fricke_eigenval) space.remaining_dim -= form.dim;
    }
  }
};
