/**
 * The rows of T_ℓ at all the classes of a circuit in the graph of a small prime p, with almost no
 * reduction of lattices. `docs/method/rows.md` has the argument.
 *
 * Going round the circuit is a rotation Γ of the first lattice's space, which fixes a linear form u.
 * An ℓ-neighbour of that lattice carries the form ℓ·u, and as that moves on by `ternary_steps.ts`, it
 * passes through ℓ-neighbours of each class of the circuit in turn. After one round it is at the
 * neighbour of the line x·Γ⁻¹, if it began at x. So one start serves a whole orbit of lines.
 *
 * The moving form is exact in doubles. With reduced bases, each product that is summed on the way is at
 * most √(2N) times its length ℓ·|u|, and the caller keeps that below 2⁴⁶.
 */
import { lessProduct, plusProduct } from "./relaxed";
import { s11, s12, s13, s22, s23, s33, setSource } from "./ternary_classes";
import { whole } from "./ternary_table";
import { neighbourAt } from "./ternary_neighbours";
import { ell, inverse, isSquare, residue, rootByTrial, useTables } from "./ternary_residues";
import { STEP } from "./ternary_steps";
import { cosetStep, normOf, orderOf, power, times, trace, useTrace } from "./ternary_torus";

/** Laid out by `graph/ternary/circuits.ts`. */
@unmanaged
export class Circuit {
  steps: usize;
  forms: usize;
  prime: i32;
  /** The first class, and the number of edges. */
  start: i32;
  length: i32;
  /** The signs of each edge. */
  signs: usize;
  /** Doubles: the nine of pᵏ·Γ, then pᵏ, u, and a form that kills only the last edge's line with u. */
  numbers: usize;
}

export const DONE = 0, UNSUITED = 1, FAILED = 2;

/** This many forms move together, so that the processor need not wait for each look-up. */
const RUNNERS = 8;
/**
 * For each: the form, the last edge, the edge back, the line of its start and that of its end, and the
 * step that it is taking.
 */
const RUNNER: usize = 48, FOUR: usize = 4 * RUNNER, STATES = memory.data(2 * RUNNERS * 48, 16);
const BASIS = memory.data(72, 8);
/** Γ modulo ℓ. Then an isotropic x as a + z, with a on the axis and z across it, and z·Γ. */
const ROTATION = memory.data(72, 8), PARTS = memory.data(72, 8);

let circuit: Circuit = changetype<Circuit>(0);
let rows: usize = 0, rowBytes: usize = 0, statesEnd: usize = 0;
/** The tables of `ternary_steps.ts`, and the bytes of a class in the last two. */
let forms: usize = 0, pairs: usize = 0, steps: usize = 0, marks: usize = 0, stepsBytes: usize = 0;

/** Entry i of the vector at `x`, times Γ. */
// @inline
function turned(x: usize, i: usize): f64 {
  const column = ROTATION + 8 * i;
  return residue(
    load<f64>(x, 16) * load<f64>(column, 48) + load<f64>(x, 8) * load<f64>(column, 24) +
      load<f64>(x) * load<f64>(column),
  );
}

/** Fills `PARTS`, from the first isotropic (x, y, 1) that Γ moves. */
function findParts(): bool {
  const overLead = inverse(residue(s11)), x = BASIS, once = BASIS + 24;
  for (let y: f64 = 0; overLead != 0 && 2 * y < ell; y++) {
    const beta = residue(s12 * y + s13),
      gamma = residue(residue(0.5 * s22 * y + s23) * y + 0.5 * s33);
    const square = residue(beta * beta - 2 * s11 * gamma);
    if (!isSquare(square)) continue;
    store<f64>(x, residue((rootByTrial(square) - beta) * overLead));
    store<f64>(x, y, 8), store<f64>(x, 1, 16);
    for (let i: usize = 0; i < 3; i++) store<f64>(once + 8 * i, turned(x, i));
    let moves = false;
    // All three are multiplied by 2 − trace.
    for (let i: usize = 0; i < 3; i++) {
      const own = load<f64>(x + 8 * i), image = load<f64>(once + 8 * i);
      const axial = residue(turned(once, i) - trace * image + own);
      store<f64>(PARTS + 8 * i, residue((2 - trace) * image - axial), 48);
      store<f64>(PARTS + 8 * i, residue((2 - trace) * own - axial), 24);
      store<f64>(PARTS + 8 * i, axial);
      if (axial != 0) moves = true;
    }
    if (moves) return true;
  }
  return false;
}

/** Entry i of the matrix at `at` times the column at `form`. */
// @inline
function applied(at: usize, i: usize, form: usize): f64 {
  return load<f64>(at + 24 * i, 16) * load<f64>(form, 16) +
    load<f64>(at + 24 * i, 8) * load<f64>(form, 8) + load<f64>(at + 24 * i) * load<f64>(form);
}

