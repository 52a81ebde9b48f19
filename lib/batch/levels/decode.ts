/** The text of a file that may have come from Windows or from a spreadsheet. */

/** Node.js 20 reads Windows-1252 as Latin-1. Of the characters that differ, levels can hold these. */
const PUNCTUATION: Readonly<Record<string, string>> = {
  "\x85": "…",
  "\x92": "’",
  "\x96": "–",
  "\x97": "—",
};

/** UTF-8 or UTF-16, with or without a byte-order mark, and otherwise Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // With no mark, UTF-16 shows in the zero byte of each ASCII character.
  const zeros = [0, 0];
  bytes.subarray(0, 1024).forEach((byte, i) => zeros[i % 2] += byte === 0 ? 1 : 0);
  if (first === 0xff && second === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (first === 0xfe && second === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  if (Math.max(...zeros) > Math.min(bytes.length, 1024) / 8) {
    return new TextDecoder(zeros[1] > zeros[0] ? "utf-16le" : "utf-16be").decode(bytes);
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes)
      .replace(/[\x85\x92\x96\x97]/g, (character) => PUNCTUATION[character]);
  }
}
