-- Decompositions and primes, against those of Core.

TEST ///
  setRandomSeed 1;
  R = QQ[a..e];
  randomMonomial = () -> R_(apply(5, i -> max(0, random 5 - 1)));
  ideals = apply(20, i -> monomialIdeal apply(1 + random 6, j -> randomMonomial()));
  for I in ideals | {monomialIdeal 0_R, monomialIdeal 1_R} do (
      assert(monomialDecomposition I == irreducibleDecomposition I);
      for J in {I, ideal I} do (
          assert(monomialPrimaryDecomposition J == primaryDecomposition J);
          assert(monomialAssociatedPrimes J == associatedPrimes J);
          assert(monomialMinimalPrimes J == minimalPrimes J);
          assert all(monomialPrimaryDecomposition J, Q -> class Q === class J)))
///

TEST ///
  R = QQ[x,y,z];
  I = ideal(x^2*z, x*y);
  assert(monomialAssociatedPrimes(I, CodimensionLimit => 1) == {ideal x});
  assert(monomialMinimalPrimes(I, CodimensionLimit => 1, Strategy => Monomial) == {ideal x});
  M = comodule I;
  assert(monomialAssociatedPrimes M == associatedPrimes I);
  assert(monomialPrimaryDecomposition M == apply(primaryDecomposition I, Q -> Q * M));
  assert(try (monomialAssociatedPrimes R^2; false) else true);
  assert(try (monomialDecomposition ideal(x + y); false) else true);
  assert(monomialAssociatedPrimes(R/I) == associatedPrimes I)
///
