/** The vectors u·θᵏ in a character's module, at one embedding of ζ modulo ν. */
import type { Embedding } from "../../algebra/cyclotomic.ts";
import { mod, mulMod } from "../../algebra/modular.ts";
import { addMultiple } from "../../algebra/modular_matrix.ts";
import type { Poly } from "../../algebra/poly/poly.ts";
import { type Random, seededRandom } from "../../algebra/random.ts";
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

/** It lasts until the enclosing `scoped` call ends. */
export class SymbolKrylov {
  readonly #rank: number;
  readonly #pitch: number;
  /** The number of a vector's cells. Its image follows it. */
  readonly #length: number;
  readonly #cells: Address;
  readonly #step: (to: Address, from: Address) => void;

  /** θ has residues for its coefficients. The vector starts at zero. */
  constructor(
    private readonly module: CharacterModule,
    theta: Terms,
    private readonly embedding: Embedding,
  ) {
    this.#pitch = pitchOf(this.#rank = module.arithmetic.weight - 1);
    this.#cells = upload([], 2 * (this.#length = this.#pitch * module.line().leaders.length));
    this.#step = this.#runner(sharedBy(module).step(theta.map(([ell]) => ell)), theta);
  }

  #runner({ words, kinds }: Sums, theta: Terms): (to: Address, from: Address) => void {
    const { nu, powers } = this.embedding,
      rank = this.#rank,
      pitch = this.#pitch,
      side = Math.min(pitch, 4);
    const reduced = reducer(nu), area = pitch * pitch, table = new Uint32Array(area * kinds.length);
    const tiled = remembered((h: readonly number[]) => {
      const matrix = reduced(sharedBy(this.module).matrixOf(h)), tiles = newWords(area);
      matrix.forEach((entry, k) => {
        const i = k % rank, j = k / rank | 0;
        tiles[(i - i % side) * pitch + (j - j % side + i % side) * side + j % side] = entry;
      });
      return tiles;
    });
    kinds.forEach(({ h, sign, turn, coefficient }, k) => {
      const c = mulMod(
        mod(sign * 2 ** 32, nu),
        coefficient === undefined ? 1 : theta[coefficient][1],
        nu,
      );
      const factor = mulMod(c, powers[turn], nu);
      if (rank === 1) table[k] = factor;
      else addMultiple(table.subarray(k * area), tiled(h), factor, nu);
    });
    const matrices = upload(table), at = upload(words);
    return (to, from) =>
      kernels.symbolSums(to, from, matrices, at, at + 4 * words.length, pitch, nu);
  }

  setRandom(random: Random): void {
    const { module, embedding } = this, { folding, walks } = sharedBy(module);
    const flow = randomFlow(
      walks(),
      module.line().c.length,
      [this.#rank, this.#pitch],
      embedding,
      random,
    );
    scoped(() => this.#runner(folding, [])(this.#cells, upload(flow)));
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
    const cells = this.get(), rank = this.#rank, pitch = this.#pitch;
    return wordsOf(this.#length / pitch * rank, (a) => cells[(a / rank | 0) * pitch + a % rank]);
  }

  /** Multiplies the vector by a monic f(θ). */
  apply(f: Poly, tick?: Tick): void {
    scoped(() => {
      const start = upload(this.get()), factors = upload(f);
      for (let k = f.length - 2; k >= 0; k--) {
        this.advance();
        // The kernel runs on to the end of a vector of four, in cells that the next image overwrites.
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

  /** The first `count` values of each reading as the vector advances, and `longer` of the first. */
  sequences(
    readings: readonly Reading[],
    count: number,
    longer: number,
    tick: Tick,
  ): Uint32Array[] {
    const { nu } = this.embedding,
      wrap = mod(2 ** 32, nu),
      words: number[] = [],
      table: number[] = [];
    const ends = readings.map((reading, i) => {
      const head = words.push(0, 4 * i * longer);
      words.push(0, 4 * table.length), table.push(0);
      for (const [orbit, factors] of reading.residues(this.embedding)) {
        factors.forEach((c, j) =>
          words.push(4 * (orbit * this.#pitch + j), 4 * table.push(mulMod(c, wrap, nu)) - 4)
        );
      }
      words[head - 2] = 4 * (words.length - head);
      return 4 * words.length;
    });
    return scoped(() => {
      const at = upload(words),
        factors = upload(table),
        terms = allocate(4 * longer * readings.length);
      for (let k = 0; k < longer; k++, this.advance()) {
        kernels.symbolSums(
          terms + 4 * k,
          this.#cells,
          factors,
          at,
          at + ends.at(k < count ? -1 : 0)!,
          1,
          nu,
        );
        if (k % 256 === 0) tick(k / longer);
      }
      return readings.map((_, i) => read(terms + 4 * i * longer, i > 0 ? count : longer));
    });
  }
}
