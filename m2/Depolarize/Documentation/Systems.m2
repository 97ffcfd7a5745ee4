-- Systems and their reliability.

doc ///
  Key
    MultiStateSystem
    (net, MultiStateSystem)
    (toString, MultiStateSystem)
    componentNames
    (componentNames, MultiStateSystem)
  Headline
    a system of independent multi-state components
  Description
    Text
      A system comes from @TO pathsSystem@, @TO cutsSystem@, @TO kOutOfNSystem@,
      @TO consecutiveSystem@, @TO sumSystem@, @TO formulaSystem@, @TO networkSystem@,
      @TO tableSystem@ or @TO readSystem@.

      Each component is given as the chance that it works, or the list of the probabilities of its
      states from 0 on; or as @TT "name => probabilities"@; or by @TO systemComponent@. Components
      with no name are c1, c2, and so on.
    Example
      S = kOutOfNSystem(2, {9/10, "pump" => 8/10, 7/10})
      componentNames S
      reliability S
///

doc ///
  Key
    systemComponent
    (systemComponent, String, Number)
    (systemComponent, String, List)
    [systemComponent, StateValues]
    [systemComponent, ComponentType]
    StateValues
    ComponentType
  Headline
    a component with values or a type
  Usage
    systemComponent(name, probabilities)
  Inputs
    name:String
    probabilities:List
      or the chance that it works
    StateValues => List
      what each state delivers, by default its own number
    ComponentType => String
      its type in a @TO survivalSignature@
  Outputs
    :HashTable
  Description
    Text
      Sums, formulas and networks use the values.
    Example
      pump = systemComponent("pump", {.1, .2, .7}, StateValues => {0, 40, 100}, ComponentType => "A");
      systemLevels sumSystem {pump, .9}
///

doc ///
  Key
    readSystem
    (readSystem, String)
    [readSystem, MissionTime]
    [readSystem, TopEvent]
    MissionTime
    TopEvent
  Headline
    a system file or an Open-PSA fault tree
  Usage
    readSystem filename
  Inputs
    filename:String
    MissionTime => Number
      for exponential rates, by default 8760
    TopEvent => String
      where several gates are used by no other
  Outputs
    :MultiStateSystem
  Description
    Text
      The file is read again for each question. Results are real numbers unless @TO Exact@ is set. A
      fault tree works while its top event does not occur.
    Example
      filename = temporaryFileName() | ".toml";
      filename << "[[component]]\nname = 'c'\ncount = 2\nprobabilities = 0.9\n[structure]\nkind = 'sum'" << close;
      reliability(readSystem filename, Exact => true)
      removeFile filename
///

doc ///
  Key
    pathsSystem
    (pathsSystem, Ideal, List)
    (pathsSystem, List, List)
    cutsSystem
    (cutsSystem, Ideal, List)
    (cutsSystem, List, List)
  Headline
    a system given by its minimal paths or cuts
  Usage
    pathsSystem(I, P)
    cutsSystem(I, P)
  Inputs
    I:Ideal
      or a list with an ideal for each level
    P:List
      of components, as @TO MultiStateSystem@ describes them
  Outputs
    :MultiStateSystem
  Description
    Text
      In a path, $x^a$ asks for state $a$ or above. In a cut, it says that $x$ is below state $a$.
    Example
      R = QQ[a,b,c];
      reliability pathsSystem(ideal(a, b*c), {.9, .9, .9})
      reliability cutsSystem(ideal(a*b, a*c), {.9, .9, .9})
///

doc ///
  Key
    kOutOfNSystem
    (kOutOfNSystem, ZZ, List)
    (kOutOfNSystem, List, List)
  Headline
    a k-out-of-n system
  Usage
    kOutOfNSystem(k, P)
  Inputs
    k:ZZ
      or a list with a number for each level
    P:List
      of components, as @TO MultiStateSystem@ describes them
  Outputs
    :MultiStateSystem
  Description
    Text
      The level is the highest $l$ for which at least $k_l$ components are in state $l$ or above.
    Example
      S = kOutOfNSystem({3, 2, 2}, {{.1, .2, .3, .4}, {.1, .1, .2, .6}, {.1, .2, .4, .3}});
      levelProbabilities S
///

