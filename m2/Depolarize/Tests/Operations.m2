-- New ideals from old, against those of Core and SymbolicPowers.

TEST ///
  importFrom(Depolarize, {"shortcuts"}); shortcuts#"are taken" = false;
  needsPackage "SymbolicPowers";
  setRandomSeed 1;
  R = ZZ/7[a..e];
  randomIdeal = top -> monomialIdeal apply(2 + random 4, j ->
      R_(random 5) * R_(apply(5, i -> max(0, random(top + 3) - 2))));
  for round from 1 to 16 do (
      I := if odd round then radical randomIdeal 1 else randomIdeal 2;
      J := randomIdeal 2;
      assert(monomialSum(I, J) == I + J and monomialProduct {I, J, I} == I * J * I);
      assert(monomialIntersection(I, J, J^2) == intersect(I, J, J^2));
      assert(monomialPower(I, 3) == I^3 and monomialPower(I, 0) == 1);
      assert(monomialColon(I^2, J) == I^2 : J and monomialColon(I, J_0) == I : J_0);
      assert(monomialSaturation(I^2, J) == saturate(I^2, J));
      assert(monomialSaturation I^2 == saturate I^2 and monomialSaturation(I, a) == saturate(I, a));
      assert(monomialRadical I == radical I);
      assert(monomialSymbolicPower(I, 2) == symbolicPower(I, 2));
      assert(monomialSymbolicPower(ideal I, 3) == symbolicPower(I, 3)))
///

TEST /// -- Classes and errors, with the shortcut and without.
  importFrom(Depolarize, {"shortcuts"});
  R = QQ[x, y];
  I = monomialIdeal(x^2, x*y, y^3);
  for areTaken in {true, false} do (
      shortcuts#"are taken" = areTaken;
      assert(monomialPower(I, 2) === I^2);
      assert(class monomialPower(ideal I, 2) === Ideal and numgens monomialPower(ideal I, 2) == 5));
  assert(class monomialColon(I, x) === MonomialIdeal and class monomialSum(I, ideal x) === Ideal);
  assert(monomialColon(I, 0_R) == 1 and monomialProduct(I, ideal 0_R) == 0);
  fails = f -> try (f(); false) else true;
  assert fails(() -> monomialPower(I, -1));
  assert fails(() -> monomialPower(ideal x, 2^31));
  assert fails(() -> monomialPower(ideal vars R, 2^40));
  assert fails(() -> monomialColon(I, x + y));
  assert fails(() -> monomialSum {});
  assert fails(() -> monomialSum(I, ideal vars(QQ(monoid [u, v]))))
///

TEST /// -- A large ideal crosses in runs, as either class.
importFrom(Depolarize, {"ask", "encodeIdeal", "jsonObject", "shortcuts"})
shortcuts#"are taken" = false
R = QQ[x_1..x_9, Degrees => {1, 2, 3, 1, 2, 3, 1, 2, 3}]
I = monomialIdeal apply(subsets(gens R, 2), product)
found = ask(jsonObject {"ideals" => {encodeIdeal I}}, "Formed",
    {"operation" => jsonObject {"power" => 3}})
assert(found#"runs" =!= null)
assert(monomialPower(I, 3) === I^3)
plain = monomialPower(ideal I, 3)
assert(class plain === Ideal and isHomogeneous plain and set plain_* === set (I^3)_*)
///
