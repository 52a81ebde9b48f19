/** `curves` with names among its operands: of a named conductor it prints only the named classes. */
import type { ClassRecord, CurvesRecord } from "../base/curve_record.ts";
import { InputError } from "../base/errors.ts";
import { shortened } from "../base/plain_text.ts";
import type { StepOptions } from "../base/progress.ts";
import { looksLikeLevels } from "../batch/levels/levels.ts";
import { parseWhole } from "../batch/levels/numbers.ts";
import { loadLate } from "../batch/workers/late.ts";
import { checkWeightTwo } from "../batch/workers/reach.ts";
import type * as Curves from "../curves.ts";
import { isBareList } from "../names/equation.ts";
import { type CurveName, isAddress, isLabel, type Name, spaceNamed } from "../names/labels.ts";
import { classNamed, curveRemark } from "../names/named_class.ts";
import { classText, curvesText } from "../steps/curves/curves_text.ts";
import { parseName } from "../steps/names/names.ts";
import type { PartialCurves } from "./listing.ts";
import { nameOperands } from "./name_operands.ts";
import { note, warn } from "./output.ts";

/** 210e1 is a number, though it is a label of Cremona's too. */
const isName = (word: string): boolean =>
  !looksLikeLevels(word) && parseWhole(word) === undefined &&
  (isLabel(word) || isAddress(word) || isBareList(word) || /[[(]/.test(word));

/** The names among the operands, and the text of the conductors. */
export function curveOperands(operands: readonly string[]): { names: Name[]; rest: string } {
  const text = operands.join(" ");
  // No conductor below 100 has a fifth class.
  for (const [word] of text.matchAll(/(?<![^\s,;])[1-9]\d{2,}e[1-9](?![^\s,;])/g)) {
    warn(`${word} is read as ${parseWhole(word)}, and not as a label of Cremona's.`);
  }
  const [doubtful] = /(?<![^\s;])1(,[1-9]\d*){4}(?![^\s;])/.exec(text) ?? [];
  if (doubtful) {
    throw new InputError(
      `${shortened(doubtful)} is ambiguous. Write [${
        shortened(doubtful)
      }] for a curve, or put spaces between conductors.`,
    );
  }
  if (looksLikeLevels(text)) return { names: [], rest: text };
  const { names, rest } = nameOperands(operands, isName);
  const parsed = names.map(parseName);
  for (const name of parsed) checkWeightTwo("Elliptic curves", spaceNamed(name));
  return { names: parsed, rest: names.length > 0 ? rest : text };
}

/** The classes that the names mean, in their order, among those of one conductor. */
function classesNamed(names: readonly CurveName[], { classes }: CurvesRecord): ClassRecord[] {
  const known = classes.map((each) => ({ curve: each.curves[0], record: () => each }));
  return names.map((name) => classNamed(name, known).record());
}

/** The conductors that are wanted whole, and the classes that are wanted of others. */
export class Selection {
  readonly conductors: readonly number[];
  readonly #names = new Map<number, CurveName[]>();
  /** The conductors of which only the named classes are wanted. */
  readonly #partial: Set<number>;

  /** A form's name stands for its level, as its label does wherever levels are written. */
  constructor(levels: readonly number[], names: readonly Name[]) {
    const others = new Set(names.map(({ level }) => level));
    for (const level of levels) others.delete(level);
    this.conductors = levels.concat([...others]).sort((a, b) => a - b);
    this.#partial = others;
    for (const name of names) {
      if ("text" in name) this.#partial.delete(name.level);
      else this.#names.set(name.level, [...this.#names.get(name.level) ?? [], name]);
    }
  }

  /** Only a search shows that a label is bad. An equation never is. */
  async checkLabels(options: StepOptions): Promise<void> {
    for (const [level, names] of this.#names) {
      if (!names.some((name) => "letters" in name)) continue;
      classesNamed(names, (await loadLate<typeof Curves>("curves")).levelCurves(level, options));
    }
  }

  /** The record with only the classes that are wanted. */
  narrowed(record: CurvesRecord): CurvesRecord | PartialCurves {
    const { conductor } = record;
    const names = this.#names.get(conductor) ?? [], meant = classesNamed(names, record);
    names.flatMap((name, i) => curveRemark(name, meant[i]) ?? []).forEach(note);
    const classes = record.classes.filter((each) => meant.includes(each));
    const omitted_classes = this.#partial.has(conductor)
      ? record.classes.length - classes.length
      : 0;
    return omitted_classes > 0 ? { conductor, classes, omitted_classes } : record;
  }

  /** A conductor's heading stands only over one that was asked for whole. */
  text(part: CurvesRecord): string {
    const { conductor, classes } = part;
    return this.#partial.has(conductor) ? classes.map(classText).join("\n\n") : curvesText(part);
  }
}
