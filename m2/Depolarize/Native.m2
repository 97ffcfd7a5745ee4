-- Opens the shared library. Only this file needs the package ForeignFunctions.

nativeLibrary = openSharedLibrary("depolarize", FileName => libraryPath)

libraryAbiVersion = foreignFunction(nativeLibrary, "dp_abi_version", int, void)
requireVersion("ABI version", value libraryAbiVersion(), abiVersion)

startRequest = foreignFunction(nativeLibrary, "dp_macaulay2_start", charstar, charstar)
pollRequest = foreignFunction(nativeLibrary, "dp_macaulay2_poll", charstar, uint32)
currentThread = foreignFunction(nativeLibrary, "pthread_self", ulong, void)
