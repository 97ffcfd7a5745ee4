-- The invariants of a quotient, and those of an ideal as a module.

-- The library's name for each key of monomialInvariants.
usualNames = hashTable {
    "height" => "height",
    "dimension" => "dimension",
    "degree" => "degree",
    "projective dimension" => "projective_dimension",
    "regularity" => "regularity",
    "Cohen-Macaulay" => "cohen_macaulay",
    "Gorenstein" => "gorenstein"}

-- These come only on request, like the depth, and are not those of an ideal as a module.
namesOfQuotientOnly = hashTable {
    "unmixed" => "unmixed",
    "linear resolution" => "linear_resolution",
    "componentwise linear" => "componentwise_linear",
    "sequentially Cohen-Macaulay" => "sequentially_cohen_macaulay",
    "v-number" => "v_number",
    "arithmetic degree" => "arithmetic_degree",
    "a-invariants" => "a_invariants"}

coreNames = hashTable {"codim" => "height", "dim" => "dimension", "pdim" => "projective_dimension"}

invariantNames = hashTable join(
    pairs usualNames, {("depth", "depth")}, pairs namesOfQuotientOnly, pairs coreNames)

-- A name may be a key, the library's name for one, or Core's function.
invariantKey = name -> (
    text := toString name;
    if invariantNames#?text then return text;
    found := select(keys invariantNames, key -> text == invariantNames#key and not coreNames#?key);
    if #found == 0 then error concatenate("the invariants are ",
        demark(", ", sort keys invariantNames), ", not ", format text);
    first found)

isGradedInvariant = key -> member(key, {"degree", "regularity", "v-number", "a-invariants"})
isStandardInvariant = key ->
    member(key, {"linear resolution", "componentwise linear", "arithmetic degree"})

-- Core's degree of the zero module is -infinity.
invariantValue = (key, found) -> (
    given := found#(invariantNames#key);
    if key == "a-invariants" then apply(given, a -> if a === null then -infinity else a) else given)

monomialInvariants = method()
monomialInvariants(Ideal, List) := HashTable => (I, names) -> (
    R := ring I;
    checkRing R;
    wanted := unique apply(names, invariantKey);
    weights := if any(wanted, key -> isGradedInvariant key or isStandardInvariant key)
        then heftWeights R;
    known := select(wanted, key -> weights =!= null or not isGradedInvariant key);
    if #known < #wanted then tellNote concatenate("the ring has no heft vector, so there is no ",
        demark(" and no ", sort select(wanted, isGradedInvariant)));
    grading := if weights =!= null then encodeHeftGrading R;
    found := if #known > 0 then askIdeal(I, "SomeInvariants", {
        "only" => apply(known, key -> invariantNames#key),
        "characteristic" => fieldCharacteristic R,
        "grading" => grading});
    hashTable apply(wanted, key -> key => if member(key, known) then invariantValue(key, found)))
monomialInvariants(Ring, List) := HashTable => (R, names) ->
    monomialInvariants(idealOfRing R, names)

-- Those of module I. Unless it is 0, it has rank 1, and is the first syzygy module of R/I.
invariantsOfSubmodule = (I, names) -> (
    R := ring I;
    for key in apply(names, invariantKey) do if namesOfQuotientOnly#?key
        then error("expected an ideal or a quotient for the invariant " | format key);
    if I == 0 then return monomialInvariants(ideal 1_R, names);
    -- It is now free, or has the height, dimension and degree of R.
    ofRing := monomialInvariants(ideal 0_R, names);
    if any(I_*, f -> f != 0 and isConstant f) then return ofRing;
    isOfRing := key ->
        member(invariantNames#key, {"height", "dimension", "degree"}) or ofRing#key === null;
    if all(keys ofRing, isOfRing) then return ofRing;
    needsRegularity := ofRing#?"regularity" and not isOfRing "regularity";
    ofQuotient := monomialInvariants(I,
        if needsRegularity then {"projective dimension", "regularity"}
        else {"projective dimension"});
    resolutionLength := ofQuotient#"projective dimension" - 1;
    applyPairs(ofRing, (key, found) -> (key,
        if isOfRing key then found
        else if key == "regularity" then ofQuotient#key + 1
        else if invariantNames#key == "projective_dimension" then resolutionLength
        else if key == "depth" then numgens R - resolutionLength
        -- Only a free one is Cohen-Macaulay or Gorenstein.
        else resolutionLength == 0)))

monomialInvariants(Module, List) := HashTable => (M, names) -> (
    if M.?generators then invariantsOfSubmodule(idealOfModule M, names)
    else monomialInvariants(idealOfModule M, names))

monomialInvariants Ideal :=
monomialInvariants Ring :=
monomialInvariants Module := HashTable => given -> monomialInvariants(given, keys usualNames)
