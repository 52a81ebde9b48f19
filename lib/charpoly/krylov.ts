/** A vector in the kernels' memory, which a Hecke operator moves step by step modulo ν. */
import { combiner } from "../algebra/block/combiner.ts";
import { centred, invMod, mod, mulMod, reduce } from "../algebra/modular.ts";
import type { MatrixMod } from "../algebra/modular_matrix.ts";
import type { Random } from "../algebra/random.ts";
import { sumOf } from "../base/cost.ts";
import { remembered } from "../base/once.ts";
import { newWords } from "../base/words.ts";
import type { Operator } from "../graph/hecke_operator.ts";
import type { HeckeModule } from "../graph/module.ts";
import type { SparseVector } from "../graph/sparse_matrix.ts";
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
import { cellOf, type Cells, type Layout, layOut, spareRow } from "./layout.ts";
import { narrowFills, wideFills } from "./spares.ts";
import { stagingOf } from "./staging.ts";
import { isNarrow } from "./tuning.ts";

/** What the kernels need of some operators, beside the vector. */
interface Tables {
  readonly layouts: readonly Layout[];
  readonly pairing: ReturnType<typeof pairingOf>;
  fills(nu: number): Int32Array;
}

const strideOf = ({ width }: Layout, narrow: boolean): 1 | 2 => narrow && width === 1 ? 2 : 1;

function tablesOf(operators: readonly Operator[]): Tables {
  const layouts = layOut(operators), [layout] = layouts, [operator] = operators;
  const fills = (nu: number): number[] =>
    isNarrow(operator, nu) ? narrowFills(layouts, strideOf(layout, true)) : wideFills(layout, nu);
  return {
    layouts,
    pairing: pairingOf(operator, layout),
    fills: remembered((nu: number) => new Int32Array(fills(nu))),
  };
}

/** Lifting and further primes go back to the same operator. Past this size, its tables are not worth the memory. */
const KEPT_SIZE = 500_000;
const keptTables = remembered((operator: Operator) => tablesOf([operator]), new WeakMap());

/** The signs of the partners, with those of two spaces alternating. */
function signsOf([{ signs }, twin]: readonly Layout[]): Int8Array {
  if (!twin) return signs;
  const both = new Int8Array(2 * signs.length);
  for (let i = 0; i < signs.length; i++) both[2 * i] = signs[i], both[2 * i + 1] = twin.signs[i];
  return both;
}

/** From this size on, a vector is too long for gathers from all of it. */
const STAGED_BYTES = 2.5e6;

/** The vector starts at zero. It lasts until the enclosing `scoped` call ends. */
export class Krylov {
  /** The power of the operator that one `advance` applies. */
  readonly stride: 1 | 2;
  /** The operator's, and its twin's if it has one. */
  readonly layouts: readonly Cells[];
  /** The vector's cells. */
  current: Address;
  /** After an `advance` of stride 2, the cells of the vector between the two steps. */
  readonly between: Address;
  private readonly modules: readonly HeckeModule[];
  private other: Address;
  private readonly header: Address;
  /** With a twin and a stride of 2, the partners as that kernel reads them. */
  private readonly table: Address;
  private readonly signed: number;
  private readonly narrow: boolean;
  /** The wide kernel always makes its pairings. */
  private readonly unwanted: Address = allocate(8);

  /**
   * For a prime ν from 5 to 2³⁰. With the narrow ν, a `twin` is the same T_ℓ on another space of the graph. Its
   * vector moves in the same pass, and only `add`, `addRandom` and the functionals reach it.
   */
  constructor(operator: Operator, readonly nu: number, twin?: Operator, stagedFrom = STAGED_BYTES) {
    const narrow = this.narrow = isNarrow(operator, nu);
    this.modules = [operator, ...twin ? [twin] : []].map(({ module }) => module);
    const isKept = !twin && operator.module.size <= KEPT_SIZE;
    const tables = isKept ? keptTables(operator) : tablesOf([operator, ...twin ? [twin] : []]);
    const { layouts, pairing: { plain, others } } = tables, fills = tables.fills(nu);
    this.layouts = layouts.map(({ rows, lanes, lane, rowOf, factors }) => ({
      rows,
      lanes,
      lane,
      rowOf,
      factors,
    }));
    const [layout] = layouts;
    const { rows, width, lanes, exceptions } = layout, bytes = narrow ? 2 * lanes : 4;
    this.stride = strideOf(layout, narrow);
    this.signed = +(layout.signs.includes(-1) || layout.signs.includes(0));
    const fillsAt = upload(fills), othersAt = upload(others);
    const staged = narrow && width > 1 && bytes * rows >= stagedFrom
      ? stagingOf(layout.partners)
      : undefined;
    const offsets = staged?.partners ?? layout.partners.slice();
    for (let i = 0; i < offsets.length; i++) offsets[i] *= bytes;
    // The fields of `Layout` in the kernels' source, in order.
    this.header = upload([
      ...[rows, width, upload(offsets), uploadBytes(signsOf(layouts))],
      ...[spareRow(rows, 0), 3 * exceptions.length, fillsAt, fillsAt + 4 * fills.length],
      ...[plain, othersAt, othersAt + 4 * others.length],
      ...staged
        ? [
          allocate(bytes * staged.places.length),
          upload(staged.counts),
          uploadBytes(staged.places),
        ]
        : [0],
    ]);
    // Row 0 starts the second cache line.
    const words = 16 * (2 + Math.ceil(bytes * spareRow(rows, exceptions.length + 1) / 64));
    const isTabled = twin && this.stride === 2, pitch = isTabled ? kernels.twinPitch() : 4 * words;
    if (4 * words > pitch) throw new RangeError("the spaces are too large to share a pass");
    const block = allocate(pitch * (this.stride + 1));
    const vector = (k: number): Address => {
      write(block + k * pitch, [], words);
      return block + k * pitch + 64 - bytes;
    };
    [this.current, this.other] = [vector(0), vector(1)];
    this.between = this.stride === 2 ? vector(2) : 0;
    this.table = isTabled ? allocate(6 * (rows + 12)) : 0;
    if (isTabled) kernels.twinTable(this.table, this.current, this.header);
  }

