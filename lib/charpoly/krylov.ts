/** A vector in the kernels' memory, which a Hecke operator moves step by step modulo ν. */
import { invMod, mod, mulMod } from "../algebra/modular.ts";
import type { Random } from "../algebra/random.ts";
import { newWords, wordsOf } from "../base/words.ts";
import type { Model } from "../graph/model.ts";
import { modelOf } from "../graph/space.ts";
import type { SparseVector } from "../graph/sparse_matrix.ts";
import type { Operator } from "../graph/types.ts";
import {
  type Address,
  allocate,
  kernels,
  readShared,
  scoped,
  upload,
  uploadBytes,
  wordAt,
  write,
} from "../kernels/memory.ts";
import { cellOf, isRegular, type Layout, layOut, spareRow } from "./layout.ts";
import { NARROW_PRIME } from "./primes.ts";
import { narrowFills, wideFills } from "./spares.ts";

/** Whether the 16-bit kernels apply. */
export function isNarrow(operator: Operator, nu: number): boolean {
  return nu === NARROW_PRIME && isRegular(operator);
}

/** Lifting and further primes go back to the same operator. */
const known = new WeakMap<Operator, Layout[]>();

function layoutsOf(operator: Operator, twin?: Operator): Layout[] {
  if (twin) return layOut([operator, twin]);
  if (!known.has(operator)) known.set(operator, layOut([operator]));
  return known.get(operator)!;
}

/** The signs of the partners, with those of two spaces alternating. */
function signsOf([{ signs }, twin]: readonly Layout[]): Int8Array {
  if (!twin) return signs;
  const both = new Int8Array(2 * signs.length);
  for (let i = 0; i < signs.length; i++) both[2 * i] = signs[i], both[2 * i + 1] = twin.signs[i];
  return both;
}

/** A vector in the kernels' memory: `count` pairs of a cell and a residue, or if `dense`, that many cells. */
export interface Addend {
  readonly at: Address;
  readonly count: number;
  readonly dense: boolean;
}

/** The vector starts at zero. It lasts until the enclosing `scoped` call ends. */
export class Krylov {
  /** The power of the operator that one `advance` applies. */
  readonly stride: 1 | 2;
  /** The operator's, and its twin's if it has one. */
  readonly layouts: readonly Layout[];
  /** The vector's cells. */
  current: Address;
  /** After an `advance` of stride 2, the cells of the vector between the two steps. */
  readonly between: Address;
  private readonly models: readonly Model[];
  private other: Address;
  private readonly header: Address;
  /** With a twin, the partners as its kernel reads them. */
  private readonly table: Address;
  private readonly signed: number;
  private readonly narrow: boolean;
  /** The wide kernel always makes its pairings. */
  private readonly unwanted: Address = allocate(8);

  /**
   * For a prime ν from 5 to 2³⁰. With T₂ at w = +1 and the narrow ν, a `twin` is T₂ at w = −1. Its vector
   * moves in the same pass, and only `addRandom` and the functionals reach it.
   */
  constructor(operator: Operator, readonly nu: number, twin?: Operator) {
    const narrow = this.narrow = isNarrow(operator, nu);
    this.models = [operator, ...twin ? [twin] : []].map(({ space }) => modelOf(space));
    const layouts = this.layouts = layoutsOf(operator, twin), [layout] = layouts;
    const { rows, width, lanes, exceptions } = layout, bytes = narrow ? 2 * lanes : 4;
    this.stride = narrow && width === 1 ? 2 : 1;
    this.signed = +(layout.signs.includes(-1) || layout.signs.includes(0));
    const fills = narrow ? narrowFills(layouts, this.stride) : wideFills(layout, nu);
    const { plain, others } = pairingOf(operator, layout);
    const fillsAt = upload(fills), othersAt = upload(others), offsets = layout.partners.slice();
    for (let i = 0; i < offsets.length; i++) offsets[i] *= bytes;
    // The fields of `Layout` in the kernels' source, in order.
    this.header = upload([
      ...[rows, width, upload(offsets), uploadBytes(signsOf(layouts))],
      ...[spareRow(rows, 0), 3 * exceptions.length, fillsAt, fillsAt + 4 * fills.length],
      ...[plain, othersAt, othersAt + 4 * others.length],
    ]);
    // Row 0 starts the second cache line.
    const words = 16 * (2 + Math.ceil(bytes * spareRow(rows, exceptions.length + 1) / 64));
    const pitch = twin ? kernels.twinPitch() : 4 * words;
    if (4 * words > pitch) throw new RangeError("the spaces are too large to share a pass");
    const block = allocate(pitch * (this.stride + 1));
    const vector = (k: number): Address => {
      write(block + k * pitch, [], words);
      return block + k * pitch + 64 - bytes;
    };
    [this.current, this.other] = [vector(0), vector(1)];
    this.between = this.stride === 2 ? vector(2) : 0;
    this.table = twin ? allocate(6 * (rows + 12)) : 0;
    if (twin) kernels.twinTable(this.table, this.current, this.header);
  }

