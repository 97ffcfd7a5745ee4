-- Ideals with a given support poset.

realization = (kk, fields, isZeroDimensional) -> (
    found := ask(null, "Realize", fields);
    if found === null then null
    else if isZeroDimensional then inNumberedRing(kk, "y", found#"zero_dimensional")
    else inNumberedRing(kk, "x", found#"squarefree"))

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
realizePoset List := MonomialIdeal => opts -> sets ->
    realization(opts.CoefficientRing, {"sets" => countedFromZero sets}, false)
realizePoset HashTable := MonomialIdeal => opts -> given -> realizePoset(numberedSets given, opts)
realizePoset(List, List) := MonomialIdeal => opts -> (sets, collection) -> (
    fields := {"sets" => countedFromZero sets, "collection" => countedFromZero collection};
    realization(opts.CoefficientRing, fields, false))

realizeChains = methodWithOptions {CoefficientRing => QQ, ZeroDimensional => false}
realizeChains List := MonomialIdeal => opts -> lengths -> (
    if not instance(opts.ZeroDimensional, Boolean)
    then error "expected ZeroDimensional to be true or false";
    realization(opts.CoefficientRing, {"chains" => lengths}, opts.ZeroDimensional))
