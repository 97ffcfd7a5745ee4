-- Which rings, ideals and modules the hooks take, and how they ask the library.
--
-- Each hook looks at a size first, since that is all the time that a small call can spare. The
-- thresholds are where the library draws level with Core, by the table "core" of `make bench`.

protect hookedKey

reaches = (size, threshold) -> size >= threshold or not shortcuts#"are taken"

-- In other rings, Core has conventions and errors of its own.
isGradedRing = R -> if R#?hookedKey then R#hookedKey else (
    instance(R, PolynomialRing) and (R#hookedKey = (
        ringRefusal R === null and not instance(coefficientRing R, InexactField)
        and numgens R > 0 and (options R).Global and not packsExponents R
        and degreeLength R > 0 and heft R =!= null and not hasTorsion R)))

isHookedRing = R -> isGradedRing R and coefficientRing R =!= ZZ

isHookedQuotient = R -> instance(R, QuotientRing) and isHookedRing ambient R

-- Whether each column is one term, or zero. Most other matrices fail on their first entry.
isTermMatrix = m -> numColumns m == 0 or numRows m > 0 and size m_(0, 0) <= 1 and areTerms m

-- Whether an ideal of terms is neither 0 nor the ring. Core treats those two in many ways.
isProper = I -> (
    row := generators I;
    row != 0 and not member(degree 1_(ring I), degrees source row))

-- Core's strategies for monomial ideals take just these. The others order their results otherwise.
isHookedIdeal = I -> (
    isHookedRing ring I and numgens I > 0 and size I_0 == 1 and isMonomialIdeal I and isProper I)

-- The relations of a quotient of a free module, or the generators of a submodule. Otherwise null.
definingMatrix = M -> (
    if not M.?generators then (if M.?relations then M.relations)
    else if not M.?relations then M.generators)

-- The ideals whose sum the columns of a matrix of terms generate, each as a row with its shift.
-- Each also gets the terms of the ring's own ideal.
summandsOf = (m, ringTerms) -> apply(numRows m, i -> hashTable {
    "terms" => (
        row := if numRows m == 1 then m else compress m^{i};
        if ringTerms === null then row else map(target ringTerms, , lift(row, ring ringTerms))
            | ringTerms),
    "shift" => (degrees target m)#i})

-- The answer, or null if the library cannot finish. The user's own limit is an error.
attempt = (subject, question, fields) -> (
    (status, found) := toSequence finalReply requestAbout(subject, question, fields);
    hasMemoryLimit := sessionLimits.MemoryLimit =!= infinity;
    if status === "answer" then (libraryAnswers#0 = libraryAnswers#0 + 1; found)
    else if status === "out of time" or status === "out of room" and hasMemoryLimit
    then error found)

attemptIdeal = (I, question, fields) ->
    attempt(jsonObject {"ideal" => encodeIdeal I}, question, fields)

attemptTerms = (row, grading, question, fields) -> (
    encoded := encodeRow(readableTerms row, {"grading" => grading});
    attempt(jsonObject {"ideal" => encoded}, question, fields))

-- The function's value for each item, or null as soon as one is null.
applyOrNull = (items, f) -> for item in items list (
    found := f item;
    if found === null then return null;
    found)

-- One of the library's invariants of the quotient by a row of terms, which is null for 0.
attemptInvariant = (row, name) -> (
    R := ring row;
    fields := {"only" => {name}, "characteristic" => char R};
    found := attemptTerms(row, encodeHeftGrading R, "SomeInvariants", fields);
    if found =!= null then found#name)

-- A value that Core would find again in a cached by-product, such as a resolution.
remembered = (M, name, compute) -> (
    key := (strategyOfOurs, name);
    if M.cache#?key then return M.cache#key;
    found := compute();
    if found =!= null then M.cache#key = found)

-- The keys in a cache that are symbols or contexts of computations, and whose names match.
cachedKeys = (M, pattern) -> select(keys M.cache, key ->
    (instance(key, Symbol) or instance(key, BasicList) and #key == 0)
    and match(pattern, toString key))

hasCachedKey = (M, pattern) -> #cachedKeys(M, pattern) > 0

-- Core's private symbol, for a cache that only some versions have.
coreSymbol = name -> if Core#"private dictionary"#?name then Core#"private dictionary"#name
