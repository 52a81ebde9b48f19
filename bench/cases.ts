/** The kernels that are benchmarked, each beside its baseline. */
import type { Case } from "./case.ts";
import { charpolyCases } from "./charpoly_cases.ts";
import { formCases } from "./form_cases.ts";
import { graphCases } from "./graph_cases.ts";
import { polynomialCases } from "./polynomial_cases.ts";

export const cases: readonly Case[] = [
  ...await charpolyCases(),
  ...polynomialCases(),
  ...graphCases(),
  ...formCases(),
];
