/** Under Deno's kernel, a result that ends a cell is displayed as `show` would display it. */
import { type Bundle, bundleOf } from "./display.ts";
import { denoKernel } from "./kernel.ts";
import { viewOf } from "./views/view.ts";

const HOOK = Symbol.for("Jupyter.display");

// The kernel looks for this method on the value. The stages know nothing of notebooks, and some of
// their results are plain arrays and records, so it is inherited. Other objects see `undefined`.
if (denoKernel()) {
  Object.defineProperty(Object.prototype, HOOK, {
    configurable: true,
    get(this: object): (() => Bundle) | undefined {
      const view = viewOf(this, {});
      return view && (() => bundleOf(view));
    },
    set(this: object, value: unknown): void {
      Object.defineProperty(this, HOOK, { value, configurable: true, writable: true });
    },
  });
}
