/** Where this copy of mestre is. */
import { fileURLToPath } from "node:url";
import { MestreError } from "../../base/errors.ts";

/** Whether this is the npm package, in which all the code is in `dist/`, and not a clone. */
export const IS_BUILT: boolean = import.meta.url.endsWith(".js");

/** The folder that has `package.json` and the notebooks. */
export function packageRoot(): string {
  if (!import.meta.url.startsWith("file:")) {
    throw new MestreError("This needs mestre's files. Install it from a clone or the npm package.");
  }
  return fileURLToPath(new URL(IS_BUILT ? ".." : "../../..", import.meta.url));
}
