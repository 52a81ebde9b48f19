/** The third step: the Hecke operators on a space. */
import { primeFactors } from "../../algebra/primes.ts";
import { InputError } from "../../base/errors.ts";
import { MAX_ELL, MAX_HECKE_INDEX } from "../../base/limits.ts";
import { type StepOptions, ticker } from "../../base/progress.ts";
import { factorIndex } from "../../graph/arithmetic.ts";
import { type Operator, operatorOf } from "../../graph/hecke_operator.ts";
import { moduleOf, signsOf, spaceName, spaceOf, weightOf } from "../../graph/space.ts";
import type { AnySpace, HeckeOperator, Space } from "../../graph/types.ts";
import { checkEntries, checkInteger } from "../common/checks.ts";
import { checkOptions } from "../common/options.ts";
import { checkKind, type ResultKind, seal, trusted } from "../common/seal.ts";
import { trustedSpace } from "./spaces.ts";

export const OPERATOR: ResultKind<HeckeOperator<AnySpace>> = {
  kind: "operator",
  maker: "heckeOperator",
  facts: ["n", "rowStart", "columns", "entries"],
  extras: ["space"],
  usual: { modulus: undefined },
  summary({ n, space, entries, modulus }): string {
    const { length } = entries.filter(Boolean);
    return `Hecke operator T_${n} at ${spaceName(space)}: ${space.size} × ${space.size}, ` +
      `with ${length} non-zero ${length === 1 ? "entry" : "entries"}${
        modulus ? ` modulo ${modulus}` : ""
      }`;
  },
};

/** Refuses an index past the limits, and an operator with too many entries. */
function checkIndex(space: AnySpace, n: number): void {
  checkInteger("The index of a Hecke operator", n, 1, Number.MAX_SAFE_INTEGER);
  const { level, size } = space,
    { good } = factorIndex(moduleOf(space).arithmetic, n),
    rank = weightOf(space) - 1;
  const remedy = "Use qExpansion for the coefficients of a form.";
  if (good > MAX_HECKE_INDEX) {
    throw new InputError(
      `The index ${n} is past the limit of ${MAX_HECKE_INDEX}, the level's primes aside. ${remedy}`,
    );
  }
  const largest = primeFactors(good).at(-1) ?? -1;
  if (largest > MAX_ELL) {
    throw new InputError(
      `The index ${n} has a prime factor, other than the level's, past the limit of ${MAX_ELL}. ${remedy}`,
    );
  }
  // The edges are those of weight 2, and each carries a square matrix.
  const { edges } = moduleOf(rank > 1 ? spaceOf(space.graph, signsOf(space)) : space);
  checkEntries(`T_${n}`, level, size * Math.min(size, rank * edges!.degree(good)));
  checkEntries(`T_${n}`, level, space.graph.size * (largest + 1));
}

/**
 * Tₙ on a space, as a sparse integer matrix that acts on rows. The level's own primes aside, the index
 * is at most 10⁶ and has no prime factor above 199. The matrix may have up to 2²⁵ entries. Above weight 2
 * they are residues modulo its `modulus`, and the later steps make it again for any other prime.
 *
 * @example
 * ```ts
 * import { atkinLehnerSpace, heckeOperator, supersingularGraph } from "@mestre/mestre";
 * const space = atkinLehnerSpace(supersingularGraph(37), +1);
 * console.log(heckeOperator(space, 2).entries); // a₂ = −2 on the form 37.2.a.a
 * ```
 */
export function heckeOperator<S extends AnySpace>(
  space: S,
  n: number,
  options?: StepOptions,
): HeckeOperator<S>;
/** The same in weight 2. It comes last, so that `ReturnType` gives the types of that weight. */
export function heckeOperator<S extends Space>(
  space: S,
  n: number,
  options?: StepOptions,
): HeckeOperator<S>;
export function heckeOperator<S extends AnySpace>(
  space: S,
  n: number,
  options: StepOptions = {},
): HeckeOperator<S> {
  space = trustedSpace("heckeOperator", space);
  checkIndex(space, n);
  const tick = ticker(
    "graph",
    checkOptions("heckeOperator", options, {}, undefined, weightOf(space)),
  );
  const { rowStart, columns, entries, modulus } = operatorOf(moduleOf(space), n, undefined, tick);
  return seal(OPERATOR, {
    kind: "operator" as const,
    space,
    n,
    rowStart,
    columns,
    entries,
    ...modulus && { modulus },
  });
}

/** The stages keep what they work out about an operator, for as long as it lasts. */
const inner = new WeakMap<HeckeOperator<AnySpace>, Operator & Pick<HeckeOperator, "seal">>();

/** A trusted operator as the stages take it. */
export function innerOperator(operator: HeckeOperator<AnySpace>): Operator {
  const { space, n, rowStart, columns, entries, seal } = operator,
    modulus = operator.modulus ?? undefined;
  if (!seal || inner.get(operator)?.seal !== seal) {
    inner.set(operator, { module: moduleOf(space), n, rowStart, columns, entries, modulus, seal });
  }
  return inner.get(operator)!;
}

export function trustedOperator<S extends AnySpace>(
  caller: string,
  operator: HeckeOperator<S>,
): HeckeOperator<S> {
  checkKind(caller, OPERATOR, operator);
  const space = trustedSpace(caller, operator.space);
  return trusted(caller, OPERATOR, operator, { space }, () => heckeOperator(space, operator.n));
}
