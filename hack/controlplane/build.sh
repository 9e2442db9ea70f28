#!/bin/sh
# Prints a folder that holds etcd, kube-apiserver and kubectl, building them first if need be.
# A cold build is slow, so the folder lives outside the checkout and is named after the versions.
set -eu
if [ -n "${KUBEBUILDER_ASSETS:-}" ]; then
	echo "$KUBEBUILDER_ASSETS"
	exit
fi
cd "$(dirname "$0")"
version() { awk -v module="$1" '$1 == module { print $2; exit }' go.mod; }
kubernetes=$(version k8s.io/kubernetes)
etcd=$(version go.etcd.io/etcd/server/v3)
cache=${LIGHTSPLIT_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/lightsplit}
assets=$cache/kubernetes-$kubernetes-etcd-$etcd-$(go env GOOS)-$(go env GOARCH)

# Without these stamps, `kubectl version` fails.
minor=$(echo "$kubernetes" | cut -d. -f2)
ldflags="-s -w"
for package in k8s.io/component-base/version k8s.io/client-go/pkg/version; do
	ldflags="$ldflags -X $package.gitVersion=$kubernetes -X $package.gitMajor=1 -X $package.gitMinor=$minor"
done

build() {
	[ ! -x "$assets/$1" ] || return 0
	echo "Building $1 into $assets (once; the three programs take about 20 CPU-minutes)" >&2
	go build -ldflags "$ldflags" -o "$assets/$1.$$" "$2" >&2
	mv "$assets/$1.$$" "$assets/$1"
}
mkdir -p "$assets"
build etcd go.etcd.io/etcd/server/v3
build kube-apiserver k8s.io/kubernetes/cmd/kube-apiserver
build kubectl k8s.io/kubernetes/cmd/kubectl
echo "$assets"
