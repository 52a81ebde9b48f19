/**
 * Rewrites a Hecke operator for the Krylov kernels, as y[i] = x[i−1] + x[i+1] + Σ s·x[π(i)] with a
 * short list of exceptions. For T_ℓ the sum has ℓ − 1 terms, the partners of i, and each s is 0 or ±1.
 *
 * The kernels hold a divisor as a function on the vertices. Then a row of T_ℓ has an absolute sum of
 * at most ℓ + 1, and changes of sign make every entry along a path positive.
 *
 * Two spaces of one graph can share their rows and partners. Their cells then alternate.
 */
import type { Operator } from "../graph/hecke_operator.ts";
import type { HeckeModule } from "../graph/module.ts";
import { allOf } from "../graph/signed_edges.ts";
import { transposed } from "../graph/sparse_matrix.ts";
import { orderAlongPaths } from "./paths.ts";
import { isRegular } from "./tuning.ts";

/** Where a vector keeps the coordinates. */
export interface Cells {
  /** The coordinates with a zero row before and after, rounded up to a multiple of 8. */
  readonly rows: number;
  /** The spaces that share the rows, and the place of this one among them. */
  readonly lanes: number;
  readonly lane: number;
  /** The row of each coordinate. */
  readonly rowOf: Int32Array;
  /** What each coordinate is multiplied by: a divisor of 24, with a sign. */
  readonly factors: Int8Array;
}

export interface Layout extends Cells {
  /** The partners of each row. */
  readonly width: number;
  /** π, in the order of `place`, with 16 more rows. A row past `rows` + 16 is a spare one. */
  readonly partners: Int32Array;
  /** s, in the same order. */
  readonly signs: Int8Array;
  /** The rows that fit no such formula. The k-th has `spareRow(rows, k)` as its one partner. */
  readonly exceptions: readonly number[];
  /** A row of the whole operator, as a map from rows to entries. */
  entriesOf(row: number): Map<number, number>;
  /** Whether a row holds no coordinate, and so stays zero. */
  isBlank(row: number): boolean;
}

/** Each exception owns three spare rows: its partner, and one on either side. */
export function spareRow(rows: number, k: number): number {
  return rows + 17 + 3 * k;
}

/** Where a vector keeps a row. */
export function cellOf({ lanes, lane }: Cells, row: number): number {
  return lanes * (row + 1) + lane;
}

/** Adds to an entry of a sparse row, and drops it if that makes it zero. */
export function addEntry(entries: Map<number, number>, row: number, value: number): void {
  const sum = (entries.get(row) ?? 0) + value;
  if (sum === 0) entries.delete(row);
  else entries.set(row, sum);
}

/** Each 8 rows keep their first partners together, then their second, and so on. */
function place(row: number, e: number, width: number): number {
  return 8 * ((row >> 3) * width + e) + (row & 7);
}

/** A layout before its exceptions are chosen. `irregular` marks the rows that must be among them. */
type Draft = Omit<Layout, "lanes" | "lane" | "exceptions"> & { readonly irregular: Uint8Array };

/** The row and factor of each coordinate, and its sign times the vertices that it stands for: 1 or 2. */
function rowsOf(
  { module: { size, lengths, edges }, rowStart, columns, entries }: Operator,
  order: Int32Array,
): Pick<Draft, "rowOf" | "factors"> & { readonly counts: Int8Array } {
  const scales = edges?.scales() ?? lengths;
  const rowOf = new Int32Array(size), factors = new Int8Array(size), counts = new Int8Array(size);
  // In loops of their own, the look-ups wait for memory together.
  for (let i = 0; i < order.length; i++) if (order[i] >= 0) rowOf[order[i]] = i + 1;
  // The sign of each row's entry at the row before, or 0. Then it becomes the row's own sign.
  const signs = new Int8Array(order.length + 1);
  for (let a = 0; a < size; a++) {
    const before = rowOf[a] - 1;
    let entry = 0;
    for (let k = rowStart[a], end = rowStart[a + 1]; k < end; k++) {
      entry |= entries[k] & (rowOf[columns[k]] ^ before) - 1 >> 31;
    }
    signs[before + 1] = entry >> 31 | -entry >>> 31;
  }
  for (let row = 1; row < signs.length; row++) signs[row] = signs[row] * signs[row - 1] >> 1 | 1;
  for (let a = 0; a < size; a++) {
    factors[a] = signs[rowOf[a]] * scales[a];
    counts[a] = signs[rowOf[a]] * lengths[a] / scales[a];
  }
  return { rowOf, factors, counts };
}

/**
 * `order` has the coordinate of each row from 1 on, or −1 for a row that stays zero. An operator that is
 * not self-adjoint is given transposed, and has all its lengths 1.
 */
