-- Polarization, Hilbert numerators and duals.

polarizationWith = (I, copies) -> (
    found := askIdeal(I, "Polarization", {"exponents" => copies});
    decodeIdeal(polarizedRing(ring I, found#"copies"), found#"ideal"))

polarization = method()
polarization Ideal := MonomialIdeal => I -> polarizationWith(I, null)
polarization(Ideal, List) := MonomialIdeal => (I, copies) -> polarizationWith(I, copies)

gradedNumerator = I -> (
    found := askGradedIdeal(I, "Hilbert", {});
    decodePolynomial(degreesRing ring I, found))

multigradedNumerator = I -> (
    R := ring I;
    found := askIdeal(I, "Multigraded", {});
    -- In a positive characteristic, the ring itself would lose the coefficients.
    decodePolynomial(if char R == 0 then R else ringWith(ZZ, R.generatorSymbols), found))

hilbertNumerator = methodWithOptions {Multigraded => false}
hilbertNumerator Ideal := RingElement => opts -> I ->
    if opts.Multigraded then multigradedNumerator I else gradedNumerator I
hilbertNumerator Module := RingElement => opts -> M -> (
    if M.?generators then return (
        hilbertNumerator(super M, opts)
        - hilbertNumerator(cokernel(generators M | relations M), opts));
    if opts.Multigraded then return multigradedNumerator idealOfModule M;
    T := degreesRing ring M;
    terms := apply(cyclicSummands M, summand ->
        T_(summand#"shift") * hilbertNumerator summand#"ideal");
    sum prepend(0_T, terms))
acceptRingsAndMatrices hilbertNumerator

dualWith = (I, bound, strategy) -> (
    quick := coreDual(I, bound, strategy);
    if quick =!= null then quick
    else decodeIdeal(ring I, askIdeal(I, "Dual", {"exponents" => bound})))

-- Strategy chooses among Core's methods, so it counts only for the ideals that are left to Core.
monomialDual = method(Options => {Strategy => 0})
monomialDual Ideal := MonomialIdeal => opts -> I -> dualWith(I, null, opts.Strategy)
monomialDual(Ideal, List) := MonomialIdeal => opts -> (I, bound) ->
    dualWith(I, bound, opts.Strategy)
monomialDual(Ideal, RingElement) := MonomialIdeal => opts -> (I, bound) -> (
    if ring bound =!= ring I or size bound != 1
    then error "expected the bound to be a monomial of the ideal's ring";
    monomialDual(I, exponentVector bound, opts))

monomialDualCount = method()
monomialDualCount Ideal := ZZ => I -> (askIdeal(I, "DualCount", {}))#"count"

stanleyReisnerFacets = method()
stanleyReisnerFacets Ideal := List => I ->
    apply(askIdeal(I, "Facets", {}), facet -> (generators ring I)_facet)

stanleyReisnerHomology = method()
stanleyReisnerHomology Ideal := HashTable => I -> (
    found := askIdeal(I, "Homology", {"characteristic" => fieldCharacteristic ring I});
    hashTable apply(found#"homology", group -> group#"dimension" => group#"rank"))
