-- Which ideals are left to Core's engine, because it is done before the library's answer could
-- have crossed. The thresholds come from the table "core" of `make bench`.

importFrom(Core, {"rawMonomialIdealLCM"})

protect plainKey

-- Core's numerator takes time in step with the generators times the degree of their lcm.
mostGeneratorsForNumerator = 24
mostWorkForNumerator = 250

-- For a small table of exponents, or a dense one, Core's dual makes a generator of the result
-- sooner than one can be read from the library.
mostExponentsForAnyDual = 5000
mostGeneratorsForDenseDual = 2000
leastMeanExponentOfDense = 4

-- Past this degree of the lcm, Core's tables by degree grow large, or its exponents overflow.
highestDegreeForCore = 10^5

isPlainRing = R -> if R#?plainKey then R#plainKey else R#plainKey = (
    ringRefusal R === null and isField coefficientRing R
    and not hasTorsion R and all(degrees R, d -> d === {1}))

-- Core's engine would not keep to the session's limits.
mayUseCore = R -> hasLibrary and sessionLimits === "{}" and isPlainRing R

-- The ideal as a MonomialIdeal, or null if making that is not safe.
smallMonomialIdeal = I -> (
    if instance(I, MonomialIdeal) then return I;
    row := termRow I;
    if all(degrees source row, d -> d#0 <= highestDegreeForCore) then monomialIdeal row)

lcmDegree = I -> sum rawMonomialIdealLCM raw I

-- A MonomialIdeal equal to I, if Core is the quicker for its numerator, and otherwise null.
forCoreNumerator = I -> (
    if numgens I > mostGeneratorsForNumerator or not mayUseCore ring I then return null;
    J := smallMonomialIdeal I;
    if J =!= null and numgens J * lcmDegree J <= mostWorkForNumerator then J)

-- Likewise for its dual.
forCoreDual = I -> (
    if numgens I > mostGeneratorsForDenseDual or not mayUseCore ring I then return null;
    J := smallMonomialIdeal I;
    if J === null then return null;
    total := lcmDegree J;
    if total == 0 or total > highestDegreeForCore then return null;
    isDense := total >= leastMeanExponentOfDense * numgens ring J;
    if isDense or numgens J * numgens ring J <= mostExponentsForAnyDual then J)
