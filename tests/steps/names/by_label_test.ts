import { InputError, newform, newforms } from "../../../mod.ts";
import { assert, assertEquals, assertThrows } from "../../assert.ts";
import { referenceNewforms, referenceSquarefree } from "../../reference.ts";

Deno.test("a label gives PARI's form, at any dimension up to 20", () => {
  const rows = [...referenceNewforms(), ...referenceSquarefree()];
  for (const row of rows.filter(({ level }) => [11, 131, 389, 210, 143].includes(level))) {
    for (const { label, traces } of row.newforms) {
      assertEquals(newform(label, { terms: 100 }).record.traces, traces.slice(0, 100), label);
    }
  }
  assertEquals(newform(" 389.2.A.B ").record, newforms(389)[1].record);
});

Deno.test("an embedded form's label gives its orbit, and so does an old one if it is sure", () => {
  const labels = {
    "23.2.a.a.1.2": "23.2.a.a",
    "37.2.1a": "37.2.a.a",
    "37.2.1.b": "37.2.a.b",
    "23.2.1a.0": "23.2.a.a",
    "265.2.1b": "265.2.a.b",
  };
  for (const [name, label] of Object.entries(labels)) {
    assertEquals(newform(name, { terms: 1 }).label, label);
  }
  // PARI's traces of these two begin 2, −1, −1, −1, 2 and 2, −1, −1, 7, −2.
  assertThrows(() => newform("265.2.1c", { terms: 1 }), InputError, "265.2.a.c, 265.2.a.d.");
});

Deno.test("a label that names no form is told what does exist", () => {
  const causes = {
    "37.2.a.c": "Level 37 has 37.2.a.a, 37.2.a.b.",
    "37.2.a.aa": "There is no form 37.2.a.aa",
    "131.2.a.c": "Level 131 has 131.2.a.a, 131.2.a.b.",
    "22.2.a.a": "level 22 has no newforms",
    "997.2.a.h": "997.2.a.f. Use orbits",
    "389": "names a whole level",
    "389.2.a": "names a whole level",
    "23.2.a.a.1": "is not the LMFDB's label",
    "23.2.a.a.1.3": "has 23.2.a.a.1.1 to 23.2.a.a.1.2",
    "11.2.a.a.1.0": "has only 11.2.a.a.1.1",
    "": "is not the LMFDB's label",
    "389.3.a.a": "no forms of odd weight",
    "23.1.a.a": "weight 1 do not occur",
    "1.202.a.a": "from 2 to 200, not 202",
    "389.2.g.a": "letter from a to f",
    "99.2.a.e": "Level 99 has 99.2.a.a, 99.2.a.b, 99.2.a.c, 99.2.a.d.",
    "0.2.a.a": "not 0",
    "32000011.2.a.a": "past the limit",
  };
  for (const [label, cause] of Object.entries(causes)) {
    assertThrows(() => newform(label), InputError, cause);
  }
  assertThrows(() => newform(389 as never), InputError, "A label is a string");
  assertThrows(() => newform("11.2.a.a", { terms: 0 }), InputError, "number of terms");
  assertThrows(
    () => newform("11.2.a.a", { prec: 5 } as never),
    InputError,
    "newform has no option",
  );
});

Deno.test("a label past the small forms is refused without a decomposition", () => {
  const onProgress = ({ stage }: { stage: string }) => assert(stage !== "sieve");
  const cause = "Use orbits for the labels and traces of its larger orbits.";
  for (const label of ["30011.2.a.f", "9925.2.a.z"]) {
    assertThrows(() => newform(label, { terms: 1, onProgress }), InputError, cause);
  }
});
