-- New ideals from old.

-- As in Core, the result is a MonomialIdeal if all the operands are.
askToForm = (operation, ideals) -> (
    R := ring first ideals;
    if any(ideals, I -> ring I =!= R) then error "expected ideals of one ring";
    subject := jsonObject {"ideals" => apply(ideals, encodeIdeal)};
    found := ask(subject, "Formed", {"operation" => operation});
    if all(ideals, I -> instance(I, MonomialIdeal)) then decodeIdeal(R, found)
    else (
        row := map(R, rawGenerators(R, found));
        ideal row_(reverse toList(0 ..< numColumns row))))

formFromAll = (operation, given) -> (
    ideals := toList given;
    if #ideals == 0 or not all(ideals, I -> instance(I, Ideal))
    then error "expected one or more ideals";
    askToForm(operation, ideals))

formWithExponent = (operation, I, exponent) -> (
    if exponent < 0 then error "expected a nonnegative exponent";
    askToForm(jsonObject {operation => exponent}, {I}))

-- The ideal of one term, in the class of I.
principalIdealLike = (I, f) -> (
    row := termRow ideal f;
    if instance(I, MonomialIdeal) then monomialIdeal row else ideal row)

monomialSum = method(Dispatch => Thing)
monomialSum VisibleList := Ideal => ideals -> formFromAll("sum", ideals)

monomialProduct = method(Dispatch => Thing)
monomialProduct VisibleList := Ideal => ideals -> formFromAll("product", ideals)

monomialIntersection = method(Dispatch => Thing)
monomialIntersection VisibleList := Ideal => ideals -> formFromAll("intersection", ideals)

monomialPower = method()
monomialPower(Ideal, ZZ) := Ideal => (I, exponent) -> (
    quick := corePower(I, exponent);
    if quick =!= null then quick else formWithExponent("power", I, exponent))

monomialSymbolicPower = method()
monomialSymbolicPower(Ideal, ZZ) := Ideal => (I, exponent) ->
    formWithExponent("symbolic_power", I, exponent)

monomialColon = method()
monomialColon(Ideal, Ideal) := Ideal => (I, J) -> askToForm("colon", {I, J})
monomialColon(Ideal, RingElement) := Ideal => (I, f) -> monomialColon(I, principalIdealLike(I, f))

monomialSaturation = method()
monomialSaturation Ideal := Ideal => I -> askToForm("saturation", {I})
monomialSaturation(Ideal, Ideal) := Ideal => (I, J) -> askToForm("saturation", {I, J})
monomialSaturation(Ideal, RingElement) := Ideal => (I, f) ->
    monomialSaturation(I, principalIdealLike(I, f))

monomialRadical = method()
monomialRadical Ideal := Ideal => I -> askToForm("radical", {I})
