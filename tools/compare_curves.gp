\\ The checks of compare_curves.ts. A class is [rank, curves, matrix], and a curve is
\\ [ainvs, discriminant, torsion, Tamagawa product]. Each fault is one line of output.
TABLES_END = 500000;
block = -1;

\\ The [ainvs, number of generators] of each curve in Cremona's tables. A file has 1000 conductors.
tabled(N) = {
  if(N \ 1000 != block,
    block = N \ 1000;
    table = vector(1000, i, List());
    forell(E, max(1, 1000 * block), 1000 * block + 999,
      listput(~table[ellconvertname(E[1])[1] % 1000 + 1], [E[2], #E[3]])));
  Set(table[N % 1000 + 1]);
}

confirm(holds, N, what) = if(!holds, print("Conductor ", N, ": ", what));

checkCurve(N, c) = {
  my(E = ellinit(c[1]), [conductor, change, tamagawa] = ellglobalred(E));
  confirm(conductor == N, N, Str(c[1], " has conductor ", conductor));
  confirm(change == [1, 0, 0, 0], N, Str(c[1], " is not a reduced minimal model"));
  confirm(E.disc == c[2], N, Str(c[1], " has another discriminant"));
  confirm(Vecrev(elltors(E)[2]) == c[3], N, Str(c[1], " has another torsion group"));
  confirm(tamagawa == c[4], N, Str(c[1], " has another Tamagawa product"));
}

checkClass(N, class) = {
  my([rank, curves, degrees] = class, ours = [c[1] | c <- curves], E = ellinit(ours[1]));
  my([models, M] = ellisomat(E, 0, 1), theirs = [ellminimalmodel(ellinit(m))[1..5] | m <- models]);
  my(order = vecsort(theirs, lex, 1), n = #theirs);
  foreach(curves, c, checkCurve(N, c));
  confirm(vecextract(theirs, order) == ours, N, Str("the class of ", ours[1], " has other curves"));
  confirm(vector(n, i, vector(n, k, M[order[i], order[k]])) == degrees,
    N, Str("the class of ", ours[1], " has another isogeny matrix"));
  if(N >= TABLES_END,
    confirm(ellanalyticrank(E)[1] == rank, N, Str(ours[1], " has another analytic rank")));
}

check(N, classes) = {
  my(series = [ellan(ellinit(class[2][1][1]), 1000) | class <- classes]);
  foreach(classes, class, checkClass(N, class));
  confirm(vecsort(series, lex, 8) == series, N, "the classes are not in the order of their a_n");
  if(N < TABLES_END,
    my(ours = List());
    foreach(classes, class, foreach(class[2], c, listput(~ours, [c[1], class[1]])));
    confirm(Set(ours) == tabled(N), N, "the curves and their ranks are not those of the tables"));
  checked++;
}
checked = 0;
