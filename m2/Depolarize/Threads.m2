-- Lets one thread at a time fill a cache, or read code. Macaulay2 1.21 has no Mutex.
--
-- A thread enters its claim in a table, and goes on only if it then finds no other there. An error
-- or an interrupt leaves a claim behind. That never hinders the same thread, and expires for the
-- others.

claimSeconds = 30
retryNanoseconds = 10^6

hasRival = (claims, thread) -> any(pairs claims, (other, since) ->
    other =!= thread and currentTime() - since < claimSeconds)

exclusively = (claims, action) -> (
    thread := value currentThread();
    claims#thread = currentTime();
    while hasRival(claims, thread) do (
        remove(claims, thread);
        -- Threads pause for different times, so that they do not meet again.
        nanosleep(retryNanoseconds + thread % (retryNanoseconds - 1));
        claims#thread = currentTime());
    result := action();
    remove(claims, thread);
    result)

symbolClaims = new MutableHashTable

-- Two threads that both find a name missing would each make a symbol for it.
symbolsNamed = names -> exclusively(symbolClaims, () -> apply(names, getSymbol))

readingClaims = new MutableHashTable

-- While Macaulay2 reads a string or a file, it sets fileExitHooks aside. In 1.21 all threads share
-- that list, so a second reader can find it put back, and run the hook that ends the user's
-- package. In 1.26 each thread has its own.
evaluateText = text ->
    if isBefore126 then exclusively(readingClaims, () -> value text) else value text

-- The package's names go behind the user's own, so that no variable changes its meaning.
loadBehind = package -> (
    before := dictionaryPath;
    needsPackage package;
    added := select(dictionaryPath, dictionary -> not member(dictionary, before));
    dictionaryPath = before | added;)

isPackageLoaded = new MutableHashTable

-- Loads a package only when it is first needed, since some take most of a second.
fromPackage = (package, name) -> (
    if not isPackageLoaded#?package then exclusively(readingClaims, () -> (
        if not isPackageLoaded#?package then loadBehind package;
        isPackageLoaded#package = true));
    value (value PackageDictionary#package).Dictionary#name)
