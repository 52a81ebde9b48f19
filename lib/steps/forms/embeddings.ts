/** The methods of a form that give floating-point values. */
import type { Character } from "../../algebra/dirichlet.ts";
import { InputError } from "../../base/errors.ts";
import { once } from "../../base/once.ts";
import type { Integer } from "../../base/record.ts";
import { complexEmbeddings } from "../../qexp/record_character.ts";
import { embeddedBasis } from "../../qexp/record_ring.ts";
import type { AnyForm, AnyRecord } from "./types.ts";

/** The values in one embedding of the ring's basis, and last of the field's root. */
interface Row {
  readonly re: readonly number[];
  readonly im: readonly number[];
  readonly conrey: number;
}

function rowsOf(record: AnyRecord, character: Character | undefined): Row[] {
  if (!character) {
    return embeddedBasis(record).map((re) => ({
      re,
      im: re.map(() => 0),
      conrey: 1,
    }));
  }
  return complexEmbeddings(record, character).map(({ values, conrey }) => (
    { re: values.map(({ re }) => re), im: values.map(({ im }) => im), conrey }
  ));
}

export function embeddingMethods(
  record: AnyRecord,
  character: Character | undefined,
  coefficient: (n: number) => readonly Integer[],
): Pick<AnyForm, "embeddings" | "embed" | "complexEmbeddings" | "complexEmbed"> {
  const { dim, label } = record, rows = once(() => rowsOf(record, character));
  const realRows = (other: string): Row[] => {
    if (rows().every(({ im }) => im[dim] === 0)) return rows();
    throw new InputError(`The Hecke field of ${label} has no real embedding. Use ${other}.`);
  };
  const valuesIn = (rows: readonly Row[], part: "re" | "im", n: number): number[] => {
    const a = coefficient(n).map(Number);
    const sums = rows.map((row) => a.reduce((sum, c, i) => sum + c * row[part][i], 0));
    if (sums.every(Number.isFinite)) return sums;
    throw new InputError(
      `a_${n} is too large for floating point. Use polynomial(${n}), which is exact.`,
    );
  };
  return {
    embeddings: () => realRows("complexEmbeddings").map(({ re }) => re[dim]),
    embed: (n) => valuesIn(realRows("complexEmbed"), "re", n),
    complexEmbeddings: () =>
      rows().map(({ re, im, conrey }) => ({ re: re[dim], im: im[dim], conrey_index: conrey })),
    complexEmbed(n): { re: number; im: number }[] {
      const im = valuesIn(rows(), "im", n);
      return valuesIn(rows(), "re", n).map((re, i) => ({ re, im: im[i] }));
    },
  };
}
