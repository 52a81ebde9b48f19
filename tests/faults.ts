/** Spoils what one kernel computes, as a faulty compiler might, and runs some work over it. */
import { seededRandom } from "../lib/algebra/random.ts";
import { kernels, scoped, upload } from "../lib/kernels/memory.ts";
import { curves, decompose, levelRecord, newforms, orbits } from "../mod.ts";
import { assert } from "./assert.ts";

const table = kernels as unknown as Record<string, (...args: number[]) => number | undefined>;

/** Those that compute after the module has loaded. */
export const KERNELS = Object.keys(kernels).filter((name) =>
  !["memory", "heapBase", "buildNumber", "probe", "narrowTables", "twinPitch"].includes(name)
);

/** Each gives a level's whole answer. */
export const WORKS = {
  newforms: (level: number, nu?: number) => levelRecord(newforms(level, { terms: 300, nu })),
  weight: (level: number, weight: number, nu?: number) =>
    levelRecord(newforms(level, { weight, terms: 100, nu })),
  curves,
  character: (level: number, weight: number, character: number) =>
    orbits(level, { weight, character, hecke: [7] }),
  characterForms: (level: number, weight: number, character: number) =>
    levelRecord(newforms(level, { weight, character, terms: 100 })),
  // A fault may change the sum of operators in a certificate, which is then as good as any.
  decompose: (level: number) => decompose(level).spaces.map(({ orbit_dims }) => orbit_dims),
};

const text = (value: unknown) =>
  JSON.stringify(value, (_, x) => typeof x === "bigint" ? String(x) : x);

/** Changes one 16-bit half of a word that a call wrote, by 1 or to its earlier value, or what it returns. */
function spoiled(call: () => number | undefined, random: (bound: number) => number) {
  const before = new Uint16Array(kernels.memory.buffer).slice(), result = call();
  const now = new Uint16Array(kernels.memory.buffer), written = [];
  const [old, fresh] = [before, now].map(({ buffer }) => new Uint32Array(buffer));
  for (let w = 0; w < old.length; w++) {
    if (old[w] !== fresh[w]) {
      written.push(...[2 * w, 2 * w + 1].filter((i) => before[i] !== now[i]));
    }
  }
  if (written.length === 0) return result === undefined ? result : result ^ 1;
  const place = written[random(written.length)];
  now[place] = [now[place] ^ 1, now[place] ^ 256, before[place]][random(3)];
  return result;
}

/** Runs some work with a chosen fault, which follows each call of a kernel and may give its result. */
export function withFault<T>(
  kernel: string,
  fault: (...args: number[]) => number | void,
  work: () => T,
): T {
  const sound = table[kernel];
  table[kernel] = (...args) => {
    const result = sound(...args);
    return fault(...args) ?? result;
  };
  try {
    return work();
  } finally {
    table[kernel] = sound;
  }
}

/** Runs some work while the calls of a kernel that `isFaulty` picks go wrong, and counts them all. */
export function underFault(
  kernel: string,
  work: () => unknown,
  isFaulty: (call: number) => boolean,
  random = seededRandom(),
) {
  const sound = table[kernel];
  let calls = 0;
  // A kernel that wrote what an earlier run had left there would seem to write nothing.
  scoped(() => upload([], 2 ** 18));
  table[kernel] = (...args) =>
    isFaulty(calls++) ? spoiled(() => sound(...args), random) : sound(...args);
  try {
    return { answer: text(work()), calls };
  } catch {
    return { answer: undefined, calls };
  } finally {
    table[kernel] = sound;
  }
}

/**
 * Asserts the right answer or an error, when a kernel goes wrong once, and in every other trial for 50
 * calls on end. Gives the number of errors, or −1 if the work does not call the kernel.
 */
export function rightOrError(kernel: string, work: () => unknown, trials: number): number {
  const { answer: right, calls } = underFault(kernel, work, () => false),
    random = seededRandom(calls);
  assert(right !== undefined, "an earlier fault has outlived its trial");
  if (calls === 0) return -1;
  let errors = 0;
  for (let trial = 0; trial < trials; trial++) {
    const from = trial === 0 ? calls - 1 : random(calls), to = from + (trial % 2 ? 50 : 1);
    const { answer } = underFault(kernel, work, (call) => call >= from && call < to, random);
    assert(answer === undefined || answer === right, `${kernel}, calls ${from} to ${to}`);
    errors += +(answer === undefined);
  }
  return errors;
}
