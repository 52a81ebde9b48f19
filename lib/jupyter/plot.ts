/** Picks the picture of a value. */
import type { ClassRecord } from "../base/curve_record.ts";
import { InputError } from "../base/errors.ts";
import { subscript } from "../base/plain_text.ts";
import type { Integer, WithCharacter } from "../base/record.ts";
import type { Census } from "../batch/census.ts";
import { moduleOf, signsOf, weightOf } from "../graph/space.ts";
import type {
  AnySpace,
  CartanGraph,
  HeckeOperator,
  Space,
  SupersingularGraph,
  TernaryGraph,
} from "../graph/types.ts";
import type { CriticalLine } from "../invariants/critical_line.ts";
import type { Orbit } from "../lift/types.ts";
import type { DegreeSieve } from "../sieve/types.ts";
import { checkNoCharacter } from "../steps/common/characters.ts";
import { checkInteger } from "../steps/common/checks.ts";
import type { PeriodLattice } from "../steps/curves/period_lattice.ts";
import { freshOrbit } from "../steps/forms/find_again.ts";
import { trustedForm } from "../steps/forms/trusted_form.ts";
import type { AnyForm, Newform } from "../steps/forms/types.ts";
import type { Display } from "./display.ts";
import { signsName } from "./notation.ts";
import { pendingOutput } from "./pending.ts";
import { censusPicture } from "./pictures/census.ts";
import { criticalLinePicture } from "./pictures/critical_line.ts";
import { eigenvector } from "./pictures/eigenvector.ts";
import { histogram } from "./pictures/histogram.ts";
import { classPicture } from "./pictures/isogeny_class.ts";
import { lookOf } from "./pictures/kinds.ts";
import { latticePicture } from "./pictures/period_lattice.ts";
import { satoTatePicture } from "./pictures/sato_tate.ts";
import { sievePicture } from "./pictures/sieve.ts";
import { spectrumPicture } from "./pictures/spectrum.ts";
import { isCensus } from "./views/census.ts";
import { isResult } from "./views/view.ts";

/**
 * The options of {@linkcode plot}.
 *
 * @example
 * ```ts
 * import { newforms } from "@mestre/mestre";
 * import { plot, type PlotOptions } from "@mestre/mestre/jupyter";
 * const options: PlotOptions = { embedding: 1 };
 * await plot(newforms(23)[0], options);
 * ```
 */
export interface PlotOptions {
  /** For a space: the coordinates of the vector that colours the graph. */
  readonly vector?: ArrayLike<number>;
  /** For an orbit or a form: which eigenvector, counted from 0 in increasing order of a₂, or of the
   * first a_ℓ with ℓ prime to the level. For an orbit the default is 0. */
  readonly eigenvector?: number;
  /** For a form or a critical line: one place in the form's `embeddings()`, or `complexEmbeddings()`. By default, all. */
  readonly embedding?: number;
  /** For numbers: the label of their axis. */
  readonly label?: string;
}

function finiteNumbers(value: unknown): number[] | undefined {
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) return undefined;
  const items = Array.from(value as ArrayLike<number>);
  return items.every(Number.isFinite) ? items : undefined;
}

/** `what` is followed by the signs of the space, and then by `more`. */
function colouredPicture(
  space: Space,
  vector: ArrayLike<number>,
  what: string,
  more = "",
): Promise<Display> {
  const note = `Coloured by ${what} ${signsName(space.level, signsOf(space))}${more}`;
  const { picture, values } = lookOf(space.graph);
  return picture(space.graph, space, { values: values(space, vector), note });
}

/** Refuses a picture that gives each vertex a number, or each edge a sign. */
function checkScalars(weight: number): void {
  if (weight === 2) return;
  throw new InputError(
    `In weight ${weight} a vertex holds a polynomial and an edge a matrix, which the picture cannot ` +
      "show. Plot the graph itself, the spectrum of an operator, or a form.",
  );
}

function spacePicture(space: Space, vector: unknown): Promise<Display> {
  const look = lookOf(space.graph);
  if (vector === undefined) return look.picture(space.graph, space);
  const numbers = finiteNumbers(vector);
  if (numbers?.length !== space.size) {
    throw new InputError(`The vector must be a list of ${space.size} numbers, one a coordinate.`);
  }
  return colouredPicture(space, numbers, `a ${look.vector} with`);
}

function orbitPicture(orbit: Orbit<Space>, index = 0): Promise<Display> {
  checkInteger("The eigenvector", index, 0, orbit.dim - 1);
  const { space, dim } = orbit, { vector, value } = eigenvector(orbit, index);
  const rounded = `${dim > 1 ? "≈" : "="} ${String(Number(value.toFixed(4))).replace("-", "−")}`;
  const what = `an eigenvector with a${
    subscript(moduleOf(space).arithmetic.baseIndex)
  } ${rounded} and`;
  return colouredPicture(space, vector, what, `, from an orbit of dimension ${dim}`);
}

