-- Questions about maintained systems: outages, means over a mission, and a varying demand.

outages = methodWithOptions levelOption
outages MultiStateSystem := HashTable => opts -> S -> (
    row := onlyLevel askLevel(S, "Availability", {levelField opts, "outages" => true});
    if not row#?"frequency" then error "the outages of this system are not known";
    decodeRow row)

averageAvailability = methodWithOptions levelOption
averageAvailability(MultiStateSystem, Number) := HashTable => opts -> (S, duration) -> (
    fields := {levelField opts, "mission_time" => encodeNumbers duration, "average" => true};
    decodeRow onlyLevel askLevel(S, "Availability", fields))

askLossOfLoad = (S, opts, demandField) -> (
    found := askAt("system", S, opts, "LossOfLoad", {demandField, exactField(S#"exact", opts)});
    applyPairs(withSpaces found, (name, entry) -> if name =!= "notes" then (name, entry)))

lossOfLoad = methodWithOptions append(momentOptions, Exact => null)
lossOfLoad(MultiStateSystem, List) := HashTable => opts -> (S, loads) ->
    askLossOfLoad(S, opts, "loads" => encodeNumbers loads)
lossOfLoad(MultiStateSystem, String) := HashTable => opts -> (S, filename) ->
    askLossOfLoad(S, opts, "file" => absolutePath filename)
