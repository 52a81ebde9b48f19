/** In weight 2, the Krylov sequences of a θ with long rows at four embeddings at once. */
import { type Embedding, spanOf } from "../../algebra/cyclotomic.ts";
import { mulMod } from "../../algebra/modular.ts";
import type { Random } from "../../algebra/random.ts";
import { sumOf } from "../../base/cost.ts";
import type { Tick } from "../../base/progress.ts";
import type { Terms } from "../../graph/module.ts";
import { edgeCount } from "../../graph/symbols/heilbronn.ts";
import type { CharacterModule } from "../../graph/symbols/projective/character_module.ts";
import { heckeSums } from "../../graph/symbols/projective/sums.ts";
import { kernels, scoped, upload } from "../../kernels/memory.ts";
import { randomCells, readerOf, type Run } from "./symbol_krylov.ts";

export const LANES = 4;

/** The terms of a row of θ. About a third of the orbits have one. */
export const widthOf = (theta: Terms): number => sumOf(theta.map(([ell]) => edgeCount(ell)));

/** Whether that is the faster, even if one embedding alone is wanted. */
export function takesLanes(
  { arithmetic, character, line }: CharacterModule,
  theta: Terms,
): boolean {
  const width = widthOf(theta);
  return arithmetic.weight === 2 && width >= 12 + 6 * spanOf(character.order) &&
    width * line().leaders.length >= 2 ** 17;
}

const padded = (count: number): number => count + (-count & 3);

/** The kernel's sums for the free orbits, and then for the others. The cell after the last vertex is 0. */
function programsOf(
  { line, character: { order } }: CharacterModule,
  ells: readonly number[],
): Int32Array[] {
  const { words, kinds } = heckeSums(line(), ells),
    size = line().leaders.length,
    span = spanOf(order);
  const copies = kinds.map(({ sign, turn }) =>
    32 * (turn % span) + 16 * (Number(sign < 0) ^ Number(turn >= span))
  );
  let at = 0;
  return [ells.map(edgeCount), [2]].map((lengths) => {
    const terms = sumOf(lengths), pitch = 4 + sumOf(lengths.map(padded));
    let count = 0;
    while (words[at + count * (2 + 2 * terms)] === terms) count++;
    const program = new Int32Array(count * pitch).fill(32 * span * size);
    for (let k = 0; k < program.length;) {
      program[k] = 32 * span * words[at + 1], at += 2, k += 4;
      for (const length of lengths) {
        for (let i = 0; i < length; i++, at += 2) {
          program[k + i] = 32 * span * (words[at] % size) + copies[words[at + 1]];
        }
        k += padded(length);
      }
    }
    return program;
  });
}

/** For each embedding, the sequences of a run from a random vector. */
export function laneSequences(
  module: CharacterModule,
  theta: Terms,
  embeddings: readonly Embedding[],
  run: Run,
  random: Random,
  tick: Tick,
): Uint32Array[][] {
  const span = spanOf(module.character.order),
    size = module.line().leaders.length,
    ells = theta.map(([ell]) => ell);
  const factor = (of: (embedding: Embedding) => number): number[] => [
    ...embeddings.map(of),
    ...embeddings.map((embedding) => Number((BigInt(of(embedding)) << 32n) / BigInt(embedding.nu))),
  ];
  const group = (
    c: number,
    length: number,
  ): number[] => [
    ...factor(() => c),
    ...factor(({ nu }) => mulMod(c, 2 ** 16, nu)),
    4 * padded(length),
    0,
    0,
    0,
  ];
  const start = new Uint32Array(8 * span * size + LANES);
  embeddings.forEach((embedding, lane) => {
    const { nu, powers } = embedding, values = randomCells(module, embedding, random);
    for (let k = 0; k < span * size; k++) {
      start[8 * k + LANES + lane] = nu -
        (start[8 * k + lane] = mulMod(values[k / span | 0], powers[k % span], nu));
    }
  });
  return scoped(() => {
    const turns = Array.from({ length: span - 1 }, (_, t) => factor(({ powers }) => powers[t + 1]));
    const roots = upload([...embeddings.map(({ nu }) => nu), ...turns.flat()]);
    const groups = [theta.map(([ell, c]) => group(c, edgeCount(ell))), [group(1, 2)]];
    const [free, bound] = programsOf(module, ells).map((program, i) => {
      const at = upload(program), own = upload(groups[i].flat());
      return (to: number, from: number): void =>
        kernels.symbolLanes(
          to,
          from,
          at,
          at + 4 * program.length,
          own,
          groups[i].length,
          roots,
          span,
        );
    });
    const readers = embeddings.map((embedding) => readerOf(run, embedding, 8 * span));
    for (let k = 0, cells = upload(start), image = upload([], start.length); k < run.longer; k++) {
      readers.forEach((reader, lane) => reader.read(cells + 4 * lane, k));
      free(image, cells), bound(image, image);
      [cells, image] = [image, cells];
      if (k % 64 === 0) tick(k / run.longer);
    }
    return readers.map(({ sequences }) => sequences());
  });
}
