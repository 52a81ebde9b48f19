/** Redoes the sieve's argument from a certificate. */
import { factorInteger } from "../algebra/integer/factor.ts";
import type { IntPoly } from "../algebra/integer/poly.ts";
import { polyText } from "../algebra/integer/poly_text.ts";
import { centred, mod } from "../algebra/modular.ts";
import { firstGoodPrime } from "../algebra/primes.ts";
import { UnprovedError } from "../base/errors.ts";
import { hasWeilRoots, passesWeilTest } from "../lift/weil.ts";
import { orbitDimsOf, sieveRests, sum, withoutProved } from "./argument.ts";
import type { ProvedFactor, Reduction, SpaceDecomposition } from "./types.ts";

/** The orbit dimensions that a well-formed certificate proves, at a level with the primes of `level`. */
export function provedDims(
  given: Pick<SpaceDecomposition, "dim" | "orbit_dims" | "certificate">,
  level: number,
): number[] {
  const { dim, orbit_dims, certificate: { proved, primes, eta, ell = 2 } } = given;
  // The bounds for a smaller ℓ than that of χ would rule out true factors.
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
