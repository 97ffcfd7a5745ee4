TEST /// -- Graphs, against a sum over their sets of edges.
needsPackage "Graphs"
bySubsets = (G, terminals, p) -> sum(subsets edges G, working -> (
    reached := set {first terminals};
    for pass in working do for edge in working do
        if #(edge * reached) > 0 then reached = reached + edge;
    if not isSubset(terminals, reached) then 0
    else p^#working * (1 - p)^(#edges G - #working)))
G = graph {{1, 2}, {2, 3}, {3, 4}, {4, 1}, {1, 3}, {4, 5}}
for terminals in {{2, 4}, {5, 2, 3}, {3}} do
    assert(reliability networkSystem(G, terminals, 2/3) === bySubsets(G, terminals, 2/3))
S = networkSystem(G, "all", 2/3)
assert(reliability S === bySubsets(G, vertexSet G, 2/3))
assert(componentNames S === apply(edges G, edge -> demark("-", toString \ sort toList edge)))
assert instance(reliability networkSystem(G, "all", .9), RR)
best = componentImportance(S, Highest => 2)
assert(#best == 2 and best#0#0 === ("4-5", 1) and best#0#1#"birnbaum" > best#1#1#"birnbaum")

-- Vertices that print alike, that are no names, and that no edge touches.
adjacency = matrix {{0, 1, 1, 0}, {1, 0, 0, 0}, {1, 0, 0, 0}, {0, 0, 0, 0}}
H = graph({{0, "\""}, 1, "1", (2, 3)}, adjacency)
assert(reliability networkSystem(H, {1, "1"}, 1/3) === 1/9)
assert(#unique componentNames networkSystem(H, {1, "1"}, 1/3) == 2)
assert(reliability networkSystem(H, "all", 1/3) == 0)
assert(reliability networkSystem(graph({1}, {}), "all", 1/3) == 1)

D = digraph {{1, 2}, {2, 3}, {3, 1}}
assert(reliability networkSystem(D, {1, 3}, 1/3) === 1/9)
assert(reliability networkSystem(D, {3, 1}, 1/3) === 1/3)

fails = f -> try (f(); false) else true
for terminals in {{1, 6}, {1, 1}, {}, "some"} do assert fails(() -> networkSystem(G, terminals, .5))
assert fails(() -> networkSystem(G, "all", 2))
assert fails(() -> networkSystem(D, "all", 1/2))
assert fails(() -> networkSystem(hashTable {}, "all", 1/2))
///

TEST /// -- An edge list, in which one edge has its own probability.
filename = temporaryFileName() | ".csv"
filename << "from,to,probability\n1,2,0.5\n2,\"a,b\",\n" << close
exactly = given -> reliability(
    readSystem(filename, Terminals => given, EdgeProbability => 1/3), Exact => true)
assert(exactly {1, 2} === 1/2 and exactly {2, "a,b"} === 1/3 and exactly "all" === 1/6)
assert(reliability(readSystem(filename, Terminals => "all"), {1/4, 1/5}) === 1/20)
fails = f -> try (f(); false) else true
assert fails(() -> exactly {1, 3})
assert fails(() -> exactly 1)
assert fails(() -> readSystem filename)
assert fails(() -> reliability readSystem(filename, Terminals => "all"))
removeFile filename
///

TEST /// -- A file that has two readings is read as Format says.
filename = temporaryFileName()
filename << "4 3\n0 1\n1 2\n2 3\n" << close
read' = format -> readSystem(filename, Terminals => "all", EdgeProbability => 1/2, Format => format)
assert(try (read' null; false) else true)
assert(reliability(read' "edges", Exact => true) === 1/16)
filename << "a b\nb c\n" << close
assert(reliability(readSystem(filename, Format => "sets"), {1/2, 1/2, 1/2}) === 3/8)
removeFile filename
///

TEST /// -- A network with a parts list, directly and through a system file.
files = apply({".csv", ".csv", ".toml"}, ending -> temporaryFileName() | ending)
files#0 << "from,to,part\ns,t,pump\ns,t,pump\n" << close
files#1 << "Plant\nName;MTBF (h)\npump;1000,0\n" << close
files#2 << "components = '" << files#1 << "'\n[structure]\nkind = 'network'\n"
files#2 << "edges = '" << files#0 << "'\nterminals = 'all'" << close
systems = {
    readSystem(take(files, 2), Terminals => "all", MissionTime => 1000),
    readSystem(files#2, MissionTime => 1000)}
scan(files, removeFile)
assert all(systems, S -> abs(reliability S - .600423599106) < 1e-11)
///
