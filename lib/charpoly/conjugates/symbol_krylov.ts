/** The vectors u·θᵏ in a character's module, at one embedding of ζ modulo ν. */
import type { Embedding } from "../../algebra/cyclotomic.ts";
import { mod, mulMod } from "../../algebra/modular.ts";
import { addMultiple } from "../../algebra/modular_matrix.ts";
import type { Poly } from "../../algebra/poly/poly.ts";
import { type Random, seededRandom } from "../../algebra/random.ts";
import { sumOf } from "../../base/cost.ts";
import { once, remembered } from "../../base/once.ts";
import type { Tick } from "../../base/progress.ts";
import { newWords, wordsOf } from "../../base/words.ts";
import { reducer } from "../../graph/matrices/edge_sums.ts";
import type { Terms } from "../../graph/module.ts";
import { symmetricPower } from "../../graph/symbols/moves.ts";
import type { CharacterModule } from "../../graph/symbols/projective/character_module.ts";
import { closedWalks, randomFlow } from "../../graph/symbols/projective/flows.ts";
import type { Reading } from "../../graph/symbols/projective/readings.ts";
import { foldingSums, heckeSums, type Sums } from "../../graph/symbols/projective/sums.ts";
import {
  type Address,
  allocate,
  kernels,
  move,
  read,
  readShared,
  scoped,
  upload,
  write,
} from "../../kernels/memory.ts";

const pitchOf = (rank: number): number => rank <= 2 ? rank : rank + (-rank & 3);

/** The sums with the offsets in bytes that the kernel takes. */
function addressed({ words, kinds }: Sums, pitch: number): Sums {
  for (let k = 0; k < words.length;) {
    const end = k + 2 + 2 * words[k];
    words[k] *= 8, words[k + 1] *= 4 * pitch;
    for (k += 2; k < end; k += 2) words[k] *= 4 * pitch, words[k + 1] *= 4 * pitch * pitch;
  }
  return { words, kinds };
}

/** What all the primes and conjugates of a module share. Only the latest θ is kept. */
const sharedBy = remembered(
  ({ line, character: { order }, arithmetic: { weight } }: CharacterModule) => {
    const rank = weight - 1, pitch = pitchOf(rank);
    let latest: { key: string; sums: Sums } | undefined;
    return {
      folding: addressed(foldingSums(line(), order), pitch),
      walks: once(() => closedWalks(line(), order, rank, seededRandom())),
      matrixOf: remembered((h: readonly number[]) => symmetricPower(h, rank), new WeakMap()),
      step(ells: readonly number[]): Sums {
        if (latest?.key !== String(ells)) {
          latest = { key: String(ells), sums: addressed(heckeSums(line(), ells), pitch) };
        }
        return latest.sums;
      },
    };
  },
  new WeakMap(),
);

/** The map that sets some cells by the sums from others, until the enclosing `scoped` call ends. */
function runnerOf(
  module: CharacterModule,
  { words, kinds }: Sums,
  theta: Terms,
  { nu, powers }: Embedding,
): (to: Address, from: Address) => void {
  const rank = module.arithmetic.weight - 1, pitch = pitchOf(rank), side = Math.min(pitch, 4);
  const reduced = reducer(nu), area = pitch * pitch, table = new Uint32Array(area * kinds.length);
  const tiled = remembered((h: readonly number[]) => {
    const matrix = reduced(sharedBy(module).matrixOf(h)), tiles = newWords(area);
    for (let k = 0; k < matrix.length; k++) {
      const i = k % rank, j = k / rank | 0;
      tiles[(i - i % side) * pitch + (j - j % side + i % side) * side + j % side] = matrix[k];
    }
    return tiles;
  });
  const wrap = mod(2 ** 32, nu);
  kinds.forEach(({ h, sign, turn, coefficient }, k) => {
    const c = mulMod(
      sign > 0 ? wrap : nu - wrap,
      coefficient === undefined ? 1 : theta[coefficient][1],
      nu,
    );
    const factor = mulMod(c, powers[turn], nu);
    if (rank === 1) table[k] = factor;
    else addMultiple(table.subarray(k * area), tiled(h), factor, nu);
  });
  const matrices = upload(table), at = upload(words);
  return (to, from) => kernels.symbolSums(to, from, matrices, at, at + 4 * words.length, pitch, nu);
}

