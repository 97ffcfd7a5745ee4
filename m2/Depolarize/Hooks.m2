-- Lets Core's poincare and hilbertSeries use the library, on request. A hook leaves in the caches
-- just what Core would have left. The hooks' state lies in Core, so it outlasts a reload.

importFrom(Core, {"getHookStore", "HookAlgorithms", "HookPriority"})

hookKey = (poincare, Module)
hookName = "Depolarize"
savedMethodKey = "poincare without Depolarize"

-- In other rings, Core has conventions and errors of its own.
isHookedRing = R -> ringRefusal R === null and heft R =!= null and not hasTorsion R

-- The matrix whose Groebner basis Core's own strategy computes.
coreRelations = if Core#"private dictionary"#?"hasMinPres" then (
    hasMinimalPresentation := value Core#"private dictionary"#"hasMinPres";
    M -> relations if hasMinimalPresentation M then minimalPresentation M else M
    ) else presentation

-- With so few relations, Core's own strategy is done before the library has been asked.
mostRelationsForCore = 6

isMonomialQuotient = M -> (
    not M.?generators and M.?relations and numgens M == 1
    and (numgens source relations M > mostRelationsForCore or not shortcuts#"are taken")
    and isHookedRing ring M and areTerms relations M)

-- Returning null leaves the module to Core's own strategy.
poincareOfModule = M -> if isMonomialQuotient M then (
    I := idealOfRow relations M;
    shift := (degreesRing ring M)_(first degrees M);
    unshifted := hilbertNumerator I;
    -- Without a cached basis, a later gb would take the cached numerator as a hint. That is slow,
    -- and aborts Macaulay2 1.21 under some heft vectors.
    gb coreRelations M;
    shift * unshifted)

-- Core sends a MonomialIdeal straight to its engine, past the hook.
poincareOfMonomialIdeal = I -> (
    if I.cache.?poincare then I.cache.poincare
    else if isHookedRing ring I then I.cache.poincare = gradedNumerator I
    else MonomialIdeal#savedMethodKey I)

addHooks = () -> (
    MonomialIdeal#savedMethodKey = lookup(poincare, MonomialIdeal);
    installMethod(poincare, MonomialIdeal, poincareOfMonomialIdeal);
    addHook(hookKey, poincareOfModule, Strategy => hookName))

removeHooks = () -> if MonomialIdeal#?savedMethodKey then (
    installMethod(poincare, MonomialIdeal, MonomialIdeal#savedMethodKey);
    remove(MonomialIdeal, savedMethodKey);
    strategies := (getHookStore(hookKey, false))#hookKey;
    strategies.HookPriority = new MutableList from delete(hookName, toList strategies.HookPriority);
    remove(strategies.HookAlgorithms, hookName))

useDepolarizeHooks = method()
useDepolarizeHooks Boolean := isOn -> (
    removeHooks();
    if isOn then addHooks();)

-- Those of an earlier load would go on under its limits.
removeHooks()
