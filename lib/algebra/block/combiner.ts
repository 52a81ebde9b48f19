/** Many combinations of the same vectors, modulo 12289. */
import { type Address, allocate, kernels, write } from "../../kernels/memory.ts";
import { centred } from "../modular.ts";
import type { MatrixMod } from "../modular_matrix.ts";
import { NARROW_PRIME as NU } from "../poly/narrow_plan.ts";

/** The numbers of vectors that the kernel takes in one pass, and the most combinations that it is asked for. */
const WIDTHS = [8, 16, 32], RUN = 16;

/** The cells of each vector that are laid out at once. */
const PART = 512;

/** Up to `width` vectors as the kernel reads them, with zeros for the rest. */
function tableOf(vectors: MatrixMod, width: number): Address {
  const { length } = vectors[0], table = allocate(2 * width * length);
  const part = new Int16Array(width * PART), words = new Uint32Array(part.buffer);
  for (let from = 0; from < length; from += PART) {
    const count = Math.min(PART, length - from);
    vectors.forEach((v, j) => {
      for (let i = 0; i < count; i++) {
        part[width * (i & ~7) + 8 * j + (i & 7)] = centred(v[from + i], NU);
      }
    });
    write(table + 2 * width * from, words.subarray(0, width * count / 2));
  }
  return table;
}

/**
 * The vectors hold residues, and have one length that 8 divides. Each has a list of `factors`, with one residue for
 * each combination, or 0 past its end. The result adds one combination to as many reduced cells. It lasts until the
 * enclosing `scoped` call ends.
 *
 * Long vectors take more time to fetch than to multiply. So a run of combinations is made at once, and they are
 * best asked for in order, up or down.
 */
export function combiner(
  vectors: MatrixMod,
  factors: MatrixMod,
): (cells: Address, index: number) => void {
  const { length } = vectors[0],
    width = WIDTHS.find((most) => vectors.length <= most) ?? WIDTHS.at(-1)!;
  const tables: Address[] = [];
  for (let first = 0; first < vectors.length; first += width) {
    tables.push(tableOf(vectors.slice(first, first + width), width));
  }
  const run = Math.min(RUN, Math.max(1, ...factors.map(({ length }) => length)));
  // An odd number of cache lines apart, the combinations do not compete for one place in the cache.
  const pitch = 64 * (Math.ceil(length / 32) | 1);
  const made = allocate(run * pitch),
    rows = new Int16Array(run * width),
    at = allocate(rows.byteLength);
  let held = -1;
  return (cells, index) => {
    const start = index - index % run;
    for (let k = 0; start !== held && k < tables.length; k++) {
      for (let j = 0; j < width; j++) {
        const own = factors[width * k + j] ?? [];
        for (let i = 0; i < run; i++) {
          rows[width * i + j] = start + i < own.length ? centred(own[start + i], NU) : 0;
        }
      }
      write(at, new Uint32Array(rows.buffer));
      kernels.narrowCombinations(made, pitch, length, tables[k], at, run, width, +(k > 0));
    }
    held = start;
    kernels.narrowAddCells(cells, made + (index - start) * pitch, length);
  };
}
