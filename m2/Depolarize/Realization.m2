-- Ideals with a given support poset.

askToRealize = (question, fields) -> (
    call requestOn jsonObject {"realization" => jsonVariant(question, fields)})

countedFromZero = sets -> apply(sets, members -> (
    isCollection := instance(members, VisibleList) or instance(members, Set);
    isPositive := element -> instance(element, ZZ) and element > 0;
    if not isCollection or not all(toList members, isPositive)
    then error "expected lists or sets of positive integers";
    apply(toList members, element -> element - 1)))

-- The sets C_i of a Poset, or of a table from supportSets, with the elements numbered from 1 on.
numberedSets = given -> (
    if toString class given === "Poset" then return apply(
        entries transpose given#(fromPackage("Posets", "RelationMatrix")),
        column -> apply(positions(column, entry -> entry != 0), i -> i + 1));
    elements := rsort keys given;
    places := placesOf elements;
    apply(elements, element -> apply(toList given#element, below -> places#below + 1)))

realizePoset = methodWithOptions {CoefficientRing => QQ}
realizePoset List := MonomialIdeal => opts -> sets -> (
    found := askToRealize("poset", {"sets" => countedFromZero sets});
    inNumberedRing(opts.CoefficientRing, "x", found))
realizePoset HashTable := MonomialIdeal => opts -> given -> realizePoset(numberedSets given, opts)
realizePoset(List, List) := MonomialIdeal => opts -> (sets, collection) -> (
    found := askToRealize("collection", {
        "sets" => countedFromZero sets,
        "collection" => countedFromZero collection});
    inNumberedRing(opts.CoefficientRing, "x", found))

realizeChains = methodWithOptions {CoefficientRing => QQ, ZeroDimensional => false}
realizeChains List := MonomialIdeal => opts -> lengths -> (
    found := askToRealize("chains", {
        "lengths" => lengths,
        "zero_dimensional" => opts.ZeroDimensional});
    stem := if opts.ZeroDimensional then "y" else "x";
    inNumberedRing(opts.CoefficientRing, stem, found))