doc ///
  Key
    consecutiveSystem
    (consecutiveSystem, ZZ, List)
    (consecutiveSystem, List, List)
    [consecutiveSystem, Circular]
    Circular
  Headline
    a consecutive k-out-of-n system
  Usage
    consecutiveSystem(k, P)
  Inputs
    k:ZZ
      or a list with a number for each level
    P:List
      of components, as @TO MultiStateSystem@ describes them
    Circular => Boolean
      whether the last component is next to the first
  Outputs
    :MultiStateSystem
  Description
    Text
      The level is the highest $l$ for which $k_l$ neighbours are in state $l$ or above.
    Example
      reliability consecutiveSystem(45, toList(300 : .9))
      reliability consecutiveSystem(45, toList(300 : .9), Circular => true)
///

doc ///
  Key
    sumSystem
    (sumSystem, List)
  Headline
    a system whose level is a sum
  Usage
    sumSystem P
  Inputs
    P:List
      of components, as @TO MultiStateSystem@ describes them
  Outputs
    :MultiStateSystem
  Description
    Text
      The level is the sum of the components' values. With @TO StateValues@, this covers weighted
      k-out-of-n systems.
    Example
      S = sumSystem toList(2 : {1/10, 1/10, 8/10});
      reliability(S, Level => 3)
///

doc ///
  Key
    formulaSystem
    (formulaSystem, String, List)
  Headline
    a system whose level is a formula
  Usage
    formulaSystem(formula, P)
  Inputs
    formula:String
    P:List
      of components, as @TO MultiStateSystem@ describes them
  Outputs
    :MultiStateSystem
  Description
    Text
      A formula has names, numbers, sums, products, @TT "min"@ or @TT "&"@, @TT "max"@ or @TT "|"@,
      comparisons @TT "x >= n"@, and @TT "atleast(k, ...)"@.
    Example
      S = formulaSystem("max(min(c1, c2), c3)", toList(3 : {.1, .2, .7}));
      minimalPaths(S, Level => 2)
///

doc ///
  Key
    networkSystem
    (networkSystem, Thing, Thing, List, List)
    [networkSystem, DirectedEdges]
    [networkSystem, Connectivity]
    DirectedEdges
    Connectivity
  Headline
    a network whose level is its maximum flow
  Usage
    networkSystem(s, t, edges, P)
  Inputs
    s:Thing
      the source
    t:Thing
      the sink
    edges:List
      each with its two nodes, then perhaps a component's name, then perhaps whether it is directed
    P:List
      of components, as @TO MultiStateSystem@ describes them
    DirectedEdges => Boolean
      for the edges that do not say
    Connectivity => Boolean
      whether the only level is that some flow gets through
  Outputs
    :MultiStateSystem
  Description
    Text
      An edge with a component, or a node named after one, carries that component's value. Any other
      has no limit.
    Example
      S = networkSystem("s", "t", {{"s","a","c1"}, {"s","b","c2"}, {"a","b","c3"}, {"a","t","c4"}, {"b","t","c5"}}, toList(5 : 9/10));
      levelProbabilities S
///

doc ///
  Key
    tableSystem
    (tableSystem, List, List)
  Headline
    a system given by a table
  Usage
    tableSystem(rows, P)
  Inputs
    rows:List
      each with a state for each component, and then the level
    P:List
      of components, as @TO MultiStateSystem@ describes them
  Outputs
    :MultiStateSystem
  Description
    Text
      Rows that the others decide may be left out. The error for a table that is not monotone shows
      two rows that conflict.
    Example
      reliabilityIdeal tableSystem({{0,1,0}, {1,0,0}, {1,1,1}}, {.9, .8})
///

