//! `make install`, `make uninstall` and `make dist`, on the build that the tests run.

use std::path::Path;

use crate::support::*;

const USE_PACKAGE: &str = r#"cd / && "$M2" --silent --stop -e 'loadPackage "Depolarize"' \
    -e 'print toString hilbertNumerator realizeChains {1}; exit 0' 2>&1 | tail -n 1"#;

/// Runs a script in a home directory of its own, where `make` stands for the project's.
fn at_home(home: &Path, script: &str) -> String {
    // The build is reached by a path with a space, which make would take for two.
    let links = tempfile::Builder::new().prefix("à part ").tempdir().unwrap();
    let build = links.path().join("build");
    std::os::unix::fs::symlink(built(), &build).unwrap();
    let make =
        r#"set -eo pipefail; make() { command make -s -C "$ROOT" BUILT="$BUILD" "$@" >&2; }"#;
    let mut command = shell(home, &format!("{make}\n{script}"));
    command.env("ROOT", ROOT).env("BUILD", build);
    for name in ["DEPOLARIZE_LIBRARY", "LD_LIBRARY_PATH", "MAKEFLAGS"] {
        command.env_remove(name);
    }
    Outcome::of(command.env("HOME", home)).text()
}

fn build_example(prefix: &str) -> String {
    format!(
        "cc \"$ROOT/ffi/examples/reliability.c\" $(PKG_CONFIG_PATH={prefix}/lib/pkgconfig \
         pkg-config --cflags --libs depolarize) && ./a.out"
    )
}

#[test]
fn an_installation_serves_macaulay2_and_c_and_leaves_nothing_behind() {
    let home = tempfile::tempdir().unwrap();
    let statically = r#"cc "$ROOT/ffi/examples/reliability.c" -I.local/include \
        .local/lib/libdepolarize.a -lpthread -lm -ldl && ./a.out"#;
    let script = format!(
        "make install PREFIX=$HOME/.local\n{}\n{statically}\n{USE_PACKAGE}",
        build_example("$HOME/.local")
    );
    assert_eq!(at_home(home.path(), &script), "0.9606\n0.9606\n1-T\n");
    assert_eq!(
        at_home(
            home.path(),
            "make uninstall PREFIX=$HOME/.local; find .local .Macaulay2/code ! -type d"
        ),
        ""
    );
}

#[test]
fn a_staged_installation_touches_nothing_else() {
    let home = tempfile::tempdir().unwrap();
    let listing = at_home(
        home.path(),
        "make install DESTDIR=$HOME/stage PREFIX=/usr; ls -A; ls stage/usr/lib; \
         readelf -d stage/usr/lib/libdepolarize.so",
    );
    assert!(
        listing.starts_with("stage\nlibdepolarize.a\nlibdepolarize.so\nlibdepolarize.so.1\n")
            && listing.contains("soname: [libdepolarize.so.1]"),
        "{listing}"
    );
}

#[test]
fn the_archive_works_wherever_it_is_unpacked() {
    let home = tempfile::tempdir().unwrap();
    let unpack = "GZIP=-1 make dist CARGO_TARGET_DIR=$HOME/target; mkdir moved; \
        tar -xzf target/dist/*.tar.gz -C moved --strip-components 1; rm -r target";
    let file = r#"getenv "HOME" | "/moved/share/Macaulay2/Depolarize.m2""#;
    let by_path = format!(r#"loadPackage("Depolarize", FileName => {file})"#);
    let load = USE_PACKAGE.replace(r#"loadPackage "Depolarize""#, &by_path);
    let script = format!(
        "{unpack}\necho x | moved/bin/depolarize hilbert - | tail -n 1\n{}\n{load}",
        build_example("$HOME/moved")
    );
    assert_eq!(at_home(home.path(), &script), "1 - T\n0.9606\n1-T\n");
}
