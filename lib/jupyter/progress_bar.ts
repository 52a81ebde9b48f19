/** A bar that moves while a synchronous step runs. */
import { type Display, display, escaped, untypeset } from "./display.ts";
import { publish } from "./kernel.ts";

/** The least time between two updates. The gap also grows, to a twentieth of the time so far. */
const GAP_MS = 200;

function bar(label: string, percent: number): Display {
  const track = "display:inline-block;width:16em;height:0.6em;margin-right:0.8em;background:#8884";
  return display({
    text: `${label}: ${percent}%`,
    html: untypeset(
      `<span style="${track}"><span style="display:block;height:100%;width:${percent}%;` +
        `background:#3b82c4"></span></span>${escaped(label)}: ${percent}%`,
    ),
  });
}

/**
 * Makes an `onProgress` callback for any step, or for `sweep`, that keeps one bar up to date in the
 * cell. Outside a notebook it does nothing.
 *
 * @example
 * ```ts
 * import { newforms } from "@mestre/mestre";
 * import { progressBar } from "@mestre/mestre/jupyter";
 * newforms(5077, { onProgress: progressBar() });
 * ```
 */
export function progressBar(): (
  progress: { stage?: string; done: number; total: number; fraction?: number },
) => void {
  const id = `mestre-${Math.random().toString(36).slice(2)}`, start = Date.now();
  let latest: Display, sent: string | undefined, due = 0, queued = false;
  const send = (): void => {
    if (latest.text === sent) return;
    try {
      publish(latest, id, sent !== undefined);
      sent = latest.text;
    } catch (error) {
      // tslab's socket can be busy until the step returns. That must not cost the user the step.
      if ((error as { code?: string }).code !== "EBUSY") throw error;
    }
  };
  return ({ stage, done, total, fraction = total > 0 ? done / total : 1 }) => {
    const now = Date.now(), finished = done >= total;
    latest = bar(
      stage ?? `${done} of ${total} levels`,
      finished ? 100 : Math.floor(100 * fraction),
    );
    if (now >= due) {
      due = now + Math.max(GAP_MS, (now - start) / 20);
      send();
    } else if (finished && !queued) {
      // The last report is sent once the steps have returned, so a saved bar never depends on timing.
      queued = true;
      queueMicrotask(() => {
        queued = false;
        send();
      });
    }
  };
}
