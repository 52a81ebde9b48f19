/** `mestre show`. */
import { InputError } from "../../base/errors.ts";
import { MAX_DIM } from "../../base/limits.ts";
import type { StepOptions } from "../../base/progress.ts";
import { StageClock } from "../../batch/workers/stage_clock.ts";
import { hasTwists } from "../../graph/level.ts";
import { newDimension } from "../../graph/trace_formula.ts";
import {
  type Label,
  type Name,
  spaceLabel,
  type SpaceName,
  spaceName,
  spaceNamed,
  spaceText,
} from "../../names/labels.ts";
import { curveRemark } from "../../names/named_class.ts";
import { describeOrbits, orbitFinder } from "../../orbits.ts";
import type { AnyOrbit } from "../../orbits/level_orbits.ts";
import { checkTerms } from "../../steps/common/checks.ts";
import { heckeEigenvalue, indexFactors } from "../../steps/forms/coefficients.ts";
import type { AnyForm } from "../../steps/forms/types.ts";
import { invariantsOf } from "../../steps/invariants/invariants.ts";
import {
  charpolyLimit,
  checkLargeIndex,
  largeCoefficient,
} from "../../steps/invariants/large_coefficient.ts";
import { cmDiscriminant } from "../../steps/invariants/twists.ts";
import { largeOrbit } from "../../steps/names/by_label.ts";
import { type NamedForm, namedForms } from "../../steps/names/by_name.ts";
import { parseName } from "../../steps/names/names.ts";
import { checkedQuery, MAX_TRACES } from "../../steps/orbits/checks.ts";
import type { Command } from "../command.ts";
import { FORM_FLAGS, RUN_FLAGS, runOptions } from "../flags.ts";
import { nameOperands } from "../name_operands.ts";
import { FIRST_TERMS } from "../newforms_text.ts";
import { note, print, warn } from "../output.ts";
import { stepStatus } from "../progress_bar.ts";
import {
  characterJson,
  characterText,
  orbitJson,
  orbitLatex,
  orbitText,
  showJson,
  showLatex,
  type Shown,
  showText,
} from "../show_text.ts";
import { reportTimings } from "../timings.ts";

type OrbitFinder = ReturnType<typeof orbitFinder>;

/** A form with coefficients, or a larger orbit. */
type Meant = NamedForm | AnyOrbit;

const orbitOf = (meant: Meant): AnyForm | AnyOrbit => "form" in meant ? meant.form : meant;

const spaceOf = (name: Name): string => spaceLabel(spaceNamed(name));

/** Whether finding every orbit of a level may be a wait. Twists keep a space from the sieve. */
const isSlow = ({ level, weight, character }: SpaceName): boolean =>
  newDimension(level, weight, character) >= (hasTwists(level) ? 200 : 2000);

/** The curves come first, since a rational form then takes its a_ℓ from its own. */
function shownOf(named: readonly NamedForm[], n: number | undefined, step: StepOptions): Shown[] {
  const classes = named.map(({ curves }) => curves()?.record());
  return invariantsOf(named.map(({ form }) => form), step, named[0].forms).map((page, i) => (
    { page, curves: classes[i], ...n !== undefined && { a: heckeEigenvalue(page.form, n, step) } }
  ));
}

/** The page is the same for every name of a form, so this is said apart from it. */
function remarkOn(name: Name, meant: Meant): string | undefined {
  if (!("text" in name)) return curveRemark(name, (meant as NamedForm).curves()!.record());
  const { dim, label } = orbitOf(meant);
  if (name.embedding === undefined || dim === 1) return undefined;
  return `That is one of the ${dim} embeddings of ${label}. This shows them all.`;
}

