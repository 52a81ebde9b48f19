/** Numbers the vertices of a nearly cubic graph along a few long paths, leaving a matching. */
import type { HeckeOperator } from "../graph/types.ts";

/** The distinct neighbours of each vertex, itself apart: three places each, filled with −1. */
function linksOf({ rowStart, columns, space }: HeckeOperator): Int32Array {
  const links = new Int32Array(3 * space.size).fill(-1);
  for (let a = 0; a < space.size; a++) {
    for (let k = rowStart[a], count = 0; k < rowStart[a + 1] && count < 3; k++) {
      if (columns[k] !== a) links[3 * a + count++] = columns[k];
    }
  }
  return links;
}

/**
 * Pairs up nearly all the vertices that have three links, by Karp and Sipser's rule: a vertex with
 * one choice left takes it first. Gives each vertex's mate, or −1.
 */
function matching(links: Int32Array, size: number): Int32Array {
  const mate = new Int32Array(size).fill(-1), urgent: number[] = [];
  const free = (a: number): boolean => a >= 0 && mate[a] < 0 && links[3 * a + 2] >= 0;
  const choices = (a: number): number =>
    +free(links[3 * a]) + +free(links[3 * a + 1]) + +free(links[3 * a + 2]);
  const alert = (a: number): void => {
    if (free(a) && choices(a) === 1) urgent.push(a);
  };
  for (let a = 0; a < size; a++) alert(a);
  for (let next = 0; next < size;) {
    const a = urgent.length > 0 ? urgent.pop()! : next++;
    for (let k = 3 * a; k < 3 * a + 3 && free(a); k++) {
      const b = links[k];
      if (!free(b)) continue;
      mate[a] = b;
      mate[b] = a;
      for (let i = 0; i < 3; i++) alert(links[3 * a + i]), alert(links[3 * b + i]);
    }
  }
  return mate;
}

/** All the coordinates, path after path. A poor order would cost time, never correctness. */
export function orderAlongPaths(operator: HeckeOperator): Int32Array {
  const { size } = operator.space, links = linksOf(operator), mate = matching(links, size);
  const order = new Int32Array(size), seen = new Uint8Array(size);
  let count = 0;
  const onward = (a: number): number => {
    for (let k = 3 * a; k < 3 * a + 3; k++) {
      if (links[k] >= 0 && links[k] !== mate[a] && !seen[links[k]]) return links[k];
    }
    return -1;
  };
  const walk = (a: number): void => {
    for (; a >= 0; a = onward(a)) seen[order[count++] = a] = 1;
  };
  for (let a = 0; a < size; a++) {
    if (seen[a]) continue;
    const start = count;
    walk(a);
    order.subarray(start, count).reverse();
    walk(onward(a));
  }
  return order;
}
