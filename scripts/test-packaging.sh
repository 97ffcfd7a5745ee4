#!/bin/sh
# Checks the ways to get the product, in a clone whose path has a space and a letter outside ASCII:
# the crate packages, cargo alone installs a working command, and the make targets work.
set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
clone="$work/mon dépôt"
clone_url="file://$work/mon%20d%C3%A9p%C3%B4t"
built="$(cd "${CARGO_TARGET_DIR:-target}" && pwd)/debug"
cache="$PWD/target/packaging"
unset CARGO_TARGET_DIR DEPOLARIZE_LIBRARY MAKEFLAGS

expect_numerator() {
    echo 'x^2, x*y' | "$1" hilbert - | grep -Fx '1 - 2*T^2 + T^3'
}

# The clone is of the files as they are, committed or not.
mkdir "$clone"
tar -c --exclude=./target --exclude=./.git --exclude=./fuzz . | tar -x -C "$clone"
cd "$clone"
git init -q
git add -A
git -c user.name=test -c user.email=test@example.invalid commit -qm "Test"

# The tests' build stands in for a release build, which takes minutes.
mkdir -p target/release "$work/my home"
cp "$built/depolarize" "$built"/libdepolarize.* target/release
export RUSTUP_HOME="${RUSTUP_HOME:-$HOME/.rustup}" CARGO_HOME="${CARGO_HOME:-$HOME/.cargo}"
HOME="$work/my home" sh -eu <<'END'
make -s run </dev/null >tour.txt
grep -F '.9606' tour.txt
make -s install PREFIX="$HOME/préfixe à moi"
"${M2:-M2}" --silent --stop -e 'loadPackage "Depolarize"' -e 'exit 0' </dev/null
GZIP=-1 make -s dist
tar -tzf target/dist/*.tar.gz | grep 'bin/depolarize$'
rm tour.txt
END
expect_numerator "$work/my home/préfixe à moi/bin/depolarize"

export CARGO_TARGET_DIR="$cache" CARGO_PROFILE_DEV_OPT_LEVEL=0
export LIBCLANG_PATH=/nonexistent M2=/nonexistent
cargo package --locked --quiet
cargo install --locked --quiet --debug --git "$clone_url" --root "$work/root" depolarize
cd /
rm -rf "$clone"
expect_numerator "$work/root/bin/depolarize"
echo "packaging: 5 passed, 0 failed"
