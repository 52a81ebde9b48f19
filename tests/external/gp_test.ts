/** Needs PARI/GP. */
import { isSquarefree } from "../../lib/algebra/primes.ts";
import { lFunction, newforms } from "../../mod.ts";
import { assertEquals, assertStringIncludes } from "../assert.ts";
import { execute, folderTest, output } from "../cli/harness.ts";

/** Each orbit must equal PARI's, coefficient by coefficient, under some map between the fields. */
const compare = (levels: string) => `
same(f, form, pol) = {
  my(ours = mestre_coefs(f), theirs = mfcoefs(form, f.terms));
  if(f.dim == 1, return(ours == theirs));
  my(maps = nfisisom(f.field_poly, pol));
  maps != 0 && #select(root -> subst(liftall(ours), 'y, Mod(root, pol)) == theirs, maps) > 0;
}
{
foreach(${levels}, N,
  my(ours = [f | f <- Vec(newforms), f.level == N], mf = mfinit([N, 2], 0));
  my(forms = mfeigenbasis(mf), fields = mffields(mf));
  if(#ours != #forms, print("wrong count at ", N));
  for(i = 1, #forms,
    my(match = [f | f <- ours, f.dim == poldegree(fields[i]) && same(f, forms[i], fields[i])]);
    if(#match != 1, print("no match at ", N); next);
    my(f = match[1], bad = factor(N)[, 1]~);
    my(signs = [[q, mfatkineigenvalues(mf, q^valuation(N, q))[i][1]] | q <- bad]);
    if(f.fricke_eigenval != mfatkineigenvalues(mf, N)[i][1], print("wrong sign at ", N));
    if(#f > 11 && (f.atkin_lehner_eigenvals != signs || f.hecke_ring_index_proved != 1),
      print("wrong signs or flag at ", N));
    agreed++));
foreach(newforms, f,
  if(f.field_disc && f.field_disc != nfdisc(f.field_poly), print("wrong field at ", f.label)));
}
print(agreed == #newforms, " ", newforms[1].label, " ", mestre_coefs(newforms[1], 5));
`;

async function gp(dir: string, script: string, ...options: string[]) {
  Deno.writeTextFileSync(`${dir}/forms.gp`, await output("export", dir, "--format", "gp"));
  Deno.writeTextFileSync(`${dir}/check.gp`, `agreed = 0; read("forms.gp");\n${script}`);
  const { out, err } = await execute("gp", ["-q", "-f", ...options, "check.gp"], { cwd: dir });
  return out + err.replace(/.*user warning: This list leaves out.*\n/, "");
}

folderTest("gp loads an export, and its mf package agrees", async (dir) => {
  await output("sweep", "2..260", "--out", dir, "--max-dim", "20", "--terms", "300");
  assertEquals(
    await gp(dir, compare("primes([2, 260])"), "-s", "500M"),
    "1 11.2.a.a [0, 1, -2, -1, 2, 1]\n",
  );
});

folderTest("gp agrees at squarefree levels, with the sign at each prime", async (dir) => {
  await output(
    "sweep",
    "2..215",
    "--squarefree",
    "--out",
    dir,
    "--max-dim",
    "20",
    "--terms",
    "300",
  );
  const script = compare("select(issquarefree, [2..215])") +
    "print(newforms[2].atkin_lehner_eigenvals);";
  assertEquals(
    await gp(dir, script, "-s", "500M"),
    "1 11.2.a.a [0, 1, -2, -1, 2, 1]\n[[2, 1], [7, -1]]\n",
  );
});

folderTest("gp agrees at levels with a square factor, squares among them", async (dir) => {
  const small = Array.from({ length: 200 }, (_, i) => i + 1).filter((n) => !isSquarefree(n));
  const levels = [11, ...small, 216, 225, 243, 256, 288, 289];
  await output("sweep", levels.join(" "), "--out", dir, "--max-dim", "20", "--terms", "300");
  const script = compare(`[${levels}]`) +
    "print([f.atkin_lehner_eigenvals | f <- Vec(newforms), f.level == 36]);";
  assertEquals(
    await gp(dir, script, "-s", "500M"),
    "1 11.2.a.a [0, 1, -2, -1, 2, 1]\n[[[2, -1], [3, 1]]]\n",
  );
});