/** The residue from 0 to p − 1 of an integer below 2⁴⁸. */
// @inline
function modulo(x: f64, p: f64, overP: f64): f64 {
  return x - p * floor((x + 0.5) * overP);
}

/** Adds a runner at the line of r·a + c·z + d·z·Γ, which goes from place `from` of a row to `to`. */
function addRunner(r: f64, across: v128, from: i32, to: i32): bool {
  const c = f64x2.extract_lane(across, 0), d = f64x2.extract_lane(across, 1), state = statesEnd;
  const found = neighbourAt(
    state + 24,
    BASIS,
    residue(r * load<f64>(PARTS) + c * load<f64>(PARTS, 24) + d * load<f64>(PARTS, 48)),
    residue(r * load<f64>(PARTS, 8) + c * load<f64>(PARTS, 32) + d * load<f64>(PARTS, 56)),
    residue(r * load<f64>(PARTS, 16) + c * load<f64>(PARTS, 40) + d * load<f64>(PARTS, 64)),
  );
  if (!found) return false;
  const p = <f64> circuit.prime, overP = 1 / p, u = circuit.numbers + 80;
  let form: i64 = 0, other: i64 = 0;
  for (let i: usize = 0; i < 3; i++) {
    const w = applied(BASIS, i, u);
    store<f64>(state + 8 * i, w);
    // In reverse, so that bits 40 to 59 of a product with a spread line are the pairing.
    form = form << 20 | whole(modulo(w, p, overP));
    other = other << 20 | whole(modulo(applied(BASIS, i, u + 24), p, overP));
  }
  const row = steps + stepsBytes * (load<i32>(state, 24) >> 8);
  for (let back = 0; back <= circuit.prime; back++) {
    const step = row + STEP * back;
    const line = <i64> load<u8>(step, 78) << 40 | <i64> load<u8>(step, 77) << 20 |
      load<u8>(step, 76);
    if ((<i32> (line * form >> 40) & 0xfffff) % circuit.prime != 0) continue;
    if ((<i32> (line * other >> 40) & 0xfffff) % circuit.prime != 0) continue;
    store<i32>(state, 4 * to, 36), store<i32>(state, 4 * from, 32), store<i32>(state, back, 28);
    statesEnd += RUNNER;
    return true;
  }
  return false;
}

/** The residues of two integers below 2⁴⁸, from 0 to p − 1. */
// @inline
function residues(x: v128, p: v128, overP: v128, half: v128): v128 {
  return lessProduct(x, p, f64x2.floor(plusProduct(half, x, overP)));
}

/** Writes a runner's edge in its row, and finds its next step. */
// @inline
function choose(state: usize, row: usize, signs: i32, p: v128, overP: v128, half: v128): void {
  const edge = load<i32>(state, 24), index = <usize> (edge >> 8);
  store<i32>(row + load<u32>(state, 32), edge);
  const low = residues(v128.load(state), p, overP, half);
  const top = residues(v128.load64_zero(state + 16), p, overP, half);
  const key = plusProduct(low, p, plusProduct(f64x2.shuffle(low, low, 1, 1), p, top));
  const form = load<u16>(forms + 2 * <i32> whole(f64x2.extract_lane(key, 0)));
  const next = load<u8>(pairs + index * marks + form) ^ load<i32>(state, 28);
  const step = steps + index * stepsBytes + STEP * next, both = load<u64>(step, 72);
  store<usize>(state, step, 40);
  store<i32>(state, <i32> (both >> 56), 28);
  store<i32>(state, <i32> both ^ signs ^ edge & 255, 24);
}

/** Moves a runner's form along its step. Each sum is exact, and a multiple of p. */
// @inline
function follow(state: usize, overP: v128): void {
  const step = load<usize>(state, 40), w1 = v128.load64_splat(state);
  const w2 = v128.load64_splat(state + 8), w3 = v128.load64_splat(state + 16);
  const low = f64x2.mul(v128.load(step), w1),
    top = f64x2.mul(v128.load(step, 48), v128.load(state));
  const lows = plusProduct(plusProduct(low, v128.load(step, 16), w2), v128.load(step, 32), w3);
  const tops = f64x2.add(top, f64x2.shuffle(top, top, 1, 1));
  const last = f64x2.mul(plusProduct(tops, v128.load64_zero(step, 64), w3), overP);
  v128.store(state, f64x2.nearest(f64x2.mul(lows, overP)));
  store<f64>(state, f64x2.extract_lane(f64x2.nearest(last), 0), 16);
}

/** One step of four runners. Their addresses are constant, which spares the bounds checks. */
// @inline
function chooseFour(at: usize, row: usize, signs: i32, p: v128, overP: v128, half: v128): void {
  choose(at, row, signs, p, overP, half);
  choose(at + RUNNER, row, signs, p, overP, half);
  choose(at + 2 * RUNNER, row, signs, p, overP, half);
  choose(at + 3 * RUNNER, row, signs, p, overP, half);
}

