-- Irreducible and primary decompositions, and primes.

importFrom(Core, {"rawSubmatrix"})

-- As in Core, the components of a MonomialIdeal are of that class, and those of an Ideal are not.
askForComponents = (I, kind, isWanted) -> (
    R := ring I;
    found := askAlgebra(I, "decompose", {"kind" => kind});
    decoded := decodeMonomials(R, found#"monomials");
    isSafe := monomial -> sum exponentVector monomial <= highestSafeDegree;
    cast := if instance(I, MonomialIdeal) and all(decoded, isSafe) then monomialIdeal else ideal;
    -- Taking columns of one row is quicker than making a matrix for each component.
    row := raw map(R^1, R^(#decoded), {decoded});
    for places in found#"components" list (
        if not isWanted places then continue;
        cast map(R, rawSubmatrix(row, toSequence places))))

allComponents = (I, kind) -> askForComponents(I, kind, places -> true)

primesWithin = (I, kind, limit) -> (
    if not instance(limit, ZZ) and limit =!= infinity
    then error "expected CodimensionLimit to be an integer or infinity";
    askForComponents(I, kind, places -> #places <= limit))

-- The ideal I of a module R/I.
presentedIdeal = M -> (
    if M.?generators or numgens M != 1 then error "expected a module of the form R^1/I";
    ideal presentation M)

monomialDecomposition = method()
monomialDecomposition Ideal := List => I -> allComponents(I, "irreducible")

-- The options of Core are accepted. Only CodimensionLimit has a bearing on the result.
monomialPrimaryDecomposition = method(Options => options primaryDecomposition)
monomialPrimaryDecomposition Ideal := List => opts -> I -> allComponents(I, "primary")
monomialPrimaryDecomposition Module := List => opts -> M ->
    apply(allComponents(presentedIdeal M, "primary"), Q -> Q * M)
monomialPrimaryDecomposition Ring := List => opts -> R ->
    monomialPrimaryDecomposition(comodule ideal R, opts)

monomialAssociatedPrimes = method(Options => options associatedPrimes)
monomialAssociatedPrimes Ideal := List => opts -> I ->
    primesWithin(I, "primes", opts.CodimensionLimit)
monomialAssociatedPrimes Module := List => opts -> M ->
    monomialAssociatedPrimes(presentedIdeal M, opts)
monomialAssociatedPrimes Ring := List => opts -> R -> monomialAssociatedPrimes(ideal R, opts)

monomialMinimalPrimes = method(Options => options minimalPrimes)
monomialMinimalPrimes Ideal := List => opts -> I ->
    primesWithin(I, "minimal_primes", opts.CodimensionLimit)
