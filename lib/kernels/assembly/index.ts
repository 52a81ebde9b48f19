/** The kernels' entry point. Every `usize` is a byte address that `memory.ts` handed out. */
export { fftDigit, fftForward, fftInverse, fftMultiply, fftTable } from "./fft";
export { narrowAdd, narrowRead, narrowSteps } from "./krylov_narrow";
export { wideAdd, wideStep } from "./krylov_wide";
export { nttForward, nttInverse, nttMultiply, nttTable } from "./ntt";
export {
  combineRows,
  divideSchoolbook,
  mulSchoolbook,
  orderBasisSteps,
  spreadRow,
} from "./schoolbook";
export { addRows, addVectors, joinParts, wrapAround } from "./wrap";

/** The first address past the module's own data. */
export function heapBase(): usize {
  return __heap_base;
}
