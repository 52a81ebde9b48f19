/** The export formats of all the orbits of a level, and of Jacobians, by name. */
import type { Integer } from "../../base/record.ts";
import type { OrbitQuery } from "../../orbits.ts";
import type { JacobianRecord, OrbitRecord, OrbitsRecord } from "../../orbits/types.ts";
import { jsonLine, stringifyExact } from "../store/json.ts";
import { csvHead, csvRow, csvRows } from "./csv.ts";
import { type Format, orbitsHeading, type Scope, spaceKeys } from "./format.ts";
import { gpTail } from "./gp_common.ts";
import { GP_JACOBIANS_HEAD, gpJacobian, gpOrbits, gpOrbitsHead } from "./gp_orbits.ts";
import { sageSpace, sageTail } from "./sage.ts";

type Formats<R> = Readonly<Record<string, Format<R>>>;

const SAGE_IMPORTS = `import json
import sys
from types import SimpleNamespace
from sage.all import PolynomialRing, ZZ
`;

const SAGE_WEIGHTS =
  `# Each has its weight too. mestre_level_orbits(N, k) is for weight k. By default that is this file's
# only weight, or else 2.
`;

/** Older versions of Sage have no Conrey indices, but PARI's are in all. */
const SAGE_CHARACTERS = {
  preface:
    `# mestre_level_orbits(N, k, c) is for the orbit of characters whose least Conrey index is c. Each f has
# its char_order and conrey_index, and mestre_character(f) is that Dirichlet character. With a
# character there are no signs.
from sage.all import CyclotomicField, DirichletGroup, QQ, pari
`,
  code: `def mestre_character(f):
    units = pari(f.level).znstar(1)
    K = CyclotomicField(f.char_order) if f.char_order > 2 else QQ
    z = K.gen() if f.char_order > 2 else QQ(-1)
    G = DirichletGroup(f.level, K)
    return G([z**ZZ(f.char_order * units.chareval(f.conrey_index, g)) for g in G.unit_gens()])


`,
};

function sageOrbitsHead(scope: Scope): string {
  const space = sageSpace(scope), names = Object.keys(spaceKeys(scope, { level: 1 }));
  const { preface: more = "", code = "" } = scope.characters ? SAGE_CHARACTERS : {};
  const preface = (scope.weighted ? SAGE_WEIGHTS : "") + more;
  const named = names.map((key) => `${key}=space["${key}"]`).join(", ");
  const own = names.filter((key) => key !== "char_order").map((key) => `space["${key}"]`).join(
    ", ",
  );
  return `# ${orbitsHeading(scope)} Load with load("FILE.sage").
# orbits is a dict from each LMFDB label to an orbit, which has its level and each key of --json as
# attributes. hecke_polys is a dict from each prime to a polynomial, and traces[0] is that of a_1.
# mestre_level_orbits(N) lists all the orbits of level N, and is an error if N is not in this file.
# mestre_orbits_complete says if every level asked for is here.
${preface}${SAGE_IMPORTS}
mestre_orbits_complete = False
mestre_levels = {}
orbits = {}


def mestre_add_orbits(text):
    space = json.loads(text, parse_int=ZZ)
    found = [SimpleNamespace(${named}, **keys) for keys in space["orbits"]]
    for f in found:
        if hasattr(f, "hecke_polys"):
            f.hecke_polys = {p: PolynomialRing(ZZ, "x")(c) for p, c in f.hecke_polys}
        orbits[f.label] = f
    mestre_levels[${own}] = found


def mestre_level_orbits(${space.parameters}):
    if ${space.key} not in mestre_levels:
        raise ValueError(${space.words})
    return list(mestre_levels[${space.key}])


${code}`;
}

const SAGE_JACOBIANS_HEAD =
  `# Jacobians of modular curves up to isogeny, from mestre. Load with load("FILE.sage").
# jacobians is a dict from each level to a Jacobian. That and each of its factors has the keys of --json
# as attributes, and quotient lists the Q whose w_Q are divided out.
# mestre_jacobians_complete says if every level asked for is here.
${SAGE_IMPORTS}
mestre_jacobians_complete = False
jacobians = {}


def mestre_add_jacobian(text):
    J = json.loads(text, parse_int=ZZ, object_hook=lambda keys: SimpleNamespace(**keys))
    jacobians[J.level] = J


`;

export function orbitFormats(
  { hecke, ranks, twists }: OrbitQuery,
  scope: Scope,
): Formats<OrbitsRecord<Integer>> {
  const keys: (keyof OrbitRecord)[] = [
    "dim",
    "fricke_eigenval",
    "atkin_lehner_eigenvals",
    "traces",
  ];
  if (hecke) keys.push("hecke_polys");
  if (ranks) keys.push("analytic_rank", "analytic_rank_proved");
  if (twists) keys.push("cm_disc", "quadratic_twists");
  return {
    jsonl: { head: "", level: jsonLine },
    csv: {
      head: csvHead(scope, keys),
      level: (record) => csvRows(scope, record, record.orbits, keys),
    },
    gp: {
      head: gpOrbitsHead(scope),
      level: (record) => gpOrbits(record, scope),
      tail: gpTail("mestre_orbits_complete", scope.remarks),
    },
    sage: {
      head: sageOrbitsHead(scope),
      level: (record) =>
        `mestre_add_orbits('${stringifyExact({ ...record, ...spaceKeys(scope, record) })}')\n`,
      tail: sageTail("mestre_orbits_complete", scope.remarks),
    },
  };
}

const JACOBIAN_COLUMNS: readonly (keyof JacobianRecord)[] = [
  "genus",
  "analytic_rank",
  "analytic_rank_proved",
  "factors",
];

/** A script or a table outlives its command line, so it names the `quotient` of each level. */
export function jacobianFormats(quotient: (level: number) => number[]): Formats<JacobianRecord> {
  return {
    jsonl: { head: "", level: jsonLine },
    csv: {
      head: csvRow(["level", "quotient", ...JACOBIAN_COLUMNS]),
      level: (J) => csvRow([J.level, quotient(J.level), ...JACOBIAN_COLUMNS.map((key) => J[key])]),
    },
    gp: {
      head: GP_JACOBIANS_HEAD,
      level: (J) => gpJacobian(J, quotient(J.level)),
      tail: gpTail("mestre_jacobians_complete"),
    },
    sage: {
      head: SAGE_JACOBIANS_HEAD,
      level: (J) =>
        `mestre_add_jacobian('${stringifyExact({ ...J, quotient: quotient(J.level) })}')\n`,
      tail: sageTail("mestre_jacobians_complete"),
    },
  };
}