export const command: Command = {
  usage: "NAME... [FLAGS]",
  about: `Prints the forms with these LMFDB labels: the signs, the analytic rank, any complex
multiplication and the quadratic twists. Up to dimension 20 it adds the field, the leading term
of the L-function, the trace hash, the q-expansion and in weight 2 any elliptic curves. A
larger orbit has its traces, and needs every orbit of its level to be found.
Ranks 0 and 1 are proved, but above weight 2 a larger orbit's rank 1 only for one of its forms.
With a character it prints that, its values and the complex embeddings, and has no signs. The
rank, L-values, trace hash and twists are not computed there.
The text shows the first terms, or all N if you give --terms.

A NAME may also be an isogeny class or a curve, such as 37.a or 37.a1, or any equation over Q,
such as '[0,0,1,-1,0]', '[-1,1/4]' or 'y^2 = x(x-1)(x+2)'. It stands for the curve's form.
You can paste LaTeX, a call of Sage or gp, or the address of the LMFDB's page, which is not
fetched. Cremona's labels, such as 389a1, are taken where the conductor has one class.`,
  flags: {
    terms: FORM_FLAGS.terms,
    coefficient: {
      value: "N",
      help: "also a_N and its characteristic polynomial, past the terms too",
    },
    json: { help: "print one line of JSON for each form" },
    latex: { help: "print only the q-expansion, in LaTeX" },
    ...RUN_FLAGS,
  },
  examples: [
    "389.2.a.a",
    "997.2.a.h",
    "1.12.a.a",
    "13.2.e.a",
    "37.a1 '[0,-1,1,0,0]'",
    "23.2.a.a 35.2.a.b --latex",
    "11.2.a.a --coefficient 100003 --json",
  ],
  async run(args) {
    const names = nameOperands(args.operands).names.map(parseName);
    if (names.length === 0) throw new InputError("No label given. Give one, such as 389.2.a.a.");
    const n = args.whole("coefficient", indexFactors);
    const terms = args.whole(
      "terms",
      (terms) =>
        names.map(spaceNamed).forEach(({ level, weight, character }) =>
          checkTerms(terms, level, weight, character)
        ),
    );
    const other = ["json", "coefficient"].find((flag) => args.has(flag));
    if (args.has("latex") && other) {
      throw new InputError(`--latex prints only the q-expansion. Give it or --${other}, not both.`);
    }
    const clock = new StageClock();
    const status = stepStatus(), shown = terms ?? FIRST_TERMS;
    const step: StepOptions = {
      seed: runOptions(args).seed,
      onProgress(progress): void {
        clock.onProgress(progress);
        status.onProgress?.(progress);
      },
    };
    const finders = new Map<string, OrbitFinder>(), announced = new Set<string>();
    const orbitsOf = ({ weight, character }: SpaceName): OrbitFinder => {
      const key = `${weight}.${character}`;
      if (!finders.has(key)) finders.set(key, orbitFinder({ ...step, weight, character }));
      return finders.get(key)!;
    };
    const textsOf = (named: readonly NamedForm[]): string[] => {
      if (args.has("latex")) return named.map(({ form }) => showLatex(form, shown));
      if (named[0].form.character) {
        return named.map(({ form }) => {
          const a = n === undefined ? undefined : heckeEigenvalue(form, n, step);
          const each = { form, cmDisc: cmDiscriminant(form, step, orbitsOf(form)), a };
          return args.has("json") ? characterJson(each) : characterText(each, shown);
        });
      }
      return shownOf(named, n, step)
        .map((each) => args.has("json") ? showJson(each) : showText(each, shown));
    };
    const larger = (label: Label, forms: readonly AnyForm[]): AnyOrbit => {
      if (terms !== undefined && terms > MAX_TRACES) {
        throw new InputError(
          `${label.text} is past the forms up to dimension ${MAX_DIM}, and a larger orbit has at most ` +
            `${MAX_TRACES} terms. Ask for fewer.`,
        );
      }
      if (n !== undefined) checkLargeIndex(label, n);
      return largeOrbit(label, forms, (level) => {
        if (isSlow(label) && !announced.has(spaceLabel(label))) {
          announced.add(spaceLabel(label));
          note(
            `${label.text} is past the forms up to dimension ${MAX_DIM}. ` +
              `Finding every orbit of ${spaceText(label)}.`,
          );
        }
        return orbitsOf(label)(level);
      });
    };
    const largeText = (orbit: AnyOrbit): string => {
      const { level, weight, character } = orbit.among.module.arithmetic,
        isPage = !args.has("latex");
      const space = spaceName({ level, weight, character: character?.conrey });
      const query = checkedQuery({ terms, ranks: isPage && !character, twists: isPage });
      const [record] = describeOrbits([orbit], query, orbitsOf(space));
      if (!isPage) return orbitLatex(record, shown);
      const a = n === undefined ? undefined : largeCoefficient(orbit, n);
      if (a && !a.charpoly) {
        warn(`${charpolyLimit(space)} This gives only the trace of a_${n}.`);
      }
      return args.has("json")
        ? orbitJson({ space, record, a })
        : orbitText({ space, record, a }, shown);
    };
    // Only a search shows that a label is bad, and then nothing may have been printed.
    const meant = new Map([...new Set(names.map(spaceOf))].flatMap((space) => {
      const own = names.filter((name) => spaceOf(name) === space);
      return namedForms(own, { terms, ...step }, larger).map((each, i) => [own[i], each] as const);
    }));
    new Set(names.flatMap((name) => remarkOn(name, meant.get(name)!) ?? [])).forEach(note);
    const distinct = [
      ...new Map(names.map((name) => [orbitOf(meant.get(name)!), meant.get(name)!])).values(),
    ];
    const small = distinct.filter((each) => "form" in each), texts = new Map<NamedForm, string>();
    const smallText = (named: NamedForm): string => {
      if (!texts.has(named)) {
        const together = small.filter(({ form }) => spaceLabel(form) === spaceLabel(named.form));
        textsOf(together).forEach((text, k) => texts.set(together[k], text));
      }
      return texts.get(named)!;
    };
    distinct.forEach((each, i) => {
      const text = "form" in each ? smallText(each) : largeText(each);
      print(`${i > 0 && !args.has("json") ? "\n" : ""}${text}\n`);
    });
    if (args.has("timings")) await reportTimings(clock.stop());
    return 0;
  },
};
