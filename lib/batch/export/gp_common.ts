/** What the gp scripts of forms and of curves share. One session may load both, in either order. */
import type { CharacterKeys } from "../../base/record.ts";
import type { Omissions } from "../omissions.ts";
import { lookupOf, type Scope, type SpaceWords } from "./format.ts";

/**
 * gp applies a member to any object, and a form, a curve's data and an `ellinit` are all vectors. So
 * each member first knows its own kind by the types of the first entries.
 */
export const GP_CHECKS = String.raw`mestre_is(v, types) = {
  type(v) == "t_VEC" && #v >= #types && apply(type, v[1..#types]) == types;
}
mestre_is_form(v) = {
  mestre_is(v, ["t_STR", "t_INT", "t_INT", "t_INT", "t_INT", "t_VEC", "t_INT", "t_INT"]);
}
mestre_is_data(v) = mestre_is(v, ["t_STR", "t_INT", "t_STR", "t_STR", "t_VEC", "t_INT"]);
mestre_of_form(v, i) = if(mestre_is_form(v), v[i], error("this member needs an entry of newforms"));
mestre_of_data(v, i) = if(mestre_is_data(v), v[i], error("this member needs an entry of curve_data"));
mestre_of_either(v, i) = {
  if(mestre_is_form(v) || mestre_is_data(v), v[i],
    error("this member needs an entry of newforms or of curve_data"));
}
v.label = mestre_of_either(v, 1);
v.level = mestre_of_either(v, 2);
v.conductor = mestre_of_either(v, 2);
`;

/** The weight of the entry of `newforms` that has this name. */
export const gpWeight = (f: string): string =>
  `if(mestre_is_form(${f}) && #${f} < 14, 2, mestre_of_form(${f}, 14))`;

/** Its character's `conrey_index` and `char_order`. A form of trivial character has no place for them. */
export const gpCharacter = (f: string, key: keyof CharacterKeys): string =>
  `if(mestre_is_form(${f}) && #${f} < 16, 1, mestre_of_form(${f}, ${
    key === "conrey_index" ? 16 : 17
  }))`;

export const GP_CHARACTER_MEMBER = "v.character = Mod(v.conrey_index, v.level);\n";

export function gpSpace(scope: Scope): SpaceWords {
  const { parameters, values } = lookupOf(scope);
  const key = (parts: readonly unknown[]): string =>
    parts.length > 1 ? `[${parts.join(", ")}]` : `${parts[0]}`;
  return {
    parameters: parameters.map(({ name, usual }) => usual ? `${name} = ${usual}` : name).join(", "),
    key: key(parameters.map(({ name }) => name)),
    words: parameters.map(({ name, words }) => `"${words}", ${name}, `).join(""),
    keyOf: (space) => key(values(space)),
  };
}

const warning = (text: string): string => `warning(${JSON.stringify(text)});\n`;

/** The head sets `flag` to 0, so it stays so in a script that is cut short. */
export const gpTail =
  (flag: string, remarks: readonly string[] = []) => ({ sentences }: Omissions): string =>
    remarks.concat(sentences).map(warning).join("") +
    (sentences.length === 0 ? `${flag} = 1;\n` : "");
