/** The checks on a record that need no coefficient. Each throws at the first fault. */
import { firstGoodPrime, primesUpTo } from "../../algebra/primes.ts";
import { type Integer, MAX_TRACES, type NewformRecord } from "../../base/record.ts";
import { type SignKeys, signKeys, signPatterns, signsText, sturmBound } from "../../graph/level.ts";
import { newDimension, spaceDimensions } from "../../graph/trace_formula.ts";
import { spaceLabel, type SpaceName, spaceOfRecord } from "../../names/labels.ts";
import type { SpaceDecomposition } from "../../sieve/types.ts";
import { checkCertificate } from "../../steps/stages/sieve.ts";
import type { AnyStored } from "../store/stored_record.ts";
import { about, confirm } from "./confirm.ts";

const signsKey = ({ fricke_eigenval, atkin_lehner_eigenvals }: Partial<SignKeys>): string =>
  JSON.stringify([fricke_eigenval, atkin_lehner_eigenvals]);

/** The certificate's checker would accept the wider bounds of a larger ℓ than that of χ. With a character it names none. */
function checkProof({ level, ...options }: SpaceName, space: SpaceDecomposition): number[] {
  const dims = checkCertificate(space, options), { ell = 2 } = space.certificate;
  const base = firstGoodPrime(level);
  confirm(
    ell === base || space.dim === 0 || options.character !== undefined,
    `its certificate is for T_${ell}, not T_${base}`,
  );
  return dims;
}

/** The spaces that a record must list. A character has one, with no signs. */
function spacesOf(name: SpaceName): { dim: number; key: string; name: string }[] {
  const { level, weight, character } = name;
  if (character) {
    return [{ dim: newDimension(level, weight, character), key: signsKey({}), name: "the space" }];
  }
  const dims = spaceDimensions(level, weight);
  return signPatterns(level).map((signs, i) => ({
    dim: dims[i],
    key: signsKey(signKeys(level, signs, weight)),
    name: `the space ${signsText(level, signs, "-")}`,
  }));
}

/** The signs and dimensions against the formulas, and the forms against any certificate. */
export function checkSpaces(record: AnyStored): void {
  const { dim, max_dim, spaces, newforms } = record, whole = spaceOfRecord(record);
  const expected = spacesOf(whole), keys = expected.map(({ key }) => key);
  const total = expected.reduce((sum, { dim }) => sum + dim, 0);
  confirm(dim === total, `the dimension is ${total}, not ${dim}`);
  confirm(
    String(spaces.map(signsKey)) === String(keys),
    "the spaces are not those of each pattern of signs, in order",
  );
  const places = newforms.map((form) => keys.indexOf(signsKey(form)));
  confirm(
    !places.includes(-1),
    `${newforms[places.indexOf(-1)]?.label}: its signs are not one for each prime of the level, ` +
      "with the product fricke_eigenval",
  );
  spaces.forEach((space, i) => {
    const { name, dim } = expected[i];
    confirm(space.dim === dim, `${name} has dimension ${dim}, not ${space.dim}`);
    const listed = newforms.filter((_, k) => places[k] === i).map((form) => form.dim);
    const rest = listed.reduce((left, d) => left - d, space.dim);
    confirm(rest === space.remaining_dim, `the forms and the rest of ${name} do not add up`);
    confirm(
      rest === 0 || rest > max_dim,
      `${name} has an orbit of small dimension that is unlisted`,
    );
    if (!space.certificate) return;
    const small = about(name, () => checkProof(whole, space as SpaceDecomposition))
      .filter((d) => d <= max_dim);
    confirm(String(small) === String(listed), `the forms of ${name} are not its proved orbits`);
  });
}

/** Labels count in base 26 with a for zero. */
export function checkLabels(record: AnyStored): void {
  const space = spaceLabel(spaceOfRecord(record));
  record.newforms.forEach(({ label }, i) => {
    const letters = [...i.toString(26)].map((c) => String.fromCharCode(97 + parseInt(c, 26)));
    confirm(
      label === `${space}.${letters.join("")}`,
      `the label ${label} is out of place`,
    );
  });
}

/**
 * The least n for which the traces up to aₙ rise strictly from form to form, so that no form is listed
 * twice. Two orbits differ by the Sturm bound, and if a record stops short of that it is Infinity. With a
 * character the traces are a form on Γ₁(N), whose bound is out of reach.
 */
export function orderingTerms({ level, weight, conrey_index, newforms }: AnyStored): number {
  return newforms.slice(1).reduce((last, { label, traces }, i) => {
    const before = newforms[i], n = traces.findIndex((trace, n) => trace !== before.traces[n]);
    if (n < 0) {
      confirm(
        conrey_index !== undefined || traces.length < sturmBound(level, weight),
        `${label} is ${before.label} again`,
      );
      return Infinity;
    }
    confirm(before.traces[n] < traces[n], `${label} is not in the order of the traces`);
    return Math.max(last, n + 1);
  }, 0);
}

/** Every list has the length that the dimension and the number of terms call for. */
export function checkLengths(form: NewformRecord<Integer>, { terms, max_dim }: AnyStored): void {
  const { dim, ap, hecke_ring_numerators: numerators } = form;
  const primes = primesUpTo(terms);
  confirm(dim >= 1 && dim <= max_dim, `its dimension is not from 1 to ${max_dim}`);
  confirm(form.field_poly.length === dim + 1, "field_poly has the wrong degree");
  confirm(
    [numerators, form.hecke_ring_denominators, ...numerators].every((row) => row.length === dim),
    "the basis of the Hecke ring has the wrong size",
  );
  confirm(ap.length === primes.length, `ap does not hold exactly the primes up to ${terms}`);
  confirm(ap.every((row) => row.length === dim), "a row of ap has the wrong length");
  confirm(form.maxp === (primes.at(-1) ?? 0), `maxp is not the last prime up to ${terms}`);
  confirm(form.traces.length === Math.min(terms, MAX_TRACES), "traces has the wrong length");
}
