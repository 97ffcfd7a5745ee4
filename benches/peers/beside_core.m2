-- Times each function of the package beside Core's of the same meaning, and prints a table. It
-- stops if two values differ.

needsPackage "Complexes"
needsPackage "ForeignFunctions"
setRandomSeed 0

-- The two calls take turns until they have run this long, and the best time of each counts.
leastSeconds = .4
fewestRepeats = 3
mostRepeats = 301
-- After a longer call, garbage is collected, so that the other side does not pay for it.
secondsOfGarbage = .02

ringIn = count -> (ZZ/32003)(monoid [Variables => count])

squarefree = (variables, count, size) -> (
    R := ringIn variables;
    monomialIdeal apply(count, i -> product take(shuffled gens R, size)))

shuffled = items -> last \ sort apply(items, item -> (random 1., item))

dense = (variables, count, total) -> (
    R := ringIn variables;
    monomialIdeal apply(count, i -> (
        marks := sort({0, total} | apply(variables - 1, j -> random(total + 1)));
        R_(drop(marks, 1) - drop(marks, -1)))))

consecutive = (size, variables) -> (
    R := ringIn variables;
    monomialIdeal apply(variables - size + 1, i -> product(size, j -> R_(i + j))))

maximalPower = (variables, exponent) -> monomialIdeal (ideal vars ringIn variables)^exponent

tiny = ("tiny: 5 generators", dense(4, 5, 3))
small = ("small: 20 edges on 10 vertices", squarefree(10, 20, 2))
middling = ("middling: 40 edges on 16 vertices", squarefree(16, 40, 2))
middlingDense = ("middling: dense, 5 by 100", dense(5, 100, 30))
largePower = ("large: maximal ideal in 8 variables, power 4", maximalPower(8, 4))
largeConsecutive = ("large: consecutive-30-of-100", consecutive(30, 100))
largeDense = ("large: dense, 8 by 100", dense(8, 100, 40))
largeGraph = ("large: 120 edges on 40 vertices", squarefree(40, 120, 2))
widerGraph = ("large: 60 edges on 26 vertices", squarefree(26, 60, 2))
smallPower = ("small: maximal ideal in 3 variables, power 5", maximalPower(3, 5))

finelyGraded = (name, I) -> (
    R := ring I;
    (name, sub(I, newRing(R, Degrees => entries id_(ZZ^(numgens R))))))

-- Core keeps its results with an ideal and its matrix, so each call gets new ones.
copyOf = I -> monomialIdeal matrix entries generators I

-- Core's cpuTime leaves out the library's threads.
processMicroseconds = foreignFunction("clock", long, void)

