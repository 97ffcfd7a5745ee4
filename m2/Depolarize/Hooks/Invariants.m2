-- Hooks on what Core reads from a resolution: regularity, pdim, depth and minimalBetti.

-- For each generator of a module.
fewestTermsForInvariants = 8

-- Since 1.25 these methods come from either package, whichever was loaded last.
homologicalPackages = {"Core", "Complexes", "OldChainComplexes"}

-- The matrix of a quotient or a submodule of a free module, if it has enough columns, each a term.
termsToResolve = M -> (
    m := definingMatrix M;
    if m === null or not reaches(numColumns m, fewestTermsForInvariants * numRows m)
    then return null;
    if isHookedRing ring M and numRows m > 0 and isTermMatrix m and isHomogeneous m
        and not hasCachedKey(M, "ManualResolution")
    then m)

-- The highest of an invariant over the summands R/I or I. That of R/I comes from the library, and
-- the function adjusts it for a summand.
highestInvariant = (summands, name, adjust) -> (
    found := applyOrNull(summands, summand -> (
        ofQuotient := attemptInvariant(summand#"terms", name);
        if ofQuotient =!= null then adjust(ofQuotient, summand)));
    if found =!= null and #found > 0 then max found)

-- A submodule has no summand where its ideal is 0.
summandsToResolve = (M, m) ->
    select(summandsOf(m, null), summand -> not M.?generators or summand#"terms" != 0)

projectiveDimensionOf = M -> remembered(M, "pdim", () -> (
    m := termsToResolve M;
    if m =!= null then highestInvariant(summandsToResolve(M, m), "projective_dimension",
        (length, summand) -> length - indicesDropped M)))

regularityOf = M -> remembered(M, "regularity", () -> (
    m := termsToResolve M;
    if m =!= null then highestInvariant(summandsToResolve(M, m), "regularity", (row, summand) ->
        row + indicesDropped M + heftOf(ring M, summand#"shift"))))

hookMethod(homologicalPackages, "pdim", {Module}, projectiveDimensionOf)

hookMethod(homologicalPackages, "regularity", {Module}, (opts, M) ->
    if opts.Weights === null then regularityOf M)

hookMethod(homologicalPackages, "regularity", {Ideal}, (opts, I) -> (
    if opts.Weights =!= null or not reaches(numgens I, fewestTermsForInvariants) then return null;
    found := if generators I != 0 then regularityOf comodule I;
    if found =!= null then found + 1))

-- A module over R/I has the depth that it has over R.
lengthOverAmbient = M -> (
    given := generators ideal ring M;
    if M.?generators or not reaches(numColumns given, fewestTermsForInvariants) then return null;
    if isTermMatrix given and isTermMatrix relations M and isHomogeneous M
    then remembered(M, "pdim over the ambient ring", () -> highestInvariant(
        summandsOf(relations M, given), "projective_dimension", (length, summand) -> length)))

hookMethod({"Core", "Depth"}, "depth", {Module}, M -> (
    R := ring M;
    length := if isHookedQuotient R then lengthOverAmbient M else projectiveDimensionOf M;
    if length =!= null then numgens R - length))

-- A list of (index, degree, rank) for a summand, or null.
attemptBetti = (M, summand, limit) -> (
    R := ring M;
    dropped := indicesDropped M;
    fields := {"characteristic" => char R, "depth" => depthFor(limit + dropped)};
    found := attemptTerms(summand#"terms", encodeGrading R, "Betti", fields);
    if found === null or #found#"betti" == 0 then return null;
    for row in found#"betti" list (
        if row#"index" < dropped then continue;
        (row#"index" - dropped, flatten {row#"degree"} + summand#"shift", row#"rank")))

bettiTableOf = (M, m, limit) -> (
    numbers := applyOrNull(summandsToResolve(M, m), summand -> attemptBetti(M, summand, limit));
    if numbers === null or #numbers == 0 then return null;
    numbers = flatten numbers;
    -- Core's table may count a submodule's redundant generators.
    if sum(select(numbers, number -> number#0 == 0), last) == numgens M
    then tallyOf(BettiTally, heft ring M, numbers))

hookMethod(homologicalPackages, "minimalBetti", {Module}, (opts, M) -> (
    m := termsToResolve M;
    if m === null or opts.DegreeLimit =!= null or opts.Weights =!= null then return null;
    -- In other rings, Core's table depends on what it has cached.
    kk := coefficientRing ring M;
    if heft ring M =!= {1} or not (kk === QQ or isFinitePrimeField kk) then return null;
    limit := opts.LengthLimit;
    if limit === infinity then remembered(M, "minimalBetti", () -> bettiTableOf(M, m, limit))
    -- With a longer resolution at hand, Core may give all of its table.
    else if instance(limit, ZZ) and limit > 0 and not hasCachedKey(M, "[rR]esolution")
    then bettiTableOf(M, m, limit)))
