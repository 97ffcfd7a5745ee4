-- Questions about systems, and about ideals with probabilities.

levelOption = {Level => null}
chanceOptions = {Level => null, Exact => null}

ask = arguments -> call join(1:("system." | arguments#0), arguments#1#"description", drop(arguments, 2))

encodeLevel = opts -> if opts.Level =!= null then numberText opts.Level

wantsExact = (S, opts) -> if opts.Exact === null then S#"exact" else opts.Exact

-- An ideal as a system. It is asked only one question, so it needs no check of its own.
withProbabilities = (I, P) -> hashTable {
    "description" => ("ideal and probabilities", encodeIdeal I, encodeProbabilities P), "exact" => isRational P}

wholeIfPossible = level -> if denominator level == 1 then numerator level else level

chanceOf = (S, opts) -> ask("chance", S, wantsExact(S, opts), encodeLevel opts)

noteUnusedByJoint = opts -> for key in {Level, Exact} do if opts#key =!= null then tellNote(
    "the option " | toString key | " has no effect with a joint distribution")

reliability = methodWithOptions chanceOptions
reliability MultiStateSystem := Number => opts -> S -> first chanceOf(S, opts)
reliability(Ideal, List) := Number => opts -> (I, P) -> first chanceOf(withProbabilities(I, P), opts)
reliability(Ideal, Function) := opts -> (I, joint) -> (
    noteUnusedByJoint opts;
    ofIdeal := 1 - hilbertNumerator(I, Multigraded => true);
    sum(listForm ofIdeal, (states, coefficient) -> lift(coefficient, ZZ) * joint states))

unreliability = methodWithOptions chanceOptions
unreliability MultiStateSystem := Number => opts -> S -> last chanceOf(S, opts)
unreliability(Ideal, List) := Number => opts -> (I, P) -> last chanceOf(withProbabilities(I, P), opts)

systemLevels = method()
systemLevels MultiStateSystem := List => S -> apply(ask("levels", S), wholeIfPossible)

levelProbabilities = methodWithOptions {Exact => null}
levelProbabilities MultiStateSystem := HashTable => opts -> S -> hashTable apply(
    first ask("performance", S, wantsExact(S, opts)), (level, atLeast, below, exactly) -> wholeIfPossible level =>
        hashTable {"reliability" => atLeast, "unreliability" => below, "probability" => exactly})

expectedLevel = methodWithOptions {Exact => null}
expectedLevel MultiStateSystem := Number => opts -> S -> last ask("performance", S, wantsExact(S, opts))

-- A name that Macaulay2 could take for something else never becomes a symbol.
reliabilityIdeal = methodWithOptions append(levelOption, CoefficientRing => QQ)
reliabilityIdeal MultiStateSystem := MonomialIdeal => opts -> S -> decodeIdeal(
    if S#"symbols" then ringWith(opts.CoefficientRing, symbolsNamed S#"names")
    else numberedRing(opts.CoefficientRing, "x", #S#"names"),
    ask("ideal", S, encodeLevel opts))

polynomialOf = (S, opts) -> decodePolynomial(
    ringWith(ZZ, symbolsNamed {"p"}), ask("polynomial", S, encodeLevel opts))

reliabilityPolynomial = methodWithOptions levelOption
reliabilityPolynomial MultiStateSystem := RingElement => opts -> S -> polynomialOf(S, opts)
reliabilityPolynomial Ideal := RingElement => opts -> I -> polynomialOf(hashTable {"description" => ("ideal", encodeIdeal I)}, opts)

reliabilityPlot = method()
reliabilityPlot MultiStateSystem := String => S -> ask("plot", S)

boundsOf = (S, characteristic, opts) -> (
    (lower, upper, fromPaths, fromCuts) := ask("bounds", S, wantsExact(S, opts), encodeLevel opts,
        strategyName opts.Strategy, characteristic, countOrNull opts.LengthLimit);
    fields := (names, side) -> if side === null then {} else apply(names, {first \ side#0, last \ side#0, side#1, side#2}, identity);
    hashTable join({"lower" => lower, "upper" => upper},
        fields({"truncations", "sides", "best path", "path product"}, fromPaths),
        fields({"cut truncations", "cut sides", "best cut", "cut product"}, fromCuts)))

reliabilityBounds = methodWithOptions join(chanceOptions, {Strategy => "minimal", LengthLimit => infinity})
reliabilityBounds MultiStateSystem := HashTable => opts -> S -> boundsOf(S, 0, opts)
reliabilityBounds(Ideal, List) := HashTable => opts -> (I, P) ->
    boundsOf(withProbabilities(I, P), char ring I, opts)
reliabilityBounds(Ideal, Function) := HashTable => opts -> (I, joint) -> (
    noteUnusedByJoint opts;
    byIndex := partition(first, askForRanks(I, opts.Strategy, opts.LengthLimit));
    total := 0;
    truncations := if #byIndex == 0 then {1} else for i from 1 to #byIndex - 1 list
        total = total - (-1)^i * sum(byIndex#i, (place, states, count) -> count * joint states);
    hashTable {"truncations" => truncations, "sides" => apply(#truncations, i -> if even i then "upper" else "lower")})

countOptions = append(levelOption, MaxOrder => infinity)
countSets = (S, areCuts, opts) -> ask("count", S, encodeLevel opts, areCuts, countOrNull opts.MaxOrder)

minimalPathCount = methodWithOptions countOptions
minimalPathCount MultiStateSystem := ZZ => opts -> S -> countSets(S, false, opts)

minimalCutCount = methodWithOptions countOptions
minimalCutCount MultiStateSystem := ZZ => opts -> S -> countSets(S, true, opts)

listSets = (S, areCuts, opts) -> applyTable(
    ask("sets", S, encodeLevel opts, areCuts, countOrNull opts.MaxOrder, countOrNull opts.Limit),
    (component, state) -> S#"names"#component => state)

minimalPaths = methodWithOptions append(countOptions, Limit => infinity)
minimalPaths MultiStateSystem := List => opts -> S -> listSets(S, false, opts)

minimalCuts = methodWithOptions append(countOptions, Limit => infinity)
minimalCuts MultiStateSystem := List => opts -> S -> listSets(S, true, opts)

importanceMeasures = {"birnbaum", "criticality", "diagnosis", "fussell vesely", "risk achievement worth", "risk reduction worth"}

componentImportance = methodWithOptions levelOption
componentImportance MultiStateSystem := HashTable => opts -> S -> hashTable apply(ask("importance", S, encodeLevel opts),
    (component, state, measures) -> (S#"names"#component, state) => hashTable apply(importanceMeasures, measures, identity))

systemSignature = methodWithOptions levelOption
systemSignature MultiStateSystem := List => opts -> S -> ask("signature", S, encodeLevel opts)

survivalSignature = methodWithOptions levelOption
survivalSignature MultiStateSystem := HashTable => opts -> S -> (
    (types, survival) := ask("survival", S, encodeLevel opts);
    hashTable {"types" => first \ types, "counts" => last \ types, "survival" => hashTable survival})
