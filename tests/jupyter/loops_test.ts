/** The loops in the pictures of graphs, measured in the finished SVG. */
import { DOMParser } from "linkedom";
import { isSquarefree, primesUpTo } from "../../lib/algebra/primes.ts";
import { plot } from "../../lib/jupyter/mod.ts";
import * as mestre from "../../mod.ts";
import { assert, assertEquals } from "../assert.ts";

type Point = number[];

/** Curves that come closer than this touch. */
const CLEARANCE = 2;

function pointsIn(text: string): Point[] {
  return [...text.matchAll(/(-?[\d.]+),(-?[\d.]+)/g)].map(([, x, y]) => [+x, +y]);
}

/** The test for the least box that holds some points, widened by a margin. */
function inBox(points: Point[], margin: number) {
  const xs = points.map(([x]) => x), ys = points.map(([, y]) => y);
  const left = Math.min(...xs) - margin, right = Math.max(...xs) + margin;
  const top = Math.min(...ys) - margin, bottom = Math.max(...ys) + margin;
  return (p: Point) => left <= p[0] && p[0] <= right && top <= p[1] && p[1] <= bottom;
}

/** Points on a path of cubic curves, by de Casteljau's rule. */
function curve(d: string): Point[] {
  const controls = pointsIn(d), points: Point[] = [];
  for (let i = 0; i + 3 < controls.length; i += 3) {
    for (let t = 0; t <= 1; t += 1 / 128) {
      let row = controls.slice(i, i + 4);
      while (row.length > 1) {
        row = row.slice(1).map((p, k) => p.map((c, axis) => t * c + (1 - t) * row[k][axis]));
      }
      points.push(row[0]);
    }
  }
  return points;
}

/** The number of loops, and of those that touch an edge, another loop or another vertex. */
async function loopsIn(value: Parameters<typeof plot>[0]) {
  const { svg } = await plot(value), root = new DOMParser().parseFromString(svg!, "image/svg+xml");
  const picture = root.querySelector('g[transform*="scale"]')!;
  const all = (selector: string) => [...picture.querySelectorAll(selector)];
  const vertices = all('ellipse, polygon[stroke="#555555"]:not([fill="#555555"])').map((shape) => {
    if (shape.hasAttribute("cx")) {
      const [cx, cy, rx, ry] = ["cx", "cy", "rx", "ry"].map((key) => +shape.getAttribute(key)!);
      return ([x, y]: Point) => Math.hypot((x - cx) / rx, (y - cy) / ry) <= 1;
    }
    return inBox(pointsIn(shape.getAttribute("points")!), 0);
  });
  const paths = all("path").map((path) => path.getAttribute("d")!), curves = paths.map(curve);
  const loops = curves.filter((_, i) => paths[i].endsWith("Z"));
  const touching = loops.filter((loop) => {
    const own = vertices.find((holds) => holds(loop[0]))!, seen = loop.filter((p) => !own(p));
    assert(seen.length > loop.length / 3, "a loop is hidden by its vertex");
    const isNear = inBox(seen, CLEARANCE);
    const rest = curves.flatMap((other) => other === loop ? [] : other.filter(isNear))
      .filter((p) => !own(p));
    return seen.some((p) =>
      vertices.some((holds) => holds(p)) ||
      rest.some((q) => Math.hypot(p[0] - q[0], p[1] - q[1]) < CLEARANCE)
    );
  });
  return { loops: loops.length, touching: touching.length, svg: svg! };
}

Deno.test("each loop of a space is drawn, clear of the vertices and the edges", async () => {
  const graph = mestre.ternaryGraph(1141);
  for (const signs of [[1, 1], [1, -1], [-1, 1], [-1, -1]] as const) {
    const space = mestre.atkinLehnerSpace(graph, signs);
    const { rowStart, columns, entries } = mestre.heckeOperator(space, 2);
    const diagonal = [...space.vertices.keys()]
      .filter((a) => columns.subarray(rowStart[a], rowStart[a + 1]).includes(a));
    const { loops, touching, svg } = await loopsIn(space);
    assertEquals([loops, touching], [diagonal.length, 0], `${signs}`);
    assertEquals(svg.includes("sign −"), entries.some((entry) => entry < 0));
  }
});

Deno.test("the loops of other graphs are clear too", async () => {
  const odd = Array.from({ length: 30 }, (_, k) => 15 + 62 * k).filter(isSquarefree);
  const graphs = [
    ...primesUpTo(400).filter((_, k) => k % 3 === 0).map((p) => mestre.supersingularGraph(p)),
    ...[101, 239].map((p) => mestre.supersingularGraph(p, { ell: 3 })),
    ...[...odd, 142, 2310].map((level) => mestre.ternaryGraph(level)),
  ];
  let drawn = 0;
  for (const graph of graphs) {
    const { loops, touching } = await loopsIn(graph);
    assertEquals(touching, 0, String(graph));
    drawn += loops;
  }
  assert(drawn > 100, `${drawn}`);
});
