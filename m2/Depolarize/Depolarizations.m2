-- Support posets, depolarization orders and copolarity.

-- The elements of the support poset, in the library's order: the variables that a squarefree
-- ideal uses, or else those of the polarization.
elementsOf = I -> (
    highest := askIdeal(I, "lcm", {});
    if any(highest, exponent -> exponent > 1) then generators polarizedRing(ring I, highest)
    else (generators ring I)_(positions(highest, exponent -> exponent == 1)))

placesOf = items -> hashTable apply(#items, i -> (items#i, i))

-- Elements go by their names, as those of a polarization are bound to no variable of the user's.
encodeOrder = (I, chains) -> if chains =!= null then (
    if not all(chains, chain -> instance(chain, List))
    then error "expected an order, which is a list of chains, each a list";
    places := placesOf apply(elementsOf I, toString);
    applyTable(chains, element -> (
        name := toString element;
        if not places#?name
        then error(name | " is not an element of the support poset; supportSets lists them");
        places#name)))

decodeOrder = (elements, chains) -> if chains =!= null then apply(chains, chain -> elements_chain)

posetOf = (elements, covers) -> (
    if #elements == 0 and version#"VERSION" < "1.26"
    then error "the poset is empty, which this version of Posets cannot hold";
    makePoset := fromPackage("Posets", "poset");
    makePoset(elements, apply(covers, (lower, upper) -> {elements#lower, elements#upper})))

supportSets = method()
supportSets Ideal := HashTable => I -> (
    found := askIdeal(I, "Poset", {});
    elements := elementsOf I;
    hashTable apply(elements, found#"sets", (element, members) -> (element, elements_members)))

supportPoset = method()
supportPoset Ideal := I -> (
    found := askIdeal(I, "Poset", {});
    elements := elementsOf I;
    sets := apply(found#"classes", members -> elements_(found#"sets"#(first members)));
    posetOf(sets, found#"class_covers"))
supportPoset(Ideal, List) := (I, variables) -> (
    if not all(variables, variable -> instance(variable, ring I) and index variable =!= null)
    then error "expected a list of the ring's variables";
    found := askIdeal(I, "Poset", {"order" => apply(variables, index)});
    posetOf(elementsOf I, found#"covers"))

largestAntichain = method()
largestAntichain Ideal := List => I -> (
    antichain := askIdeal(I, "Antichain", {});
    (elementsOf I)_antichain)

inNumberedRing = (kk, stem, found) -> if found =!= null then (
    decodeIdeal(numberedRing(kk, stem, found#"variables"), found))

depolarizeAlong = (I, chains) -> (
    found := askIdeal(I, "Depolarize", {"chains" => encodeOrder(I, chains)});
    inNumberedRing(coefficientRing ring I, "y", found))

depolarize = method()
depolarize Ideal := MonomialIdeal => I -> depolarizeAlong(I, null)
depolarize(Ideal, List) := MonomialIdeal => (I, chains) -> depolarizeAlong(I, chains)

askForOrder = (I, question, fields) -> (
    chains := askIdeal(I, question, fields);
    decodeOrder(elementsOf I, chains))

depolarizationOrder = method()
depolarizationOrder Ideal := List => I -> askForOrder(I, "chains", {})
depolarizationOrder(Ideal, List) := List => (I, chains) ->
    askForOrder(I, "chains", {"chains" => encodeOrder(I, chains)})
depolarizationOrder(Ideal, Ideal) := List => (I, J) -> (
    chains := askPair(I, J, "Recover");
    decodeOrder(elementsOf I, chains))

selectionOptions = {PathsOnly => false, Maximal => false, Fewest => false, Distinct => false}

encodeSelection = opts -> jsonObject {
    "paths" => opts.PathsOnly,
    "maximal" => opts.Maximal,
    "fewest" => opts.Fewest,
    "distinct" => opts.Distinct}

someOrders = (I, opts, skipped, limit) -> (
    orders := askIdeal(I, "Orders", {
        "selection" => encodeSelection opts,
        "skipped" => skipped,
        "limit" => countOrNull limit});
    elements := elementsOf I;
    apply(orders, chains -> decodeOrder(elements, chains)))

depolarizationOrders = methodWithOptions append(selectionOptions, Limit => infinity)
depolarizationOrders Ideal := List => opts -> I -> someOrders(I, opts, 0, opts.Limit)

depolarizationCount = methodWithOptions selectionOptions
depolarizationCount Ideal := ZZ => opts -> I ->
    (askIdeal(I, "OrderCount", {"selection" => encodeSelection opts}))#"count"

-- The library keeps no place in the list. Batches double, so starting over costs little.
depolarizationIterator = methodWithOptions selectionOptions
depolarizationIterator Ideal := Iterator => opts -> I -> (
    batch := someOrders(I, opts, 0, 1);
    skipped := 0; -- the orders before this batch
    given := 0; -- those of this batch that are handed out
    Iterator(() -> (
        if given == #batch and given > 0 then (
            seen := skipped + given;
            batch = someOrders(I, opts, seen, seen);
            skipped = seen;
            given = 0);
        if given == #batch then return StopIteration;
        given = given + 1;
        batch#(given - 1))))

depolarizationPoset = methodWithOptions {PathsOnly => false}
depolarizationPoset Ideal := opts -> I -> (
    found := askIdeal(I, "Refinement", {"paths" => opts.PathsOnly});
    elements := elementsOf I;
    orders := apply(found#"orders", chains -> decodeOrder(elements, chains));
    posetOf(orders, found#"covers"))

probabilitiesAlong = (I, P, chains) -> (
    rational := askIdeal(I, "Transfer", {
        "probabilities" => encodeNumbers P,
        "order" => jsonObject {"chains" => encodeOrder(I, chains)}});
    if isRational P then rational else applyTable(rational, numeric))

depolarizedProbabilities = method()
depolarizedProbabilities(Ideal, List) := List => (I, P) -> probabilitiesAlong(I, P, null)
depolarizedProbabilities(Ideal, List, List) := List => probabilitiesAlong

isCopolar = method()
isCopolar(Ideal, Ideal) := Boolean => (I, J) -> askPair(I, J, "Copolar") =!= null

copolarBijection = method()
copolarBijection(Ideal, Ideal) := HashTable => (I, J) -> (
    images := askPair(I, J, "Copolar");
    if images =!= null then hashTable apply(elementsOf I, (elementsOf J)_images, identity))

monomialLcmLattice = method()
monomialLcmLattice Ideal := I -> (
    found := askIdeal(I, "Lattice", {});
    posetOf(decodeMonomials(ring I, found#"elements"), found#"covers"))

lcmLatticeIsomorphism = method()
lcmLatticeIsomorphism(Ideal, Ideal) := HashTable => (I, J) -> (
    found := askPair(I, J, "Isomorphism");
    if found === null then return null;
    sources := decodeMonomials(ring I, found#"sources");
    targets := decodeMonomials(ring J, found#"targets");
    hashTable apply(sources, targets_(found#"images"), identity))

pictureOf = (I, kind, chains, opts) -> (
    if not member(opts.PictureFormat, {"svg", "dot"})
    then error "expected PictureFormat to be \"svg\" or \"dot\"";
    askIdeal(I, "Hasse", {
        "kind" => kind,
        "chains" => encodeOrder(I, chains),
        "format" => opts.PictureFormat}))

hassePicture = methodWithOptions {PictureFormat => "svg"}
hassePicture Ideal := String => opts -> I -> pictureOf(I, "order", null, opts)
hassePicture(Ideal, List) := String => opts -> (I, chains) -> pictureOf(I, "order", chains, opts)
hassePicture(Ideal, String) := String => opts -> (I, kind) -> pictureOf(I, kind, null, opts)
