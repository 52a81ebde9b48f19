/** The text form of a polynomial. */

/** Such as `x^2 - 3*x + 1`, which PARI and Sage both read. The constant term comes first in `f`. */
export function polyText(f: ArrayLike<number | bigint>, variable = "x"): string {
  let text = "";
  for (let k = f.length - 1; k >= 0; k--) {
    const c = BigInt(f[k]), size = c < 0n ? -c : c;
    if (c === 0n) continue;
    const power = k === 1 ? variable : `${variable}^${k}`;
    text += text === "" ? (c < 0n ? "-" : "") : (c < 0n ? " - " : " + ");
    text += k === 0 ? size : size === 1n ? power : `${size}*${power}`;
  }
  return text || "0";
}
