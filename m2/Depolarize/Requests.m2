-- Sends requests to the library. A request is JSON, and a reply is an expression.

-- Text that is JSON already.
Encoded = new Type of BasicList
asEncoded = pieces -> new Encoded from {concatenate pieces}

escapeCharacter = character -> (
    code := first ascii character;
    if character === "\"" or character === "\\" then "\\" | character
    else if 0 <= code and code < 32 then "\\u00" | code // 16 | "0123456789abcdef"#(code % 16)
    else character)

isPlainText = text -> match("^[[:alnum:] _.,()/-]*$", text) and not match("\n", text)

encode = method(Dispatch => Thing)
encode Encoded := text -> text#0
encode ZZ := encode Boolean := toString
encode Nothing := nothing -> "null"
encode String := text -> (
    escaped := if isPlainText text then text else apply(characters text, escapeCharacter);
    concatenate("\"", escaped, "\""))
encode VisibleList := items -> (
    concatenate("[", between(",", apply(toList items, item -> encode item)), "]"))
encode Thing := thing -> error("expected a number, a string or a list, but got " | toString thing)

-- Each field is name => content, with a name that needs no escapes. A null content is left out, so
-- that the library's default holds.
encodeFields = fields -> between(",",
    for field in fields list
        if field#1 === null then continue else ("\"", field#0, "\":", encode field#1))

jsonObject = fields -> asEncoded("{", encodeFields fields, "}")

-- One of several kinds of thing, with its fields.
jsonVariant = (kind, fields) -> asEncoded("{\"", kind, "\":{", encodeFields fields, "}}")

-- A real number stands for its short decimal where it has one, so that .9 is 9/10.
numberText = number -> (
    if instance(number, ZZ) or instance(number, QQ) then return toString number;
    if instance(number, Constant) then number = numeric number;
    if not instance(number, RR) or not isFinite number
    then error("expected a real number, but got " | toString number);
    short := format(15, -1, 5, 5, "e", number);
    if precision number <= 53 and evaluateText short == number then short
    else format(2 + precision number // 3, -1, 5, 5, "e", number))

-- Numbers, or lists of them, as JSON strings. Their digits need no search for escapes.
numbersText = numbers -> (
    if instance(numbers, List) then ("[", between(",", apply(numbers, n -> numbersText n)), "]")
    else ("\"", numberText numbers, "\""))

encodeNumbers = numbers -> if numbers =!= null then asEncoded numbersText numbers

-- The library goes at least as far as index 1, so a caller with the limit 0 must drop that.
depthFor = limit -> (
    if limit =!= infinity and not (instance(limit, ZZ) and limit >= 0)
    then error "expected LengthLimit to be a natural number or infinity";
    if limit < 2^31 then max(limit, 1))

-- A limit, with infinity for none.
countOrNull = count -> if count === infinity then null else count

setDepolarizeLimits = methodWithOptions {
    TimeLimit => infinity, MemoryLimit => infinity, ThreadLimit => infinity}
setDepolarizeLimits Sequence := opts -> arguments -> (
    isLimit := limit -> limit === infinity or instance(limit, Number) and limit > 0;
    if #arguments > 0 or not all(values opts, isLimit)
    then error "expected only options, each a positive number or infinity";
    sessionLimits = opts;)

sessionLimits = options setDepolarizeLimits

encodeDuration = seconds -> (
    (whole, milliseconds) := quotientRemainder(ceiling(1000 * seconds), 1000);
    jsonObject {"secs" => whole, "nanos" => 10^6 * milliseconds})

encodeLimits = limits -> jsonObject {
    "time_limit" => if limits.TimeLimit =!= infinity then encodeDuration limits.TimeLimit,
    "memory_limit" => if limits.MemoryLimit =!= infinity then ceiling limits.MemoryLimit,
    "threads" => if limits.ThreadLimit =!= infinity then ceiling limits.ThreadLimit}

-- The question is the name of a request in the library's list. The subject may be null.
requestAbout = (subject, question, fields) -> encode jsonObject {
    "limits" => encodeLimits sessionLimits,
    "topic" => jsonObject {
        "subject" => subject,
        "question" => question,
        "fields" => jsonObject fields}}

-- Returns the library's last word, as status => content. The library replies within a moment, if
-- only with a ticket. Between two such calls Macaulay2 can be interrupted, and the library then
-- parks the work that nobody asks about.
finalReply = request -> (
    reply := evaluateText value startRequest request;
    while true do (
        if reply#0 === "pending" then reply = evaluateText value pollRequest reply#1
        else if reply#0 === "forgotten" then reply = evaluateText value startRequest request
        else return reply))

-- The library's advice names the command's options.
packageSpellings = {
    ("`availability --average`", "averageAvailability"),
    ("--availability", "Availability => true"),
    ("--flow", "Flow => true")}

inPackageWords = text ->
    fold((reworded, spelling) -> replace(spelling#0, spelling#1, reworded), text, packageSpellings)

tellNote = note -> stderr << "-- note: " << inPackageWords note << endl

answerOf = reply -> (
    (status, found) := toSequence reply;
    if status =!= "answer" then error inPackageWords found;
    if instance(found, HashTable) and found#?"notes" then scan(found#"notes", tellNote);
    found)

ask = (subject, question, fields) -> answerOf finalReply requestAbout(subject, question, fields)

libraryVersion = () -> ask(null, "version", {})

if hasLibrary then requireVersion("version", libraryVersion(), (options currentPackage).Version)
