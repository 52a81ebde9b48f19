/** The kernels that are benchmarked, each beside its baseline. */
import { charpolyCases } from "./charpoly_cases.ts";
import { graphCases } from "./graph_cases.ts";
import { polynomialCases } from "./polynomial_cases.ts";

export interface Case {
  readonly name: string;
  readonly run: () => unknown;
  readonly baseline: { readonly name: string; readonly run: () => unknown };
  /** The baseline does only one part in this many of the work, and its time is scaled to match. */
  readonly slices?: number;
  /** The least ratio of the baseline's time to the kernel's that `bench:floors` accepts. */
  readonly floor: number;
}

export const cases: readonly Case[] = [
  ...await charpolyCases(),
  ...polynomialCases(),
  ...graphCases(),
];
