#!/bin/sh
# Checks that the crate packages, and that cargo alone installs a working command from a clone.
set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR="$PWD/target/packaging" LIBCLANG_PATH=/nonexistent M2=/nonexistent

# The clone is of the files as they are, committed or not.
mkdir "$work/clone"
tar -c --exclude=./target --exclude=./.git --exclude=./fuzz . | tar -x -C "$work/clone"
cd "$work/clone"
git init -q
git add -A
git -c user.name=test -c user.email=test@example.invalid commit -qm "Test"

export CARGO_PROFILE_DEV_OPT_LEVEL=0
cargo package --locked --quiet
cargo install --locked --quiet --debug --git "file://$work/clone" --root "$work/root" depolarize
cd /
rm -rf "$work/clone"
echo 'x^2, x*y' | "$work/root/bin/depolarize" hilbert - | grep -Fx '1 - 2*T^2 + T^3'
echo "packaging: 2 passed, 0 failed"
