/** From an equation as a user writes it to its curve. */
import { curveWithin, type EllipticCurve } from "../algebra/elliptic/conductor.ts";
import { type Equation, integralModel, invariants } from "../algebra/elliptic/weierstrass.ts";
import { InputError } from "../base/errors.ts";
import { MAX_EQUATION_DIGITS, MAX_LEVEL } from "../base/limits.ts";

type Fraction = readonly [bigint, bigint];

const EXAMPLE = "such as [0,0,1,-1,0] or y^2 + y = x^3 - x";

/** The monomials of a₁, …, a₆, with the side of the equation on which each is positive. */
const MONOMIALS = [["xy", 1n], ["x^2", -1n], ["y", 1n], ["x", -1n], ["", -1n]] as const;

export const excerpt = (text: string): string =>
  JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);

function fractionOf(text: string): Fraction {
  const [, top, bottom = "1"] = /^([-+]?\d+)(?:\/(\d+))?$/.exec(text) ?? [];
  if (top === undefined) {
    throw new InputError(
      `The coefficient ${excerpt(text)} is not an integer or a fraction, such as -3 or 1/4.`,
    );
  }
  if (BigInt(bottom) === 0n) {
    throw new InputError(`The coefficient ${excerpt(text)} has the denominator 0. Give another.`);
  }
  return [BigInt(top), BigInt(bottom)];
}

function fromList(entries: readonly string[]): Fraction[] {
  if (entries.length === 5) return entries.map(fractionOf);
  if (entries.length === 2) return ["0", "0", "0", ...entries].map(fractionOf);
  throw new InputError(
    `An equation has 5 coefficients [a1,a2,a3,a4,a6], or 2, [a4,a6], not ${entries.length}.`,
  );
}

/** Each monomial may stand on either side, once. */
function fromPolynomials(text: string, malformed: InputError): Fraction[] {
  const sides = text.replaceAll("**", "^").split("="), terms = new Map<string, Fraction>();
  if (sides.length !== 2) throw malformed;
  sides.forEach((side, k) => {
    for (const term of side.split(/(?=[-+])/)) {
      const [, sign, size, monomial = ""] =
        /^([-+]?)(?:([\d/]+)(?:\*(?=[xy]))?)?(y\^2|x\^[23]|x\*?y|x|y)?$/.exec(term) ?? [];
      const key = monomial.replace("*", "");
      if (size === "0" && key === "") continue;
      if ((size === undefined && key === "") || terms.has(key)) throw malformed;
      const [top, bottom] = fractionOf(`${sign}${size ?? 1}`);
      terms.set(key, [k === 0 ? top : -top, bottom]);
    }
  });
  const [square, cube] = ["y^2", "x^3"].map((key) => String(terms.get(key)));
  const turn = square === "1,1" ? 1n : -1n;
  if (square !== `${turn},1` || cube !== `${-turn},1`) throw malformed;
  return MONOMIALS.map(([key, side]) => {
    const [top, bottom] = terms.get(key) ?? [0n, 1n];
    return [turn * side * top, bottom];
  });
}

function fromText(typed: string): Fraction[] {
  const malformed = new InputError(`${excerpt(typed)} is not a Weierstrass equation, ${EXAMPLE}.`);
  const spaced = typed.replace(/\s+/g, " "), text = spaced.replaceAll(" ", "").toLowerCase();
  // Without its spaces, "1 2" would be 12.
  if (/\d \d/.test(spaced)) throw malformed;
  if (text.includes("=")) return fromPolynomials(text, malformed);
  if (!/^(\[[^[\]]+\]|\([^()]+\))$/.test(text)) throw malformed;
  return fromList(text.slice(1, -1).split(","));
}

function entryText(entry: unknown): string {
  if (typeof entry === "bigint" || Number.isSafeInteger(entry)) return String(entry);
  if (typeof entry === "string") return entry.trim();
  throw new InputError(
    'A coefficient must be exact: a safe integer, a bigint or a string such as "1/4".',
  );
}

/** The curve of any model over ℚ. Nothing is factored, so a huge equation is settled at once. */
export function curveOfEquation(given: string | readonly unknown[]): EllipticCurve {
  const entries = typeof given === "string" ? [given] : Array.from(given, entryText);
  if (entries.reduce((sum, entry) => sum + entry.length, 0) > MAX_EQUATION_DIGITS) {
    throw new InputError(
      `The equation is past the limit of ${MAX_EQUATION_DIGITS} characters. Give a smaller model.`,
    );
  }
  const [a1, a2, a3, a4, a6] = typeof given === "string" ? fromText(given) : fromList(entries);
  const equation: Equation = [a1, a2, a3, a4, a6], model = integralModel(equation);
  const shown = excerpt(typeof given === "string" ? given : `[${entries}]`);
  if (invariants(model).discriminant === 0n) {
    throw new InputError(
      `The equation ${shown} is singular: its discriminant is 0. Give an elliptic curve.`,
    );
  }
  const curve = curveWithin(model, MAX_LEVEL);
  if (curve) return curve;
  throw new InputError(
    `The conductor of ${shown} is past the limit of ${MAX_LEVEL}. Give a curve of a smaller one.`,
  );
}
