-- Questions about maintained systems.

doc ///
  Key
    outages
    (outages, MultiStateSystem)
    [outages, Level]
  Headline
    how often and how long a system with repairs is down
  Usage
    outages S
  Inputs
    S:MultiStateSystem
    Level => Number
      by default the lowest level above failure
  Outputs
    :HashTable
      for the long run: how often the system falls below the level, the mean up and down times, and
      the @TO availability@
  Description
    Example
      outages kOutOfNSystem(1, toList(2 : exponentialLaw(1/1000, 1/10)))
///

doc ///
  Key
    averageAvailability
    (averageAvailability, MultiStateSystem, Number)
    [averageAvailability, Level]
  Headline
    the mean and the peak unavailability over a mission
  Usage
    averageAvailability(S, T)
  Inputs
    S:MultiStateSystem
    T:Number
      the mission time
    Level => Number
      by default the lowest level above failure
  Outputs
    :HashTable
      the means from 0 to T, the highest unavailability, and the band of IEC 61508 for low demand
      in which the mean lies
  Description
    Example
      averageAvailability(kOutOfNSystem(1, {testedLaw(2.5e-6, 8760)}), 8760)
  SeeAlso
    testedLaw
///

doc ///
  Key
    testedLaw
    (testedLaw, Number, Number)
    (testedLaw, Number, Number, Number)
    [systemComponent, ComponentCount]
    [systemComponent, CommonCause]
    ComponentCount
    CommonCause
  Headline
    periodic tests, and common causes
  Usage
    testedLaw(rate, interval)
    testedLaw(rate, interval, repairRate)
  Outputs
    :ComponentLaw
  Description
    Text
      A failure stays hidden until the next test. It is then mended at once, or at the rate of
      repair.

      In @TO systemComponent@, {\tt ComponentCount} makes numbered copies. {\tt CommonCause} is
      the share of their rate that is one event which fails them all. That event is a further
      component, and is found and repaired as they are.
    Example
      law = testedLaw(2.5e-6, 8760);
      sensors = systemComponent("sensor", law, ComponentCount => 3, CommonCause => .1);
      S = kOutOfNSystem(2, {sensors});
      componentNames S
      (averageAvailability(S, 8760))#"unavailability"
///

doc ///
  Key
    lossOfLoad
    (lossOfLoad, MultiStateSystem, List)
    (lossOfLoad, MultiStateSystem, String)
    [lossOfLoad, MissionTime]
    [lossOfLoad, Availability]
    [lossOfLoad, Exact]
  Headline
    how much of a varying load goes unserved
  Usage
    lossOfLoad(S, loads)
  Inputs
    S:MultiStateSystem
    loads:List
      one for each period; or the name of a CSV file with a column "load" or "demand"
    MissionTime => Number
      at which the components' laws are taken
    Availability => Boolean
      whether repairs count, at that time or else in the long run
    Exact => Boolean
      by default, whether the probabilities are rational
  Outputs
    :HashTable
      the mean and the sum of the chances that the level is under the load, and the sum of the mean
      amounts missing
  Description
    Example
      S = sumSystem {systemComponent("unit", 9/10, StateValues => {0, 100}, ComponentCount => 2)};
      lossOfLoad(S, {50, 150, 200})
///
