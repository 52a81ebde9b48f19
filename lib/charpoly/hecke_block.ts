/**
 * Hecke blocks: block Wiedemann for the price of one Krylov sequence.
 *
 * Hecke operators commute, so the b vectors u·tᵢ need no sequences of their own. With vₖ = u·Tᵏ, the
 * block's terms are Sₖ[j][i] = ⟨vₖ·tᵢ, eⱼ⟩, and each reads vₖ at a few vertices. About 2m/b terms
 * give the generator, and its determinant divides χ.
 */
import { determinantOf } from "../algebra/block/determinant.ts";
import { type Generator, generatorOf, newSequence } from "../algebra/block/generator.ts";
import { bytesOf, type MatrixSeries } from "../algebra/block/matrix_series.ts";
import { monic, type Poly, reverse, trim } from "../algebra/poly/poly.ts";
import type { Random } from "../algebra/random.ts";
import { isTernary } from "../graph/space.ts";
import type { Operator } from "../graph/types.ts";
import { kernels, read, scoped } from "../kernels/memory.ts";
import type { Tick } from "../progress.ts";
import { functionalsOf } from "./functionals.ts";
import { isNarrow, Krylov } from "./krylov.ts";
import { NARROW_PRIME as NU } from "./primes.ts";
import type { Relations } from "./types.ts";

/** The terms beyond 2m/b. They prove a generator whose determinant is nearly this much short. */
const SLACK = 16;

/** The fastest b for an operator, where 1 stands for Wiedemann's method. */
export function blockSizeFor(operator: Operator, nu: number): number {
  const { space, n } = operator;
  // The pass grows with the gathers of a row, and the generator does not.
  const gathers = space.size * (n - 1);
  // On the supersingular graph, the tᵢ need modular polynomials.
  if (!isNarrow(operator, nu) || gathers < (isTernary(space) ? 4500 : 6000)) return 1;
  return gathers < 100_000 ? 8 : 16;
}

/** The first terms of the block's sequence for a random u, in the form that `generatorOf` takes. */
export function blockSequence(
  operator: Operator,
  coordinates: readonly number[],
  terms: number,
  random: Random,
  tick?: Tick,
): MatrixSeries {
  const b = coordinates.length, sequence = newSequence(terms + 1, b), bytes = bytesOf(sequence);
  scoped(() => {
    const krylov = new Krylov(operator, NU),
      lists = functionalsOf(operator, krylov.layout, coordinates);
    krylov.addRandom(random);
    for (let k = 0; k < terms; k += krylov.stride) {
      kernels.narrowProject(sequence.at + k * bytes, krylov.current, lists, b);
      krylov.advance();
      if (krylov.stride === 2) {
        kernels.narrowProject(sequence.at + (k + 1) * bytes, krylov.between, lists, b);
      }
      if (k % 256 === 0) tick?.(k / terms);
    }
  });
  return { ...sequence, length: terms };
}

/**
 * How many more terms it would take to prove the generator, for a sequence from m dimensions.
 *
 * The true generator has b independent rows, whose degrees add up to at most m. They solve the problem
 * to every order, so sorted, they are no less than the degrees found. If one of them reached
 * `nextDegree`, their sum would be at least the total below. So if that passes m, all are combinations
 * of the b rows found. Those are then combinations of true rows over F(z), and so are true themselves.
 */
export function termsLacking({ degrees, nextDegree }: Generator, m: number): number {
  const total = degrees.slice(0, -1).reduce((sum, d) => sum + d, nextDegree);
  return Math.max(0, m + 1 - total);
}

/** The generator's rows as polynomials in T, each reversed at its own degree. */
function matrixOf({ rows, degrees }: Generator): Poly[][] {
  const b = degrees.length, all = new Int16Array(read(rows.at, rows.length * b * b / 2).buffer);
  const matrix = degrees.map((d) => degrees.map(() => new Uint32Array(d + 1)));
  for (let i = 0; i < b; i++) {
    for (let j = 0, d = degrees[i], count = Math.min(d + 1, rows.length); j < b; j++) {
      const entry = matrix[i][j];
      for (let k = 0; k < count; k++) entry[d - k] = (all[(k * b + i) * b + j] + 3 * NU) % NU;
    }
  }
  return matrix.map((row) => row.map(trim));
}

/** A divisor of χ on the whole space modulo 12289, and most often all of it, with its relations. */
export function heckeBlock(
  operator: Operator,
  b: number,
  random: Random,
  tick: Tick,
): { divisor: Poly; relations?: Relations } {
  const { size } = operator.space, pass = Math.min(0.7, size / 120_000);
  const coordinates = Array.from({ length: b }, () => random(size));
  // With 2m + 2 terms, any generator is proved.
  for (let terms = 2 * Math.ceil(size / b) + SLACK;;) {
    const found = scoped(() => {
      const sequence = blockSequence(operator, coordinates, terms, random, (x) => tick(pass * x));
      const generator = generatorOf(sequence, (x) => tick(pass + (0.95 - pass) * x));
      const lacking = termsLacking(generator, size);
      if (lacking > 0) return lacking;
      const total = generator.degrees.reduce((sum, d) => sum + d);
      const reversed = determinantOf(generator.rows, total);
      const relations = { coordinates, matrix: matrixOf(generator) };
      return { divisor: monic(reverse(reversed, total + 1), NU), relations };
    });
    if (typeof found !== "number") return found;
    terms += Math.min(found, terms) + SLACK;
  }
}
