/** Scripts of orbits and of Jacobians for PARI/GP. Each entry is a Map from its keys. */
import type { Integer } from "../../base/record.ts";
import type { JacobianRecord, OrbitsRecord } from "../../orbits/types.ts";
import { stringifyExact } from "../store/json.ts";
import { orbitsHeading, type Scope, spaceKeys } from "./format.ts";
import { GP_CHARACTER_MEMBER, GP_CHECKS, gpCharacter, gpSpace, gpWeight } from "./gp_common.ts";

/** The members that the scripts of forms and of curves define too, and their values there. */
const SHARED: Readonly<Record<string, string>> = {
  label: "mestre_of_either(v, 1)",
  level: "mestre_of_either(v, 2)",
  dim: "mestre_of_form(v, 4)",
  fricke_eigenval: "mestre_of_form(v, 5)",
  atkin_lehner_eigenvals: "if(#v > 11, mestre_of_form(v, 12), [[v.level, v.fricke_eigenval]])",
  analytic_rank: "mestre_of_data(v, 7)",
  analytic_rank_proved: "mestre_of_data(v, 8)",
};

const OWN: readonly string[] = [
  "traces",
  "hecke_polys",
  "cm_disc",
  "quadratic_twists",
  "quotient",
  "genus",
  "factors",
  "multiplicity",
];

const MEMBERS = [
  ...Object.entries(SHARED).map(([key, other]) =>
    `v.${key} = if(mestre_is_entry(v), mestre_get(v, "${key}"), ${other});\n`
  ),
  ...OWN.map((key) => `v.${key} = mestre_get(v, "${key}");\n`),
].join("");

const COMMON = String
  .raw`\\ A flag is 1 or 0. If a script of newforms or curves is read later, it takes back the members that it
\\ shares, which then give an error here. mestre_get(v, "dim") gives any key, whatever is loaded.
${GP_CHECKS}mestre_is_entry(v) = type(v) == "t_LIST" && iferr(mapisdefined(v, "mestre"), e, 0);
mestre_get(v, key) = {
  my(value);
  if(!mestre_is_entry(v), error("this member needs an orbit, a Jacobian or one of its factors"));
  if(mapisdefined(v, key, &value), value, error("this entry has no ", key));
}
${MEMBERS}`;

const WEIGHT_MEMBER = String
  .raw`\\ Each has f.weight too. mestre_level_orbits(N, k) is for weight k. By default that is this file's only
\\ weight, or else 2.
v.weight = if(mestre_is_entry(v), mestre_get(v, "weight"), ${gpWeight("v")});
`;

const CHARACTER_MEMBERS = String
  .raw`\\ mestre_level_orbits(N, k, c) is for the orbit of characters whose least Conrey index is c. Each f has
\\ f.char_order, f.conrey_index and f.character, as mfinit takes it. With a character it has no signs.
` +
  (["conrey_index", "char_order"] as const).map((key) =>
    `v.${key} = if(mestre_is_entry(v), mestre_get(v, "${key}"), ${gpCharacter("v", key)});\n`
  ).join("") + GP_CHARACTER_MEMBER;

export function gpOrbitsHead(scope: Scope): string {
  const space = gpSpace(scope);
  const members = (scope.weighted ? WEIGHT_MEMBER : "") +
    (scope.characters ? CHARACTER_MEMBERS : "");
  return String.raw`\\ ${orbitsHeading(scope)} Load with read("FILE").
\\ orbits is a List. Each f in it has f.level, and the keys of --json as members. f.cm_disc is 0 if there
\\ is no CM, and mestre_hecke_poly(f, p) is the polynomial in x of a_p.
\\ mestre_level_orbits(N) has all the orbits of level N, and is an error if N is not in this file.
\\ mestre_orbits_complete is 1 just if every level asked for is here.
${members}mestre_orbits_complete = 0;
${COMMON}mestre_hecke_poly(f, p) = {
  foreach(f.hecke_polys, pair, if(pair[1] == p, return(pair[2])));
  error("this export has no Hecke polynomial at ", p);
}
mestre_levels = Map();
mestre_level_orbits(${space.parameters}) = {
  my(ends);
  if(!mapisdefined(mestre_levels, ${space.key}, &ends), error(${space.words}" is not in this export"));
  vector(ends[2] - ends[1], i, orbits[ends[1] + i]);
}
orbits = List();
`;
}

export const GP_JACOBIANS_HEAD = String
  .raw`\\ Jacobians of modular curves up to isogeny, from mestre. Load with read("FILE").
\\ jacobians is a List, and mestre_jacobian(N) is the one of level N. That and each of its factors has
\\ the keys of --json as members, and J.quotient lists the Q whose w_Q are divided out.
\\ mestre_jacobians_complete is 1 just if every level asked for is here.
mestre_jacobians_complete = 0;
${COMMON}mestre_jacobian(N) = {
  for(i = 1, #jacobians, if(mapget(jacobians[i], "level") == N, return(jacobians[i])));
  error("level ", N, " is not in this export");
}
jacobians = List();
`;

const gpValue = (value: unknown): string =>
  stringifyExact(typeof value === "boolean" || value === null ? Number(value) : value);

/** gp parses a statement on its stack, so the list under the key `long` is left in `mestre_pieces`. */
function entry(keys: object, long?: string): string {
  const rows = Object.entries({ mestre: 1, ...keys }).map(([key, value]) =>
    `"${key}", ${key === long ? "Vec(mestre_pieces)" : gpValue(value)}`
  );
  return `Map([${rows.join("; ")}])`;
}

const pieces = (items: readonly string[]): string =>
  `mestre_pieces = List();\n${items.map((item) => `listput(~mestre_pieces, ${item});\n`).join("")}`;

export function gpOrbits(record: OrbitsRecord<Integer>, scope: Scope): string {
  const { orbits } = record, key = gpSpace(scope).keyOf(record), space = spaceKeys(scope, record);
  const statements = orbits.map((f) => {
    const polys = f.hecke_polys?.map(([ell, poly]) => `[${ell}, Polrev(${gpValue(poly)}, 'x)]`);
    return `${polys ? pieces(polys) : ""}listput(~orbits, ${
      entry({ ...space, ...f }, "hecke_polys")
    });\n`;
  });
  // A level counts as present only once all its orbits are.
  return `${
    statements.join("")
  }mapput(~mestre_levels, ${key}, [#orbits - ${orbits.length}, #orbits]);\n`;
}

export const gpJacobian = (J: JacobianRecord, quotient: readonly number[]): string =>
  pieces(J.factors.map((factor) => entry(factor))) +
  `listput(~jacobians, ${entry({ ...J, quotient }, "factors")});\n`;