function draftOf(operator: Operator, order: Int32Array, width: number): Draft {
  const { module: { size }, rowStart, columns, entries } = operator, last = order.length;
  const { rowOf, factors, counts } = rowsOf(operator, order), rows = 8 * Math.ceil((last + 2) / 8);
  const entry = (a: number, k: number): number => entries[k] * counts[columns[k]] / counts[a];

  // A partner that is not needed is a row of zeros.
  const partners = new Int32Array((rows + 16) * width).fill(rows + 12);
  const signs = new Int8Array(partners.length).fill(1);
  const irregular = new Uint8Array(rows).fill(1, 0, last + 2);
  const fill = (a: number): void => {
    const row = rowOf[a], first = place(row, 0, width);
    // A row that stays zero does no harm as a side.
    let sides = +(row > 1 && order[row - 2] < 0) + +(row < last && order[row] < 0), used = 0;
    for (let k = rowStart[a], stop = rowStart[a + 1]; k < stop; k++) {
      const target = rowOf[columns[k]], beside = +(target === row - 1) | +(target === row + 1);
      const left = entry(a, k) - beside | 0, end = used + Math.abs(left);
      sides += beside;
      for (let e = used; e < end && e < width; e++) {
        partners[first + 8 * e] = target;
        signs[first + 8 * e] = left >> 31 | 1;
      }
      used = end;
    }
    if (used === 0) signs[first] = 0;
    if (sides === 2 && used <= width) irregular[row] = 0;
  };
  for (let a = 0; a < size; a++) fill(a);
  const isBlank = (row: number): boolean => (order[row - 1] ?? -1) < 0;
  const entriesOf = (row: number): Map<number, number> => {
    const result = new Map<number, number>(), a = order[row - 1];
    if (isBlank(row)) return result;
    for (let k = rowStart[a]; k < rowStart[a + 1]; k++) result.set(rowOf[columns[k]], entry(a, k));
    return result;
  };
  return { rows, width, rowOf, factors, partners, signs, irregular, entriesOf, isBlank };
}

/** The rows that some draft cannot hold, among those up to `last`. */
function exceptionsOf(drafts: readonly Draft[], last: number): number[] {
  const [{ width, partners, irregular }, twin] = drafts, isException = irregular.slice();
  // Two spaces must have the same partners, and the kernel for a lone one takes no sign of 0.
  for (let row = 1; twin && row < last; row++) {
    let differ = twin.irregular[row] === 1 || (width === 1 && twin.signs[row] === 0);
    for (let e = 0, at = place(row, 0, width); e < width; e++, at += 8) {
      differ ||= twin.partners[at] !== partners[at];
    }
    if (differ) isException[row] = 1;
  }
  const exceptions: number[] = [];
  for (let row = 0; row <= last; row++) {
    let found = isException[row] === 1;
    // The kernels that take two steps at once need a lone partner to be mutual.
    for (let lane = 0; width === 1 && !found && lane < drafts.length; lane++) {
      const { signs } = drafts[lane], partner = partners[row];
      found = signs[row] !== 0 &&
        (isException[partner] === 1 || partners[partner] !== row || signs[partner] !== signs[row]);
    }
    if (found) exceptions.push(row);
  }
  return exceptions;
}

/** An order of the last space's coordinates, in those of each space. Any vertices that it lacks come at the end. */
function ordersIn(modules: readonly HeckeModule[], order: Int32Array): Int32Array[] {
  if (modules.length === 1) return [order];
  const [first, last] = modules.map(({ edges }) => edges!), known = last.coordinates();
  const more: number[] = [];
  for (const vertex of first.vertices) if (known[vertex] < 0) more.push(vertex);
  const vertices = new Int32Array(order.length + more.length);
  for (let i = 0; i < order.length; i++) vertices[i] = last.vertices[order[i]];
  vertices.set(more, order.length);
  return [first.coordinates(), known].map((coordinates) => {
    const own = vertices.slice();
    for (let i = 0; i < own.length; i++) own[i] = coordinates[own[i]];
    return own;
  });
}

/** An order of the operator's coordinates, and the partners that it leaves to a row. */
function shapeOf(operator: Operator): [order: Int32Array, width: number] {
  const { edges, size } = operator.module;
  if (edges?.isMutual) {
    const width = isRegular(operator) ? operator.n - 1 : 1;
    return [orderAlongPaths(operator, width + 2), width];
  }
  if (!isRegular(operator)) return [allOf(0, size), 2];
  // Two of Heilbronn's matrices are diagonal, and undo each other. Their edges make the paths.
  return [orderAlongPaths(operator, 4), 2 * Math.ceil(edges!.degree(operator.n) / 2) - 2];
}

/** The layout of one operator, or those of one T_ℓ on two spaces of a graph. */
export function layOut(operators: readonly Operator[]): Layout[] {
  const [order, width] = shapeOf(operators.at(-1)!);
  const orders = ordersIn(operators.map(({ module }) => module), order);
  const drafts = operators.map((one, i) =>
    draftOf(one.module.edges?.isMutual ? one : { ...one, ...transposed(one) }, orders[i], width)
  );
  const exceptions = exceptionsOf(drafts, orders[0].length + 1);
  return drafts.map(({ irregular: _, ...draft }, lane) => {
    const { rows, partners, signs } = draft;
    exceptions.forEach((row, k) => {
      for (let e = 1; e < width; e++) partners[place(row, e, width)] = rows + 12;
      partners[place(row, 0, width)] = spareRow(rows, k);
      signs[place(row, 0, width)] = 1;
    });
    return { ...draft, lanes: drafts.length, lane, exceptions };
  });
}
