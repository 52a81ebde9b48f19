/** The checks on a form's coefficients. Each throws at the first fault. */
import type { Order } from "../../algebra/number_field/order.ts";
import { primesUpTo } from "../../algebra/primes.ts";
import { badCoefficient, signsIn } from "../../graph/level.ts";
import { fitsDoubles } from "../../invariants/defects.ts";
import { testEquation } from "../../invariants/functional_equation.ts";
import { realSeries } from "../../invariants/real_series.ts";
import { wrongSign } from "../../invariants/sign_equations.ts";
import { embeddedBasis, type Stated } from "../../qexp/record_ring.ts";
import type { Newform } from "../../steps/forms/types.ts";
import { confirm } from "./confirm.ts";
import { checkExactBound, checkExactTraces } from "./exact.ts";

/** The values of the basis of the Hecke ring, in each real embedding. */
type Embeddings = readonly number[][];

const valueIn = (basis: readonly number[], a: readonly number[]): number =>
  a.reduce((sum, c, i) => sum + c * basis[i], 0);

/** In weight 2, |a_ℓ| ≤ 2√ℓ in every embedding, and a_q is −w_q or 0 at each prime q of the level. */
function checkWeilBound(
  { level, terms, record }: Newform,
  embeddings: Embeddings,
): void {
  const signs = signsIn(record);
  primesUpTo(terms).forEach((ell, k) => {
    const a = record.ap[k];
    if (level % ell === 0) {
      const value = badCoefficient(level, signs, ell);
      confirm(a.every((c, i) => c === (i === 0 ? value : 0)), `a_${ell} is not ${value}`);
    }
    // The margin is for rounding, since a_ℓ = ±2√ℓ is not excluded by the bound itself.
    const bound = 2 * Math.sqrt(ell) + 1e-6;
    for (const basis of embeddings) {
      confirm(Math.abs(valueIn(basis, a)) <= bound, `a_${ell} breaks the Weil bound`);
    }
  });
}

/** The stored traces are those of the stored a_ℓ. In weight 2 they are small, so doubles decide them. */
function checkTraces(
  { level, record: { ap, traces } }: Newform,
  embeddings: Embeddings,
): void {
  const primes = primesUpTo(traces.length), sums = new Float64Array(traces.length + 1);
  for (const basis of embeddings) {
    const values = primes.map((_, k) => valueIn(basis, ap[k]));
    realSeries(level, traces.length, primes, values).forEach((a, n) => sums[n] += a);
  }
  const wrong = traces.findIndex((trace, i) => Math.round(sums[i + 1]) !== trace);
  confirm(wrong < 0, `a_${wrong + 1} does not have the stored trace`);
}

/**
 * The last n at which the functional equation would show a wrong aₙ: 0 with too few terms. With
 * `termsForSigns` terms, it tests every Atkin–Lehner sign too.
 */
export function equationReach(form: Stated, embeddings?: Embeddings): number {
  const { status, reach } = testEquation(form, embeddings);
  confirm(status !== "failed", "it fails the functional equation");
  const q = wrongSign(form, embeddings);
  confirm(q === undefined, `its sign w_${q} fails the equation of that involution`);
  return reach;
}

/** The Weil bound, the functional equation and the traces. It returns the equation's reach. */
export function checkCoefficients(form: Stated, ring: Order): number {
  const embeddings = fitsDoubles(form) ? embeddedBasis(form.record) : undefined;
  if (embeddings) checkWeilBound(form as Newform, embeddings);
  else checkExactBound(form, ring);
  const reach = equationReach(form, embeddings);
  if (embeddings) checkTraces(form as Newform, embeddings);
  else checkExactTraces(form, ring);
  return reach;
}
