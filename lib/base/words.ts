/**
 * Short typed arrays, cut from shared buffers. In Deno a buffer of its own costs over a microsecond,
 * which is more than most uses of a short array.
 */

/** In bytes. */
const SLAB = 2 ** 15, LONGEST = 2 ** 12;

let slab = new ArrayBuffer(0), used = 0;

/** The place of some fresh bytes in `slab`, which is a multiple of 8. */
function cut(bytes: number): number {
  if (used + bytes > slab.byteLength) {
    slab = new ArrayBuffer(SLAB);
    used = 0;
  }
  const start = used;
  used += bytes + 7 & ~7;
  return start;
}

/** Zeros. A short array shares its buffer, so it must go through `unshared` to reach a user. */
export function newWords(length: number): Uint32Array {
  if (4 * length > LONGEST) return new Uint32Array(length);
  const start = cut(4 * length);
  return new Uint32Array(slab, start, length);
}

/** The same for doubles, which must not reach a user. */
export function newDoubles(length: number): Float64Array {
  if (8 * length > LONGEST) return new Float64Array(length);
  const start = cut(8 * length);
  return new Float64Array(slab, start, length);
}

/** A copy in `newWords`, with zeros after it up to `length`. */
export function copyWords(values: ArrayLike<number>, length = values.length): Uint32Array {
  const words = newWords(length);
  words.set(values);
  return words;
}

/** `value` at each index, in `newWords`. */
export function wordsOf(length: number, value: (index: number) => number): Uint32Array {
  const words = newWords(length);
  for (let i = 0; i < length; i++) words[i] = value(i);
  return words;
}

/** Plain data with each array of words alone in its buffer. The earlier results in it stay as they are. */
export function unshared<T extends object>(data: T): T {
  const copy = (value: unknown): unknown => {
    if (value instanceof Uint32Array) return value.slice();
    if (Array.isArray(value)) return value.map(copy);
    return typeof value === "object" && value && !("kind" in value) ? unshared(value) : value;
  };
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, copy(value)])) as T;
}
