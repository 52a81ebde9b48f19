/** One unit of work: a level, or one of its two spaces. */
import type { DecompositionRecord, SpaceDecomposition } from "../../decompose.ts";
import { MestreError } from "../../errors.ts";
import { supersingularGraph } from "../../graph/supersingular/supersingular_graph.ts";
import type { SpaceNewforms } from "../../newforms.ts";
import type { LevelRecord } from "../../record.ts";
import { type Seconds, StageClock } from "./stage_clock.ts";
import type { StoredRecord } from "../store/stored_record.ts";
import { messageOf } from "../words.ts";

/** What to compute at each level. */
export interface Request {
  readonly newforms: boolean;
  readonly decompose: boolean;
  readonly maxDim?: number;
  readonly terms?: number;
  readonly seed?: number;
}

export interface Task {
  readonly level: number;
  readonly request: Request;
  /** The one space to compute. Both are computed if it is absent. */
  readonly fricke?: 1 | -1;
}

export type AnyRecord = StoredRecord | DecompositionRecord;

/** What was asked for, in one space. */
interface Half {
  readonly forms?: SpaceNewforms;
  readonly orbits?: SpaceDecomposition;
}

/** Plain data, with one of `record`, `half` and `error`. */
export interface TaskResult {
  readonly record?: AnyRecord;
  readonly half?: Half;
  readonly error?: string;
  /** The error was not raised on purpose, so the thread's state cannot be trusted any more. */
  readonly unexpected?: boolean;
  readonly seconds: Seconds;
}

/** Receives the part of a task that is done. */
export type Report = (fraction: number) => void;

/** Neither call throws: a level that fails gives a result with an `error`. */
export interface Runner {
  run(task: Task, report: Report): TaskResult;
  /** Puts together the results for w = +1 and w = −1. */
  join(task: Task, halves: readonly [TaskResult, TaskResult]): TaskResult;
}

function combine(forms?: LevelRecord, orbits?: DecompositionRecord): AnyRecord {
  if (!forms || !orbits) return (forms ?? orbits)!;
  const spaces = forms.spaces.map((space, i) => {
    const { orbit_dims, certificate } = orbits.spaces[i];
    return { ...space, orbit_dims, certificate };
  });
  return { ...forms, spaces };
}

function attempt(clock: StageClock, work: () => Omit<TaskResult, "seconds">): TaskResult {
  try {
    return { ...work(), seconds: clock.stop() };
  } catch (error) {
    const unexpected = !(error instanceof MestreError);
    const prefix = unexpected ? "Unexpected error: " : "";
    return { error: prefix + messageOf(error), unexpected, seconds: clock.stop() };
  }
}

/** Loads only the stages that the request needs. */
export async function loadRunner(request: Request): Promise<Runner> {
  const forms = request.newforms ? await import("../../newforms.ts") : undefined;
  const orbits = request.decompose ? await import("../../decompose.ts") : undefined;
  const { maxDim, terms, seed } = request;
  const recordOf = (level: number, [plus, minus]: readonly Half[]): AnyRecord =>
    combine(
      forms?.joinNewforms(level, [plus.forms!, minus.forms!], { maxDim, terms, seed }),
      orbits?.joinDecomposition(level, [plus.orbits!, minus.orbits!]),
    );
  return {
    run({ level, fricke }, report) {
      const clock = new StageClock(request.decompose, fricke ? 1 : 2, report);
      const step = { seed, onProgress: clock.onProgress };
      return attempt(clock, () => {
        const graph = supersingularGraph(level, step);
        const half = (sign: 1 | -1): Half => ({
          forms: forms?.spaceNewforms(graph, sign, { maxDim, terms, ...step }),
          orbits: orbits?.decomposeSpace(graph, sign, step),
        });
        return fricke ? { half: half(fricke) } : { record: recordOf(level, [half(1), half(-1)]) };
      });
    },
    join({ level }, [plus, minus]) {
      if (!plus.half || !minus.half) return { error: plus.error ?? minus.error, seconds: {} };
      const halves = [plus.half, minus.half];
      const clock = new StageClock(false, 1, () => {});
      return attempt(clock, () => ({ record: recordOf(level, halves) }));
    },
  };
}
