/** Redoes the argument of a certificate, of either kind. */
import { isIrreducible } from "../algebra/integer/factor.ts";
import { type IntPoly, polyBits, polyPowerSums } from "../algebra/integer/poly.ts";
import { polyText } from "../algebra/integer/poly_text.ts";
import { hasRootsWithin } from "../algebra/integer/real_roots.ts";
import { centred, mod } from "../algebra/modular.ts";
import { firstGoodPrime } from "../algebra/primes.ts";
import { UnprovedError } from "../base/errors.ts";
import type { Arithmetic } from "../graph/arithmetic.ts";
import { hasWeilRoots, passesWeilTest } from "../lift/weil.ts";
import { orbitDimsOf, sieveRests, sum, withoutProved } from "./argument.ts";
import { coefficientBits, weilSquare } from "../lift/whole/integer_charpoly.ts";
import { allowedBy, groupsBy, sizesIn } from "./pieces/argument.ts";
import type {
  Certificate,
  OrbitProof,
  ProvedFactor,
  Reduction,
  SpaceDecomposition,
} from "./types.ts";

/** Locating the roots takes about d^3.5 steps, and past this degree far more than finding the factor. */
const MAX_LOCATED_DEGREE = 200;
/** A longer polynomial is named by its degree. */
const MAX_SHOWN_DEGREE = 8;

/** The orbit dimensions that a well-formed certificate proves. Only the primes of the level matter. */
export function provedDims(
  given: Pick<SpaceDecomposition, "dim" | "orbit_dims" | "certificate">,
  { level, norm }: Pick<Arithmetic, "level" | "norm">,
): number[] {
  const { dim, certificate } = given, { split_by, orbit_polys, ell = 2 } = certificate;
  if (certificate.orbits) {
    certificate.orbits.forEach(confirmOrbit);
    return confirmed(certificate.orbits.map(({ dim }) => dim), given);
  }
  // The bounds for a smaller ℓ than that of χ would rule out true factors.
  confirm(dim === 0 || ell >= firstGoodPrime(level), `χ is not that of T_${ell}`);
  if (split_by && orbit_polys) {
    confirm(split_by[0][0] === ell, `its operator does not start with T_${ell}`);
    for (const [q] of split_by) confirm(level % q !== 0, `${q} divides the level`);
    confirmFactors(dim, orbit_polys.map((f) => f.map(BigInt)), weilSquare(split_by, norm));
  } else confirmSieve(dim, certificate, norm(ell));
  return confirmed(orbitDimsOf(dim, certificate), given);
}

function confirmed(
  dims: number[],
  { dim, orbit_dims }: Pick<SpaceDecomposition, "dim" | "orbit_dims">,
): number[] {
  confirm(
    sum(dims) === dim && String(dims) === String(orbit_dims),
    `it gives the orbit dimensions [${dims.join(", ")}]`,
  );
  return dims;
}

/** With a character, that a union of orbits holds no smaller one. */
function confirmOrbit({ dim, field_degree, poly, blocks, traces }: OrbitProof): void {
  confirm(
    dim % field_degree === 0 && (poly?.length ?? field_degree + 1) === field_degree + 1,
    `the field of an orbit of dimension ${dim} does not fit it`,
  );
  if (poly) confirmIrreducibleAndDistinct([poly.map(BigInt)]);
  confirm(
    blocks.every(({ eigenvalues, degrees }) => sum(degrees) === eigenvalues * dim / field_degree),
    `the factors of an orbit of dimension ${dim} do not add up to it`,
  );
  const [open] = blocks.reduce(
    (left, block) => allowedBy(block, left),
    sizesIn(dim / field_degree),
  );
  const isOne = traces &&
    groupsBy(traces.tests[0].values.length, BigInt(traces.modulus), () => traces.tests).groups
        .length === 1;
  confirm(
    open === undefined || !!isOne,
    `an orbit of dimension ${open * field_degree} is not ruled out`,
  );
}

function confirmFactors(dim: number, polys: readonly IntPoly[], square: bigint): void {
  confirm(
    sum(polys.map((f) => f.length - 1)) === dim,
    "the degrees of its factors do not add up to the dimension",
  );
  for (const f of polys) {
    const d = f.length - 1, [, squares] = polyPowerSums(f, 2);
    confirm(
      squares >= 0n && squares <= BigInt(d) * square && polyBits(f) <= coefficientBits(f) + 2 &&
        (d > MAX_LOCATED_DEGREE || hasRootsWithin(f, square)),
      `${nameOf(f)} has a root outside the Weil interval`,
    );
  }
  confirmIrreducibleAndDistinct(polys);
}

function confirmSieve(dim: number, { proved, primes, eta }: Certificate, norm: bigint): void {
  const rest = dim - sum(proved.map(({ poly, multiplicity }) => (poly.length - 1) * multiplicity));
  confirm(rest >= 0, "the proved factors exceed the dimension");
  const factors = proved.map(({ poly, multiplicity }) => ({
    poly: poly.map(BigInt),
    multiplicity,
  }));
  confirmIrreducibleAndDistinct(factors.map(({ poly }) => poly));
  for (const { poly } of factors) {
    confirm(hasWeilRoots(poly, norm), `${polyText(poly)} has a root outside the Weil interval`);
  }
  proved.forEach(confirmSplitting);

  confirm(dim === 0 || primes.length > 0, "it lists no prime");
  const rests = primes.map((reduction) => {
    const { nu, degrees } = reduction;
    confirm(sum(degrees) === dim, `the degrees modulo ${nu} do not add up to the dimension`);
    const left = withoutProved(reduction, factors, norm);
    confirm(wholePasses(left, norm), `the rest of χ fails the Weil test modulo ${nu}`);
    return left;
  });
  if (rest > 0) {
    confirm(2 * rest > dim, "a factor of at most half the dimension is not among the proved ones");
    const [degree] = sieveRests(dim, rests, norm, eta).pop()!.survivingDegrees;
    confirm(degree === undefined, `a factor of degree ${degree} is not ruled out`);
  }
}

function nameOf(f: IntPoly): string {
  return f.length - 1 > MAX_SHOWN_DEGREE ? `a factor of degree ${f.length - 1}` : polyText(f);
}

function confirm(holds: boolean, otherwise: string): void {
  if (!holds) throw new UnprovedError(`The certificate does not prove the claim: ${otherwise}.`);
}

function confirmIrreducibleAndDistinct(polys: readonly IntPoly[]): void {
  confirm(new Set(polys.map(String)).size === polys.length, "a polynomial is listed twice");
  for (const f of polys) confirm(isIrreducible(f), `${nameOf(f)} is reducible`);
}

/** The Hecke field of each orbit holds a₂, and together the orbits fill the kernel. */
function confirmSplitting({ poly, multiplicity, orbit_polys }: ProvedFactor): void {
  if (!orbit_polys) return;
  const degree = poly.length - 1, dims = orbit_polys.map((f) => f.length - 1);
  confirm(
    sum(dims) === degree * multiplicity && dims.every((d) => d % degree === 0),
    `the orbits of ${polyText(poly)} do not fit its kernel`,
  );
  confirmIrreducibleAndDistinct(orbit_polys.map((f) => f.map(BigInt)));
}

function wholePasses({ nu, degrees, weil_sums }: Reduction, norm: bigint): boolean {
  const totals = (weil_sums[0] ?? []).map((_, k) => sum(weil_sums.map((sums) => sums[k])));
  return passesWeilTest(totals.map((s) => centred(mod(s, nu), nu)), sum(degrees), norm);
}