/** A random vector of the module. */
export function randomCells(
  module: CharacterModule,
  embedding: Embedding,
  random: Random,
): Uint32Array {
  const { folding, walks } = sharedBy(module),
    rank = module.arithmetic.weight - 1,
    pitch = pitchOf(rank);
  const { c: points, leaders } = module.line(),
    flow = randomFlow(walks(), points.length, [rank, pitch], embedding, random);
  return scoped(() => {
    const cells = allocate(4 * pitch * leaders.length);
    runnerOf(module, folding, [], embedding)(cells, upload(flow));
    return read(cells, pitch * leaders.length);
  });
}

/** The first `count` values of each reading are wanted as a vector advances, and `longer` of the first two. */
export interface Run {
  readonly readings: readonly Reading[];
  readonly count: number;
  readonly longer: number;
}

/** For a vector whose orbits are `pitch` cells apart. It lasts until the enclosing `scoped` call ends. */
export function readerOf(
  { readings, count, longer }: Run,
  embedding: Embedding,
  pitch: number,
): { read(cells: Address, step: number): void; sequences(): Uint32Array[] } {
  const { nu } = embedding,
    wrap = mod(2 ** 32, nu),
    rows = readings.map((reading) => reading.residues(embedding));
  // A sum has at least one term, so each starts with a zero.
  const length = sumOf(rows.map(({ residues }) => residues.length + 2));
  const words = new Int32Array(2 * length), table = new Uint32Array(length);
  let k = 0;
  rows.forEach(({ orbits, residues }, i) => {
    const rank = residues.length / orbits.length;
    words[2 * k] = 8 * residues.length + 8, words[2 * k + 1] = 4 * i * longer, k += 2;
    for (let a = 0; a < residues.length; a++, k++) {
      words[2 * k] = 4 * (orbits[a / rank | 0] * pitch + a % rank), words[2 * k + 1] = 4 * k;
      table[k] = mulMod(residues[a], wrap, nu);
    }
  });
  const early = 8 * sumOf(rows.slice(0, 2).map(({ residues }) => residues.length + 2));
  const at = upload(words), factors = upload(table), terms = allocate(4 * longer * readings.length);
  return {
    read: (cells, step) =>
      kernels.symbolSums(
        terms + 4 * step,
        cells,
        factors,
        at,
        at + (step < count ? 8 * length : early),
        1,
        nu,
      ),
    sequences: () =>
      readings.map((_, i) => readShared(terms + 4 * i * longer, i > 1 ? count : longer)),
  };
}

/** It lasts until the enclosing `scoped` call ends. */
export class SymbolKrylov {
  readonly #rank: number;
  /** The number of a vector's cells. Its image follows it. */
  readonly #length: number;
  readonly #cells: Address;
  readonly #step: (to: Address, from: Address) => void;

  /** θ has residues for its coefficients. The vector starts as a random one. */
  constructor(
    module: CharacterModule,
    theta: Terms,
    private readonly embedding: Embedding,
    random: Random,
  ) {
    const start = randomCells(module, embedding, random);
    this.#rank = module.arithmetic.weight - 1;
    this.#cells = upload(start, 2 * (this.#length = start.length));
    this.#step = runnerOf(
      module,
      sharedBy(module).step(theta.map(([ell]) => ell)),
      theta,
      embedding,
    );
  }

  advance(): void {
    const cells = this.#cells, image = cells + 4 * this.#length;
    this.#step(image, cells);
    move(cells, image, this.#length);
  }

  /** The cells, which `set` takes back. */
  get(): Uint32Array {
    return read(this.#cells, this.#length);
  }

  set(cells: Uint32Array): void {
    write(this.#cells, cells);
  }

  /** The value at each orbit and monomial. */
  coordinates(): Uint32Array {
    const cells = this.get(), rank = this.#rank, pitch = pitchOf(rank);
    return wordsOf(this.#length / pitch * rank, (a) => cells[(a / rank | 0) * pitch + a % rank]);
  }

  /** Multiplies the vector by a monic f(θ). */
  apply(f: Poly, tick?: Tick): void {
    scoped(() => {
      const start = upload(this.get()), factors = upload(f);
      for (let k = f.length - 2; k >= 0; k--) {
        this.advance();
        kernels.mulSchoolbook(
          this.#cells,
          factors + 4 * k,
          1,
          start,
          this.#length,
          this.embedding.nu,
        );
        if (k % 256 === 0) tick?.(1 - k / f.length);
      }
    });
  }

  sequences(run: Run, tick: Tick): Uint32Array[] {
    const reader = readerOf(run, this.embedding, pitchOf(this.#rank));
    for (let k = 0; k < run.longer; k++, this.advance()) {
      reader.read(this.#cells, k);
      if (k % 256 === 0) tick(k / run.longer);
    }
    return reader.sequences();
  }
}
