/** Signed sums over a row of edges, for eight vectors at once. */

/**
 * Adds to eight doubles the sums of value·sign over some edges. For each vertex, and for each set of
 * signs, a table has eight 32-bit integers. `run` values must add up to less than 2³¹ in size.
 */
export function rowSums(
  sums: usize,
  edges: usize,
  count: usize,
  run: usize,
  values: usize,
  signs: usize,
): void {
  for (const end = edges + 4 * count; edges < end;) {
    let low = i32x4.splat(0), high = low;
    for (const stop = edges + 4 * min(run, (end - edges) >> 2); edges < stop; edges += 4) {
      const edge = load<u32>(edges),
        value = values + (edge >> 8 << 5),
        sign = signs + ((edge & 255) << 5);
      high = i32x4.add(high, i32x4.mul(v128.load(value, 16), v128.load(sign, 16)));
      low = i32x4.add(low, i32x4.mul(v128.load(value), v128.load(sign)));
    }
    addTo(sums, low);
    addTo(sums + 32, high);
  }
}

// @inline
function addTo(sums: usize, four: v128): void {
  const upper = i64x2.shuffle(four, four, 1, 1);
  v128.store(sums, f64x2.add(v128.load(sums, 16), f64x2.convert_low_i32x4_s(upper)), 16);
  v128.store(sums, f64x2.add(v128.load(sums), f64x2.convert_low_i32x4_s(four)));
}
