/** The signed sums of w·v over rows of edges, for many vectors v of the modules of one graph. */
import { once } from "../base/once.ts";
import { newDoubles } from "../base/words.ts";
import type { HeckeModule } from "../graph/module.ts";
import type { Edges } from "../graph/signed_edges.ts";
import { type Address, allocate, kernels, readShared, upload, write } from "../kernels/memory.ts";

export interface ModuleVector {
  readonly module: HeckeModule;
  readonly vector: Int32Array;
}

/** The kernel takes this many vectors, and is given at most this many edges at a time. */
const LANES = 8, BATCH = 2 ** 14;

/** So many vectors of one module pay for adding up a row's edges by their ends, unless they are far fewer than the vertices. */
const MANY = 3 * LANES;

/** The kernel's tables for up to eight vectors, and their places among all. */
interface Table {
  readonly places: readonly number[];
  readonly values: Address;
  /** An entry is at most 2²⁴ and a length at most 24. */
  readonly largest: number;
  readonly sums: Address;
}

function tablesOf(all: readonly ModuleVector[], some: readonly number[]): Table[] {
  return Array.from({ length: Math.ceil(some.length / LANES) }, (_, k) => {
    const places = some.slice(LANES * k, LANES * (k + 1));
    const values = new Int32Array(LANES * all[0].module.edges!.graph.size);
    let largest = 1;
    places.forEach((place, lane) => {
      const { module: { edges, lengths }, vector } = all[place], { vertices } = edges!;
      for (let a = 0; a < vector.length; a++) {
        largest = Math.max(
          largest,
          Math.abs(values[LANES * vertices[a] + lane] = lengths[a] * vector[a]),
        );
      }
    });
    return { places, values: upload(values), largest, sums: upload([], 2 * LANES) };
  });
}

/** What each set of signs counts for in each lane. */
function signsOf(characters: readonly Int8Array[]): Address {
  const signs = new Int32Array(LANES * characters[0].length);
  characters.forEach((own, lane) => own.forEach((sign, set) => signs[LANES * set + lane] = sign));
  return upload(signs);
}

/** The largest count that takes the place of an edge's signs. Times an entry of a table, it is below 2³¹. */
const COUNT = 4;

/** Set number n counts for n − `COUNT`. */
const COUNTS = Int8Array.from({ length: 2 * COUNT + 1 }, (_, n) => n - COUNT);

/** Each end with its count, as edges in order, which leaves the counts at zero. */
function* countedEdges(counts: Int32Array, edges: Edges): Generator<Edges> {
  let length = 0;
  for (let end = 0; end < counts.length; end++) {
    while (counts[end] !== 0) {
      const count = Math.max(-COUNT, Math.min(COUNT, counts[end]));
      counts[end] -= count;
      edges[length++] = end << 8 | count + COUNT;
      if (length < BATCH) continue;
      yield edges;
      length = 0;
    }
  }
  yield edges.subarray(0, length);
}

/**
 * It lasts until the enclosing `scoped` call ends. The edges of a row times the largest length are fewer
 * than 2²⁹, so the sums stay below 2⁵³.
 */
export class RowSums {
  readonly #edges: Address = allocate(4 * BATCH);
  readonly #room = once(() => new Uint32Array(BATCH));
  readonly #length: number;
  /** The tables that take each edge, with their signs, and those of each module that adds the edges up first. */
  readonly #plain: [Table, Address][];
  readonly #counted: { character: Int8Array; counts: Int32Array; tables: [Table, Address][] }[] =
    [];

  /** A usual row has at least `width` edges. */
  constructor(vectors: readonly ModuleVector[], width: number) {
    const characterAt = (place: number): Int8Array => vectors[place].module.edges!.rows!.character;
    const { size } = vectors[0].module.edges!.graph, plain: number[] = [];
    const asCounts = once(() => signsOf(Array(LANES).fill(COUNTS)));
    for (const module of new Set(vectors.map(({ module }) => module))) {
      const places = [...vectors.keys()].filter((place) => vectors[place].module === module);
      if (places.length < MANY || width < size / 4) plain.push(...places);
      else {
        this.#counted.push({
          character: characterAt(places[0]),
          counts: new Int32Array(size),
          tables: tablesOf(vectors, places).map((table) => [table, asCounts()]),
        });
      }
    }
    this.#plain = tablesOf(vectors, plain).map((
      table,
    ) => [table, signsOf(table.places.map(characterAt))]);
    this.#length = vectors.length;
  }

  #sum(edges: Edges, tables: readonly [Table, Address][], most: number): void {
    for (let from = 0; from < edges.length && tables.length > 0; from += BATCH) {
      const count = Math.min(BATCH, edges.length - from);
      write(this.#edges, count < edges.length ? edges.subarray(from, from + count) : edges);
      for (const [{ sums, values, largest }, signs] of tables) {
        kernels.rowSums(
          sums,
          this.#edges,
          count,
          Math.floor((2 ** 31 - 1) / largest / most),
          values,
          signs,
        );
      }
    }
  }

  add(edges: Edges): void {
    this.#sum(edges, this.#plain, 1);
    for (const { character, counts } of this.#counted) {
      for (let e = 0; e < edges.length; e++) counts[edges[e] >> 8] += character[edges[e] & 255];
    }
  }

  /** The sums since the last call. */
  take(): Float64Array {
    const all = newDoubles(this.#length);
    const collect = ([{ places, sums }]: [Table, Address]): void => {
      const { buffer, byteOffset } = readShared(sums, 2 * LANES),
        own = new Float64Array(buffer, byteOffset, LANES);
      places.forEach((place, lane) => all[place] = own[lane]);
      write(sums, [], 2 * LANES);
    };
    this.#plain.forEach(collect);
    for (const { counts, tables } of this.#counted) {
      for (const edges of countedEdges(counts, this.#room())) this.#sum(edges, tables, COUNT);
      tables.forEach(collect);
    }
    return all;
  }
}
