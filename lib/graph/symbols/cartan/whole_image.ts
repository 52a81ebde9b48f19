/** A vector's image under T_ℓ at many orbits, without a list of their edges. */
import { centred } from "../../../algebra/modular.ts";
import { allocate, kernels, read, scoped, upload, uploadBytes } from "../../../kernels/memory.ts";
import { allSteps } from "../heilbronn.ts";
import type { CartanSymbols } from "./symbols.ts";

/**
 * For an odd ℓ below 2,000, the sum over the edges from each orbit of the value at the edge's end, times
 * the character at its signs. A value is at most 2³⁰, and there are fewer than 2¹⁵ edges, so the sums are exact.
 */
export function sumsOverEdges(
  symbols: CartanSymbols,
  ell: number,
  orbits: Int32Array,
  byOrbit: Int32Array,
  character: Int8Array,
): Float64Array {
  const { modulus: n, edges, starts, inverses } = symbols, first = symbols.orbits.symbols;
  const groups = Math.ceil(orbits.length / 8), lanes = new Int16Array(32 * groups);
  for (let i = 0; i < 8 * groups; i++) {
    const orbit = orbits[Math.min(i, orbits.length - 1)], at = 32 * (i >> 3) + (i & 7);
    const a = lanes[at] = first[2 * orbit], c = lanes[at + 16] = first[2 * orbit + 1];
    lanes[at + 8] = symbols.corner(a, c);
    lanes[at + 24] = Math.imul(c, ell) % n;
  }
  const steps = Int16Array.from([...allSteps(ell, n), inverses[ell % n]].flatMap((k) => {
    const factor = centred(k < 0 ? ~k : k, n);
    return [+(k < 0), factor, Math.round(2 ** 15 * factor / n), 0];
  }));
  return scoped(() => {
    const to = allocate(64 * groups), from = uploadBytes(steps), over = from + 2 * steps.length - 8;
    const values = upload(edges);
    kernels.cartanValues(values, edges.length, upload(byOrbit), upload(character));
    kernels.cartanImage(to, uploadBytes(lanes), groups, from, over, n, upload(starts), values);
    return new Float64Array(read(to, 2 * orbits.length).buffer);
  });
}