  /** A divisor as pairs of a cell and a residue. */
  private pairsOf({ coordinates, residues }: SparseVector, lane = 0): Uint32Array {
    const layout = this.layouts[lane], { rowOf, factors } = layout;
    const pairs = newWords(2 * coordinates.length);
    for (let k = 0; k < coordinates.length; k++) {
      pairs[2 * k] = cellOf(layout, rowOf[coordinates[k]]);
      pairs[2 * k + 1] = mod(factors[coordinates[k]] * residues[k], this.nu);
    }
    return pairs;
  }

  private addPairs(at: Address, count: number, factor: number): void {
    if (this.narrow) kernels.narrowAdd(this.current, at, count, factor);
    else kernels.wideAdd(this.current, at, count, factor, this.nu);
  }

  /** Adds a divisor to the vector, or to its twin's. */
  add(u: SparseVector, lane = 0): void {
    scoped(() => this.addPairs(upload(this.pairsOf(u, lane)), u.coordinates.length, 1));
  }

  /** Adds a random divisor to the vector. */
  addRandom(random: Random): void {
    this.modules.forEach((module, lane) => this.add(module.randomVector(this.nu, random), lane));
  }

  /** The result adds each divisor times its factor at an index, which is 0 past their end. There must be no twin. */
  adder(divisors: readonly SparseVector[], factors: MatrixMod): (index: number) => void {
    const { nu, layouts: [{ rows, rowOf, factors: units }] } = this;
    const counts = divisors.map(({ coordinates }) => coordinates.length);
    // Four rows of eight whole vectors cost about as much as one entry on its own.
    if (!this.narrow || 4 * sumOf(counts) < rows * Math.ceil(counts.length / 8)) {
      const kept = divisors.map((u) => upload(this.pairsOf(u)));
      return (index) =>
        kept.forEach((at, j) => this.addPairs(at, counts[j], factors[j][index] ?? 0));
    }
    const vectors = divisors.map(({ coordinates, residues }) => {
      const cells = new Uint16Array(rows);
      for (let k = 0; k < coordinates.length; k++) {
        const a = coordinates[k], row = rowOf[a];
        cells[row] = mod(cells[row] + units[a] * residues[k], nu);
      }
      return cells;
    });
    const add = combiner(vectors, factors);
    return (index) => add(this.current + 2, index);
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
    else if (this.layouts.length > 1) kernels.twinStep(other, current, header);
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

  /** Puts residues in the vector's place, and zeros past their end. There must be no twin. */
  load(v: ArrayLike<number>): void {
    const { layouts: [{ rows, rowOf, factors }], nu, narrow } = this, over = 1 / nu;
    const words = newWords(narrow ? rows / 2 : rows);
    if (narrow) {
      const cells = new Int16Array(words.buffer, words.byteOffset, rows);
      for (let a = 0; a < v.length; a++) {
        cells[rowOf[a]] = centred(reduce(factors[a] * v[a], nu, over), nu);
      }
    } else for (let a = 0; a < v.length; a++) words[rowOf[a]] = reduce(factors[a] * v[a], nu, over);
    write(this.current + (narrow ? 2 : 4), words);
  }

  /** The vector with these cells, in the coordinates of the space. */
  divisor(cells: Address = this.current): Uint32Array {
    const { layouts: [{ rows, rowOf, factors }], nu } = this, inverses = inversesOfFactors(nu);
    const x = !this.narrow ? readShared(cells + 4, rows) : scoped(() => {
      const residues = allocate(4 * rows);
      kernels.narrowRead(residues, cells + 2, rows);
      return readShared(residues, rows);
    });
    const v = newWords(rowOf.length);
    for (let a = 0; a < v.length; a++) v[a] = mulMod(x[rowOf[a]], inverses[factors[a] + 24], nu);
    return v;
  }
}

/** At 24 + d, the inverse of each divisor d of 24. */
const inversesOfFactors = remembered((nu: number) =>
  new Uint32Array(49).map((_, i) => 24 % (i - 24) === 0 ? invMod(mod(i - 24, nu), nu) : 0)
);

/** 24 times the pairing, on rows: the usual length, and pairs of another row and its excess. */
function pairingOf(
  { module: { lengths } }: Operator,
  { rowOf, factors }: Layout,
): { plain: number; others: number[] } {
  const length = (a: number): number => 24 * lengths[a] / factors[a] ** 2, others: number[] = [];
  const plain = lengths.reduce((most, _, a) => Math.max(most, length(a)), 0);
  rowOf.forEach((row, a) => length(a) === plain || others.push(row, length(a) - plain));
  return { plain, others };
}
