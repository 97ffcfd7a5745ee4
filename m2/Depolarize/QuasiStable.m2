-- Quasi-stable ideals and Pommaret bases.

quasiStableObstruction = method()
quasiStableObstruction Ideal := Sequence => I -> (
    found := askIdeal(I, "Obstruct", {});
    if found === null then return null;
    R := ring I;
    (first decodeMonomials(R, found#"generator"), R_(found#"later"), R_(found#"earlier")))

isQuasiStable = method()
isQuasiStable Ideal := Boolean => I -> quasiStableObstruction I === null

quasiStableOrder = method()
quasiStableOrder Ideal := List => I -> (
    found := askIdeal(I, "QuasiStableOrder", {});
    if found =!= null then (generators ring I)_found)

quasiStableDepolarization = methodWithOptions {ZeroDimensional => false, Limit => infinity}
quasiStableDepolarization Ideal := List => opts -> I -> askForOrder(I, "Search", {
    "zero_dimensional" => opts.ZeroDimensional,
    "limit" => countOrNull opts.Limit})

pommaretBasis = method()
pommaretBasis Ideal := List => I -> decodeMonomials(ring I, (askIdeal(I, "Pommaret", {}))#"basis")

pommaretInvariants = method()
pommaretInvariants Ideal := HashTable => I -> (
    found := askIdeal(I, "Pommaret", {});
    weights := heftWeights ring I;
    -- The basis shows the regularity only where each variable counts for 1.
    isStandard := weights =!= null and all(weights, weight -> weight == 1);
    if not isStandard then tellNote(
        "this regularity is that of the standard grading; monomialInvariants gives the ring's");
    hashTable {
        "projective dimension" => found#"projective_dimension",
        "regularity" => found#"regularity"})
