-- Finds the shared library, and sends it requests. A request is JSON, and a reply is an expression.

abiVersion = 1

(libraryName, buildName) = (
    if version#"operating system" === "Darwin" then ("libdepolarize." | abiVersion | ".dylib", "libdepolarize.dylib")
    else ("libdepolarize.so." | abiVersion, "libdepolarize.so"))

libraryPlaces = () -> (
    chosen := getenv "DEPOLARIZE_LIBRARY";
    if chosen =!= "" then {chosen} else {
        packageDirectory | "../../lib/" | libraryName,
        packageDirectory | "../target/release/" | buildName,
        homeDirectory | ".local/lib/" | libraryName,
        "/usr/local/lib/" | libraryName,
        "/usr/lib/" | libraryName})

findLibrary = () -> (
    found := select(1, libraryPlaces(), fileExists);
    if #found == 0 then error concatenate(
        "Depolarize cannot find its library. It tried:", apply(libraryPlaces(), place -> ("\n    ", place)),
        "\nRun `cargo build --release` or `make install` in the source directory, or set ",
        "DEPOLARIZE_LIBRARY to the library's path.");
    first found)

libraryPath = findLibrary()
nativeLibrary = openSharedLibrary("depolarize", FileName => libraryPath)

requireVersion = (what, found, wanted) -> if found =!= wanted then error concatenate(
    libraryPath, " has the ", what, " ", toString found, ", but this package needs ", toString wanted,
    ". Build or install both from the same source.")

requireVersion("ABI version", value (foreignFunction(nativeLibrary, "dp_abi_version", int, void))(), abiVersion)

startRequest = foreignFunction(nativeLibrary, "dp_macaulay2_start", charstar, charstar)
pollRequest = foreignFunction(nativeLibrary, "dp_macaulay2_poll", charstar, uint32)

-- Text that is JSON already.
Encoded = new SelfInitializingType of BasicList

escapeCharacter = character -> (
    code := first ascii character;
    if character === "\"" or character === "\\" then "\\" | character
    else if 0 <= code and code < 32 then "\\u00" | code // 16 | "0123456789abcdef"#(code % 16)
    else character)

encode = method(Dispatch => Thing)
encode Encoded := first
encode ZZ := encode Boolean := toString
encode Nothing := nothing -> "null"
encode String := text -> concatenate("\"",
    if match("^[[:alnum:] _.,()/-]*$", text) and not match("\n", text) then text else apply(characters text, escapeCharacter), "\"")
encode VisibleList := items -> concatenate("[", between(",", apply(toList items, item -> encode item)), "]")
encode HashTable := fields -> concatenate("{",
    between(",", for key in keys fields list if fields#key === null then continue else (encode key, ":", encode fields#key)), "}")
encode Thing := thing -> error("expected a number, a string or a list, but got " | toString thing)

-- A real number stands for its short decimal where it has one, so that .9 is 9/10.
numberText = number -> (
    if instance(number, ZZ) or instance(number, QQ) then return toString number;
    if instance(number, Constant) then number = numeric number;
    if not instance(number, RR) or not isFinite number then error("expected a real number, but got " | toString number);
    short := format(15, -1, 5, 5, "e", number);
    if precision number <= 53 and value short == number then short
    else format(2 + precision number // 3, -1, 5, 5, "e", number))

-- A limit, with infinity for none.
countOrNull = count -> if count === infinity then null else count

sessionLimits = {null, null, null}

setDepolarizeLimits = methodWithOptions {
    TimeLimit => infinity, MemoryLimit => infinity, ThreadLimit => infinity}
setDepolarizeLimits Sequence := opts -> arguments -> (
    limits := {opts.TimeLimit, opts.MemoryLimit, opts.ThreadLimit};
    isLimit := limit -> limit === infinity or instance(limit, Number) and limit > 0;
    if #arguments > 0 or not all(limits, isLimit) then error "expected only options, each a positive number or infinity";
    sessionLimits = apply(limits, {1000, 1, 1}, (limit, unit) -> if limit =!= infinity then ceiling(limit * unit));)

-- The library answers within a moment, if only with a ticket. Between two such calls Macaulay2
-- can be interrupted, and the library then parks the work that nobody asks about.
call = arguments -> (
    arguments = sequence arguments;
    request := encode join((first arguments, sessionLimits), drop(arguments, 1));
    reply := null;
    while not instance(reply, Sequence) do
        reply = value value(if reply === null then startRequest request else pollRequest reply);
    if reply#0 then reply#1 else error reply#1)

requireVersion("version", call "version", (options currentPackage).Version)
