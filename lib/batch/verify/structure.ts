/** The checks on a record that need no coefficient. Each throws at the first fault. */
import { factorInteger } from "../../algebra/integer/factor.ts";
import { determinant } from "../../algebra/integer/matrix.ts";
import { polyPowerSums } from "../../algebra/integer/poly.ts";
import { isPrime, primesUpTo } from "../../algebra/primes.ts";
import type { SpaceDecomposition } from "../../decompose.ts";
import { MestreError } from "../../errors.ts";
import { DEFAULT_MAX_DIM } from "../../limits.ts";
import type { NewformRecord } from "../../record.ts";
import { checkCertificate } from "../../sieve/check_certificate.ts";
import type { StoredRecord } from "../store/stored_record.ts";
import { messageOf } from "../words.ts";
import { spaceDimensions } from "./dimensions.ts";

export function confirm(holds: boolean, otherwise: string): asserts holds {
  if (!holds) throw new MestreError(`${otherwise}.`);
}

function provedOrbits(space: SpaceDecomposition, name: string): number[] {
  try {
    return checkCertificate(space);
  } catch (error) {
    throw new MestreError(`the certificate of ${name} fails. ${messageOf(error)}`, {
      cause: error,
    });
  }
}

/** The dimensions against the formulas, and the forms against any certificate. */
export function checkSpaces({ level, dim, max_dim, spaces, newforms }: StoredRecord): void {
  confirm(isPrime(level), "the level is not prime");
  const dims = spaceDimensions(level);
  confirm(dim === dims[0] + dims[1], `the dimension is ${dims[0] + dims[1]}, not ${dim}`);
  const signs = String(spaces.map((space) => space.fricke_eigenval));
  confirm(signs === "1,-1", "the spaces are not w = +1 and w = -1");
  spaces.forEach((space, i) => {
    const name = `the space w = ${i === 0 ? "+1" : "-1"}`;
    confirm(space.dim === dims[i], `${name} has dimension ${dims[i]}, not ${space.dim}`);
    const listed = newforms
      .filter((form) => form.fricke_eigenval === space.fricke_eigenval)
      .map((form) => form.dim);
    const rest = listed.reduce((left, d) => left - d, space.dim);
    confirm(rest === space.remaining_dim, `the forms and the rest of ${name} do not add up`);
    confirm(
      rest === 0 || rest > max_dim,
      `${name} has an orbit of small dimension that is unlisted`,
    );
    if (!space.certificate) return;
    const small = provedOrbits(space as SpaceDecomposition, name).filter((d) => d <= max_dim);
    confirm(String(small) === String(listed), `the forms of ${name} are not its proved orbits`);
  });
}

/** Labels count in base 26 with a for zero, in the order of the traces. */
export function checkLabels({ level, newforms }: StoredRecord): void {
  newforms.forEach(({ label, traces }, i) => {
    const letters = [...i.toString(26)].map((c) => String.fromCharCode(97 + parseInt(c, 26)));
    confirm(label === `${level}.2.a.${letters.join("")}`, `the label ${label} is out of place`);
    const before = newforms[i - 1]?.traces ?? [];
    const n = before.findIndex((trace, n) => trace !== traces[n]);
    confirm(n < 0 || before[n] < traces[n], `${label} is not in the order of the traces`);
  });
}

/** Every list has the length that the dimension and the number of terms call for. */
export function checkLengths(form: NewformRecord, { terms, max_dim }: StoredRecord): void {
  const { dim, ap, hecke_ring_numerators: numerators } = form;
  const primes = primesUpTo(terms);
  confirm(dim >= 1 && dim <= max_dim, `its dimension is not from 1 to ${max_dim}`);
  confirm(form.field_poly.length === dim + 1, "field_poly has the wrong degree");
  confirm(
    [numerators, form.hecke_ring_denominators, ...numerators].every((row) => row.length === dim),
    "the basis of the Hecke ring has the wrong size",
  );
  confirm(
    ap.length === primes.length && ap.every((row) => row.length === dim) &&
      (terms === 1 || form.maxp === primes.at(-1)),
    `ap does not hold exactly the primes up to ${terms}`,
  );
  confirm(form.traces.length === Math.min(terms, 1000), "traces has the wrong length");
}

/** The basis must have discriminant `hecke_ring_index`² · `field_disc`. */
export function checkRing(form: NewformRecord): void {
  const { dim, field_disc, hecke_ring_index: index } = form;
  const poly = form.field_poly.map(BigInt);
  const numerators = form.hecke_ring_numerators.map((row) => row.map(BigInt));
  const denominators = form.hecke_ring_denominators.map(BigInt);
  confirm(
    poly[dim] === 1n && factorInteger(poly)[0].poly.length === poly.length,
    "field_poly is not monic and irreducible",
  );
  const volume = determinant(numerators);
  confirm(
    volume !== 0n && denominators.every((d) => d > 0n) &&
      numerators[0].every((c, i) => c === (i === 0 ? denominators[0] : 0n)),
    "the Hecke ring has no basis that starts with 1",
  );
  if (field_disc === null || index === null) {
    return confirm(dim > DEFAULT_MAX_DIM, "its discriminant or its index is absent");
  }
  const sums = [BigInt(dim), ...polyPowerSums(poly, 2 * dim - 2)];
  const polyDisc = determinant(numerators.map((_, i) => sums.slice(i, i + dim)));
  const scale = denominators.reduce((a, b) => a * b) * BigInt(index);
  confirm(
    index > 0 && polyDisc * volume ** 2n === BigInt(field_disc) * scale ** 2n,
    "field_disc and hecke_ring_index do not match the basis of the Hecke ring",
  );
}
