/** Readers for the reference values in `fixtures/`. */
const read = (name: string) => Deno.readTextFileSync(new URL(`fixtures/${name}`, import.meta.url));

/** Integers past 2⁵³ come back as bigints, and all others as numbers. */
function parse(text: string) {
  return JSON.parse(
    text,
    (_key: string, value: unknown, context?: { source: string }) =>
      typeof value === "number" && !Number.isSafeInteger(value) ? BigInt(context!.source) : value,
  );
}

const lines = (name: string) => read(name).trim().split("\n").map(parse);

export const referenceNewforms = () => lines("newforms.jsonl");
export const referenceDecompositions = () => lines("decompositions.jsonl");
export const referenceCurves = () => lines("elliptic-curves.jsonl");
export const referenceCensus = () => parse(read("census.json"));
export const referenceRings = () => lines("hecke-rings.jsonl");
export const referenceLibraryCharacters = () => lines("characters-library.jsonl");
export const referenceLibraryWeights = () => lines("weights-library.jsonl");
/** The first 12 traces of each orbit of one of those spaces, such as 1.24.a. */
export const referenceTraces = (space: string): (number | bigint)[][] =>
  referenceLibraryWeights().find(({ level, weight }) => space === `${level}.${weight}.a`)
    .orbits.map(({ traces }: { traces: unknown }) => traces);
export const referenceFields = () => lines("number-fields.jsonl");
export const referenceWeights = () => lines("weights.jsonl");
export const referenceCharacters = () => lines("characters.jsonl");
export const referenceCharacterSpaces = () => lines("character-spaces.jsonl");
export const referenceCharacterSplittings = () => lines("character-splittings.jsonl");
export const referenceSquarefree = () => lines("squarefree-newforms.jsonl");
export const referenceSquarefreeCurves = () => lines("squarefree-curves.jsonl");
export const referenceLFunctions = () => lines("l-functions.jsonl");
export const referenceFarCoefficients = () => lines("far-coefficients.jsonl");
export const referenceCompositeRings = () => lines("composite-hecke-rings.jsonl");
export const referenceIntegerFactors = () => lines("integer-factors.jsonl");
export const referenceDimensions = () => lines("dimensions.jsonl");
export const referenceSignedDimensions = () => lines("signed-dimensions.jsonl");
export const referenceSquareFactor = () => lines("square-factor-newforms.jsonl");
export const referenceSquareFactorCharpolys = () => lines("square-factor-charpolys.jsonl");
export const referenceSquareFactorCurves = () => lines("square-factor-curves.jsonl");
export const referenceDenseModules = () => lines("dense-modules.jsonl");
export const referenceOrbits = () => lines("orbits.jsonl");

interface TwistRow {
  label: string;
  dim: number;
  cm_disc: number | null;
  quadratic_twists: [number, string][];
  traces?: number[];
  charpolys?: [number, (number | bigint)[]][];
}

export const referenceTwists = (): TwistRow[] => lines("twists.jsonl");
