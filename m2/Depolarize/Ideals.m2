-- Polarization, Hilbert numerators and duals.

polarization = method()
polarization Ideal := MonomialIdeal => I -> polarizationWith(I, null)
polarization(Ideal, List) := MonomialIdeal => (I, copies) -> polarizationWith(I, copies)

polarizationWith = (I, bound) -> (
    (copies, program) := call("algebra.polarize", encodeIdeal I, bound);
    decodeIdeal(polarizedRing(ring I, copies), program))

hilbertNumerator = methodWithOptions {Multigraded => false}
hilbertNumerator Ideal := RingElement => opts -> I -> (
    encoded := encodeIdeal I;
    R := ring I;
    if not opts.Multigraded then decodePolynomial(degreesRing R, call("algebra.hilbert", encoded, encodeGrading R))
    -- In a positive characteristic, the ring itself would lose the coefficients.
    else decodePolynomial(if char R == 0 then R else ringWith(ZZ, R.generatorSymbols), call("algebra.multigraded", encoded)))

monomialDual = method()
monomialDual Ideal := MonomialIdeal => I -> decodeIdeal(ring I, call("algebra.dual", encodeIdeal I, null))
monomialDual(Ideal, List) := MonomialIdeal => (I, bound) -> decodeIdeal(ring I, call("algebra.dual", encodeIdeal I, bound))

monomialDualCount = method()
monomialDualCount Ideal := ZZ => I -> call("algebra.dual count", encodeIdeal I)

stanleyReisnerFacets = method()
stanleyReisnerFacets Ideal := List => I -> apply(call("algebra.facets", encodeIdeal I), facet -> (generators ring I)_facet)
