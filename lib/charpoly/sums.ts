/** Short sums of a vector's cells, laid out for the narrow kernels, which make eight at a time. */

/** The terms of a sum. A cell is listed with its sign, as many times as its factor says. */
export type Sum = number[];

export function addTerm(sum: Sum, cell: number, factor: number): void {
  for (let n = 0; n < Math.abs(factor); n++) sum.push(Math.sign(factor) * cell);
}

/** Appends an even length, and then that many times eight byte offsets and their eight signs. */
export function appendEight(words: number[], sums: readonly Sum[]): void {
  const length = 2 * Math.ceil(Math.max(...sums.map((sum) => sum.length)) / 2);
  words.push(length);
  for (let k = 0; k < length; k++) {
    const signs = [0, 0];
    for (let j = 0; j < 8; j++) {
      const cell = sums[j][k] ?? 0;
      words.push(2 * Math.abs(cell));
      signs[j >> 2] |= (Math.sign(cell) & 255) << 8 * (j & 3);
    }
    words.push(signs[0], signs[1]);
  }
}
