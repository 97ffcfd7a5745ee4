-- A tour of the examples in arXiv:1807.05743. Start it with `make run`.
loadPackage "Depolarize"

heading = title -> << endl << "== " << title << endl
report = (label, result) -> << label << " " << result << endl

heading "The four-component system"
R = QQ[x, y, z, t]
I = monomialIdeal(x*y, x*z, y^2, y*z, z*t)
P = {.8, {.3, .2, .5}, .9, .9}
J = depolarize I
report("its ideal:", I)
report("in three variables:", J)
report("along the chains:", depolarizationOrder I)
report("reliability:", reliability(I, P))
report("reliability from the depolarization:", reliability(J, depolarizedProbabilities(I, P)))
report("truncations of the minimal resolution:", (reliabilityBounds(I, P))#"truncations")

showLevels = S -> (
    chances := levelProbabilities S;
    for level in sort keys chances do report("P(level >= " | level | ") =", chances#level#"reliability"))

heading "The k-out-of-3 system, with k = (3, 2, 2)"
showLevels kOutOfNSystem({3, 2, 2}, {{.1, .2, .3, .4}, {.1, .1, .2, .6}, {.1, .2, .4, .3}})

heading "The flow system x1 + x2"
showLevels sumSystem {{.1, .1, .8}, {.1, .1, .8}}

heading "The reliability polynomials of the k-out-of-10 system"
S = kOutOfNSystem({9, 8, 7, 6, 5, 5, 4, 4, 3, 2}, toList(10 : toList(11 : 1/11)))
for level in systemLevels S do report("level " | level | ":", toString reliabilityPolynomial(S, Level => level))

heading "Consecutive k-out-of-n systems, from their plain ideals"
consecutiveRow = (n, k, paperTime) -> (
    ambientRing := QQ(monoid [Variables => n]);
    plain := monomialIdeal apply(n - k + 1, i -> product(k, j -> ambientRing_(i + j)));
    timed := elapsedTiming hilbertNumerator plain;
    {n, k, numgens plain, size timed#1, reliability(plain, toList(n : .9)), round(3, timed#0), paperTime})
print netList(
    prepend({"n", "k", "generators", "terms", "reliability at .9", "seconds", "seconds in the paper"},
        apply({(100, 30, "0.54"), (100, 15, "34.62"), (200, 60, "8.12"), (200, 30, "1936.16"),
            (300, 90, "56.12"), (300, 45, "over 24 hours")}, consecutiveRow)),
    HorizontalSpace => 1, Boxes => {{1}, {}})
