-- Lets the library answer the calls of Core and of other packages, on request.
--
-- A hook is a function that gives Core's own value, or null to leave the call to Core. Where Core
-- has strategies, it becomes the first of them, and Core sees to options, errors and caches.
-- Elsewhere it is wrapped around the method.

importFrom(Core, {"getHookStore", "HookAlgorithms", "HookPriority"})

strategyOfOurs = "Depolarize"

-- While the hooks are on, Core holds their state under this key, so that it outlasts a reload.
stateKey = "Depolarize's hooks"

declaredHooks = new MutableList

-- The packages are those that define the function or its method. They need not be loaded.
declareHook = (install, packages, name, types, hook) -> declaredHooks#(#declaredHooks) = hashTable {
    "install" => install, "packages" => packages, "name" => name, "types" => types, "hook" => hook}

-- The hook gets the arguments of the strategies.
hookStrategy = (packages, name, types, hook) ->
    declareHook(addStrategy, packages, name, types, hook)

-- The hook gets the method's options, if it has any, and then its arguments.
hookMethod = (packages, name, types, hook) -> declareHook(wrapMethod, packages, name, types, hook)

-- The function of this name that one of the packages exports, or null. None is loaded for it.
exportedBy = (packages, name) -> for title in packages do (
    package := if PackageDictionary#?title then value PackageDictionary#title;
    if instance(package, Package) and package.Dictionary#?name then (
        found := value package.Dictionary#name;
        if instance(found, Function) then return found))

-- How many answers the hooks have had from the library.
libraryAnswers = new MutableList from {0}

-- A hook may also find its value in a cache, which does not count. Other code may keep a wrapper
-- after its time, so each asks whether it is still wanted.
counting = (state, key, hook) -> (
    if not state#"answers"#?key then state#"answers"#key = 0;
    arguments -> if state#"is on" then (
        before := libraryAnswers#0;
        found := hook arguments;
        if found =!= null and libraryAnswers#0 > before then (
            state#"answers"#key = state#"answers"#key + 1;
            if debugLevel > 0 then stderr << "-- Depolarize answered " << toString key << endl);
        found))

removeStrategy = key -> (
    store := getHookStore(key, true);
    if store#?key then (
        others := delete(strategyOfOurs, toList store#key.HookPriority);
        store#key.HookPriority = new MutableList from others;
        remove(store#key.HookAlgorithms, strategyOfOurs);
        if #others == 0 then remove(store, key)))

addStrategy = (state, key, hook) -> (
    removeStrategy key;
    addHook(key, counting(state, key, hook), Strategy => strategyOfOurs);
    state#"undo"#key = () -> removeStrategy key)

-- Macaulay2 has three ways to pass options to a method.
wrapperOf = (f, original, hook) -> (
    if options original =!= null then options original >> opts -> arguments -> (
        found := hook splice(opts, arguments);
        if found =!= null then found else original splice(opts, arguments))
    else if instance(f, MethodFunctionWithOptions) then opts -> arguments -> (
        found := hook splice(opts, arguments);
        if found =!= null then found else (original opts) arguments)
    else arguments -> (
        found := hook arguments;
        if found =!= null then found else original arguments))

-- A method that someone has defined since is theirs, and stays when the hooks go.
replaceMethod = (state, key, wrap) -> (
    if state#"undo"#?key then state#"undo"#key();
    original := lookup key;
    wrapper := wrap original;
    installMethod append(key, wrapper);
    state#"undo"#key = () -> if lookup key === wrapper then installMethod append(key, original))

wrapMethod = (state, key, hook) -> if lookup key =!= null then
    replaceMethod(state, key, original -> wrapperOf(key#0, original, counting(state, key, hook)))

installHooks = (state, declared) -> for each in declared do (
    name := each#"name";
    f := if instance(name, String) then exportedBy(each#"packages", name) else name;
    if f =!= null then each#"install"(state, prepend(f, toSequence each#"types"), each#"hook"))

-- A package that is loaded later brings its functions, or replaces methods that were wrapped.
watchPackages = state -> replaceMethod(state, (endPackage, String), original -> title -> (
    package := original title;
    concerned := select(toList declaredHooks, each -> member(title, each#"packages"));
    if state#"is on" then installHooks(state, concerned);
    package))

addHooks = () -> (
    state := MonomialIdeal#stateKey = new MutableHashTable from {
        "is on" => true, "answers" => new MutableHashTable, "undo" => new MutableHashTable};
    installHooks(state, toList declaredHooks);
    watchPackages state;)

removeHooks = () -> if MonomialIdeal#?stateKey then (
    state := MonomialIdeal#stateKey;
    state#"is on" = false;
    for undo in values state#"undo" do undo();
    remove(MonomialIdeal, stateKey);)

useDepolarizeHooks = method()
useDepolarizeHooks Boolean := isOn -> (
    removeHooks();
    if isOn and hasLibrary then addHooks();)

depolarizeHooks = method(Dispatch => Thing)
depolarizeHooks Sequence := HashTable => arguments -> (
    if #arguments > 0 then error "expected no arguments";
    new HashTable from if MonomialIdeal#?stateKey then MonomialIdeal#stateKey#"answers" else {})

-- Those of an earlier load would go on under its limits.
removeHooks()
