-- A choice of the invariants.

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
    text := toString name;
    found := select(keys invariantNames, key -> text == key or text == invariantNames#key);
    if #found == 0 then error concatenate("the invariants are ",
        demark(", ", sort keys invariantNames), ", not ", format text);
    first found)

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
    found := if #known > 0 then askAlgebra(I, "some_invariants", {
        "only" => apply(known, key -> invariantNames#key),
        "characteristic" => fieldCharacteristic R,
        "grading" => grading});
    hashTable apply(wanted, key -> key => if member(key, known) then found#(invariantNames#key)))
