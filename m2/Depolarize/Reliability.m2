-- Questions about systems, and about ideals with probabilities.

levelOption = {Level => null}
momentOptions = {MissionTime => null, Availability => false}
chanceOptions = join({Level => null, Exact => null}, momentOptions)

levelField = opts -> "level" => encodeNumbers opts.Level

-- By default, a result is exact if its input is.
exactField = (isExactInput, opts) -> (
    "exact" => if opts.Exact === null then isExactInput else opts.Exact)

-- An ideal as a system. It is asked only one question, so the library does not keep it.
askIdealWith = (I, P, question, fields) -> (
    given := {"ideal" => encodeIdeal I, "characteristic" => char ring I};
    subject := systemSubject("level", jsonVariant("ideal", given), otherProbabilities P);
    ask(subject, question, fields))

-- The one row of an answer about a level.
onlyLevel = found -> first found#"levels"

noteUnused = (defaults, opts, place) -> for default in defaults do (
    key := first default;
    if opts#key =!= last default
    then tellNote("the option " | toString key | " has no effect " | place))

noteUnusedTime = opts -> noteUnused(momentOptions, opts, "where the probabilities are given")

wholeIfPossible = level -> if liftable(level, ZZ) then lift(level, ZZ) else level

chanceFields = (isExactInput, opts) -> {levelField opts, exactField(isExactInput, opts)}