doc ///
  Key
    reliability
    (reliability, Ideal, List)
    (reliability, Ideal, Function)
    (reliability, MultiStateSystem)
    [reliability, Level]
    [reliability, Exact]
    Level
    Exact
    unreliability
    (unreliability, Ideal, List)
    (unreliability, MultiStateSystem)
    [unreliability, Level]
    [unreliability, Exact]
  Headline
    the chance that a system reaches a level
  Usage
    reliability(I, P)
    reliability(I, f)
    reliability S
    unreliability(I, P)
    unreliability S
  Inputs
    I:Ideal
      generated by monomials
    P:List
      for each variable, the probabilities of its states from 0 on, or the chance that it works
    f:Function
      for dependent components: takes a list of states, and gives the chance that each component is
      at least in its own
    S:MultiStateSystem
    Level => Number
      by default the lowest level above failure
    Exact => Boolean
      whether the result is rational; by default, whether all the input is
  Outputs
    :Number
  Description
    Text
      For an ideal, this is the chance that the monomial of the components' states lies in it. The
      unreliability is computed on its own, so that a tiny one keeps its digits.
    Example
      R = QQ[x,y,z,t];
      I = monomialIdeal(x*y, x*z, y^2, y*z, z*t);
      P = {8/10, {3/10, 2/10, 5/10}, 9/10, 9/10};
      reliability(I, P)
      reliability(I, states -> (9/10)^(max states))
      unreliability kOutOfNSystem(1, toList(5 : .999999))
      reliability(sumSystem {.5, .5}, Level => 2, Exact => true)
  SeeAlso
    reliabilityBounds
///

doc ///
  Key
    levelProbabilities
    (levelProbabilities, MultiStateSystem)
    [levelProbabilities, Exact]
    expectedLevel
    (expectedLevel, MultiStateSystem)
    [expectedLevel, Exact]
    systemLevels
    (systemLevels, MultiStateSystem)
  Headline
    the distribution of a system's level
  Usage
    levelProbabilities S
    expectedLevel S
    systemLevels S
  Inputs
    S:MultiStateSystem
    Exact => Boolean
      whether the result is rational; by default, whether all the input is
  Outputs
    :HashTable
      or the mean level, or the list of levels
  Description
    Text
      For each level above failure, the table has the chances of that level or a higher one, of a
      lower one, and of exactly that level.
    Example
      S = sumSystem toList(2 : {1/10, 1/10, 8/10});
      systemLevels S
      levelProbabilities S
      expectedLevel S
///

doc ///
  Key
    reliabilityIdeal
    (reliabilityIdeal, MultiStateSystem)
    [reliabilityIdeal, Level]
    [reliabilityIdeal, CoefficientRing]
  Headline
    the ideal of a level
  Usage
    reliabilityIdeal S
  Inputs
    S:MultiStateSystem
    Level => Number
      by default the lowest level above failure
    CoefficientRing => Ring
  Outputs
    :MonomialIdeal
      generated by the minimal paths
  Description
    Text
      The variables take the components' names. If any of those is not free to be a symbol, they are
      $x_1, x_2, \ldots$ instead.
    Example
      S = sumSystem toList(2 : {1/10, 1/10, 8/10});
      reliabilityIdeal(S, Level => 3)
///

doc ///
  Key
    reliabilityPolynomial
    (reliabilityPolynomial, MultiStateSystem)
    (reliabilityPolynomial, Ideal)
    [reliabilityPolynomial, Level]
    reliabilityPlot
    (reliabilityPlot, MultiStateSystem)
  Headline
    the reliability polynomial, and its graph
  Usage
    reliabilityPolynomial S
    reliabilityPolynomial I
    reliabilityPlot S
  Inputs
    S:MultiStateSystem
    I:Ideal
      generated by monomials
    Level => Number
      by default the lowest level above failure
  Outputs
    :RingElement
      in $p$; or the graphs for all levels, as SVG text
  Description
    Text
      Each component reaches state $a$ with the probability $p^a$.
    Example
      S = sumSystem toList(2 : {1/10, 1/10, 8/10});
      reliabilityPolynomial(S, Level => 2)
      first lines reliabilityPlot S
///

doc ///
  Key
    reliabilityBounds
    (reliabilityBounds, MultiStateSystem)
    (reliabilityBounds, Ideal, List)
    (reliabilityBounds, Ideal, Function)
    [reliabilityBounds, Level]
    [reliabilityBounds, Exact]
    [reliabilityBounds, Strategy]
    [reliabilityBounds, LengthLimit]
  Headline
    bounds from truncated resolutions
  Usage
    reliabilityBounds S
    reliabilityBounds(I, P)
    reliabilityBounds(I, f)
  Inputs
    S:MultiStateSystem
    I:Ideal
      generated by monomials
    P:List
    f:Function
      as for @TO reliability@
    Level => Number
      by default the lowest level above failure
    Exact => Boolean
      whether the result is rational; by default, whether all the input is
    Strategy => String
      "minimal", "mayer-vietoris" or "taylor"
    LengthLimit => ZZ
      the last homological index to compute
  Outputs
    :HashTable
  Description
    Text
      The table has the truncations from the paths and from the cuts, the side of the reliability
      that each is on, the classical bounds, and the tightest interval. The harder of paths and cuts
      is left out if it is out of reach. For dependent components there are only the truncations
      from the paths.
    Example
      R = QQ[x,y,z,t];
      I = monomialIdeal(x*y, x*z, y^2, y*z, z*t);
      reliabilityBounds(I, {.8, {.3, .2, .5}, .9, .9}, LengthLimit => 2)
