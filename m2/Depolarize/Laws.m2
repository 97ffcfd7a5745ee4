-- Laws of time. Each is the list of the fields that a component has for it in a system file.

ComponentLaw = new Type of BasicList
ComponentLaw.synonym = "component law"

net ComponentLaw := toString ComponentLaw := law -> "a law of time"

exponentialLaw = method(TypicalValue => ComponentLaw)
exponentialLaw Number := rate -> new ComponentLaw from {"rate" => encodeNumbers rate}
exponentialLaw(Number, Number) := (rate, repairRate) -> new ComponentLaw from {
    "rate" => encodeNumbers rate,
    "repair_rate" => encodeNumbers repairRate}

withTests = (law, interval) -> append(law, "test_interval" => encodeNumbers interval)

testedLaw = method(TypicalValue => ComponentLaw)
testedLaw(Number, Number) := (rate, interval) -> withTests(exponentialLaw rate, interval)
testedLaw(Number, Number, Number) := (rate, interval, repairRate) ->
    withTests(exponentialLaw(rate, repairRate), interval)

weibullLaw = method(TypicalValue => ComponentLaw)
weibullLaw(Number, Number) := (shape, scale) -> new ComponentLaw from {
    "weibull" => jsonObject {"shape" => encodeNumbers shape, "scale" => encodeNumbers scale}}

encodeTransition = transition -> (
    if not instance(transition, VisibleList) or #transition != 3
    then error "expected each transition as {from, to, rate}";
    jsonObject {
        "from" => encodeNumbers transition#0,
        "to" => encodeNumbers transition#1,
        "rate" => encodeNumbers transition#2})

markovLaw = method(TypicalValue => ComponentLaw)
markovLaw List := transitions -> new ComponentLaw from {
    "transitions" => apply(transitions, encodeTransition)}
