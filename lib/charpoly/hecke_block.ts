/**
 * Hecke blocks: block Wiedemann for the price of one Krylov sequence.
 *
 * Hecke operators commute, so the b vectors u·tᵢ need no sequences of their own. With vₖ = u·Tᵏ, the
 * block's terms are Sₖ[j][i] = ⟨vₖ·tᵢ, eⱼ⟩, and each reads vₖ at a few vertices. About 2m/b terms
 * give the generator, and its determinant divides χ.
 */
import { checkDeterminant, checkRecurrences } from "../algebra/block/checks.ts";
import { determinantOf } from "../algebra/block/determinant.ts";
import { type Generator, generatorOf, newSequence } from "../algebra/block/generator.ts";
import { bytesOf, type MatrixSeries } from "../algebra/block/matrix_series.ts";
import { monic, type Poly, reverse, trim } from "../algebra/poly/poly.ts";
import { primePowers } from "../algebra/primes.ts";
import type { Random } from "../algebra/random.ts";
import type { Tick } from "../base/progress.ts";
import type { Operator } from "../graph/hecke_operator.ts";
import type { HeckeModule } from "../graph/module.ts";
import { denseVector, type SparseVector } from "../graph/sparse_matrix.ts";
import { type Address, kernels, move, read, scoped, upload } from "../kernels/memory.ts";
import { functionalsOf } from "./functionals.ts";
import { Krylov } from "./krylov.ts";
import { NARROW_PRIME as NU } from "./primes.ts";
import { probedSequence } from "./probed_block.ts";
import { sumLists } from "./sums.ts";
import { indicesFor } from "./tuning.ts";
import type { Relations } from "./types.ts";

/** The terms beyond 2m/b. They prove a generator whose determinant is nearly this much short. */
const SLACK = 16;

/**
 * Where the level has several primes and all are squared, complex multiplication can repeat x about √m times, and a block sees b of
 * them. Terms for the rest cost far less than a second generator.
 */
function firstSlack({ arithmetic: { level }, dimension }: HeckeModule): number {
  const powers = primePowers(level),
    mayRepeat = powers.length > 1 && powers.every(([, e]) => e > 1);
  return SLACK + (mayRepeat ? Math.ceil(Math.sqrt(dimension)) : 0);
}

/**
 * The block's sequence for the vectors `starts`, in the form that `generatorOf` takes, as far as it is
 * asked for. There is one operator, or two that share a pass, and each has its coordinates. It lasts
 * until the enclosing scope ends.
 */
export function blockSequences(
  operators: readonly Operator[],
  coordinates: readonly (readonly number[])[],
  starts: readonly SparseVector[],
): (terms: number, tick?: Tick) => MatrixSeries[] {
  const b = coordinates[0].length, krylov = new Krylov(operators[0], NU, operators[1]);
  const targets = operators.map((one, i) => functionalsOf(one, krylov.layouts[i], coordinates[i]));
  const words = sumLists(targets[0].map((_, k) => targets.map((own) => own[k])));
  const lists = upload(words), end = lists + 4 * words.length;
  starts.forEach((u, lane) => krylov.add(u, lane));
  let sequences: MatrixSeries[] = [], done = 0;
  return (terms, tick) => {
    const before = sequences;
    sequences = operators.map(() => newSequence(terms + 1, b));
    const bytes = bytesOf(sequences[0]);
    before.forEach(({ at }, i) => move(sequences[i].at, at, done * bytes / 4));
    const [{ at }, twin] = sequences;
    const project = (k: number, cells: Address): void =>
      twin
        ? kernels.twinSums(at + k * bytes, twin.at + k * bytes, cells, lists, end)
        : kernels.narrowSums(at + k * bytes, cells, lists, end);
    for (; done < terms; done += krylov.stride) {
      project(done, krylov.current);
      krylov.advance();
      if (krylov.stride === 2) project(done + 1, krylov.between);
      if (done % 256 === 0) tick?.(done / terms);
    }
    return sequences.map((sequence) => ({ ...sequence, length: terms }));
  };
}

