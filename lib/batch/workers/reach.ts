/** What is refused of a space before any work. */
import { InputError, MestreError } from "../../base/errors.ts";
import type * as Decompose from "../../decompose.ts";
import type { SpaceName } from "../../names/labels.ts";
import { checkTerms } from "../../steps/common/checks.ts";
import { checkSpace } from "../../steps/common/weights.ts";
import { type Choice, type Chosen, spacesIn, weightsChosen } from "../levels/choice.ts";
import { loadLate } from "./late.ts";
import type { Request } from "./task.ts";

/** The parts of a request that have limits. */
export type Demands = Partial<Pick<Request, "decompose" | "curves" | "jacobian" | "terms">>;

export function checkWeightTwo(
  things: string,
  { weight = 2, character = 1 }: Partial<SpaceName>,
): void {
  if (weight !== 2) {
    throw new InputError(`${things} belong to weight 2, not ${weight}. Ask for weight 2 alone.`);
  }
  if (character === 1) return;
  throw new InputError(`${things} belong to the trivial character. Ask for that alone.`);
}

/** In weight 2, a level that cannot be factored only fails in its turn, and the others go on. */
function checkSize(
  { level, weight, character }: Required<SpaceName>,
  stages?: typeof Decompose,
): void {
  if (weight === 2 && character === 1) return;
  checkSpace(level, weight, character);
  try {
    if (character === 1) stages?.checkFactorable(level, weight);
  } catch (error) {
    throw error instanceof MestreError ? new InputError(error.message) : error;
  }
}

/** The spaces of a choice, if every one of them is within the limits. */
export async function spacesWithin(choice: Choice, demands: Demands): Promise<Chosen> {
  const { decompose, curves, jacobian, terms } = demands;
  const higher = weightsChosen(choice).find((weight) => weight > 2);
  const things = curves ? "Elliptic curves" : jacobian && "Jacobians";
  if (things) checkWeightTwo(things, { weight: higher });
  const stages = higher && decompose ? await loadLate<typeof Decompose>("decompose") : undefined;
  return spacesIn(choice, (space) => {
    if (things) checkWeightTwo(things, space);
    checkSize(space, stages);
    if (terms !== undefined) checkTerms(terms, space.level, space.weight, space.character);
  });
}
