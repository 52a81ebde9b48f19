/** The characteristic polynomial of a Hecke operator modulo ν (section 5 of the paper). */
import { residueOf } from "../algebra/integer/exact.ts";
import { mulMod, powMod } from "../algebra/modular.ts";
import { divRem } from "../algebra/poly/divide.ts";
import { power, product } from "../algebra/poly/mul.ts";
import { degree, ONE, type Poly, polyFrom } from "../algebra/poly/poly.ts";
import { isSquare } from "../algebra/primes.ts";
import { type Random, seededRandom } from "../algebra/random.ts";
import { UnprovedError } from "../base/errors.ts";
import { type StepOptions, type Tick, ticker } from "../base/progress.ts";
import { factorIndex } from "../graph/arithmetic.ts";
import { modulo, type Operator, operatorOf } from "../graph/hecke_operator.ts";
import type { HeckeModule } from "../graph/module.ts";
import { checkTraces, wrongChi } from "./check_traces.ts";
import { completed } from "./completion.ts";
import { heckeBlocks, type Seen } from "./hecke_block.ts";
import { auxiliaryPrimes, NARROW_PRIME } from "./primes.ts";
import { blockSizeFor, firstPrime, isRegular, sharePass } from "./tuning.ts";
import type { Chi } from "./types.ts";
import { wiedemann } from "./wiedemann.ts";

export type ChiOptions = StepOptions & { readonly nu?: number };

/** The scalar by which the operator acts, if it is one, as T₁ and T_q are. */
function scalarOf(
  { module: { dimension, size }, rowStart, columns, entries }: Operator,
): number | undefined {
  const diagonal = (a: number): boolean =>
    rowStart[a] === a && columns[a] === a && entries[a] === entries[0];
  if (entries.length === 0 || dimension === 0) return 0;
  return rowStart[size] === size && columns.every((_, a) => diagonal(a)) ? entries[0] : undefined;
}

/** Makes one random sequence, and gives what it sees. */
type Attempt = (random: Random, tick: Tick) => Seen;

/** Many spaces of a level share an old one, and lifting goes back to it. So its last χ is kept. */
const oldChis = new WeakMap<HeckeModule, { key: string; chi: Chi }>();

/** χ of the same operator on each old part of its module. The index must be prime to the level. */
export function oldCharpolys(
  operator: Operator,
  nu: number,
  seed?: number,
): { chi: Chi; multiplicity: number }[] {
  return operator.module.oldParts().map(({ module: old, multiplicity }) => {
    const key = `${operator.terms?.join(" ") ?? operator.n} ${nu}`;
    if (oldChis.get(old)?.key !== key) {
      oldChis.set(old, { key, chi: charpolyOf(modulo(operator, nu, old), { nu, seed }) });
    }
    return { chi: oldChis.get(old)!.chi, multiplicity };
  });
}

/** The polynomial of the operator on the Eisenstein series and the old forms, or on all the copies of each old form but one. */
export function otherPartOf(operator: Operator, nu: number, seed?: number, isSpare = false): Poly {
  const { module, n, terms } = operator;
  const { scalar, good } = terms ? { scalar: 1n, good: 0 } : factorIndex(module.arithmetic, n);
  const old = oldCharpolys({ ...operator, n: good }, nu, seed)
    .map(({ chi, multiplicity }) => power(chi.coefficients, multiplicity - Number(isSpare), nu));
  const f = product([isSpare ? ONE : module.eisenstein(terms ?? [[good, 1]], nu), ...old], nu),
    c = residueOf(scalar, nu);
  return c === 1 ? f : f.map((x, k) => mulMod(x, powMod(c, degree(f) - k, nu), nu));
}

/**
 * `block` is the size of the Hecke block, or 1 for Wiedemann's method, and `first` may stand in for
 * the first sequence. Neither changes χ.
 */
export function charpolyOf(
  given: Operator,
  options: ChiOptions,
  block?: number,
  first?: Attempt,
): Chi {
  const tick = ticker("charpoly", options);
  const nu: number = options.nu ??
    (given.modulus
      ? firstPrime(given.module)
      : isRegular(given)
      ? NARROW_PRIME
      : auxiliaryPrimes().next().value);
  const { weight, level } = given.module.arithmetic;
  if (weight > 2 && (nu <= weight || (isSquare(level) && level % nu === 0))) {
    throw new UnprovedError(
      `χ mod ${nu} cannot be computed in weight ${weight}. Use a prime above the weight that does not divide the level.`,
    );
  }
  if (nu < 5) {
    throw new UnprovedError(
      `χ mod ${nu} cannot be computed: 2 and 3 divide the graph's weights. Use 5 or more.`,
    );
  }
  tick(0);
  const operator = modulo(given, nu),
    scalar = scalarOf(operator),
    random = seededRandom(options.seed);
  const b = block ?? blockSizeFor(operator, nu), { dimension } = operator.module;
  const attempt: Attempt = (random, tick) =>
    b > 1
      ? heckeBlocks([operator], b, random, tick)[0]
      : { divisor: wiedemann(operator, nu, random, tick) };
  const seen: Seen = scalar === undefined
    ? (first ?? attempt)(random, (x) => tick(0.95 * x))
    : { divisor: ONE };
  const otherPart = otherPartOf(operator, nu, options.seed), { relations } = seen;
  const whole = scalar === undefined
    ? completed(
      operator,
      seen,
      { otherPart, spare: otherPartOf(operator, nu, options.seed, true) },
      nu,
      random,
      b > 1 ? () => attempt(random, () => {}) : undefined,
    )
    : power(polyFrom([-scalar, 1], nu), dimension, nu);
  const [coefficients, remainder] = divRem(whole, otherPart, nu);
  if (remainder.length > 0) throw wrongChi(operator, nu);
  checkTraces(operator, coefficients, nu);
  tick(1);
  return {
    operator,
    nu,
    coefficients,
    completedDegree: dimension - degree(seen.divisor),
    otherPart,
    ...relations && { relations },
  };
}

/** χ of T_ℓ₀ on each of some modules of a level, in order, if it is still wanted. A pass that two share is made with the first. */
export function* charpolysOf(
  modules: readonly HeckeModule[],
  options: ChiOptions,
  isWanted = (_: HeckeModule): boolean => true,
): Generator<Chi> {
  const baseOf = (module: HeckeModule): Operator =>
    operatorOf(module, undefined, options.nu ?? firstPrime(module));
  for (let from = 0; from < modules.length; from += 2) {
    const two = modules.slice(from, from + 2).filter(isWanted);
    const pair = two.length === 2 && two[0].edges ? two.map(baseOf) : [];
    const shared = sharePass(pair, options.nu ?? NARROW_PRIME);
    let both: Seen[] | undefined;
    for (const [i, module] of two.entries()) {
      if (!isWanted(module)) continue;
      const first: Attempt = (random, tick) =>
        (both ??= heckeBlocks(pair, blockSizeFor(pair[0], NARROW_PRIME), random, tick))[i];
      yield charpolyOf(pair[i] ?? baseOf(module), options, undefined, shared ? first : undefined);
    }
  }
}
