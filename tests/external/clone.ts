/** A clone to install from. */
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { runProgram } from "../../lib/jupyter/install/programs.ts";
import { ROOT } from "../../tools/script.ts";

/** Makes `folder` a repository of the checkout's files as they stand, committed or not. */
export function cloneCheckout(folder: string): string {
  const files = runProgram("git", ["ls-files", "-z", "-co", "--exclude-standard"], ROOT).split(
    "\0",
  );
  for (const file of files) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  }
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  runProgram("git", ["init", "-q"], folder);
  runProgram("git", ["add", "."], folder);
  runProgram("git", [...author, "commit", "-q", "--no-gpg-sign", "-m", "Copy"], folder);
  return folder;
}