folderTest("gp loads the longest forms of the paper's range on its default stack", async (dir) => {
  await output("sweep", "86161", "--out", dir, "--terms", "333326");
  const script = `f = [f | f <- Vec(newforms), f.dim == 5][1];
print(f.field_disc, " ", #mestre_coefs(f, 1000));`;
  assertEquals(await gp(dir, script), "14641 1001\n");
});

folderTest("gp gets the right rank from the terms that an export asks for", async (dir) => {
  await output("sweep", "389", "--out", `${dir}/short`);
  const needed = `iferr(mestre_lfun(newforms[1]), e, print(Vec(e)[2]));`;
  assertStringIncludes(await gp(`${dir}/short`, needed), "at this precision: use --terms ");
  await output("sweep", "35,121,243,389,1061", "--out", `${dir}/long`, "--terms", "561");
  const script = `{foreach(newforms, f, for(k = 1, f.dim,
    my(L = mestre_lfun(f, k), r = lfunorderzero(L));
    if(lfuncost(L, [0], 6)[1] > mestre_lfun_terms(f), print("too few"));
    printf("%d %.9f\\n", r, lfun(L, 1, r) / r!)))}`;
  const forms = [35, 121, 243, 389, 1061].flatMap((level) => newforms(level)).map((form) =>
    lFunction(form)
  );
  assertEquals(
    await gp(`${dir}/long`, script, "-s", "200M"),
    forms.flatMap(({ rank, leadingTerms }) => leadingTerms.map((x) => `${rank} ${x.toFixed(9)}\n`))
      .join(""),
  );
});

folderTest("gp loads an export of curves as curves, and agrees with their data", async (dir) => {
  await output("sweep", "2..130", "389", "--all", "--curves", "--out", dir);
  Deno.writeTextFileSync(`${dir}/curves.gp`, await output("export", dir, "--curves", "-f", "gp"));
  const script = `read("curves.gp");
{for(i = 1, #curves,
  my(E = curves[i], c = curve_data[i], [N, change, tamagawa] = ellglobalred(E));
  my(f = [f | f <- Vec(newforms), f.label == c.newform][1]);
  agreed += [N, change, tamagawa, E.disc, Vecrev(elltors(E)[2]), ellanalyticrank(E)[1]] ==
    [c.conductor, [1, 0, 0, 0], c.tamagawa_product, c.discriminant, c.torsion_structure, c.analytic_rank]
    && ellan(E, 100) == mestre_coefs(f, 100)[^1] && #ellisomat(E)[1] == #c.isogeny_degrees)}
print(agreed == #curves, " ", mestre_curve("389.a1")[1..5], " ", curve_data[#curves].analytic_rank_proved);`;
  assertEquals(await gp(dir, script, "-s", "200M"), "1 [0, 1, 1, -2, 0] 0\n");
});

/** What gp prints for a script, once each command's output is in the file of that name. */
async function withFiles(dir: string, files: Record<string, string>, script: string) {
  for (const [name, line] of Object.entries(files)) {
    Deno.writeTextFileSync(`${dir}/${name}`, await output(...line.split(" "), "--format", "gp"));
  }
  Deno.writeTextFileSync(`${dir}/check.gp`, script);
  return await execute("gp", ["-q", "-f", "-s", "200M", "check.gp"], { cwd: dir });
}

folderTest("gp is told what an export leaves out, and its own dimensions agree", async (dir) => {
  const files = {
    "none.gp": "newforms 10006 --max-dim 20 --terms 2",
    "some.gp": "newforms 2..150 --all --max-dim 2 --terms 2",
    "all.gp": "newforms 2..50 --all --terms 2",
  };
  const script = `check(N) = {
  mestre_omitted_dim(N) + vecsum([f.dim | f <- Vec(newforms), f.level == N]) == mfdim([N, 2], 0);
}
read("all.gp"); print(mestre_forms_complete, " ", #select(check, [2..50]));
read("some.gp"); print(mestre_forms_complete, " ", #select(check, [2..150]));
read("none.gp"); print(mestre_forms_complete, " ", check(10006), " ", mestre_omitted_dim(10006));
print(iferr(mestre_omitted_dim(11), e, "error"));
lines = readstr("all.gp"); for(i = 1, #lines - 3, write("cut.gp", lines[i]));
read("all.gp"); read("cut.gp"); print(mestre_forms_complete, " ", iferr(check(50), e, "error"));`;
  const { out, err } = await withFiles(dir, files, script);
  assertEquals(out, "1 49\n0 149\n0 1 416\nerror\n0 error\n", err);
  assertEquals(err.match(/user warning/g)?.length, 2);
  assertStringIncludes(err, "leaves out 416 dimensions");
});

