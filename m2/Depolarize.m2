-- The library is looked for first, since the package's options say whether it is there.
wantedAbi := 1
isMacOS := version#"operating system" === "Darwin"
buildName := if isMacOS then "libdepolarize.dylib" else "libdepolarize.so"
installedName := (
    if isMacOS then "libdepolarize." | wantedAbi | ".dylib" else "libdepolarize.so." | wantedAbi)
-- An installed package may be a link, and the library lies beside what it points to.
home := replace("[^/]*$", "", realpath currentFileName)
places := if getenv "DEPOLARIZE_LIBRARY" =!= "" then {getenv "DEPOLARIZE_LIBRARY"} else {
    home | "../../lib/" | installedName,
    home | "../target/release/" | buildName,
    homeDirectory | ".local/lib/" | installedName,
    "/usr/local/lib/" | installedName,
    "/usr/lib/" | installedName}
libraries := select(1, places, fileExists)
canCallLibraries := Core#"private dictionary"#?"ffiCall"

newPackage("Depolarize",
    Version => "0.1.0",
    Date => "December 20, 2026",
    Headline => "depolarization of monomial ideals, and the reliability of multi-state systems",
    Authors => {{Name => "The Depolarize project"}},
    Keywords => {"Combinatorial Commutative Algebra"},
    PackageImports => {"ForeignFunctions", "MinimalPrimes", "PrimaryDecomposition"},
    OptionalComponentsPresent => #libraries > 0 and canCallLibraries,
    AuxiliaryFiles => true)

export {
    -- Ideals
    "hilbertNumerator", "monomialDual", "monomialDualCount", "polarization", "stanleyReisnerFacets",
    "stanleyReisnerHomology",
    -- Operations
    "monomialColon", "monomialIntersection", "monomialPower", "monomialProduct", "monomialRadical",
    "monomialSaturation", "monomialSum", "monomialSymbolicPower",
    -- Decompositions
    "monomialAssociatedPrimes", "monomialDecomposition", "monomialMinimalPrimes",
    "monomialPrimaryDecomposition", "monomialStandardPairs",
    -- Depolarization
    "copolarBijection", "depolarizationCount", "depolarizationIterator", "depolarizationOrder",
    "depolarizationOrders", "depolarizationPoset", "depolarize", "depolarizedProbabilities",
    "hassePicture", "isCopolar", "largestAntichain", "lcmLatticeIsomorphism", "monomialLcmLattice",
    "realizeChains", "realizePoset", "supportPoset", "supportSets",
    -- Quasi-stable ideals
    "isQuasiStable", "pommaretBasis", "pommaretInvariants", "quasiStableDepolarization",
    "quasiStableObstruction", "quasiStableOrder",
    -- Resolutions
    "eliahouKervaireBetti", "mayerVietorisTree", "monomialBetti", "monomialInvariants",
    "monomialResolution", "resolutionRanks",
    -- Systems
    "MultiStateSystem", "componentNames", "consecutiveSystem", "cutsSystem", "formulaSystem",
    "kOutOfNSystem", "networkSystem", "pathsSystem", "readSystem", "sumSystem", "systemComponent",
    "tableSystem", "componentLabels",
    -- Reliability
    "componentImportance", "expectedLevel", "levelProbabilities", "minimalCutCount", "minimalCuts",
    "minimalPathCount", "minimalPaths", "reliability", "reliabilityBounds", "reliabilityIdeal",
    "reliabilityInterval", "reliabilityPolynomial", "survivalSignature", "systemLevels",
    "systemSignature", "unreliability", "likeliestCuts", "likeliestPaths",
    -- Time
    "ComponentLaw", "availability", "exponentialLaw", "markovLaw", "mttf", "reliabilityCurves",
    "reliabilityPlot", "unavailability", "weibullLaw",
    -- Maintained systems
    "averageAvailability", "lossOfLoad", "outages", "testedLaw",
    -- Open-PSA models
    "eventSequences", "uncertainty", "uncertaintyHistogram",
    -- The session
    "MethodWithNamedOptions", "depolarizeHooks", "setDepolarizeLimits", "useDepolarizeHooks"
    }

