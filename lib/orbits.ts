/** The stages from a level to every one of its orbits, and to its Jacobian, in order. */
import { twistDiscriminants } from "./algebra/number_field/discriminants.ts";
import { divisorsOf, primePowers, valuation } from "./algebra/primes.ts";
import { sumOf } from "./base/cost.ts";
import type { StepOptions } from "./base/progress.ts";
import { asInteger, type Integer } from "./base/record.ts";
import { characterModuleOf } from "./characters.ts";
import { checkFactorable, sieveOf } from "./decompose.ts";
import { characterKeys, signPatterns, spaceLabel } from "./graph/level.ts";
import { modulesOf, type WeightOptions } from "./graph/space.ts";
import { newDimension } from "./graph/trace_formula.ts";
import { isProved } from "./invariants/rank.ts";
import { isProvedByTraces, traceRank } from "./invariants/trace_rank.ts";
import { CharacterOrbits } from "./orbits/character_orbits.ts";
import { type AnyOrbit, labelledOrbits } from "./orbits/level_orbits.ts";
import { ModuleOrbits } from "./orbits/module_orbits.ts";
import { hasMultiplication, twistLevels, twistOf } from "./orbits/twists.ts";
import type { JacobianRecord, OrbitRecord, OrbitsRecord } from "./orbits/types.ts";
import { LABEL_TERMS } from "./qexp/labels.ts";

/** What to find of each orbit, beside its label and its signs. */
export interface OrbitQuery {
  readonly terms?: number;
  readonly hecke?: readonly number[];
  readonly ranks?: boolean;
  readonly twists?: boolean;
}

function signedOrbits(level: number, step: WeightOptions): ModuleOrbits[] {
  checkFactorable(level, step.weight);
  return modulesOf(level, signPatterns(level), step, true).filter(({ dim }) => dim > 0)
    .map((module) => new ModuleOrbits(module, sieveOf(module, step), step));
}

/** The orbits of any levels, each found once. */
export function orbitFinder(
  { seed, onProgress, weight, character = 1 }: WeightOptions,
): (level: number) => readonly AnyOrbit[] {
  const known = new Map<number, AnyOrbit[]>(), step = { seed, onProgress, weight };
  return (level) => {
    if (known.has(level)) return known.get(level)!;
    if (newDimension(level, weight, character) === 0) return [];
    const found = character > 1
      ? [new CharacterOrbits(characterModuleOf(level, { weight, character }), step)]
      : signedOrbits(level, step);
    return known.set(level, labelledOrbits(level, found)).get(level)!;
  };
}

const rankOf = ({ label, among, place }: AnyOrbit): number =>
  traceRank(among.module.arithmetic, label, (terms) => among.traces(place, terms));

function twistKeys(
  orbit: AnyOrbit,
  orbitsAt: (level: number) => readonly AnyOrbit[],
): Partial<OrbitRecord> {
  const { among, place } = orbit, { level } = among.module.arithmetic;
  if (among instanceof CharacterOrbits) return { cm_disc: among.pieces[place].traits.cm ?? null };
  const twists = twistDiscriminants(level).map((D) =>
    [D, twistOf(orbit, D, twistLevels(level, D).flatMap(orbitsAt))] as const
  );
  // From weight 2 on, a form is never its own twist by a real character.
  const own = twists.find(([D, twist]) => D < 0 && twist === orbit && hasMultiplication(orbit, D));
  return {
    cm_disc: own?.[0] ?? null,
    quadratic_twists: twists.map(([D, { label }]) => [D, label]),
  };
}

