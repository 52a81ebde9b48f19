/** A submodule of the rows over F_q[x]/μ, in Howell's echelon form, which shows its order. */
import { divide, divRem } from "./divide.ts";
import { gcd, invertMod } from "./gcd.ts";
import { mul, product } from "./mul.ts";
import { add, degree, ONE, type Poly, sub, ZERO } from "./poly.ts";

export class ModuleEchelon {
  /** Row j is zero before place j, and its entry there generates those of all such rows. It divides μ. */
  #rows: Poly[][];

  constructor(private modulus: Poly, width: number, private readonly q: number) {
    const unit = (j: number): Poly[] =>
      Array.from({ length: width }, (_, k) => j === k ? modulus : ZERO);
    this.#rows = Array.from({ length: width }, (_, j) => unit(j));
  }

  /** Adds a row, and gives the factor by which that multiplies the order: x's polynomial on the module. */
  add(given: readonly Poly[]): Poly {
    const { q, modulus } = this,
      reduce = (f: Poly): Poly => divRem(f, modulus, q)[1],
      gains: Poly[] = [];
    const mix = (a: Poly, u: readonly Poly[], b: Poly, v: readonly Poly[]): Poly[] =>
      u.map((_, k) => reduce(add(mul(a, u[k], q), mul(b, v[k], q), q)));
    let v = given.map(reduce);
    this.#rows.forEach((row, j) => {
      if (v[j].length === 0) return;
      // With g = s·v[j] + t·row[j], the step from (v, row) to the two new rows has determinant ±1.
      const g = gcd(row[j], v[j], q), gain = divide(row[j], g, q), rest = divide(v[j], g, q);
      if (degree(gain) > 0) {
        const s = invertMod(rest, gain, q), t = divide(sub(ONE, mul(s, rest, q), q), gain, q);
        this.#rows[j] = mix(s, v, t, row).with(j, g);
        gains.push(gain);
      }
      v = mix(gain, v, sub(ZERO, rest, q), row);
    });
    return product(gains, q);
  }

  /** Keeps only the part for a divisor of μ that is prime to its cofactor. */
  restrict(divisor: Poly): void {
    const part = new ModuleEchelon(divisor, this.#rows.length, this.q);
    for (const row of this.#rows.toReversed()) part.add(row);
    this.modulus = divisor;
    this.#rows = part.#rows;
  }
}
