/** Copies the partners' cells out of a long vector, a window at a time, as `charpoly/staging.ts` explains. */
import { layoutAt } from "./krylov_layout";

// @inline
function cellAt<Cell>(window: usize, place: u64): Cell {
  return load<Cell>(window + sizeof<Cell>() * <usize> <u16> place);
}

function copyPartners<Cell>(x: usize, at: usize): void {
  const layout = layoutAt(at), size = sizeof<Cell>();
  let from = layout.places, to = layout.staging;
  for (let count = layout.counts; load<i32>(count) >= 0; count += 4, x += size << 16) {
    for (const end = from + 2 * load<u32>(count); from < end; from += 8, to += 4 * size) {
      const places = load<u64>(from);
      const a = <u64> cellAt<Cell>(x, places), b = <u64> cellAt<Cell>(x, places >> 16);
      const c = <u64> cellAt<Cell>(x, places >> 32), d = <u64> cellAt<Cell>(x, places >> 48);
      if (size == 2) store<u64>(to, a | b << 16 | c << 32 | d << 48);
      else store<u64>(to, c | d << 32, 8), store<u64>(to, a | b << 32);
    }
  }
}

/** The address from which a step takes its partners, if those of the vector itself count from `cells`. */
// @inline
export function partnersFrom<Cell>(cells: usize, at: usize): usize {
  const staging = layoutAt(at).staging;
  if (staging == 0) return cells;
  copyPartners<Cell>(cells, at);
  return staging;
}
