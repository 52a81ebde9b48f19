/** A script for PARI/GP. */
import type { Kind } from "../levels/ranges.ts";
import { stringifyExact } from "../store/json.ts";
import { type FormatFor, levelsWord, withAllKeys } from "./format.ts";

/** What the script says for prime levels alone, and for any others. */
const PRIME = { members: "", isGood: "p != f.level" };
const COMPOSITE: typeof PRIME = {
  members: String.raw`f.atkin_lehner_eigenvals = f[12]; \\ [q, w_q] for each prime q of the level
f.hecke_ring_index_proved = f[13]; \\ 0 if later terms might enlarge the ring
`,
  isGood: "f.level % p != 0",
};

const head = (kind: Kind, { members, isGood }: typeof PRIME): string =>
  String.raw`\\ Weight 2 newforms of ${levelsWord(kind)} level, from mestre. Load with read("FILE").
\\ newforms is a List. Each f in it has the members below, and mestre_coefs(f, n) is [a_0, ..., a_n],
\\ as mfcoefs gives it. Coefficients are polmods in y, or integers if f.dim is 1.
\\ An L-function needs mestre_lfun_terms(f) terms, which is about 17*sqrt(f.level) at 38 digits. From
\\ fewer, lfun gives wrong values and ranks. mestre_lfun(f, k) refuses to start from too few.
f.label = f[1];
f.level = f[2];
f.terms = f[3];
f.dim = f[4];
f.fricke_eigenval = f[5];
f.field_poly = Polrev(f[6], 'y);
f.field_disc = f[7]; \\ 0 if it is not proved
f.hecke_ring_index = f[8]; \\ 0 if it is not proved
${members}f.hecke_ring_basis = {
  if(f.dim == 1, [1], vector(f.dim, i, Mod(Polrev(f[9][i], 'y) / f[10][i], f.field_poly)));
}
mestre_ap(f, n = f.terms) = { \\ a_p at the primes up to n
  if(n > f.terms, error(f.label, " has only ", f.terms, " terms"));
  my(basis = f.hecke_ring_basis, d = f.dim, c = f[11]);
  vector(primepi(n), k, sum(i = 1, d, c[(k - 1) * d + i] * basis[i]));
}
mestre_coefs(f, n = f.terms) = {
  if(n == 0, return([0]));
  my(ap = mestre_ap(f, n), a = vector(n), k = 0);
  a[1] = 1;
  forprime(p = 2, n,
    k++;
    forstep(m = p, n, p, a[m] = [p, k]));
  for(m = 2, n,
    my([p, i] = a[m]);
    a[m] = ap[i] * a[m / p] - if(m % p^2 == 0 && ${isGood}, p * a[m / p^2]));
  concat([0], a);
}
mestre_lfun_terms(f, bits = getlocalbitprec()) = ceil((bits / 9 + 3) * sqrt(f.level));
mestre_lfun(f, k = 1) = { \\ in the embedding at the k-th least root of f.field_poly
  my(n = mestre_lfun_terms(f), root = polrootsreal(f.field_poly)[k]);
  if(n > f.terms, error(f.label, " needs ", n, " terms at this precision: use --terms ", n));
  lfuncreate([subst(liftall(mestre_coefs(f)[^1]), 'y, root), 0, [0, 1], 2, f.level, -f.fricke_eigenval]);
}
newforms = List();
`;

/** gp parses a statement on its stack, whose default 8 MB a long literal overflows. */
const PIECE = 2000;

/** Statements that leave the coordinates of the a_p in `mestre_pieces`. */
function pieces(coordinates: readonly number[]): string {
  let text = "mestre_pieces = List();\n";
  for (let i = 0; i === 0 || i < coordinates.length; i += PIECE) {
    text += `listput(~mestre_pieces, Vecsmall([${coordinates.slice(i, i + PIECE)}]));\n`;
  }
  return text;
}

export const gp: FormatFor = (kind) => ({
  head: head(kind, kind === "prime" ? PRIME : COMPOSITE),
  level: ({ level, terms, newforms }) =>
    newforms.map((form) => {
      const row = [
        form.label,
        level,
        terms,
        form.dim,
        form.fricke_eigenval,
        form.field_poly,
        form.field_disc ?? 0,
        form.hecke_ring_index ?? 0,
        form.hecke_ring_numerators,
        form.hecke_ring_denominators,
      ];
      const { atkin_lehner_eigenvals, hecke_ring_index_proved } = withAllKeys(level, form);
      const more = kind === "prime"
        ? []
        : [atkin_lehner_eigenvals, Number(hecke_ring_index_proved)];
      const cells = [
        ...row.map(stringifyExact),
        "concat(mestre_pieces)",
        ...more.map(stringifyExact),
      ];
      return `${pieces(form.ap.flat())}listput(~newforms, [${cells.join(", ")}]);\n`;
    }).join(""),
});
