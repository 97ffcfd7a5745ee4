-- Hooks on poincare and codim. Core finds its Hilbert series, polynomials and functions, its
-- degrees and its dimensions from these two.

importFrom(Core, {"rawHilbert", "rawMonomialIdealLCM", "rawMultiDegree", "rawSource"})

-- Core's time grows with the terms of an ideal, and with their degrees where they are few.
fewestTermsForNumerator = 10
leastTotalDegreeForNumerator = 60
leastDegreeOfLcmForNumerator = 16
enoughTermsForNumerator = 30

-- Core's search for a smallest cover is quick in few variables, however many the generators.
fewestVariablesForHeight = 18
fewestExponentsForHeight = 1200

protect variablesKey

-- A matrix of terms has an ideal in each row.
termsPerIdeal = terms -> numColumns terms // max(1, numRows terms)

hasManyTerms = terms -> reaches(termsPerIdeal terms, enoughTermsForNumerator)

-- The degrees come from the engine, since making the source module would take too long.
isLargeForNumerator = terms -> reaches(numColumns terms, fewestTermsForNumerator) and (
    hasManyTerms terms or termsPerIdeal terms >= fewestTermsForNumerator
    and sum rawMultiDegree rawSource raw terms >= leastTotalDegreeForNumerator * numRows terms)

-- The same for a MonomialIdeal, whose matrix takes too long to make for a look.
isLargeIdealForNumerator = I -> (
    reaches(numgens I, enoughTermsForNumerator) or numgens I >= fewestTermsForNumerator
    and sum rawMonomialIdealLCM raw I >= leastDegreeOfLcmForNumerator)

-- A generator that is a variable costs Core nothing, and primes come here by the thousand.
isLargeForHeight = I -> (
    R := ring I;
    n := numgens R;
    isLarge := count -> reaches(count * n, fewestExponentsForHeight);
    if not (isLarge numgens I and reaches(n, fewestVariablesForHeight) and isHookedRing R)
    then return false;
    if not R#?variablesKey then R#variablesKey = monomialIdeal vars R;
    linear := n - numgens(R#variablesKey - I);
    isLarge(numgens I - linear))

attemptNumerator = row -> (
    found := attemptTerms(row, encodeGrading ring row, "Hilbert", {});
    if found =!= null then decodePolynomial(degreesRing ring row, found))

-- Core sends a MonomialIdeal straight to its engine, past the strategies.
hookMethod({"Core"}, "poincare", {MonomialIdeal}, I -> (
    if I.cache.?poincare or not isLargeIdealForNumerator I then return null;
    found := if isGradedRing ring I then attemptNumerator generators I;
    if found =!= null then I.cache.poincare = found))

hasMinimalPresentation = if coreSymbol "hasMinPres" =!= null then value coreSymbol "hasMinPres"

-- Core's numerator is that of the first one's cokernel, less that of the second's, if any. Each is
-- a matrix or a module. For an inhomogeneous module the result depends on the choice.
corePresentations = M -> (
    if hasMinimalPresentation === null then {presentation M}
    else if hasMinimalPresentation M then {relations minimalPresentation M}
    else if not M.?generators then {relations M}
    else if M.cache.?presentation then {presentation M}
    else {relations M, M})

-- A module of terms needs no basis for its lead terms.
isLargeTermModule = M -> (
    isLarge := M.?relations and hasManyTerms M.relations
        or M.?generators and hasManyTerms M.generators;
    isLarge and isGradedRing ring M and isTermMatrix relations M
    and (not M.?generators or isTermMatrix M.generators and isHomogeneous M))

leadTermsOfRing = R -> if instance(R, QuotientRing) then (
    given := generators ideal R;
    if hasManyTerms given and isTermMatrix given then given else leadTerm gb given)

numeratorOfTerms = (terms, ringTerms) -> (
    T := degreesRing ring terms;
    shifted := applyOrNull(summandsOf(terms, ringTerms), summand -> (
        numerator := attemptNumerator summand#"terms";
        if numerator =!= null then T_(summand#"shift") * numerator));
    if shifted =!= null then sum prepend(0_T, shifted))

-- The numerator of the first cokernel, less that of the second, if any.
differenceOfNumerators = (presentations, ringTerms) -> (
    numerators := applyOrNull(presentations, terms -> numeratorOfTerms(terms, ringTerms));
    if numerators =!= null then numerators#0 - sum drop(numerators, 1))

numeratorOfTermModule = M -> (
    if M.?generators
    then return differenceOfNumerators({relations M, M.generators | relations M}, null);
    found := numeratorOfTerms(M.relations, null);
    if found =!= null then leaveBasis first corePresentations M;
    found)

-- Only the basis shows the size. Were a small case passed on, Core would take its lead terms again.
numeratorOfLeadTerms = M -> (
    R := ring M;
    presentations := apply(corePresentations M, given -> leadTerm gb given);
    ringTerms := leadTermsOfRing R;
    if any(presentations, isLargeForNumerator)
        or ringTerms =!= null and isLargeForNumerator ringTerms
    then differenceOfNumerators(presentations, ringTerms)
    else new degreesRing R from fold(apply(presentations, rawHilbert @@ raw), difference))

hookStrategy({"Core"}, "poincare", {Module}, M -> (
    if isLargeTermModule M then numeratorOfTermModule M
    -- Over ZZ, a lead term need not stand for its monomial.
    else if isHookedRing ring M or isHookedQuotient ring M then numeratorOfLeadTerms M))

-- Core also comes here with the lead terms of any module. Since 1.26 it caches the height.
hookMethod({"Core"}, "codim", {MonomialIdeal}, (opts, I) -> (
    if not isLargeForHeight I then return null;
    key := symbol codim => opts;
    if I.cache#?key then return null;
    found := attemptInvariant(generators I, "height");
    if found === null or isBefore126 then found else I.cache#key = found))

-- This one only spares Core the basis, or the syzygies of a submodule.
hookStrategy({"Core"}, "codim", {Module}, (opts, M) -> (
    m := definingMatrix M;
    if m === null or not canDeclareBasis m then return null;
    if M.?generators then return if m != 0 then 0;
    found := attemptInvariant(m, "height");
    if found =!= null then leaveBasis presentation M;
    found))
