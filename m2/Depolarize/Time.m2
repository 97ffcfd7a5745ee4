-- Questions about systems over time.

timeOption = {MissionTime => null}

timeField = opts -> "mission_time" => encodeNumbers opts.MissionTime

availabilityOf = (S, opts) ->
    onlyLevel askLevel(S, "Availability", {levelField opts, timeField opts})

availability = methodWithOptions join(levelOption, timeOption)
availability MultiStateSystem := RR => opts -> S -> (availabilityOf(S, opts))#"availability"

unavailability = methodWithOptions join(levelOption, timeOption)
unavailability MultiStateSystem := RR => opts -> S -> (availabilityOf(S, opts))#"unavailability"

mttf = methodWithOptions levelOption
mttf MultiStateSystem := Number => opts -> S ->
    (onlyLevel askLevel(S, "Mttf", {levelField opts}))#"mttf"

curveOptions = join(levelOption, momentOptions, {PointCount => null})

curveFields = opts -> {
    levelField opts,
    timeField opts,
    "availability" => opts.Availability,
    "points" => opts.PointCount}

reliabilityCurves = methodWithOptions curveOptions
reliabilityCurves MultiStateSystem := HashTable => opts -> S -> (
    found := askSystem(S, "Curves", curveFields opts);
    hashTable apply(found#"curves", (level, points) -> (wholeIfPossible level, points)))

reliabilityPlot = methodWithOptions join(curveOptions,
    {Logarithmic => false, PlotTitle => null, TimeUnit => null})
reliabilityPlot MultiStateSystem := String => opts -> S -> (
    fields := {
        "curves" => jsonObject curveFields opts,
        "logarithmic" => opts.Logarithmic,
        "title" => opts.PlotTitle,
        "time_unit" => opts.TimeUnit};
    (askSystem(S, "Plot", fields))#"picture")
