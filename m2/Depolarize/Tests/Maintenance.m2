TEST /// -- Outages, tests and demand, against their closed forms.
isNear = (found, expected) -> abs(found - expected) <= 1e-8 * abs expected
pair = kOutOfNSystem(1, toList(2 : exponentialLaw(1/1000, 1/10)))
assert isNear((outages pair)#"frequency", .2/10201)
assert isNear((outages pair)#"mean down time", 5)
assert(try (outages kOutOfNSystem(1, {1/2}); false) else true)
assert isNear((componentImportance(pair, Availability => true))#("c1", 1)#"birnbaum", 1/101)
assert isNear(last first likeliestCuts(pair, 1, Availability => true), 1/10201)
assert isNear((reliabilityBounds(pair, Availability => true))#"best path", 100/101)

sensors = systemComponent("s", testedLaw(2.5e-6, 8760), ComponentCount => 3, CommonCause => 1/10)
voted = averageAvailability(kOutOfNSystem(2, {sensors}), 8760)
assert isNear(voted#"unavailability", .00147263466)
assert isNear(voted#"peak", .00331301085)
assert(voted#"band" === "SIL 2")
mended = averageAvailability(sumSystem {testedLaw(1e-3, 10, 1e12)}, 30)
assert isNear(mended#"availability", 100 * (1 - exp(-.01)))

units = sumSystem {systemComponent("u", 9/10, StateValues => {0, 100}, ComponentCount => 2)}
unserved = lossOfLoad(units, {50, 150, 200})
assert(unserved#"loss of load expectation" === 39/100 and unserved#"expected shortfall" == 31)
assert(try (lossOfLoad(units, {}); false) else true)
assert(try (lossOfLoad(units, {-1}); false) else true)
///
