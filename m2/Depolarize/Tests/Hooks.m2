-- A script gives the same with the hooks as without.

-- Defines agreeWithCore(rings, questions, keys), which asks some of the questions in a row about
-- random ideals, and checks that the library answered for each of the keys.
comparisonWithCore = ///
importFrom(Depolarize, {"shortcuts"}); shortcuts#"are taken" = false
shortcuts#"fewest terms for a declared basis" = 1
setRandomSeed 7
usualRings = {QQ[a..e], ZZ/101[a..e], ZZ/2[a..e, MonomialOrder => Lex],
    ZZ/7[a..e, Degrees => {3, 1, 2, 1, 1}, Weights => {0, 5, 1, 0, 2}], QQ[a..e, DegreeRank => 5],
    ZZ/3[a..e, Degrees => {{1, -1}, {-1, 2}, {0, 1}, {0, 1}, {1, 1}}],
    QQ[p_1..p_5, Degrees => {-1, -2, -1, -1, -3}]}
-- Over GF 4, Core's own standard pairs and invariants of modules are often wrong.
otherRings = {(GF 4)[a..e], QQ[a..e, Heft => {2}], ZZ[a..e], QQ[a..e, Degrees => {0, 1, 1, 1, 1}],
    QQ[a][b..f]}
shown = found -> (class found,
    if instance(found, VisibleList) then apply(found, shown)
    else if instance(found, Ideal) then (ring found, shown generators found)
    else if instance(found, Module) then shown(generators found, relations found)
    else if instance(found, Matrix) then (entries found, degrees found)
    else if instance(found, RingElement) then found
    else if instance(found, BettiTally) then sort pairs found
    else toString found)
