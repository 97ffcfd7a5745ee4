//! The command and the package, where the system starts few threads or none.

use assert_cmd::Command;
use tempfile::TempDir;

use crate::families::Family;
use crate::support::*;

/// Lets our own code start only `THREADS_LEFT` threads. Macaulay2 keeps those that it needs.
const SHIM: &str = r#"
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int pthread_create(void *thread, void *attributes, void *work, void *argument) {
    static _Atomic int started;
    int (*create)(void *, void *, void *, void *) = dlsym(RTLD_NEXT, "pthread_create");
    Dl_info caller;
    dladdr(__builtin_return_address(0), &caller);
    if (strstr(caller.dli_fname, "depolarize") && started++ >= atoi(getenv("THREADS_LEFT"))) {
        fputs("no thread\n", stderr);
        return EAGAIN;
    }
    return create(thread, attributes, work, argument);
}
"#;

fn shim() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let compile = "cc -shared -fPIC -o shim.so -x c - -ldl";
    Outcome::of(shell(folder.path(), compile).write_stdin(SHIM)).text();
    folder
}

#[track_caller]
fn with_threads_left(count: usize, shim: &TempDir, command: &mut Command) -> Outcome {
    command.env("LD_PRELOAD", shim.path().join("shim.so")).env("THREADS_LEFT", count.to_string());
    Outcome::of(command)
}

#[test]
fn the_command_gives_the_same_answers() {
    let shim = shim();
    let ideal = Family::random_squarefree(&mut fastrand::Rng::with_seed(0), 16, 70, 4).text();
    let long = identical(20_000, "0.99999", "kind = 'k-out-of-n'\nk = 19999");
    let right_and_down = |at| format!("{at} {}\n{at} {}\n", at + 1, at + 7);
    let grid: String = (0..60).map(right_and_down).collect();
    for (words, input) in [
        ("hilbert -", &ideal),
        ("hilbert - --multigraded", &ideal),
        ("betti -", &ideal),
        ("dual -", &ideal),
        ("decompose -", &ideal),
        ("invariants -", &ideal),
        ("signature - -p 0.9", &ideal),
        ("reliability -", &long),
        ("reliability - --terminals all -p 0.9", &grid),
        ("importance examples/pumps.xml", &String::new()),
        ("cuts examples/formula.toml --level 1", &String::new()),
    ] {
        // A time limit asks for the command's own thread too.
        let words = format!("{words} --time-limit 200");
        let expected = run(&words, input).text();
        for count in 0..3 {
            let mut command = Command::new(COMMAND);
            command.args(words.split(' ')).write_stdin(input.clone());
            let outcome = with_threads_left(count, &shim, &mut command);
            assert!(count > 0 || outcome.errors.contains("no thread"), "{words}");
            assert_eq!(outcome.text(), expected, "{words} with {count} threads");
        }
    }
}

#[test]
fn the_package_answers() {
    let script = format!(
        r#"loadPackage "Depolarize";
        S = readSystem "{ROOT}/examples/paper-table.toml";
        assert(reliability(S, Exact => true) === 4803/5000)
        "#
    );
    let mut command = Command::from_std(m2());
    let outcome = with_threads_left(0, &shim(), command.arg("--stop").write_stdin(script));
    assert!(outcome.errors.contains("no thread"), "{}", outcome.errors);
    outcome.text();
}
