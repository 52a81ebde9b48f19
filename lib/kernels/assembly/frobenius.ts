/**
 * Traces of Frobenius of 16 curves y² = f(x) = x³ + ax + b at once, each modulo its own prime
 * 2⁸ < ℓ < 2²⁵. A point is kept as (X : Z) with no y. So every x will do: it is that of a point on the
 * curve or on its twist, whose group has the order ℓ + 1 − χ(f(x))·t.
 *
 * Residues are doubles of size at most ℓ/2 + 1. No sum of products passes 4ℓ² < 2⁵², so all are exact.
 */
import { lessProduct, plusProduct } from "./relaxed";

const LANES = 16;
/** Each quantity is a row, with a double for each lane. A point is the rows X, Z and a spare one. */
const ROW: usize = 8 * LANES, Z: usize = ROW, SPARE: usize = 2 * ROW, POINT: usize = 3 * ROW;

/** The scratch space. A lane of DIGITS holds an exponent in each of its halves. */
const ELL: usize = 0, INVERSE: usize = ROW, A: usize = 2 * ROW, B: usize = 3 * ROW;
const DIGITS: usize = 4 * ROW, SYMBOL: usize = 5 * ROW, PRODUCT: usize = 6 * ROW;
const POWER: usize = 7 * ROW, SOUND: usize = 8 * ROW, MARKS: usize = 9 * ROW;
const SLOTS: u32 = 8192, POINTS: usize = MARKS + SLOTS;

/** A curve is the words ℓ, a and b, and then two candidates for its trace. */
const CURVE: usize = 20, CANDIDATES: usize = 12;

/** Adding this leaves an integer in the low word of a double. */
const SHIFT: f64 = 6755399441055744;

/**
 * The quotient is within 2⁻²⁵ of x/ℓ before it is rounded. For a product of two residues it is within
 * 2⁻²⁸ < 1/2ℓ, so that equal residues are equal numbers.
 */
// @inline
function reduced(x: v128, lane: usize): v128 {
  const quotient = f64x2.nearest(f64x2.mul(x, v128.load(lane, INVERSE)));
  return lessProduct(x, quotient, v128.load(lane, ELL));
}

// @inline
function times(x: v128, y: v128, lane: usize): v128 {
  return reduced(f64x2.mul(x, y), lane);
}

// @inline
function twice(x: v128): v128 {
  return f64x2.add(x, x);
}

/** The mask of the lanes whose exponent has this bit. */
// @inline
function hasBit(digits: v128, bit: i32): v128 {
  return i32x4.shr_s(i32x4.shl(digits, 31 - bit), 31);
}

/**
 * Stores P + Q, from x(P + Q) + x(P − Q) = (2(x₁ + x₂)(x₁x₂ + a) + 4b)/(x₁ − x₂)². That holds for all
 * points unless P − Q is the origin, and then the result has Z = 0. Either Q or P − Q must have Z = 1.
 */
// @inline
function add(to: usize, p: usize, q: usize, difference: usize, isStep: bool, lane: usize): void {
  const x1 = v128.load(p), z1 = v128.load(p, Z), x2 = v128.load(q), z2 = v128.load(q, Z);
  const zz = isStep ? z1 : times(z1, z2, lane);
  const u = isStep ? x1 : times(x1, z2, lane), v = times(x2, z1, lane);
  const t = reduced(plusProduct(f64x2.mul(x1, x2), v128.load(lane, A), zz), lane);
  const bzz = times(v128.load(lane, B), zz, lane), gap = f64x2.sub(u, v);
  const top = twice(plusProduct(f64x2.mul(f64x2.add(u, v), t), twice(bzz), zz));
  const bottom = times(gap, gap, lane), z = v128.load(difference, Z);
  const scaled = isStep ? f64x2.mul(reduced(top, lane), z) : top;
  v128.store(to, reduced(lessProduct(scaled, v128.load(difference), bottom), lane));
  v128.store(to, isStep ? times(bottom, z, lane) : bottom, Z);
}

/** Stores twice any point: ((x² − a)² − 8bx)/4f(x). */
// @inline
function double(to: usize, x: v128, z: v128, lane: usize): void {
  const zz = times(z, z, lane), xx = times(x, x, lane), xz = twice(times(x, z, lane));
  const azz = times(v128.load(lane, A), zz, lane), bzz = twice(times(v128.load(lane, B), zz, lane));
  const gap = f64x2.sub(xx, azz);
  v128.store(to, reduced(lessProduct(f64x2.mul(gap, gap), twice(xz), bzz), lane));
  v128.store(to, reduced(twice(plusProduct(f64x2.mul(f64x2.add(xx, azz), xz), bzz, zz)), lane), Z);
}

// @inline
function setDigits(space: usize, k: i32, n: i32): void {
  store<u64>(space + 8 * k, <u64> n * 0x100000001, DIGITS);
}

function topBit(space: usize): i32 {
  let all = 0;
  for (let k = 0; k < LANES; k++) all |= load<i32>(space + 8 * k, DIGITS);
  return 31 - clz(all);
}

