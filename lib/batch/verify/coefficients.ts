/** The checks on a form's coefficients. Each throws at the first fault. */
import { primesUpTo } from "../../algebra/primes.ts";
import { checkFunctionalEquation } from "../../qexp/functional_equation.ts";
import { embeddedBasis } from "../../qexp/newform.ts";
import type { Newform } from "../../qexp/types.ts";
import { confirm } from "./structure.ts";

/** |a_ℓ| ≤ 2√ℓ in every embedding, and a_p = −w. */
export function checkWeilBound({ level, terms, dim, fricke, record }: Newform): void {
  const embeddings = embeddedBasis(record);
  confirm(embeddings.length === dim, "its field is not totally real");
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
export function equationReach(form: Newform): number {
  const { status, reach } = checkFunctionalEquation(form);
  confirm(status !== "failed", "it fails the functional equation");
  return reach;
}
