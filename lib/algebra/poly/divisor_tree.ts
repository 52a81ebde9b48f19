/**
 * Which of many short polynomials modulo 12289 divide a long one, by Bernstein's scaled remainder tree.
 *
 * A node is a product P of some of them. It gets the first deg P terms of the fractional part of f/P, as a series
 * in 1/x. Times one half of P, that is the series of the other half. At a leaf, the first term of f·W′/W is the sum
 * of f over the roots of W, which is 0 if W divides f. These sums must add up to that of the root, which checks them.
 */
import { type Address, allocate, move, read, scoped, upload } from "../../kernels/memory.ts";
import { dotMod } from "../modular_matrix.ts";
import { confirm } from "./checks.ts";
import { divide, divRem, invertSeries } from "./divide.ts";
import { mul, mulLow, product } from "./mul.ts";
import { NARROW_PRIME as NU } from "./narrow_plan.ts";
import { degree, derivative, type Poly, reverse } from "./poly.ts";
import { Transform } from "./transform.ts";

/** The greatest degree of a leaf. */
const LEAF = 128;

interface Leaf {
  readonly polys: readonly Poly[];
  readonly product: Poly;
  /** P·W′/W for each W, as `LEAF` coefficients. */
  readonly numerators: Int16Array;
}

/** The leaves from `first` on. Each half of a fork has the place of its reversed product's spectrum. */
interface Node {
  readonly degree: number;
  readonly first: number;
  readonly fork?: { readonly size: number; readonly halves: readonly (readonly [Node, number])[] };
}

function leafOf(polys: readonly Poly[]): Leaf {
  const whole = product(polys, NU), numerators = new Int16Array(LEAF * polys.length);
  polys.forEach((w, j) =>
    numerators.set(divide(mul(whole, derivative(w, NU), NU), w, NU), LEAF * j)
  );
  return { polys, product: whole, numerators };
}

/** The pairing of `LEAF` residues with as many others. Four products fit 31 bits. */
function pairing(u: Uint32Array, i: number, v: Int16Array, k: number): number {
  let sum = 0;
  for (const end = i + LEAF; i < end; i += 4, k += 4) {
    sum += Math.imul(u[i], v[k]) + Math.imul(u[i + 1], v[k + 1]) + Math.imul(u[i + 2], v[k + 2]) +
        Math.imul(u[i + 3], v[k + 3]) | 0;
  }
  return sum - NU * Math.floor(sum / NU);
}

/** A transform of each size, with room for one spectrum. They last until the enclosing `scoped` call ends. */
function transformsUpTo(most: number): Map<number, [Transform, Address]> {
  const transforms = new Map<number, [Transform, Address]>();
  for (let size = 2 * LEAF; size <= most; size *= 2) {
    const transform = new Transform(size, NU);
    transforms.set(size, [transform, transform.spectrum()]);
  }
  return transforms;
}

const sizeOf = (leaves: number): number => LEAF * 2 ** Math.ceil(Math.log2(leaves));

export class DivisorTree {
  readonly #leaves: Leaf[] = [];
  readonly #root: Node;
  readonly #product: Poly;
  readonly #slope: Poly;
  /** The series of 1/P for the root, from its first term that is not zero. */
  readonly #inverse: Poly;
  readonly #spectra: Uint32Array;

  /** For one or more monic polynomials, of degrees from 1 to `LEAF`. */
  constructor(polys: readonly Poly[]) {
    for (let from = 0, to = 0; from < polys.length; from = to) {
      for (let room = LEAF; to < polys.length && (room -= degree(polys[to])) >= 0;) to++;
      this.#leaves.push(leafOf(polys.slice(from, to)));
    }
    const spectra: Uint32Array[] = [];
    let words = 0;
    [this.#root, this.#product] = scoped(() => {
      const transforms = transformsUpTo(sizeOf(this.#leaves.length));
      const build = (first: number, count: number): [Node, Poly] => {
        if (count === 1) {
          const { product } = this.#leaves[first];
          return [{ degree: degree(product), first }, product];
        }
        const size = sizeOf(count), left = size / LEAF / 2;
        const parts = [build(first, left), build(first + left, count - left)];
        const [transform, spectrum] = transforms.get(size)!;
        const halves = parts.map(([half, product]) => {
          transform.forward(reverse(product, product.length), spectrum);
          spectra.push(read(spectrum, transform.bytes / 4));
          return [half, (words += transform.bytes / 4) - transform.bytes / 4] as const;
        });
        const product = mul(parts[0][1], parts[1][1], NU);
        return [{ degree: degree(product), first, fork: { size, halves } }, product];
      };
      return build(0, this.#leaves.length);
    });
    this.#spectra = new Uint32Array(words);
    spectra.reduce((at, spectrum) => (this.#spectra.set(spectrum, at), at + spectrum.length), 0);
    const { length } = this.#product;
    this.#inverse = invertSeries(reverse(this.#product, length), length - 1, NU);
    this.#slope = derivative(this.#product, NU);
  }

  /** From the series of the root to those of the leaves, `LEAF` words apart. */
  #descend(series: Uint32Array): Uint32Array {
    const { length } = this.#leaves;
    return scoped(() => {
      const transforms = transformsUpTo(sizeOf(length));
      const spectra = upload(this.#spectra), out = allocate(4 * LEAF * length);
      const visit = ({ degree, first, fork }: Node, at: Address): void => {
        if (!fork) return move(out + 4 * LEAF * first, at, degree);
        const [transform, spectrum] = transforms.get(fork.size)!;
        transform.forwardAt(at, degree, spectrum);
        fork.halves.forEach(([half], i) => {
          // What wraps around falls among the terms that are dropped.
          const [other, place] = fork.halves[1 - i];
          visit(half, transform.productAt([spectrum, spectra + 4 * place]) + 4 * other.degree);
        });
      };
      visit(this.#root, upload(series));
      return read(out, LEAF * length);
    });
  }

  /** The polynomials that divide f, in their order. */
  dividing(f: Poly): Poly[] {
    const rest = divRem(f, this.#product, NU)[1], series = new Uint32Array(this.#root.degree);
    const terms = mulLow(reverse(rest, rest.length), this.#inverse, rest.length, NU);
    series.set(terms, series.length - rest.length);
    const all = this.#descend(series), found: Poly[] = [];
    let total = 0;
    this.#leaves.forEach(({ polys, product, numerators }, place) => {
      const d = degree(product), from = LEAF * place;
      for (let j = 0; j < polys.length; j++) {
        const sum = pairing(all, from, numerators, LEAF * j);
        total += sum;
        if (sum !== 0) continue;
        const remainder = reverse(mulLow(all.subarray(from), reverse(product, d + 1), d, NU), d);
        if (divRem(remainder, polys[j], NU)[1].length === 0) found.push(polys[j]);
      }
    });
    confirm(total % NU === dotMod(this.#slope, series, NU), NU);
    return found;
  }
}
