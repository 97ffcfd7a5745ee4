-- Support posets, depolarization orders, copolarity and realization.

-- The elements of the support poset, in the library's order: the variables that a squarefree
-- ideal uses, or else those of the polarization.
elementsOf = I -> (
    highest := highestExponents I;
    if all(highest, exponent -> exponent <= 1) then (generators ring I)_(positions(highest, exponent -> exponent == 1))
    else generators polarizedRing(ring I, highest))

highestExponents = I -> call("algebra.lcm", encodeIdeal I)

placesOf = items -> hashTable apply(#items, i -> (items#i, i))

-- Elements go by their names, as those of a polarization are bound to no variable of the user's.
encodeOrder = (I, chains) -> if chains =!= null then (
    if not all(chains, chain -> instance(chain, List)) then error "expected an order, which is a list of chains, each a list";
    places := placesOf apply(elementsOf I, toString);
    applyTable(chains, element -> if places#?(toString element) then places#(toString element) else error(
        toString element | " is not an element of the support poset; supportSets lists them")))

decodeOrder = (elements, chains) -> if chains =!= null then apply(chains, chain -> elements_chain)

posetOf = (elements, covers) -> (
    if #elements == 0 and version#"VERSION" < "1.26" then error "the poset is empty, which this version of Posets cannot hold";
    (fromPackage("Posets", "poset"))(elements, apply(covers, (lower, upper) -> {elements#lower, elements#upper})))

supportSets = method()
supportSets Ideal := HashTable => I -> (
    sets := first call("theory.poset", encodeIdeal I, null);
    elements := elementsOf I;
    hashTable apply(elements, sets, (element, members) -> (element, elements_members)))

supportPoset = method()
supportPoset Ideal := I -> (
    (sets, classes, classCovers, covers) := call("theory.poset", encodeIdeal I, null);
    elements := elementsOf I;
    posetOf(apply(classes, members -> elements_(sets#(first members))), classCovers))
supportPoset(Ideal, List) := (I, variables) -> (
    if not all(variables, variable -> instance(variable, ring I) and index variable =!= null)
    then error "expected a list of the ring's variables";
    covers := last call("theory.poset", encodeIdeal I, apply(variables, index));
    posetOf(elementsOf I, covers))

largestAntichain = method()
largestAntichain Ideal := List => I -> (
    antichain := call("theory.antichain", encodeIdeal I);
    (elementsOf I)_antichain)

inNumberedRing = (kk, stem, reply) -> if reply =!= null then decodeIdeal(numberedRing(kk, stem, reply#0), reply#1)

depolarizeAlong = (I, chains) -> (
    reply := call("theory.depolarize", encodeIdeal I, encodeOrder(I, chains));
    inNumberedRing(coefficientRing ring I, "y", reply))

depolarize = method()
depolarize Ideal := MonomialIdeal => I -> depolarizeAlong(I, null)
depolarize(Ideal, List) := MonomialIdeal => (I, chains) -> depolarizeAlong(I, chains)

askForOrder = arguments -> (
    chains := call join((arguments#0, encodeIdeal arguments#1), drop(arguments, 2));
    decodeOrder(elementsOf arguments#1, chains))

depolarizationOrder = method()
depolarizationOrder Ideal := List => I -> askForOrder("theory.order", I, null)
depolarizationOrder(Ideal, List) := List => (I, chains) -> askForOrder("theory.order", I, encodeOrder(I, chains))
depolarizationOrder(Ideal, Ideal) := List => (I, J) -> askForOrder("theory.recover", I, encodeIdeal J)

selectionOptions = {PathsOnly => false, Maximal => false, Fewest => false, Distinct => false}
encodeSelection = opts -> {opts.PathsOnly, opts.Maximal, opts.Fewest, opts.Distinct}

someOrders = (I, opts, skipped, limit) -> (
    orders := call("theory.orders", encodeIdeal I, encodeSelection opts, {skipped, countOrNull limit});
    elements := elementsOf I;
    apply(orders, chains -> decodeOrder(elements, chains)))

depolarizationOrders = methodWithOptions append(selectionOptions, Limit => infinity)
depolarizationOrders Ideal := List => opts -> I -> someOrders(I, opts, 0, opts.Limit)

depolarizationCount = methodWithOptions selectionOptions
depolarizationCount Ideal := ZZ => opts -> I -> call("theory.count", encodeIdeal I, encodeSelection opts)

-- The library keeps no state between calls. Batches double, so starting over costs little.
depolarizationIterator = methodWithOptions selectionOptions
depolarizationIterator Ideal := Iterator => opts -> I -> (
    (skipped, batch, given) := (0, someOrders(I, opts, 0, 1), 0);
    Iterator(() -> (
        if given == #batch and given > 0 then (
            later := someOrders(I, opts, skipped + given, skipped + given);
            (skipped, batch, given) = (skipped + given, later, 0));
        if given == #batch then StopIteration else (given = given + 1; batch#(given - 1)))))

depolarizationPoset = methodWithOptions {PathsOnly => false}
depolarizationPoset Ideal := opts -> I -> (
    (orders, covers) := call("theory.refinement", encodeIdeal I, opts.PathsOnly);
    elements := elementsOf I;
    posetOf(apply(orders, chains -> decodeOrder(elements, chains)), covers))

depolarizedProbabilities = method()
depolarizedProbabilities(Ideal, List) := List => (I, P) -> probabilitiesAlong(I, P, null)
depolarizedProbabilities(Ideal, List, List) := List => (I, P, chains) -> probabilitiesAlong(I, P, chains)

probabilitiesAlong = (I, P, chains) -> (
    rational := call("theory.probabilities", encodeIdeal I, encodeProbabilities P, encodeOrder(I, chains));
    if isRational P then rational else applyTable(rational, numeric))

isCopolar = method()
isCopolar(Ideal, Ideal) := Boolean => (I, J) -> call("theory.copolar", encodeIdeal I, encodeIdeal J) =!= null

copolarBijection = method()
copolarBijection(Ideal, Ideal) := HashTable => (I, J) -> (
    images := call("theory.copolar", encodeIdeal I, encodeIdeal J);
    if images =!= null then hashTable apply(elementsOf I, (elementsOf J)_images, identity))

monomialLcmLattice = method()
monomialLcmLattice Ideal := I -> (
    (program, covers) := call("theory.lattice", encodeIdeal I);
    posetOf(decodeMonomials(ring I, program), covers))

lcmLatticeIsomorphism = method()
lcmLatticeIsomorphism(Ideal, Ideal) := HashTable => (I, J) -> (
    (sources, targets, images) := call("theory.lattice isomorphism", encodeIdeal I, encodeIdeal J);
    if images =!= null then hashTable apply(decodeMonomials(ring I, sources), (decodeMonomials(ring J, targets))_images, identity))

pictureOf = (I, kind, chains, opts) -> (
    place := position({"svg", "dot"}, name -> name === opts.PictureFormat);
    if place === null then error "expected PictureFormat to be \"svg\" or \"dot\"";
    (call("theory.picture", encodeIdeal I, kind, encodeOrder(I, chains)))#place)

hassePicture = methodWithOptions {PictureFormat => "svg"}
hassePicture Ideal := String => opts -> I -> pictureOf(I, "order", null, opts)
hassePicture(Ideal, List) := String => opts -> (I, chains) -> pictureOf(I, "order", chains, opts)
hassePicture(Ideal, String) := String => opts -> (I, kind) -> pictureOf(I, kind, null, opts)

countedFromZero = sets -> apply(sets, members -> (
    isCollection := instance(members, VisibleList) or instance(members, Set);
    if not isCollection or not all(toList members, element -> instance(element, ZZ) and element > 0)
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
    inNumberedRing(opts.CoefficientRing, "x", call("theory.realize", countedFromZero sets))
realizePoset HashTable := MonomialIdeal => opts -> given -> realizePoset(numberedSets given, opts)
realizePoset(List, List) := MonomialIdeal => opts -> (sets, collection) ->
    inNumberedRing(opts.CoefficientRing, "x", call("theory.collection", countedFromZero sets, countedFromZero collection))

realizeChains = methodWithOptions {CoefficientRing => QQ, ZeroDimensional => false}
realizeChains List := MonomialIdeal => opts -> lengths -> inNumberedRing(opts.CoefficientRing,
    if opts.ZeroDimensional then "y" else "x", call("theory.realize chains", lengths, opts.ZeroDimensional))
