/** A script for Sage. It is plain Python, so it may be named .py or .sage. */
import { type Omissions, omittedDim } from "../omissions.ts";
import { stringifyExact } from "../store/json.ts";
import type { AnyStored } from "../store/stored_record.ts";
import {
  type Contents,
  type FormatFor,
  formsHeading,
  lookupOf,
  type Scope,
  spaceKeys,
  type SpaceWords,
  withAllKeys,
} from "./format.ts";

/** A key of a dict, or the right side of a %. */
const sageKey = (parts: readonly unknown[]): string =>
  parts.length > 1 ? `(${parts.join(", ")})` : `${parts[0]}`;

export function sageSpace(scope: Scope): SpaceWords {
  const { parameters, values } = lookupOf(scope), key = sageKey(parameters.map(({ name }) => name));
  return {
    parameters: parameters.map(({ name, usual }) => usual ? `${name}=${usual}` : name).join(", "),
    key,
    words: `"${
      parameters.map(({ words }) => `${words}%s`).join("")
    } is not in this export" % ${key}`,
    keyOf: (space) => sageKey(values(space)),
  };
}

/** The words in which a script with higher weights or characters differs. */
interface Dialect {
  readonly preface: string;
  readonly methods: string;
  /** That of the prime p. */
  readonly norm: string;
  readonly centre: string;
  /** What the weight adds to the bits, in the count of an L-function's terms. */
  readonly margin: string;
}

const WEIGHT_TWO: Dialect = { preface: "", methods: "", norm: "p", centre: "1", margin: "27" };

const ANY_WEIGHT: Dialect = {
  ...WEIGHT_TWO,
  preface:
    `# A higher f.weight needs more. mestre_omitted_dim(N, k) is for weight k. By default that is this
# file's only weight, or else 2.
`,
  norm: "p**(self.weight - 1)",
  centre: "weight/2",
  margin: "19 + 4 * self.weight",
};

const ANY_CHARACTER: Dialect = {
  ...ANY_WEIGHT,
  preface:
    `${ANY_WEIGHT.preface}# mestre_omitted_dim(N, k, c) is for the orbit of characters whose least Conrey index is c.
# f.character is the form's Dirichlet character, and f.chi(n) its value in f.field. A form with a
# character has no signs.
from sage.all import DirichletGroup
`,
  methods: `    @lazy_attribute
    def character_values(self):
        values = {1 % self.level: self.field.one()}
        for g, row in self.hecke_ring_character_values:
            z = sum(c * b for c, b in zip(row, self.hecke_ring_basis))
            for n, value in list(values.items()):
                while n * g % self.level not in values:
                    n, value = n * g % self.level, value * z
                    values[n] = value
        return values

    def chi(self, n):
        if self.char_order == 1:
            return self.field.one() if ZZ(n).gcd(self.level) == 1 else self.field.zero()
        return self.character_values.get(ZZ(n) % self.level, self.field.zero())

    @lazy_attribute
    def character(self):
        G = DirichletGroup(self.level, self.field)
        return G([self.chi(g) for g in G.unit_gens()])

`,
  norm: `self.chi(p) * ${ANY_WEIGHT.norm}`,
};

const head = (contents: Contents, say: Dialect, space: SpaceWords): string =>
  `# ${formsHeading(contents)} Load with load("FILE.sage").
# mestre_omitted_dim(N) is the dimension of the newforms of level N that are left out, and an error if
# N is not in this file. mestre_forms_complete says if the levels asked for have all their forms.
# newforms is a dict from each LMFDB label to a MestreNewform.
# An L-function needs f.lfunction_terms(prec) terms, which is about 9*sqrt(f.level) at 53 bits. Fewer
# give wrong values and ranks. If f.terms is less, ask mestre for more with --terms.
${say.preface}import json
import sys
from sage.all import NumberField, PolynomialRing, PowerSeriesRing, QQ, ZZ, prime_range
from sage.misc.lazy_attribute import lazy_attribute


class MestreNewform:
    """A Galois orbit of newforms. Each key of its record is an attribute; ap is a dict."""

    def __init__(self, text):
        record = json.loads(text, parse_int=ZZ)
        self.ap_coordinates = record.pop("ap")
        vars(self).update(record)

    def __repr__(self):
        return "Newform %s of dimension %s" % (self.label, self.dim)

    @lazy_attribute
    def field(self):
        if self.dim == 1:
            return QQ
        return NumberField(PolynomialRing(QQ, "x")(self.field_poly), "a")

    @lazy_attribute
    def hecke_ring_basis(self):
        root = self.field.gen()
        pairs = zip(self.hecke_ring_numerators, self.hecke_ring_denominators)
        return [PolynomialRing(QQ, "x")(top)(root) / bottom for top, bottom in pairs]

    @lazy_attribute
    def ap(self):
        rows = zip(prime_range(self.terms + 1), self.ap_coordinates)
        return {p: sum(c * b for c, b in zip(row, self.hecke_ring_basis)) for p, row in rows}

${say.methods}    def coefficient(self, n):
        """a_n, from the Hecke recursions. Each prime factor of n must be at most terms."""
        if ZZ(n) < 1:
            return self.field.zero()
        a = self.field.one()
        for p, e in ZZ(n).factor():
            if p not in self.ap:
                raise ValueError("%s has only %s terms" % (self.label, self.terms))
            before, power = 0, 1
            for _ in range(e):
                before, power = power, self.ap[p] * power - (self.level % p != 0) * ${say.norm} * before
            a *= power
        return a

    def lfunction_terms(self, prec=53):
        """The terms that L(f, s) and its derivatives need near s = ${say.centre}, at prec bits."""
        return (ZZ(self.level) * (ZZ(prec) + ${say.margin})**2 // 81).isqrt() + 1

    def q_expansion(self, prec=10):
        coefficients = [0] + [self.coefficient(n) for n in range(1, prec)]
        return PowerSeriesRing(self.field, "q")(coefficients, prec)


def mestre_omitted_dim(${space.parameters}):
    if ${space.key} not in mestre_omitted:
        raise ValueError(${space.words})
    return ZZ(mestre_omitted[${space.key}])


mestre_forms_complete = False
mestre_omitted = {}
newforms = {}
`;

/** Python's `warnings` would be silent on a second load. */
const warning = (text: string): string =>
  `print("Warning:", ${JSON.stringify(text)}, file=sys.stderr)\n`;

/** The head sets `flag` to False, so it stays so in a script that is cut short. */
export const sageTail =
  (flag: string, remarks: readonly string[] = []) => ({ sentences }: Omissions): string =>
    remarks.concat(sentences).map(warning).join("") +
    (sentences.length === 0 ? `${flag} = True\n` : "");

/** A string goes through Sage's preparser and Python's compiler far faster than a literal. */
function formsText(contents: Contents, record: AnyStored): string {
  const { level, terms, newforms } = record;
  return newforms.map((form) => {
    const keys = contents.prime ? form : withAllKeys(level, form);
    const text = stringifyExact({ ...spaceKeys(contents, record), terms, ...keys });
    return `newforms["${form.label}"] = MestreNewform('${text}')\n`;
  }).join("");
}

export const sage: FormatFor = (contents) => {
  const { weighted, characters, remarks } = contents, space = sageSpace(contents);
  return {
    head: head(contents, characters ? ANY_CHARACTER : weighted ? ANY_WEIGHT : WEIGHT_TWO, space),
    level: (record) =>
      `${formsText(contents, record)}mestre_omitted[${space.keyOf(record)}] = ${
        omittedDim(record)
      }\n`,
    tail: sageTail("mestre_forms_complete", remarks),
  };
};
