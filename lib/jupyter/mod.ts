/**
 * Formulas, tables, pictures and progress bars for Jupyter, and a bridge to mathjs. Outside a
 * notebook, everything is shown as plain text. The drawing libraries and mathjs load on first use.
 *
 * @example
 * ```ts
 * import { newforms, supersingularGraph } from "@mestre/mestre";
 * import { plot, show } from "@mestre/mestre/jupyter";
 * await show(newforms(389));
 * await show(plot(supersingularGraph(389)));
 * ```
 *
 * @module
 */
import "./bare_results.ts";

export type { Display } from "./display.ts";
export { show, type ShowOptions } from "./show.ts";
export { factorisation, polynomial, type PolynomialOptions } from "./views/polynomials.ts";
export { table, type TableOptions } from "./views/table.ts";
export { coefficientTable } from "./views/forms.ts";
export { plot, type PlotOptions } from "./plot.ts";
export { progressBar } from "./progress_bar.ts";
export { mathjs, toFractions, toMatrix } from "./mathjs.ts";
