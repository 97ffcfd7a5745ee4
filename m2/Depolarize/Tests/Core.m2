-- The types and options of Core's functions.

TEST /// -- Rings, modules and matrices.
importFrom(Depolarize, {"shortcuts"}); shortcuts#"are taken" = false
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
for M in {coker matrix {{x}, {y}}, image matrix {{x}, {y}}, coker matrix {{x + y}}} do
    assert(try (hilbertNumerator M; false) else true)
assert(try (monomialBetti(R^2, Multigraded => true); false) else true)
///

TEST /// -- Ideals as modules.
importFrom(Depolarize, {"shortcuts"}); shortcuts#"are taken" = false
needsPackage "Complexes"
R = QQ[x, y, z, Degrees => {1, 2, 1}]
I = monomialIdeal(x^2, x*y, y*z^2, z^3)
redundant = ideal(x*z, x^2*z, y^2)
plain = apply({I, redundant, ideal(x*y), ideal 1_R}, module)
for M in plain | {R^{-2} ** module I, module I ++ R^{1} ** module redundant} do (
    -- Core would keep a redundant generator.
    expected := betti freeResolution trim M;
    assert(hilbertNumerator M === poincare M and monomialBetti M === expected);
    C := monomialResolution M;
    assert(isWellDefined C and isHomogeneous C and betti C === expected);
    assert(poincare HH_0 C === poincare M and all(1..max C, i -> HH_i C == 0));
    firstTwo := select(pairs expected, (key, count) -> key#0 <= 1);
    assert(sort pairs monomialBetti(M, LengthLimit => 1) === sort firstTwo);
    assert(sort pairs betti monomialResolution(M, LengthLimit => 1) === sort firstTwo))
for M in plain do (
    found := monomialInvariants M;
    assert(found#"height" == codim M and found#"dimension" == dim M and found#"degree" == degree M);
    assert(found#"projective dimension" == pdim M and found#"regularity" == regularity M);
    assert(found#"Cohen-Macaulay" === (pdim M == 0));
    assert((monomialInvariants(M, {"depth"}))#"depth" == 3 - pdim M);
    assert(sum values resolutionRanks M == sum values monomialBetti M);
    assert(monomialAssociatedPrimes M == associatedPrimes M);
    assert(monomialPrimaryDecomposition M == primaryDecomposition M))
fine = given -> hilbertNumerator(given, Multigraded => true)
assert(fine module I == 1 - fine I)
assert((monomialBetti(module I, Multigraded => true))#(0, {1, 1, 0}, 2) == 1)
nothing = module ideal 0_R
assert(hilbertNumerator nothing == 0 and monomialResolution nothing == 0)
assert(#monomialBetti nothing == 0 and monomialAssociatedPrimes nothing == {})
layer = module I / module(ideal I)^2
assert(hilbertNumerator layer === poincare layer and try (monomialBetti layer; false) else true)
///

TEST /// -- The other options of freeResolution.
importFrom(Depolarize, {"shortcuts"}); shortcuts#"are taken" = false
needsPackage "Complexes"
setRandomSeed 6
R = ZZ/101[a..e]
scan(6, trial -> (
    generatorList := (monomialIdeal apply(9, i -> product(2 + random 3, j -> R_(random 5))))_*;
    for lastRow from -1 to 5 do (
        C := monomialResolution(ideal generatorList, DegreeLimit => lastRow);
        assert(isWellDefined C and isHomogeneous C);
        assert(betti C === betti freeResolution(ideal generatorList, DegreeLimit => lastRow)))))
I = monomialIdeal(a*b, b*c, c^2*d)
for f in {monomialBetti, monomialResolution} do (
    assert(f(I, options freeResolution) == f I);
    assert(f(I, Strategy => 2, SortStrategy => 1) == f I);
    for refused in {PairLimit => 3, SyzygyLimit => 3, StopBeforeComputation => true, Strategy => 4,
        HardDegreeLimit => {4}, Unmixed => true} do assert(try (f(I, refused); false) else true))
assert(try (monomialResolution(I, Strategy => "taylor", DegreeLimit => 1); false) else true)
///

TEST /// -- Long lists of numbers cross as characters, of which some need escapes.
R = QQ[x_1..x_12]
awkward = {10, 13, 34, 92, 127, 128, 2048, 55296, 57343, 65535, 65536, 1114111}
I = ideal apply(gens R, awkward, (variable, exponent) -> variable^exponent)
assert(set (first monomialDecomposition I)_* === set I_*)
-- Here the places of 60,000 monomials cross in a row, and two of them are a pair of surrogates.
S = QQ[x]
assert(#unique apply(monomialStandardPairs ideal x^60000, first) == 60000)
///

TEST /// -- Limits on the length and the degree, and weights.
importFrom(Depolarize, {"shortcuts"}); shortcuts#"are taken" = false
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

TEST /// -- What is left to Core equals what the library gives.
importFrom(Depolarize, {"shortcuts"}); shortcuts#"are taken" = false
setRandomSeed 5
needsPackage "Complexes"
answers = I -> (
    C := monomialResolution I;
    -- Only a multigraded complex can be polarized.
    if C != 0 then assert(betti polarization C === betti monomialResolution polarization I);
    assert(isWellDefined C and all(1..max C, i -> HH_i C == 0));
    (monomialDual(I, {4, 5, 4}), monomialDual(I, (ring I)_{4, 5, 4}, Strategy => 1),
        monomialDual I, hilbertNumerator I, monomialBetti I, monomialBetti(I, LengthLimit => 1),
        monomialBetti(I, Multigraded => true, LengthLimit => 2),
        betti C, betti monomialResolution(I, LengthLimit => 2),
        apply(monomialDecomposition I, Q -> (class Q, set Q_*)),
        monomialInvariants(I, {"height", "dimension"})))
ringList = {QQ[x, y, z, Degrees => entries id_(ZZ^3)],
    ZZ/2[x, y, z, Degrees => {2, 1, 3}, MonomialOrder => Lex], QQ[x, y, z]}
for R in ringList do for make in {ideal, monomialIdeal} do scan(4, trial -> (
    -- Only a dozen generators or more are resolved by Core.
    terms := if trial == 0 then drop(first entries monomials (sum gens R)^4, 1)
        else apply(1 + random 7, i -> R_(apply(3, j -> random 5)));
    shortcuts#"are taken" = false;
    expected := answers make terms;
    shortcuts#"are taken" = true;
    assert(answers make terms === expected and expected#0 === expected#1)))
for bound in {x + y, x, {1, 1}} do
    assert(try (monomialDual(ideal(x^2, y), bound); false) else true)
-- Core's engine would overflow in this ring.
S = QQ[x, y, MonomialSize => 8]
assert((monomialBetti ideal(x^100, y^100))#(2, {200}, 200) == 1)
///

TEST /// -- Under a limit, a dual that fits is made as without, and one that cannot is refused.
importFrom(Depolarize, {"shortcuts"}); shortcuts#"are taken" = true
R = QQ[x_1..x_60]
matching = count -> monomialIdeal apply(count, i -> R_(2*i) * R_(2*i + 1))
-- The library would refuse these 2^16 generators, as too many to take in within this time.
setDepolarizeLimits(TimeLimit => .4)
assert(numgens monomialDual matching 16 == 2^16)
assert(try (monomialDual matching 20; false) else true)
setDepolarizeLimits(MemoryLimit => 500)
assert(#monomialDecomposition matching 14 == 2^14)
assert(try (monomialDual matching 21; false) else true)
setDepolarizeLimits()
assert(try (monomialDual matching 30; false) else true)
///
