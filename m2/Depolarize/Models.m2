-- Questions about a whole Open-PSA model: its event trees and its random deviates.

askModel = (kind, reference, question, fields) -> (
    ask(jsonObject {"model" => jsonVariant(kind, reference)}, question, fields))

decodeSequence = row -> applyPairs(withSpaces row, (name, entry) ->
    (name, if name === "states" then apply(entry, withSpaces) else entry))

eventSequences = methodWithOptions {MissionTime => null, Exact => false}
eventSequences String := List => opts -> filename -> eventSequences({filename}, opts)
eventSequences List := List => opts -> filenames -> (
    files := {"paths" => apply(filenames, absolutePath), "options" => jsonObject {timeField opts}};
    found := askModel("files", files, "Sequences", {"exact" => opts.Exact});
    apply(found#"sequences", decodeSequence))

samplingOptions = {SampleCount => null, SampleSeed => null, MissionTime => null}

askForSamples = (S, question, opts, fields) -> askModel(
    "of_system", {"origin" => S#"description", timeField opts},
    question, join({"samples" => opts.SampleCount, "seed" => opts.SampleSeed}, fields))

uncertainty = methodWithOptions append(samplingOptions, Quantiles => null)
uncertainty MultiStateSystem := HashTable => opts -> S -> (
    found := askForSamples(S, "Uncertainty", opts, {"quantiles" => encodeNumbers opts.Quantiles});
    level := onlyLevel found;
    hashTable {
        "mean" => level#"mean",
        "standard deviation" => level#"standard_deviation",
        "standard error" => level#"standard_error",
        "quantiles" => applyKeys(level#"quantiles", share -> numeric evaluateText share),
        "out of range" => found#"out_of_range",
        "undefined" => found#"undefined"})

uncertaintyHistogram = methodWithOptions samplingOptions
uncertaintyHistogram MultiStateSystem := String => opts -> S ->
    (askForSamples(S, "Histogram", opts, {}))#"picture"
