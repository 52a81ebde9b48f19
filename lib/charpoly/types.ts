/** The result of the characteristic polynomial stage. */
import type { HeckeOperator } from "../graph/types.ts";

/**
 * The characteristic polynomial χ of a Hecke operator on the cusp forms of one space, modulo ν.
 *
 * @example
 * ```ts
 * import { atkinLehnerSpace, charpolyMod, heckeOperator, supersingularGraph } from "@mestre/mestre";
 * const chi = charpolyMod(heckeOperator(atkinLehnerSpace(supersingularGraph(23), -1), 2));
 * console.log(chi.nu, chi.coefficients); // x² + x − 1
 * ```
 */
export interface CharpolyMod {
  /** Tells results apart. */
  readonly kind: "charpoly";
  /** The operator. */
  readonly operator: HeckeOperator;
  /** The auxiliary prime. */
  readonly nu: number;
  /** The degree, which is the dimension of the cusp forms. The Eisenstein factor is left out. */
  readonly degree: number;
  /** Residues from 0 to ν − 1, constant term first. The last is 1. */
  readonly coefficients: Uint32Array;
  /** The degree of the part that came from traces, because Wiedemann's method did not see it. */
  readonly completedDegree: number;
}
