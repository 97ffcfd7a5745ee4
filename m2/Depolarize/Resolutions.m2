-- Betti numbers.

-- Each number is (index, degree, rank). The third entry of a key is the degree against the heft
-- vector, or 0 without one, as in Core.
tallyOf = (type, weights, numbers) -> new type from hashTable(plus,
    apply(numbers, (i, d, count) ->
        (i, d, if weights === null then 0 else sum(weights, d, times)) => count))

-- A strategy may be a string or a symbol, in any letter case.
strategyName = strategy -> toLower toString strategy

-- Core's names for algorithms that give the minimal resolution.
isCoreStrategy = strategy ->
    member(strategy, {null, 0, 1, 2, 3}) or member(toString strategy, {"Engine", "Syzygies"})

anySetting = setting -> true

spareResolutionOptions = {
    "FastNonminimal" => (setting -> setting === false),
    "HardDegreeLimit" => (setting -> setting === {} or setting === null),
    "PairLimit" => (setting -> setting === infinity),
    "ParallelizeByDegree" => anySetting,
    "SortStrategy" => anySetting,
    "StopBeforeComputation" => (setting -> setting === false),
    "SyzygyLimit" => (setting -> setting === infinity)}

-- The option DegreeLimit, as a number or infinity.
lastRowOf = limit -> (
    if limit === null or limit === infinity or limit === {} then infinity
    else if instance(limit, ZZ) then limit
    else if instance(limit, List) and #limit == 1 then lastRowOf first limit
    else error "expected DegreeLimit to be an integer")

resolutionFields = (I, strategy, limit) -> {
    "resolution" => strategyName strategy,
    "characteristic" => fieldCharacteristic ring I,
    "depth" => depthFor limit}

-- A list of (index, multidegree, total degree) => rank.
rankEntries = (I, strategy, limit) -> (
    found := askIdeal(I, "Ranks", resolutionFields(I, strategy, limit));
    pieces := found#"pieces";
    flatten for group in found#"groups" when group#"index" <= limit list (
        i := group#"index";
        total := group#"degree";
        count := group#"rank";
        apply(group#"heads", group#"tails", (head, tail) ->
            (i, join(pieces#head, pieces#tail), total) => count)))

-- A list of (index, multidegree, rank).
askForRanks = (I, strategy, limit) ->
    apply(rankEntries(I, strategy, limit), entry -> (entry#0#0, entry#0#1, entry#1))

resolutionRanks = methodWithOptions {Strategy => "minimal", LengthLimit => infinity}
resolutionRanks Ideal := MultigradedBettiTally => opts -> I ->
    new MultigradedBettiTally from rankEntries(I, opts.Strategy, opts.LengthLimit)
resolutionRanks Module := MultigradedBettiTally => opts -> M -> (
    I := idealOfModule M;
    if not M.?generators then return resolutionRanks(I, opts);
    depthFor opts.LengthLimit;
    ranks := rankEntries(I, opts.Strategy, opts.LengthLimit + 1);
    -- For the unit ideal, R/I is 0 and I is free.
    if #ranks == 0 then ranks = {(1, toList(numgens ring I:0), 0) => 1};
    new MultigradedBettiTally from for entry in ranks list (
        (i, multidegree, total) := entry#0;
        if i == 0 then continue else (i - 1, multidegree, total) => entry#1))
acceptRingsAndMatrices resolutionRanks

-- A list of (index, degree, rank). The library gives a degree of one entry as a number.
askForBetti = (I, fields) -> (
    rows := (askGradedIdeal(I, "Betti", fields))#"betti";
    degreeList := reducedDegrees(ring I, apply(rows, row -> flatten {row#"degree"}));
    apply(rows, degreeList, (row, d) -> (row#"index", d, row#"rank")))

-- The same for R/I, up to the index limit.
bettiNumbers = (I, limit) -> (
    R := ring I;
    depth := depthFor limit;
    numbers := askForBetti(I, {
        "characteristic" => fieldCharacteristic R,
        "depth" => if limit < numgens R then depth});
    -- For the unit ideal, Core's res keeps the map from R to R.
    if #numbers == 0 then numbers = apply(2, i -> (i, degree 1_R, 1));
    select(numbers, (i, d, count) -> i <= limit))

-- The options DegreeLimit and Weights, as minimalBetti has them.
withRowsAndWeights = (B, opts) -> (
    lastRow := lastRowOf opts.DegreeLimit;
    if lastRow =!= infinity
    then B = applyPairs(B, (key, count) -> if key#2 - key#0 <= lastRow then (key, count));
    if opts.Weights === null then B else betti(B, Weights => opts.Weights))

monomialBetti = methodWithOptions {
    Multigraded => false, LengthLimit => infinity, DegreeLimit => null, Weights => null}
monomialBetti Ideal := BettiTally => opts -> I -> (
    B := if opts.Multigraded then resolutionRanks(I, LengthLimit => opts.LengthLimit)
        else tallyOf(BettiTally, heft ring I, bettiNumbers(I, opts.LengthLimit));
    withRowsAndWeights(B, opts))
monomialBetti Module := BettiTally => opts -> M -> (
    if opts.Multigraded
    then return withRowsAndWeights(resolutionRanks(M, LengthLimit => opts.LengthLimit), opts);
    R := ring M;
    depthFor opts.LengthLimit;
    dropped := indicesDropped M;
    numbers := flatten apply(cyclicSummands M, summand ->
        for entry in bettiNumbers(summand#"ideal", opts.LengthLimit + dropped) list (
            (i, d, count) := entry;
            if i < dropped then continue;
            (i - dropped, first reducedDegrees(R, {d + summand#"shift"}), count)));
    withRowsAndWeights(tallyOf(BettiTally, heft R, numbers), opts))
acceptRingsAndMatrices monomialBetti
spareOptions#monomialBetti = hashTable join(spareResolutionOptions,
    {"Minimize" => anySetting, "Strategy" => isCoreStrategy})

eliahouKervaireBetti = method()
eliahouKervaireBetti Ideal := BettiTally => I -> (
    R := ring I;
    if hasTorsion R or any(degrees R, d -> d =!= {1})
    then error "expected a ring with the standard grading";
    tallyOf(BettiTally, heft R, askForBetti(I, {"stable" => true})))
