/** Division of power series and of polynomials modulo q. */
import { allocate, kernels, readTrimmed, scoped, upload } from "../../kernels/memory.ts";
import { mul, mulLow } from "./mul.ts";
import { ONE, type Poly, reverse, shift, slice, sub, ZERO } from "./poly.ts";
import { powerOfTwoSize, Transform } from "./transform.ts";

/** Up to this length of the divisor or of the quotient, long division is the faster. */
const SCHOOLBOOK = 128;

/** 1/f modulo x^`length`, for f(0) ≠ 0 and a length of at least 1, by Newton's iteration. */
export function invertSeries(f: Poly, length: number, q: number): Poly {
  if (length <= SCHOOLBOOK) {
    const low = f.subarray(0, length);
    return reverse(
      longDivision(shift(ONE, length + low.length - 2), reverse(low, low.length), q)[0],
      length,
    );
  }
  const half = Math.ceil(length / 2), inverse = invertSeries(f, half, q);
  return scoped(() => {
    const transform = new Transform(powerOfTwoSize(length), q), known = transform.forward(inverse);
    // f·inverse is 1 + x^half·error. What wraps around falls below x^half.
    const error = transform.product([known, transform.forward(slice(f, 0, length))], half, length);
    const correction = transform.product([known, transform.forward(error)], 0, length - half);
    return sub(inverse, shift(correction, half), q);
  });
}

/** The quotient of f by a non-zero g, without the remainder. */
export function divide(f: Poly, g: Poly, q: number): Poly {
  const length = f.length - g.length + 1;
  if (length <= 0) return ZERO;
  // Only the top `length` coefficients of each bear on it.
  const unused = Math.max(0, g.length - length);
  [f, g] = [f.subarray(unused), g.subarray(unused)];
  if (g.length <= SCHOOLBOOK) return longDivision(f, g, q)[0];
  const inverse = invertSeries(reverse(g, g.length), length, q);
  return reverse(mulLow(reverse(f, f.length), inverse, length, q), length);
}

function longDivision(f: Poly, g: Poly, q: number): [Poly, Poly] {
  const length = f.length - g.length + 1;
  return scoped(() => {
    const quotient = allocate(4 * length), remainder = upload(f);
    kernels.divideSchoolbook(quotient, remainder, f.length, upload(g), g.length, q);
    return [readTrimmed(quotient, length), readTrimmed(remainder, g.length - 1)];
  });
}

/** The quotient and remainder of f by a non-zero g. */
export function divRem(f: Poly, g: Poly, q: number): [Poly, Poly] {
  if (g.length === 0) throw new RangeError("division by the zero polynomial");
  if (f.length < g.length) return [ZERO, f];
  if (Math.min(g.length, f.length - g.length) <= SCHOOLBOOK) return longDivision(f, g, q);
  const quotient = divide(f, g, q);
  return [quotient, sub(f, mul(quotient, g, q), q)];
}