///

doc ///
  Key
    minimalPaths
    (minimalPaths, MultiStateSystem)
    [minimalPaths, Level]
    [minimalPaths, MaxOrder]
    [minimalPaths, Limit]
    MaxOrder
    minimalCuts
    (minimalCuts, MultiStateSystem)
    [minimalCuts, Level]
    [minimalCuts, MaxOrder]
    [minimalCuts, Limit]
    minimalPathCount
    (minimalPathCount, MultiStateSystem)
    [minimalPathCount, Level]
    [minimalPathCount, MaxOrder]
    minimalCutCount
    (minimalCutCount, MultiStateSystem)
    [minimalCutCount, Level]
    [minimalCutCount, MaxOrder]
  Headline
    minimal paths and minimal cuts
  Usage
    minimalPaths S
    minimalCuts S
    minimalPathCount S
    minimalCutCount S
  Inputs
    S:MultiStateSystem
    Level => Number
      by default the lowest level above failure
    MaxOrder => ZZ
      only those with at most this many components
    Limit => ZZ
      at most this many, the shortest first
  Outputs
    :List
      or their number, which is found without listing them
  Description
    Text
      A path gives the least state of each of its components, and a cut the greatest.
    Example
      S = networkSystem("s", "t", {{"s","a","c1"}, {"s","b","c2"}, {"a","b","c3"}, {"a","t","c4"}, {"b","t","c5"}}, toList(5 : 9/10));
      netList minimalPaths S
      minimalCuts(S, MaxOrder => 2)
      minimalCutCount S
      minimalPathCount kOutOfNSystem(50, toList(100 : .5))
///

doc ///
  Key
    componentImportance
    (componentImportance, MultiStateSystem)
    [componentImportance, Level]
  Headline
    importance measures
  Usage
    componentImportance S
  Inputs
    S:MultiStateSystem
    Level => Number
      by default the lowest level above failure
  Outputs
    :HashTable
      with the measures for each name and state
  Description
    Text
      A component fails here when it is below the state. Birnbaum's measure is the gain in
      reliability from the state below to this one. Given that the system fails, the criticality is
      the chance that this one step would mend it; the diagnosis, that the component fails; and
      Fussell and Vesely's, that a minimal cut with the component occurs. The two worths are the
      factors by which the unreliability rises when the component fails, and falls when it does not.
    Example
      S = networkSystem("s", "t", {{"s","a","c1"}, {"s","b","c2"}, {"a","b","c3"}, {"a","t","c4"}, {"b","t","c5"}}, toList(5 : 9/10));
      (componentImportance S)#("c1", 1)
///

doc ///
  Key
    systemSignature
    (systemSignature, MultiStateSystem)
    [systemSignature, Level]
    survivalSignature
    (survivalSignature, MultiStateSystem)
    [survivalSignature, Level]
  Headline
    the signature and the survival signature
  Usage
    systemSignature S
    survivalSignature S
  Inputs
    S:MultiStateSystem
      whose components have two states
    Level => Number
      by default the lowest level above failure
  Outputs
    :List
      or a hash table
  Description
    Text
      The signature lists the chances that the first, second, ... failure of a component is the
      fatal one. The survival signature is the chance of working, given how many components of each
      type work. Components with no stated type share one if their probabilities are equal.
    Example
      S = networkSystem("s", "t", {{"s","a","c1"}, {"s","b","c2"}, {"a","b","c3"}, {"a","t","c4"}, {"b","t","c5"}}, toList(5 : 9/10));
      systemSignature S
      survivalSignature S
///
