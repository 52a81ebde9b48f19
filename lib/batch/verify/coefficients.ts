/** The checks on a form's coefficients. Each throws at the first fault. */
import { primesUpTo } from "../../algebra/primes.ts";
import { testEquation } from "../../qexp/functional_equation.ts";
import type { Newform } from "../../qexp/types.ts";
import { confirm } from "./confirm.ts";

/** The values of the basis of the Hecke ring, in each real embedding. */
type Embeddings = readonly number[][];

/** |a_ℓ| ≤ 2√ℓ in every embedding, and a_p = −w. */
export function checkWeilBound(
  { level, terms, fricke, record }: Newform,
  embeddings: Embeddings,
): void {
  primesUpTo(terms).forEach((ell, k) => {
    const a = record.ap[k];
    if (ell === level) {
      confirm(a.every((c, i) => c === (i === 0 ? -fricke : 0)), `a_${ell} is not ${-fricke}`);
    }
    // The margin is for rounding, since a_ℓ = ±2√ℓ is not excluded by the bound itself.
    const bound = 2 * Math.sqrt(ell) + 1e-6;
    for (const basis of embeddings) {
      const value = a.reduce((sum, c, i) => sum + c * basis[i], 0);
      confirm(Math.abs(value) <= bound, `a_${ell} breaks the Weil bound`);
    }
  });
}

/** The stored traces are those of the stored a_ℓ. */
export function checkTraces(form: Newform): void {
  form.record.traces.forEach((trace, i) =>
    confirm(form.trace(i + 1) === trace, `a_${i + 1} does not have the stored trace`)
  );
}

/** The last n at which the functional equation would show a wrong aₙ: 0 with too few terms. */
export function equationReach(form: Newform, embeddings: Embeddings): number {
  const { status, reach } = testEquation(form, embeddings);
  confirm(status !== "failed", "it fails the functional equation");
  return reach;
}
