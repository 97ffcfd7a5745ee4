-- Three results that Core makes sooner than they could cross from the library, by a millisecond or
-- more. Each function whose name begins with "core" is null where the library is the quicker.
-- The thresholds come from the table "core" of `make bench`.

protect plainKey

-- The tests switch them off, so that they do not compare Core with Core.
shortcuts = new MutableHashTable from {"are taken" => true}

-- For a small table of exponents, or a dense one, Core's dual makes a generator of the result
-- sooner than one can be read.
mostExponentsForAnyDual = 5000
mostGeneratorsForDenseDual = 5000
leastMeanExponentOfDense = 4

-- Nothing stops Core's dual, so it gets none that would pass the session's limits, or this size.
largestDual = 2^23
generatorsPerSecond = 300000
generatorsPerMebibyte = 1000

-- Maps cross slowly, so the library wins only from about a thousand syzygies on. With fewer
-- generators than these, it is under a millisecond behind.
fewestGeneratorsForResolution = 12
mostExponentsForResolution = 240
mostVariablesForResolution = 12

-- Core finds a power as the product of two halves, and is ahead up to this many pairs of their
-- generators.
mostPairsForPower = 20000

-- Past these degrees, Core's tables by degree grow large, or its exponents overflow.
highestDegreeForCore = 10^5
highestDegreeForResolution = 5000
highestWeightForCore = 16

hasSmallWeights = R -> (
    isSmall := weight -> 0 <= weight and weight <= highestWeightForCore;
    heft R =!= null and not hasTorsion R and all(flatten degrees R | heftWeights R, isSmall))

-- The lcm of a ring's monomials need not fit in so few bits.
packsExponents = R -> any(toList (options R).MonomialOrder, part ->
    instance(part, Option) and part#0 === MonomialSize and part#1 < 32)

isPlainRing = R -> if R#?plainKey then R#plainKey else R#plainKey = (
    ringRefusal R === null and numgens R > 0 and (options R).Global
    and hasSmallWeights R and not packsExponents R
    and (coefficientRing R === QQ or isFinitePrimeField coefficientRing R))

-- The ideal as a MonomialIdeal, or null if it is not to go to Core.
forCore = (I, mostGenerators) -> (
    if not (hasLibrary and shortcuts#"are taken") then return null;
    if numgens I > mostGenerators or not isPlainRing ring I then return null;
    if instance(I, MonomialIdeal) then return I;
    row := termRow I;
    if all(flatten degrees source row, d -> d <= highestDegreeForCore) then monomialIdeal row)

-- The library judges any other bound, and says what is wrong with it.
isBoundForCore = (bound, highest) -> (
    #bound == #highest and all(bound, entry -> instance(entry, ZZ))
    and sum bound <= highestDegreeForCore and min(bound - highest) >= 0)

-- No dual has more generators than the lcm has divisors, or than the upper bound theorem allows
-- (Bayer, Peeva and Sturmfels). A graph's has at most Moon and Moser's number.
dualSizeBound = (J, highest) -> (
    n := #highest;
    isGraph := max highest == 1 and all(degrees source generators J, d -> sum d <= 2);
    if isGraph then return ceiling(3^(n / 3));
    half := n // 2;
    facets := binomial(numgens J + half, half) + binomial(numgens J + n - half - 1, n - half - 1);
    min(facets, product(highest, exponent -> exponent + 1)))

isDualWithinLimits = (J, highest) -> (
    most := min(largestDual,
        generatorsPerSecond * sessionLimits.TimeLimit,
        generatorsPerMebibyte * sessionLimits.MemoryLimit);
    dualSizeBound(J, highest) <= most or monomialDualCount J <= most)

isDualQuickerInCore = (count, highest) -> (
    isDense := sum highest >= leastMeanExponentOfDense * #highest;
    count * #highest <= mostExponentsForAnyDual or isDense and count <= mostGeneratorsForDenseDual)

coreDual = (I, bound, strategy) -> (
    J := forCore(I, mostGeneratorsForDenseDual);
    if J === null or numgens J == 0 then return null;
    highest := exponentVector lcm J;
    total := sum highest;
    if total == 0 or total > highestDegreeForCore then return null;
    if not isDualQuickerInCore(numgens J, highest) then return null;
    if bound === null then bound = highest
    else if not isBoundForCore(bound, highest) then return null;
    if isDualWithinLimits(J, highest) then dual(J, bound, Strategy => strategy))

coreResolution = I -> (
    variables := numgens ring I;
    if variables == 0 or variables > mostVariablesForResolution then return null;
    J := forCore(I, mostExponentsForResolution // variables);
    if J === null or numgens J < fewestGeneratorsForResolution then return null;
    if sum exponentVector lcm J <= highestDegreeForResolution
    then (fromPackage("Complexes", "freeResolution")) idealOfRow generators J)

isPowerQuickerInCore = (count, exponent) -> (
    mostGenerators := k -> binomial(count + k - 1, k);
    half := exponent // 2;
    mostGenerators half * mostGenerators(exponent - half) <= mostPairsForPower)

corePower = (I, exponent) -> (
    J := forCore(I, mostPairsForPower);
    if J === null or numgens J == 0 or exponent < 1 then return null;
    if exponent * sum exponentVector lcm J > highestDegreeForCore then return null;
    if not isPowerQuickerInCore(numgens J, exponent) then return null;
    if instance(I, MonomialIdeal) then J^exponent else ideal J^exponent)
