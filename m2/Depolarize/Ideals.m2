-- Polarization, Hilbert numerators and duals.

polarizationWith = (I, copies) -> (
    found := askAlgebra(I, "polarization", {"exponents" => copies});
    decodeIdeal(polarizedRing(ring I, found#"copies"), found#"generators"))

polarization = method()
polarization Ideal := MonomialIdeal => I -> polarizationWith(I, null)
polarization(Ideal, List) := MonomialIdeal => (I, copies) -> polarizationWith(I, copies)

gradedNumerator = I -> (
    R := ring I;
    found := askAlgebra(I, "hilbert", {"grading" => encodeGrading R});
    decodePolynomial(degreesRing R, found))

multigradedNumerator = I -> (
    R := ring I;
    found := askAlgebra(I, "multigraded", {});
    -- In a positive characteristic, the ring itself would lose the coefficients.
    decodePolynomial(if char R == 0 then R else ringWith(ZZ, R.generatorSymbols), found))

hilbertNumerator = methodWithOptions {Multigraded => false}
hilbertNumerator Ideal := RingElement => opts -> I ->
    if opts.Multigraded then multigradedNumerator I else gradedNumerator I

dualWith = (I, bound) -> decodeIdeal(ring I, askAlgebra(I, "dual", {"exponents" => bound}))

monomialDual = method()
monomialDual Ideal := MonomialIdeal => I -> dualWith(I, null)
monomialDual(Ideal, List) := MonomialIdeal => (I, bound) -> dualWith(I, bound)

monomialDualCount = method()
monomialDualCount Ideal := ZZ => I -> askAlgebra(I, "dual_count", {})

stanleyReisnerFacets = method()
stanleyReisnerFacets Ideal := List => I ->
    apply(askAlgebra(I, "facets", {}), facet -> (generators ring I)_facet)
