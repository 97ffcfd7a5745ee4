-- Hooks on res and freeResolution.

-- Maps cross slowly, so the library wins only from some thousands of syzygies on. Those come with
-- many variables, or with several and many generators.
sizesForMaps = {
    hashTable {"generators" => 18, "variables" => 14},
    hashTable {"generators" => 200, "variables" => 6}}

hasMapsToGain = M -> (
    reachesSize := least -> reaches(numColumns M.relations, least#"generators")
        and reaches(#support M.relations, least#"variables");
    M.?relations and isHookedRing ring M and any(sizesForMaps, reachesSize)
    and termsToResolve M =!= null and ambient M === (ring M)^1 and M.relations != 0)

-- The maps of the minimal resolution of R^1/I, or null.
attemptMaps = M -> (
    R := ring M;
    fields := {"resolution" => "minimal", "characteristic" => char R};
    found := attemptTerms(M.relations, encodeGrading R, "Resolution", fields);
    if found =!= null and #found#"modules" > 1
    then mapsBetween decodeModules(R, found, identity))

hookStrategy({"Complexes"}, "freeResolution", {Module}, (opts, M) -> (
    isWhole := opts === options exportedBy({"Complexes"}, "freeResolution");
    -- What was built on a part of Core's resolution needs the same bases in the rest.
    if not isWhole then M.cache#(strategyOfOurs, "is resolved by Core") = true;
    if M.cache#?(strategyOfOurs, "is resolved by Core") or not hasMapsToGain M then return null;
    -- Complexes has cached an empty computation for its own strategies. It would try to go on with
    -- that, were this one interrupted.
    key := first cachedKeys(M, "^ResolutionObject$");
    computation := M.cache#key;
    remove(M.cache, key);
    maps := attemptMaps M;
    if maps =!= null then return (exportedBy({"Complexes"}, "complex")) maps;
    M.cache#key = computation;))

chainPackages = {"Core", "OldChainComplexes"}

-- Like Core's, it ends with the zero module.
chainComplexOf = maps -> (
    C := (exportedBy(chainPackages, "chainComplex")) maps;
    C#(#maps + 1) = (ring C)^0;
    C)

-- This is no strategy, since minimalBetti takes whatever Core has cached to be the engine's.
hookMethod(chainPackages, "resolution", {Module}, (opts, M) -> (
    key := (strategyOfOurs, "resolution");
    isMinimal := opts.Strategy === null and not opts.FastNonminimal;
    -- Core too gives the whole, if it has it. So all calls agree in their bases.
    if M.cache#?key then return if isMinimal and not hasCachedKey(M, "Manual") then M.cache#key;
    if not hasMapsToGain M then return null;
    isWhole := opts === options exportedBy(chainPackages, "resolution");
    maps := if isWhole and not hasCachedKey(M, "[rR]esolution") then attemptMaps M;
    if maps =!= null then M.cache#key = chainComplexOf maps))