/** The records of some orbits of one level. */
export function describeOrbits(
  orbits: readonly AnyOrbit[],
  { terms = LABEL_TERMS, hecke, ranks, twists }: OrbitQuery,
  orbitsAt: (level: number) => readonly AnyOrbit[],
): OrbitRecord<Integer>[] {
  const polys = new Map<AnyOrbit, bigint[][]>();
  for (const among of new Set(hecke ? orbits.map(({ among }) => among) : [])) {
    const own = orbits.filter((orbit) => orbit.among === among);
    among.charpolys(own.map(({ place }) => place), hecke!).forEach((found, i) =>
      polys.set(own[i], found)
    );
  }
  return orbits.map((orbit) => {
    const { label, dim, among, place } = orbit,
      { level, weight, signs, keys, character } = among.module.arithmetic;
    const rank = ranks ? rankOf(orbit) : undefined;
    return {
      label,
      dim,
      ...(character ? {} : {
        fricke_eigenval: keys.fricke_eigenval,
        atkin_lehner_eigenvals: primePowers(level).map(([q], i) => [q, signs[i]]),
      }) as Pick<OrbitRecord, "fricke_eigenval" | "atkin_lehner_eigenvals">,
      traces: among.traces(place, Math.max(terms, LABEL_TERMS)).slice(0, terms),
      ...hecke &&
        { hecke_polys: hecke.map((ell, k) => [ell, polys.get(orbit)![k].map(asInteger)]) },
      ...rank !== undefined &&
        { analytic_rank: rank, analytic_rank_proved: isProvedByTraces(rank, weight, dim) },
      ...twists && twistKeys(orbit, orbitsAt),
    };
  });
}

export function levelOrbits(
  level: number,
  options: OrbitQuery & WeightOptions,
): OrbitsRecord<Integer> {
  const { weight = 2, character } = options,
    orbitsAt = orbitFinder(options),
    orbits = describeOrbits(orbitsAt(level), options, orbitsAt);
  return {
    space: spaceLabel(level, weight, character),
    level,
    weight,
    ...characterKeys(level, character),
    dim: sumOf(orbits.map(({ dim }) => dim)),
    orbits,
  };
}

/**
 * How often a newform is among the cusp forms of a level that a group of involutions keeps, given each Q of the
 * group. If qᵏ is what its own level lacks, it has k + 1 copies at q. There w_q has the form's sign for its trace
 * if k is even, and otherwise 0.
 */
function multiplicityOf({ among }: AnyOrbit, level: number, group: readonly number[]): number {
  const { level: own, signs } = among.module.arithmetic, primes = primePowers(own).map(([q]) => q);
  const trace = (Q: number): number =>
    primePowers(level).reduce((product, [q]) => {
      const k = valuation(level / own, q);
      return product * (Q % q !== 0 ? k + 1 : k % 2 === 0 ? signs[primes.indexOf(q)] ?? 1 : 0);
    }, 1);
  return sumOf(group.map(trace)) / group.length;
}

/** The Jacobian of X₀(N) over the involutions w_Q, for some Q that divide N and are prime to N/Q. */
export function levelJacobian(
  level: number,
  quotient: readonly number[],
  options: StepOptions,
): JacobianRecord {
  const powers = primePowers(level).map(([q, e]) => q ** e);
  const times = (P: number, Q: number): number =>
    powers.reduce((product, m) => (P % m === 0) === (Q % m === 0) ? product : product * m, 1);
  const group = quotient.reduce(
    (all, Q) => all.includes(Q) ? all : [...all, ...all.map((P) => times(P, Q))],
    [1],
  );
  const levels = divisorsOf(level).sort((a, b) => a - b);
  levels.forEach((M) => checkFactorable(M));
  const factors = levels.flatMap((M) =>
    orbitFinder(options)(M).flatMap((orbit) => {
      const { label, dim } = orbit, multiplicity = multiplicityOf(orbit, level, group);
      return multiplicity > 0 ? { label, dim, multiplicity, analytic_rank: rankOf(orbit) } : [];
    })
  );
  return {
    level,
    genus: sumOf(factors.map(({ dim, multiplicity }) => dim * multiplicity)),
    factors,
    analytic_rank: sumOf(factors.map((f) => f.dim * f.multiplicity * f.analytic_rank)),
    analytic_rank_proved: factors.every(({ analytic_rank }) => isProved(analytic_rank)),
  };
}
