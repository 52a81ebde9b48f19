/**
 * The classes of ternary lattices of one level, in a table that holds every reduced Gram matrix of
 * each. So a search needs no canonical form. `ternary_classes.ts` has the bounds on the entries.
 */

/** Laid out by `graph/ternary/genus.ts`. */
@unmanaged
export class Genus {
  /**
   * For each slot, a key of 8 bytes or 0, and a class. Then, in the basis of that key, the class's
   * orientation, and its own basis at three bits to an entry.
   */
  slots: usize;
  slotCount: u32;
  /** How many more keys the slots may take. */
  room: i32;
  count: i32;
  /** The table takes new classes while `count` is below this. */
  capacity: i32;
  grams: usize;
  orientations: usize;
  /** For each class, the order of SO(L), and two generators of its signs in the next two bytes. */
  symmetries: usize;
  /** N, or 2N if N is even. Orientations are centred residues modulo it, so below 2²⁵ in size. */
  modulus: i32;
  /** For each prime q of N, the modulus of its sign: q, or 4 for 2. */
  primes: usize;
  primeCount: i32;
}

const SLOT: usize = 28;
/** Adding this rounds a double below 2⁵¹ to an integer, which is then in its low bits. */
const SHIFT: f64 = 6755399441055744;
/** The vectors with entries from −1 to 1 that are as long as each of a reduced basis. */
const TIES = memory.data(3 * 26 * 12, 4);

export let genus: Genus = changetype<Genus>(0);
let slots: usize = 0, slotCount: u32 = 0;

export function openTable(at: usize): void {
  genus = changetype<Genus>(at);
  slots = genus.slots;
  slotCount = genus.slotCount;
}

export function whole(x: f64): i64 {
  return reinterpret<i64>(x + SHIFT) - reinterpret<i64>(SHIFT);
}

/** For g₁₂, g₁₃ ≥ 0. The determinant fixes g₃₃. */
// @inline
export function keyOf(g11: f64, g22: f64, g12: f64, g13: f64, g23: f64): i64 {
  // The diagonal is even, and no other entry passes half of a diagonal one in its row or column. So g₁₁/2,
  // g₂₂/2, g₁₂, g₁₃ and the signed g₂₃ fit 8, 12, 8, 8 and 14 bits. From N = 2²⁵ on, they would not.
  return whole((((g11 * 4096 + g22) * 128 + g12) * 256 + g13) * 16384 + g23);
}

/** The slot that has a key, or the empty one where it belongs. */
// @inline
export function slotOf(key: i64): usize {
  const hash = (<u64> key * 0x9e3779b97f4a7c15) >> 32;
  let slot = slots + SLOT * <usize> ((hash * slotCount) >> 32);
  for (let held = load<i64>(slot); held != key && held != 0; held = load<i64>(slot)) {
    slot += SLOT;
    if (slot == slots + SLOT * slotCount) slot = slots;
  }
  return slot;
}

function pairing(u: usize, v: usize, gram: usize): f64 {
  const a = <f64> load<i32>(u), b = <f64> load<i32>(u, 4), c = <f64> load<i32>(u, 8);
  const g12 = <f64> load<i32>(gram, 12), g13 = <f64> load<i32>(gram, 16);
  const g23 = <f64> load<i32>(gram, 20);
  return (a * load<i32>(gram) + b * g12 + c * g13) * load<i32>(v) +
    (a * g12 + b * load<i32>(gram, 4) + c * g23) * load<i32>(v, 4) +
    (a * g13 + b * g23 + c * load<i32>(gram, 8)) * load<i32>(v, 8);
}

/** The determinant of the rows x, v and w. */
// @inline
function triple(x: usize, v: usize, w: usize): i32 {
  const a = load<i32>(v), b = load<i32>(v, 4), c = load<i32>(v, 8);
  const d = load<i32>(w), e = load<i32>(w, 4), f = load<i32>(w, 8);
  return load<i32>(x) * (b * f - c * e) + load<i32>(x, 4) * (c * d - a * f) +
    load<i32>(x, 8) * (a * e - b * d);
}