/** Makes the row at `to` PRODUCT to the power (ℓ − less)/2^halvings. It spoils PRODUCT. */
function raise(space: usize, to: usize, less: i32, halvings: i32): void {
  for (let k = 0; k < LANES; k++) {
    setDigits(space, k, (<i32> load<f64>(space + 8 * k, ELL) - less) >> halvings);
    store<f64>(to + 8 * k, 1);
  }
  for (let bit = 0, top = topBit(space); bit <= top; bit++) {
    for (let i: usize = 0; i < ROW; i += 16) {
      const lane = space + i, x = v128.load(lane, PRODUCT), power = v128.load(to + i);
      const mask = hasBit(v128.load(lane, DIGITS), bit);
      v128.store(to + i, v128.bitselect(times(power, x, lane), power, mask));
      v128.store(lane, times(x, x, lane), PRODUCT);
    }
  }
}

/** Montgomery's ladder: nP and (n + 1)P for the n in DIGITS, as two points at `to`. P has Z = 1. */
function ladder(space: usize, to: usize, point: usize): void {
  for (let i: usize = 0; i < ROW; i += 16) {
    v128.store(to + i, f64x2.splat(1));
    v128.store(to + i, f64x2.splat(0), Z);
    v128.store(to + i, v128.load(point + i), POINT);
    v128.store(to + i, f64x2.splat(1), POINT + Z);
  }
  // The even multiple is kept first. So the second is the one to double where a bit differs from the last.
  for (let bit = topBit(space); bit >= 0; bit--) {
    for (let i: usize = 0; i < ROW; i += 16) {
      const lane = space + i, even = to + i, n = v128.load(lane, DIGITS);
      const mask = hasBit(v128.xor(n, i32x4.shr_u(n, 1)), bit);
      const x = v128.bitselect(v128.load(even, POINT), v128.load(even), mask);
      const z = v128.bitselect(v128.load(even, POINT + Z), v128.load(even, Z), mask);
      add(even + POINT, even, even + POINT, point + i, false, lane);
      double(even, x, z, lane);
    }
  }
  for (let i: usize = 0; i < 2 * ROW; i += 16) {
    const mask = hasBit(v128.load(space + i % ROW, DIGITS), 0);
    const even = v128.load(to + i), odd = v128.load(to + i, POINT);
    v128.store(to + i, v128.bitselect(odd, even, mask));
    v128.store(to + i, v128.bitselect(even, odd, mask), POINT);
  }
}

/** Continues the two points at `first` to `count`, by a step that has Z = 1. */
function progress(space: usize, first: usize, count: i32, step: usize): void {
  for (let p = first + POINT, last = first + POINT * (count - 1); p < last; p += POINT) {
    for (let i: usize = 0; i < ROW; i += 16) {
      add(p + POINT + i, p + i, step + i, p - POINT + i, true, space + i);
    }
  }
}

/**
 * Puts X/Z in place of X for some points, by one inversion, and as a word in the spare row. If a Z is 0,
 * so becomes the lane of SOUND.
 */
function normalise(space: usize, first: usize, count: i32): void {
  const end = first + POINT * count;
  for (let i: usize = 0; i < ROW; i += 16) v128.store(space + i, f64x2.splat(1), PRODUCT);
  for (let p = first; p < end; p += POINT) {
    for (let i: usize = 0; i < ROW; i += 16) {
      const lane = space + i, before = v128.load(lane, PRODUCT);
      v128.store(p + i, times(v128.load(p + i), before, lane));
      v128.store(lane, times(v128.load(p + i, Z), before, lane), PRODUCT);
    }
  }
  raise(space, space + POWER, 2, 0);
  for (let p = end - POINT; p >= first; p -= POINT) {
    for (let i: usize = 0; i < ROW; i += 16) {
      const lane = space + i, inverse = v128.load(lane, POWER);
      const x = times(v128.load(p + i), inverse, lane);
      v128.store(lane, times(v128.load(p + i, Z), inverse, lane), POWER);
      v128.store(p + i, x);
      v128.store(p + i, f64x2.add(x, f64x2.splat(SHIFT)), SPARE);
    }
  }
  for (let i: usize = 0; i < ROW; i += 16) {
    const lane = space + i;
    v128.store(lane, f64x2.mul(v128.load(lane, SOUND), v128.load(lane, POWER)), SOUND);
  }
}

