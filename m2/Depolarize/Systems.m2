-- Systems. Each holds the request that describes it, which the library reads again at every call.

MultiStateSystem = new Type of HashTable
MultiStateSystem.synonym = "multi-state system"

net MultiStateSystem := toString MultiStateSystem := S -> "a system of " | #S#"names" | " components"

componentNames = method()
componentNames MultiStateSystem := List => S -> S#"names"

isRational = P -> all(flatten P, number -> instance(number, ZZ) or instance(number, QQ))

encodeProbabilities = P -> apply(P, entry -> if instance(entry, List) then apply(entry, numberText) else numberText entry)

-- The request's arguments are checked at once, so that an error comes where the system is made.
newSystem = (description, isExactInput) -> (
    (names, areSymbols, notes) := call prepend("system.describe", description);
    scan(notes, tellNote);
    new MultiStateSystem from {"description" => description, "names" => names, "symbols" => areSymbols, "exact" => isExactInput})

readSystem = methodWithOptions {MissionTime => null, TopEvent => null}
readSystem String := MultiStateSystem => opts -> filename -> (
    missionTime := if opts.MissionTime =!= null then numberText opts.MissionTime;
    faultTreeOptions := {missionTime, opts.TopEvent};
    location := toAbsolutePath if match("^~/", filename)
        then homeDirectory | substring(2, filename) else filename;
    snapshot := call("system.snapshot", location, faultTreeOptions);
    newSystem(("snapshot", Encoded {snapshot}, faultTreeOptions), false))

systemComponent = methodWithOptions {StateValues => null, ComponentType => null}
systemComponent(String, Number) := systemComponent(String, List) := HashTable => opts -> (name, probabilities) -> hashTable {
    "name" => name, "probabilities" => probabilities, "values" => opts.StateValues, "type" => opts.ComponentType}

-- Components with no name of their own take it from the list of names.
asComponents = (P, names) -> apply(#P, i ->
    if instance(P#i, HashTable) then P#i
    else if instance(P#i, Option) then systemComponent(toString P#i#0, P#i#1)
    else systemComponent(names#i, P#i))

encodeComponent = component -> applyPairs(component, (key, entry) -> (key,
    if entry =!= null and (key === "probabilities" or key === "values") then first encodeProbabilities {entry} else entry))

systemOfComponents = (parts, structure) -> newSystem(
    ("text", Encoded {encode hashTable {"component" => apply(parts, encodeComponent), "structure" => hashTable structure}}),
    isRational apply(parts, component -> component#"probabilities"))

systemOf = (P, structure) -> systemOfComponents(asComponents(P, apply(#P, i -> "c" | i + 1)), structure)

listedSystem = (kind, ideals, P) -> (
    if #ideals == 0 or not all(ideals, I -> instance(I, Ideal)) or not same apply(ideals, ring) then error "expected ideals of one ring";
    R := ring first ideals;
    if #P != numgens R then error("expected probabilities for each of the " | numgens R | " variables");
    parts := asComponents(P, apply(R.generatorSymbols, toString));
    productText := monomial -> (
        powers := exponentVector monomial;
        factors := apply(positions(powers, exponent -> exponent > 0), i -> parts#i#"name" | "^" | powers#i);
        if #factors == 0 then "1" else demark("*", factors));
    systemOfComponents(parts, {"kind" => kind, "levels" => apply(ideals, I -> apply(first entries monomials termRow I, productText))}))

pathsSystem = method()
pathsSystem(List, List) := MultiStateSystem => (ideals, P) -> listedSystem("paths", ideals, P)
pathsSystem(Ideal, List) := MultiStateSystem => (I, P) -> (
    if any(P, entry -> instance(entry, HashTable) or instance(entry, Option)) then pathsSystem({I}, P)
    else newSystem(("ideal and probabilities", encodeIdeal I, encodeProbabilities P), isRational P))

cutsSystem = method()
cutsSystem(List, List) := MultiStateSystem => (ideals, P) -> listedSystem("cuts", ideals, P)
cutsSystem(Ideal, List) := MultiStateSystem => (I, P) -> cutsSystem({I}, P)

kOutOfNSystem = method()
kOutOfNSystem(ZZ, List) := kOutOfNSystem(List, List) := MultiStateSystem => (k, P) -> systemOf(P, {"kind" => "k-out-of-n", "k" => k})

consecutiveSystem = methodWithOptions {Circular => false}
consecutiveSystem(ZZ, List) := consecutiveSystem(List, List) := MultiStateSystem => opts -> (k, P) ->
    systemOf(P, {"kind" => "consecutive", "k" => k, "circular" => opts.Circular})

sumSystem = method()
sumSystem List := MultiStateSystem => P -> systemOf(P, {"kind" => "sum"})

formulaSystem = method()
formulaSystem(String, List) := MultiStateSystem => (formula, P) -> systemOf(P, {"kind" => "formula", "formula" => formula})

tableSystem = method()
tableSystem(List, List) := MultiStateSystem => (rows, P) -> systemOf(P, {"kind" => "table", "rows" => encodeProbabilities rows})

encodeEdge = edge -> (
    if not instance(edge, VisibleList) or #edge < 2 or #edge > 4
    then error "expected each edge as {from, to}, {from, to, component} or {from, to, component, directed}";
    hashTable apply(#edge, i -> {"from", "to", "component", "directed"}#i =>
        if i == 3 or edge#i === null then edge#i else toString edge#i))

networkSystem = methodWithOptions {DirectedEdges => false, Connectivity => false}
networkSystem(Thing, Thing, List, List) := MultiStateSystem => opts -> (start, goal, edges, P) -> systemOf(P, {
    "kind" => "network", "source" => toString start, "sink" => toString goal, "edges" => apply(edges, encodeEdge),
    "directed" => opts.DirectedEdges, "connectivity" => opts.Connectivity})
