/**
 * The a_ℓ of orbits whose edges carry matrices. Modulo a prime, one functional λ and its row λ∘T_ℓ decide
 * a_ℓ. Each prime has a λ of its own, so a wrong edge leaves a residue that no small integer has.
 */
import { chineseRemainder } from "../algebra/integer/bigint.ts";
import { dot, vecMat } from "../algebra/integer/matrix.ts";
import { residuesOf } from "../algebra/modular_matrix.ts";
import { lengthForm } from "../algebra/number_field/order.ts";
import { previousPrime } from "../algebra/primes.ts";
import { seededRandom } from "../algebra/random.ts";
import { sumOf } from "../base/cost.ts";
import { remembered } from "../base/once.ts";
import type { Tick } from "../base/progress.ts";
import { asInteger } from "../base/record.ts";
import { LARGEST_PRIME } from "../charpoly/primes.ts";
import type { HeckeModule } from "../graph/module.ts";
import { pairingMod, type SparseVector } from "../graph/sparse_matrix.ts";
import { wrongRow } from "../lift/hecke_action.ts";
import { lastDecided, type OrbitHandle, residueDecoder } from "./decode.ts";
import type { AtPrimes } from "./handle.ts";

/** The modulus is this many times what decides an a_ℓ. So few wrong ones are within the Weil bound. */
const MARGIN = 2n ** 16n;
/** So many functionals in a row miss an orbit only through a fault. */
const TRIES = 64;

export type ProbedHandle = Omit<OrbitHandle, "module"> & {
  readonly module: Pick<HeckeModule, "arithmetic" | "matrices">;
};

/** One row, for each character of the signs. */
type Rows = (character: Int8Array) => SparseVector;

/** An orbit, with its first `done` values complete, and the others known modulo `modulus`. */
interface Progress {
  readonly handle: ProbedHandle;
  readonly values: bigint[][];
  modulus: bigint;
  done: number;
}

/** For orbits of one level and weight, and increasing primes. */
export function byProbes(
  handles: readonly ProbedHandle[],
  ells: readonly number[],
  tick: Tick,
): AtPrimes[] {
  const { module } = handles[0], { norm, weight } = module.arithmetic, random = seededRandom();
  const all = handles.map((handle): Progress => (
    { handle, values: ells.map(() => handle.order.map(() => 0n)), modulus: 1n, done: 0 }
  ));
  const work = sumOf(
    ells.map((ell) => ell * Math.ceil((20 + (weight - 1) * Math.log2(ell) / 2) / 30)),
  );
  for (let nu = LARGEST_PRIME, misses = 0, spent = 0;; nu = previousPrime(nu)) {
    const open = all.filter(({ done }) => done < ells.length);
    if (open.length === 0) break;
    const [lead] = open[0].handle.basis;
    let coordinate = random(lead.length);
    while (lead[coordinate] === 0) coordinate = (coordinate + 1) % lead.length;
    const probe = module.matrices!.probe(coordinate, nu, random);
    const rowOf = (ell: number): Rows => remembered(probe(ell)), own = rowOf(1);
    const served = open.flatMap((orbit) => {
      const basis = orbit.handle.basis.map((v) => residuesOf(v, nu));
      const { character } = orbit.handle.module.matrices!;
      const read = (rows: Rows): number[] => basis.map((v) => pairingMod(rows(character), v, nu));
      const decode = residueDecoder(orbit.handle, read(own), nu);
      return decode
        ? { orbit, read, decode, join: chineseRemainder(orbit.modulus, BigInt(nu)) }
        : [];
    });
    misses = served.length > 0 ? 0 : misses + 1;
    if (misses === TRIES) throw wrongRow(module, ells[0]);
    for (let n = Math.min(...served.map(({ orbit }) => orbit.done)); n < ells.length; n++) {
      const row = rowOf(ells[n]);
      for (const { orbit: { values, done }, read, decode, join } of served) {
        if (n >= done) values[n] = decode(read(row)).map((x, k) => join(values[n][k], BigInt(x)));
      }
      tick(Math.min(1, (spent += ells[n]) / work));
    }
    for (const { orbit } of served) {
      const most = lastDecided(orbit.handle, (orbit.modulus *= BigInt(nu)) / MARGIN);
      while (orbit.done < ells.length && norm(ells[orbit.done]) <= most) orbit.done++;
    }
  }
  return all.map(({ handle: { order }, values }) => {
    const form = lengthForm(order), limit = BigInt(4 * order.length);
    return new Map(ells.map((ell, n) => {
      if (dot(vecMat(values[n], form), values[n]) > limit * norm(ell)) throw wrongRow(module, ell);
      return [ell, values[n].map(asInteger)];
    }));
  });
}
