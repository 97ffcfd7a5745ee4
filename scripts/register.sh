#!/bin/sh
# Lets Macaulay2 find an installed package, with no environment variable:
# register.sh add|remove DIRECTORY. It links the package into a directory on Macaulay2's path.
set -eu

installed=$2
m2=${M2:-M2}
own="$HOME/.Macaulay2/code"
[ "$(uname)" = Darwin ] && own="$HOME/Library/Application Support/Macaulay2/code"
shared=$("$m2" -q --silent --stop -e 'print(prefixDirectory | currentLayout#"packages"); exit 0' </dev/null 2>/dev/null | tail -n 1)

if [ "$1" = remove ]; then
    for place in "$own" "${shared:-$own}"; do
        for name in Depolarize.m2 Depolarize; do
            [ "$(readlink "$place/$name")" != "$installed/$name" ] || rm "$place/$name"
        done
    done
    exit
fi

# Only a system-wide prefix goes into Macaulay2's own directory, which every user reads.
place=$own
case $installed in
/usr/* | /opt/*) [ -n "$shared" ] && [ -w "$shared" ] && place=$shared ;;
esac
mkdir -p "$place"
[ "$(cd "$place" && pwd -P)" != "$(cd "$installed" && pwd -P)" ] || exit 0
for name in Depolarize.m2 Depolarize; do
    if [ -e "$place/$name" ] && [ ! -L "$place/$name" ]; then
        echo "$place/$name is in the way, so Macaulay2 will not load the new package." >&2
        exit 1
    fi
    ln -sfn "$installed/$name" "$place/$name"
done
echo "Macaulay2 finds the package through $place"
