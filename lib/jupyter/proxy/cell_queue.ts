/** Runs cells one at a time, reports how they fail, and interrupts them. */
import { INTERRUPTED } from "../cells/runtime.ts";
import type { Back } from "./back.ts";
import type { Engine } from "./engine.ts";
import { type Content, type Message, message } from "./message.ts";

/** A thread that has not heard an interrupt in this time is taken to be in synchronous code. */
const PATIENCE_MS = 1000;
/** The errors whose message is all that a user needs. */
const PLAIN_ERRORS: readonly unknown[] = ["InputError", "UnprovedError", "MestreError"];
/** A line of a stack trace that is in the runtime or the kernel, and not in the user's work. */
const INNER_FRAME = /^\s+at .*(\b(ext|node):|\/tslab[/_])/;

/** Front ends show only the traceback, so it must hold the message. */
function failureOf({ ename, evalue, traceback }: Content): Content {
  const traced = Array.isArray(traceback) && traceback.join("") && !PLAIN_ERRORS.includes(ename);
  const lines: string[] = traced ? traceback : [`${ename}: ${evalue}`];
  return { ename, evalue, traceback: lines.filter((line) => !INNER_FRAME.test(line)) };
}

export class CellQueue {
  /** The cells up to this serial number were waiting behind one that failed, and are not run. */
  #cancelled = 0;
  #arrivals = 0;
  #count = 0;
  #running?: { readonly serial: number; interrupted: boolean };
  #forcing?: ReturnType<typeof setInterval>;

  constructor(
    private readonly engine: Engine,
    private readonly back: Back,
    private readonly publish: (output: Message) => void,
  ) {
    back.line.on("data", () => this.#spare());
  }

  /** Gives a request its serial number, as it arrives. */
  arrive(): number {
    return ++this.#arrivals;
  }

  /** Asks the running cell to stop, and uses force until its thread answers. */
  interrupt(): void {
    if (!this.#running) return;
    this.#running.interrupted = true;
    this.back.line.write(`${this.#running.serial}\n`);
    this.#forcing ??= setInterval(() => this.engine.force(this.back), PATIENCE_MS);
  }

  #spare(): void {
    clearInterval(this.#forcing);
    this.#forcing = undefined;
  }

  async run(request: Message, serial: number): Promise<Content> {
    if (serial <= this.#cancelled) return { status: "aborted" };
    const { code, silent, store_history, stop_on_error } = request.content;
    if (!silent && store_history !== false) this.#count++;
    const execution_count = this.#count, cell = this.#running = { serial, interrupted: false };
    if (!silent) this.publish(message("execute_input", { code, execution_count }, request));

    // The kernel replies that all is well if only the display of a cell's last value has failed.
    let reported: Content | undefined;
    this.back.intercept("error", (error) => reported = error);
    const reply = await this.engine.execute(this.back, request);
    this.#spare();
    await this.engine.end(this.back, request, cell);
    this.#spare();
    this.#running = undefined;

    const error = reply.status === "ok" ? reported : reply;
    if (cell.interrupted || (error && !silent && stop_on_error !== false)) {
      this.#cancelled = this.#arrivals;
    }
    if (!error) return { status: "ok", execution_count, payload: [], user_expressions: {} };
    const failure = failureOf(cell.interrupted ? INTERRUPTED : error);
    if (!silent) this.publish(message("error", failure, request));
    return { status: "error", execution_count, ...failure };
  }
}
