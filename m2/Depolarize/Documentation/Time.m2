-- Laws of time, and questions about systems over time.

doc ///
  Key
    ComponentLaw
    (net, ComponentLaw)
    (toString, ComponentLaw)
    exponentialLaw
    (exponentialLaw, Number)
    (exponentialLaw, Number, Number)
    weibullLaw
    (weibullLaw, Number, Number)
    markovLaw
    (markovLaw, List)
    (systemComponent, String, ComponentLaw)
    [reliability, MissionTime]
    [unreliability, MissionTime]
    [levelProbabilities, MissionTime]
    [expectedLevel, MissionTime]
    [reliabilityBounds, MissionTime]
    [reliabilityInterval, MissionTime]
    [componentImportance, MissionTime]
    [reliability, Availability]
    [unreliability, Availability]
    [levelProbabilities, Availability]
    [expectedLevel, Availability]
    [reliabilityBounds, Availability]
    [reliabilityInterval, Availability]
    [componentImportance, Availability]
    [likeliestPaths, Availability]
    [likeliestCuts, Availability]
  Headline
    how a component's probabilities change with time
  Description
    Text
      A law stands wherever a constructor of a @TO MultiStateSystem@ takes a component's
      probabilities. The component starts in its best state. All times are in one unit.

      {\tt exponentialLaw rate} is a life with a constant rate of failure, and
      {\tt exponentialLaw(rate, repairRate)} adds a repair. {\tt weibullLaw(shape, scale)} is a
      Weibull life. {\tt markovLaw} takes a list of transitions between states, each with the state
      it leaves, the state it enters, and its rate. A move upwards is a repair.

      With @TO MissionTime@, a question is about that time, with nothing repaired. With
      {\tt Availability => true} the repairs count, at that time or else in the long run.
    Example
      S = kOutOfNSystem(1, {"pump" => exponentialLaw 1e-3, "spare" => weibullLaw(2, 3000)});
      reliability(S, MissionTime => 1000)
      turbine = markovLaw {{2, 1, .002}, {1, 0, .001}};
      reliability(sumSystem {turbine}, Level => 2, MissionTime => 500)
  SeeAlso
    availability
    mttf
    testedLaw
    reliabilityPlot
///

doc ///
  Key
    availability
    (availability, MultiStateSystem)
    [availability, Level]
    [availability, MissionTime]
    unavailability
    (unavailability, MultiStateSystem)
    [unavailability, Level]
    [unavailability, MissionTime]
  Headline
    the chance that a system with repairs is at a level
  Usage
    availability S
    unavailability S
  Inputs
    S:MultiStateSystem
    Level => Number
      by default the lowest level above failure
    MissionTime => Number
      by default the long run
  Outputs
    :RR
  Description
    Text
      The components are independent, and each has the repair of its own @TO ComponentLaw@.
    Example
      S = kOutOfNSystem(1, toList(2 : exponentialLaw(1/1000, 1/10)));
      1 / unavailability S
      availability(S, MissionTime => 24)
  SeeAlso
    averageAvailability
    lossOfLoad
    outages
///

doc ///
  Key
    mttf
    (mttf, MultiStateSystem)
    [mttf, Level]
  Headline
    the mean time to failure
  Usage
    mttf S
  Inputs
    S:MultiStateSystem
    Level => Number
      by default the lowest level above failure
  Outputs
    :Number
      the mean time until the system falls below the level, with nothing repaired
  Description
    Text
      It has 8 right digits, or a note says how many. It is infinite if components that never leave
      their states can hold the level.
    Example
      mttf kOutOfNSystem(1, toList(2 : exponentialLaw 1e-3))
  SeeAlso
    ComponentLaw
///

doc ///
  Key
    reliabilityPlot
    (reliabilityPlot, MultiStateSystem)
    [reliabilityPlot, Level]
    [reliabilityPlot, MissionTime]
    [reliabilityPlot, Availability]
    [reliabilityPlot, PointCount]
    [reliabilityPlot, Logarithmic]
    [reliabilityPlot, PlotTitle]
    [reliabilityPlot, TimeUnit]
    reliabilityCurves
    (reliabilityCurves, MultiStateSystem)
    [reliabilityCurves, Level]
    [reliabilityCurves, MissionTime]
    [reliabilityCurves, Availability]
    [reliabilityCurves, PointCount]
    Availability
    PointCount
    Logarithmic
    PlotTitle
    TimeUnit
  Headline
    the curves of the levels, as a picture or as numbers
  Usage
    reliabilityPlot S
    reliabilityCurves S
  Inputs
    S:MultiStateSystem
    Level => Number
      by default all
    MissionTime => Number
      the last time; without it, the curves are the graphs of each @TO reliabilityPolynomial@
    Availability => Boolean
      whether repairs count
    PointCount => ZZ
      by default 201 times, or 101 values of $p$
    Logarithmic => Boolean
      whether to draw the unreliability, on a logarithmic axis
    PlotTitle => String
      by default, what is drawn
    TimeUnit => String
      what the axis calls the unit of the laws
  Outputs
    :String
      SVG text; or a hash table with the points of each level
  Description
    Text
      A point is a list of the time, the reliability and the unreliability.
    Example
      S = sumSystem toList(2 : exponentialLaw 1e-3);
      netList (reliabilityCurves(S, MissionTime => 1000, PointCount => 3))#2
      first lines reliabilityPlot(S, MissionTime => 1000, Logarithmic => true)
///
