/** A vector in the kernels' memory, which a Hecke operator moves step by step modulo ν. */
import { invMod, mod, mulMod } from "../algebra/modular.ts";
import type { HeckeOperator } from "../graph/types.ts";
import { type Address, allocate, kernels, read, scoped, upload } from "../kernels/memory.ts";
import { addEntry, type Layout, layOut, spareRow } from "./layout.ts";

/** Whether the 16-bit kernel applies. Its bounds need a cubic graph, and ν within 64 of 2¹². */
export function isNarrow(operator: HeckeOperator, nu: number): boolean {
  return operator.n === 2 && Math.abs(nu - 4096) <= 64;
}

/** The triples that fill the spare cells, so that each exception follows the common formulas. */
function fillsOf(layout: Layout, narrow: boolean, nu: number): number[] {
  const fills: number[] = [];
  const record = (spare: number, entries: Map<number, number>): void =>
    entries.forEach((value, row) =>
      fills.push(spare + 1, row + 1, narrow ? value : mod(value, nu))
    );
  layout.exceptions.forEach((row, k) => {
    const rest = layout.entriesOf(row), spare = spareRow(layout.rows, k);
    addEntry(rest, row - 1, -1);
    addEntry(rest, row + 1, -1);
    record(spare, rest);
    if (!narrow) return;
    // The second step takes the partner's two neighbours and x[i] to be the rest of the row on y.
    const around = new Map([[row, -1]]);
    for (const [middle, first] of rest) {
      layout.entriesOf(middle).forEach((second, end) => addEntry(around, end, first * second));
    }
    record(spare - 1, around);
  });
  return fills;
}

/** Lifting and further primes go back to the same operator. */
const layouts = new WeakMap<HeckeOperator, Layout>();

/** A divisor, as pairs of a cell and a residue in the kernels' memory. */
export interface Sparse {
  readonly pairs: Address;
  readonly count: number;
}

/** The vector starts at zero. It lasts until the enclosing `scoped` call ends. */
export class Krylov {
  /** The power of the operator that one `advance` applies. */
  readonly stride: 1 | 2;
  private readonly layout: Layout;
  private readonly header: Address;
  private current: Address;
  private other: Address;

  /** For a prime ν from 5 to 2³⁰. */
  constructor(operator: HeckeOperator, readonly nu: number) {
    const layout = this.layout = layouts.get(operator) ?? layOut(operator),
      narrow = isNarrow(operator, nu);
    const { rows, weights, exceptions } = layout, width = narrow ? 2 : 4;
    layouts.set(operator, layout);
    this.stride = narrow ? 2 : 1;
    const fills = fillsOf(layout, narrow, nu), fillsAt = upload(fills), weightsAt = upload(weights);
    // The fields of `Layout` in the kernels' source, in order.
    this.header = upload([
      rows,
      upload(layout.partners.map((row) => width * row)),
      upload(new Int32Array(layout.signs.buffer)),
      spareRow(rows, 0),
      3 * exceptions.length,
      fillsAt,
      fillsAt + 4 * fills.length,
      weightsAt,
      weightsAt + 4 * weights.length,
    ]);
    // Row 0, which is cell 1, starts the second cache line.
    const words = 16 + Math.ceil(width * spareRow(rows, exceptions.length + 1) / 4);
    this.current = upload([], words) + 64 - width;
    this.other = upload([], words) + 64 - width;
  }

  /** Prepares a divisor, given as residues in the coordinates of the space, for `add`. */
  sparse(v: Uint32Array): Sparse {
    const { layout: { rowOf, factors }, nu } = this, pairs = new Uint32Array(2 * v.length);
    let count = 0;
    for (let a = 0; a < v.length; a++) {
      if (v[a] === 0) continue;
      pairs[2 * count] = rowOf[a] + 1;
      pairs[2 * count++ + 1] = mod(factors[a] * v[a], nu);
    }
    return { pairs: upload(pairs.subarray(0, 2 * count)), count };
  }

  /** Adds c times a divisor to the vector. */
  add({ pairs, count }: Sparse, c: number): void {
    (this.stride === 2 ? kernels.narrowAdd : kernels.wideAdd)(
      this.current,
      pairs,
      count,
      c,
      this.nu,
    );
  }

  /** Moves v on, and writes 6·⟨v, vTᵏ⟩ at `terms`, for k below twice the stride. */
  advance(terms: Address): void {
    const { current, other, header, nu } = this;
    (this.stride === 2 ? kernels.narrowSteps : kernels.wideStep)(other, current, header, terms, nu);
    this.current = other;
    this.other = current;
  }

  /** The vector, in the coordinates of the space. */
  divisor(): Uint32Array {
    const { layout: { rows, rowOf, factors }, nu } = this;
    const x = this.stride === 1 ? read(this.current + 4, rows) : scoped(() => {
      const residues = allocate(4 * rows);
      kernels.narrowRead(residues, this.current + 2, rows, nu);
      return read(residues, rows);
    });
    const inverses = [-3, -2, -1, 1, 1, 2, 3].map((factor) => invMod(mod(factor, nu), nu));
    return new Uint32Array(rowOf.length).map((_, a) =>
      mulMod(x[rowOf[a]], inverses[factors[a] + 3], nu)
    );
  }
}
