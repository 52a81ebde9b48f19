/**
 * Lifts the small orbits of a module from the factors of its polynomial over ℤ. Where the Weil bound is past ν, only
 * that tells which subspace modulo one prime goes with which modulo the next.
 */
import { polyDivExact, polyProduct } from "../../algebra/integer/poly.ts";
import { echelonMod } from "../../algebra/modular_matrix.ts";
import { gcd } from "../../algebra/poly/gcd.ts";
import { mul } from "../../algebra/poly/mul.ts";
import { degree, polyFrom } from "../../algebra/poly/poly.ts";
import { previousPrime } from "../../algebra/primes.ts";
import { seededRandom } from "../../algebra/random.ts";
import { failedCheck } from "../../base/errors.ts";
import { type StepOptions, ticker } from "../../base/progress.ts";
import { Applier } from "../../charpoly/apply.ts";
import { otherPartOf } from "../../charpoly/charpoly_mod.ts";
import { LARGEST_PRIME } from "../../charpoly/primes.ts";
import { sumOperator } from "../../graph/hecke_operator.ts";
import type { HeckeModule } from "../../graph/module.ts";
import { scoped } from "../../kernels/memory.ts";
import { alike } from "../chains.ts";
import { shortBases, type Subspace } from "../short_vectors.ts";
import type { Lattice } from "../types.ts";
import { verifiedLattice } from "../verify_lattice.ts";
import { factorModule } from "./factor_module.ts";

/** Only a fault can need this many primes for each unit of an orbit's dimension times the weight squared. */
const MOST_PRIMES = 4;

/** The lattice of each orbit up to a dimension. */
export function liftFactors(
  module: HeckeModule,
  maxDegree: number,
  options: StepOptions,
): Lattice[] {
  const tick = ticker("lift", options);
  const { terms: theta, polys } = factorModule(module, options.seed, (done) => tick(done / 2));
  const { weight, name } = module.arithmetic, random = seededRandom(options.seed);
  const whole = polyProduct(polys),
    separators = theta.slice(1).map(([ell]) => ell);
  const orbits = polys.filter((f) => f.length - 1 <= maxDegree).map((f) => (
    {
      f,
      cofactor: polyDivExact(whole, f)!,
      subspaces: [] as Subspace[],
      lattice: null as Lattice | null,
    }
  ));
  for (let nu = LARGEST_PRIME, count = 1, next = 1;; nu = previousPrime(nu), count++) {
    const open = orbits.filter(({ lattice }) => !lattice);
    if (open.length === 0) return orbits.map(({ lattice }) => lattice!);
    tick(1 - open.length / orbits.length / 2);
    if (count > MOST_PRIMES * maxDegree * weight ** 2) throw failedCheck(`An orbit of ${name}`);
    const operator = sumOperator(module, theta, nu),
      others = otherPartOf(operator, nu, options.seed);
    for (const { f, cofactor, subspaces } of open) {
      const poly = mul(polyFrom(cofactor, nu), others, nu);
      if (degree(gcd(polyFrom(f, nu), poly, nu)) > 0) continue;
      const vectors = scoped(() => {
        const applier = new Applier(operator, nu);
        const powers = [applier.sum([{ ...module.randomVector(nu, random), poly }])];
        while (powers.length < f.length - 1) powers.push(applier.step(powers.at(-1)!));
        return powers;
      });
      const echelon = echelonMod(vectors, nu);
      if (echelon.rows.length === vectors.length) subspaces.push({ nu, ...echelon });
    }
    if (count < next) continue;
    next = Math.ceil(1.3 * count);
    for (const orbit of open.filter(({ subspaces }) => subspaces.length > 0)) {
      orbit.lattice = verifiedLattice(module, shortBases(alike(orbit.subspaces)), separators);
    }
  }
}
