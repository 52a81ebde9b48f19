/** The kernels' entry point. Every `usize` is a byte address that `memory.ts` handed out. */
export { orderBasisSteps } from "./basis_steps";
export { blockBasis } from "./block_basis";
export { blockDeterminants, blockTwist } from "./block_determinant";
export { blockProduct } from "./block_product";
export { blockBackward, blockForward } from "./block_transform";
export { cartanImage, cartanValues } from "./cartan_image";
export {
  fftDigit,
  fftForward,
  fftInverse,
  fftMultiply,
  fftMultiplyPairs,
  fftPairs,
  fftTable,
} from "./fft";
export { valueAt } from "./fingerprint";
export { traceCandidates, traceResidues } from "./frobenius";
export { narrowAdd, narrowPairings, narrowRead, narrowStep, narrowSteps } from "./krylov_narrow";
export { narrowTiles, wideTiles } from "./krylov_tiles";
export { primesPair, primesStep } from "./krylov_primes";
export { narrowSums, twinSums } from "./krylov_sums";
export { twinPitch, twinStep, twinSteps, twinTable } from "./krylov_twin";
export { wideAdd, wideStep } from "./krylov_wide";
export { narrowTables } from "./narrow";
export { narrowAddCells, narrowCombinations } from "./narrow_combination";
export { narrowForward, narrowInverse, narrowMultiply } from "./narrow_product";
export { nttForward, nttInverse, nttMultiply, nttTable } from "./ntt";
export { probe } from "./probe";
export { rowSums } from "./row_sums";
export { combineRows, divideSchoolbook, mulSchoolbook, spreadRow } from "./schoolbook";
export { symbolLanes } from "./symbol_lanes";
export { symbolSums } from "./symbol_sums";
export { ternaryOpen, ternaryStart } from "./ternary_classes";
export { ternaryCircuit } from "./ternary_circuit";
export { ternaryRow, ternarySlice } from "./ternary_neighbours";
export { ternaryTables } from "./ternary_residues";
export { ternarySteps } from "./ternary_steps";
export { ternaryEnter } from "./ternary_table";
export { addRows, addVectors, copyStrided, joinParts, wrapAround } from "./wrap";

/** The first address past the module's own data. */
export function heapBase(): usize {
  return __heap_base;
}

/** Which build this is: 0 for the fast one, 1 for the portable one and 2 for the plain one. */
export function buildNumber(): i32 {
  return IS_PLAIN ? 2 : ASC_FEATURE_RELAXED_SIMD ? 0 : 1;
}
