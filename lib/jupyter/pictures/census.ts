/** The running count of the forms of each dimension, against the level. */
import type { Census } from "../../batch/census.ts";
import type { Display } from "../display.ts";
import { chart } from "./chart.ts";
import { COLOURS, INK } from "./frame.ts";

const PALETTE = [...Object.values(COLOURS), INK];
/** Corners of a curve that are drawn, besides its first few. */
const CORNERS = 300;

export function censusPicture({ counts, stored, missing }: Census): Promise<Display> {
  const last = PALETTE.length;
  const curves = PALETTE.map((colour, i) => ({
    colour,
    label: `dimension ${i + 1}${i + 1 === last ? " or more" : ""}`,
    levels: counts.filter(({ dim }) => Math.min(dim, last) === i + 1)
      .flatMap(({ levels }) => levels).sort((p, q) => p - q),
  })).filter(({ levels }) => levels.length > 0);
  const end = Math.max(11, ...curves.map(({ levels }) => levels.at(-1)!));
  const most = Math.max(10, ...curves.map(({ levels }) => levels.length));
  const corners = (levels: number[]): number[][] => {
    const stride = Math.ceil(levels.length / CORNERS);
    return levels.map((level, i) => [level, i + 1])
      .filter((_, i) => i < CORNERS / 3 || i % stride === 0).concat([[end, levels.length]]);
  };
  return chart({
    title: "Galois orbits up to each level",
    note: `From ${stored} levels${missing.length ? `, with ${missing.length} missing` : ""}`,
    keys: curves.map(({ colour, label }) => ({ shape: "line", colour, label })),
    height: 340,
    text: curves.map(({ label, levels }) => `${label}: ${levels.length}`).join("\n"),
  }, (Plot) => ({
    x: { label: "level", domain: [0, end], ticks: 8 },
    y: { label: "orbits (log scale)", type: "log", domain: [0.8, 1.2 * most], grid: true },
    marks: curves.map(({ colour, levels }) =>
      Plot.line(corners(levels), { stroke: colour, strokeWidth: 2, curve: "step-after" })
    ),
  }));
}
