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

/// The script stays away between two polls, as it would during a garbage collection.
#[test]
fn an_unattended_job_rests_and_then_goes_on() {
    let directory = tempfile::tempdir().unwrap();
    std::fs::write(directory.path().join("hard.m2"), hard_ideal()).unwrap();
    let script = format!(
        r#"debug loadPackage "Depolarize"; load "{}/hard.m2";
        ticks = () -> sum(
            (separate(" ", get("!cat /proc/" | processID() | "/stat")))_{{13, 14}}, value);
        request = encode("algebra.hilbert", {{null, null, null}}, encodeIdeal I, encodeGrading ring I);
        ticket = value value startRequest request;
        rest = () -> scan(20, i -> nanosleep 100000000);
        rest(); before = ticks(); rest(); assert(ticks() - before < 30)
        before = ticks();
        while ticks() - before < 100 do (
            ticket = value value pollRequest ticket; assert instance(ticket, ZZ))
        call "version"; assert(value value pollRequest ticket === null)
        "#,
        directory.path().display()
    );
    session(&script).text();
}