load "./Depolarize/Options.m2"

scan({
    "Availability", "Circular", "CommonCause", "ComponentCount", "ComponentType", "Connectivity",
    "DirectedEdges", "Distinct", "EdgeProbability", "EventSequence", "Exact", "Fewest", "Flow",
    "Highest", "Level", "Logarithmic", "Maximal", "MaxOrder", "Measures", "MemoryLimit",
    "MissionTime", "Multigraded", "PathsOnly", "PictureFormat", "PlotTitle", "PointCount",
    "Polarized", "PrimeImplicants", "Quantiles", "SampleCount", "SampleSeed", "StateValues",
    "Terminals", "ThreadLimit", "TimeLimit", "TimeUnit", "TopEvent", "ZeroDimensional"
    }, exportOption)

isBefore126 = version#"VERSION" < "1.26"
abiVersion = wantedAbi
libraryPlaces = places
libraryPath = if #libraries > 0 then first libraries

load "./Depolarize/Library.m2"
load "./Depolarize/Threads.m2"
load "./Depolarize/Requests.m2"
load "./Depolarize/Rings.m2"
load "./Depolarize/Modules.m2"
load "./Depolarize/Shortcuts.m2"
load "./Depolarize/Ideals.m2"
load "./Depolarize/Operations.m2"
load "./Depolarize/Decompositions.m2"
load "./Depolarize/Depolarizations.m2"
load "./Depolarize/Realization.m2"
load "./Depolarize/QuasiStable.m2"
load "./Depolarize/Resolutions.m2"
load "./Depolarize/Invariants.m2"
load "./Depolarize/Complexes.m2"
load "./Depolarize/Laws.m2"
load "./Depolarize/Systems.m2"
load "./Depolarize/Networks.m2"
load "./Depolarize/Reliability.m2"
load "./Depolarize/Time.m2"
load "./Depolarize/Maintenance.m2"
load "./Depolarize/Models.m2"
load "./Depolarize/Hooks/Installation.m2"
load "./Depolarize/Hooks/Subjects.m2"
load "./Depolarize/Hooks/Bases.m2"
load "./Depolarize/Hooks/Hilbert.m2"
load "./Depolarize/Hooks/Invariants.m2"
load "./Depolarize/Hooks/Resolutions.m2"
load "./Depolarize/Hooks/Operations.m2"
load "./Depolarize/Hooks/Decompositions.m2"

beginDocumentation()

load "./Depolarize/Documentation/Ideals.m2"
load "./Depolarize/Documentation/Operations.m2"
load "./Depolarize/Documentation/Decompositions.m2"
load "./Depolarize/Documentation/Depolarizations.m2"
load "./Depolarize/Documentation/QuasiStable.m2"
load "./Depolarize/Documentation/Resolutions.m2"
load "./Depolarize/Documentation/SomeInvariants.m2"
load "./Depolarize/Documentation/Systems.m2"
load "./Depolarize/Documentation/Reliability.m2"
load "./Depolarize/Documentation/Time.m2"
load "./Depolarize/Documentation/Maintenance.m2"
load "./Depolarize/Documentation/Models.m2"
load "./Depolarize/Documentation/Hooks.m2"

if not hasLibrary then load "./Depolarize/CachedExamples.m2"

load "./Depolarize/Tests/Ideals.m2"
load "./Depolarize/Tests/Operations.m2"
load "./Depolarize/Tests/Decompositions.m2"
load "./Depolarize/Tests/Depolarizations.m2"
load "./Depolarize/Tests/Resolutions.m2"
load "./Depolarize/Tests/SomeInvariants.m2"
load "./Depolarize/Tests/Systems.m2"
load "./Depolarize/Tests/Rings.m2"
load "./Depolarize/Tests/Networks.m2"
load "./Depolarize/Tests/Time.m2"
load "./Depolarize/Tests/Maintenance.m2"
load "./Depolarize/Tests/Models.m2"
load "./Depolarize/Tests/Core.m2"
load "./Depolarize/Tests/Hooks.m2"
