/** Many combinations of the same vectors, modulo 12289. */
import { type Address, allocate, kernels, uploadBytes, write } from "../../kernels/memory.ts";
import { centred } from "../modular.ts";
import { NARROW_PRIME as NU } from "../poly/narrow_plan.ts";

/** The kernel takes this many vectors in one pass. */
export const COMBINED = 8;

/**
 * The vectors have cells below ν in size, and one length that 8 divides. The result adds their combination with
 * some residues to as many reduced cells. It lasts until the enclosing `scoped` call ends.
 */
export function combiner(
  vectors: readonly Int16Array[],
): (cells: Address, factors: ArrayLike<number>) => void {
  const { length } = vectors[0], table = new Int16Array(COMBINED * length), tables: Address[] = [];
  for (let first = 0; first < vectors.length; first += COMBINED) {
    vectors.slice(first, first + COMBINED).forEach((v, j) => {
      const shift = 16 * (j >> 1) + (j & 1);
      for (let i = 0; i < length; i++) table[64 * (i >> 3) + 8 * (i & 1) + (i & 6) + shift] = v[i];
    });
    tables.push(uploadBytes(table));
  }
  // The factors past the last vector stay 0.
  const lanes = new Int16Array(COMBINED * tables.length), words = new Uint32Array(lanes.buffer);
  const at = allocate(words.byteLength);
  return (cells, factors) => {
    for (let j = 0; j < vectors.length; j++) lanes[j] = centred(factors[j], NU);
    write(at, words);
    tables.forEach((from, k) => kernels.narrowCombination(cells, length, from, at + 16 * k));
  };
}
