/** Runs the tasks of `orbits` and `jacobian`. Labels need all the spaces, so a level is one task. */
import { divisorsOf, primeDivisors } from "../../algebra/primes.ts";
import { sumOf } from "../../base/cost.ts";
import type { Progress } from "../../base/progress.ts";
import { jacobian } from "../../steps/orbits/jacobian.ts";
import { orbits } from "../../steps/orbits/orbits.ts";
import { hasCharacter, keyOf, spaceAt } from "../levels/spaces.ts";
import { spaceCost } from "./cost.ts";
import { factoringCost, searchCost, spaceDimension } from "./forecast.ts";
import { StageClock } from "./stage_clock.ts";
import { attempt, type Report, type Runner, type Task } from "./task.ts";

/** Seconds for a space: the square and cube of its dimension for each prime, and the square of the terms. */
const SECONDS = { square: 1e-6, cube: 4e-10, terms: 5e-8 } as const;
const REPORT_SECONDS = 0.1;

const orbitsCost = (level: number, weight = 2): number =>
  searchCost(level, true, weight) + factoringCost(level, weight);

function forecast(task: Task): number {
  const { level, weight = 2, request } = task;
  if (hasCharacter(keyOf(task))) return spaceCost(keyOf(task), request);
  if (!request.orbits) return sumOf(divisorsOf(level).map((M) => M > 1 ? orbitsCost(M) : 0));
  const { hecke = [], terms = 0 } = request.orbits, primes = primeDivisors(level);
  const dim = spaceDimension(level, weight);
  // A polynomial needs k − 1 times as many primes as in weight 2.
  const polynomial = (weight - 1) * (dim ** 2 * SECONDS.square + dim ** 3 * SECONDS.cube);
  const space = hecke.length * polynomial + (weight - 1) * terms ** 2 * SECONDS.terms;
  return orbitsCost(level, weight) + 2 ** primes.length * space;
}

/**
 * How many steps a level takes is not known before its orbits are. So the time left is what the
 * forecast leaves, or what the running step needs at its own pace, or a tenth of the time so far.
 */
function paced(expected: number, report: Report): (progress: Progress) => void {
  const start = performance.now();
  let step = { stage: "", since: 0, reached: 0 }, reported = 0;
  return ({ stage, done, total }) => {
    const now = (performance.now() - start) / 1000, reached = total > 0 ? done / total : 1;
    const isNew = stage !== step.stage || reached < step.reached;
    step = { stage, since: isNew ? now : step.since, reached };
    if (now - reported < REPORT_SECONDS) return;
    reported = now;
    const ofStep = reached > 0 ? (now - step.since) * (1 - reached) / reached : 0;
    // The other levels count by their forecasts, so this one does too.
    const left = Math.max(expected - now, ofStep, now / 10);
    report({ done: expected * now / (now + left), total: expected });
  };
}

export const runner: Runner = {
  forecast,
  run(task, report) {
    const { orbits: query, jacobian: quotient, seed } = task.request;
    const { level, weight, character } = spaceAt(keyOf(task)),
      ranks = query?.ranks && character === 1;
    const clock = new StageClock(), pace = paced(forecast(task), report);
    const onProgress = (progress: Progress): void => {
      clock.onProgress(progress);
      pace(progress);
    };
    const result = attempt(clock, () => ({
      record: query
        ? orbits(level, { ...query, ranks, weight, character, seed, onProgress })
        : jacobian(level, { quotient, seed, onProgress }),
    }));
    return { ...result, spent: forecast(task) };
  },
};
