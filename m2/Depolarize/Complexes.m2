-- Mayer-Vietoris trees and free resolutions, and their polarizations.

importFrom(Core, {"rawFreeModule", "rawSparseMatrix2"})

mayerVietorisTree = methodWithOptions {Strategy => "lexicographic", Polarized => false}
mayerVietorisTree Ideal := List => opts -> I -> (
    tree := askIdeal(I, "Tree", {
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
    if degreeLength R == 0 then R^(#found#"lengths")
    else if hasTorsion R then R^(-pack(degreeLength R, found#"degrees"))
    else new Module from (R, rawFreeModule(raw R, toSequence found#"degrees")))

-- The engine takes the entries directly, since Core's map checks each of them at length.
decodeMap = (F, G, found, termTable) -> (
    column := -1;
    columns := splice apply(found#"lengths", count -> count:(column = column + 1));
    termList := apply(toSequence found#"terms", place -> termTable#place);
    rawSparseMatrix2(raw F, raw G, degree 1_(ring F), found#"rows", columns, termList, 0))

-- The function differential gives the engine's matrix for each index from 1 on.
mapsBetween = (free, differential) ->
    for i from 1 to #free - 1 list map(free#(i - 1), free#i, differential i)

complexFrom = (R, free, differential) -> (
    complexOf := fromPackage("Complexes", "complex");
    if #free == 0 then complexOf(R^0)
    else if #free == 1 then complexOf free#0
    else complexOf hashTable apply(toList(1 ..< #free), mapsBetween(free, differential), identity))

-- The free modules and the differential. The function coefficientOf turns what the library carried
-- for a term into its coefficient.
decodeModules = (R, found, coefficientOf) -> (
    carried := found#"terms"#"coefficients";
    scalars := hashTable apply(unique carried, c -> c => raw promote(coefficientOf c, R));
    made := rawMonomials(R, found#"terms"#"monomials");
    termTable := apply(carried, made, (c, m) -> scalars#c * m);
    modules := found#"modules";
    free := apply(modules, each -> decodeFreeModule(R, each));
    (free, i -> decodeMap(free#(i - 1), free#i, modules#i, termTable)))

decodeComplex = (R, found, coefficientOf) -> (
    (free, differential) := decodeModules(R, found, coefficientOf);
    complexFrom(R, free, differential))

resolutionKind = strategy -> (
    if isCoreStrategy strategy then return "minimal";
    if instance(strategy, Number) or match("^Nonminimal", toString strategy) then error concatenate(
        "the option Strategy => ", toString strategy, " has no meaning for monomialResolution");
    strategyName strategy)

encodeRows = (R, lastRow) -> if lastRow =!= infinity then (
    if heft R === null then error "DegreeLimit needs a ring with a heft vector";
    jsonObject {"weights" => heftWeights R, "last" => max(-2^62, min(lastRow, 2^62))})

monomialResolution = methodWithOptions {
    Strategy => "minimal", LengthLimit => infinity, DegreeLimit => infinity}
monomialResolution Ideal := opts -> I -> (
    R := ring I;
    checkRing R;
    kind := resolutionKind opts.Strategy;
    limit := opts.LengthLimit;
    depthFor limit;
    lastRow := lastRowOf opts.DegreeLimit;
    isWhole := kind === "minimal" and lastRow === infinity and limit >= numgens R;
    quick := if isWhole then coreResolution I;
    if quick =!= null then return quick;
    fields := append(resolutionFields(I, kind, limit), "rows" => encodeRows(R, lastRow));
    found := askGradedIdeal(I, "Resolution", fields);
    if limit === 0 then found = merge(found, hashTable {"modules" => 1}, take);
    decodeComplex(R, found, identity))

-- The resolution of module I, from that of R/I.
withoutFirstModule = C -> (
    R := ring C;
    free := if rank C_0 == 0 then {R^1} else for i from 1 to max C list C_i;
    complexFrom(R, free, i -> raw C.dd_(i + 1)))

monomialResolution Module := opts -> M -> (
    R := ring M;
    depthFor opts.LengthLimit;
    dropped := indicesDropped M;
    parts := apply(cyclicSummands M, summand -> (
        shift := summand#"shift";
        rowShift := dropped + if heft R === null then 0 else heftOf(R, shift);
        C := monomialResolution(summand#"ideal",
            Strategy => opts.Strategy,
            LengthLimit => opts.LengthLimit + dropped,
            DegreeLimit => lastRowOf opts.DegreeLimit - rowShift);
        if dropped > 0 then C = withoutFirstModule C;
        if all(shift, zero) then C else C ** R^{-shift}));
    if #parts == 0 then complexFrom(R, {}, null)
    else if #parts == 1 then first parts
    else directSum parts)
acceptRingsAndMatrices monomialResolution
spareOptions#monomialResolution = hashTable spareResolutionOptions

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
    found := askIdeal(I, "polarize_complex", {"maps" => given#"maps"});
    R := polarizedRing(ring I, found#"copies");
    decodeComplex(R, found#"complex", given#"coefficient of"))

depolarizeComplex = (C, chains) -> (
    given := takeApart C;
    I := given#"ideal";
    found := askIdeal(I, "depolarize_complex", {
        "maps" => given#"maps",
        "order" => jsonObject {"chains" => encodeOrder(I, chains)}});
    R := numberedRing(coefficientRing ring I, "y", found#"variables");
    decodeComplex(R, found#"complex", given#"coefficient of"))

depolarize MutableHashTable := C -> depolarizeComplex(C, null)
depolarize(MutableHashTable, List) := (C, chains) -> depolarizeComplex(C, chains)
