/** Needs Sage. */
import { assertEquals, assertStringIncludes } from "../assert.ts";
import { execute, folderTest, output } from "../cli/harness.ts";

/** Each orbit must equal Sage's, coefficient by coefficient, under some map between the fields. */
const compare = (levels: string, more: string) => `
def same(f, g):
    field = g.hecke_eigenvalue_field()
    maps = [field] if f.dim == 1 else f.field.embeddings(field)
    ours, theirs = f.q_expansion(f.terms + 1), g.q_expansion(f.terms + 1)
    return f.dim == field.degree() and any(
        all(to(ours[n]) == theirs[n] for n in range(f.terms + 1)) for to in maps)

for name in ["forms.sage", "forms.py"]:
    load(name)
    agreed = 0
    for N in ${levels}:
        ours = [f for f in newforms.values() if f.level == N]
        for g in Newforms(N, 2, names="b"):
            [f] = [f for f in ours if same(f, g)]
            assert f.fricke_eigenval == g.atkin_lehner_eigenvalue()
            assert f.field_disc in (None, f.field.discriminant())
            ${more}
            agreed += 1
    print(agreed == len(newforms), newforms["11.2.a.a"].q_expansion(4))
`;

async function assertAgrees(dir: string, check: string) {
  const script = await output("export", dir, "--format", "sage");
  for (const name of ["forms.sage", "forms.py"]) Deno.writeTextFileSync(`${dir}/${name}`, script);
  Deno.writeTextFileSync(`${dir}/check.sage`, check);
  const { out, err } = await execute("sage", ["check.sage"], { cwd: dir });
  assertEquals(out, "True q - 2*q^2 - q^3 + O(q^4)\n".repeat(2), err);
}

folderTest("Sage loads an export, and its modular symbols agree", async (dir) => {
  await output("sweep", "2..131", "--out", dir, "--max-dim", "20", "--terms", "130");
  await assertAgrees(dir, compare("prime_range(2, 132)", ""));
});

folderTest("Sage agrees at every level, with the sign at each prime", async (dir) => {
  await output("sweep", "2..78", "--all", "--out", dir, "--terms", "130");
  const signs = "[[q, g.atkin_lehner_eigenvalue(q^e)] for q, e in factor(N)]";
  const more = `assert f.hecke_ring_index_proved is True and f.atkin_lehner_eigenvals == ${signs}`;
  await assertAgrees(dir, compare("srange(2, 79)", more));
});

folderTest(
  "Sage gets the right leading term from the terms that an export asks for",
  async (dir) => {
    const script = await output("newforms", "389", "--terms", "200", "--format", "sage");
    Deno.writeTextFileSync(
      `${dir}/check.py`,
      `${script}
from sage.all import Dokchitser
f = newforms["389.2.a.a"]
L = Dokchitser(conductor=f.level, gammaV=[0, 1], weight=2, eps=-f.fricke_eigenval)
L.init_coeffs([f.coefficient(n) for n in range(1, f.lfunction_terms() + 1)])
print(L.num_coeffs() <= f.lfunction_terms(), "%.12f" % (L.derivative(1, 2).real() / 2))
`,
    );
    const { out, err } = await execute("sage", ["-python", "check.py"], { cwd: dir });
    assertEquals(out, "True 0.759316500288\n", err);
  },
);

folderTest("Sage loads an export of curves as curves", async (dir) => {
  Deno.writeTextFileSync(`${dir}/curves.sage`, await output("curves", "2..60", "--format", "sage"));
  Deno.writeTextFileSync(
    `${dir}/check.sage`,
    `load("curves.sage")
print(all(
    (E.conductor(), E.tamagawa_product(), list(E.torsion_subgroup().invariants())) ==
    tuple(curve_data[label][key] for key in ["conductor", "tamagawa_product", "torsion_structure"])
    for label, E in curves.items()), curves["37.a1"].ainvs())
`,
  );
  const { out, err } = await execute("sage", ["check.sage"], { cwd: dir });
  assertEquals(out, "True (0, 0, 1, -1, 0)\n", err);
});

folderTest("Sage is told what an export leaves out", async (dir) => {
  Deno.writeTextFileSync(`${dir}/forms.sage`, await output("newforms", "11", "389", "-f", "sage"));
  Deno.writeTextFileSync(
    `${dir}/check.sage`,
    `load("forms.sage")
print(mestre_forms_complete, mestre_omitted_dim(11), mestre_omitted_dim(389))
print(newforms["11.2.a.a"].coefficient(-2))
`,
  );
  const { out, err } = await execute("sage", ["check.sage"], { cwd: dir });
  assertEquals(out, "False 0 20\n0\n", err);
  assertStringIncludes(err, "leaves out 20 dimensions");
});

folderTest("Sage agrees in higher weights", async (dir) => {
  await output(
    "sweep",
    "1.12.a",
    "1.24.a",
    "2.50.a",
    "11.2.a",
    "11.6.a",
    "--out",
    dir,
    "--terms",
    "30",
  );
  Deno.writeTextFileSync(`${dir}/forms.sage`, await output("export", dir, "--format", "sage"));
  Deno.writeTextFileSync(
    `${dir}/check.sage`,
    `load("forms.sage")
for f in newforms.values():
    theirs = Newforms(f.level, f.weight, names="b")
    assert mestre_omitted_dim(f.level, f.weight) == 0
    assert any(all(f.coefficient(n).minpoly() == g[n].minpoly() for n in range(1, 31)) for g in theirs)
print(len(newforms))
`,
  );
  const { out, err } = await execute("sage", ["check.sage"], { cwd: dir });
  assertEquals(out, "7\n", err);
});

folderTest("Sage agrees with a character, which comes with each form and orbit", async (dir) => {
  const spaces = ["7.3.b", "11.2.a", "13.2.e", "16.2.e", "27.3.b", "63.2.e"];
  for (const name of ["newforms", "orbits"]) {
    Deno.writeTextFileSync(
      `${dir}/${name}.sage`,
      await output(name, ...spaces, "--terms", "30", "-f", "sage"),
    );
  }
  Deno.writeTextFileSync(
    `${dir}/check.sage`,
    `load("newforms.sage")
load("orbits.sage")
for f in newforms.values():
    chi = mestre_character(orbits[f.label])
    assert chi.order() == f.character.order() == f.char_order and chi.conductor() == f.character.conductor()
    assert mestre_omitted_dim(f.level, f.weight, f.conrey_index) == 0
    assert [f.coefficient(n).trace() for n in range(1, 31)] == orbits[f.label].traces
    assert sum(g.dim for g in mestre_level_orbits(f.level, f.weight, f.conrey_index)) == \\
        ModularSymbols(chi, f.weight, 1).cuspidal_subspace().new_subspace().dimension() * euler_phi(chi.order())
print(len(newforms))
`,
  );
  const { out, err } = await execute("sage", ["check.sage"], { cwd: dir });
  assertEquals(out, "8\n", err);
});