function formPicture(form: AnyForm, { eigenvector, embedding }: PlotOptions): Promise<Display> {
  checkInteger("The embedding", embedding ?? 0, 0, form.dim - 1);
  if (eigenvector === undefined) return satoTatePicture(form, embedding);
  if (embedding !== undefined) {
    throw new InputError("The options eigenvector and embedding ask for two pictures. Give one.");
  }
  checkInteger("The eigenvector", eigenvector, 0, form.dim - 1);
  checkNoCharacter("The option eigenvector", form.label, form.character);
  checkScalars(form.weight ?? 2);
  return orbitPicture(freshOrbit(trustedForm("plot", form), {}) as Orbit<Space>, eigenvector);
}

/** The kinds of value that read each option. */
const TAKERS: Readonly<Record<string, readonly string[]>> = {
  vector: ["space"],
  eigenvector: ["orbit", "newform"],
  embedding: ["newform", "critical line"],
};

async function picture(value: unknown, options: PlotOptions): Promise<Display> {
  const result = isResult(value) ? value : undefined, numbers = finiteNumbers(value);
  for (const [option, kinds] of Object.entries(TAKERS)) {
    if (
      options[option as keyof PlotOptions] !== undefined && !kinds.includes(String(result?.kind))
    ) {
      throw new InputError(
        `The option ${option} is only for the plot of one ${kinds.join(" or ")}.`,
      );
    }
  }
  switch (result?.kind) {
    case "graph":
    case "ternary graph":
    case "cartan graph":
      return await lookOf(result).picture(result);
    case "space":
      checkScalars(weightOf(result));
      return await spacePicture(result as Space, options.vector);
    case "orbit":
      checkScalars(weightOf(result.space));
      return await orbitPicture(result as Orbit<Space>, options.eigenvector);
    case "operator":
      return await spectrumPicture(result);
    case "newform":
      return await formPicture(result, options);
    case "critical line":
      checkInteger("The embedding", options.embedding ?? 0, 0, result.values.length - 1);
      return await criticalLinePicture(result, options.embedding);
    case "period lattice":
      return await latticePicture(result);
    case "isogeny class":
      return await classPicture(result);
    case "sieve":
      return await sievePicture(result);
  }
  if (numbers) return await histogram(numbers, String(options.label ?? "value"));
  if (isCensus(Object(value))) return await censusPicture(value as Census);
  throw new InputError(
    "plot needs one graph, space, orbit, operator, form, critical line, period lattice, " +
      "isogeny class, sieve or census, or finite numbers.",
  );
}

/**
 * Draws a value as SVG.
 *
 * | value | picture |
 * | --- | --- |
 * | a graph | the graph, or a part of a large one |
 * | a space, with `vector` | the graph, coloured by that vector |
 * | a space of Birch's graph or of the Cartan symbols | the graph, with the signs of its edges in that space |
 * | an orbit | the graph, coloured by an eigenvector |
 * | an operator T_ℓ | its spectrum against the limiting density |
 * | a form | its Sato–Tate histogram |
 * | a form, with `eigenvector` | the graph, coloured by that eigenvector of its orbit |
 * | a critical line | Hardy's Z, with its zeros |
 * | a period lattice | its points, with the modular symbols |
 * | an isogeny class | its curves, joined by the isogenies of prime degree |
 * | the sieve's result | the surviving degrees, prime by prime |
 * | a census | the counts against the level |
 * | numbers | their histogram |
 *
 * Above weight 2 or with a character, a space and an eigenvector have no picture.
 *
 * @example
 * ```ts
 * import { supersingularGraph } from "@mestre/mestre";
 * import { plot, show } from "@mestre/mestre/jupyter";
 * const picture = await plot(supersingularGraph(389));
 * await show(picture);
 * console.log(picture.svg?.length); // ready to be saved as a file
 * ```
 */
export function plot(
  value:
    | SupersingularGraph
    | TernaryGraph
    | CartanGraph
    | AnySpace
    | Orbit<AnySpace>
    | HeckeOperator<AnySpace>
    | WithCharacter<Newform<Integer>>
    | CriticalLine
    | PeriodLattice
    | ClassRecord
    | DegreeSieve<AnySpace>
    | Census
    | ArrayLike<number>,
  options: PlotOptions = {},
): Promise<Display> {
  return pendingOutput(picture(value, options));
}
