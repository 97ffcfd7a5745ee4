-- Options that go by their names. Other packages export some of the same names, such as TimeLimit,
-- each as a symbol of its own, and a user's word means that of the package loaded last.

MethodWithNamedOptions = new Type of MethodFunctionWithOptions
MethodWithNamedOptions.synonym = "method function"

defaultOptions = new MutableHashTable
options MethodWithNamedOptions := f -> defaultOptions#f
methodOptions MethodWithNamedOptions := f -> methodOptions method(Options => options f)

-- For a function, those of Core's options that steer only Core's algorithms. Each name has a test
-- for the settings that leave the result as it is. Others are refused.
spareOptions = new MutableHashTable

checkSpareOption = (f, name, setting) -> (
    if not spareOptions#?f or not spareOptions#f#?name then error("unknown option " | name);
    if not spareOptions#f#name setting then error concatenate(
        "the option ", name, " => ", toString setting, " has no meaning for ", toString f))

withOwnKeys = (f, defaults, given) -> defaults ++ for pair in pairs given list (
    (key, setting) := pair;
    if defaults#?key then continue key => setting;
    own := select(1, keys defaults, candidate -> toString candidate === toString key);
    if #own > 0 then continue own#0 => setting;
    checkSpareOption(f, toString key, setting);
    continue)

-- Core's methods take at most this many arguments.
mostArguments = 4

methodFor = (f, arguments) -> (
    classes := apply(sequence arguments, class);
    found := if 0 < #classes and #classes <= mostArguments then lookup prepend(f, classes);
    if found === null then found = lookup(f, class arguments);
    if found === null then error concatenate("no method found for applying ", toString f,
        " to arguments of the classes (", demark(", ", apply(classes, toString)), ")");
    found)

-- Stands for method(Options => defaults).
methodWithOptions = defaults -> (
    defaults = new OptionTable from defaults;
    local f;
    f = new MethodWithNamedOptions from (true >> given -> arguments ->
        ((methodFor(f, arguments)) withOwnKeys(f, defaults, given)) arguments);
    defaultOptions#f = defaults;
    f)

-- The symbol of this name that a package loaded earlier exports, if any.
earlierSymbol = name -> (
    owners := select(1, currentPackage#"previous packages", other ->
        toString other =!= "Depolarize" and other.Dictionary#?name
        and toString value other.Dictionary#name === name);
    if #owners > 0 then owners#0 .Dictionary#name)

-- A name in use keeps its meaning, since its owner's functions know no other symbol.
exportOption = name -> (
    earlier := earlierSymbol name;
    if earlier === null then return export name;
    own := getGlobalSymbol(currentPackage#"private dictionary", name);
    currentPackage.Dictionary#name = earlier;
    currentPackage.Dictionary#("Depolarize$" | name) = own;
    currentPackage#"exported symbols" = append(currentPackage#"exported symbols", own))
