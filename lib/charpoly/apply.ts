/** Polynomials in a Hecke operator, applied to vectors modulo ν. */
import { mod, mulMod } from "../algebra/modular.ts";
import type { Poly } from "../algebra/poly/poly.ts";
import type { Random } from "../algebra/random.ts";
import type { HeckeOperator } from "../graph/types.ts";
import { allocate, scoped } from "../kernels/memory.ts";
import type { Tick } from "../progress.ts";
import { Krylov } from "./krylov.ts";
import { multiplicities } from "./layout.ts";

/** v·T modulo ν, for residues v. */
export function stepMod(operator: HeckeOperator, v: Uint32Array, nu: number): Uint32Array {
  const { rowStart, columns, entries } = operator, image = new Uint32Array(v.length);
  for (let a = 0; a < v.length; a++) {
    for (let k = rowStart[a]; v[a] !== 0 && k < rowStart[a + 1]; k++) {
      const sum = image[columns[k]] + mulMod(v[a], mod(entries[k], nu), nu);
      image[columns[k]] = sum < nu ? sum : sum - nu;
    }
  }
  return image;
}

/**
 * A random divisor of degree zero on about 64 coordinates. So few make Horner's rule no dearer than
 * the bare products, and an eigenvector that vanishes on all of them costs only a second try.
 */
function randomCuspVector(operator: HeckeOperator, nu: number, random: Random): Uint32Array {
  const { size, fricke } = operator.space, counts = multiplicities(operator);
  const u = new Uint32Array(size);
  for (let i = 0; i < 32; i++) {
    const a = random(size), b = random(size), c = random(nu);
    u[a] = mod(u[a] + c * counts[b], nu);
    u[b] = mod(u[b] + (fricke === 1 ? random(nu) : -c * counts[a]), nu);
  }
  return u;
}

/** u·g(T) modulo ν, for a fresh random u in the cusp space. It takes deg g products. */
export function applyPolynomial(
  operator: HeckeOperator,
  g: Poly,
  nu: number,
  random: Random,
  tick?: Tick,
): Uint32Array {
  const u = randomCuspVector(operator, nu, random);
  return scoped(() => {
    const krylov = new Krylov(operator, nu), { stride } = krylov, unused = allocate(16);
    const images = [u, stepMod(operator, u, nu)].map((v) => krylov.sparse(v));
    for (let k = stride * Math.ceil(g.length / stride) - stride; k >= 0; k -= stride) {
      krylov.advance(unused);
      for (let i = 0; i < stride; i++) krylov.add(images[i], g[k + i] ?? 0);
      if (k % 512 === 0) tick?.(1 - k / g.length);
    }
    return krylov.divisor();
  });
}
