/** Places the loops of a graph. Graphviz puts each on the same side of its vertex, whatever is there. */

export type Point = readonly [x: number, y: number];

export interface Disc {
  readonly centre: Point;
  readonly radius: number;
}

/** A vertex, which fills the box of these half sides or the ellipse in it. */
export interface Shape {
  readonly centre: Point;
  readonly half: Point;
  readonly isBox: boolean;
}

/** The disc holds the loop. */
export interface PlacedLoop extends Disc {
  /** The unit vector from its vertex. */
  readonly way: Point;
  /** The room for its count, if it has one. */
  readonly label?: Disc;
}

/** A loop shrinks only if no direction has room for it. */
const RADII = [13, 11, 9, 7, 5];
const DIRECTIONS = 72;
const ROOM = 3;
export const LABEL_RADIUS = 7;

/** From the centre of a vertex to its edge, in the direction of a unit vector. */
function reachOf({ half: [w, h], isBox }: Shape, [x, y]: Point): number {
  return 1 / (isBox ? Math.max(Math.abs(x) / w, Math.abs(y) / h) : Math.hypot(x / w, y / h));
}

function loopAt(shape: Shape, angle: number, radius: number, isCounted: boolean): PlacedLoop {
  const way: Point = [Math.cos(angle), Math.sin(angle)];
  const out = (by: number): Point => [shape.centre[0] + by * way[0], shape.centre[1] + by * way[1]];
  // The vertex hides a part of the disc, and so the loop has two ends.
  const middle = reachOf(shape, way) + 0.4 * radius;
  const label = { centre: out(middle + radius + LABEL_RADIUS), radius: LABEL_RADIUS };
  return { centre: out(middle), radius, way, label: isCounted ? label : undefined };
}

/** SVG's path of a drop across the disc, with its point at the vertex. A circle would pass for a vertex. */
export function loopPath({ centre: [x, y], radius, way: [u, v] }: PlacedLoop): string {
  const at = (out: number, side: number): string =>
    [x + radius * (out * u - side * v), y + radius * (out * v + side * u)].map((c) => c.toFixed(2))
      .join();
  return `M${at(-1, 0)}C${at(5 / 3, 2)} ${at(5 / 3, -2)} ${at(-1, 0)}Z`;
}

function gapToDisc(disc: Disc, { centre: [x, y], radius }: Disc): number {
  return Math.hypot(disc.centre[0] - x, disc.centre[1] - y) - disc.radius - radius;
}

function gapToBox({ centre, radius }: Disc, box: Shape): number {
  const [x, y] = [0, 1].map((k) => Math.max(0, Math.abs(centre[k] - box.centre[k]) - box.half[k]));
  return Math.hypot(x, y) - radius;
}

export const discsOf = (loop: PlacedLoop): Disc[] => loop.label ? [loop, loop.label] : [loop];

/**
 * Turns each loop to where it is furthest from the other vertices, from the `marks` that cover the
 * edges and their counts, and from the loops before it.
 */
export function placeLoops(
  loops: readonly { readonly shape: Shape; readonly isCounted: boolean }[],
  shapes: readonly Shape[],
  marks: readonly Disc[],
): PlacedLoop[] {
  const taken = [...marks];
  return loops.map(({ shape, isCounted }) => {
    const around = { centre: shape.centre, radius: Math.hypot(...shape.half) + 3 * RADII[0] };
    const near = taken.filter((mark) => gapToDisc(around, mark) < 0);
    const others = shapes.filter((other) => other !== shape && gapToBox(around, other) < 0);
    const gap = (disc: Disc): number =>
      Math.min(
        near.reduce((least, mark) => Math.min(least, gapToDisc(disc, mark)), around.radius),
        ...others.map((other) => gapToBox(disc, other)),
      );
    const tries = RADII.map((radius) =>
      Array.from({ length: DIRECTIONS }, (_, k) => {
        const loop = loopAt(shape, 2 * Math.PI * k / DIRECTIONS, radius, isCounted);
        return { loop, room: Math.min(...discsOf(loop).map(gap)) };
      }).reduce((best, each) => each.room > best.room ? each : best)
    );
    const { loop } = tries.find(({ room }) => room >= ROOM) ?? tries.at(-1)!;
    taken.push(...discsOf(loop));
    return loop;
  });
}