  /** Prepares a divisor for `add`. */
  addend({ coordinates, residues }: SparseVector, lane = 0): Addend {
    const { nu } = this, layout = this.layouts[lane];
    const { rowOf, factors } = layout, count = coordinates.length;
    const pairs = newWords(2 * count);
    for (let k = 0; k < count; k++) {
      pairs[2 * k] = cellOf(layout, rowOf[coordinates[k]]);
      pairs[2 * k + 1] = mod(factors[coordinates[k]] * residues[k], nu);
    }
    if (!this.narrow || 8 * count < layout.rows) return { at: upload(pairs), count, dense: false };
    const cells = layout.lanes * (layout.rows + 8), at = upload([], cells / 2);
    scoped(() => kernels.narrowAdd(at, upload(pairs), count, 1));
    return { at, count: cells, dense: true };
  }

  /** Adds a random divisor to the vector. */
  addRandom(random: Random): void {
    this.models.forEach((model, lane) =>
      scoped(() => this.add(this.addend(model.randomVector(this.nu, random), lane), 1))
    );
  }

  /** Adds c times a divisor to the vector. */
  add({ at, count, dense }: Addend, c: number): void {
    if (dense) kernels.narrowAddAll(this.current, at, count, c);
    else if (this.narrow) kernels.narrowAdd(this.current, at, count, c);
    else kernels.wideAdd(this.current, at, count, c, this.nu);
  }

  /** A coordinate of the vector with these cells, times a unit that depends on the coordinate alone. */
  entry(a: number, cells: Address = this.current): number {
    const [layout] = this.layouts, cell = cellOf(layout, layout.rowOf[a]);
    if (!this.narrow) return wordAt(cells + 4 * cell);
    const at = cells + 2 * cell, value = wordAt(at) << (at & 2 ? 0 : 16) >> 16;
    return value < 0 ? value + this.nu : value;
  }

  /** Moves v on. If `terms` is given, each step writes 24·⟨v, v⟩ and 24·⟨v, vT⟩ there, in turn. */
  advance(terms: Address = 0): void {
    const { current, other, between, header, table } = this;
    if (!this.narrow) kernels.wideStep(other, current, header, terms || this.unwanted, this.nu);
    else if (table) kernels.twinSteps(current, Math.min(current, other), table, header);
    else if (this.stride === 1) {
      kernels.narrowStep(other, current, header);
      if (terms) kernels.narrowPairings(terms, current, other, header);
    } else {
      kernels.narrowSteps(other, between, current, header, this.signed);
      if (terms) kernels.narrowPairings(terms, current, between, header);
      if (terms) kernels.narrowPairings(terms + 8, between, other, header);
    }
    this.current = other;
    this.other = current;
  }

  /** The vector, in the coordinates of the space. */
  divisor(): Uint32Array {
    const { layouts: [{ rows, rowOf, factors }], nu } = this;
    const x = !this.narrow ? readShared(this.current + 4, rows) : scoped(() => {
      const residues = allocate(4 * rows);
      kernels.narrowRead(residues, this.current + 2, rows);
      return readShared(residues, rows);
    });
    const inverses = wordsOf(49, (i) => 24 % (i - 24) === 0 ? invMod(mod(i - 24, nu), nu) : 0);
    return wordsOf(rowOf.length, (a) => mulMod(x[rowOf[a]], inverses[factors[a] + 24], nu));
  }
}

/** 24 times the pairing, on rows: the usual weight, and pairs of another row and its excess. */
function pairingOf(
  { space: { weights } }: Operator,
  { rowOf, factors }: Layout,
): { plain: number; others: number[] } {
  const weight = (a: number): number => 24 * weights[a] / factors[a] ** 2, others: number[] = [];
  const plain = weights.reduce((most, _, a) => Math.max(most, weight(a)), 0);
  rowOf.forEach((row, a) => weight(a) === plain || others.push(row, weight(a) - plain));
  return { plain, others };
}
