/** The kernels of the small factors of χ over ℤ, which the sieve strikes out. */
import { isSquarefree } from "../algebra/primes.ts";
import { MAX_DIM } from "../base/limits.ts";
import type { StepOptions } from "../base/progress.ts";
import type { Space } from "../graph/types.ts";
import type { Factored } from "../lift/factorisations.ts";
import { liftKernels } from "../lift/lift_kernels.ts";
import { smallKernels } from "../lift/lift_orbits.ts";
import type { Kernel, ModularFactor } from "../lift/types.ts";

/** The direct sum of the lattices of distinct orbits that share a factor. */
function directSum(a: Kernel, b: Kernel): Kernel {
  const zeros = ({ basis }: Kernel): bigint[] => basis.map(() => 0n);
  return {
    ...a,
    multiplicity: a.multiplicity + b.multiplicity,
    basis: [...a.basis, ...b.basis],
    matrix: [
      ...a.matrix.map((row) => [...row, ...zeros(b)]),
      ...b.matrix.map((row) => [...zeros(a), ...row]),
    ],
  };
}

/**
 * One kernel for each factor of degree at most half the dimension. A kernel may be given twice, and
 * at a level with a square factor it is only that of one orbit.
 */
export function byFactor(kernels: readonly Kernel[], { level, dim }: Space): Kernel[] {
  const name = ({ poly, basis }: Kernel): string => String(isSquarefree(level) ? poly : basis[0]);
  const joined = new Map<string, Kernel>();
  for (const kernel of new Map(kernels.map((one) => [name(one), one])).values()) {
    const key = String(kernel.poly), earlier = joined.get(key);
    joined.set(key, earlier ? directSum(earlier, kernel) : kernel);
  }
  return [...joined.values()].filter(({ poly }) => 2 * (poly.length - 1) <= dim);
}

/**
 * `known` and more, which settle every degree up to the `reach`. That is at least the first of the
 * increasing `open` degrees. At a level with a square factor, a factor shows only through its orbits,
 * which can be larger than it. So there the reach is always `MAX_DIM`, and larger orbits stay hidden.
 */
export function liftOpen(
  open: readonly number[],
  { chi, factors }: Factored,
  known: readonly Kernel[],
  options: StepOptions,
): { kernels: Kernel[]; reach: number } {
  const { operator } = chi, { space } = operator, whole = isSquarefree(space.level);
  const reach = whole ? open.findLast((d) => d <= MAX_DIM) ?? open[0] : MAX_DIM;
  const isSmall = ({ poly }: ModularFactor | Kernel): boolean => poly.length - 1 <= reach;
  const first = { chi, factors: factors.filter(isSmall) };
  const kernels = whole
    ? [
      ...liftKernels(operator, reach, options, { first, known: known.filter(isSmall) }),
      ...known.filter((kernel) => !isSmall(kernel)),
    ]
    : byFactor(smallKernels(operator, reach, options, first), space);
  return { kernels, reach };
}
