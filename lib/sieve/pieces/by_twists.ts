/**
 * The proof that a piece with inner twists is one orbit. Its Galois group may have every element keep half of the forms, so
 * that no factorisation rules out a half, and in a high weight the traces are too large to.
 *
 * Let G be a group of quadratic twists that keep the piece. The twists of an orbit make up a union that G keeps, and so a
 * product of whole classes of factors under G. If the classes' degrees leave only the piece, all its orbits are twists of
 * one. A twist that keeps a factor keeps its orbit, so there is just one if such twists generate G.
 */
import { mulMod } from "../../algebra/modular.ts";
import { kronecker } from "../../algebra/number_field/class_number.ts";
import { degree, equal } from "../../algebra/poly/poly.ts";
import { ResidueRing } from "../../algebra/poly/residue_ring.ts";
import { sumOf } from "../../base/cost.ts";
import type { Conjugate } from "../../charpoly/conjugates/conjugate.ts";
import { quadraticTwists } from "../../graph/cm_forms.ts";
import type { Block } from "../types.ts";
import { allowedBy, sizesIn } from "./argument.ts";
import type { Piece } from "./piece.ts";

/** The degrees of the piece's factors, and the place to which each twist takes each, or −1. θ tells a twist from all other forms. */
function actionAt(
  piece: Piece,
  discs: readonly number[],
  conjugate: Conjugate,
): { degrees: number[]; images: number[][] } {
  const { nu } = conjugate, { theta } = piece.space;
  const factors = piece.factors(conjugate).map((poly) => new ResidueRing(poly, nu));
  const images = discs.map((D) => {
    const twisted = piece.sum(
      theta.map(([ell, c]) => [ell, kronecker(D, ell) > 0 ? c : nu - c]),
      conjugate,
      0,
    );
    return factors.map((ring) => {
      const image = ring.charpoly(ring.reduce(twisted));
      return factors.findIndex(({ f }) => equal(f, image));
    });
  });
  return { degrees: factors.map(({ f }) => degree(f)), images };
}

/** The twists' discriminants and the blocks of classes, if these conjugates are enough. */
export function byTwists(
  piece: Piece,
  conjugates: Iterable<Conjugate>,
): { inner_twists: number[]; blocks: Block[] } | undefined {
  const { character } = piece.space.module,
    eigenvalues = piece.traits.generator.degree,
    blocks: Block[] = [];
  const generated = new Set([1]);
  let twists = quadraticTwists(character), open = sizesIn(piece.dim / eigenvalues);
  for (const conjugate of conjugates) {
    if (twists.length === 1) return undefined;
    const { degrees, images: all } = actionAt(piece, twists.map(([D]) => D), conjugate);
    const images = all.filter((image) => !image.includes(-1));
    twists = twists.filter((_, k) => images.includes(all[k]));
    twists.forEach(([, index], k) => {
      if (!images[k].some((to, from) => to === from)) return;
      for (const other of [...generated]) generated.add(mulMod(other, index, character.modulus));
    });
    const classes = degrees.map((_, i) => Math.min(...images.map((image) => image[i])));
    const sizes = [...new Set(classes)].map((first) =>
      sumOf(degrees.filter((_, i) => classes[i] === first))
    );
    const block = { nu: conjugate.nu, eigenvalues, degrees: sizes }, left = allowedBy(block, open);
    if (left.length < open.length) blocks.push(block);
    open = left;
    if (open.length === 0 && generated.size === twists.length) {
      return { inner_twists: twists.map(([D]) => D).filter((D) => D !== 1), blocks };
    }
  }
}
