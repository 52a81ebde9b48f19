/** The checks on the name of a form or a curve. */
import { InputError } from "../../base/errors.ts";
import { quoted } from "../../base/plain_text.ts";
import { curveOfEquation } from "../../names/equation.ts";
import {
  type Label,
  type LabelParts,
  type Name,
  readCurveLabel,
  readLabel,
  spaceLabel,
  type SpaceName,
  spaceName,
  unwrapped,
} from "../../names/labels.ts";
import { characterIndex } from "../common/characters.ts";
import { checkLevel } from "../common/checks.ts";
import { checkSpace, spaceIn, wrongParity } from "../common/weights.ts";

/** The parts of a label or of its start, in a space that is within reach. `what` ends a refusal. */
function checkedParts(label: string, what: string): { parts: LabelParts; space: SpaceName } {
  const parts = readLabel(label);
  if (!parts) throw new InputError(`${quoted(label)} is not the LMFDB's label of ${what}.`);
  const { level, weight, character } = spaceIn(parts.level, parts);
  checkSpace(level, weight, character);
  return { parts, space: spaceName({ level, weight, character }) };
}

/** The space of a label such as 1.24.a, or of one of its forms, or of the LMFDB's page of either. */
export const parseSpace = (label: string): SpaceName =>
  checkedParts(unwrapped(label), "a space, such as 389.2.a").space;

/** Refuses the label of an embedding whose Conrey index is of another orbit than its letter. */
function checkConrey(label: string, { level, character = 1 }: SpaceName, conrey: number): void {
  if (characterIndex(level, conrey) === character) return;
  throw new InputError(
    `${
      quoted(label)
    } names no embedding: the character ${level}.${conrey} is not in the orbit of ` +
      `its form's, ${level}.${character}.`,
  );
}

/** Refuses all that cannot be a form's label. */
export function parseLabel(label: string): Label {
  const example = "such as 389.2.a.a";
  if (typeof label !== "string") {
    throw new InputError(`A label is a string, ${example}. For all of a level, use newforms.`);
  }
  const { parts, space } = checkedParts(label, `a newform, ${example}`);
  const { orbit, embedding, conrey = 1, old } = parts;
  const shown = quoted(label), start = spaceLabel(space), none = wrongParity(space);
  if (none) throw new InputError(`${shown} names no form. ${none}`);
  if (orbit === undefined) {
    throw new InputError(
      `${shown} names a whole ${
        space.character ? "space" : "level"
      }. Give a form's label, such as ${start}.a, ` +
        "or use newforms.",
    );
  }
  if (old && orbit.length > 1) {
    throw new InputError(
      `${shown} is an old label past z, where forms were lettered otherwise than today. ` +
        `Find its form with newforms, and give today's label, ${example}.`,
    );
  }
  if (embedding !== undefined) checkConrey(label, space, conrey);
  return { ...space, text: `${start}.${orbit}`, embedding, ...conrey > 1 && { conrey }, old };
}

function byEquation(given: string | readonly unknown[]): Name {
  const curve = curveOfEquation(given);
  return { level: curve.conductor, curve };
}

/** Refuses all that cannot name a form. */
export function parseName(name: unknown): Name {
  if (Array.isArray(name)) return byEquation(name);
  if (typeof name !== "string") return parseLabel(name as string);
  const text = unwrapped(name), label = readCurveLabel(text);
  if (!label) return /[[(=,^*]/.test(text) ? byEquation(text) : parseLabel(text);
  checkLevel(label.level);
  return label;
}
