/** The calls that go past a form's terms: to single aₙ, to its hash, and back to its orbit. */
import { polyText } from "../../algebra/integer/poly_text.ts";
import { primeFactorsBelow } from "../../algebra/primes.ts";
import { InputError } from "../../base/errors.ts";
import { MAX_NEIGHBOUR_ELL } from "../../base/limits.ts";
import type { StepOptions } from "../../base/progress.ts";
import type { Integer, WithCharacter } from "../../base/record.ts";
import type { AnySpace, Space } from "../../graph/types.ts";
import { eigenvalueOf, type HeckeEigenvalue } from "../../invariants/eigenvalue.ts";
import { hashOf } from "../../invariants/traces.ts";
import type { Orbit } from "../../lift/types.ts";
import { checkNoCharacter } from "../common/characters.ts";
import { checkInteger } from "../common/checks.ts";
import { checkOptions } from "../common/options.ts";
import { withSummary } from "../common/summary.ts";
import { freshOrbit } from "./find_again.ts";
import { elementText } from "./form_text.ts";
import { sourcesOf } from "./sources.ts";
import { trustedForm } from "./trusted_form.ts";
import type { AnyForm, Newform } from "./types.ts";

/** The primes of n with repeats, in increasing order. It refuses an n whose aₙ is out of reach. */
export function indexFactors(n: number): number[] {
  checkInteger("The index of a coefficient", n, 1, Number.MAX_SAFE_INTEGER);
  const factors = primeFactorsBelow(n, MAX_NEIGHBOUR_ELL);
  if (factors) return factors;
  throw new InputError(
    `The index ${n} has a prime factor past the limit of ${MAX_NEIGHBOUR_ELL}. Give a smaller one.`,
  );
}

export function eigenvalueSummary(a: HeckeEigenvalue): string {
  const poly = a.charpoly.length > 2
    ? `, with characteristic polynomial ${polyText(a.charpoly)}`
    : "";
  return `a_${a.n} = ${elementText(a)}${poly}`;
}

/**
 * The exact aₙ of a form, with its characteristic polynomial, for any n whose primes are below 2²⁴.
 * An a_ℓ past the form's terms needs none of the earlier ones, and takes time linear in ℓ, or far less for a
 * rational form of weight 2. A form that was made from its record first searches its space again.
 *
 * @example
 * ```ts
 * import { heckeEigenvalue, newform } from "@mestre/mestre";
 * console.log(heckeEigenvalue(newform("11.2.a.a"), 100003).trace);
 * ```
 */
export function heckeEigenvalue(
  form: WithCharacter<Newform<Integer>>,
  n: number,
  options: StepOptions = {},
): HeckeEigenvalue {
  const trusted = trustedForm("heckeEigenvalue", form);
  const [source] = sourcesOf(
    [trusted],
    checkOptions("heckeEigenvalue", options, {}, undefined, trusted),
  );
  const a = eigenvalueOf(source, indexFactors(n));
  return withSummary<HeckeEigenvalue>({ kind: "eigenvalue", n, ...a }, eigenvalueSummary);
}

/**
 * The LMFDB's trace hash: Σ cᵢ·tr a_ℓᵢ modulo P = 2⁶¹ − 1, over the 464 primes between 2¹² and 2¹³,
 * where cᵢ = ⌊π·Pⁱ⌋. Any of those a_ℓ that the form lacks are computed.
 *
 * @example
 * ```ts
 * import { newform, traceHash } from "@mestre/mestre";
 * console.log(traceHash(newform("37.2.a.a"))); // 1127515239490717889n
 * ```
 */
export function traceHash(form: Newform<Integer>, options: StepOptions = {}): bigint {
  const trusted = trustedForm("traceHash", form);
  checkNoCharacter("traceHash", form.label, trusted.character);
  options = checkOptions("traceHash", options, {}, arguments[2], trusted.weight);
  return hashOf(sourcesOf([trusted], options)[0]);
}

/**
 * The lattice of the eigenvectors of a form of any weight. Above weight 2 it lies on Birch's graph, or at a
 * square on the Cartan symbols. The form's space is searched again.
 *
 * @example
 * ```ts
 * import { newform, orbitOf } from "@mestre/mestre";
 * console.log(orbitOf(newform("1.12.a.a")).basis); // one polynomial of degree 10
 * ```
 */
export function orbitOf<C extends Integer>(
  form: Newform<C>,
  options?: StepOptions,
): Orbit<C extends number ? Space : AnySpace>;
/**
 * The lattice of a form's eigenvectors: on the supersingular graph at a prime level, on the Cartan
 * symbols at a square, and on Birch's graph at any other. The form's space is searched again.
 *
 * @example
 * ```ts
 * import { newform, orbitOf } from "@mestre/mestre";
 * console.log(orbitOf(newform("11.2.a.a")).basis); // one vector, on j = 1728 and j = 0
 * ```
 */
export function orbitOf(form: Newform, options?: StepOptions): Orbit<Space>;
export function orbitOf(form: AnyForm, options: StepOptions = {}): Orbit<AnySpace> {
  const trusted = trustedForm("orbitOf", form);
  return freshOrbit(trusted, checkOptions("orbitOf", options, {}, arguments[2], trusted));
}
