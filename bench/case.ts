/** A kernel that is benchmarked, beside its baseline. */

export interface Case {
  readonly name: string;
  readonly run: () => unknown;
  readonly baseline: { readonly name: string; readonly run: () => unknown };
  /** The baseline does only one part in this many of the work, and its time is scaled to match. */
  readonly slices?: number;
  /** The least ratio of the baseline's time to the kernel's that `bench:floors` accepts. */
  readonly floor: number;
}