randomTerms = R -> (
    highest := 1 + random 3;
    term := i -> R_(random 5) * product(random 3, j -> R_(random 5)^(1 + random highest));
    odd := {{0_R}, {1_R}, {-term 0}, {}, {}, {}, {}, {}, {}, {}};
    apply(random 9, term) | odd#(random(#odd)))
agreeWithCore = (rings, questions, hookedKeys) -> (
    answered := set {};
    transcript := (isOn, make, asked) -> (
        useDepolarizeHooks isOn;
        (I, J) := make();
        answers := apply(asked, question -> try shown question(I, J) else "error");
        answered = answered + set select(keys depolarizeHooks(), key ->
            (depolarizeHooks())#key > 0);
        answers);
    for R in rings do for opening in questions do (
        cast := {ideal, monomialIdeal}#(random 2);
        terms := apply(2, i -> matrix(R, {randomTerms R}));
        make := () -> apply(toSequence terms, row -> cast matrix(R, entries row));
        asked := {opening, questions#(random(#questions)), opening};
        (ours, core) := apply((true, false), isOn -> transcript(isOn, make, asked));
        if ours =!= core then error toString(describe R, make(), asked, ours, core));
    assert(select(hookedKeys, key -> not answered#?key) === {}))
///

TEST(comparisonWithCore | /// -- Hilbert series, degrees and dimensions.
twisted = I -> (ring I)^{degree (ring I)_0} / I
binomials = (I, J) -> ideal apply(min(numgens I, numgens J, 3), i -> I_i - J_i) + ideal 0_(ring I)
all3 = M -> (poincare M, degree M, dim M)
agreeWithCore(usualRings | otherRings, {
    (I, J) -> poincare I, (I, J) -> (codim I, dim I), (I, J) -> hilbertSeries(I, Reduce => true),
    (I, J) -> (degree I, multidegree I), (I, J) -> hilbertPolynomial I,
    (I, J) -> hilbertFunction(3 * degree (ring I)_0, I), (I, J) -> all3((ring I) / I),
    (I, J) -> all3(twisted I ++ comodule J), (I, J) -> all3 module I,
    (I, J) -> (M := twisted I; (all3 M, generators gb relations M, mingens gb relations M)),
    (I, J) -> all3(module(I + J) / module J), (I, J) -> all3 binomials(I, J),
    (I, J) -> all3 module binomials(I, J), (I, J) -> all3((ring I) / binomials(I, J)),
    (I, J) -> all3 cokernel(generators J ** ((ring I) / I)),
    (I, J) -> all3 cokernel(generators I || matrix {reverse I_*}),
    (I, J) -> (generators gb I, mingens gb I, trim I, I == J, generators J % I)},
    {(poincare, MonomialIdeal), (poincare, Module), (codim, MonomialIdeal), (codim, Module)})
///)

TEST(comparisonWithCore | /// -- Resolutions, and what is read from them.
needsPackage "Depth"; needsPackage "Complexes"
twisted = I -> (ring I)^{degree (ring I)_0} / I
-- Over a finite field, the table of a zero module ends Macaulay2. In other gradings, Core's table
-- depends on whether a resolution is cached.
tableOf = M -> if M != 0 and heft ring M === {1} then minimalBetti M
all4 = M -> (regularity M, pdim M, depth M, tableOf M)
outline = C -> (class C, net C, betti C, C.dd^2 == 0, image C.dd_1 == 0, HH_1 C == 0, C_0)
agreeWithCore(usualRings | {ZZ[a..e]}, {
    (I, J) -> regularity I, (I, J) -> regularity(I, Weights => 2 * heft ring I),
    (I, J) -> tableOf I, (I, J) -> minimalBetti(ideal I_*, LengthLimit => 2),
    (I, J) -> all4 comodule I, (I, J) -> all4 module I, (I, J) -> all4(twisted I ++ comodule J),
    (I, J) -> all4(module I ++ (ring I)^{degree (ring I)_0} ** module J),
    (I, J) -> (depth((ring I) / I), isCM((ring I) / I)),
    (I, J) -> depth cokernel(generators J ** ((ring I) / I)),
    (I, J) -> (outline res I, betti res(comodule I, LengthLimit => 2)),
    (I, J) -> outline freeResolution I, (I, J) -> betti freeResolution(ideal I_*, Strategy => 2),
    (I, J) -> poincare Ext^2(comodule I, (ring I)^1)},
    {(regularity, Ideal), (regularity, Module), (pdim, Module), (depth, Module),
        (minimalBetti, Module), (freeResolution, Module), (res, Module)})
///)

TEST(comparisonWithCore | /// -- Operations.
needsPackage "SymbolicPowers"
agreeWithCore(usualRings | otherRings, {
    (I, J) -> I : J, (I, J) -> I : ideal J, (I, J) -> I : J_0, (I, J) -> saturate I,
    (I, J) -> saturate(I, J), (I, J) -> saturate(I, J_0), (I, J) -> intersect(I, J),
    (I, J) -> quotient(I, J, MinimalGenerators => false),
    (I, J) -> quotient(I, J, Strategy => Iterate), (I, J) -> intersect {I, J, I : J},
    (I, J) -> intersect(ideal I_*, J, MinimalGenerators => false), (I, J) -> I^3,
    (I, J) -> (dual I, dual(I, {9, 9, 9, 8, 9})), (I, J) -> dual(I, {1, 1, 1, 1, 1}),
    (I, J) -> symbolicPower(I, 2)},
    {(quotient, Ideal, Ideal), (saturate, Ideal, Ideal), (saturate, Ideal, RingElement),
        (intersect, Ideal, Ideal), (symbol ^, MonomialIdeal, ZZ), (dual, MonomialIdeal, List),
        (symbolicPower, Ideal, ZZ)})
///)

TEST(comparisonWithCore | /// -- Decompositions.
agreeWithCore(usualRings | otherRings, {
    (I, J) -> associatedPrimes I, (I, J) -> associatedPrimes(I, CodimensionLimit => 2),
    (I, J) -> associatedPrimes(I, MinimalGenerators => false),
    (I, J) -> minimalPrimes I,
    (I, J) -> decompose(I, MinimalGenerators => false, CodimensionLimit => 3),
    (I, J) -> primaryDecomposition I, (I, J) -> primaryDecomposition(I, MinimalGenerators => false),
    (I, J) -> irreducibleDecomposition I},
    {(associatedPrimes, Ideal), (minimalPrimes, Ideal), (primaryDecomposition, Ideal),
        (irreducibleDecomposition, MonomialIdeal)})
agreeWithCore(usualRings, {
    (I, J) -> associatedPrimes comodule I, (I, J) -> associatedPrimes((ring I) / I),
    (I, J) -> primaryDecomposition comodule I, (I, J) -> primaryDecomposition comodule radical I,
    (I, J) -> associatedPrimes I, (I, J) -> standardPairs I, (I, J) -> standardPairs(I * J),
    (I, J) -> standardPairs(I^2 + (monomialIdeal vars ring I)^5)},
    {(associatedPrimes, Module), (primaryDecomposition, Module), (standardPairs, MonomialIdeal)})
///)

TEST /// -- At their own thresholds, the hooks take large calls and leave small ones.
importFrom(Depolarize, {"shortcuts"}); shortcuts#"are taken" = true
shortcuts#"fewest terms for a declared basis" = 200
answers = () -> sum values depolarizeHooks()
R = QQ[x_1..x_8]
large = () -> ideal (monomialIdeal vars R)^4
expected = (poincare large(), generators gb large(), mingens large())
useDepolarizeHooks true
I = ideal(x_1*x_2, x_2*x_3)
(degree I, regularity I, associatedPrimes I, I : x_2, res I, dim ideal(x_1 + x_2^2));
quotient(large(), ideal vars R, Strategy => Monomial);
assert(answers() == 0)
I = large()
assert(poincare I === expected#0 and (comodule I).cache.?poincare and answers() == 1)
assert((poincare I, generators gb I, mingens I) === expected and answers() == 1)
assert(regularity I == 4 and regularity I == 4 and answers() == 2)
-- What the user has installed counts, as in Core.
I = large()
poincare I = 1 - (degreesRing R)_0
assert(degree I == 1 and answers() == 2)
-- The basis that was put off comes also when the hooks are gone.
I = large()
poincare I;
useDepolarizeHooks false
assert(generators gb I === expected#1 and #depolarizeHooks() == 0)
///

TEST /// -- The user's limit is an error, and any other failure leaves the call to Core.
setRandomSeed 1
needsPackage "Complexes"
R = QQ[x_1..x_120]
hard = monomialIdeal apply(3000, i -> product(4, j -> R_(random 120)))
useDepolarizeHooks true
setDepolarizeLimits(TimeLimit => .2)
for f in {degree, regularity, associatedPrimes, dual} do assert(try (f hard; false) else true)
setDepolarizeLimits(MemoryLimit => 1)
M = comodule ideal apply(18, i -> R_i * R_((i + 1) % 14))
assert(try (freeResolution M; false) else true)
setDepolarizeLimits()
assert(betti freeResolution M === monomialBetti M)
-- A library that always fails.
replier = Depolarize#"private dictionary"#"finalReply"
real = value replier
cycle = () -> ideal apply(9, i -> R_i^3 * R_((i + 1) % 9))
answers = () -> apply({regularity, minimalBetti, I -> degree I^2, minimalPrimes}, f -> f cycle())
expected = answers()
found = for failure in {"error", "out of room"} list (
    replier <- (request -> failure => "as planned");
    try answers())
replier <- real
assert(found === {expected, expected})
useDepolarizeHooks false
///
