-- Polarization, numerators, duals, and the crossing itself.

TEST /// -- Numerators equal Core's, whatever the variables' names and degrees.
importFrom(Depolarize, {"shortcuts"}); shortcuts#"are taken" = false
setRandomSeed 1
rings = {QQ[x, y, z], QQ[x, x1, x12], ZZ/2[ab, a, b], QQ[u_1, u_11, u_(1,2)], ZZ[v_{0,1}, w', α],
    QQ[p, q, r, Degrees => {2, 3, 1}], QQ[p, q, r, Degrees => {{1,-1}, {1,1}, {2,0}}],
    (frac(QQ[s]))[p, q, r], QQ[p, q, r, MonomialOrder => Lex, MonomialSize => 16],
    (GF 9)[x1, x2, x3]}
someUnit = kk -> if kk === ZZ then -1 else last prepend(-5 * (7_kk)^-1, gens kk)
for R in rings do scan(10, trial -> (
    I := monomialIdeal apply(1 + random 5, i -> R_(apply(3, j -> random 13)));
    assert(hilbertNumerator I === numerator hilbertSeries I);
    scaled := apply(I_*, f -> f * someUnit coefficientRing R);
    assert(hilbertNumerator ideal scaled === numerator hilbertSeries I);
    assert(monomialDual I == dual I and monomialDualCount I == numgens dual I)))
///

TEST /// -- The zero and unit ideals, repeats, and a ring with no variables.
R = QQ[x, y]
assert(hilbertNumerator ideal 0_R == 1 and hilbertNumerator ideal 1_R == 0)
assert(reliability(ideal 0_R, {1/2, 1/2}) === 0/1 and reliability(ideal 1_R, {1/2, 1/2}) === 1/1)
assert(hilbertNumerator ideal(0_R, x^2*y, x^2, -3*x^2) === hilbertNumerator ideal x^2)
assert(polarization ideal 0_R == 0 and numgens ring depolarize ideal 1_R == 0)
E = QQ[]
assert(hilbertNumerator ideal 0_E == 1 and hilbertNumerator ideal 1_E == 0)
assert(reliability(ideal 0_E, {}) == 0 and reliability(ideal 1_E, {}) == 1)
///

TEST /// -- What is no monomial ideal of a polynomial ring is refused.
importFrom(Depolarize, {"shortcuts"}); shortcuts#"are taken" = false
fails = f -> try (f(); false) else true
R = QQ[x, y]
assert fails(() -> hilbertNumerator ideal(x + y))
assert fails(() -> polarization(ideal(x^2), {-1, 0}))
assert fails(() -> polarization(ideal(x^2), {2^32 + 2, 0}))
assert fails(() -> polarization ideal(x^2147483647))
assert fails(() -> hilbertNumerator ideal(x^2147483647, y^2147483647))
assert(size hilbertNumerator ideal(x^2147483647) == 2)
assert((depolarize ideal(x^2147483647))_0 == (ring depolarize ideal x)_0^2147483647)
Q = R/(x^3)
assert fails(() -> hilbertNumerator ideal(x*y))
T = QQ[x][y]
assert fails(() -> monomialDual ideal(x*y))
Z = ZZ[x]
assert fails(() -> hilbertNumerator ideal(2*x))
X = QQ[x, y, SkewCommutative => true]
assert fails(() -> hilbertNumerator ideal(x*y))
///

TEST /// -- Big coefficients, long replies, and the fine grading.
importFrom(Depolarize, {"shortcuts"}); shortcuts#"are taken" = false
R = QQ[x_1..x_140]
T = (degreesRing R)_0
assert(hilbertNumerator monomialIdeal vars R == (1 - T)^140)
S = QQ[a..l]
assert(hilbertNumerator(monomialIdeal vars S, Multigraded => true) == product(gens S, v -> 1 - v))
I = monomialIdeal apply(subsets(gens S, 2), product)
assert(monomialDual monomialDual (I^3) == I^3)
F = ZZ/2[a, b, c]
assert(leadCoefficient hilbertNumerator(ideal(a*b, a*c, b*c), Multigraded => true) == 2)
///

TEST /// -- No call assigns to the user's variables.
R = QQ[x, y, z]
(p, c1, chain) = (7, 8, 9)
I = monomialIdeal(x^2, x*y, y*z)
(polarization I, depolarize I, reliabilityPolynomial I, realizeChains {2, 2}, supportPoset I);
reliabilityIdeal sumSystem {1/2, 1/2};
assert(x === R_0 and y === R_1 and value "(p, c1, chain)" === (7, 8, 9))
assert(ring polarization I === ring polarization I)
///

TEST /// -- The hooks give Core's answers, and can be switched off.
importFrom(Depolarize, {"shortcuts"}); shortcuts#"are taken" = false
R = QQ[x, y, z, Degrees => {1, 2, 3}]
questions = () -> (poincare monomialIdeal(x*y, y^2*z), numerator hilbertSeries ideal(x*y, z^2),
    poincare(R^{-2} / (x^2, x*z)), poincare ideal(x^2 + y))
expected = questions()
useDepolarizeHooks true
assert(questions() === expected)
S = QQ[v_1..v_300]
J = monomialIdeal apply(256, i -> product(45, j -> S_(i + j)))
assert(size numerator hilbertSeries J == 28 and poincare J == hilbertNumerator J)
useDepolarizeHooks false
assert(questions() === expected)
///

TEST /// -- A limit ends a call, and the next one works.
setRandomSeed 1
R = QQ[x_1..x_120]
hard = monomialIdeal apply(3000, i -> product(4, j -> R_(random 120)))
setDepolarizeLimits(TimeLimit => .2)
assert(try (hilbertNumerator hard; false) else true)
setDepolarizeLimits()
assert(size hilbertNumerator ideal R_0 == 2)
///
