-- Quasi-stable ideals and Pommaret bases.

quasiStableObstruction = method()
quasiStableObstruction Ideal := Sequence => I -> (
    found := call("theory.obstruction", encodeIdeal I);
    if found =!= null then (first decodeMonomials(ring I, found#0), (ring I)_(found#1), (ring I)_(found#2)))

isQuasiStable = method()
isQuasiStable Ideal := Boolean => I -> quasiStableObstruction I === null

quasiStableOrder = method()
quasiStableOrder Ideal := List => I -> (
    found := call("theory.quasi-stable order", encodeIdeal I);
    if found =!= null then (generators ring I)_found)

quasiStableDepolarization = methodWithOptions {ZeroDimensional => false, Limit => infinity}
quasiStableDepolarization Ideal := List => opts -> I ->
    askForOrder("theory.search", I, opts.ZeroDimensional, countOrNull opts.Limit)

pommaretBasis = method()
pommaretBasis Ideal := List => I -> decodeMonomials(ring I, first call("theory.pommaret", encodeIdeal I))

pommaretInvariants = method()
pommaretInvariants Ideal := HashTable => I -> (
    found := call("theory.pommaret", encodeIdeal I);
    weights := heftWeights ring I;
    -- The basis shows the regularity only where each variable counts for 1.
    isStandard := weights =!= null and all(weights, weight -> weight == 1);
    if not isStandard then tellNote(
        "this regularity is that of the standard grading; monomialInvariants gives the ring's");
    hashTable {"projective dimension" => found#1, "regularity" => found#2})
