-- Finds the shared library, and opens it.

abiVersion = 1

isMacOS = version#"operating system" === "Darwin"
buildName = if isMacOS then "libdepolarize.dylib" else "libdepolarize.so"
libraryName = (
    if isMacOS then "libdepolarize." | abiVersion | ".dylib"
    else "libdepolarize.so." | abiVersion)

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
        "Depolarize cannot find its library. It tried:",
        apply(libraryPlaces(), place -> ("\n    ", place)),
        "\nRun `cargo build --release` or `make install` in the source directory, or set ",
        "DEPOLARIZE_LIBRARY to the library's path.");
    first found)

libraryPath = findLibrary()
nativeLibrary = openSharedLibrary("depolarize", FileName => libraryPath)

requireVersion = (what, found, wanted) -> if found =!= wanted then error concatenate(
    libraryPath, " has the ", what, " ", toString found,
    ", but this package needs ", toString wanted, ". Build or install both from the same source.")

libraryAbiVersion = foreignFunction(nativeLibrary, "dp_abi_version", int, void)
requireVersion("ABI version", value libraryAbiVersion(), abiVersion)

startRequest = foreignFunction(nativeLibrary, "dp_macaulay2_start", charstar, charstar)
pollRequest = foreignFunction(nativeLibrary, "dp_macaulay2_poll", charstar, uint32)
