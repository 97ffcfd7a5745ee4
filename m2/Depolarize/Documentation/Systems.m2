-- Systems and their constructors.

doc ///
  Key
    MultiStateSystem
    (net, MultiStateSystem)
    (toString, MultiStateSystem)
    componentNames
    (componentNames, MultiStateSystem)
    componentLabels
    (componentLabels, MultiStateSystem)
  Headline
    a system of independent multi-state components
  Description
    Text
      A system comes from @TO pathsSystem@, @TO cutsSystem@, @TO kOutOfNSystem@,
      @TO consecutiveSystem@, @TO sumSystem@, @TO formulaSystem@, @TO networkSystem@,
      @TO tableSystem@ or @TO readSystem@.

      Each component is given as the chance that it works, or the list of the probabilities of its
      states from 0 on, or a @TO ComponentLaw@; or as @TT "name => probabilities"@; or by
      @TO systemComponent@. Components with no name are c1, c2, and so on. The events of an
      Open-PSA model may also have labels, which @TT "componentLabels"@ gives by their names.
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
      pump = systemComponent("pump", {.1, .2, .7},
          StateValues => {0, 40, 100}, ComponentType => "A");
      systemLevels sumSystem {pump, .9}
///

doc ///
  Key
    readSystem
    (readSystem, String)
    (readSystem, List)
    [readSystem, MissionTime]
    [readSystem, TopEvent]
    [readSystem, EventSequence]
    [readSystem, Terminals]
    [readSystem, EdgeProbability]
    [readSystem, Format]
    [readSystem, Flow]
    MissionTime
    TopEvent
    EventSequence
    Terminals
    EdgeProbability
    Flow
  Headline
    a system file, an Open-PSA fault tree, an edge list or GraphML
  Usage
    readSystem filename
  Inputs
    filename:String
      or a list of them, for one Open-PSA model in several files, or a network and its parts list
    MissionTime => Number
      at which the components' laws are taken; for a fault tree, by default 8760
    TopEvent => String
      where several gates are used by no other
    EventSequence => String
      one of the @TO eventSequences@, in the place of a top event
    Terminals => List
      the names of a network's nodes that must be connected, or "all"
    EdgeProbability => Number
      the chance that an edge works, where the file gives none
    Flow => Boolean
      whether the levels are the maximum flows between two terminals, by the edges' capacities
    Format => String
      what the file is, such as "edges" or "sets", where it could be read in two ways
  Outputs
    :MultiStateSystem
  Description
    Text
      Later changes to the file, or to one that it names or includes, do not change the system.
      Results are real numbers unless @TO Exact@ is set. A
      fault tree works while its top event does not occur, and its common-cause groups are applied.
    Example
      filename = temporaryFileName() | ".toml";
      pair = "[[component]]\nname = 'c'\ncount = 2\nprobabilities = 0.9\n";
      filename << pair << "[structure]\nkind = 'sum'" << close;
      reliability(readSystem filename, Exact => true)
      filename << "from,to\na,b\nb,c\nc,a\n" << close;
      reliability readSystem(filename, Terminals => {"a", "c"}, EdgeProbability => .9)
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
      links = {{"s","a","c1"}, {"s","b","c2"}, {"a","b","c3"}, {"a","t","c4"}, {"b","t","c5"}};
      S = networkSystem("s", "t", links, toList(5 : 9/10));
      levelProbabilities S
  Subnodes
    (networkSystem, HashTable, VisibleList, Number)
///

doc ///
  Key
    (networkSystem, HashTable, VisibleList, Number)
    (networkSystem, HashTable, String, Number)
    (networkSystem, HashTable, VisibleList, ComponentLaw)
    (networkSystem, HashTable, String, ComponentLaw)
  Headline
    a graph whose terminals must be connected
  Usage
    networkSystem(G, terminals, p)
  Inputs
    G:HashTable
      a {\tt Graph} or a {\tt Digraph} of the package Graphs
    terminals:{VisibleList,String}
      vertices of {\tt G}, or "all"
    p:{Number,ComponentLaw}
      the chance that an edge works, or its law
  Outputs
    :MultiStateSystem
  Description
    Text
      Each edge is a binary component, named after its vertices, in the order of {\tt edges G}.
      A digraph has two terminals, and the first must reach the second. Results are exact if
      {\tt p} is rational.
    Example
      needsPackage "Graphs";
      G = graph {{1, 2}, {2, 3}, {3, 4}, {4, 1}, {1, 3}};
      reliability networkSystem(G, {2, 4}, 9/10)
      S = networkSystem(G, "all", .9);
      reliabilityPolynomial S
      componentImportance(S, Measures => {"birnbaum"}, Highest => 1)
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
