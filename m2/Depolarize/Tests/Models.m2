-- Whole Open-PSA models.

TEST /// -- A tree with negated events.
filename = temporaryFileName() | ".xml"
event = (name, inside) -> concatenate(
    "<define-basic-event name='", name, "'>", inside, "</define-basic-event>")
filename << "<opsa-mef><define-gate name='top'><xor><event name='a'/><event name='b'/></xor>"
filename << "</define-gate>" << event("a", "<label>pump</label><float value='0.25'/>")
filename << event("b", "<float value='0.75'/>") << "</opsa-mef>" << close
S = readSystem filename
removeFile filename
assert(unreliability(S, Exact => true) === 5/8)
assert(set minimalCuts S === set {{"a" => 0}, {"b" => 0}})
implicants = minimalCuts(S, PrimeImplicants => true)
assert(set implicants === set {{"a" => 0, "b" => 1}, {"a" => 1, "b" => 0}})
assert(minimalCutCount(S, PrimeImplicants => true, MaxOrder => 1) == 0)
assert(likeliestCuts(S, 1, PrimeImplicants => true) === {({"a" => 1, "b" => 0}, .5625)})
I = reliabilityIdeal S
assert(set apply(I_*, exponents) === set {{{1, 0, 0, 1}}, {{0, 1, 1, 0}}})
measures = (componentImportance S)#("a", 1)
assert(#measures == 6 and measures#"birnbaum" === -.5)
assert(componentLabels S === hashTable {"a" => "pump"})
assert(try (systemSignature S; false) else true)
///

TEST /// -- Sequences, and the uncertainty of one.
filename = temporaryFileName() | ".xml"
way = (state, formula) -> concatenate("<path state='", state, "'><collect-formula>", formula,
    "</collect-formula><sequence name='", state, "'/></path>")
filename << "<opsa-mef><define-initiating-event name='fire' event-tree='T'/>"
filename << "<define-event-tree name='T'><define-functional-event name='F'/>"
filename << "<define-sequence name='safe'/><define-sequence name='loss'/><initial-state>"
filename << "<fork functional-event='F'>" << way("safe", "<not><event name='a'/></not>")
filename << way("loss", "<event name='a'/>") << "</fork></initial-state></define-event-tree>"
filename << "<define-basic-event name='a'><mul><system-mission-time/><uniform-deviate>"
filename << "<float value='0'/><float value='2e-5'/></uniform-deviate></mul></define-basic-event>"
filename << "</opsa-mef>" << close
rows = eventSequences(filename, MissionTime => 1000, Exact => true)
chances = apply(rows, row -> (row#"sequence", row#"probability"))
assert(chances === {("safe", 99/100), ("loss", 1/100)})
assert(rows#1#"states" === {hashTable {"functional event" => "F", "state" => "loss"}})
S = readSystem(filename, EventSequence => "loss", MissionTime => 1000)
removeFile filename
found = uncertainty(S, SampleSeed => 3, Quantiles => {1/4})
assert(abs(found#"mean" - .01) < 4 * found#"standard error" and found#"out of range" == 0)
assert(abs(found#"quantiles"#(.25) - .005) < .0005)
assert(found === uncertainty(S, SampleSeed => 3, Quantiles => {1/4}))
assert((uncertainty(S, MissionTime => 80000, SampleCount => 100))#"out of range" > 0)
assert match("^<svg", uncertaintyHistogram S)
assert(try (uncertainty sumSystem {.9}; false) else true)
///
