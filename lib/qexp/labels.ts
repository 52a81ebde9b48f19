/** The LMFDB's labels, which order a level's orbits by their traces. */
import { letters } from "../base/plain_text.ts";
import { spaceLabel } from "../graph/level.ts";
import type { Integer } from "../base/record.ts";
import type { SpaceForms, Unlabelled } from "./types.ts";

/** The traces that are compared at first. They are found however few terms are asked for. */
export const LABEL_TERMS = 100;

export const labelAt = (level: number, index: number, weight = 2, character = 1): string =>
  `${spaceLabel(level, weight, character)}.${letters(index)}`;

const tracesOf = ({ record: { traces }, labelTraces }: Unlabelled<Integer>): readonly Integer[] =>
  traces.length > labelTraces.length ? traces : labelTraces;

/**
 * The index of the space and the place of each form, in the order of their labels, or nothing if two
 * agree in all the traces in hand. The first trace is the dimension, so the larger orbits that are
 * left out cannot come before them.
 */
export function labelOrder(
  spaces: readonly SpaceForms<Unlabelled<Integer>>[],
): [number, number][] | undefined {
  const compare = ([s, i]: [number, number], [t, k]: [number, number]): number => {
    const f = tracesOf(spaces[s].forms[i]), g = tracesOf(spaces[t].forms[k]);
    const n = f.findIndex((trace, n) => n < g.length && trace !== g[n]);
    return n < 0 ? 0 : f[n] < g[n] ? -1 : 1;
  };
  const order = spaces.flatMap(({ forms }, s) => forms.map((_, i): [number, number] => [s, i]))
    .sort(compare);
  return order.every((entry, i) => i === 0 || compare(order[i - 1], entry) < 0) ? order : undefined;
}
