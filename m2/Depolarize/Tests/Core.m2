-- The types and options of Core's functions.

TEST /// -- Rings, modules and matrices.
needsPackage "Complexes"
R = QQ[x, y, z]
I = monomialIdeal(x^2, x*y, y*z^2, z^3)
fine = hilbertNumerator(I, Multigraded => true)
for given in {comodule I, gens I, R/I} do (
    assert(hilbertNumerator given === poincare I and monomialBetti given === betti res I);
    assert(betti monomialResolution given === betti res I);
    assert(resolutionRanks given === monomialBetti(given, Multigraded => true));
    assert(hilbertNumerator(given, Multigraded => true) === fine))
assert(monomialInvariants comodule I === monomialInvariants(R/I))
use R
for M in {R^{-2} ** comodule I, R^{1} / (x, y^2) ++ comodule I ++ R^{-3}, R^2} do (
    assert(hilbertNumerator M === poincare M and monomialBetti M === betti res M);
    C := monomialResolution M;
    assert(isWellDefined C and isHomogeneous C and betti C === betti res M))
assert(hilbertNumerator R == 1 and hilbertNumerator R^0 == 0)
for M in {coker matrix {{x}, {y}}, module I, coker matrix {{x + y}}} do
    assert(try (hilbertNumerator M; false) else true)
assert(try (monomialBetti(R^2, Multigraded => true); false) else true)
///

TEST /// -- Limits on the length and the degree, and weights.
needsPackage "Complexes"
setRandomSeed 4
for R in {ZZ/101[a..e], QQ[a..e, Degrees => {1, 2, 1, 3, 1}]} do scan(3, trial -> (
    generatorList := apply(7, i -> R_(random 5) * R_(apply(5, j -> random 3)));
    for limit from 0 to 6 do (
        I := monomialIdeal generatorList;
        expected := betti freeResolution(ideal I_*, LengthLimit => limit);
        assert(monomialBetti(I, LengthLimit => limit) === expected);
        C := monomialResolution(I, LengthLimit => limit);
        assert(isWellDefined C and isHomogeneous C and betti C === expected))))
S = ZZ/101[x, y, z]
J = () -> ideal(x^2, x*y, y*z^2, z^4)
assert(monomialBetti(J(), DegreeLimit => 2) === minimalBetti(J(), DegreeLimit => 2))
assert(monomialBetti(J(), Weights => {2}) === betti(res J(), Weights => {2}))
assert(try (monomialBetti(J(), LengthLimit => -1); false) else true)
-- All of Taylor's resolution would have 2^66 basis elements.
T = monomialResolution((ideal vars S)^10, Strategy => "taylor", LengthLimit => 2)
assert(rank T_2 == binomial(66, 2) and max T == 2 and T.dd_1 * T.dd_2 == 0)
///

TEST /// -- What is left to Core's engine equals what the library gives, which a limit calls for.
setRandomSeed 5
R = QQ[x, y, z]
answers = I -> (hilbertNumerator I, monomialDual I, monomialDual(I, {4, 5, 4}),
    monomialDual(I, x^4*y^5*z^4, Strategy => 1))
for make in {ideal, monomialIdeal} do scan(10, trial -> (
    terms := apply(1 + random 5, i -> R_(apply(3, j -> random 5)));
    setDepolarizeLimits(TimeLimit => 600);
    expected := answers make terms;
    setDepolarizeLimits();
    assert(answers make terms === expected and expected#2 === expected#3)))
for bound in {x + y, x, {1, 1}} do
    assert(try (monomialDual(ideal(x^2, y), bound); false) else true)
///
