/** Reads a label, and finds a name inside what people paste. Nothing is searched or fetched. */
import type { EllipticCurve } from "../algebra/elliptic/conductor.ts";
import { InputError } from "../base/errors.ts";
import { inWeight, plainText, quoted } from "../base/plain_text.ts";
import { spaceLabel as labelOfSpace } from "../graph/level.ts";

/** The newforms of one level, weight and character, such as 1.24.a or 13.2.e. */
export interface SpaceName {
  readonly level: number;
  readonly weight: number;
  /** The least Conrey index of its orbit. The trivial one is 1, or is left out. */
  readonly character?: number;
}

/** The name of a form. */
export interface Label extends SpaceName {
  /** As a record has it. */
  readonly text: string;
  /** The embedding that it singles out, from 1. */
  readonly embedding?: number;
  /** With a character, the Conrey index among whose embeddings that one is counted. */
  readonly conrey?: number;
  /** The label as it was given, if it is an old one. Its letter may not be that of today. */
  readonly old?: string;
}

/** It has the `letters` of a class, and perhaps the `number` of one of its curves. */
export interface CurveLabel {
  readonly level: number;
  readonly letters: string;
  readonly number?: string;
  /** Whether both are in Cremona's order, and not in the LMFDB's. */
  readonly cremona: boolean;
}

export type CurveName = CurveLabel | { readonly level: number; readonly curve: EllipticCurve };

export type Name = Label | CurveName;

/** Just the keys that name a space, with none for the trivial character. */
export const spaceName = ({ level, weight, character }: SpaceKeys): SpaceName => (
  { level, weight: weight ?? 2, ...(character ?? 1) !== 1 && { character } }
);

/** Weight 2 may go without saying too. */
type SpaceKeys = Partial<SpaceName> & Pick<SpaceName, "level">;

/** The space in which a name's form lies. */
export const spaceNamed = (name: Name): SpaceName => spaceName(name);

/** The space that the record of a level names. */
export const spaceOfRecord = (
  { level, weight, conrey_index }: { level: number; weight?: number; conrey_index?: number },
): SpaceName => spaceName({ level, weight, character: conrey_index });

export const spaceLabel = ({ level, weight, character }: SpaceName): string =>
  labelOfSpace(level, weight, character);

/** "level 11", "level 11 in weight 4", or with a character "space 13.2.e". */
export const spaceText = (space: SpaceName): string =>
  (space.character ?? 1) > 1
    ? `space ${spaceLabel(space)}`
    : `level ${space.level}${inWeight(space.weight)}`;

/** 23.2.a.a, with an embedding 23.2.a.a.1.2, or only the start of one. */
const LABEL = /^(\d{1,15})(?:\.(\d+)\.([a-z]+)(?:\.([a-z]{1,9})(?:\.(\d+)\.(\d{1,9}))?)?)?$/;
/** 23.2.1a or 23.2.1.a, with the character's Conrey index, and any embedding counted from 0. */
const OLD_LABEL = /^(\d{1,15})\.(\d+)\.(\d+)\.?([a-z]{1,9})(?:\.(\d{1,9}))?$/;
/** 37.a1, or Cremona's 37a1. */
const CURVE_LABEL = /^(\d{1,15})(\.?)([a-z]{1,9})(\d{1,9})?$/;

/** A form's label as it is written. Its character is a letter, or in an old label a Conrey index. */
export interface LabelParts extends Omit<Label, "text" | "character"> {
  readonly character: string;
  readonly orbit?: string;
}

/** The parts of a form's label, or of only the start of one. A bare level has weight 2 and trivial character. */
export function readLabel(label: string): LabelParts | undefined {
  const typed = label.trim().toLowerCase(), old = OLD_LABEL.exec(typed);
  const [, digits, weight = 2, character = "a", orbit, ...last] = old ?? LABEL.exec(typed) ?? [];
  if (digits === undefined) return undefined;
  const [conrey, place] = old ? [character, ...last] : last;
  return {
    level: Number(digits),
    weight: Number(weight),
    character,
    orbit,
    ...place !== undefined && { embedding: Number(place) + (old ? 1 : 0), conrey: Number(conrey) },
    old: old?.[0],
  };
}

export function readCurveLabel(label: string): CurveLabel | undefined {
  const [, digits, dot, letters, number] = CURVE_LABEL.exec(label.toLowerCase()) ?? [];
  return digits ? { level: Number(digits), letters, number, cremona: !dot } : undefined;
}

const ADDRESS = /^(?:https?:\/\/|(?:[\w-]+\.)*lmfdb\.)/i;
const PAGE =
  /^(?:https?:\/\/)?(?:[\w-]+\.)*lmfdb\.(?:org|xyz)\/(?:ModularForm\/GL2\/Q\/holomorphic\/(\d[\w./]*)|EllipticCurve\/Q\/(\d[\w./]*))(?:[?#]\S*)?$/i;

export const isAddress = (text: string): boolean => ADDRESS.test(text);

/** The label in the address of a page: 37/2/a/a, 37/a/1, or a label as it stands. */
function labelInAddress(address: string): string {
  const [, form, curve] = PAGE.exec(address) ?? [];
  const parts = (form ?? curve ?? "").split("/").filter(Boolean);
  const label = form ? parts.join(".") : parts.slice(0, 2).join(".") + parts.slice(2).join("/");
  if (form || (CURVE_LABEL.test(label.toLowerCase()) && !/^\D/.test(parts[2] ?? ""))) return label;
  throw new InputError(
    `${quoted(address)} is not the LMFDB's page of a newform, or of a curve or class over Q. ` +
      "Give the label or the equation.",
  );
}

/** The call that makes a curve in Sage, Magma, Oscar or gp, or the statement that keeps it. */
const CALL = /^(?:\w+ ?:?= ?)?(?:elliptic_?curve|ellinit) ?\((?: ?QQ ?,)?(.*)\) ?;?$/i;
/** What Sage prints for a curve. */
const SENTENCE = /^elliptic curve defined by (.*) over rational field$/i;

/** The label or the equation inside any address, call or quotation marks. */
export function unwrapped(name: string): string {
  const text = plainText(name).replace(/\s+/g, " ").trim();
  const inner = (CALL.exec(text) ?? SENTENCE.exec(text))?.[1].trim() ?? text;
  return isAddress(text) ? labelInAddress(text) : inner.replace(/^(["'])(.*)\1$/, "$2");
}

/** Whether a text has the shape of some label of one form, class or curve. */
export const isLabel = (text: string): boolean =>
  [OLD_LABEL, CURVE_LABEL].some((shape) => shape.test(text.toLowerCase())) ||
  LABEL.exec(text.toLowerCase())?.[4] !== undefined;
