#!/bin/sh
# Runs the examples of the package's help, and keeps their output in m2/Depolarize/examples.
set -eu

prefix=$(mktemp -d)
trap 'rm -rf "$prefix"' EXIT

"${M2:-M2}" -q --silent --stop -e "installPackage(\"Depolarize\", FileName => \"m2/Depolarize.m2\",
    InstallPrefix => \"$prefix/\", MakeHTML => false, MakeInfo => false); exit 0" </dev/null

rm -rf m2/Depolarize/examples
mkdir m2/Depolarize/examples
find "$prefix" -path '*/example-output/*.out' -exec cp {} m2/Depolarize/examples \;
