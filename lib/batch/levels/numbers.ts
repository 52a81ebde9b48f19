/** Whole numbers as people type them. */

const SUPERSCRIPTS = /[⁰¹²³⁴-⁹]+/g;

/** Replaces typographic digits, spaces, dashes and signs by those of ASCII. */
export function plainText(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .replace(/(?<=\d)[\u00a0\u2009\u202f’](?=\d{3}(?!\d))/g, "")
    .replace(SUPERSCRIPTS, "^$&")
    // One character at a time, since sorting a run of combining marks takes quadratic time.
    .replace(/[^\0-\x7f]/gu, (character) => character.normalize("NFKC"))
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[×·]/g, "*")
    .replace(/[\u200b-\u200f\u2060\ufeff]/g, "");
}

/** `digits`·`base`^`exponent` / 10^`places`, if that is whole. It is Infinity when huge. */
function scaled(digits: string, places: number, base: string, exponent: string) {
  if (Number(exponent) > 99) return Infinity;
  const numerator = BigInt(digits) * BigInt(base) ** BigInt(exponent);
  const denominator = 10n ** BigInt(places);
  return numerator % denominator === 0n ? Number(numerator / denominator) : undefined;
}

/**
 * Reads `1009`, `1_009`, `1009.0`, `1.1e2`, `10^2` or `2*10^6`, and nothing that is not whole.
 * The arithmetic is exact, since 1.1·100 is not 110 in doubles.
 */
export function parseWhole(text: string): number | undefined {
  if (/^\d+$/.test(text)) return Number(text);
  // 10.000 is ten in some countries and ten thousand in others.
  if (text.length > 100 || /^\+?\d{1,3}\.000$/.test(text)) return undefined;
  const bare = text.replace(/(?<=\d)[_'](?=\d)/g, "").replace(/^\+/, "").replace("**", "^");
  const decimal = /^(\d+)(?:\.(\d+))?(?:e\+?(\d+))?$/i.exec(bare);
  if (decimal) {
    const [, whole, fraction = "", exponent = "0"] = decimal;
    return scaled(whole + fraction, fraction.length, "10", exponent);
  }
  const power = /^(?:(\d+)(?:\.(\d+))?\*)?(\d+)\^(\d+)$/.exec(bare);
  if (!power) return undefined;
  const [, whole = "1", fraction = "", base, exponent] = power;
  return scaled(whole + fraction, fraction.length, base, exponent);
}
