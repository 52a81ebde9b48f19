/** A script for Sage. It is plain Python, so it may be named .py or .sage. */
import type { Kind } from "../levels/ranges.ts";
import { stringifyExact } from "../store/json.ts";
import { type FormatFor, levelsWord, withAllKeys } from "./format.ts";

const isGood = (kind: Kind): string => kind === "prime" ? "p != self.level" : "self.level % p != 0";

const head = (kind: Kind): string =>
  `# Weight 2 newforms of ${levelsWord(kind)} level, from mestre. Load with load("FILE.sage").
# newforms is a dict from each LMFDB label to a MestreNewform.
# An L-function needs f.lfunction_terms(prec) terms, which is about 9*sqrt(f.level) at 53 bits. Fewer
# give wrong values and ranks. If f.terms is less, ask mestre for more with --terms.
import json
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

    def coefficient(self, n):
        """a_n, from the Hecke recursions. Each prime factor of n must be at most terms."""
        a = self.field.one()
        for p, e in ZZ(n).factor():
            if p not in self.ap:
                raise ValueError("%s has only %s terms" % (self.label, self.terms))
            before, power = 0, 1
            for _ in range(e):
                before, power = power, self.ap[p] * power - (${isGood(kind)}) * p * before
            a *= power
        return a

    def lfunction_terms(self, prec=53):
        """The terms that L(f, s) and its derivatives need near s = 1, at prec bits."""
        return (ZZ(self.level) * (ZZ(prec) + 27)**2 // 81).isqrt() + 1

    def q_expansion(self, prec=10):
        coefficients = [0] + [self.coefficient(n) for n in range(1, prec)]
        return PowerSeriesRing(self.field, "q")(coefficients, prec)


newforms = {}
`;

export const sage: FormatFor = (kind) => ({
  head: head(kind),
  // A string goes through Sage's preparser and Python's compiler far faster than a literal.
  level: ({ level, terms, newforms }) =>
    newforms.map((form) => {
      const keys = kind === "prime" ? form : withAllKeys(level, form);
      const text = stringifyExact({ level, terms, ...keys });
      return `newforms["${form.label}"] = MestreNewform('${text}')\n`;
    }).join(""),
});
