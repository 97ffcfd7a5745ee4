-- Quotient rings, matrices and modules that stand for monomial ideals.

idealOfRing = R -> if instance(R, QuotientRing) then ideal R else ideal 0_R

-- A matrix caches its ideal, so that is taken from a copy.
idealOfRow = row -> ideal map(ring row, raw row)

-- The module is the sum of a shifted R/I for each of its generators.
cyclicSummands = M -> (
    checkRing ring M;
    if M.?generators then error(
        "expected a quotient of a free module; for an ideal I, give I or comodule I");
    rows := presentation M;
    isSplit := numgens M <= 1 or all(entries transpose rows, column ->
        number(column, f -> f != 0) <= 1);
    if not isSplit then error "expected each relation to involve one generator of the module";
    apply(numgens M, i -> hashTable {
        "ideal" => idealOfRow(if numgens M == 1 then rows else rows^{i}),
        "shift" => (degrees M)#i}))

-- The ideal I of the module R/I.
idealOfModule = M -> (
    summands := cyclicSummands M;
    if #summands != 1 or any(summands#0#"shift", entry -> entry != 0)
    then error "expected a module with one generator, of degree 0";
    summands#0#"ideal")

-- Lets a function with options take R/I as a ring, and a matrix for its cokernel.
acceptRingsAndMatrices = f -> (
    installMethod(f, Ring, opts -> R -> f(idealOfRing R, opts));
    installMethod(f, Matrix, opts -> m -> f(cokernel m, opts)))
