-- The invariants of a quotient, and those of an ideal as a module.

-- The library's name for each key of monomialInvariants.
invariantNames = hashTable {
    "height" => "height",
    "dimension" => "dimension",
    "degree" => "degree",
    "projective dimension" => "projective_dimension",
    "regularity" => "regularity",
    "depth" => "depth",
    "Cohen-Macaulay" => "cohen_macaulay",
    "Gorenstein" => "gorenstein"}

-- A name may be a key, or the library's name for one.
invariantKey = name -> (
    if invariantNames#?name then return name;
    text := toString name;
    found := select(keys invariantNames, key -> text == key or text == invariantNames#key);
    if #found == 0 then error concatenate("the invariants are ",
        demark(", ", sort keys invariantNames), ", not ", format text);
    first found)

monomialInvariants = method()
monomialInvariants(Ideal, List) := HashTable => (I, names) -> (
    R := ring I;
    checkRing R;
    wanted := unique apply(names, invariantKey);
    needsGrading := key -> key == "degree" or key == "regularity";
    weights := if any(wanted, needsGrading) then heftWeights R;
    known := select(wanted, key -> weights =!= null or not needsGrading key);
    if #known < #wanted
    then tellNote "the ring has no heft vector, so there is no degree and no regularity";
    grading := if weights =!= null
        then jsonObject {"rank" => 1, "degrees" => apply(weights, weight -> {weight})};
    found := if #known > 0 then askIdeal(I, "SomeInvariants", {
        "only" => apply(known, key -> invariantNames#key),
        "characteristic" => fieldCharacteristic R,
        "grading" => grading});
    hashTable apply(wanted, key -> key => if member(key, known) then found#(invariantNames#key)))
monomialInvariants(Ring, List) := HashTable => (R, names) ->
    monomialInvariants(idealOfRing R, names)

-- Those of module I. Unless it is 0, it has rank 1, and is the first syzygy module of R/I.
invariantsOfSubmodule = (I, names) -> (
    R := ring I;
    if I == 0 then return monomialInvariants(ideal 1_R, names);
    -- It is now free, or has the height, dimension and degree of R.
    ofRing := monomialInvariants(ideal 0_R, names);
    if any(I_*, f -> f != 0 and isConstant f) then return ofRing;
    isOfRing := key -> member(key, {"height", "dimension", "degree"}) or ofRing#key === null;
    if all(keys ofRing, isOfRing) then return ofRing;
    needsRegularity := ofRing#?"regularity" and not isOfRing "regularity";
    ofQuotient := monomialInvariants(I,
        if needsRegularity then {"projective dimension", "regularity"}
        else {"projective dimension"});
    resolutionLength := ofQuotient#"projective dimension" - 1;
    applyPairs(ofRing, (key, found) -> (key,
        if isOfRing key then found
        else if key == "regularity" then ofQuotient#key + 1
        else if key == "projective dimension" then resolutionLength
        else if key == "depth" then numgens R - resolutionLength
        -- Only a free one is Cohen-Macaulay or Gorenstein.
        else resolutionLength == 0)))

monomialInvariants(Module, List) := HashTable => (M, names) -> (
    if M.?generators then invariantsOfSubmodule(idealOfModule M, names)
    else monomialInvariants(idealOfModule M, names))

-- The depth comes only on request.
usualInvariants = delete("depth", keys invariantNames)

monomialInvariants Ideal :=
monomialInvariants Ring :=
monomialInvariants Module := HashTable => given -> monomialInvariants(given, usualInvariants)
