/**
 * `deno task check:characters [--count C] [--seed S] [--from I] [--part I/N] [--most T]`: runs `orbits` on random spaces with a
 * character, whose traces must add up to PARI's. The largest orbit's traces come from a trace formula too. So in a
 * space of modest size each orbit's Hecke polynomial, which does not, must fit its traces and have one irreducible factor.
 * A space is drawn again if it is forecast to take more than T seconds, as a large one of high weight or order is.
 */
import { characterOf, rootTrace } from "../lib/algebra/dirichlet.ts";
import { polyPowerSums } from "../lib/algebra/integer/poly.ts";
import { powMod } from "../lib/algebra/modular.ts";
import { coprimeTo, divisorsOf, firstGoodPrime, totient } from "../lib/algebra/primes.ts";
import { type Random, seededRandom } from "../lib/algebra/random.ts";
import { MestreError } from "../lib/base/errors.ts";
import { MAX_WEIGHT } from "../lib/base/limits.ts";
import { counted } from "../lib/base/plain_text.ts";
import { characterCost } from "../lib/batch/workers/cost.ts";
import { relativeDimension } from "../lib/graph/character_traces.ts";
import { CHARACTER_VOLUME, pastReach } from "../lib/graph/reach.ts";
import { orbits } from "../mod.ts";
import { main } from "./script.ts";
import { logUniform, runAll, runFlags } from "./seeded_run.ts";

/** A Hecke polynomial is asked for up to this dimension times k − 1. */
const MODEST = 3000;

interface Space {
  readonly level: number;
  readonly weight: number;
  readonly character: number;
}

/** One in ten is within a fifth of the largest level, and one in three has a high power of a small prime. */
function randomLevel(most: number, random: Random): number {
  const level = logUniform(random(10) ? 3 : 0.8 * most, most, random),
    q = [2, 2, 3, 5, 7][random(5)];
  const power = random(3) ? 1 : q ** (1 + random(Math.floor(Math.log(level) / Math.log(q)) || 1));
  return Math.max(3, level - level % power);
}

/** The logarithm of k − 1 is uniform, but for a third that is moved to weight 2. The order is a divisor of a random one. */
function randomSpace(most: number, random: Random): Space {
  for (;;) {
    const weight = random(3) ? 1 + logUniform(1, MAX_WEIGHT - 1, random) : 2;
    const level = randomLevel(CHARACTER_VOLUME / (weight - 1), random), units = coprimeTo(level);
    for (let tries = 0; tries < 20; tries++) {
      const unit = units[random(units.length)], powers = divisorsOf(characterOf(level, unit).order);
      const character = powMod(unit, powers[random(powers.length)], level);
      if (character === 1 || pastReach(level, weight, character)) continue;
      if (characterCost({ level, weight, character }) > most) continue;
      if (relativeDimension(characterOf(level, character), weight) > 0) {
        return { level, weight, character };
      }
    }
  }
}

/** The integers that a script prints, one to a line. */
function askPari(script: string): bigint[] {
  const path = Deno.makeTempFileSync({ prefix: "mestre-" });
  Deno.writeTextFileSync(path, `${script}\n`);
  const args = ["-q", "-f", "-D", "parisizemax=2G", "-D", "debugmem=0", "-D", "nbthreads=1", path];
  try {
    const { stdout, stderr } = new Deno.Command("gp", { args, stdin: "null" }).outputSync();
    const [out, err] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes).trim());
    if (err !== "") throw new MestreError(`gp says: ${err}`);
    return out.split("\n").map(BigInt);
  } finally {
    Deno.removeSync(path);
  }
}

function check({ level, weight, character }: Space): string {
  const chi = characterOf(level, character), conjugates = totient(chi.order);
  const ell = firstGoodPrime(level), terms = Math.max(100, ell * ell), start = performance.now();
  const isModest = conjugates * relativeDimension(chi, weight) * (weight - 1) <= MODEST;
  const found = orbits(level, { weight, character, terms, ...isModest && { hecke: [ell] } }).orbits;
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const polys = found.flatMap(({ hecke_polys = [] }) => hecke_polys.map(([, f]) => f.map(BigInt)));
  const answers = askPari(
    `v = mfcoefs(mftraceform([${level}, ${weight}, Mod(${character}, ${level})], 0), ${terms});\n` +
      `for(n = 1, ${terms}, c = v[n + 1]; print(if(type(c) == "t_POLMOD", ` +
      `trace(c) * ${conjugates} / poldegree(c.mod), ${conjugates} * c)));\n` +
      polys.map((f) => `f = Polrev([${f}]); print(polisirreducible(f / gcd(f, f')));\n`).join(""),
  );
  for (let n = 1; n <= terms; n++) {
    const sum = found.reduce((sum, { traces }) => sum + BigInt(traces[n - 1]), 0n);
    if (sum !== answers[n - 1]) throw new MestreError(`The traces of a_${n} do not add up.`);
  }
  polys.forEach((f, i) => {
    const { label, dim, traces } = found[i], [first, second] = polyPowerSums(f, 2);
    // a_ℓ² is the coefficient at ℓ² plus χ(ℓ)·ℓ^(k−1).
    const excess = BigInt(dim / conjugates * rootTrace(chi.order, chi.exponent(ell))) *
      BigInt(ell) ** BigInt(weight - 1);
    const fits = first === BigInt(traces[ell - 1]) &&
      second === BigInt(traces[ell * ell - 1]) + excess;
    if (f.length !== dim + 1 || !fits || answers[terms + i] !== 1n) {
      throw new MestreError(`The polynomial of a_${ell} does not fit ${label}.`);
    }
  });
  return `order ${chi.order}, ${counted(found.length, "orbit")}, dimension ${answers[0]}` +
    `${isModest ? ", with polynomials," : ""} in ${seconds} s`;
}

await main(() => {
  const flags = runFlags({ most: 20 }), random = seededRandom(flags.seed);
  // The smallest come first, so that most faults show early.
  const spaces = Array.from({ length: flags.count }, () => randomSpace(flags.most, random))
    .sort((a, b) => a.level * (a.weight - 1) - b.level * (b.weight - 1));
  const checks = spaces.map((space) =>
    [
      `${space.level} --weight ${space.weight} --character ${space.character}`,
      () => check(space),
    ] as const
  );
  console.log(`The traces add up in ${counted(runAll(checks, flags), "space")}.`);
  return Promise.resolve();
});
