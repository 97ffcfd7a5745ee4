-- Runs some of a package's installed tests, and prints the number of each with its outcome.

-- Of Core's tests, only those that speak of what is hooked.
concernsHooks = "onomialIdeal|poincare|hilbert[SPF]|codim|regularity|pdim|minimalBetti|saturate"

-- The numbers are null for every stride-th test.
runTests = (name, stride, numbers) -> (
    inputs := tests name;
    -- By now it is loaded with its tests, so that check does not load it again for each.
    package := needsPackage name;
    isWanted := i -> name =!= "Core" or match(concernsHooks, inputs#i#"code");
    if numbers === null then numbers = apply(pack(stride, select(#inputs, isWanted)), first);
    for i in numbers do (
        outcome := try (check(i, package); "passed") else "failed";
        stdio << endl << "test " << i << " " << outcome << endl << flush))
