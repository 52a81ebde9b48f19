/** The dimensions of a level, and its characters. */
import { spaceOfRecord, spaceText } from "../../names/labels.ts";
import { wrongParity } from "../../steps/common/weights.ts";
import {
  CHARACTER_HEADS,
  characterCells,
  type CharacterOrbit,
} from "../../steps/stages/characters.ts";
import type { DimensionsRecord } from "../../steps/stages/dimensions.ts";
import { type Display, paragraph } from "../display.ts";
import { signsCell, signsHeading } from "../notation.ts";
import { grid, SPACES } from "./table.ts";

export function dimensionsView(record: DimensionsRecord, maxRows = SPACES): Display {
  const { level, dim, cusp_dim, spaces } = record, space = spaceOfRecord(record);
  const none = wrongParity(space);
  const heading = `The cusp forms of ${
    spaceText(space)
  } have dimension ${cusp_dim}, and the newforms ${dim}`;
  if (none || space.character) return paragraph(none ?? heading);
  return grid(
    heading,
    [signsHeading([level]), "cusp forms", "newforms"],
    spaces.slice(0, maxRows).map((space) => [
      signsCell(space.atkin_lehner_eigenvals.map(([, sign]) => sign)),
      space.cusp_dim,
      space.dim,
    ]),
    spaces.length,
  );
}

export function charactersView(orbits: readonly CharacterOrbit[], maxRows = SPACES): Display {
  const rows = orbits.slice(0, maxRows).map(characterCells);
  return grid("Galois orbits of Dirichlet characters", CHARACTER_HEADS, rows, orbits.length);
}
