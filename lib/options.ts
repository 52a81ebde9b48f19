/**
 * The check on a call's options. One object may serve every call, and may hold keys of the caller's
 * own, so only a key that was plainly meant to change the result is refused.
 */
import { InputError } from "./errors.ts";
import type { StepOptions } from "./progress.ts";
import { distance } from "./suggest.ts";

/** The options of all the calls, each with the other names that people give it. */
const OPTIONS: Readonly<Record<string, RegExp | null>> = {
  maxDim: /^(max(imum)?)?dim(ension)?s?(max|bound|limit)?$|^max(imum)?deg(ree)?$|^dmax$/,
  terms: /^prec(ision)?$|^(n|num|number|numberof|max)(terms|coeff?s|coefficients)$/,
  onProgress: /^progress$/,
  nu: /^ν$/,
  seed: /^randomseed$/,
  ell: /^ℓ$/,
  primes: null,
  eta: /^η$/,
  height: null,
  out: null,
  decompose: /^decomposition$/,
  squarefree: null,
  shard: null,
  jobs: /^(n|num)jobs$/,
  signal: null,
  onWarning: null,
};

/** Keys that ask for other forms than mestre's, and the values that ask for nothing else. */
const FIXED: readonly (readonly [RegExp, readonly unknown[]])[] = [
  [/^weight$/, [2, "2"]],
  [/^(char|character|charorbit|nebentypus)$/, [1, "1", "a", "trivial"]],
];

/** Whether `word` is a slip for `name`. One new letter turns a short name into another word. */
function isSlip(word: string, name: string): boolean {
  if (distance(word, name) > 1) return false;
  const letters = (text: string): string => [...new Set(text)].sort().join("");
  return name.length > 4 || word === `${name}s` ||
    (name.length === 4 && word.length === 3) || letters(word) === letters(name);
}

function checkKey(caller: string, own: readonly string[], key: string, value: unknown): void {
  const word = key.toLowerCase().replace(/[-_\s]/g, "");
  if (FIXED.some(([pattern, values]) => pattern.test(word) && !values.includes(value))) {
    throw new InputError(
      `${caller} has no option ${key}: every form has weight 2 and trivial character. Remove it.`,
    );
  }
  const meant = Object.keys(OPTIONS).find((name) => {
    const lower = name.toLowerCase();
    return word === lower || OPTIONS[name]?.test(word) ||
      (own.includes(name) && isSlip(word, lower));
  });
  if (meant) throw new InputError(`${caller} has no option ${key}. Did you mean ${meant}?`);
}

/**
 * The options of a public call, checked. `example` has those that the call reads, beyond the two
 * of every step. `list` is the call's next argument: `list.map(step)` passes an index and the list.
 */
export function checkOptions<T extends object>(
  caller: string,
  options: T,
  example: Readonly<Record<string, unknown>> = {},
  list?: unknown,
): Partial<T> {
  if (typeof options === "number" && Array.isArray(list)) return {};
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    const [[name, value] = ["seed", 1]] = Object.entries(example);
    throw new InputError(
      `The options of ${caller} must be an object, such as { ${name}: ${JSON.stringify(value)} }.`,
    );
  }
  const own = [...Object.keys(example), "seed", "onProgress"];
  for (const [key, value] of Object.entries(options)) {
    if (value !== undefined && !Object.hasOwn(OPTIONS, key)) checkKey(caller, own, key, value);
  }
  const { onProgress } = options as StepOptions;
  if (onProgress && typeof onProgress !== "function") {
    throw new InputError(`The onProgress of ${caller} must be a function.`);
  }
  return options;
}
