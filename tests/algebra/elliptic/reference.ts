/** Readers for the reference values in `fixtures/curves/`. */
import type { Ainvs } from "../../../lib/algebra/elliptic/weierstrass.ts";

export interface ReferenceClass {
  conductor: number;
  curves: {
    ainvs: Ainvs;
    tamagawa: number;
    torsion: number[];
    local: [number, string, number][];
  }[];
  matrix: number[][];
}

export interface ReferenceForm {
  ainvs: Ainvs;
  signs: number[];
}

export interface ReferenceLevel {
  level: number;
  forms: ReferenceForm[];
}

function lines<T>(name: string): T[] {
  const text = Deno.readTextFileSync(new URL(`../../fixtures/curves/${name}`, import.meta.url));
  return text.replace(/"ainvs":\[(.*?)\]/g, '"ainvs":"$1"').trim().split("\n").map((line) =>
    JSON.parse(line, (key, value) => key === "ainvs" ? value.split(",").map(BigInt) : value)
  );
}

export const referenceClasses = () => lines<ReferenceClass>("classes.jsonl");
export const referenceTraces = () =>
  lines<{ ainvs: Ainvs; primes: number[]; traces: number[] }>("traces.jsonl");
export const referenceLevels = () => lines<ReferenceLevel>("levels.jsonl");
export const referenceHardForms = () => lines<ReferenceLevel>("hard.jsonl");
export const referenceSymbols = () =>
  lines<ReferenceForm & { symbols: [number, number, number, number][] }>("symbols.jsonl");
