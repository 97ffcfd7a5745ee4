doc ///
  Key
    useDepolarizeHooks
    (useDepolarizeHooks, Boolean)
    depolarizeHooks
    (depolarizeHooks, Sequence)
  Headline
    let the library answer the calls of Core and of other packages
  Usage
    useDepolarizeHooks b
    depolarizeHooks()
  Inputs
    b:Boolean
  Description
    Text
      While this is on, a script that knows nothing of this package gets its results sooner. It is
      off when the package loads, and switching it off puts every method back.

      For a monomial ideal of either class, and for its quotient ring and its modules, the library
      finds Hilbert series, degrees, dimensions, regularities, projective dimensions, depths, Betti
      tables, large resolutions, duals, primes, decompositions, standard pairs, intersections,
      colons, saturations, powers and symbolic powers. For any other ideal or module, it finds the
      Hilbert series, the degree and the dimension from the lead terms of Core's Groebner basis.
    Example
      useDepolarizeHooks true
      R = QQ[x_1..x_24];
      I = ideal apply(24, i -> R_i * R_((i + 1) % 24));
      regularity I
      pdim(R^1/I)
    Text
      The values, their classes and their order are Core's. Only a resolution may have other bases.
      Small cases are left to Core. So are calls with a {\tt Strategy}, and those that the library
      cannot finish, unless a limit of @TO setDepolarizeLimits@ has stopped it.

      The function {\tt depolarizeHooks} gives a table of the methods that are hooked, with the
      number of times that the library has answered each. A positive @TO "debugLevel"@ prints a line
      for each such answer.
    Example
      select(pairs depolarizeHooks(), (key, count) -> count > 0)
      useDepolarizeHooks false
  Caveat
    The library works on threads of its own, so @TO "elapsedTime"@ counts its work and @TO "time"@
    does not.
///