const FORM_MEMBERS = [
  ..."terms dim fricke_eigenval field_poly field_disc hecke_ring_index".split(" "),
  ..."hecke_ring_basis atkin_lehner_eigenvals hecke_ring_index_proved".split(" "),
];
const DATA_MEMBERS = [
  ..."isogeny_class newform ainvs discriminant analytic_rank analytic_rank_proved".split(" "),
  ..."torsion_structure tamagawa_product isogeny_degrees".split(" "),
];

folderTest("a member gives the true value or an error, whatever is loaded", async (dir) => {
  const files = { prime: "newforms 37", composite: "newforms 14", curves: "curves 37" };
  const members = ["label", "level", "conductor", ...FORM_MEMBERS, ...DATA_MEMBERS];
  const keep = { prime: "f = newforms[1]", composite: "g = newforms[1]", curves: "" };
  for (
    const order of [["prime", "composite", "curves"], ["curves", "composite", "prime"]] as const
  ) {
    const script = `${order.map((name) => `read("${name}"); ${keep[name]};`).join("\n")}
values(v) = {
  my(found = List());
  ${members.map((name) => `iferr(listput(~found, v.${name}), e, );`).join("\n")}
  Vec(found);
}
E = mestre_curve("37.a1"); K = nfinit(x^2 - 5);
foreach([f, g, curve_data[1]], v, print(values(v)));
others = [E, K, bnfinit(K), [1..11], [1..13], vector(11, i, "a"), newforms, Vec(curve_data), 7, "a"];
print(concat(apply(values, others)), " ", [E.disc, E.j, E.a4, K.disc, K.index, K.pol]);
print(mestre_coefs(g, 50)[^1] == ellan(ellinit([1, 0, 1, 4, -6]), 50));`;
    const { out, err } = await withFiles(dir, files, script);
    assertEquals((out + err).trimEnd().split("\n"), [
      '["37.2.a.a", 37, 37, 100, 1, 1, y, 1, 1, [1], [[37, 1]], 1]',
      '["14.2.a.a", 14, 14, 1000, 1, -1, y, 1, 1, [1], [[2, 1], [7, -1]], 1]',
      '["37.a1", 37, 37, "37.a", "37.2.a.a", [0, 0, 1, -1, 0], 37, 1, 1, [], 1, [1]]',
      "[] [37, 110592/37, -1, 5, 2, x^2 - 5]",
      "1",
    ]);
  }
});

folderTest(
  "gp loads all the orbits, and has the same traces and Hecke polynomials",
  async (dir) => {
    const files = { "orbits.gp": "orbits 2..60 256 389 --all --hecke 2,3,11 --terms 30 --twists" };
    const script = `read("orbits.gp");
check(N) = {
  my(mf = mfinit([N, 2], 0), ours = mestre_level_orbits(N));
  if(#ours == 0, return(mfdim(mf) == 0));
  concat(0, vecsum([f.traces | f <- ours])) == mfcoefs(mftraceform([N, 2], 0), 30) &&
    [vecprod([mestre_hecke_poly(f, p) | f <- ours]) | p <- [2, 3, 11]] ==
    [charpoly(mfheckemat(mf, p)) | p <- [2, 3, 11]];
}
print(mestre_orbits_complete, " ", #select(check, concat([2..60], [256, 389])));
f = mestre_level_orbits(32)[1]; print([f.cm_disc, f.quadratic_twists, orbits[1].cm_disc]);
print([iferr(mestre_level_orbits(61), e, "error"), iferr(mestre_hecke_poly(f, 5), e, "error")]);`;
    const { out, err } = await withFiles(dir, files, script);
    assertEquals(out + err, '1 61\n[-4, [[-4, "32.2.a.a"]], 0]\n["error", "error"]\n');
  },
);

