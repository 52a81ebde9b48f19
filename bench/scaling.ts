/**
 * Times `mestre newforms` on two cores at growing levels, and draws the two plots of the docs.
 * Usage: deno task bench:scaling [LEVEL…], where the levels are added to the usual ones.
 */
import { chart } from "../lib/jupyter/pictures/chart.ts";
import { COLOURS } from "../lib/jupyter/pictures/frame.ts";
import { here, mestre, run } from "./peers/process.ts";

const FROM = 200003, TO = 1999957;

interface Point {
  readonly level: number;
  readonly forms: number;
  readonly seconds: number;
  readonly memory: number;
}

function measure(level: number): Point {
  const command = mestre("newforms", `${level}`, "--json", "--jobs", "2", "--timings");
  const { status, output, errors } = run({ command }, 7200);
  if (status !== "done") throw new Error(`Level ${level} ${status}.\n${errors}`);
  const forms = JSON.parse(output).newforms.length;
  const timings = errors.trim().split("\n").filter((line) => !line.startsWith("mestre:"));
  console.log(`${level}, forms ${forms}, ${timings.join(", ").replace(/ +/g, " ")}`);
  const [seconds, memory] = [/elapsed +([\d.]+)/, /peak memory +(\d+)/]
    .map((line) => Number(errors.match(line)![1]));
  return { level, forms, seconds, memory };
}

const levels = [50021, 100003, FROM, 500009, 1000003, TO, 4000037, ...Deno.args.map(Number)];
const points = levels.sort((a, b) => a - b).map(measure);
const [from, to] = [FROM, TO].map((level) => points.find((point) => point.level === level)!);

const plots = [["seconds", "Time", "seconds", 2], ["memory", "Peak memory", "MiB", 1]] as const;
for (const [key, name, unit, power] of plots) {
  const exponent = Math.log(to[key] / from[key]) / Math.log(TO / FROM);
  console.log(`${name} grows as p^${exponent.toFixed(2)} from ${FROM} to ${TO}.`);
  if (exponent > power) Deno.exitCode = 1;
  const last = points.at(-1)!,
    guide = [last.level / 20, last.level]
      .map((level) => ({ level, [key]: last[key] * (level / last.level) ** power }));
  const { svg } = await chart({
    title: `${name} of mestre newforms on two cores`,
    keys: [
      { shape: "circle", colour: COLOURS.blue, label: "no form of dimension at most 6" },
      { shape: "circle", colour: COLOURS.orange, label: "has a form" },
      { shape: "line", colour: "#999", label: power === 2 ? "slope of p²" : "slope of p" },
    ],
    height: 260,
    text: "",
  }, (Plot) => ({
    x: { type: "log", label: "level p", nice: true },
    y: { type: "log", label: unit, grid: true, nice: true },
    marks: [
      Plot.line(guide, { x: "level", y: key, stroke: "#999" }),
      Plot.dot(points, {
        x: "level",
        y: key,
        r: 5,
        fill: (point: Point) => point.forms > 0 ? COLOURS.orange : COLOURS.blue,
      }),
    ],
  }));
  Deno.writeTextFileSync(here(`../../docs/scaling-${key}.svg`), `${svg}\n`);
}
