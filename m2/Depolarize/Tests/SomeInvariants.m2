-- A choice of the invariants, against all of them and against Core.

TEST ///
  R = QQ[x,y,z, Degrees => {1,2,3}];
  for I in {monomialIdeal(x*y, x^2*z, y^3*z^2), ideal 0_R, ideal 1_R} do (
      whole := monomialInvariants I;
      for key in keys whole do
          assert(monomialInvariants(I, {key}) === hashTable {key => whole#key}));
  assert(keys monomialInvariants(ideal x, {"cohen_macaulay"}) == {"Cohen-Macaulay"});
  assert(try (monomialInvariants(ideal x, {"width"}); false) else true)
///

TEST ///
  setRandomSeed 1;
  R = QQ[w_1..w_30];
  I = monomialIdeal apply(90, i -> R_(random 15) * R_(random 30) * R_(15 + random 15));
  expected = hashTable {"height" => codim I, "dimension" => dim I};
  assert(monomialInvariants(I, {"height", "dimension"}) === expected)
///
