/** Products modulo one fixed polynomial, by Barrett's reduction with its transforms kept. */
import { scoped } from "../../kernels/memory.ts";
import { divide, divRem } from "./divide.ts";
import { degree, ONE, type Poly, shift, slice, sub } from "./poly.ts";
import { sizeFor, type Spectrum, Transform } from "./transform.ts";

/** F_q[x]/(f), for deg f ≥ 1. It lasts until the enclosing `scoped` call ends. */
export class QuotientRing {
  readonly degree: number;
  /** Holds the product of two residues. */
  readonly wide: Transform;
  /** Holds one residue, which is all that is left once the quotient is taken off. */
  private readonly narrow: Transform;
  private readonly reciprocal: Spectrum;
  private readonly wrappedModulus: Spectrum;

  /** `pairs` is the most products that one `sumOfProducts` call adds. */
  constructor(readonly modulus: Poly, readonly q: number, pairs = 1) {
    const n = this.degree = degree(modulus);
    this.wide = new Transform(sizeFor(2 * n), q, pairs);
    this.narrow = new Transform(sizeFor(n), q);
    this.reciprocal = this.wide.forward(divide(shift(ONE, 2 * n - 1), modulus, q));
    this.wrappedModulus = this.narrow.forward(modulus);
  }

  /** The residue of any polynomial. */
  reduce(f: Poly): Poly {
    const { degree: n, wide, narrow, q } = this;
    if (f.length <= n) return f;
    if (f.length > 2 * n || f.length - n < 32) return divRem(f, this.modulus, q)[1];
    return scoped(() => {
      const quotient = wide.product([wide.forward(slice(f, n)), this.reciprocal], n - 1, 2 * n - 1);
      // The remainder is shorter than the narrow transform, so it is known modulo x^size + 1.
      const multiple = narrow.product([narrow.forward(quotient), this.wrappedModulus], 0, n);
      const wrapped = sub(slice(f, 0, n), slice(f, narrow.size, narrow.size + n), q);
      return sub(wrapped, multiple, q);
    });
  }

  /** The residue of a₀·b₀ + a₁·b₁ + …, given the `wide` spectra of residues [a₀, b₀, a₁, b₁, …]. */
  sumOfProducts(spectra: readonly Spectrum[]): Poly {
    return this.reduce(this.wide.product(spectra, 0, 2 * this.degree - 1));
  }

  /** The product of two residues. The second may be given as its `wide` spectrum. */
  mul(a: Poly, b: Poly | Spectrum): Poly {
    return scoped(() => {
      const first = this.wide.forward(a);
      const second = typeof b === "number" ? b : a === b ? first : this.wide.forward(b);
      return this.sumOfProducts([first, second]);
    });
  }

  /** aᵉ, for a residue a and e ≥ 1. */
  pow(a: Poly, e: number): Poly {
    return scoped(() => {
      const base = this.wide.forward(a);
      let power = a;
      for (const bit of e.toString(2).slice(1)) {
        power = this.mul(power, power);
        if (bit === "1") power = this.mul(power, base);
      }
      return power;
    });
  }

  /** xᵉ, for a safe integer e ≥ 0. Products with x, and powers below the modulus, are free. */
  powerOfX(e: number): Poly {
    if (e < this.degree || e === 0) return shift(ONE, e);
    const root = this.powerOfX(Math.floor(e / 2));
    return this.reduce(shift(this.mul(root, root), e % 2));
  }
}
