/** The small forms of a space, each checked against its functional equation. */
import process from "node:process";
import { MestreError } from "../lib/base/errors.ts";
import { counted } from "../lib/base/plain_text.ts";
import { checkFunctionalEquation, newforms } from "../mod.ts";

/** It says how many there are, and the processor time that it took to find them. */
export function checkForms(level: number, weight = 2): string {
  const start = process.cpuUsage(),
    forms = newforms(level, { weight }),
    { user, system } = process.cpuUsage(start);
  for (const form of forms) {
    const { status } = checkFunctionalEquation(form);
    if (status !== "passed") {
      throw new MestreError(`The equation of ${form.label} gave "${status}".`);
    }
  }
  return `${counted(forms.length, "form")} in ${((user + system) / 1e6).toFixed(1)} s`;
}
