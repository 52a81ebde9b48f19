/**
 * In a vector that outgrows the cache, every gather waits for memory. So a step first copies out the partners that
 * lie in each window of 2¹⁶ cells, in the order in which the rows want them. That jumps only within a window,
 * and the rows then read one list for each window from its start to its end.
 */

export interface Staging {
  /** The length of each window's list, which 4 divides, and then −1. */
  readonly counts: Int32Array;
  /** The lists one after another, as places in their windows. */
  readonly places: Uint16Array;
  /** Where each partner is among them. */
  readonly partners: Int32Array;
}

export function stagingOf(partners: Int32Array): Staging {
  const windows = (partners.reduce((a, b) => Math.max(a, b)) >> 16) + 1;
  const counts = new Int32Array(windows + 1).fill(-1, windows), next = new Int32Array(windows + 1);
  for (const row of partners) counts[row >> 16]++;
  for (let k = 0; k < windows; k++) next[k + 1] = next[k] + (counts[k] = counts[k] + 3 & ~3);
  const places = new Uint16Array(next[windows]), moved = new Int32Array(partners.length);
  for (let i = 0; i < partners.length; i++) {
    places[moved[i] = next[partners[i] >> 16]++] = partners[i];
  }
  return { counts, places, partners: moved };
}