-- A method that gives one field of the level's reliability.
chanceMethod = field -> (
    f := methodWithOptions chanceOptions;
    f MultiStateSystem := Number => opts -> S ->
        (onlyLevel askAt("level", S, opts, "Reliability", chanceFields(S#"exact", opts)))#field;
    f(MultiStateSystem, List) := Number => opts -> (S, P) -> (
        noteUnusedTime opts;
        fields := chanceFields(isRational P, opts);
        (onlyLevel askChanged("level", S, otherProbabilities P, "Reliability", fields))#field);
    f(Ideal, List) := Number => opts -> (I, P) -> (
        noteUnusedTime opts;
        (onlyLevel askIdealWith(I, P, "Reliability", chanceFields(isRational P, opts)))#field);
    f)

noteUnusedByJoint = opts -> noteUnused(chanceOptions, opts, "with a joint distribution")

reliability = chanceMethod "reliability"
reliability(Ideal, Function) := opts -> (I, joint) -> (
    noteUnusedByJoint opts;
    ofIdeal := 1 - hilbertNumerator(I, Multigraded => true);
    sum(listForm ofIdeal, (states, coefficient) -> lift(coefficient, ZZ) * joint states))

unreliability = chanceMethod "unreliability"

systemLevels = method()
systemLevels MultiStateSystem := List => S -> apply(askSystem(S, "Levels", {}), wholeIfPossible)

performanceOf = (S, opts) -> askAt("system", S, opts, "Reliability", {exactField(S#"exact", opts)})

levelProbabilities = methodWithOptions append(momentOptions, Exact => null)
levelProbabilities MultiStateSystem := HashTable => opts -> S -> hashTable (
    for row in (performanceOf(S, opts))#"levels" list wholeIfPossible row#"level" => hashTable {
        "reliability" => row#"reliability",
        "unreliability" => row#"unreliability",
        "probability" => row#"probability"})

expectedLevel = methodWithOptions append(momentOptions, Exact => null)
expectedLevel MultiStateSystem := Number => opts -> S -> (performanceOf(S, opts))#"expected_level"

-- A name that Macaulay2 could take for something else never becomes a symbol. A system that is not
-- coherent has a second variable for each component.
ringOfSystem = (S, kk) -> (
    if not S#"coherent" then numberedRing(kk, "x", 2 * #S#"names")
    else if S#"symbols" then ringWith(kk, symbolsNamed S#"names")
    else numberedRing(kk, "x", #S#"names"))

reliabilityIdeal = methodWithOptions append(levelOption, CoefficientRing => QQ)
reliabilityIdeal MultiStateSystem := MonomialIdeal => opts -> S -> (
    found := askSystem(S, "LevelIdeal", {levelField opts});
    decodeIdeal(ringOfSystem(S, opts.CoefficientRing), found))

inP = found -> decodePolynomial(ringWith(ZZ, symbolsNamed {"p"}), found)

reliabilityPolynomial = methodWithOptions levelOption
reliabilityPolynomial MultiStateSystem := RingElement => opts -> S ->
    inP askLevel(S, "Polynomials", {levelField opts})
reliabilityPolynomial Ideal := RingElement => opts -> I ->
    inP askIdealWith(I, null, "Polynomials", {levelField opts})

boundsFields = (isExactInput, opts) -> join(chanceFields(isExactInput, opts), {
    "resolution" => strategyName opts.Strategy,
    "depth" => countOrNull opts.LengthLimit})

-- The package's names have spaces for the library's underscores. What is null is left out.
withSpaces = found -> applyPairs(found, (name, entry) ->
    if entry =!= null then (replace("_", " ", name), entry))

-- The fields of a level, without the level itself.
decodeRow = found -> applyPairs(withSpaces found, (name, entry) ->
    if name =!= "level" then (name, entry))

-- The partial sums of the numerator, from a list of (index, multidegree, rank).
jointTruncations = (ranks, joint) -> (
    byIndex := partition(first, ranks);
    if #byIndex == 0 then return {1};
    total := 0;
    for i from 1 to #byIndex - 1 list (
        term := sum(byIndex#i, (place, states, count) -> count * joint states);
        total = total - (-1)^i * term))

reliabilityBounds = methodWithOptions join(chanceOptions,
    {Strategy => "minimal", LengthLimit => infinity})
reliabilityBounds MultiStateSystem := HashTable => opts -> S ->
    decodeRow onlyLevel askAt("level", S, opts, "Bounds", boundsFields(S#"exact", opts))
reliabilityBounds(Ideal, List) := HashTable => opts -> (I, P) -> (
    noteUnusedTime opts;
    decodeRow onlyLevel askIdealWith(I, P, "Bounds", boundsFields(isRational P, opts)))
reliabilityBounds(Ideal, Function) := HashTable => opts -> (I, joint) -> (
    noteUnusedByJoint opts;
    truncations := jointTruncations(askForRanks(I, opts.Strategy, opts.LengthLimit), joint);
    sides := apply(#truncations, i -> if even i then "upper" else "lower");
    hashTable {"truncations" => truncations, "sides" => sides})

intervalFields = (seconds, opts) -> (
    if not isReal seconds or seconds < 0 or not isFinite seconds
    then error "expected a finite number of seconds that is not negative";
    {levelField opts, "seconds" => encodeNumbers seconds})

decodeInterval = found -> applyPairs(withSpaces found, (name, entry) ->
    (name, if name === "level" then wholeIfPossible entry else entry))

reliabilityInterval = methodWithOptions join(levelOption, momentOptions)
reliabilityInterval(MultiStateSystem, Number) := HashTable => opts -> (S, seconds) ->
    decodeInterval onlyLevel askAt("system", S, opts, "Intervals", intervalFields(seconds, opts))
reliabilityInterval(Ideal, List, Number) := HashTable => opts -> (I, P, seconds) -> (
    noteUnusedTime opts;
    decodeInterval onlyLevel askIdealWith(I, P, "Intervals", intervalFields(seconds, opts)))

countOptions = append(levelOption, MaxOrder => infinity)
cutOptions = append(countOptions, PrimeImplicants => false)

setFields = (kind, opts) -> {
    "kind" => kind,
    "prime_implicants" => if kind === "cuts" then opts.PrimeImplicants,
    levelField opts,
    "max_order" => countOrNull opts.MaxOrder}

askForSets = (S, kind, opts, limit) ->
    askSystem(S, "Sets", append(setFields(kind, opts), "limit" => countOrNull limit))

countSets = (S, kind, opts) -> (askForSets(S, kind, opts, 0))#"count"

minimalPathCount = methodWithOptions countOptions
minimalPathCount MultiStateSystem := ZZ => opts -> S -> countSets(S, "paths", opts)

minimalCutCount = methodWithOptions cutOptions
minimalCutCount MultiStateSystem := ZZ => opts -> S -> countSets(S, "cuts", opts)

decodeSets = (S, sets) -> (
    names := S#"names";
    applyTable(sets, (component, state) -> names#component => state))

listSets = (S, kind, opts) -> decodeSets(S, (askForSets(S, kind, opts, opts.Limit))#"sets")

minimalPaths = methodWithOptions append(countOptions, Limit => infinity)
minimalPaths MultiStateSystem := List => opts -> S -> listSets(S, "paths", opts)

minimalCuts = methodWithOptions append(cutOptions, Limit => infinity)
minimalCuts MultiStateSystem := List => opts -> S -> listSets(S, "cuts", opts)

likeliestSets = (S, count, kind, opts) -> (
    if count < 0 then error "expected a number of sets that is not negative";
    fields := append(setFields(kind, opts), "limit" => count);
    found := askAt("system", S, opts, "Likeliest", fields);
    apply(decodeSets(S, found#"sets"), found#"probabilities", identity))

likeliestPaths = methodWithOptions join(countOptions, momentOptions)
likeliestPaths(MultiStateSystem, ZZ) := List => opts -> (S, count) ->
    likeliestSets(S, count, "paths", opts)

likeliestCuts = methodWithOptions join(cutOptions, momentOptions)
likeliestCuts(MultiStateSystem, ZZ) := List => opts -> (S, count) ->
    likeliestSets(S, count, "cuts", opts)

-- The library's name for a measure has underscores, where the package's has spaces.
encodeMeasures = measures -> if measures =!= null then (
    listed := if instance(measures, VisibleList) then toList measures else {measures};
    apply(listed, measure -> replace(" ", "_", toLower toString measure)))

decodeImportance = rows -> (
    if #rows == 0 then return {};
    measures := select(keys first rows, key -> not member(key, {"component", "label", "state"}));
    names := apply(measures, measure -> replace("_", " ", measure));
    for row in rows list (row#"component", row#"state") =>
        hashTable apply(names, measures, (name, measure) -> (name, row#measure)))

-- The highest stay a list, as a hash table would lose their order.
componentImportance = methodWithOptions join(levelOption, momentOptions,
    {Measures => null, Highest => null})
componentImportance MultiStateSystem := opts -> S -> (
    found := askAt("system", S, opts, "Importance", {
        levelField opts,
        "measures" => encodeMeasures opts.Measures,
        "highest" => opts.Highest});
    rows := decodeImportance found#"importance";
    if opts.Highest === null then hashTable rows else rows)

systemSignature = methodWithOptions levelOption
systemSignature MultiStateSystem := List => opts -> S ->
    (askSystem(S, "Signature", {levelField opts}))#"signature"

survivalSignature = methodWithOptions levelOption
survivalSignature MultiStateSystem := HashTable => opts -> S -> (
    found := askSystem(S, "Survival", {levelField opts});
    hashTable {
        "types" => found#"types",
        "counts" => found#"counts",
        "survival" => hashTable apply(found#"survival", row -> (row#"working", row#"probability"))})
