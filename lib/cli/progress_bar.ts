/** Progress on standard error, with an estimate of the time left. */
import { host } from "./host.ts";
import { note, showStatus } from "./output.ts";

const WIDTH = 20;

/** "42 s", "5 min", "3 h 20 min". */
export function duration(seconds: number): string {
  if (seconds < 99.5) return `${Math.round(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 100 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** `fraction` is a part of the cost, not of the levels, so the estimate allows for dearer ones. */
export function progressText(fraction: number, seconds: number, done: number, total: number) {
  return [
    `${Math.floor(100 * fraction)}%`,
    ...total > 1 ? [`${done} of ${total} levels`] : [],
    ...fraction > 0 ? [`about ${duration(seconds * (1 - fraction) / fraction)} left`] : [],
  ].join(", ");
}

/**
 * Returns the receiver of reports. On a terminal it draws a bar once the work has lasted a second.
 * Elsewhere it writes a line every five minutes if `log` is set, and otherwise nothing.
 */
export function progressBar(log: boolean): (fraction: number, done: number, total: number) => void {
  const terminal = host.stderrIsTerminal();
  const start = performance.now();
  let due = start + (terminal ? 1000 : log ? 60_000 : Infinity);
  return (fraction, done, total) => {
    const now = performance.now();
    if (now < due) return;
    due = now + (terminal ? 200 : 300_000);
    const text = progressText(fraction, (now - start) / 1000, done, total);
    if (!terminal) return note(text);
    showStatus(`[${"#".repeat(Math.floor(WIDTH * fraction)).padEnd(WIDTH, ".")}] ${text}`);
  };
}
