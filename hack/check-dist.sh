#!/bin/sh
# Tries what `make dist` wrote, and a build from a clone, as a user would: outside the checkout.
set -eu
cd "$(dirname "$0")/.."
root=$PWD
helm=$(sh hack/tool.sh helm)
kubectl=$(sh hack/controlplane/build.sh)/kubectl
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# plans COMMAND... fails unless COMMAND generates a scenario and meets a spike in it by splitting.
plans() {
	"$@" version
	"$@" generate nsfnet >scenario.yaml
	"$@" plan -f scenario.yaml --spike 2 -o json >plan.json
	grep -E '"splitPoints": [1-9]' plan.json
}

(cd dist && sha256sum --check SHA256SUMS)
for archive in dist/*_windows_*.zip; do unzip -t "$archive" lightsplit.exe kubectl-lightsplit.exe; done
for archive in dist/*_darwin_*.tar.gz; do tar -tzf "$archive" lightsplit; done

# Both ways to install must name the same image.
image() { sed -n 's/^ *image: "\{0,1\}\([^"]*\).*/\1/p'; }
from_chart=$("$helm" template dist/lightsplit-*.tgz | image)
from_yaml=$(image <dist/install.yaml)
echo "chart: $from_chart, install.yaml: $from_yaml"
[ -n "$from_chart" ]
[ "$from_chart" = "$from_yaml" ]

cd "$work"
mkdir unpacked
tar -xzf "$root"/dist/*_"$(go env GOOS)_$(go env GOARCH)".tar.gz -C unpacked
plans unpacked/lightsplit
plans env PATH="$work/unpacked" "$kubectl" lightsplit

git clone --quiet "file://$root" clone
make -C clone --no-print-directory build
mv clone/bin/lightsplit built
rm -rf clone
plans ./built
