/** A script for PARI/GP. */
import type { Integer } from "../../base/record.ts";
import { omittedDim } from "../omissions.ts";
import { stringifyExact } from "../store/json.ts";
import type { AnyStored } from "../store/stored_record.ts";
import {
  type Contents,
  type FormatFor,
  formsHeading,
  type SpaceWords,
  withAllKeys,
} from "./format.ts";
import {
  GP_CHARACTER_MEMBER,
  GP_CHECKS,
  gpCharacter,
  gpSpace,
  gpTail,
  gpWeight,
} from "./gp_common.ts";

/** The words in which a script with higher weights or characters differs. */
interface Dialect {
  /** Further comments and members. */
  readonly preface: string;
  readonly members: string;
  readonly coordinates: string;
  /** That of the prime p, and the further local variables that it needs. */
  readonly norm: string;
  readonly locals: string;
  /** The terms that an L-function needs, over the square root of the level. */
  readonly span: string;
  readonly weight: string;
  /** The embeddings: the function that finds them, and a comment's words for one. */
  readonly roots: string;
  readonly root: string;
  /** For lfuncreate: 0 if the L-function is its own dual, and 1 if it has its conjugate. */
  readonly dual: string;
  readonly rootNumber: string;
}

const WEIGHT_TWO: Dialect = {
  preface: "",
  members: "",
  coordinates: "f[11]",
  norm: "p",
  locals: "",
  span: "bits / 9 + 3",
  weight: "2",
  roots: "polrootsreal(f.field_poly)",
  root: "the k-th least root of f.field_poly",
  dual: "0",
  rootNumber: "-f.fricke_eigenval",
};

const ANY_WEIGHT: Dialect = {
  ...WEIGHT_TWO,
  preface: String
    .raw`\\ A higher f.weight needs more. The centre of the L-function is s = f.weight/2.
\\ mestre_omitted_dim(N, k) is for weight k. By default that is this file's only weight, or else 2.
`,
  members: `f.weight = ${gpWeight("f")};\n`,
  coordinates: "f[if(#f > 14, 15, 11)]",
  norm: "p^(f.weight - 1)",
  span: "bits / 9 + 3 + 2 * (f.weight - 2) / 5",
  weight: "f.weight",
  rootNumber: "(-1)^(f.weight / 2) * f.fricke_eigenval",
};

const ANY_CHARACTER: Dialect = {
  ...ANY_WEIGHT,
  preface: ANY_WEIGHT.preface +
    String
      .raw`\\ mestre_omitted_dim(N, k, c) is for the orbit of characters whose least Conrey index is c.
\\ f.character is Mod(f.conrey_index, f.level), as mfinit takes it. mestre_character(f) is the function
\\ that gives its values in the field of the coefficients. With a character, f.fricke_eigenval is 0.
`,
  members: ANY_WEIGHT.members + String.raw`f.conrey_index = ${gpCharacter("f", "conrey_index")};
f.char_order = ${gpCharacter("f", "char_order")};
${GP_CHARACTER_MEMBER}f.hecke_ring_character_values = { \\ [g, chi(g)] for generators g of the units
  if(f.char_order == 1, error(f.label, " has the trivial character"));
  my(basis = f.hecke_ring_basis);
  [[pair[1], basis * pair[2]~] | pair <- f[18]];
}
mestre_character(f) = {
  if(f.char_order == 1, return(n -> gcd(n, f.level) == 1));
  my(G = znstar(f.level, 1), c = f.conrey_index, order = f.char_order);
  my(pairs = f.hecke_ring_character_values);
  my(U = mathnf(Mat(concat([order * chareval(G, c, pair[1]) | pair <- pairs], order)), 1)[2]);
  my(z = [powers(prod(i = 1, #pairs, pairs[i][2]^(U[i, #U] % order)), order - 1), order]);
  n -> chareval(G, c, n, z);
}
`,
  coordinates: "f[if(#f > 14, #f, 11)]",
  norm: `chi(p) * ${ANY_WEIGHT.norm}`,
  locals: ", chi = mestre_character(f)",
  roots: "if(f.char_order > 1, polroots(f.field_poly), polrootsreal(f.field_poly))",
  root: "the k-th root of f.field_poly, in the order of polroots",
  dual: "f.char_order > 1",
  // lfun finds a root number that is given as 0, from theta values that need up to √2 times the terms.
  span: `(${ANY_WEIGHT.span}) * if(f.char_order > 1, 3 / 2, 1)`,
  rootNumber: `if(f.char_order > 1, 0, ${ANY_WEIGHT.rootNumber})`,
};

