/** The filters on complex multiplication and on quadratic twists. */
import { abs } from "../../algebra/integer/bigint.ts";
import { twistDiscriminants } from "../../algebra/number_field/discriminants.ts";
import { primeDivisors, primesUpTo, valuation } from "../../algebra/primes.ts";
import { InputError } from "../../base/errors.ts";
import { once } from "../../base/once.ts";
import { spaceNamed } from "../../names/labels.ts";
import { LABEL_TERMS } from "../../qexp/labels.ts";
import { type TrustedForm, trustedForm } from "../../steps/forms/trusted_form.ts";
import type { AnyForm } from "../../steps/forms/types.ts";
import { Twists } from "../../steps/invariants/twists.ts";
import { newform } from "../../steps/names/by_name.ts";
import { parseName } from "../../steps/names/names.ts";
import { hasCharacter, levelOf, type SpaceKey } from "../levels/spaces.ts";
import type { AnyFilter } from "./filter.ts";

/** The keys that these filters add to a match. */
export interface TwistKeys {
  readonly cm_disc?: number | null;
  readonly quadratic_twists?: readonly (readonly [number, string])[];
}

export class TwistFilter {
  /** The form of `twistOf`. */
  readonly target?: AnyForm;
  readonly #targetLabels: () => readonly string[];

  constructor(private readonly filter: AnyFilter, maxDim: number, seed?: number) {
    const { twistOf } = filter;
    if (twistOf !== undefined && spaceNamed(parseName(twistOf)).character) {
      throw new InputError(
        "Quadratic twists are not computed with a character. Name a form of trivial character.",
      );
    }
    const target = twistOf === undefined
      ? undefined
      : newform(twistOf, { terms: LABEL_TERMS, seed });
    if (target && target.dim > maxDim) {
      throw new InputError(
        `The twists of ${target.label} have dimension ${target.dim}, and the folder has only the ` +
          `forms up to dimension ${maxDim}. Sweep into another with --max-dim ${target.dim}.`,
      );
    }
    this.target = target;
    this.#targetLabels = once(() => [
      target!.label,
      ...new Twists({ seed }).quadraticTwists(trustedForm("search", target!)).map(([, g]) => g),
    ]);
  }

  /** False if no orbit of the space can match, whatever its dimension. */
  allows(key: SpaceKey): boolean {
    const level = levelOf(key), { cm, minimal } = this.filter, other = this.target?.level ?? level;
    // A quadratic twist keeps the character. CM by D has the level |D| times a norm.
    if (hasCharacter(key)) return !this.target && (typeof cm !== "number" || level % cm === 0);
    if (cm && !twistDiscriminants(level).some((D) => D < 0 && (cm === true || cm === D))) {
      return false;
    }
    if (minimal === false && twistDiscriminants(level).length === 0) return false;
    // A twist changes the level only at primes whose squares divide the larger power.
    return [level, other].flatMap(primeDivisors).every((q) => {
      const e = valuation(level, q), f = valuation(other, q);
      return e === f || Math.max(e, f) >= 2;
    });
  }

  /** Whether the stored traces are those of the target, up to their signs. */
  #resembles({ level, record: { dim, traces } }: TrustedForm): boolean {
    const target = this.target!;
    return dim === target.dim &&
      primesUpTo(Math.min(traces.length, LABEL_TERMS)).every((ell) =>
        level % ell === 0 || target.level % ell === 0 ||
        abs(BigInt(traces[ell - 1])) === abs(BigInt(target.trace(ell)))
      );
  }

  /**
   * The keys of a form that matches. If g is the twist of f by D, each prime discriminant in D has its square in
   * the level of f or of g. So the two meet in the twists that their own levels allow.
   */
  keysOf(form: TrustedForm, twists: Twists): TwistKeys | undefined {
    const { cm, minimal } = this.filter, { target } = this;
    if (target && !this.#resembles(form)) return undefined;
    const cm_disc = cm === undefined ? undefined : twists.cmDiscriminant(form);
    if (cm !== undefined && cm !== cm_disc && cm !== (cm_disc !== null)) return undefined;
    const keys = cm === undefined ? {} : { cm_disc };
    if (!target && minimal === undefined) return keys;
    const quadratic_twists = twists.quadraticTwists(form);
    const labels = [form.record.label, ...quadratic_twists.map(([, label]) => label)];
    const isMinimal = labels.every((label) => Number.parseInt(label) === form.level);
    const isTwist = !target || labels.some((label) => this.#targetLabels().includes(label));
    return isTwist && (minimal ?? isMinimal) === isMinimal
      ? { ...keys, quadratic_twists }
      : undefined;
  }
}
