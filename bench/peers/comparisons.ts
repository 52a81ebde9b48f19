/** The work that each peer is given, and how its answer is matched against ours. */
import { curveOfModel } from "../../lib/algebra/elliptic/conductor.ts";
import { frobeniusTraces } from "../../lib/algebra/elliptic/count_points.ts";
import { primeDivisors, primesUpTo } from "../../lib/algebra/primes.ts";
import { seededRandom } from "../../lib/algebra/random.ts";
import type { CurvesRecord } from "../../lib/base/curve_record.ts";
import type { LevelRecord } from "../../lib/base/record.ts";
import { parseExact } from "../../lib/batch/store/json.ts";
import { defaultTerms } from "../../lib/graph/level.ts";
import { deno, here, type Job, mestre, run } from "./process.ts";

export interface Side extends Job {
  /** The part of the output that both sides compute, as lines in any order. */
  answer(output: string): string[];
}

export interface Comparison {
  readonly peer: string;
  readonly work: string;
  /** How the peer's work differs from ours. */
  readonly note: string;
  readonly ours: Side;
  /** Builds what it needs in `folder`. Undefined if the peer is not installed. */
  theirs(folder: string): Side | undefined;
}

const lines = (text: string): string[] =>
  text.split("\n").map((line) => line.trim()).filter(Boolean);
const formsOf = (output: string): LevelRecord["newforms"] => JSON.parse(output).newforms;
const installed = (...command: string[]): boolean => run({ command }, 60).status === "done";

/** A peer is installed, but its driver does not compile or link. */
export class BuildFailure extends Error {}

/** The path of a compiled driver. Its libraries are missing if its header is. */
function compile(
  name: string,
  header: string,
  folder: string,
  ...libraries: string[]
): string | undefined {
  const probe = { command: ["g++", "-E", "-x", "c++", "-"], input: `#include <${header}>` };
  if (run(probe, 60).status !== "done") return undefined;
  const program = `${folder}/${name}`;
  const built = run(
    { command: ["g++", "-O2", here(`${name}.cc`), "-o", program, ...libraries] },
    300,
  );
  if (built.status === "done") return program;
  const remedy = `Check that ${libraries.join(" ")} are installed with their headers.`;
  throw new BuildFailure(`${name}.cc did not compile. ${remedy}\n${built.errors}`);
}

function pari(level: number): Comparison {
  const script = `default(nbthreads, 1);
    space = mfinit([${level}, 2], 0);
    [vectors, fields] = mfsplit(space, 6);
    foreach(fields, field, print(poldegree(field), " ", nfdisc(field)));`;
  return {
    peer: "pari",
    work: `newforms ${level}`,
    note: "PARI splits the space and gives the fields, but no q-expansions or Hecke rings.",
    ours: {
      command: mestre("newforms", `${level}`, "--json", "--jobs", "1"),
      answer: (output) => formsOf(output).map((form) => `${form.dim} ${form.field_disc}`),
    },
    theirs: () =>
      installed("gp", "--version-short")
        ? { command: ["gp", "-q", "-f", "-s", "4G"], input: script, answer: lines }
        : undefined,
  };
}

/** eclib's a_ℓ at the first `count` primes, for each rational form. */
const eclibSide = (level: number, count: number) => (folder: string): Side | undefined => {
  const program = compile("eclib", "eclib/newforms.h", folder, "-lec", "-lntl");
  return program ? { command: [program, `${level}`, `${count}`], answer: lines } : undefined;
};

function eclib(level: number): Comparison {
  const count = primesUpTo(Math.min(defaultTerms(level), level - 1)).length;
  return {
    peer: "eclib",
    work: `newforms ${level}`,
    note: "eclib finds the rational forms only, in the plus space, to the same number of terms.",
    ours: {
      command: mestre("newforms", `${level}`, "--json", "--jobs", "1"),
      answer: (output) =>
        formsOf(output).filter((form) => form.dim === 1).map((f) => f.ap.slice(0, count).join(" ")),
    },
    theirs: eclibSide(level, count),
  };
}

function curves(level: number): Comparison {
  const primes = primesUpTo(100);
  const traces = ({ curves: [{ ainvs }] }: CurvesRecord["classes"][number]): string => {
    const [a1, a2, a3, a4, a6] = ainvs.map(BigInt);
    const curve = curveOfModel([a1, a2, a3, a4, a6], primeDivisors(level));
    return frobeniusTraces(curve, primes).join(" ");
  };
  return {
    peer: "eclib",
    work: `curves ${level}`,
    note: "eclib stops at the rational forms, with 25 of their a_ℓ, and finds no curve.",
    ours: {
      command: mestre("curves", `${level}`, "--json", "--jobs", "1"),
      answer: (output) => (parseExact(output) as CurvesRecord).classes.map(traces),
    },
    theirs: eclibSide(level, primes.length),
  };
}

function sage(level: number): Comparison {
  // The Eisenstein factor is x − 3. A repeated factor counts as one orbit, as it is at this level.
  const script = `for g, e in SupersingularModule(${level}).hecke_matrix(2).charpoly().factor():
    if g(3) != 0: print(g.degree() * e)`;
  return {
    peer: "sage",
    work: `decompose ${level}`,
    note: "Sage factors T₂ over ℤ. It does not separate the signs or split a repeated factor.",
    ours: {
      command: mestre("decompose", `${level}`, "--json", "--jobs", "1"),
      answer: (output) =>
        JSON.parse(output).spaces.flatMap((s: { orbit_dims: number[] }) =>
          s.orbit_dims.map(String)
        ),
    },
    theirs: () =>
      installed("sage", "--version")
        ? { command: ["sage", "-c", script], answer: lines }
        : undefined,
  };
}

function factoring(peer: string, header: string, degree: number): Comparison {
  const q = 7340033, random = seededRandom(1);
  const input = [q, ...Array.from({ length: degree }, () => random(q)), 1].join(" ");
  return {
    peer,
    work: `factoring mod ${q} at degree ${degree}`,
    note: "Both sides give every factor of the same random polynomial.",
    ours: { command: deno(here("factor.ts")), input, answer: lines },
    theirs(folder): Side | undefined {
      const program = compile(peer, header, folder, `-l${peer}`, "-lgmp");
      return program ? { command: [program], input, answer: lines } : undefined;
    },
  };
}

/** With `quick`, small inputs that only show that the drivers work and the answers agree. */
export function comparisons(quick: boolean): Comparison[] {
  return [
    pari(quick ? 389 : 5077),
    eclib(quick ? 5077 : 86161),
    eclib(quick ? 2310 : 30030),
    curves(quick ? 1728 : 30030),
    ...quick ? [] : [curves(43200)],
    sage(quick ? 1223 : 10169),
    factoring("ntl", "NTL/lzz_pXFactoring.h", quick ? 1000 : 10_000),
    factoring("flint", "flint/nmod_poly.h", quick ? 1000 : 10_000),
  ];
}
