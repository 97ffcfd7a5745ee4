-- Betti numbers and invariants.

-- Each number is (index, degree, rank). The third entry of a key is the degree against the heft
-- vector, or 0 without one, as in Core.
tallyOf = (type, weights, numbers) -> new type from hashTable(plus,
    apply(numbers, (i, d, count) ->
        (i, d, if weights === null then 0 else sum(weights, d, times)) => count))

-- A strategy may be a string or a symbol, in any letter case.
strategyName = strategy -> toLower toString strategy

resolutionFields = (I, strategy) -> {
    "resolution" => strategyName strategy,
    "characteristic" => fieldCharacteristic ring I}

-- A list of (index, multidegree, rank).
askForRanks = (I, strategy, depth) -> (
    fields := append(resolutionFields(I, strategy), "depth" => countOrNull depth);
    found := askAlgebra(I, "ranks", fields);
    multidegrees := decodeMonomials(ring I, found#"multidegrees");
    apply(#multidegrees, i -> (found#"indices"#i, exponentVector multidegrees#i, found#"ranks"#i)))

resolutionRanks = methodWithOptions {Strategy => "minimal", LengthLimit => infinity}
resolutionRanks Ideal := MultigradedBettiTally => opts -> I -> (
    numbers := askForRanks(I, opts.Strategy, opts.LengthLimit);
    tallyOf(MultigradedBettiTally, toList(numgens ring I : 1), numbers))

-- A list of (index, degree, rank). The library gives a degree of one entry as a number.
askForBetti = (I, fields) -> (
    rows := (askAlgebra(I, "betti", fields))#"betti";
    degreeList := reducedDegrees(ring I, apply(rows, row -> flatten {row#"degree"}));
    apply(rows, degreeList, (row, d) -> (row#"index", d, row#"rank")))

monomialBetti = methodWithOptions {Multigraded => false}
monomialBetti Ideal := BettiTally => opts -> I -> (
    if opts.Multigraded then return resolutionRanks I;
    R := ring I;
    numbers := askForBetti(I, {
        "characteristic" => fieldCharacteristic R,
        "grading" => encodeGrading R});
    -- For the unit ideal, Core's res keeps the map from R to R.
    if #numbers == 0 then numbers = apply(2, i -> (i, degree 1_R, 1));
    tallyOf(BettiTally, heft R, numbers))

eliahouKervaireBetti = method()
eliahouKervaireBetti Ideal := BettiTally => I -> (
    R := ring I;
    if hasTorsion R or any(degrees R, d -> d =!= {1})
    then error "expected a ring with the standard grading";
    tallyOf(BettiTally, heft R, askForBetti(I, {"stable" => true})))

monomialInvariants = method()
monomialInvariants Ideal := HashTable => I -> (
    checkRing ring I;
    weights := heftWeights ring I;
    isGraded := weights =!= null;
    -- The standard grading is the library's default, and is quicker left out.
    grading := if isGraded and any(weights, weight -> weight != 1)
        then jsonObject {"rank" => 1, "degrees" => apply(weights, weight -> {weight})};
    found := askAlgebra(I, "invariants", {
        "characteristic" => fieldCharacteristic ring I,
        "grading" => grading});
    if not isGraded
    then tellNote "the ring has no heft vector, so there is no degree and no regularity";
    hashTable {
        "height" => found#"height",
        "dimension" => found#"dimension",
        "degree" => if isGraded then found#"degree",
        "projective dimension" => found#"projective_dimension",
        "regularity" => if isGraded then found#"regularity",
        "Cohen-Macaulay" => found#"cohen_macaulay",
        "Gorenstein" => found#"gorenstein"})
