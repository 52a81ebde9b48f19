/** The normalised a_ℓ of a form, against the semicircle. */
import { primesUpTo } from "../../algebra/primes.ts";
import { formName } from "../../steps/form_text.ts";
import type { Newform } from "../../steps/types.ts";
import type { Display } from "../display.ts";
import { binCount, binned, comparison } from "./histogram.ts";

/** A form of squarefree level has no complex multiplication, so the limit is always the semicircle. */
export function satoTatePicture(form: Newform, embedding?: number): Promise<Display> {
  const primes = primesUpTo(form.terms).filter((ell) => form.level % ell !== 0);
  const values = primes.flatMap((ell) =>
    form.embed(ell).filter((_, i) => i === (embedding ?? i)).map((a) => a / (2 * Math.sqrt(ell)))
  );
  const which = embedding === undefined ? `all ${form.dim} embeddings` : `embedding ${embedding}`;
  return comparison({
    title: `Sato–Tate for ${formName(form)}`,
    note: `The ${primes.length} good primes ℓ up to ${form.terms}` +
      (form.dim > 1 ? `, in ${which}` : ""),
    axis: "a(ℓ) / 2√ℓ",
    bins: binned(values, -1, 1, binCount(values.length)),
    sample: "coefficients",
    limit: "the semicircle",
    density: (x) => 2 * Math.sqrt(Math.max(0, 1 - x * x)) / Math.PI,
  });
}