/** Takes in 16 curves, and makes the first point that with this x, and SYMBOL its χ(f(x)). */
function open(space: usize, curves: usize, x: i32): void {
  for (let k = 0; k < LANES; k++) {
    const lane = space + 8 * k, curve = curves + CURVE * k, ell = <f64> load<i32>(curve);
    store<f64>(lane, ell, ELL);
    store<f64>(lane, 1 / ell, INVERSE);
    store<f64>(lane, <f64> load<i32>(curve, 4), A);
    store<f64>(lane, <f64> load<i32>(curve, 8), B);
  }
  for (let lane = space; lane < space + ROW; lane += 16) {
    const a = reduced(v128.load(lane, A), lane), b = reduced(v128.load(lane, B), lane);
    const own = reduced(f64x2.splat(<f64> x), lane), slope = f64x2.add(times(own, own, lane), a);
    v128.store(lane, a, A);
    v128.store(lane, b, B);
    v128.store(lane, own, POINTS);
    v128.store(lane, f64x2.splat(1), POINTS + Z);
    v128.store(lane, f64x2.splat(1), SOUND);
    v128.store(lane, reduced(plusProduct(b, slope, own), lane), PRODUCT);
  }
  raise(space, space + SYMBOL, 1, 1);
}

/** Hasse's bound on the trace. */
// @inline
function radiusOf(ell: i32): i32 {
  return <i32> sqrt<f64>(4 * <f64> ell);
}

/**
 * Shanks's steps for a multiple of 16 curves, from the point P with this x. The order of P's group is
 * c + k for some giant step c and |k| ≤ m. Then cP is the origin, or has the x of |k|P. So if no step is the
 * origin and just one pair matches, the trace is one of two candidates. Otherwise they are left equal.
 * `spread` is added to the best m, and is below 8. The scratch space has 2¹⁷ bytes.
 */
export function traceCandidates(
  space: usize,
  curves: usize,
  count: i32,
  x: i32,
  spread: i32,
): void {
  for (const end = curves + CURVE * count; curves < end; curves += CURVE * LANES) {
    let largest = 0;
    for (let k = 0; k < LANES; k++) largest = max(largest, load<i32>(curves + CURVE * k));
    const reach = radiusOf(largest), m = <i32> sqrt<f64>(<f64> reach) + spread, stride = 2 * m + 1;
    const babies = space + POINTS, step = babies + POINT * m, giants = step + POINT;
    const steps = 2 * reach / stride + 2;

    open(space, curves, x);
    for (let i: usize = 0; i < ROW; i += 16) {
      double(babies + POINT + i, v128.load(babies + i), f64x2.splat(1), space + i);
    }
    progress(space, babies, m + 1, babies);
    for (let i: usize = 0; i < ROW; i += 16) {
      add(step + i, step + i, step - POINT + i, babies + i, false, space + i);
    }
    normalise(space, babies, m + 1);

    for (let k = 0; k < LANES; k++) {
      const ell = load<i32>(curves + CURVE * k);
      setDigits(space, k, (ell + 1 - radiusOf(ell) + m) / stride);
    }
    ladder(space, giants, step);
    progress(space, giants, steps, step);
    normalise(space, giants, steps);

    for (let k = 0; k < LANES; k++) {
      const curve = curves + CURVE * k, ell = load<i32>(curve), radius = radiusOf(ell);
      const lane: usize = 8 * k, marks = space + MARKS, mark = <u8> (curve >> 2);
      // The marks only spare most giant steps the search, so stale ones do no harm.
      for (let p = babies + lane; p < step; p += POINT) {
        store<u8>(marks + load<u32>(p, SPARE) % SLOTS, mark);
      }
      let matches = 0, middle = 0, offset = 0, giant = giants + lane;
      let centre = (ell + 1 - radius + m) / stride * stride;
      for (; centre - m <= ell + 1 + radius; centre += stride, giant += POINT) {
        const word = load<u32>(giant, SPARE);
        if (load<u8>(marks + word % SLOTS) != mark) continue;
        for (let n = 0; n < m; n++) {
          if (load<u32>(babies + lane + POINT * n, SPARE) != word) continue;
          matches++;
          middle = ell + 1 - centre;
          offset = n + 1;
        }
      }
      const isDecided = matches == 1 && load<f64>(space + lane, SOUND) != 0;
      const sign = isDecided ? <i32> load<f64>(space + lane, SYMBOL) : 0;
      store<i32>(curve, sign * (middle - offset), CANDIDATES);
      store<i32>(curve, sign * (middle + offset), CANDIDATES + 4);
    }
  }
}

/** For each candidate t, writes the Z of (ℓ + 1 − χ(f(x))·t)·P as a word. It is 0 if t is the trace. */
export function traceResidues(to: usize, space: usize, curves: usize, count: i32, x: i32): void {
  const point = space + POINTS, multiple = point + POINT;
  for (const end = curves + CURVE * count; curves < end; curves += CURVE * LANES, to += 8 * LANES) {
    open(space, curves, x);
    for (let which: usize = 0; which < 8; which += 4) {
      for (let k = 0; k < LANES; k++) {
        const curve = curves + CURVE * k, sign = <i32> load<f64>(space + 8 * k, SYMBOL);
        setDigits(
          space,
          k,
          abs(load<i32>(curve) + 1 - sign * load<i32>(curve + which, CANDIDATES)),
        );
      }
      ladder(space, multiple, point);
      for (let k = 0; k < LANES; k++) {
        store<i32>(to + 8 * k + which, <i32> load<f64>(multiple + 8 * k, Z));
      }
    }
  }
}
