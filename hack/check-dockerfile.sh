#!/bin/sh
# Carries out the Dockerfile's build stage without a container engine: its COPY lines into an empty
# folder, and its RUN lines there. The result must be static and able to plan.
set -eu
cd "$(dirname "$0")/.."
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export TARGETOS=linux TARGETARCH="$(go env GOARCH)" VERSION=v0.0.0-check

# Without -r, read joins continued lines, as Docker does.
awk '/^FROM/ { stage++ } stage == 1' Dockerfile | while read instruction arguments; do
	case $instruction in
	COPY)
		mkdir -p "$work/$(dirname "${arguments##* }")"
		cp -R ${arguments% *} "$work/${arguments##* }"
		;;
	RUN)
		echo "$arguments"
		(cd "$work" && sh -c "$arguments")
		;;
	esac
done

go version -m "$work/lightsplit" | grep -q CGO_ENABLED=0
if ldd "$work/lightsplit" 2>/dev/null | grep '\.so'; then
	echo "The binary is not static" >&2
	exit 1
fi
"$work/lightsplit" version | grep -F "$VERSION"
env -i "$work/lightsplit" plan -f "$root/config/samples/six-node" -o json | grep -m 1 servedGbps
