-- Betti numbers and resolutions, against Core and Complexes.

TEST /// -- The projective plane's Betti numbers depend on the field, also after polarization.
importFrom(Depolarize, {"shortcuts"}); shortcuts#"are taken" = false
for kk in {QQ, ZZ/2} do (
    R := kk[a..f];
    I := monomialIdeal(a*b*c, a*b*f, a*c*e, a*d*e, a*d*f, b*c*d, b*d*e, b*e*f, c*d*f, c*e*f);
    assert(monomialBetti I === betti res I and monomialBetti polarization I === betti res I);
    assert(betti monomialResolution I === betti res I);
    assert((monomialInvariants(I, {"depth"}))#"depth" === if kk === QQ then 3 else 2);
    assert((monomialInvariants I)#"Cohen-Macaulay" === (kk === QQ)))
///

TEST /// -- Other gradings.
for degs in {{2, 3, 1}, {{1,-1}, {1,1}, {2,0}}, entries id_(ZZ^3)} do (
    R := QQ[x, y, z, Degrees => degs];
    I := monomialIdeal(x^2, x*y, y*z^2, z^3);
    assert(monomialBetti I === betti res I))
S = QQ[x, y, z, Degrees => entries id_(ZZ^3)]
J = monomialIdeal(x^2, x*y, y*z^2, z^3)
assert(monomialBetti(J, Multigraded => true) === multigraded betti res J)
assert(monomialBetti ideal 0_S === betti res ideal 0_S)
T = QQ[x, y, z]
assert(eliahouKervaireBetti (ideal vars T)^3 === betti res (ideal vars T)^3)
///

TEST /// -- Each complex squares to zero, is exact, resolves its ideal, and keeps its ranks.
importFrom(Depolarize, {"shortcuts"}); shortcuts#"are taken" = false
needsPackage "Complexes"
setRandomSeed 2
isComplex = C -> isWellDefined C and isHomogeneous C and C.dd^2 == 0
resolves = (C, I) -> isComplex C and ideal C.dd_1 == ideal I and all(1..max C, i -> HH_i C == 0)
for kk in {QQ, ZZ/2, ZZ/3} do scan(4, trial -> (
    R := kk(monoid [Variables => 4]);
    I := monomialIdeal apply(5, i -> R_(random 4) * R_(apply(4, j -> random 3)));
    taylor := monomialResolution(I, Strategy => "taylor");
    for C in {monomialResolution I, taylor, freeResolution ideal I} do (
        assert resolves(C, I);
        assert resolves(polarization C, polarization I);
        assert resolves(depolarize C, depolarize I);
        assert(betti polarization C === betti C and betti depolarize C === betti C));
    assert(betti monomialResolution I === betti res I);
    assert(betti polarization res I === betti res I)))
S = QQ[x, y]
assert(try (polarization freeResolution ideal(x + y); false) else true)
///

TEST /// -- A resolution so large that threads share its multidegrees, and a tally of many entries.
importFrom(Depolarize, {"shortcuts"}); shortcuts#"are taken" = false
needsPackage "Complexes"
R = ZZ/32003[x_1..x_13, Degrees => entries id_(ZZ^13)]
I = monomialIdeal flatten apply(13, i -> {R_i * R_((i + 1) % 13), R_i * R_((i + 5) % 13)})
C = monomialResolution I
B = monomialBetti(I, Multigraded => true)
assert(#B > 2000 and B === multigraded betti C)
assert(isHomogeneous C and all(2..max C, i -> C.dd_(i - 1) * C.dd_i == 0))
-- A strand is exact but for R/I, here in the multidegree that all others divide.
ranks = apply(1..max C, i -> rank sub(C.dd_i, matrix {toList(13:1_(ZZ/32003))}))
assert(toList ranks + append(drop(toList ranks, 1), 0) == apply(max C, i -> rank C_(i + 1)))
///

TEST ///
R = QQ[x, y, z, t]
I = monomialIdeal(x*y, x*z, y^2, y*z, z*t)
found = monomialInvariants I
names = {"height", "dimension", "degree", "projective dimension", "regularity"}
expected = {codim I, dim I, degree I, pdim comodule I, regularity comodule I}
assert(apply(names, name -> found#name) == expected)
tree = mayerVietorisTree(I, Polarized => true, Strategy => "last")
assert(monomialIdeal tree#0#"generators" == polarization I)
relevant = select(tree, node -> node#"relevant")
assert(sum(relevant, node -> (-1)^(node#"dimension") * sum node#"generators")
    == 1 - hilbertNumerator(polarization I, Multigraded => true))
assert(sum values resolutionRanks(I, Strategy => "taylor") == 2^5)
assert(sort apply(stanleyReisnerFacets polarization I, length) == {2, 2, 3})
///

TEST /// -- Ranks pass 64 bits: those of 2-out-of-n are i * binomial(n, i + 1).
R = QQ[x_1..x_70]
B = monomialBetti monomialIdeal apply(subsets(gens R, 2), product)
assert all(1..69, i -> B#(i, {i + 1}, i + 1) == i * binomial(70, i + 1))
///

TEST /// -- Long generators in many variables, whose homology is found from coboundaries.
needsPackage "Complexes"
setRandomSeed 8
for kk in {ZZ/2, ZZ/32003} do for variables in {12, 30, 70} do (
    R := kk(monoid [Variables => variables]);
    I := ideal apply(14, i -> product select(gens R, variable -> random 3 > 0));
    assert(monomialBetti I === betti freeResolution trim I))
///
