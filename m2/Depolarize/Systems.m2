-- Systems. Each holds its description, and the key under which the library keeps it compiled. The
-- library may forget it at any time, and is then sent the description again.

MultiStateSystem = new Type of HashTable
MultiStateSystem.synonym = "multi-state system"

net MultiStateSystem := toString MultiStateSystem := S -> (
    "a system of " | #S#"names" | " components")

componentNames = method()
componentNames MultiStateSystem := List => S -> S#"names"

componentLabels = method()
componentLabels MultiStateSystem := HashTable => S -> S#"labels"

isRational = P -> all(flatten P, number -> instance(number, ZZ) or instance(number, QQ))

-- The scope is "level" if a question without a level is about the lowest, and else "system". The
-- changes are fields that take the place of the system's own probabilities, or give a time.
systemSubject = (scope, origin, changes) -> jsonVariant(scope, prepend("origin" => origin, changes))

otherProbabilities = P -> {"probabilities" => encodeNumbers P}

askChanged = (scope, S, changes, question, fields) -> (
    replyBy := origin -> (
        finalReply requestAbout(systemSubject(scope, origin, changes), question, fields));
    reply := replyBy S#"key";
    if reply#0 === "unknown system" then reply = replyBy S#"description";
    answerOf reply)

askSystem = (S, question, fields) -> askChanged("system", S, {}, question, fields)
askLevel = (S, question, fields) -> askChanged("level", S, {}, question, fields)

-- Asks about the system at the moment that the options MissionTime and Availability give, if any.
askAt = (scope, S, opts, question, fields) -> (
    changes := {
        "mission_time" => encodeNumbers opts.MissionTime,
        "availability" => opts.Availability};
    if opts.MissionTime =!= null or opts.Availability =!= false
    then scan(askChanged("system", S, changes, "mission_time_notes", {}), tellNote);
    askChanged(scope, S, changes, question, fields))

-- The description is checked at once, so that an error comes where the system is made.
newSystem = (description, isExactInput) -> (
    origin := jsonObject {"description" => description};
    found := ask(systemSubject("system", origin, {}), "describe", {});
    new MultiStateSystem from {
        "description" => origin,
        "key" => jsonObject {"key" => found#"key"},
        "names" => found#"names",
        "labels" => hashTable found#"labels",
        "coherent" => found#"is_coherent",
        "symbols" => found#"are_symbols",
        "exact" => isExactInput})

encodeTerminals = terminals -> (
    if terminals === null or terminals === "all" then return terminals;
    if not instance(terminals, VisibleList) then error "expected a list of terminals, or \"all\"";
    jsonObject {"named" => apply(toList terminals, toString)})

absolutePath = filename -> (
    if not instance(filename, String) then error "expected a list of file names";
    toAbsolutePath if match("^~/", filename)
        then homeDirectory | substring(2, filename) else filename)

readSystem = methodWithOptions {
    MissionTime => null, TopEvent => null, Terminals => null, EdgeProbability => null,
    Format => null, EventSequence => null, Flow => false}
readSystem String := MultiStateSystem => opts -> filename -> readSystem({filename}, opts)
readSystem List := MultiStateSystem => opts -> filenames -> (
    fileOptions := jsonObject {
        "mission_time" => encodeNumbers opts.MissionTime,
        "format" => opts.Format,
        "top_event" => opts.TopEvent,
        "sequence" => opts.EventSequence,
        "terminals" => encodeTerminals opts.Terminals,
        "flow" => opts.Flow,
        "edge_probability" => encodeNumbers opts.EdgeProbability};
    paths := apply(filenames, absolutePath);
    files := ask(null, "snapshot", {"paths" => paths, "options" => fileOptions});
    description := jsonVariant("snapshot", {"files" => asEncoded files, "options" => fileOptions});
    newSystem(description, false))

componentWith = (name, fields, opts) -> hashTable join(fields, {
    "name" => name,
    "values" => opts.StateValues,
    "type" => opts.ComponentType,
    "count" => opts.ComponentCount,
    "common_cause" => encodeNumbers opts.CommonCause})

systemComponent = methodWithOptions {
    StateValues => null, ComponentType => null, ComponentCount => null, CommonCause => null}
systemComponent(String, Number) :=
systemComponent(String, List) := HashTable => opts -> (name, probabilities) ->
    componentWith(name, {"probabilities" => probabilities}, opts)
systemComponent(String, ComponentLaw) := HashTable => opts -> (name, law) ->
    componentWith(name, prepend("probabilities" => null, toList law), opts)

-- Components with no name of their own take it from the list of names.
asComponents = (P, names) -> apply(#P, i ->
    if instance(P#i, HashTable) then P#i
    else if instance(P#i, Option) then systemComponent(toString P#i#0, P#i#1)
    else systemComponent(names#i, P#i))

-- A user may have made the table, so its keys are text like any other.
encodeComponent = component -> (
    fields := for key in keys component list (
        entry := component#key;
        if entry === null then continue;
        isNumeric := key === "probabilities" or key === "values";
        (encode key, ":", if isNumeric then numbersText entry else encode entry));
    asEncoded("{", between(",", fields), "}"))

-- The structure is a list of the fields that a system file has under that name.
systemOfComponents = (parts, structure) -> (
    description := jsonVariant("text", {
        "component" => apply(parts, encodeComponent),
        "structure" => jsonObject structure});
    newSystem(description, isRational apply(parts, component -> component#"probabilities")))

systemOf = (P, structure) -> (
    systemOfComponents(asComponents(P, apply(#P, i -> "c" | i + 1)), structure))

productText = (parts, monomial) -> (
    powers := exponentVector monomial;
    used := positions(powers, exponent -> exponent > 0);
    if #used == 0 then "1" else demark("*", apply(used, i -> parts#i#"name" | "^" | powers#i)))

listedSystem = (kind, ideals, P) -> (
    if #ideals == 0 or not all(ideals, I -> instance(I, Ideal)) or not same apply(ideals, ring)
    then error "expected ideals of one ring";
    R := ring first ideals;
    if #P != numgens R
    then error("expected probabilities for each of the " | numgens R | " variables");
    parts := asComponents(P, apply(R.generatorSymbols, toString));
    levels := for I in ideals list
        apply(first entries monomials termRow I, monomial -> productText(parts, monomial));
    systemOfComponents(parts, {"kind" => kind, "levels" => levels}))

pathsSystem = method()
pathsSystem(List, List) := MultiStateSystem => (ideals, P) -> listedSystem("paths", ideals, P)
pathsSystem(Ideal, List) := MultiStateSystem => (I, P) -> (
    isPlain := entry -> instance(entry, Number) or instance(entry, List);
    if not all(P, isPlain) then return pathsSystem({I}, P);
    fields := {"ideal" => encodeIdeal I, "probabilities" => encodeNumbers P};
    newSystem(jsonVariant("paths", fields), isRational P))

cutsSystem = method()
cutsSystem(List, List) := MultiStateSystem => (ideals, P) -> listedSystem("cuts", ideals, P)
cutsSystem(Ideal, List) := MultiStateSystem => (I, P) -> cutsSystem({I}, P)

kOutOfNSystem = method()
kOutOfNSystem(ZZ, List) :=
kOutOfNSystem(List, List) := MultiStateSystem => (k, P) ->
    systemOf(P, {"kind" => "k-out-of-n", "k" => k})

consecutiveSystem = methodWithOptions {Circular => false}
consecutiveSystem(ZZ, List) :=
consecutiveSystem(List, List) := MultiStateSystem => opts -> (k, P) ->
    systemOf(P, {"kind" => "consecutive", "k" => k, "circular" => opts.Circular})

sumSystem = method()
sumSystem List := MultiStateSystem => P -> systemOf(P, {"kind" => "sum"})

formulaSystem = method()
formulaSystem(String, List) := MultiStateSystem => (formula, P) ->
    systemOf(P, {"kind" => "formula", "formula" => formula})

tableSystem = method()
tableSystem(List, List) := MultiStateSystem => (rows, P) ->
    systemOf(P, {"kind" => "table", "rows" => encodeNumbers rows})
