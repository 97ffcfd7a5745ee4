-- Times each function of the package beside Core's of the same meaning, and prints a table. Times
-- are CPU times of all threads, crossing included. It stops if two values differ.

needsPackage "Complexes"
setRandomSeed 0

-- A call is repeated until it has run this long, and its median time counts.
leastSeconds = .2
mostRepeats = 101

ringIn = count -> (ZZ/32003)(monoid [Variables => count])

squarefree = (variables, count, size) -> (
    R := ringIn variables;
    monomialIdeal apply(count, i -> product take(shuffled gens R, size)))

shuffled = items -> last \ sort apply(items, item -> (random 1., item))

dense = (variables, count, total) -> (
    R := ringIn variables;
    monomialIdeal apply(count, i -> (
        marks := sort({0, total} | apply(variables - 1, j -> random(total + 1)));
        R_(drop(marks, 1) - drop(marks, -1)))))

consecutive = (size, variables) -> (
    R := ringIn variables;
    monomialIdeal apply(variables - size + 1, i -> product(size, j -> R_(i + j))))

maximalPower = (variables, exponent) -> monomialIdeal (ideal vars ringIn variables)^exponent

tiny = ("tiny: 5 generators", dense(4, 5, 3))
small = ("small: 20 edges on 10 vertices", squarefree(10, 20, 2))
middling = ("middling: 40 edges on 16 vertices", squarefree(16, 40, 2))
middlingDense = ("middling: dense, 5 by 100", dense(5, 100, 30))
largePower = ("large: maximal ideal in 8 variables, power 4", maximalPower(8, 4))
largeConsecutive = ("large: consecutive-30-of-100", consecutive(30, 100))

-- Core keeps its results with an ideal and its matrix, so each call gets new ones.
copyOf = I -> monomialIdeal matrix entries generators I

timed = (f, I) -> (
    collectGarbage();
    result := null;
    spent := 0;
    seconds := for repeat from 1 to mostRepeats when spent < leastSeconds list (
        J := copyOf I;
        start := cpuTime();
        result = f J;
        taken := cpuTime() - start;
        spent = spent + taken;
        taken);
    hashTable {"seconds" => (sort seconds)#(#seconds // 2), "result" => result})

shown = number -> format(2, -1, 9, 9, "e", number)
duration = seconds -> if seconds < 1 then shown(1000 * seconds) | " ms" else shown seconds | " s"

printRow = (title, name, ours, core) -> print concatenate(
    "| ", title, " | ", name, " | ", duration ours#"seconds", " | ", duration core#"seconds",
    " (", shown(core#"seconds" / ours#"seconds"), "×) |")

compare = (title, ourFunction, coreFunction, summary, inputs) -> for input in inputs do (
    (name, I) := input;
    ours := timed(ourFunction, I);
    core := timed(coreFunction, I);
    if summary ours#"result" != summary core#"result" then error(title | " differ on " | name);
    printRow(title, name, ours, core))

print "| calls | ideal | Depolarize | Core |\n|---|---|--:|--:|"

compare("`hilbertNumerator`, `poincare`", hilbertNumerator, poincare, identity,
    {tiny, small, middling, middlingDense, largeConsecutive})

for input in {tiny, small, middlingDense} do (
    (name, I) := input;
    core := timed(poincare, I);
    useDepolarizeHooks true;
    ours := timed(poincare, I);
    useDepolarizeHooks false;
    if ours#"result" != core#"result" then error("the hooks change the numerator of " | name);
    printRow("`poincare` with hooks, and without", name, ours, core))

compare("`monomialDual`, `dual`", monomialDual, dual, identity,
    {tiny, small, middling, middlingDense, ("large: dense, 8 by 100", dense(8, 100, 40)),
        ("large: 120 edges on 40 vertices", squarefree(40, 120, 2)), largePower})

compare("`monomialBetti`, `betti res`", monomialBetti, I -> betti res I, B -> sort pairs B,
    {tiny, small, middling, largePower})

compare("the same, `LengthLimit => 2`", I -> monomialBetti(I, LengthLimit => 2),
    I -> betti res(I, LengthLimit => 2), B -> sort select(pairs B, (key, count) -> key#0 <= 2),
    {tiny, middling, largePower})

-- Unlike the res of older versions, freeResolution returns a Complex, as ours does.
compare("`monomialResolution`, `freeResolution`", monomialResolution,
    I -> freeResolution ideal I, C -> sort pairs betti C, {tiny, small, middling, largePower})
