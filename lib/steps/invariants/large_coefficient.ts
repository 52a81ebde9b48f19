/** One aₙ of an orbit that is too large for a field: its trace and its characteristic polynomial. */
import { InputError } from "../../base/errors.ts";
import { MAX_HECKE_INDEX } from "../../base/limits.ts";
import { inWeight } from "../../base/plain_text.ts";
import { spaceDimensions } from "../../graph/trace_formula.ts";
import type { SpaceName } from "../../names/labels.ts";
import type { AnyOrbit } from "../../orbits/level_orbits.ts";
import { MAX_HECKE_DIM } from "../orbits/checks.ts";

export interface LargeCoefficient {
  readonly n: number;
  readonly trace: bigint;
  /** Left out where {@linkcode charpolyLimit} says why. */
  readonly charpoly?: readonly bigint[];
}

/** Why the large orbits of a level get no polynomials, if they do not. */
export function charpolyLimit({ level, weight, character }: SpaceName): string | undefined {
  if (character) return undefined;
  const dim = Math.max(...spaceDimensions(level, weight));
  if (dim <= MAX_HECKE_DIM) return undefined;
  return `Level ${level} has a space of dimension ${dim}${
    inWeight(weight)
  }, and the characteristic polynomials of ` +
    `large orbits stop at ${MAX_HECKE_DIM}.`;
}

/** Refuses an n for which not even the trace is cheap. */
export function checkLargeIndex(space: SpaceName, n: number): void {
  const limit = n > MAX_HECKE_INDEX && charpolyLimit(space);
  if (!limit) return;
  throw new InputError(`${limit} For the trace of a_n alone, give an n up to ${MAX_HECKE_INDEX}.`);
}

const traceOf = (charpoly: readonly bigint[]): bigint => -charpoly.at(-2)!;

/** The largest orbit of a space gets the trace formula's less those of the others. */
export function traceAlone({ among, place }: AnyOrbit, n: number): bigint {
  const { dims } = among;
  const sumAt = (places: number[]): bigint =>
    among.charpolys(places, [n]).reduce((sum, [charpoly]) => sum + traceOf(charpoly), 0n);
  if (dims[place] < Math.max(...dims)) return sumAt([place]);
  return among.wholeTrace(n) - sumAt([...dims.keys()].filter((i) => i !== place));
}

export function largeCoefficient(orbit: AnyOrbit, n: number): LargeCoefficient {
  const { among, place } = orbit;
  const { level, weight, character } = among.module.arithmetic;
  if (charpolyLimit({ level, weight, character: character?.conrey })) {
    return { n, trace: traceAlone(orbit, n) };
  }
  const [[charpoly]] = among.charpolys([place], [n]);
  return { n, trace: traceOf(charpoly), charpoly };
}
