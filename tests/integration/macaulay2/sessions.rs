//! The package among other packages, threads, pauses and files that change.

use crate::support::*;

#[test]
fn a_system_is_what_was_read() {
    let directory = tempfile::tempdir().unwrap();
    let system = "[[component]]\nname = 'a'\nprobabilities = [0.25, 0.75]\n\
                  [structure]\nkind = 'table'\nfile = 'table.csv'\n";
    std::fs::write(directory.path().join("system.toml"), system).unwrap();
    std::fs::write(directory.path().join("table.csv"), "a,level\n0,0\n1,1\n").unwrap();
    let script = format!(
        r#"loadPackage "Depolarize"; folder = "{}/";
        S = readSystem(folder | "system.toml");
        (folder | "system.toml") << "b*c" << close; removeFile(folder | "table.csv");
        assert(reliability(S, Exact => true) === 3/4 and minimalPaths S === {{{{"a" => 1}}}})
        "#,
        directory.path().display()
    );
    session(&script).text();
}

#[test]
fn hooks_go_after_the_package_is_loaded_again() {
    let script = r#"state = () -> (lookup(poincare, MonomialIdeal), #hooks(poincare, Module));
        before = state(); loadPackage "Depolarize";
        useDepolarizeHooks true; assert(state() =!= before)
        loadPackage("Depolarize", Reload => true);
        useDepolarizeHooks false; assert(state() === before)
        useDepolarizeHooks true; useDepolarizeHooks true; assert(state() =!= before)
        useDepolarizeHooks false; assert(state() === before)
        "#;
    session(script).text();
}

#[test]
fn hooks_reach_packages_that_are_loaded_later_and_leave_no_trace() {
    let script = r#"loadPackage "Depolarize"; useDepolarizeHooks true
        assert(not PackageDictionary#?"Depth" and not PackageDictionary#?"SymbolicPowers")
        scan({"SymbolicPowers", "Depth", "Complexes"}, needsPackage)
        if version#"VERSION" >= "1.25" then needsPackage "OldChainComplexes"
        R = QQ[x_1..x_18]; cycle = () -> monomialIdeal apply(18, i -> R_i * R_((i + 1) % 18));
        assert(depth(R/cycle()) == 6 and regularity cycle() == 7)
        assert(numgens symbolicPower(cycle(), 2) == 171)
        C = res cycle(); assert(class C === ChainComplex and betti C === monomialBetti cycle())
        counts = depolarizeHooks();
        used = {(depth, Module), (regularity, Ideal), (symbolicPower, Ideal, ZZ), (res, Module)};
        assert(apply(used, key -> counts#key) === {1, 1, 1, 1})
        debugLevel = 1; pdim comodule cycle(); debugLevel = 0;
        useDepolarizeHooks false
        isOurs = f -> match("Depolarize", toString locate f);
        assert(not any(append(keys counts, (endPackage, String)), key -> isOurs lookup key))
        assert(not any(keys counts, key -> match("Depolarize", toString hooks key)))
        "#;
    let outcome = session(script);
    assert!(outcome.errors.contains("Depolarize answered (pdim,Module)"), "{}", outcome.errors);
    outcome.text();
}

#[test]
fn options_that_other_packages_export_work_in_either_order() {
    let ours = "needsPackage \"Depolarize\";\n";
    let theirs = "scan({\"EdgeIdeals\", \"GenericInitialIdeal\", \"Depth\"}, needsPackage);\n";
    let calls = r#"R = QQ[x, y]; I = monomialIdeal(x^2, x*y);
        setDepolarizeLimits(TimeLimit => 50)
        assert(ring hilbertNumerator(I, Multigraded => true) === R)
        assert(depolarizationCount(I, Maximal => true) < depolarizationCount I)
        assert((options randomHyperGraph)#?TimeLimit and (options gin)#?Multigraded)
        assert(try (hilbertNumerator(I, Maximal => true); false) else true)
        "#;
    session(&[ours, theirs, calls].concat()).text();
    session(&[theirs, ours, calls].concat()).text();
}

#[test]
fn threads_get_one_ring_for_one_set_of_variables() {
    let script = r#"loadPackage "Depolarize"; allowableThreads = maxAllowableThreads;
        R = QQ[v]; outcome = task -> (while not isReady task do nanosleep 1000000; taskResult task);
        for degree from 2 to 20 do (
            tasks := apply(4, i -> schedule(I -> ring polarization I, monomialIdeal v^degree));
            rings := apply(tasks, outcome);
            assert(same rings and numgens first rings == degree))
        "#;
    session(script).text();
}

/// Replies and real numbers are read with `value`, which in 1.21 swaps state that threads share.
#[test]
fn calls_from_several_threads_leave_the_interpreter_as_it_was() {
    let script = r#"loadPackage "Depolarize"; allowableThreads = maxAllowableThreads;
        outcome = task -> (while not isReady task do nanosleep 1000000; taskResult task);
        state = () -> (fileExitHooks, currentFileName, currentPackage); before = state();
        R = QQ[x, y]; I = monomialIdeal(x^2, y); S = kOutOfNSystem(2, {1/2, 1/2});
        isRight = i -> monomialDualCount I == 1 and reliability(S, {.5, .25}) == .125;
        assert isRight 0
        tasks = apply(4, i -> schedule(() -> number(0..999, isRight)));
        assert(apply(tasks, outcome) === {1000, 1000, 1000, 1000})
        assert(state() === before)
        "#;
    session(script).text();
}

/// The script stays away between two polls, as it would during a garbage collection.
#[test]
fn an_unattended_job_rests_and_then_goes_on() {
    let directory = tempfile::tempdir().unwrap();
    std::fs::write(directory.path().join("hard.m2"), hard_ideal()).unwrap();
    let script = format!(
        r#"debug loadPackage "Depolarize"; load "{}/hard.m2";
        ticks = () -> sum(
            (separate(" ", get("!cat /proc/" | processID() | "/stat")))_{{13, 14}}, value);
        request = requestAbout(jsonObject {{"ideal" => encodeIdeal I}}, "Hilbert", {{}});
        ticket = last value value startRequest request;
        rest = () -> scan(20, i -> nanosleep 100000000);
        rest(); before = ticks(); rest(); assert(ticks() - before < 30)
        before = ticks();
        while ticks() - before < 100 do (
            ticket = last value value pollRequest ticket; assert instance(ticket, ZZ))
        libraryVersion(); assert(first value value pollRequest ticket === "forgotten")
        "#,
        directory.path().display()
    );
    session(&script).text();
}

#[test]
fn a_system_is_asked_by_its_key_and_outlasts_its_eviction() {
    let script = r#"debug loadPackage "Depolarize";
        byKey = S -> requestAbout(systemSubject("system", S#"key", {}), "Levels", {});
        isKept = S -> first finalReply byKey S === "answer";
        series = p -> kOutOfNSystem(2, {p, 1/2});
        S = series(1/3); assert(isKept S and S === series(1/3))
        others = apply(100, i -> series(i/101));
        assert(not isKept S and isKept last others)
        assert(reliability(S, {1/5, 1/7}) === 1/35 and isKept S and reliability S === 1/6)
        assert(apply(others, reliability) === apply(100, i -> i/202))
        "#;
    session(script).text();
}
