#!/bin/sh
# Runs each fuzz test for the given time, such as 10s, or number of inputs, such as 2000x.
# `go test -fuzz` takes only one at once.
set -eu
duration=${1:?usage: fuzz.sh DURATION}
cd "$(dirname "$0")/.."
files=$(grep -rl --include='*_test.go' '^func Fuzz' .)
for file in $files; do
	for target in $(sed -n 's/^func \(Fuzz[A-Za-z0-9_]*\).*/\1/p' "$file"); do
		echo "$target"
		go test -vet=off -run '^$' -fuzz "^$target\$" -fuzztime "$duration" -fuzzminimizetime 10x "$(dirname "$file")"
	done
done
