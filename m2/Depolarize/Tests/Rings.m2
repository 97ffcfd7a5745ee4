-- Agreement with Core in unusual rings, with the hooks and without.

TEST /// -- Numerators, Betti numbers and invariants follow the ring's grading.
needsPackage "Complexes"
setRandomSeed 2
withTorsion = ZZ^1 ++ coker matrix {{3}}
rings = {QQ[x, y, z, Degrees => {1, 2, 3}], QQ[x, y, z, Degrees => {2, 4, 6}],
    QQ[x, y, z, Heft => {2}], QQ[x, y, z, Degrees => {-1, -2, -2}],
    QQ[x, y, z, Degrees => {0, 1, 2}], QQ[x, y, z, Degrees => {1, -1, 2}],
    QQ[x, y, z, DegreeRank => 3], QQ[x, y, z, Degrees => {{1, -1}, {-1, 2}, {0, 1}}],
    QQ[x, y, z, Degrees => {{1, 0}, {1, 1}, {1, 2}}, Heft => {2, 3}],
    QQ[x, y, z, DegreeGroup => withTorsion, Degrees => {{1, 1}, {1, 5}, {1, -2}}],
    (GF 4)[x, y, z, Degrees => {3, 1, 2}], (frac(QQ[s]))[x, y, z],
    (toField(QQ[w]/(w^2 + 1)))[x, y, z], ZZ/3[x, y, z, MonomialOrder => Lex, Degrees => {2, 1, 1}]}
for R in rings do scan(5, trial -> (
    I := monomialIdeal apply(1 + random 4, i -> R_(random 3) * R_(apply(3, j -> random 3)));
    found := monomialInvariants I;
    assert(hilbertNumerator I === poincare I and found#"dimension" == 3 - codim I);
    if heft R === null then assert(found#"degree" === null and found#"regularity" === null)
    else (
        expected := betti freeResolution comodule I;
        assert(monomialBetti I === expected);
        assert(found#"degree" === degree I and found#"regularity" === regularity expected))))
///

TEST /// -- Weights, and a ring with no variables.
R = QQ[x, y, Degrees => {1, 2}]
found = monomialInvariants monomialIdeal(y^2)
assert(found#"degree" == 4 and found#"regularity" == 3)
H = QQ[x, y, Heft => {2}]
assert(eliahouKervaireBetti monomialIdeal(x, y^2) === monomialBetti monomialIdeal(x, y^2))
E = QQ[]
found = monomialInvariants ideal 0_E
assert(found#"degree" == 1 and found#"regularity" == 0 and found#"dimension" == 0)
///

TEST /// -- Sequences of Core's calls give the same results and caches with the hooks as without.
importFrom(Depolarize, {"shortcuts"}); shortcuts#"are taken" = false
setRandomSeed 3
rings = {QQ[x, y, z], QQ[x, y, z, Heft => {2}], ZZ/2[x, y, z, Degrees => {2, 3, 1}],
    QQ[x, y, z, Degrees => {-1, -1, -2}], QQ[x, y, z, DegreeRank => 2], ZZ[x, y, z],
    QQ[x, y, z, Degrees => {0, 1, 1}], QQ[x, y, z]/(x^3), QQ[x, y, z, SkewCommutative => true]}
questions = {poincare, hilbertSeries, dim, codim, degree, multidegree, I -> generators gb I,
    I -> generators trim I, I -> poincare comodule I, I -> hilbertSeries(I, Order => 4),
    I -> poincare((ring I)^{degree (ring I)_0} / I), I -> generators gb(I, DegreeLimit => 2)}
cacheKeys = thing -> sort apply(keys thing.cache, key -> toString class key | toString key)
transcript = (isOn, I, asked) -> (
    useDepolarizeHooks isOn;
    answers := apply(asked, question -> toString try question I else "error");
    (answers, cacheKeys I, cacheKeys comodule I, #keys (generators I).cache))
for R in rings do for make in {ideal, monomialIdeal} do scan(4, trial -> (
    if make === monomialIdeal and not (isPolynomialRing R and isCommutative R) then return;
    terms := apply(1 + random 4, i -> R_(random 3) * R_(apply(3, j -> random 3)));
    asked := prepend(questions#(random 2), apply(4, i -> questions#(random(#questions))));
    assert(transcript(true, make terms, asked) === transcript(false, make terms, asked))))
R = QQ[x, y, Heft => {2}]
I = ideal(x, y^2)
useDepolarizeHooks true
hilbertSeries I
assert(dim I == 0)
useDepolarizeHooks false
///

TEST /// -- Bounds come from the minimal resolution over the ring's field: the projective plane.
truncationsOver = kk -> (
    R := kk[a..f];
    I := monomialIdeal(a*b*c, a*b*f, a*c*e, a*d*e, a*d*f, b*c*d, b*d*e, b*e*f, c*d*f, c*e*f);
    (reliabilityBounds(I, toList(6 : 1/2)))#"truncations")
assert(#(truncationsOver QQ) == 3 and #(truncationsOver(ZZ/2)) == 4)
///
