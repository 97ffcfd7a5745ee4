-- Groebner bases of many monomials, which Core would take longer to find than all the rest.
--
-- Core's poincare leaves a basis in the cache. Without one, a later gb takes the cached numerator
-- as a hint, and computes Hilbert series of its own to compare. So a hook that skips the basis
-- relies on the wrapper here, which declares it when it is first wanted.

-- From this many terms on, a basis takes Core over ten milliseconds.
shortcuts#"fewest terms for a declared basis" = 200

-- The order of Core's minimal generators. The engine's sort takes quadratic time on a row that is
-- nearly sorted, so the columns are first taken in long strides.
trimmedOrder = row -> (
    count := numColumns row;
    stride := 1 + count * 5 // 8;
    while gcd(stride, count) > 1 do stride = stride + 1;
    strides := apply(count, i -> i * stride % count);
    strides_(sortColumns(row_strides, DegreeOrder => Ascending)))

inTrimmedOrder = row -> row_(trimmedOrder row)

canDeclareBasis = m -> (
    R := ring m;
    numColumns m >= shortcuts#"fewest terms for a declared basis" and isHookedRing R
    and numRows m == 1 and isFreeModule target m and isFreeModule source m
    and isTermMatrix m and isHomogeneous m
    and all(unique degrees source m, d ->
        heftOf(R, d - first degrees target m) <= highestDegreeForCore))

hasBasis = m -> any(values m.cache, found ->
    instance(found, GroebnerBasis) and match("^status: done", status found))

hasCachedNumerator = m -> m.cache.?cokernel and m.cache.cokernel.cache.?poincare

declareBasis = m -> (
    minimal := map(target m, , inTrimmedOrder generators monomialIdeal m);
    declared := forceGB minimal;
    for key in keys minimal.cache do if minimal.cache#key === declared then m.cache#key = declared;
    declared)

-- Under another heft the hint is misread, and ends Macaulay2 1.21, even with the hooks off by then.
isHintSafe = R -> degreeLength R > 1 or heft R === {1}

-- Leaves the basis that Core would have left, unless it can wait.
leaveBasis = m -> if not (isHintSafe ring m and canDeclareBasis m) then gb m

hookMethod({"Core"}, "gb", {Matrix}, (opts, m) -> (
    if numColumns m < shortcuts#"fewest terms for a declared basis" then return null;
    isWanted := not hasBasis m and (opts === options gb or hasCachedNumerator m);
    if not (isWanted and canDeclareBasis m) then return null;
    declared := declareBasis m;
    if opts === options gb then declared))
