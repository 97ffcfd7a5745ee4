-- The library's functions. Without the library, each is an error that says how to get it.

hasLibrary = (options currentPackage).OptionalComponentsPresent

requireVersion = (what, found, wanted) -> if found =!= wanted then error concatenate(
    libraryPath, " has the ", what, " ", toString found,
    ", but this package needs ", toString wanted, ". Build or install both from the same source.")

absenceAdvice = () -> (
    if libraryPath =!= null
    then "Depolarize needs a Macaulay2 that was built with libffi, for ForeignFunctions."
    else concatenate(
        "Depolarize cannot find its library. It tried:",
        apply(libraryPlaces, place -> ("\n    ", place)),
        "\nRun `cargo build --release` or `make install` in Depolarize's source directory, or set ",
        "DEPOLARIZE_LIBRARY to the library's path. Then load the package again."))

if hasLibrary then load "./Native.m2" else (
    stderr << "-- note: " << absenceAdvice() << endl;
    startRequest = pollRequest = currentThread = arguments -> error absenceAdvice())
