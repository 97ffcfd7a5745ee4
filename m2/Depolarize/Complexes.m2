-- Mayer-Vietoris trees and free resolutions, and their polarizations.

importFrom(Core, {"rawFreeModule", "rawMultiDegree", "rawSparseMatrix2"})

mayerVietorisTree = methodWithOptions {Strategy => "lexicographic", Polarized => false}
mayerVietorisTree Ideal := List => opts -> I -> (
    tree := askAlgebra(I, "tree", {
        "pivot" => strategyName opts.Strategy,
        "polarize" => opts.Polarized});
    R := if opts.Polarized then polarizedRing(ring I, tree#"copies") else ring I;
    allGenerators := decodeMonomials(R, tree#"generators");
    used := 0;
    apply(#tree#"dimensions", node -> (
        start := used;
        used = used + tree#"generator_counts"#node;
        hashTable {
            "generators" => for i from start to used - 1 list allGenerators#i,
            "dimension" => tree#"dimensions"#node,
            "relevant" => tree#"relevant"#node,
            "children" => tree#"children"#node})))

decodeFreeModule = (R, found) -> (
    degreeList := apply(rawMonomials(R, found#"multidegrees"), rawMultiDegree);
    if degreeLength R == 0 or hasTorsion R then R^(-degreeList)
    else new Module from (R, rawFreeModule(raw R, toSequence flatten degreeList)))

-- The function coefficientOf turns what the library carried for an entry into its coefficient.
-- The engine takes the entries directly, since Core's map checks each of them at length.
decodeMap = (F, G, found, coefficientOf) -> (
    R := ring F;
    carried := found#"coefficients";
    scalars := hashTable apply(unique carried, c -> c => raw promote(coefficientOf c, R));
    terms := apply(carried, rawMonomials(R, found#"monomials"), (c, m) -> scalars#c * m);
    map(F, G, rawSparseMatrix2(
        raw F, raw G, degree 1_R, found#"rows", found#"columns", toSequence terms, 0)))

decodeComplex = (R, modules, coefficientOf) -> (
    complexOf := fromPackage("Complexes", "complex");
    free := apply(modules, found -> decodeFreeModule(R, found));
    if #free == 0 then complexOf(R^0)
    else if #free == 1 then complexOf free#0
    else complexOf hashTable for i from 1 to #free - 1 list
        i => decodeMap(free#(i - 1), free#i, modules#i, coefficientOf))

monomialResolution = methodWithOptions {Strategy => "minimal", LengthLimit => infinity}
monomialResolution Ideal := opts -> I -> (
    modules := askAlgebra(I, "resolution", resolutionFields(I, opts.Strategy, opts.LengthLimit));
    if opts.LengthLimit === 0 then modules = take(modules, 1);
    decodeComplex(ring I, modules, identity))
monomialResolution Module := opts -> M -> (
    R := ring M;
    parts := apply(cyclicSummands M, summand -> (
        C := monomialResolution(summand#"ideal", opts);
        if all(summand#"shift", zero) then C else C ** R^{-summand#"shift"}));
    if #parts == 0 then decodeComplex(R, {}, identity)
    else if #parts == 1 then first parts
    else directSum parts)
acceptRingsAndMatrices monomialResolution

-- The library gets a label in the place of each coefficient, so that any field will do. The table
-- coefficientTable gains the coefficient of each label.
encodeMap = (C, i, coefficientTable) -> (
    if any(entries transpose C.dd_i, column -> all(column, zero))
    then error("map " | i | " has a zero column, which has no multidegree");
    rows := entries C.dd_i;
    places := flatten apply(#rows, row ->
        apply(positions(rows#row, f -> f != 0), column -> (row, column)));
    terms := apply(places, (row, column) -> rows#row#column);
    labels := for f in terms list (
        if size f > 1 then error concatenate("the entry ", toString f, " of map ", toString i,
            " is not a term, so the complex is not multigraded");
        label := #coefficientTable;
        coefficientTable#label = leadCoefficient f;
        label);
    jsonObject {
        "rows" => apply(places, (row, column) -> row),
        "columns" => apply(places, (row, column) -> column),
        "labels" => labels,
        "exponents" => apply(terms, exponentVector)})

-- The ideal that C resolves, its encoded maps, and a function from labels to coefficients.
takeApart = C -> (
    if not member(toString class C, {"Complex", "ChainComplex"})
    then error "expected an ideal or a complex";
    if min C != 0 or rank C_0 != 1
    then error "expected a resolution of R/I, which begins with R in position 0";
    coefficientTable := new MutableHashTable;
    maps := for i from 1 to max C when rank C_i > 0 list encodeMap(C, i, coefficientTable);
    hashTable {
        "ideal" => ideal C.dd_1,
        "maps" => maps,
        "coefficient of" => label -> coefficientTable#label})

-- Complexes is loaded only when needed, so its type is not known here.
polarization MutableHashTable := C -> (
    given := takeApart C;
    I := given#"ideal";
    found := askAlgebra(I, "polarize_complex", {"maps" => given#"maps"});
    R := polarizedRing(ring I, found#"copies");
    decodeComplex(R, found#"modules", given#"coefficient of"))

depolarizeComplex = (C, chains) -> (
    given := takeApart C;
    I := given#"ideal";
    found := askAlgebra(I, "depolarize_complex", {
        "maps" => given#"maps",
        "chains" => encodeOrder(I, chains)});
    R := numberedRing(coefficientRing ring I, "y", found#"variables");
    decodeComplex(R, found#"modules", given#"coefficient of"))

depolarize MutableHashTable := C -> depolarizeComplex(C, null)
depolarize(MutableHashTable, List) := (C, chains) -> depolarizeComplex(C, chains)
