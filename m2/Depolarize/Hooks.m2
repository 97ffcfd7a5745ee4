-- Lets Core's poincare and hilbertSeries use the library, on request.

hooksAreOn = false

isSupported = R -> try (printing R; true) else false

-- Returning null leaves the module to Core's own strategy.
poincareOfCyclicModule = M -> (
    if hooksAreOn and not M.?generators and M.?relations and numgens M == 1
    and isSupported ring M and areTerms relations M
    then (degreesRing ring M)_(first degrees M) * hilbertNumerator ideal relations M)

-- Core sends a MonomialIdeal straight to its engine, past the hook.
corePoincare = lookup(poincare, MonomialIdeal)

useDepolarizeHooks = method()
useDepolarizeHooks Boolean := isOn -> (
    hooksAreOn = isOn;
    if isOn then addHook((poincare, Module), poincareOfCyclicModule, Strategy => "Depolarize");
    installMethod(poincare, MonomialIdeal,
        if isOn then I -> if isSupported ring I then hilbertNumerator I else corePoincare I else corePoincare);)
