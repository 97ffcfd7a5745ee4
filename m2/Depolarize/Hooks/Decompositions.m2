-- Hooks on primes, decompositions and standard pairs.

fewestGeneratorsForComponents = 4

decompositionPackages = {"PrimaryDecomposition"}

attemptDecomposition = (I, kind) -> (
    if reaches(numgens I, fewestGeneratorsForComponents) and isHookedIdeal I
    then attemptIdeal(I, "Decompose", {"kind" => kind}))

-- The same components, with their generators in the order of trim.
trimmedPlaces = (R, found) -> (
    row := map(R, rawRow(R, rawMonomials(R, found#"monomials")));
    sorted := trimmedOrder row;
    ranks := inversePermutation sorted;
    apply(found#"components", places -> sorted_(sort ranks_places)))

-- As from Core's strategy for monomial ideals.
componentsAsCore = (I, kind) -> (
    found := attemptDecomposition(I, kind);
    if found === null then return null;
    components := decodeComponents(I, found#"monomials", found#"components");
    trimmed := if instance(I, MonomialIdeal) then components
        else decodeComponents(I, found#"monomials", trimmedPlaces(ring I, found));
    apply(components, trimmed, withTrimmed))

-- Core then asks for the height of each, which for a plain Ideal would take a Groebner basis.
hookStrategy({"MinimalPrimes"}, "minimalPrimes", {Ideal}, (opts, I) -> (
    primes := componentsAsCore(I, "minimal_primes");
    if primes =!= null and not instance(I, MonomialIdeal) then (
        key := symbol codim => new OptionTable from {Generic => true};
        for P in primes do (comodule trim P).cache#key = numgens P);
    primes))

hookStrategy(decompositionPackages, "primaryDecomposition", {Ideal}, (opts, I) ->
    remembered(I, "primary components", () -> componentsAsCore(I, "primary")))

-- If Core has primary components of its own, it takes the primes in their order.
hasComponentsOfCore = I -> (
    any({I, comodule I}, owner -> hasCachedKey(owner, "PrimaryDecomposition"))
    and not I.cache#?(strategyOfOurs, "primary components"))

hookStrategy(decompositionPackages, "associatedPrimes", {Ideal}, (opts, I) ->
    if reaches(numgens I, fewestGeneratorsForComponents) and not hasComponentsOfCore I
    then componentsAsCore(I, "primes"))

-- The ideal I of a module R^1/I, or null.
idealOfQuotient = M ->
    if M.?relations and not M.?generators and ambient M === (ring M)^1 then idealOfRow M.relations

variablesOf = I -> indices product I_*

-- For a module, Core goes up by the height, and takes the primes of each from minimalPrimes.
-- That has them from the generators of a dual.
inOrderOfModule = primes -> (
    primeOf := hashTable apply(primes, P -> product P_* => P);
    byHeight := partition(monomial -> #support monomial, keys primeOf);
    flatten for height in sort keys byHeight list
        apply((monomialIdeal byHeight#height)_*, monomial -> primeOf#monomial))

hookStrategy(decompositionPackages, "associatedPrimes", {Module}, (opts, M) -> (
    I := idealOfQuotient M;
    if I === null or opts.CodimensionLimit =!= infinity or not opts.MinimalGenerators
    then return null;
    primes := componentsAsCore(I, "primes");
    if primes =!= null then inOrderOfModule primes))

-- Only the components at minimal primes are unique, so any others are left to Core.
hookStrategy(decompositionPackages, "primaryDecomposition", {Module}, (opts, M) -> (
    I := idealOfQuotient M;
    if I === null or not opts.MinimalGenerators then return null;
    found := applyOrNull({"primary", "minimal_primes"}, kind -> attemptDecomposition(I, kind));
    if found === null or not same apply(found, each -> #each#"components") then return null;
    components := decodeComponents(I, found#0#"monomials", found#0#"components");
    componentAt := hashTable apply(components, Q -> variablesOf Q => Q * M);
    -- Core keeps the components of a module in this table, by their primes.
    byPrimes := opts.cache.Result;
    for P in associatedPrimes M do byPrimes#P = componentAt#(variablesOf P);
    byPrimes))

hookMethod(decompositionPackages, "irreducibleDecomposition", {MonomialIdeal}, I -> (
    found := attemptDecomposition(I, "irreducible");
    if found =!= null then decodeComponents(I, found#"monomials", found#"components")))

-- Core lists the free variables as they come from a set.
hookMethod({"Core", "PrimaryDecomposition"}, "standardPairs", {MonomialIdeal}, I -> (
    found := if isHookedIdeal I then attemptIdeal(I, "StandardPairs", {});
    if found === null then return null;
    variables := generators ring I;
    asFromSet := free -> toList(set variables - set(variables - set free));
    decodeStandardPairs(ring I, found, asFromSet)))
