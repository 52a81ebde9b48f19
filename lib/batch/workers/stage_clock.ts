/** Turns the reports of a task's steps into times by stage and one rising fraction. */
import type { Progress } from "../../progress.ts";

/** Seconds by stage. */
export type Seconds = Record<string, number>;

type Shares = Readonly<Record<Progress["stage"], number>>;

/** Rough shares of the time on one space. They steer the estimate of the time left, and no more. */
const SHARES: Readonly<Record<"newforms" | "decompose", Shares>> = {
  newforms: {
    "graph": 0.05,
    "charpoly": 0.5,
    "small factors": 0.1,
    "lift": 0.15,
    "q-expansion": 0.2,
    "sieve": 0,
  },
  decompose: {
    "graph": 0.005,
    "charpoly": 0.03,
    "small factors": 0.005,
    "lift": 0.01,
    "q-expansion": 0.01,
    "sieve": 0.94,
  },
};

const REPORT_MS = 100;

export class StageClock {
  readonly #seconds: Seconds = {};
  readonly #reached: Record<string, number> = {};
  readonly #shares: Shares;
  readonly #spaces: number;
  readonly #report: (fraction: number) => void;
  #stage = "other";
  #since = performance.now();
  #reported = this.#since;
  #fraction = 0;

  constructor(decompose: boolean, spaces: number, report: (fraction: number) => void) {
    this.#shares = SHARES[decompose ? "decompose" : "newforms"];
    this.#spaces = spaces;
    this.#report = report;
  }

  /** The time up to a report belongs to the stage that reported last. */
  readonly onProgress = ({ stage, done, total }: Progress): void => {
    this.#lap();
    this.#stage = stage;
    const reached = total > 0 ? done / total : 1;
    const gain = Math.max(0, reached - (this.#reached[stage] ?? 0));
    this.#reached[stage] = reached;
    // These two stages run once, for all the spaces.
    const once = stage === "graph" || stage === "q-expansion";
    this.#fraction += gain * this.#shares[stage] / (once ? 1 : this.#spaces);
    if (this.#since - this.#reported < REPORT_MS) return;
    this.#reported = this.#since;
    this.#report(Math.min(this.#fraction, 0.99));
  };

  stop(): Seconds {
    this.#lap();
    return this.#seconds;
  }

  #lap(): void {
    const now = performance.now();
    this.#seconds[this.#stage] = (this.#seconds[this.#stage] ?? 0) + (now - this.#since) / 1000;
    this.#since = now;
  }
}
