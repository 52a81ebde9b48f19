/** Plain text: as people paste it, and as messages and tables give it back. */

const SUPERSCRIPTS = /([⁰¹²³⁴-⁹]+)(\d?)/g;

/** Replaces typographic digits, spaces, dashes and signs by those of ASCII. */
export function plainText(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .replace(/(?<=\d)[\u00a0\u2009\u202f’](?=\d{3}(?!\d))/g, "")
    // In 2²3, the 3 is no part of the exponent.
    .replace(SUPERSCRIPTS, (_, exponent, next) => next ? `^{${exponent}}${next}` : `^${exponent}`)
    // One character at a time, since sorting a run of combining marks takes quadratic time.
    .replace(/[^\0-\x7f]/gu, (character) => character.normalize("NFKC"))
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[×·⋅∙∗]/g, "*")
    .replace(/[\u200b-\u200f\u2060\ufeff]/g, "");
}

/** "1 level", "2 levels", "2 classes". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : noun.endsWith("s") ? "es" : "s"}`;
}

export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** As much of a text as a message has room for. */
export function shortened(text: string): string {
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}

/** A user's text inside a message: quoted, cut short, and with no control characters. */
export function quoted(text: string): string {
  return JSON.stringify(shortened(text));
}

/** Columns aligned to the right, but for the last, which is free text. */
export function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, i) => rows.reduce((w, row) => Math.max(w, row[i].length), 0));
  return rows
    .map((row) => row.map((cell, i) => i < row.length - 1 ? cell.padStart(widths[i]) : cell))
    .map((cells) => cells.join("  "))
    .join("\n");
}

export function subscript(n: number): string {
  return String(n).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
}

/** What follows a level in a message. Weight 2 goes without saying. */
export const inWeight = (weight: number): string => weight === 2 ? "" : ` in weight ${weight}`;

/** a, …, z, ba, bb, … */
export function letters(index: number): string {
  return (index >= 26 ? letters(Math.floor(index / 26)) : "") +
    String.fromCharCode(97 + index % 26);
}
