/** The call that lists the characters of a level. */
import { characterOf, orbitIndices } from "../../algebra/dirichlet.ts";
import { letters, table } from "../../base/plain_text.ts";
import { checkCharacterLevel } from "../common/characters.ts";
import { withKind, withSummary } from "../common/summary.ts";

/**
 * One Galois orbit of Dirichlet characters.
 *
 * @example
 * ```ts
 * import { type CharacterOrbit, characters } from "@mestre/mestre";
 * const sextic: CharacterOrbit = characters(13)[4];
 * console.log(sextic.letter, sextic.conrey_index); // e 4
 * ```
 */
export interface CharacterOrbit {
  /** The level N. */
  readonly modulus: number;
  /** The LMFDB's letter, as in the label 13.2.e. */
  readonly letter: string;
  /** The least Conrey index in the orbit. */
  readonly conrey_index: number;
  /** The order of each of its φ(order) characters. */
  readonly order: number;
  /** Their conductor. */
  readonly conductor: number;
  /** Only the weights of this parity have forms. */
  readonly parity: "even" | "odd";
}

export const CHARACTER_HEADS = ["orbit", "Conrey index", "order", "conductor", "parity"];

export const characterCells = (orbit: CharacterOrbit): (string | number)[] => [
  `${orbit.modulus}.${orbit.letter}`,
  orbit.conrey_index,
  orbit.order,
  orbit.conductor,
  orbit.parity,
];

const SUMMARY_ROWS = 40;

function summary(orbits: readonly CharacterOrbit[]): string {
  const rows = orbits.slice(0, SUMMARY_ROWS).map((orbit) => characterCells(orbit).map(String));
  const left = orbits.length - rows.length;
  return table([CHARACTER_HEADS, ...rows]) + (left > 0 ? `\n… and ${left} more` : "");
}

/**
 * The Galois orbits of Dirichlet characters modulo a level up to 100,000, in the order of the LMFDB's
 * letters. The first is the trivial one. Give a `letter` or a `conrey_index` as the option `character`.
 *
 * @example
 * ```ts
 * import { characters, dimensions } from "@mestre/mestre";
 * for (const { letter, parity } of characters(13)) {
 *   if (parity === "odd") console.log(letter, dimensions(13, { weight: 3, character: letter }).dim);
 * }
 * ```
 */
export function characters(level: number): readonly CharacterOrbit[] {
  checkCharacterLevel(level);
  const orbits = orbitIndices(level).map((conrey_index, i) => {
    const { order, conductor, isOdd } = characterOf(level, conrey_index);
    return withKind<CharacterOrbit>("character", {
      modulus: level,
      letter: letters(i),
      conrey_index,
      order,
      conductor,
      parity: isOdd ? "odd" : "even",
    });
  });
  return withSummary(orbits, summary);
}
