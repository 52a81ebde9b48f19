import { parseExact } from "../../lib/batch/store/json.ts";
import type { OrbitsRecord } from "../../mod.ts";
import { assertEquals, assertStringIncludes } from "../assert.ts";
import { referenceNewforms } from "../reference.ts";
import { mestre, output } from "./harness.ts";

const run = (line: string) => output(...line.split(" "));

Deno.test("each space is one line with the fixed keys, and a label names its level", async () => {
  assertEquals(
    await run("orbits 11.2.a 2 --terms 3 --hecke 3,2 --ranks --twists --json"),
    '{"space":"2.2.a","level":2,"weight":2,"dim":0,"orbits":[]}\n' +
      '{"space":"11.2.a","level":11,"weight":2,"dim":1,"orbits":[{"label":"11.2.a.a","dim":1,' +
      '"fricke_eigenval":-1,"atkin_lehner_eigenvals":[[11,-1]],"traces":[1,-2,-1],' +
      '"hecke_polys":[[2,[2,1]],[3,[1,1]]],"analytic_rank":0,"analytic_rank_proved":true,' +
      '"cm_disc":null,"quadratic_twists":[]}]}\n',
  );
  assertEquals(
    await run("jacobian 22 --json"),
    '{"level":22,"genus":2,"factors":[{"label":"11.2.a.a","dim":1,"multiplicity":2,' +
      '"analytic_rank":0}],"analytic_rank":0,"analytic_rank_proved":true}\n',
  );
});

Deno.test("workers give PARI's orbits in order, with exact Hecke polynomials", async () => {
  const lines = (await run("orbits 200..400 --hecke 2..13 --json -j 2")).trimEnd().split("\n");
  assertEquals(
    lines.flatMap((line) => (parseExact(line) as OrbitsRecord).orbits)
      .filter(({ dim }) => dim <= 20)
      .map((f) => [f.label, f.traces, f.hecke_polys!.map(([, poly]) => poly)]),
    referenceNewforms().filter(({ level }) => level >= 200 && level <= 400)
      .flatMap(({ newforms }) => newforms).map((f) => [f.label, f.traces, f.ap_charpolys]),
  );
});

Deno.test("the text has the polynomials, and all the traces if they are asked for", async () => {
  assertStringIncludes(
    await run("orbits 23 --hecke 2 --terms 4"),
    "\n23.2.a.a:\n  traces: [2, -1, 0, -1]\n  a2: x^2 + x - 1\n",
  );
  assertStringIncludes(await run("jacobian 210 --quotient 2,105"), "X0(210)/<w2, w105>");
});

Deno.test("a table has a column for each key that is asked for, and escapes its labels", async () => {
  assertEquals(
    await run("orbits 32 --terms 2 --twists -f csv"),
    "label,level,dim,fricke_eigenval,atkin_lehner_eigenvals,traces,cm_disc,quadratic_twists\n" +
      '32.2.a.a,32,1,-1,"[[2,-1]]","[1,0]",-4,"[[-4,""32.2.a.a""]]"\n',
  );
  assertEquals(
    await run("jacobian 11 37 --quotient plus -f csv"),
    "level,quotient,genus,analytic_rank,analytic_rank_proved,factors\n" +
      '11,"[11]",0,0,true,"[]"\n' +
      '37,"[37]",1,1,true,"[{""label"":""37.2.a.a"",""dim"":1,""multiplicity"":1,""analytic_rank"":1}]"\n',
  );
});

Deno.test("a script says that it is complete only if no level failed", async () => {
  for (const [command, name] of [["orbits", "orbits"], ["jacobian", "jacobians"]]) {
    for (const [format, yes] of [["gp", "1;"], ["sage", "True"]]) {
      const flag = `mestre_${name}_complete = ${yes}\n`;
      assertStringIncludes(await run(`${command} 11 -f ${format}`), flag);
      const { code, out, err } = await mestre(command, "11", "2^23", "-f", format, "-j", "1");
      assertEquals([code, out.includes(flag)], [1, false]);
      for (const text of [out, err]) assertStringIncludes(text, "lacks 1 level: 8388608");
    }
  }
});

Deno.test("bad input to orbits and jacobian prints nothing", async () => {
  const causes = {
    "orbits": "No level given",
    "orbits 13.2.g": "a to f",
    "orbits 13 --hecke 13.2.e": "no weight or character",
    "jacobian 13.2.e": "trivial character",
    "jacobian 11.4.a": "belong to weight 2",
    "orbits 11 --terms 10001": "from 1 to 10000",
    "orbits 11 --hecke 4": "not 4",
    "orbits 11 --hecke 24..28": "no prime",
    "orbits 11 --hecke x": "--hecke needs primes",
    "orbits 11 999983 --hecke 2 -f gp": "stop at 10000",
    "orbits 11 -f magma": "one of jsonl, csv, gp, sage",
    "orbits 11 -f gp --json": "not both",
    "jacobian 10 12 --quotient 2 -f gp": "Choose from 3, 4, 12.",
    "jacobian 1001 --quotient 1,001": "--quotient needs",
    "jacobian 11 --quotient minus": "plus, star or a list",
  };
  for (const [line, cause] of Object.entries(causes)) {
    const { code, out, err } = await mestre(...line.split(" "));
    assertEquals([code, out], [2, ""], line);
    assertStringIncludes(err, cause);
  }
});
