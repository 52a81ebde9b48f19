/** Finds the word that a slip of the fingers meant. */

/** Edits between two words, where swapping two neighbours counts as one. */
export function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const change = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, change);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
  }
  return rows[a.length][b.length];
}

/** The known word nearest to `typed`, if it is near or one of the two holds the other. */
export function nearest(typed: string, known: readonly string[]): string | undefined {
  const word = typed.toLowerCase();
  const [best] = [...known].sort((a, b) => distance(word, a) - distance(word, b));
  if (distance(word, best) <= Math.min(2, word.length - 2)) return best;
  return known.find((name) => name.startsWith(word)) ??
    known.find((name) => word.length > 2 && (name.includes(word) || word.includes(name)));
}
