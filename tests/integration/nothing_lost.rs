//! The command loses nothing of the user's: no file, no answer, and no process left behind.

use crate::support::*;

/// What a script prints in an empty directory, where `put FILE` writes a small result.
fn printed(script: &str) -> String {
    let directory = tempfile::tempdir().unwrap();
    let put = r#"put() { echo 'x^2, x*y' | depolarize dual - --count -o "$1"; }"#;
    Outcome::of(&mut shell(directory.path(), &format!("set -e; {put}\n{script}"))).text()
}

#[test]
fn a_descriptor_keeps_its_place_and_its_mode() {
    assert_eq!(printed("echo old >log; put /dev/stdout >>log; cat log"), "old\n2\n");
    assert_eq!(printed("echo old >log; put /dev/stderr 2>>log; cat log"), "old\n2\n");
    assert_eq!(printed("{ echo a >&3; put /dev/fd/3; echo b >&3; } 3>log; cat log"), "a\n2\nb\n");
    assert_eq!(printed("echo old >log; ln -s /dev/stdout out; put out >>log; cat log"), "old\n2\n");
    assert_eq!(printed("put >(cat)"), "2\n");
}

#[test]
fn links_stay_links() {
    assert_eq!(
        printed("mkdir d; ln -s new d/link; put d/link; readlink d/link; cat d/new"),
        "new\n2\n"
    );
    assert_eq!(printed("echo a longer text >a; ln a b; put a; cat b"), "2\n");
    assert_eq!(printed("touch a; ln a b; put a; cat b"), "2\n");
    assert_eq!(printed("ln -s a a; put a 2>/dev/null || readlink a"), "a\n");
}

#[test]
fn a_failure_leaves_a_linked_file_as_it_was() {
    let script = "echo old >a; ln a b; echo 'x+y' | depolarize dual - -o a 2>/dev/null || cat a b";
    assert_eq!(printed(script), "old\nold\n");
}

#[test]
fn a_file_keeps_its_owner_and_its_permissions() {
    // Only root can give a file away. For others this checks the permissions.
    let script = "echo old >a; chmod 664 a; [ $(id -u) != 0 ] || chown 1234:4321 a
        show() { ls -ln a | awk '{print $1, $3, $4}'; }
        before=$(show); put a; [ \"$(show)\" = \"$before\" ]; cat a";
    assert_eq!(printed(script), "2\n");
}

#[test]
fn a_directory_is_no_file() {
    assert_eq!(printed("put new/ 2>/dev/null || ls; echo $?"), "0\n");
}

#[test]
fn the_answer_decides_the_status_even_if_nobody_reads_it() {
    let status = |second: &str| {
        printed(&format!(
            "echo 'x*y' >a; echo '{second}' >b; exec 3> >(true); wait $!
            depolarize copolar a b >&3 && echo yes || echo $?"
        ))
    };
    assert_eq!(status("x^3"), "1\n");
    assert_eq!(status("x^2"), "yes\n");
}

#[test]
fn a_signal_ends_the_check_with_its_macaulay2_and_its_directory() {
    let script = r#"mkdir tmp; printf '#!/bin/sh\necho $$ >pid; exec sleep 100' >slow; chmod +x slow
        TMPDIR=$PWD/tmp M2=./slow depolarize check --random 1 &
        until [ -s pid ]; do sleep 0.02; done
        kill -TERM $!; wait $! || echo $?
        kill -0 $(cat pid) 2>/dev/null || echo gone; ls -A tmp"#;
    assert_eq!(printed(script), "143\ngone\n");
}
