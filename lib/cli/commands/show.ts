/** `mestre show`. */
import { InputError } from "../../base/errors.ts";
import { plainText } from "../../batch/levels/numbers.ts";
import { type Label, namedForms, parseLabel } from "../../steps/by_label.ts";
import { checkTerms } from "../../steps/checks.ts";
import { heckeEigenvalue, indexFactors } from "../../steps/coefficients.ts";
import { invariantsOf } from "../../steps/invariants.ts";
import type { Newform } from "../../steps/types.ts";
import type { Arguments } from "../arguments.ts";
import type { Command } from "../command.ts";
import { FORM_FLAGS } from "../flags.ts";
import { FIRST_TERMS } from "../newforms_text.ts";
import { print } from "../output.ts";
import { stepStatus } from "../progress_bar.ts";
import { showJson, showLatex, showText } from "../show_text.ts";

/** The distinct labels, in the order given. */
function labelOperands({ operands }: Arguments): Label[] {
  const labels = plainText(operands.join(" ")).split(/[\s,;]+/).filter(Boolean).map(parseLabel);
  if (labels.length === 0) throw new InputError("No label given. Give one, such as 389.2.a.a.");
  return [...new Map(labels.map((label) => [label.text, label])).values()];
}

export const command: Command = {
  usage: "LABEL... [FLAGS]",
  about:
    `Prints the forms with these LMFDB labels, up to dimension 20: the field, the analytic rank,
the leading term of the L-function, the trace hash and the q-expansion. Ranks 0 and 1 are proved.
The text shows the first terms, or all N if you give --terms.`,
  flags: {
    terms: FORM_FLAGS.terms,
    coefficient: {
      value: "N",
      help: "also a_N and its characteristic polynomial, past the terms too",
    },
    json: { help: "print one line of JSON for each form" },
    latex: { help: "print only the q-expansion, in LaTeX" },
  },
  examples: ["389.2.a.a", "23.2.a.a 35.2.a.b --latex", "11.2.a.a --coefficient 100003 --json"],
  run(args) {
    const labels = labelOperands(args), n = args.whole("coefficient", indexFactors);
    const terms = args.whole(
      "terms",
      (terms) => labels.forEach(({ level }) => checkTerms(terms, level)),
    );
    const other = ["json", "coefficient"].find((flag) => args.has(flag));
    if (args.has("latex") && other) {
      throw new InputError(`--latex prints only the q-expansion. Give it or --${other}, not both.`);
    }
    const step = stepStatus(), shown = terms ?? FIRST_TERMS;
    const textsOf = (forms: readonly Newform[]): string[] => {
      if (args.has("latex")) return forms.map((form) => showLatex(form, shown));
      return invariantsOf(forms, step).map((page) => {
        const a = n === undefined ? n : heckeEigenvalue(page.form, n, step);
        return args.has("json") ? showJson(page, a) : showText(page, shown, a);
      });
    };
    // Only a search shows that a label is bad, and then nothing may have been printed.
    const byLevel = [...new Set(labels.map(({ level }) => level))].map((level) =>
      namedForms(labels.filter((label) => label.level === level), { terms, ...step })
    );
    const texts = new Map<string, string>();
    labels.forEach(({ level, text }, i) => {
      if (!texts.has(text)) {
        const forms = byLevel.find(([form]) => form.level === level)!;
        textsOf(forms).forEach((page, k) => texts.set(forms[k].label, page));
      }
      print(`${i > 0 && !args.has("json") ? "\n" : ""}${texts.get(text)}\n`);
    });
    return 0;
  },
};
