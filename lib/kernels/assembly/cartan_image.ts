/**
 * `follow` of `graph/symbols/cartan/symbols.ts` for eight symbols at a time, with the sums of the values at
 * the edges' ends. The modulus n is below 2¹³, so a lane holds any sum of four residues.
 */
import { times } from "./narrow";

const XS = memory.data(16, 16), ZS = memory.data(16, 16), SUMS = memory.data(64, 16);

/** The residues from 0 of lanes from −2n to below 2n. */
// @inline
function residues(x: v128, n: v128): v128 {
  const twice = i16x8.add(n, n), lower = i16x8.min_u(i16x8.add(x, twice), x);
  return i16x8.min_u(lower, i16x8.sub(lower, n));
}

// @inline
function overEll(x: v128, over: usize, n: v128): v128 {
  return residues(times(x, v128.load16_splat(over + 2), v128.load16_splat(over + 4), n), n);
}

// @inline
function addValue(lane: usize, starts: usize, values: usize): void {
  const place = load<u32>(starts + 4 * load<u16>(ZS + 2 * lane)) + load<u16>(XS + 2 * lane);
  store<i64>(SUMS + 8 * lane, load<i64>(SUMS + 8 * lane) + load<i32>(values + 4 * place));
}

// @inline
function addValues(x: v128, z: v128, starts: usize, values: usize): void {
  v128.store(XS, x), v128.store(ZS, z);
  addValue(0, starts, values), addValue(1, starts, values);
  addValue(2, starts, values), addValue(3, starts, values);
  addValue(4, starts, values), addValue(5, starts, values);
  addValue(6, starts, values), addValue(7, starts, values);
}

/** Replaces each of `count` edges by the value at its orbit, times the character at its signs. */
export function cartanValues(edges: usize, count: usize, byOrbit: usize, character: usize): void {
  for (const end = edges + 4 * count; edges < end; edges += 4) {
    const edge = load<u32>(edges);
    store<i32>(
      edges,
      load<i32>(byOrbit + 4 * (edge >> 8)) * load<i32>(character + 4 * (edge & 255)),
    );
  }
}

/**
 * Writes a double for each of 8·`groups` symbols. A group is eight each of a, b, c and c·ℓ. A step is
 * 1 at a start or else 0, and then its factor and that factor's companion, in four 16-bit cells. They
 * end at `over`, which is such a step for 1/ℓ. A factor is at most n/2 and what it multiplies below
 * 3n < 2¹⁵, so the quotient of `times` is off by less than 1, and a product is below n.
 */
export function cartanImage(
  to: usize,
  symbols: usize,
  groups: usize,
  steps: usize,
  over: usize,
  modulus: i32,
  starts: usize,
  values: usize,
): void {
  const n = i16x8.splat(<i16> modulus), one = i16x8.splat(1);
  for (; groups > 0; groups--, symbols += 64, to += 64) {
    // The first matrix, [1, 0; 0, ℓ], keeps a and divides c by ℓ.
    let x = v128.load(symbols), y = n, z = overEll(v128.load(symbols, 32), over, n);
    memory.fill(SUMS, 0, 64);
    addValues(x, z, starts, values);
    for (let step = steps; step < over; step += 8) {
      const k = v128.load16_splat(step + 2), kc = v128.load16_splat(step + 4);
      if (load<u16>(step) != 0) {
        const a = v128.load(symbols);
        x = residues(i16x8.add(a, times(v128.load(symbols, 32), k, kc, n)), n);
        y = i16x8.sub(v128.load(symbols, 16), times(i16x8.sub(i16x8.add(a, x), one), k, kc, n));
        y = overEll(y, over, n);
        z = v128.load(symbols, 48);
      } else {
        const next = residues(i16x8.add(i16x8.sub(one, x), times(y, k, kc, n)), n);
        const corner = residues(i16x8.sub(times(i16x8.sub(next, x), k, kc, n), z), n);
        x = next, z = i16x8.sub(n, y), y = corner;
      }
      addValues(x, z, starts, values);
    }
    for (let i: usize = 0; i < 64; i += 8) store<f64>(to + i, <f64> load<i64>(SUMS + i));
  }
}
