-- Hooks on the operations that form ideals.

-- Core's engine is quick at these, but then Core trims the result, slowly. Since 1.26 it does not
-- trim a MonomialIdeal.
fewestPairsForColon = 600
fewestGeneratorsToTrim = 100
fewestLcmsToTrim = 150
fewestLcms = 10000

isTrimmedByCore = I -> isBefore126 or not instance(I, MonomialIdeal)

trimKey = symbol trim => options trim

-- Core trims what a strategy returns. It finds the result here.
withTrimmed = (I, trimmed) -> (
    if isTrimmedByCore I then I.cache#trimKey = trimmed;
    I)

if not isBefore126 then hookMethod({"Core"}, "trim", {Ideal}, (opts, I) ->
    if I.cache#?trimKey and opts === options trim then I.cache#trimKey)

attemptToForm = (operation, ideals) -> (
    subject := jsonObject {"ideals" => apply(ideals, encodeIdeal)};
    found := attempt(subject, "Formed", {"operation" => operation});
    if found =!= null then decodeIdeal(ring first ideals, found))

-- As from Core's strategy for monomial ideals, the result has the class of the first operand.
formAsCore = (operation, ideals) -> if all(ideals, isHookedIdeal) then (
    J := attemptToForm(operation, ideals);
    if J === null then null
    else if instance(first ideals, MonomialIdeal) then withTrimmed(J, J)
    else withTrimmed(ideal generators J, ideal inTrimmedOrder generators J))

isLargeColon = (I, divisors) -> (
    isTrimmedByCore I and reaches(numgens I, fewestGeneratorsToTrim)
    or reaches(if divisors > 1 then numgens I * divisors else 0, fewestPairsForColon))

colonHook = operation -> (opts, I, J) ->
    if isLargeColon(I, numgens J) then formAsCore(operation, {I, J})

hookStrategy({"Core", "Saturation"}, "quotient", {Ideal, Ideal}, colonHook "colon")
hookStrategy({"Core", "Saturation"}, "saturate", {Ideal, Ideal}, colonHook "saturation")

-- Core has no strategy for a monomial here. The one above differs only until it is trimmed.
hookMethod({"Core", "Saturation"}, "saturate", {Ideal, RingElement}, (opts, I, f) -> (
    if not isLargeColon(I, 1) or opts =!= options saturate then return null;
    if ring f === ring I and all({ideal f, I}, isHookedIdeal) then saturate(I, ideal f)))

hookStrategy({"Core"}, "intersect", {Ideal, Ideal}, (opts, given) -> (
    ideals := toList given;
    fewest := if isTrimmedByCore first ideals then fewestLcmsToTrim else fewestLcms;
    if #ideals > 1 and reaches(product(ideals, numgens), fewest)
    then formAsCore("intersection", ideals)))

-- The power of a plain Ideal has a generator for each product, which the library does not list.
hookMethod({"Core"}, symbol ^, {MonomialIdeal, ZZ}, (I, exponent) -> (
    if exponent < 2 then return null;
    if shortcuts#"are taken" and isPowerQuickerInCore(numgens I, exponent) then return null;
    if isHookedIdeal I then attemptToForm(jsonObject {"power" => exponent}, {I})))

hookMethod({"SymbolicPowers"}, "symbolicPower", {Ideal, ZZ}, (opts, I, exponent) -> (
    isPlain := exponent > 0 and all(values opts, setting -> setting === false);
    if isPlain and isHookedRing ring I and isTermMatrix generators I and isProper I
    then attemptToForm(jsonObject {"symbolic_power" => exponent}, {I})))

-- Since 1.26 this method keeps the cache, and before that the one without a list.
dualKey = coreSymbol "AlexanderDual"

hookMethod({"Core"}, "dual", {MonomialIdeal, List}, (opts, I, bound) -> (
    isLarge := reaches(numgens I * numgens ring I, mostExponentsForAnyDual);
    if not isLarge or opts.Strategy =!= 0 or I.cache#?(dualKey, bound) then return null;
    if not isHookedIdeal I then return null;
    highest := exponentVector lcm I;
    if shortcuts#"are taken" and isDualQuickerInCore(numgens I, highest) then return null;
    found := if isBoundForCore(bound, highest) then attemptIdeal(I, "Dual", {"exponents" => bound});
    if found === null then return null;
    J := decodeIdeal(ring I, found);
    if dualKey === null then J else I.cache#(dualKey, bound) = J))
