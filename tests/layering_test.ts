/** The imports under lib/, against the list of folders in CONTRIBUTING.md. */
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { assertEquals } from "./assert.ts";

/** From the top down. What shares a line may import from the rest of that line. */
const LAYERS: readonly (readonly string[])[] = [
  ["cli"],
  ["jupyter"],
  ["batch"],
  ["steps"],
  ["names"],
  ["curves.ts", "curves"],
  ["orbits.ts", "orbits"],
  ["invariants"],
  ["newforms.ts", "characters.ts", "decompose.ts", "detached.ts"],
  ["sieve"],
  ["qexp"],
  ["lift"],
  ["charpoly"],
  ["graph"],
  ["algebra"],
  ["kernels"],
  ["base"],
];

interface Import {
  readonly target: string;
  /** Whether the target is run first: the import is neither of types alone nor a call. */
  readonly isValue: boolean;
}

const LIB = new URL("../lib/", import.meta.url);
const IMPORT = /(?:^(?:import|export) (type )?(?:[^;"]*? from )?|\b(import\())"(\.[^"]*)"/gm;

function importsOf(file: string): Import[] {
  const matches = readFileSync(new URL(file, LIB), "utf8").matchAll(IMPORT);
  return Array.from(matches, ([, type, call, path]) => ({
    target: posix.join(posix.dirname(file), path),
    isValue: !type && !call,
  }));
}

const IMPORTS = new Map(
  readdirSync(LIB, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => file.replaceAll("\\", "/"))
    .map((file) => [file, importsOf(file)]),
);

const layerOf = (file: string): number =>
  LAYERS.findIndex((names) => names.includes(file.split("/")[0]));

/** The files that one leads to by imports of values. It is among them only on a circle. */
function reachedFrom(file: string, reached = new Set<string>()): Set<string> {
  for (const { target, isValue } of IMPORTS.get(file) ?? []) {
    if (isValue && !reached.has(target)) reachedFrom(target, reached.add(target));
  }
  return reached;
}

Deno.test("every file is in a layer, and no import points up", () => {
  assertEquals([...IMPORTS.keys()].filter((file) => layerOf(file) < 0), []);
  const upward = [...IMPORTS].flatMap(([file, imports]) =>
    imports.filter(({ target }) => target.endsWith(".ts") && layerOf(target) < layerOf(file))
      .map(({ target }) => `${file} imports ${target}`)
  );
  assertEquals(upward, []);
});

Deno.test("no imports of values close a circle", () => {
  const reached = new Map([...IMPORTS.keys()].map((file) => [file, reachedFrom(file)]));
  const circles = [...reached].map(([file, others]) =>
    [...others].filter((other) => reached.get(other)?.has(file)).sort().join(", ")
  );
  assertEquals([...new Set(circles)].filter(Boolean), []);
});
