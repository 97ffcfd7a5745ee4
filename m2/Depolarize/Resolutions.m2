-- Betti numbers, invariants, Mayer-Vietoris trees and resolutions.

-- The third entry of a key is the degree against the heft vector, or 0 without one, as in Core.
tallyOf = (type, weights, numbers) -> new type from hashTable(plus, apply(numbers, (i, d, count) ->
    (i, d, if weights === null then 0 else sum(weights, d, times)) => count))

-- A strategy may be a string or a symbol, in any letter case.
strategyName = strategy -> toLower toString strategy

askForRanks = (I, strategy, depth) -> (
    (counts, program) := call("algebra.ranks", encodeIdeal I, strategyName strategy, fieldCharacteristic ring I, countOrNull depth);
    apply(counts, decodeMonomials(ring I, program), (count, monomial) -> (count#0, exponentVector monomial, count#1)))

resolutionRanks = methodWithOptions {Strategy => "minimal", LengthLimit => infinity}
resolutionRanks Ideal := MultigradedBettiTally => opts -> I ->
    tallyOf(MultigradedBettiTally, toList(numgens ring I : 1), askForRanks(I, opts.Strategy, opts.LengthLimit))

monomialBetti = methodWithOptions {Multigraded => false}
monomialBetti Ideal := BettiTally => opts -> I -> if opts.Multigraded then resolutionRanks I else (
    R := ring I;
    numbers := call("algebra.betti", encodeIdeal I, encodeGrading R, fieldCharacteristic R);
    -- For the unit ideal, Core's res keeps the map from R to R.
    if #numbers == 0 then numbers = apply(2, i -> (i, degree 1_R, 1));
    reduced := reducedDegrees(R, apply(numbers, number -> number#1));
    tallyOf(BettiTally, heft R, apply(numbers, reduced, (number, d) -> (number#0, d, number#2))))

eliahouKervaireBetti = method()
eliahouKervaireBetti Ideal := BettiTally => I -> (
    R := ring I;
    if hasTorsion R or any(degrees R, d -> d =!= {1})
    then error "expected a ring with the standard grading";
    tallyOf(BettiTally, heft R, call("algebra.eliahou-kervaire", encodeIdeal I)))

invariantNames = {"height", "dimension", "degree", "projective dimension", "regularity",
    "Cohen-Macaulay", "Gorenstein"}

invariantsWith = (I, weights) -> (
    grading := {1, apply(weights, weight -> {weight})};
    found := call("algebra.invariants", encodeIdeal I, grading, fieldCharacteristic ring I);
    hashTable apply(invariantNames, toList found, identity))

monomialInvariants = method()
monomialInvariants Ideal := HashTable => I -> (
    checkRing ring I;
    weights := heftWeights ring I;
    if weights =!= null then return invariantsWith(I, weights);
    ungraded := invariantsWith(I, toList(numgens ring I : 1));
    tellNote "the ring has no heft vector, so there is no degree and no regularity";
    merge(ungraded, hashTable {"degree" => null, "regularity" => null}, last))

mayerVietorisTree = methodWithOptions {Strategy => "lexicographic", Polarized => false}
mayerVietorisTree Ideal := List => opts -> I -> (
    (copies, nodes, program) := call("algebra.tree", encodeIdeal I, strategyName opts.Strategy, opts.Polarized);
    R := if opts.Polarized then polarizedRing(ring I, copies) else ring I;
    (monomials, used) := (decodeMonomials(R, program), 0);
    apply(nodes, (count, dimension, isRelevant, children) -> hashTable {
        "generators" => apply(count, i -> (used = used + 1; monomials#(used - 1))),
        "dimension" => dimension, "relevant" => isRelevant, "children" => if children === null then {} else toList children}))

-- The function coefficientOf turns what the library carried for an entry into its coefficient.
decodeComplex = (R, modules, coefficientOf) -> (
    complexOf := fromPackage("Complexes", "complex");
    free := apply(modules, (program, places, monomials) -> R^(apply(decodeMonomials(R, program), monomial -> -degree monomial)));
    if #free <= 1 then complexOf(if #free == 0 then R^0 else free#0)
    else complexOf for i from 1 to #free - 1 list map(free#(i - 1), free#i,
        apply(modules#i#1, decodeMonomials(R, modules#i#2), (place, monomial) -> (place#0, place#1) => coefficientOf place#2 * monomial)))

monomialResolution = methodWithOptions {Strategy => "minimal"}
monomialResolution Ideal := opts -> I -> decodeComplex(ring I,
    call("algebra.resolution", encodeIdeal I, strategyName opts.Strategy, fieldCharacteristic ring I), identity)

-- Returns the ideal that C resolves, the entries of its maps, and their coefficients. The library
-- gets each coefficient's number in its place, so that any field will do.
takeApart = C -> (
    if not member(toString class C, {"Complex", "ChainComplex"}) then error "expected an ideal or a complex";
    if min C != 0 or rank C_0 != 1 then error "expected a resolution of R/I, which begins with R in position 0";
    coefficientList := new MutableHashTable;
    entry := (i, row, column, f) -> (
        if size f > 1 then error("the entry " | toString f | " of map " | i | " is not a term, so the complex is not multigraded");
        coefficientList#(#coefficientList) = leadCoefficient f;
        {row, column, #coefficientList - 1, exponentVector f});
    maps := for i from 1 to max C when rank C_i > 0 list (
        rows := entries C.dd_i;
        if any(entries transpose C.dd_i, column -> all(column, zero)) then error("map " | i | " has a zero column, which has no multidegree");
        flatten apply(#rows, row -> for column from 0 to #rows#row - 1 list
            if rows#row#column == 0 then continue else entry(i, row, column, rows#row#column)));
    (ideal C.dd_1, maps, number -> coefficientList#number))

-- Complexes is loaded only when needed, so its type is not known here.
polarization MutableHashTable := C -> (
    (I, maps, coefficientOf) := takeApart C;
    (copies, modules) := call("algebra.polarize complex", encodeIdeal I, maps);
    decodeComplex(polarizedRing(ring I, copies), modules, coefficientOf))

depolarizeComplex = (C, chains) -> (
    (I, maps, coefficientOf) := takeApart C;
    (count, modules) := call("algebra.depolarize complex", encodeIdeal I, maps, encodeOrder(I, chains));
    decodeComplex(numberedRing(coefficientRing ring I, "y", count), modules, coefficientOf))

depolarize MutableHashTable := C -> depolarizeComplex(C, null)
depolarize(MutableHashTable, List) := (C, chains) -> depolarizeComplex(C, chains)