folderTest("members of orbits and Jacobians are true or an error beside the rest", async (dir) => {
  const files = {
    prime: "newforms 37",
    composite: "newforms 14",
    curves: "curves 37",
    orbits: "orbits 37 --terms 2 --ranks",
    jacobians: "jacobian 7 37 --quotient plus",
  };
  const members = [
    ..."label level conductor traces hecke_polys cm_disc quotient genus multiplicity".split(" "),
    ...FORM_MEMBERS,
    ...DATA_MEMBERS,
  ];
  const script = `values(v) = {
  my(found = List());
  ${members.map((name) => `iferr(listput(~found, v.${name}), e, );`).join("\n")}
  Vec(found);
}
read("prime"); f = newforms[1]; read("composite"); read("curves");
old = [f, newforms[1], curve_data[1], curves[1], newforms, List(), Map(Mat(["dim", 1])), [1..13], 7];
before = apply(values, old);
read("orbits"); read("jacobians"); J = mestre_jacobian(37); new = [orbits[1], J, J.factors[1]];
print(apply(values, old) == before, " ", mestre_jacobians_complete, " ", mestre_jacobian(7).factors);
foreach(new, v, print(values(v)));
read("prime"); read("curves"); print(apply(values, new), " ", mestre_get(J, "analytic_rank"));`;
  const { out, err } = await withFiles(dir, files, script);
  assertEquals((out + err).trimEnd().split("\n"), [
    "1 1 []",
    '["37.2.a.a", 37, [1, -2], 1, 1, [1], [[37, 1]], 1, 1]',
    "[37, [37], 1, 1, 1]",
    '["37.2.a.a", 1, 1, [1], 1]',
    "[[[1, -2]], [[37], 1], [1]] 1",
  ]);
});

const WEIGHTED = ["1.12.a", "1.24.a", "1.60.a", "2.50.a", "9.8.a", "11.2.a", "11.6.a", "12.10.a"];

folderTest("gp agrees in higher weights, on coefficients and L-values", async (dir) => {
  await output("sweep", ...WEIGHTED, "--out", dir, "--terms", "120");
  Deno.writeTextFileSync(`${dir}/two.gp`, await output("newforms", "11", "-f", "gp"));
  const script = String.raw`
close(x, y) = abs(x - y) <= 1e-25 * max(1, abs(y));
{
foreach(Set([[f.level, f.weight] | f <- Vec(newforms)]), S,
  my(mf = mfinit(S, 0), forms = mfeigenbasis(mf), fields = mffields(mf));
  my(ours = [f | f <- Vec(newforms), [f.level, f.weight] == S]);
  if(mestre_omitted_dim(S[1], S[2]), print("forms left out at ", S));
  for(i = 1, #forms,
    my(pol = fields[i], theirs = mfcoefs(forms[i], 120), L = lfunmf(mf, forms[i]), s = S[2] / 2 + 1/3);
    my(values = vecsort(real([lfun(each, s) | each <- if(poldegree(pol) > 1, L, [L])])));
    foreach(ours, f,
      if(f.dim != poldegree(pol), next);
      my(roots = if(f.dim == 1, [0], nfisisom(f.field_poly, pol)), a = liftall(mestre_coefs(f)));
      if(type(roots) != "t_VEC" || !#[r | r <- roots, subst(a, 'y, Mod(r, pol)) == theirs], next);
      my(own = vecsort(vector(f.dim, j, real(lfun(mestre_lfun(f, j), s)))));
      if(vecmin(vector(f.dim, j, close(own[j], values[j]))), agreed++, print("L at ", f.label)))));
}
print(agreed, " ", #newforms, " ", mestre_forms_complete);
f = newforms[1]; read("two.gp");
print(iferr(mestre_coefs(f, 4), e, "refused"));
`;
  assertEquals(await gp(dir, script, "-s", "500M"), "11 11 1\nrefused\n");
});

