/** The checks on the results of earlier stages that lifting and the sieve are given. */
import type { CharpolyMod } from "../charpoly/types.ts";
import { InputError } from "../errors.ts";
import type { AtkinLehnerSpace } from "../graph/types.ts";

const REMEDY = "Make it with charpolyMod(heckeOperator(space, 2)).";

/** Refuses anything but χ for T₂, the one operator whose bounds the Weil test knows. */
export function checkChi(caller: string, chi: CharpolyMod): void {
  if (chi?.kind !== "charpoly") {
    throw new InputError(`${caller} needs a characteristic polynomial. ${REMEDY}`);
  }
  if (chi.operator.n !== 2) {
    throw new InputError(`${caller} needs χ for T₂, not for T_${chi.operator.n}. ${REMEDY}`);
  }
}

export function checkChiOfSpace(caller: string, space: AtkinLehnerSpace, chi: CharpolyMod): void {
  if (space?.kind !== "space") {
    throw new InputError(
      `${caller} needs a space first. Make one with atkinLehnerSpace(graph, 1).`,
    );
  }
  checkChi(caller, chi);
  if (chi.operator.space !== space) {
    throw new InputError(`${caller} was given χ for another space. ${REMEDY}`);
  }
}
