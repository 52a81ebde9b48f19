/** Where the kernels go. */
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";

/** The folder of kernels under a prefix, or else the current user's, by Jupyter's own rules. */
export function kernelsFolder(prefix?: string): string {
  if (prefix !== undefined) return resolve(prefix, "share", "jupyter", "kernels");
  const { JUPYTER_DATA_DIR, XDG_DATA_HOME } = process.env;
  if (JUPYTER_DATA_DIR) return resolve(JUPYTER_DATA_DIR, "kernels");
  if (process.platform === "darwin") return join(homedir(), "Library", "Jupyter", "kernels");
  return resolve(XDG_DATA_HOME || join(homedir(), ".local", "share"), "jupyter", "kernels");
}