-- The time is by the clock. Only waiting for a busy machine makes it pass the CPU time of all
-- threads, so that is its ceiling.
timedOnce = (f, input) -> (
    before := value processMicroseconds();
    outcome := elapsedTiming f input;
    seconds := min(outcome#0, (value processMicroseconds() - before) / 1e6);
    if seconds > secondsOfGarbage then collectGarbage();
    {seconds, outcome#1})

-- Each side is a function from an ideal to a time and a result.
inTurns = (ourSide, coreSide, I) -> (
    collectGarbage();
    spent := 0;
    rounds := for repeat from 1 to mostRepeats
        when repeat <= fewestRepeats or spent < leastSeconds list (
            round := {ourSide copyOf I, coreSide copyOf I};
            spent = spent + round#0#0 + round#1#0;
            -- Only the first results are kept.
            if repeat == 1 then round else apply(round, outcome -> {outcome#0}));
    apply(transpose rounds, outcomes ->
        hashTable {"seconds" => min apply(outcomes, first), "result" => outcomes#0#1}))

-- Two digits, with the leading zero that Macaulay2 leaves out.
shown = number -> replace("^\\.", "0.", format(2, -1, 9, 9, "e", number))
duration = seconds -> if seconds < 1 then shown(1000 * seconds) | " ms" else shown seconds | " s"

printRow = (title, name, ours, core) -> print concatenate(
    "| ", title, " | ", name, " | ", duration ours#"seconds", " | ", duration core#"seconds",
    " (", shown(core#"seconds" / ours#"seconds"), "×) |")

compareSides = (title, ourSide, coreSide, summary, inputs) -> for input in inputs do (
    (name, I) := input;
    (ours, core) := toSequence inTurns(ourSide, coreSide, I);
    if summary ours#"result" != summary core#"result" then error(title | " differ on " | name);
    printRow(title, name, ours, core))

compare = (title, ourFunction, coreFunction, summary, inputs) -> compareSides(
    title, I -> timedOnce(ourFunction, I), I -> timedOnce(coreFunction, I), summary, inputs)

-- The same call with the hooks on, and off. The function cast makes its argument.
compareHooks = (title, f, cast, inputs) -> (
    side := isOn -> I -> (
        useDepolarizeHooks isOn;
        timedOnce(f, cast I));
    compareSides(title | ", hooked", side true, side false, identity, inputs))

binomials = I -> ideal apply(drop(I_*, 1), drop(I_*, -1), difference)

print "| calls | ideal | Depolarize | Core |\n|---|---|--:|--:|"

compare("`hilbertNumerator`, `poincare`", hilbertNumerator, poincare, identity,
    {tiny, small, middling, middlingDense, largeConsecutive})

compareHooks("`poincare`", poincare, identity, {tiny, small, middlingDense})
compareHooks("`degree` of an `Ideal`", degree, ideal, {tiny, small, middlingDense})
compareHooks("`degree` of binomials", degree, binomials, {tiny, small})
compareHooks("`dim`", dim, identity, {tiny, middling, largeGraph})
compareHooks("`regularity`", regularity, identity, {tiny, small, middling})
compareHooks("`associatedPrimes`", associatedPrimes, identity, {tiny, middlingDense, widerGraph})
compareHooks("`saturate`", saturate, identity, {tiny, middling, largePower})

compare("`monomialDual`, `dual`", monomialDual, dual, identity,
    {tiny, small, middling, middlingDense, largeDense, largeGraph, largePower})

compare("`monomialDecomposition`, `irreducibleDecomposition`", monomialDecomposition,
    irreducibleDecomposition, identity, {tiny, middling, middlingDense, largeGraph})

compare("`monomialPrimaryDecomposition`, `primaryDecomposition`", monomialPrimaryDecomposition,
    primaryDecomposition, identity, {tiny, middling, widerGraph})

compare("`monomialAssociatedPrimes`, `associatedPrimes`", monomialAssociatedPrimes,
    associatedPrimes, identity, {tiny, middling, middlingDense, widerGraph})

compare("`monomialMinimalPrimes`, `minimalPrimes`", monomialMinimalPrimes,
    minimalPrimes, identity, {tiny, middling, middlingDense, widerGraph})

invariant = name -> I -> (monomialInvariants(I, {name}))#name

compare("`monomialInvariants`, `dim`", invariant "dimension", dim, identity,
    {tiny, middling, largeGraph})

compare("`monomialInvariants`, `regularity`", invariant "regularity", I -> regularity comodule I,
    identity, {tiny, small, largePower})

compare("`monomialBetti`, `betti res`", monomialBetti, I -> betti res I, B -> sort pairs B,
    {tiny, small, middling, largePower})

-- Macaulay2 1.21 drops the options of res for a MonomialIdeal, but not for an Ideal.
compare("the same, `LengthLimit => 2`", I -> monomialBetti(I, LengthLimit => 2),
    I -> betti res(ideal I, LengthLimit => 2), identity, {tiny, small, middling, largePower})

compare("the same, multigraded", I -> monomialBetti(I, Multigraded => true),
    I -> multigraded betti res I, B -> sort pairs B, finelyGraded \ {tiny, small, largePower})

-- Unlike the res of older versions, freeResolution returns a Complex, as ours does.
compare("`monomialResolution`, `freeResolution`", monomialResolution,
    I -> freeResolution ideal I, C -> sort pairs betti C,
    {tiny, small, smallPower, middling, largePower})

compare("the same, `LengthLimit => 2`", I -> monomialResolution(I, LengthLimit => 2),
    I -> freeResolution(I, LengthLimit => 2), betti, {tiny, small, middling, largePower})