/**
 * How many more terms it would take to prove the generator, for a sequence from m dimensions.
 *
 * The true generator has b independent rows, whose degrees add up to at most m. They solve the problem
 * to every order, so sorted, they are no less than the degrees found. If one of them reached
 * `nextDegree`, their sum would be at least the total below. So if that passes m, all are combinations
 * of the b rows found. Those are then combinations of true rows over F(z), and so are true themselves.
 */
function termsLacking({ degrees, nextDegree }: Generator, m: number): number {
  const total = degrees.slice(0, -1).reduce((sum, d) => sum + d, nextDegree);
  return Math.max(0, m + 1 - total);
}

/** The generator's rows as polynomials in T, each reversed at its own degree. */
function matrixOf({ rows, degrees }: Generator): Poly[][] {
  const b = degrees.length, all = new Int16Array(read(rows.at, rows.length * b * b / 2).buffer);
  const matrix = degrees.map((d) => degrees.map(() => new Uint32Array(d + 1)));
  for (let k = 0; k < rows.length; k++) {
    for (let i = 0; i < b; i++) {
      const row = matrix[i], power = degrees[i] - k, from = (k * b + i) * b;
      for (let j = 0; power >= 0 && j < b; j++) row[j][power] = (all[from + j] + 3 * NU) % NU;
    }
  }
  return matrix.map((row) => row.map(trim));
}

/** A divisor of χ on the whole space, and most often all of it. A block also gives its relations. */
export interface Seen {
  readonly divisor: Poly;
  readonly relations?: Relations;
}

function seenBy(
  operator: Operator,
  sequence: MatrixSeries,
  generator: Generator,
  coordinates: readonly number[],
  u?: SparseVector,
): Seen {
  const total = generator.degrees.reduce((sum, d) => sum + d);
  const divisor = monic(reverse(determinantOf(generator.rows, total), total + 1), NU);
  const relations = { coordinates, matrix: matrixOf(generator) }, { edges, size } = operator.module;
  checkRecurrences(relations.matrix, generator.degrees, sequence);
  checkDeterminant(relations.matrix, generator.degrees, divisor);
  // The vectors that probes would relate cost more to make than they save.
  if (!u) return { divisor };
  if (edges!.isMutual) return { divisor, relations };
  const start = denseVector(u, size, NU), indices = indicesFor(operator, coordinates.length);
  return { divisor, relations: { ...relations, start, indices } };
}

/** What a block sees modulo 12289 of one operator, or of each of two that share a pass. */
export function heckeBlocks(
  operators: readonly Operator[],
  b: number,
  random: Random,
  tick: Tick,
): Seen[] {
  const sizes = operators.map(({ module }) => module.dimension), most = Math.max(...sizes);
  const { module: lead } = operators[0],
    chosen = Array.from({ length: b }, () => random(lead.size));
  // Spaces that share a pass are read at the same vertices, where both have them.
  const coordinates = operators.map(({ module }) => {
    const own = module === lead ? undefined : module.edges!.coordinates();
    return chosen.map((a) => {
      const same = own?.[lead.edges!.vertices[a]] ?? a;
      return same < 0 ? random(module.size) : same;
    });
  });
  const pass = Math.min(0.7, most / 120_000), each = (0.95 - pass) / sizes.length;
  const starts = lead.edges ? operators.map(({ module }) => module.randomVector(NU, random)) : [];
  return scoped(() => {
    const extend = lead.edges
      ? blockSequences(operators, coordinates, starts)
      : probedSequence(operators[0], b, random);
    // With 2m + 2 terms, any generator is proved.
    for (let terms = 2 * Math.ceil(most / b) + firstSlack(lead);;) {
      const sequences = extend(terms, (x) => tick(pass * x));
      const found = scoped(() => {
        const generators = sequences.map((sequence, i) =>
          generatorOf(sequence, (x) => tick(pass + each * (i + x)))
        );
        const lacking = Math.max(...generators.map((one, i) => termsLacking(one, sizes[i])));
        return lacking > 0
          ? lacking
          : generators.map((one, i) =>
            seenBy(operators[i], sequences[i], one, coordinates[i], starts[i])
          );
      });
      if (typeof found !== "number") return found;
      terms += Math.min(found, terms) + SLACK;
    }
  });
}
