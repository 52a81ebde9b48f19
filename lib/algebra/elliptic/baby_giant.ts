/** Traces of Frobenius by Shanks's baby steps and giant steps, with Mestre's use of the twist. */
import { failedCheck } from "../../base/errors.ts";
import { allocate, kernels, read, scoped, upload } from "../../kernels/memory.ts";

/** The kernels take this many curves at once, each as so many words, and need this much room. */
const LANES = 16, WORDS = 5, SCRATCH_BYTES = 2 ** 17;

/** By Mestre's theorem, a curve or its twist has a point that decides. Nearly always, most points do. */
const ATTEMPTS = 40;

/** Curves y² = x³ + ax + b, each by its residues modulo its own prime. */
export interface ShortCurves {
  readonly ells: ArrayLike<number>;
  readonly a: ArrayLike<number>;
  readonly b: ArrayLike<number>;
}

/**
 * Writes the traces of the nonsingular curves with these indices, for primes 2⁸ < ℓ < 2²⁵, and gives the
 * indices that no point has decided. One point leaves two candidates, and a second must refute just one.
 * So each trace is also checked on a point that had no part in finding it.
 */
export function tracesByBabyGiant(
  traces: Int32Array,
  { ells, a, b }: ShortCurves,
  open: readonly number[],
): readonly number[] {
  for (let attempt = 0; attempt < ATTEMPTS && open.length > 0; attempt++) {
    const count = LANES * Math.ceil(open.length / LANES), words = new Int32Array(WORDS * count);
    for (let k = 0; k < count; k++) {
      const i = open[Math.min(k, open.length - 1)];
      words[WORDS * k] = ells[i], words[WORDS * k + 1] = a[i], words[WORDS * k + 2] = b[i];
    }
    // A small x may be that of a point of finite order over ℚ, and so be useless at every prime.
    const x = Math.imul(attempt + 1, 0x9e3779b1) >> 1;
    const [found, residues] = scoped(() => {
      const space = allocate(SCRATCH_BYTES), curves = upload(words), to = allocate(8 * count);
      // Another number of baby steps moves the giant steps, one of which may be the group's order.
      kernels.traceCandidates(space, curves, count, x, attempt % 8);
      kernels.traceResidues(to, space, curves, count, x + 1);
      return [read(curves, words.length), read(to, 2 * count)];
    });
    open = open.filter((i, k) => {
      const first = found[WORDS * k + 3], second = found[WORDS * k + 4];
      const fitsFirst = residues[2 * k] === 0, fitsSecond = residues[2 * k + 1] === 0;
      if (first === second || (fitsFirst && fitsSecond)) return true;
      if (!fitsFirst && !fitsSecond) throw failedCheck(`A count of points modulo ${ells[i]}`);
      traces[i] = fitsFirst ? first : second;
      return false;
    });
  }
  return open;
}
