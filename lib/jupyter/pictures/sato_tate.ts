/** The normalised a_ℓ of a form, against their limiting density. */
import { characterOf } from "../../algebra/dirichlet.ts";
import { ratio } from "../../algebra/integer/bigint.ts";
import { kronecker } from "../../algebra/number_field/class_number.ts";
import { twistDiscriminants } from "../../algebra/number_field/discriminants.ts";
import { primesUpTo } from "../../algebra/primes.ts";
import { complexEmbeddings } from "../../qexp/record_character.ts";
import { embeddedBasis } from "../../qexp/record_ring.ts";
import { formName } from "../../steps/forms/form_text.ts";
import type { AnyForm } from "../../steps/forms/types.ts";
import { cmDiscriminant } from "../../steps/invariants/twists.ts";
import type { Display } from "../display.ts";
import { binCount, binned, type Comparison, comparison } from "./histogram.ts";

/** The primes that are drawn, and what their a_ℓ over Weil's bound are compared with. */
interface Law extends Pick<Comparison, "limit" | "density"> {
  readonly primes: readonly number[];
  readonly name: string;
  readonly remark: string;
}

function semicircle(good: readonly number[]): Law {
  return {
    primes: good,
    name: "good",
    remark: "",
    limit: "the semicircle",
    density: (x) => 2 * Math.sqrt(Math.max(0, 1 - x * x)) / Math.PI,
  };
}

/** With complex multiplication the angles at the split primes are uniform (Hecke). */
function arcsine(good: readonly number[], d: number): Law {
  const primes = good.filter((ell) => kronecker(d, ell) > 0);
  const field = `ℚ(√−${d % 4 === 0 ? -d / 4 : -d})`;
  return {
    primes,
    name: "split",
    remark: `. a(ℓ) = 0 at the ${good.length - primes.length} that are inert in ${field}.`,
    limit: "the arcsine law of complex multiplication",
    density: (x) => 1 / (Math.PI * Math.sqrt(Math.max(0, 1 - x * x))),
  };
}

/**
 * For each embedding, the map from a prime to the values of the ring's basis. With a character they are the real
 * parts after division by √χ(ℓ), which makes a_ℓ real. That root has its argument in [0, π).
 */
function realBases({ level, character: conrey, record }: AnyForm): ((ell: number) => number[])[] {
  if (!conrey) return embeddedBasis(record).map((basis) => () => basis);
  const character = characterOf(level, conrey), { order, exponent } = character;
  return complexEmbeddings(record, character).map(({ values, power }) => (ell) => {
    const angle = Math.PI * (power * exponent(ell) % order) / order;
    return values.map(({ re, im }) => re * Math.cos(angle) + im * Math.sin(angle));
  });
}

/** The a_ℓ over Weil's bound, in one embedding or in all. */
export function normalisedValues(
  form: AnyForm,
  primes: readonly number[],
  embedding?: number,
): number[] {
  const { weight = 2 } = form;
  const bases = realBases(form).filter((_, i) => i === (embedding ?? i));
  return primes.flatMap((ell) => {
    // The coordinates may be past the range of doubles.
    const scale = BigInt(ell) ** BigInt(weight - 1 >> 1),
      rest = weight % 2 === 0 ? Math.sqrt(ell) : 1;
    const a = form.coefficient(ell).map((c) => ratio(BigInt(c), scale));
    return bases.map((at) => at(ell)).map((basis) =>
      a.reduce((sum, c, i) => sum + c * basis[i], 0) / (2 * rest)
    );
  });
}

export function satoTatePicture(form: AnyForm, embedding?: number): Promise<Display> {
  const { level, weight = 2, character } = form;
  const good = primesUpTo(form.terms).filter((ell) => level % ell !== 0);
  // Most levels allow no complex multiplication, and there even an edited form can be drawn.
  const cm = character || twistDiscriminants(level).some((D) => D < 0)
    ? cmDiscriminant(form)
    : null;
  const { primes, name, remark, limit, density } = cm ? arcsine(good, cm) : semicircle(good);
  const values = normalisedValues(form, primes, embedding);
  const power = weight % 2 === 0 ? `(${weight - 1}/2)` : weight >> 1;
  const bound = weight === 2 ? "2√ℓ" : weight === 3 ? "2ℓ" : `2ℓ^${power}`;
  const which = embedding === undefined ? `all ${form.dim} embeddings` : `embedding ${embedding}`;
  return comparison({
    title: `Sato–Tate for ${formName(form)}`,
    note: `The ${primes.length} ${name} primes ℓ up to ${form.terms}` +
      (form.dim > 1 ? `, in ${which}` : "") + remark,
    axis: character ? `a(ℓ) / (${bound}·√χ(ℓ))` : `a(ℓ) / ${bound}`,
    bins: binned(values, -1, 1, binCount(values.length)),
    sample: "coefficients",
    limit,
    density,
  });
}