const head = (contents: Contents, say: Dialect, space: SpaceWords): string =>
  String.raw`\\ ${formsHeading(contents)} Load with read("FILE").
\\ mestre_omitted_dim(N) is the dimension of the newforms of level N that are left out, and an error if
\\ N is not in this file. mestre_forms_complete is 1 just if the levels asked for have all their forms.
\\ newforms is a List. Each f in it has the members below, and mestre_coefs(f, n) is [a_0, ..., a_n],
\\ as mfcoefs gives it. Coefficients are polmods in y, or integers if f.dim is 1.
\\ An L-function needs mestre_lfun_terms(f) terms, which is about 17*sqrt(f.level) at 38 digits. From
\\ fewer, lfun gives wrong values and ranks. mestre_lfun(f, k) refuses to start from too few.
${say.preface}mestre_forms_complete = 0;
${GP_CHECKS}${say.members}f.terms = mestre_of_form(f, 3);
f.dim = mestre_of_form(f, 4);
f.fricke_eigenval = mestre_of_form(f, 5);
f.field_poly = Polrev(mestre_of_form(f, 6), 'y);
f.field_disc = mestre_of_form(f, 7); \\ 0 if it is not proved
f.hecke_ring_index = mestre_of_form(f, 8); \\ 0 if it is not proved
f.atkin_lehner_eigenvals = { \\ [q, w_q] for each prime q of the level
  if(#f > 11, mestre_of_form(f, 12), [[f.level, f.fricke_eigenval]]);
}
f.hecke_ring_index_proved = { \\ 0 if later terms might enlarge the ring
  if(mestre_is_form(f) && #f == 11, 1, mestre_of_form(f, 13));
}
f.hecke_ring_basis = {
  if(f.dim == 1, [1], vector(f.dim, i, Mod(Polrev(f[9][i], 'y) / f[10][i], f.field_poly)));
}
mestre_ap(f, n = f.terms) = { \\ a_p at the primes up to n
  if(n > f.terms, error(f.label, " has only ", f.terms, " terms"));
  my(basis = f.hecke_ring_basis, d = f.dim, c = ${say.coordinates});
  vector(primepi(n), k, sum(i = 1, d, c[(k - 1) * d + i] * basis[i]));
}
mestre_coefs(f, n = f.terms) = {
  if(n == 0, return([0]));
  my(ap = mestre_ap(f, n), a = vector(n), k = 0, N = f.level${say.locals});
  a[1] = 1;
  forprime(p = 2, n,
    k++;
    forstep(m = p, n, p, a[m] = [p, k]));
  for(m = 2, n,
    my([p, i] = a[m]);
    a[m] = ap[i] * a[m / p] - if(m % p^2 == 0 && N % p != 0, ${say.norm} * a[m / p^2]));
  concat([0], a);
}
mestre_lfun_terms(f, bits = getlocalbitprec()) = ceil((${say.span}) * sqrt(f.level));
mestre_lfun(f, k = 1) = { \\ in the embedding at ${say.root}
  my(n = mestre_lfun_terms(f), root = ${say.roots}[k]);
  if(n > f.terms, error(f.label, " needs ", n, " terms at this precision: use --terms ", n));
  lfuncreate([subst(liftall(mestre_coefs(f)[^1]), 'y, root), ${say.dual}, [0, 1], ${say.weight}, f.level, ${say.rootNumber}]);
}
mestre_omitted = Map();
mestre_omitted_dim(${space.parameters}) = {
  my(dim);
  if(mapisdefined(mestre_omitted, ${space.key}, &dim), dim, error(${space.words}" is not in this export"));
}
newforms = List();
`;

/** gp parses a statement on its stack, whose default 8 MB a long literal overflows. */
const PIECE = 2000;

/** Statements that leave the coordinates of the a_p in `mestre_pieces`. */
function pieces(coordinates: readonly Integer[], isSmall: boolean): string {
  let text = "mestre_pieces = List();\n";
  for (let i = 0; i === 0 || i < coordinates.length; i += PIECE) {
    const piece = `[${coordinates.slice(i, i + PIECE)}]`;
    text += `listput(~mestre_pieces, ${isSmall ? `Vecsmall(${piece})` : piece});\n`;
  }
  return text;
}

/**
 * A script of weight 2 or of trivial character that is read later redefines the functions, with its own recursion.
 * Where they look for the a_p, any other form has this text, so that they fail and give no wrong value.
 */
const ELSEWHERE = '"read the script of this form again"';

function formsText(prime: boolean, record: AnyStored): string {
  const { level, weight = 2, conrey_index, char_order, terms, newforms } = record;
  const isPlain = weight === 2 && !conrey_index, coordinates = "concat(mestre_pieces)";
  return newforms.map((form) => {
    const row = [
      form.label,
      level,
      terms,
      form.dim,
      form.fricke_eigenval ?? 0,
      form.field_poly,
      form.field_disc ?? 0,
      form.hecke_ring_index ?? 0,
      form.hecke_ring_numerators,
      form.hecke_ring_denominators,
    ];
    const { atkin_lehner_eigenvals = [], hecke_ring_index_proved } = withAllKeys(level, form);
    const more = prime ? [] : [atkin_lehner_eigenvals, Number(hecke_ring_index_proved)];
    const character = conrey_index
      ? [ELSEWHERE, conrey_index, char_order, stringifyExact(form.hecke_ring_character_values)]
      : [];
    const cells = [
      ...row.map(stringifyExact),
      isPlain ? coordinates : ELSEWHERE,
      ...more.map(stringifyExact),
      ...isPlain ? [] : [weight, ...character, coordinates],
    ];
    return `${pieces(form.ap.flat(), isPlain)}listput(~newforms, [${cells.join(", ")}]);\n`;
  }).join("");
}

export const gp: FormatFor = (contents) => {
  const { prime, weighted, characters, remarks } = contents, space = gpSpace(contents);
  return {
    head: head(contents, characters ? ANY_CHARACTER : weighted ? ANY_WEIGHT : WEIGHT_TWO, space),
    // A level counts as present only once all its forms are.
    level: (record) =>
      `${formsText(prime, record)}mapput(~mestre_omitted, ${space.keyOf(record)}, ${
        omittedDim(record)
      });\n`,
    tail: gpTail("mestre_forms_complete", remarks),
  };
};
