/** A form's L-function: at its centre, and on the critical line. */
import { InputError } from "../../base/errors.ts";
import type { StepOptions } from "../../base/progress.ts";
import type { Integer } from "../../base/record.ts";
import { type CriticalLine, lineUpTo } from "../../invariants/critical_line.ts";
import { centreFrom, isProved, type LFunction } from "../../invariants/rank.ts";
import type { Source } from "../../invariants/source.ts";
import { thetaOf } from "../../invariants/theta.ts";
import { checkNoCharacter } from "../common/characters.ts";
import { checkOptions } from "../common/options.ts";
import { withSummary } from "../common/summary.ts";
import { formName } from "../forms/form_text.ts";
import { sourcesOf } from "../forms/sources.ts";
import { trustedForm } from "../forms/trusted_form.ts";
import type { Newform } from "../forms/types.ts";

/** Rank 1 is not proved only where it comes from an orbit's traces, above weight 2. */
export function proofText(rank: number, proved = isProved(rank)): string {
  if (proved) return "proved";
  return isProved(rank)
    ? "proved for one of its forms at least"
    : `numerical; proved to be at most ${rank}`;
}

/** The results of weight 2 do not name it. */
const weightKey = (weight: number): { weight?: number } => weight > 2 ? { weight } : {};

/** The real part of the critical line. */
export const centreOf = ({ weight = 2 }: CriticalLine): number => weight / 2;

/** The digits that are sure. */
export const leadingText = (x: number): string => x.toPrecision(15);

export function lFunctionText(of: LFunction): string {
  return `L-function of ${formName(of)}: analytic rank ${of.rank} (${proofText(of.rank)}), ` +
    `leading term ${of.leadingTerms.map(leadingText).join(" or ")}`;
}

export function lFunctionOf(source: Source, label: string): LFunction {
  const { level, weight } = source.arithmetic;
  const centre = centreFrom(source.name, (depth) => thetaOf(source, depth));
  return withSummary<LFunction>(
    { kind: "L-function", label, level, ...weightKey(weight), ...centre },
    lFunctionText,
  );
}

/**
 * The analytic rank of a form, and the leading term of its L-function in each embedding. A value
 * counts as non-zero only if it exceeds a proved bound on the error. The centre is at k/2. It takes 9√N terms
 * or more, and computes those that the form lacks.
 *
 * @example
 * ```ts
 * import { lFunction, newform } from "@mestre/mestre";
 * console.log(lFunction(newform("389.2.a.a"))); // rank 2, and 0.759316500288427
 * ```
 */
export function lFunction(form: Newform<Integer>, options: StepOptions = {}): LFunction {
  const trusted = trustedForm("lFunction", form);
  checkNoCharacter("lFunction", form.label, trusted.character);
  options = checkOptions("lFunction", options, {}, arguments[2], trusted.weight);
  return lFunctionOf(sourcesOf([trusted], options)[0], trusted.record.label);
}

/**
 * Options of {@linkcode criticalLine}.
 *
 * @example
 * ```ts
 * import { criticalLine, type CriticalLineOptions, newform } from "@mestre/mestre";
 * const options: CriticalLineOptions = { height: 8 };
 * criticalLine(newform("11.2.a.a"), options);
 * ```
 */
export interface CriticalLineOptions extends StepOptions {
  /** The greatest t, from 1 to 100. The default is 20. */
  readonly height?: number;
}

const MAX_HEIGHT = 100;

export function zerosText(line: CriticalLine): string {
  const first = (zeros: readonly number[]): string =>
    [...zeros.slice(0, 4).map((t) => t.toFixed(6)), ...zeros.length > 4 ? ["…"] : []].join(", ");
  return [
    `Zeros ${centreOf(line)} + it of the L-function of ${formName(line)}, for 0 < t ≤ ${
      line.t.at(-1)
    }, ` +
    "found by changes of sign and not proved to be all:",
    ...line.zeros.map((zeros) =>
      zeros.length > 0 ? `  ${zeros.length} at t = ${first(zeros)}` : "  none"
    ),
  ].join("\n");
}

/**
 * The completed L-function of a form on the critical line, with the zeros that show there. It
 * computes any terms that the form lacks. In a notebook, `plot` draws it.
 *
 * @example
 * ```ts
 * import { criticalLine, newform } from "@mestre/mestre";
 * console.log(criticalLine(newform("5077.2.a.a"), { height: 5 }));
 * ```
 */
export function criticalLine(
  form: Newform<Integer>,
  options: CriticalLineOptions = {},
): CriticalLine {
  const trusted = trustedForm("criticalLine", form), { level, weight, record: { label } } = trusted;
  checkNoCharacter("criticalLine", label, trusted.character);
  options = checkOptions("criticalLine", options, { height: 10 }, arguments[2], weight);
  const { height = 20 } = options;
  if (typeof height !== "number" || !(height >= 1 && height <= MAX_HEIGHT)) {
    throw new InputError(
      `The height must be a number from 1 to ${MAX_HEIGHT}, not ${String(height)}.`,
    );
  }
  const line = lineUpTo(sourcesOf([trusted], options)[0], height);
  return withSummary<CriticalLine>({
    kind: "critical line",
    label,
    level,
    ...weightKey(weight),
    ...line,
  }, zerosText);
}