folderTest("gp reads the orbits of higher weights", async (dir) => {
  const orbits = await output("orbits", ...WEIGHTED, "--hecke", "5", "-f", "gp");
  Deno.writeTextFileSync(`${dir}/orbits.gp`, orbits);
  await output("sweep", "1.12.a", "--out", dir, "--terms", "5");
  const script = `read("orbits.gp");
{
foreach(Set([[f.level, f.weight] | f <- Vec(orbits)]), S,
  my(mf = mfinit(S, 0), ours = mestre_level_orbits(S[1], S[2]));
  agreed += vecsum([f.traces | f <- ours]) == mfcoefs(mftraceform(S, 0), 100)[^1] &&
    vecprod([mestre_hecke_poly(f, 5) | f <- ours]) == charpoly(mfheckemat(mf, 5)));
}
print(agreed, " ", mestre_orbits_complete, " ", newforms[1].weight, " ", mestre_omitted_dim(1));
`;
  assertEquals(await gp(dir, script, "-s", "500M"), "8 1 12 0\n");
});

const CHARACTERS = "7.3.b 11.2.a 11.6.a 13.2.e 16.2.e 17.2.d 20.5.f 24.2.f 27.3.b 63.2.e".split(
  " ",
);

folderTest("gp agrees with a character, on its values, coefficients and L-values", async (dir) => {
  await output("sweep", ...CHARACTERS, "--out", dir, "--terms", "300");
  for (const space of ["11", "5.4.a"]) {
    Deno.writeTextFileSync(`${dir}/${space}.gp`, await output("newforms", space, "-f", "gp"));
  }
  const script = String.raw`
close(u, v) = normlp(u - v) <= 1e-20 * max(1, normlp(v));
{
foreach(newforms, f,
  my(N = f.level, mf = mfinit([N, f.weight, f.character], 0), G = znstar(N, 1), s = f.weight / 2 + 1/3);
  my(a = liftall(mestre_coefs(f)), chi = mestre_character(f), values = liftall(vector(N, n, chi(n))));
  my(theirs = vector(N, n, chareval(G, f.conrey_index, n, [exp(2 * Pi * I / f.char_order), f.char_order])));
  my(roots = polroots(f.field_poly), count = 0, short = f);
  short[3] = mestre_lfun_terms(f);
  if(mestre_omitted_dim(N, f.weight, f.conrey_index), print("forms left out at ", f.label));
  for(j = 1, f.dim,
    if(!close(subst(values, 'y, roots[j]), theirs), next);
    foreach(mfeigenbasis(mf), g,
      my(all = mfembed(g, mfcoefs(g, 300)), L = lfunmf(mf, g));
      if(type(all[1]) != "t_VEC", all = [all]; L = [L]);
      for(i = 1, #all,
        count += close(subst(a, 'y, roots[j]), all[i]) && close([lfun(mestre_lfun(short, j), s)], [lfun(L[i], s)]))));
  if(count * eulerphi(f.char_order) == f.dim, agreed++, print("no match for ", f.label)));
}
print(agreed, " ", #newforms, " ", mestre_forms_complete);
f = newforms[1];
print([f.fricke_eigenval, f.atkin_lehner_eigenvals]);
foreach(["11.gp", "5.4.a.gp"], name, read(name); print(iferr(mestre_coefs(f, 4), e, "refused")));
`;
  assertEquals(await gp(dir, script, "-s", "500M"), "13 13 1\n[0, []]\nrefused\nrefused\n");
});

folderTest("gp reads the orbits with a character", async (dir) => {
  const orbits = await output("orbits", ...CHARACTERS, "--hecke", "5", "-f", "gp");
  Deno.writeTextFileSync(`${dir}/orbits.gp`, orbits);
  await output("sweep", "13.2.e", "--out", dir, "--terms", "5");
  const script = `read("orbits.gp");
{
foreach(Set([[f.level, f.weight, f.conrey_index] | f <- Vec(orbits)]), S,
  my(ours = mestre_level_orbits(S[1], S[2], S[3]), f = ours[1], space = [f.level, f.weight, f.character]);
  my(down = polcyclo(f.char_order, 't), own = charpoly(mfheckemat(mfinit(space, 0), 5)));
  agreed += vecsum([f.traces | f <- ours]) == [trace(Mod(lift(a), down)) | a <- mfcoefs(mftraceform(space, 0), 100)[^1]] &&
    vecprod([mestre_hecke_poly(f, 5) | f <- ours]) == polresultant(down, liftall(own), 't));
}
print(agreed, " ", mestre_orbits_complete, " ", newforms[1].character);
`;
  assertEquals(await gp(dir, script, "-s", "500M"), "10 1 Mod(4, 13)\n");
});
