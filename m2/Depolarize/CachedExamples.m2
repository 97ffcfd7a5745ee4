-- Without the library, the help shows the output that `make examples` kept.
--
-- Core takes a kept file only if it bears the hash of the example's input, and hashes differ
-- between versions of Macaulay2. So here the input itself is compared.

importFrom(Core, {"separateM2output", "toFilename"})

withoutSpaces = text -> replace("[[:space:]]+", "", text)

showsInput = (result, input) -> (
    shown := withoutSpaces replace("\\`[[:space:]]*i+[0-9]+ : ", "", result);
    wanted := withoutSpaces input;
    substring(0, #wanted, shown) === wanted)

-- The kept results of a page's examples, or null if they are not of these inputs.
keptResults = (page, inputs) -> (
    file := currentFileDirectory | "examples/" | toFilename page | ".out";
    if not fileExists file then return null;
    results := separateM2output get file;
    if #results < #inputs then return null;
    if all(#inputs, i -> showsInput(results#i, inputs#i)) then results)

-- A page with no inputs on record is not run by installPackage.
scan(pairs currentPackage#"example inputs", (page, inputs) -> (
    results := keptResults(page, inputs);
    if results =!= null then (
        currentPackage#"example results"#page = results;
        remove(currentPackage#"example inputs", page))))