// @inline
function followFour(at: usize, overP: v128): void {
  follow(at, overP), follow(at + RUNNER, overP);
  follow(at + 2 * RUNNER, overP), follow(at + 3 * RUNNER, overP);
}

/** Takes the runners round the circuit. Each must end at the class that its last line is known to have. */
function run(rounds: i32): bool {
  const end = statesEnd, length = circuit.length;
  const p = f64x2.splat(<f64> circuit.prime), overP = f64x2.splat(1 / <f64> circuit.prime);
  const half = f64x2.mul(overP, f64x2.splat(0.5));
  // Copies of the last make up a multiple of four.
  for (let copy = end; (copy - STATES) % FOUR != 0; copy += RUNNER) {
    memory.copy(copy, end - RUNNER, RUNNER);
  }
  for (let round = 0; round < rounds; round++) {
    for (let place = 0, row = rows + 4 * round; place < length; place++, row += rowBytes) {
      const signs = load<i32>(circuit.signs + 4 * place);
      // All choose before any follows, so that their misses in the cache overlap.
      chooseFour(STATES, row, signs, p, overP, half);
      if (end > STATES + FOUR) chooseFour(STATES + FOUR, row, signs, p, overP, half);
      if (end > STATES + 2 * FOUR) chooseFour(STATES + 2 * FOUR, row, signs, p, overP, half);
      if (end > STATES + 3 * FOUR) chooseFour(STATES + 3 * FOUR, row, signs, p, overP, half);
      followFour(STATES, overP);
      if (end > STATES + FOUR) followFour(STATES + FOUR, overP);
      if (end > STATES + 2 * FOUR) followFour(STATES + 2 * FOUR, overP);
      if (end > STATES + 3 * FOUR) followFour(STATES + 3 * FOUR, overP);
    }
  }
  statesEnd = STATES;
  for (let state = STATES; state < end; state += RUNNER) {
    if (load<i32>(state, 24) >> 8 != load<i32>(rows + load<u32>(state, 36)) >> 8) return false;
  }
  return true;
}

/** The lines that Γ moves: a cyclic group of them, on which g acts as g²/N(g), and Γ⁻¹ as 1 + ζ⁻¹. */
function runOrbits(size: i32): bool {
  const backward = f64x2(residue(1 + trace), -1), order = orderOf(backward, size);
  const orbits = size / order, pieces = min(order, (RUNNERS + orbits - 1) / orbits);
  const rounds = (order + pieces - 1) / pieces, step = cosetStep(size, orbits);
  const leap = power(backward, rounds);
  let first = f64x2(1, 0);
  for (let base = 0; base < size; base += order, first = times(first, step)) {
    for (let from = 0, g = first; from < order; from += rounds, g = times(g, leap)) {
      // The last runner starts early, so that all go equally far.
      if (from + rounds > order) g = times(first, power(backward, from = order - rounds));
      if (!addRunner(normOf(g), times(g, g), base + from, base + (from + rounds) % order)) {
        return false;
      }
    }
    if ((statesEnd >= STATES + RUNNER * RUNNERS || base + order == size) && !run(rounds)) {
      return false;
    }
  }
  return true;
}

/** Writes the ℓ + 1 edges from each class of the circuit, one row after another, for an odd ℓ ≠ p. */
export function ternaryCircuit(to: usize, at: usize, prime: u32): i32 {
  circuit = changetype<Circuit>(at);
  rows = to, rowBytes = 4 * (prime + 1), statesEnd = STATES;
  const p = circuit.prime;
  forms = circuit.forms, pairs = forms + 2 * p * p * p, steps = circuit.steps;
  marks = p * (p + 1) + 2, stepsBytes = STEP * (p + 1);
  useTables(0, prime);
  setSource(circuit.start, prime);
  const over = inverse(residue(load<f64>(circuit.numbers, 72)));
  for (let i: usize = 0; i < 72; i += 8) {
    store<f64>(ROTATION + i, residue(residue(load<f64>(circuit.numbers + i)) * over));
  }
  useTrace(residue(load<f64>(ROTATION) + load<f64>(ROTATION, 32) + load<f64>(ROTATION, 64) - 1));
  const discriminant = residue(trace * trace - 4);
  if (discriminant == 0 || !findParts()) return UNSUITED;
  if (!isSquare(discriminant)) return runOrbits(prime + 1) ? DONE : FAILED;
  // Then Γ has two isotropic eigenvectors across its axis.
  const root = rootByTrial(discriminant);
  const found = addRunner(0, f64x2(residue(trace + root), -2), prime - 1, prime - 1) &&
    addRunner(0, f64x2(residue(trace - root), -2), prime, prime);
  return found && run(1) && runOrbits(prime - 1) ? DONE : FAILED;
}
