/** Redoes the sieve's argument from a certificate. */
import { factorInteger } from "../algebra/integer/factor.ts";
import type { IntPoly } from "../algebra/integer/poly.ts";
import { polyText } from "../algebra/integer/poly_text.ts";
import { centred, mod } from "../algebra/modular.ts";
import { firstGoodPrime } from "../algebra/primes.ts";
import { UnprovedError } from "../errors.ts";
import type { Space } from "../graph/types.ts";
import { hasWeilRoots, passesWeilTest } from "../lift/weil.ts";
import { orbitDimsOf, sieveRests, sum, withoutProved } from "./argument.ts";
import { checkFormat } from "./certificate_format.ts";
import type { DegreeSieve, ProvedFactor, Reduction, SpaceDecomposition } from "./types.ts";

/**
 * Checks that the orbit dimensions of one space follow from its certificate, and returns them. It
 * throws an `UnprovedError` if they do not, and an `InputError` if the data is malformed.
 *
 * It builds no graph. So it takes on trust that the listed degrees and Weil sums are those of χ,
 * that the proved factors divide χ over ℤ, and that `orbit_polys` are those of the named Hecke
 * operator.
 *
 * @example
 * ```ts
 * import { checkCertificate, decompose } from "@mestre/mestre";
 * const stored = JSON.stringify(decompose(389));
 * for (const space of JSON.parse(stored).spaces) console.log(checkCertificate(space));
 * ```
 */
export function checkCertificate(decomposition: SpaceDecomposition | DegreeSieve<Space>): number[] {
  const sieve = decomposition as DegreeSieve<Space> | undefined;
  const given: unknown = sieve?.kind === "sieve"
    ? { dim: sieve.space?.dim, orbit_dims: sieve.orbitDims, certificate: sieve.certificate }
    : decomposition;
  checkFormat(given);
  const { dim, orbit_dims, certificate: { proved, primes, eta, ell = 2 } } = given;
  // The bounds for a smaller ℓ than that of χ would rule out true factors.
  const level = sieve?.kind === "sieve"
    ? sieve.space.level
    : given.atkin_lehner_eigenvals?.reduce((product, [q]) => product * q, 1) ?? 1;
  confirm(dim === 0 || ell >= firstGoodPrime(level), `χ is not that of T_${ell}`);

  const rest = dim - sum(proved.map(({ poly, multiplicity }) => (poly.length - 1) * multiplicity));
  confirm(rest >= 0, "the proved factors exceed the dimension");
  const factors = proved.map(({ poly, multiplicity }) => ({
    poly: poly.map(BigInt),
    multiplicity,
  }));
  confirmIrreducibleAndDistinct(factors.map(({ poly }) => poly));
  for (const { poly } of factors) {
    confirm(hasWeilRoots(poly, ell), `${polyText(poly)} has a root outside the Weil interval`);
  }
  proved.forEach(confirmSplitting);

  confirm(dim === 0 || primes.length > 0, "it lists no prime");
  const rests = primes.map((reduction) => {
    const { nu, degrees } = reduction;
    confirm(sum(degrees) === dim, `the degrees modulo ${nu} do not add up to the dimension`);
    const left = withoutProved(reduction, factors, ell);
    confirm(wholePasses(left, ell), `the rest of χ fails the Weil test modulo ${nu}`);
    return left;
  });
  if (rest > 0) {
    confirm(2 * rest > dim, "a factor of at most half the dimension is not among the proved ones");
    const [degree] = sieveRests(dim, rests, ell, eta).pop()!.survivingDegrees;
    confirm(degree === undefined, `a factor of degree ${degree} is not ruled out`);
  }
  const dims = orbitDimsOf(dim, proved);
  confirm(
    String(dims) === String(orbit_dims),
    `it gives the orbit dimensions [${dims.join(", ")}]`,
  );
  return dims;
}

function confirm(holds: boolean, otherwise: string): void {
  if (!holds) throw new UnprovedError(`The certificate does not prove the claim: ${otherwise}.`);
}

function confirmIrreducibleAndDistinct(polys: readonly IntPoly[]): void {
  confirm(new Set(polys.map(String)).size === polys.length, "a polynomial is listed twice");
  for (const f of polys) {
    confirm(factorInteger(f)[0].poly.length === f.length, `${polyText(f)} is reducible`);
  }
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

function wholePasses({ nu, degrees, weil_sums }: Reduction, ell: number): boolean {
  const totals = (weil_sums[0] ?? []).map((_, k) => sum(weil_sums.map((sums) => sums[k])));
  return passesWeilTest(totals.map((s) => centred(mod(s, nu), nu)), sum(degrees), ell);
}