/** The cross product, whose entries are from −2 to 2, at three bits each. */
function packedCross(v: usize, w: usize): i32 {
  const a = load<i32>(v), b = load<i32>(v, 4), c = load<i32>(v, 8);
  const d = load<i32>(w), e = load<i32>(w, 4), f = load<i32>(w, 8);
  return b * f - c * e & 7 | (c * d - a * f & 7) << 3 | (a * e - b * d & 7) << 6;
}

export function centredResidue(x: i64): i32 {
  const m = genus.modulus, r = <i32> (x % m);
  return 2 * r > m ? r - m : 2 * r < -m ? r + m : r;
}

/**
 * Puts every reduced Gram matrix of a class in the table, and finds its automorphisms on the way.
 * Any two reduced bases differ by a matrix with entries from −1 to 1. Gives false if it has no room.
 */
export function ternaryEnter(index: i32): bool {
  const gram = genus.grams + 24 * index, x = genus.orientations + 12 * index;
  const g11 = load<i32>(gram), g22 = load<i32>(gram, 4), g33 = load<i32>(gram, 8);
  const g12 = load<i32>(gram, 12), g13 = load<i32>(gram, 16), g23 = load<i32>(gram, 20);
  let end1 = TIES, end2 = TIES + 312, end3 = TIES + 624;
  for (let a = -1; a <= 1; a++) {
    for (let b = -1; b <= 1; b++) {
      for (let c = -1; c <= 1; c++) {
        const norm = a * (a * g11 + 2 * (b * g12 + c * g13)) + b * (b * g22 + 2 * c * g23) +
          c * c * g33;
        if (norm == g11) end1 = append(end1, a, b, c);
        if (norm == g22) end2 = append(end2, a, b, c);
        if (norm == g33) end3 = append(end3, a, b, c);
      }
    }
  }
  const own = keyOf(g11, g22, g12, g13, g23);
  let order = 0, first = 0, second = 0;
  for (let u = TIES; u < end1; u += 12) {
    for (let v = TIES + 312; v < end2; v += 12) {
      const uv = pairing(u, v, gram);
      if (uv < 0) continue;
      for (let w = TIES + 624; w < end3; w += 12) {
        if (triple(u, v, w) != 1) continue;
        const uw = pairing(u, w, gram);
        if (uw < 0) continue;
        const key = keyOf(g11, g22, uv, uw, pairing(v, w, gram)), slot = slotOf(key);
        // x in the basis u, v, w, by Cramer's rule. Each is below 6·2²⁵.
        const y1 = triple(x, v, w), y2 = triple(x, w, u), y3 = triple(x, u, v);
        if (load<i64>(slot) == 0) {
          if (--genus.room < 0) return false;
          store<i64>(slot, key);
          store<i32>(slot, index, 8);
          append(slot + 12, centredResidue(y1), centredResidue(y2), centredResidue(y3));
          store<i32>(
            slot + 24,
            packedCross(v, w) | packedCross(w, u) << 9 | packedCross(u, v) << 18,
          );
        }
        if (key != own) continue;
        order++;
        const flip = flipOf(x, y1, y2, y3);
        if (first == 0) first = flip;
        else if (second == 0 && flip != first) second = flip;
      }
    }
  }
  // SO(L) is cyclic, dihedral, A₄ or S₄, so two elements generate its image.
  store<i32>(genus.symmetries + 4 * index, order | first << 8 | second << 16);
  return true;
}

export function append(at: usize, a: i32, b: i32, c: i32): usize {
  store<i32>(at, a);
  store<i32>(at, b, 4);
  store<i32>(at, c, 8);
  return at + 12;
}

/** The primes at which y is not the vector at `x`. */
function flipOf(x: usize, y1: i32, y2: i32, y3: i32): i32 {
  const d1 = y1 - load<i32>(x), d2 = y2 - load<i32>(x, 4), d3 = y3 - load<i32>(x, 8);
  let signs = 0;
  for (let i = 0; (d1 | d2 | d3) != 0 && i < genus.primeCount; i++) {
    const q = load<i32>(genus.primes + 4 * i);
    if ((d1 % q | d2 % q | d3 % q) != 0) signs |= 1 << i;
  }
  return signs;
}
