-- The init file of each Macaulay2 that runs the installed tests, so also of those that `check`
-- starts. It switches the hooks on for ideals of any size, and logs how often they answered.

(() -> (
    if getenv "HOOKS" =!= "on" then return;
    package := loadPackage("Depolarize", FileName => getenv "PACKAGE");
    dismiss package;
    own := name -> value package#"private dictionary"#name;
    (own "shortcuts")#"are taken" = false;
    (own "shortcuts")#"fewest terms for a declared basis" = 1;
    (own "useDepolarizeHooks") true;
    addEndFunction(() -> (
        log := openOutAppend(homeDirectory | "answers");
        scanPairs((own "depolarizeHooks")(), (key, count) ->
            log << count << " " << toString key << endl);
        close log))))()
