-- Irreducible and primary decompositions, and primes.

-- No degree exceeds the sum, which is quick to take.
areSafe = (R, program, decoded) -> sum program#"powers" <= highestSafeDegree or
    all(decoded, monomial -> sum exponentVector(new R from monomial) <= highestSafeDegree)

-- The ideal of one of the engine's rows. As in Core, the components of a MonomialIdeal are of that
-- class, and those of an Ideal are not. The public constructors would take most of the time of a
-- large decomposition.
componentOf = (R, isMonomial, row) -> (
    if isMonomial then newMonomialIdeal(R, rawMonomialIdeal(row, 0))
    else new Ideal from {symbol generators => map(R, row), symbol ring => R,
        cache => new CacheTable})

askForComponents = (I, kind, isWanted) -> (
    found := askIdeal(I, "Decompose", {"kind" => kind});
    decodeComponents(I, found#"monomials", select(found#"components", isWanted)))

-- Each component lists the places of its generators among the results of the program.
decodeComponents = (I, program, components) -> (
    R := ring I;
    decoded := rawMonomials(R, program);
    isMonomial := instance(I, MonomialIdeal) and areSafe(R, program, decoded);
    row := rawRow(R, decoded);
    apply(components, places -> componentOf(R, isMonomial, rawSubmatrix(row, toSequence places))))

allComponents = (I, kind) -> askForComponents(I, kind, places -> true)

primesWithin = (I, kind, limit) -> (
    if not instance(limit, ZZ) and limit =!= infinity
    then error "expected CodimensionLimit to be an integer or infinity";
    askForComponents(I, kind, places -> #places <= limit))

-- The ideal I of a module R/I. The module of an ideal has the primes of R, unless it is 0.
annihilatorOf = M -> (
    summands := cyclicSummands M;
    if #summands != 1 then error "expected a module of the form R^1/I or module I";
    I := summands#0#"ideal";
    if not M.?generators then I
    else if termRow I == 0 then ideal 1_(ring M)
    else ideal 0_(ring M))

monomialDecomposition = method()
monomialDecomposition Ideal := List => I -> allComponents(I, "irreducible")

-- The options of Core are accepted. Only CodimensionLimit has a bearing on the result.
monomialPrimaryDecomposition = method(Options => options primaryDecomposition)
monomialPrimaryDecomposition Ideal := List => opts -> I -> allComponents(I, "primary")
monomialPrimaryDecomposition Module := List => opts -> M ->
    apply(allComponents(annihilatorOf M, "primary"), Q -> Q * M)
monomialPrimaryDecomposition Ring := List => opts -> R ->
    monomialPrimaryDecomposition(comodule ideal R, opts)

monomialAssociatedPrimes = method(Options => options associatedPrimes)
monomialAssociatedPrimes Ideal := List => opts -> I ->
    primesWithin(I, "primes", opts.CodimensionLimit)
monomialAssociatedPrimes Module := List => opts -> M ->
    monomialAssociatedPrimes(annihilatorOf M, opts)
monomialAssociatedPrimes Ring := List => opts -> R -> monomialAssociatedPrimes(ideal R, opts)

monomialMinimalPrimes = method(Options => options minimalPrimes)
monomialMinimalPrimes Ideal := List => opts -> I ->
    primesWithin(I, "minimal_primes", opts.CodimensionLimit)

-- The function arrange puts a list of free variables in order.
decodeStandardPairs = (R, found, arrange) -> (
    decoded := decodeMonomials(R, found#"monomials");
    next := -1;
    flatten for face in found#"faces" list (
        free := arrange (generators R)_(face#"free");
        for i from 1 to face#"count" list {decoded#(next = next + 1), free}))

monomialStandardPairs = method()
monomialStandardPairs Ideal := List => I ->
    decodeStandardPairs(ring I, askIdeal(I, "StandardPairs", {}), identity)
