/** A `Sequence` for an operator whose entries are residues. */
import { combiner } from "../algebra/block/combiner.ts";
import { centred } from "../algebra/modular.ts";
import type { MatrixMod } from "../algebra/modular_matrix.ts";
import type { Random } from "../algebra/random.ts";
import { remembered } from "../base/once.ts";
import { newWords } from "../base/words.ts";
import type { Operator } from "../graph/hecke_operator.ts";
import { allOf } from "../graph/signed_edges.ts";
import { denseVector, type SparseVector, transposed } from "../graph/sparse_matrix.ts";
import { type Address, kernels, readShared, upload, wordAt, write } from "../kernels/memory.ts";
import { NARROW_PRIME } from "./primes.ts";
import { cellsOf, multiplier, tilesOf, type Tiling, tilingOf } from "./tiles.ts";

/** By its columns, which an operator shares with itself modulo other primes. */
const layouts = new WeakMap<Int32Array, { cells: Int32Array; tiling: Tiling }>();

function layoutOf(operator: Operator): { cells: Int32Array; tiling: Tiling } {
  const { module, columns } = operator;
  if (!layouts.has(columns)) {
    const cells = cellsOf(module),
      readings = transposed({ ...operator, entries: allOf(0, columns.length) });
    const tiling = tilingOf(readings, cells, cells), places = new Int32Array(columns.length);
    for (let k = 0; k < places.length; k++) places[readings.entries[k]] = tiling.places[k];
    layouts.set(columns, { cells, tiling: { ...tiling, places } });
  }
  return layouts.get(columns)!;
}

/** Lifting goes back to the same operator. */
const keptTiles = remembered(
  (operator: Operator) => tilesOf(layoutOf(operator).tiling, operator.entries, operator.modulus!),
  new WeakMap(),
);

export class TiledKrylov {
  readonly stride = 1;
  /** The cell of each coordinate. */
  readonly cells: Int32Array;
  current: Address;
  #other: Address;
  readonly #length: number;
  readonly #multiply: (to: Address, from: Address) => void;

  constructor(private readonly operator: Operator, readonly nu: number) {
    const { cells, tiling } = layoutOf(operator);
    this.cells = cells;
    this.#length = 8 * Math.ceil(tiling.counts.length / 2);
    this.#multiply = multiplier(tiling, keptTiles(operator), nu);
    [this.current, this.#other] = [upload([], this.#length), upload([], this.#length)];
  }

  addRandom(random: Random): void {
    this.adder([this.operator.module.randomVector(this.nu, random)], [[1]])(0);
  }

  /** A whole vector costs far less to add than a product does. */
  adder(divisors: readonly SparseVector[], factors: MatrixMod): (index: number) => void {
    const { nu, cells } = this, length = this.#length;
    const vectors = divisors.map(({ coordinates, residues }) =>
      denseVector({ coordinates: coordinates.map((a) => cells[a]), residues }, length, nu)
    );
    if (nu === NARROW_PRIME) {
      const add = combiner(vectors, factors);
      return (index) => add(this.current, index);
    }
    const kept = vectors.map((v) => upload(v)), factor = upload([0]);
    return (index) =>
      kept.forEach((at, j) => {
        write(factor, [factors[j][index] ?? 0]);
        kernels.mulSchoolbook(this.current, factor, 1, at, length, nu);
      });
  }

  entry(a: number): number {
    if (this.nu !== NARROW_PRIME) return wordAt(this.current + 4 * this.cells[a]);
    const at = this.current + 2 * this.cells[a], value = wordAt(at) << (at & 2 ? 0 : 16) >> 16;
    return value < 0 ? value + this.nu : value;
  }

  advance(): void {
    const { current } = this;
    this.#multiply(this.current = this.#other, this.#other = current);
  }

  /** Cells that hold residues, in the kernels' form. */
  #cellsAt(words: Uint32Array): Uint32Array | Int16Array {
    const { buffer, byteOffset, length } = words;
    return this.nu === NARROW_PRIME ? new Int16Array(buffer, byteOffset, length) : words;
  }

  divisor(): Uint32Array {
    const { cells, nu } = this, held = this.#cellsAt(readShared(this.current, this.#length));
    const v = newWords(cells.length);
    for (let a = 0; a < v.length; a++) v[a] = held[cells[a]] + (held[cells[a]] >> 31 & nu);
    return v;
  }

  load(v: ArrayLike<number>): void {
    const { cells, nu } = this, words = newWords(this.#length), held = this.#cellsAt(words);
    for (let a = 0; a < v.length; a++) {
      held[cells[a]] = nu === NARROW_PRIME ? centred(v[a], nu) : v[a];
    }
    write(this.current, words);
  }
}
