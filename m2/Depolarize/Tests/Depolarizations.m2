-- The examples of sections 2 and 3 of the paper.

TEST ///
R = QQ[x, y, z, t, u]
I = monomialIdeal(x*y*z, x*y*t, y*z*t, y*t*u)
assert(numgens ring depolarize I == 3 and #largestAntichain I == 3)
orders = depolarizationOrders I
assert(#orders == 9 and all(orders, order -> isCopolar(I, depolarize(I, order))))
assert(toList depolarizationIterator I == orders)
assert(depolarizationOrders(I, Limit => 2) == take(orders, 2))
assert(apply({(false, true), (true, false), (true, true)}, (paths, distinct) ->
    depolarizationCount(I, PathsOnly => paths, Distinct => distinct)) == {7, 8, 6})
assert(try (depolarize(I, {{x, z}, {y}, {t, u}}); false) else true)
assert((supportSets I)#u == {y, t, u})
S = QQ[a, b, c]
J = monomialIdeal(a*b^2, a^2*b, a*b*c, a^2*c)
assert(substitute(J, vars ring depolarize I) == depolarize(I, depolarizationOrder(I, J)))
bijection = copolarBijection(I, J)
assert((map(ring polarization J, R, apply(gens R, v -> bijection#v))) I == ideal polarization J)
assert(not isCopolar(I, ideal(a, b)) and depolarizationOrder(I, ideal(a, b)) === null)
images = lcmLatticeIsomorphism(I, J)
assert(all(pairs images, (m, n) -> degree m == degree n) and #unique values images == #images)
///

TEST /// -- Posets are those of the package Posets.
needsPackage "Posets"
R = QQ[x_1..x_10]
sets = {{1,2,4}, {1,2,4}, {1,2,3,4}, {4}, {1,2,4,5,6}, {4,6}, {7}, {7,8}, {7,8,9}, {7,8,10}}
I = realizePoset(sets, {{3}, {6,7}, {5}, {9}, {10}})
P = supportPoset I
assert(instance(P, Poset) and #P.GroundSet == 9 and dilworthNumber P == 4)
assert(#coveringRelations supportPoset(I, gens ring I) == 9)
assert(depolarizationCount I == 670 and depolarizationCount(I, Fewest => true) == 8)
S = QQ[x, y, z, t]
J = monomialIdeal(x*y, x*z, y^2, y*z, z*t)
D = depolarizationPoset J
assert(#D.GroundSet == 4 and isLowerSemilattice D)
assert(maximalElements D == depolarizationOrders(J, Maximal => true))
assert(areIsomorphic(monomialLcmLattice J, lcmLattice ideal J))
assert(match("^<svg", hassePicture J))
assert(match("^digraph", hassePicture(J, "lcm", PictureFormat => "dot")))
assert(#(supportPoset ideal(x*y)).GroundSet == 1)
///

TEST ///
R = QQ[x_1..x_9]
I = monomialIdeal(x_1*x_2*x_3*x_4, x_5*x_6*x_7, x_8*x_9, x_1*x_2*x_3*x_5,
    x_1*x_2*x_8, x_5*x_6*x_8, x_1*x_5*x_8)
assert(not isQuasiStable I and quasiStableOrder I === null)
assert(member(first quasiStableObstruction I, I_*))
J = depolarize(I, quasiStableDepolarization(I, ZeroDimensional => true))
assert(dim J == 0 and isQuasiStable J and monomialIdeal pommaretBasis J == J)
assert((pommaretInvariants J)#"regularity" == regularity comodule J)
assert((pommaretInvariants J)#"projective dimension" == 3)
assert(quasiStableDepolarization ideal(x_1*x_2, x_2*x_3, x_3*x_4, x_4*x_1) === null)
///

TEST ///
assert(realizeChains {2, 1} === null and realizePoset {{1}, {1,2}, {1,2,3}} === null)
assert(sort apply(depolarizationOrder realizeChains {3, 2, 1}, length) == {1, 2, 3})
J = realizeChains({3, 3, 2}, ZeroDimensional => true, CoefficientRing => ZZ/3)
assert(dim J == 0 and char ring J == 3 and isCopolar(J, realizeChains {3, 3, 2}))
///

TEST /// -- Orders by name, posets that come back as ideals, and strategies as symbols.
importFrom(Depolarize, {"shortcuts"}); shortcuts#"are taken" = false
R = QQ[x, y, z]
I = monomialIdeal(x^2*y, y^2*z, x*z^3)
assert(depolarize(I, {{"x_1", "x_2"}, {"y_1", "y_2"}, {"z_1", "z_2", "z_3"}}) == depolarize I)
sizes = J -> sort apply(values supportSets J, length)
assert(sizes realizePoset supportSets I == sizes I)
assert(sizes realizePoset supportPoset I == {1, 1, 1, 3, 3, 3})
assert(numgens realizePoset {set {1}, set {2}} == 2)
assert(rank (monomialResolution(I, Strategy => Taylor))_3 == 1)
assert(monomialBetti ideal 1_R === betti res ideal 1_R)
///
