// Package parts writes manifests as a folder of parts, each small enough for one Application of
// Argo CD or one Kustomization of Flux:
//
//	network/network.yaml            the OpticalNetwork, its SplitPolicy and objects of other API groups
//	lightpaths-N/lightpaths.yaml    Lightpaths
//	demands-N/demands.yaml          TrafficDemands
//
// An object that moved to another part would be pruned and created again, so the folder is read
// first, and each object stays in the part that has it.
package parts

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"lightsplit.dev/lightsplit/internal/files/manifest"
)

// maxObjects is the size of a part. Argo CD lists each object twice in the status of its Application,
// which must fit the 1.5 MiB of a request to etcd. With the longest names, this many still do.
const maxObjects = 1000

// Result says what [Write] did. Its lists are sorted.
type Result struct {
	// Parts names all parts that the folder now has, NewParts those that it lacked, and RemovedParts
	// those that no object is left in.
	Parts, NewParts, RemovedParts []string
	// Written counts the objects in the parts, and InOwnFiles those that the user's files there already hold.
	Written, InOwnFiles int
	// Removed lists the objects that an earlier run wrote and the set lacks.
	Removed []manifest.ID
}

// Write makes the parts in a folder hold the objects of a set, but for its PostSplitLightpaths, which
// the operator owns. It never touches a file that it did not write. Unless overwrite is set, it also
// refuses to lose an edit to one that it did, or to replace another network.
//
// Whenever it stops, the folder holds each object at most once, in its old form or its new one.
func Write(dir string, set *manifest.Set, overwrite bool) (*Result, error) {
	documents, err := manifest.Documents(set)
	if err != nil {
		return nil, err
	}
	documents = slices.DeleteFunc(documents, func(d manifest.Document) bool { return d.ID.Kind == manifest.KindPostSplit })
	old, err := readFolder(dir)
	if err != nil {
		return nil, err
	}
	placed, err := old.withoutOwn(documents)
	if err != nil {
		return nil, err
	}
	contents := render(assign(placed, old.parts))
	result := old.compare(contents, documents)
	result.Written, result.InOwnFiles = len(placed), len(documents)-len(placed)
	if !overwrite {
		if err := errors.Join(old.checkEdits(set), old.checkNetwork(result.Removed)); err != nil {
			return nil, err
		}
	}
	return result, old.update(contents)
}

// assign leaves each object in the part that has it, and puts a new one into the first with room.
func assign(documents []manifest.Document, old map[part]partFile) map[part][]manifest.Document {
	// Adding a namespace to the manifests need not make them other objects in the cluster.
	withoutNamespace := func(id manifest.ID) manifest.ID { return manifest.ID{Kind: id.Kind, Name: id.Name} }
	homes := map[manifest.ID]part{}
	for _, p := range sorted(old) {
		for _, id := range old[p].objects {
			homes[id], homes[withoutNamespace(id)] = p, p
		}
	}
	assigned := map[part][]manifest.Document{}
	var added []manifest.Document
	for _, d := range documents {
		if home := cmp.Or(homes[d.ID], homes[withoutNamespace(d.ID)]); home != (part{}) {
			assigned[home] = append(assigned[home], d)
		} else {
			added = append(added, d)
		}
	}
	slices.SortFunc(added, byID)
	for _, d := range added {
		p := firstPart(d.ID.Kind)
		for p.number > 0 && len(assigned[p]) >= maxObjects {
			p.number++
		}
		assigned[p] = append(assigned[p], d)
	}
	return assigned
}

// render sorts each part, so that a diff shows only the objects that changed.
func render(assigned map[part][]manifest.Document) map[part][]byte {
	contents := make(map[part][]byte, len(assigned))
	for p, documents := range assigned {
		slices.SortFunc(documents, byID)
		contents[p] = withHeader(manifest.Join(documents))
	}
	return contents
}

func byID(a, b manifest.Document) int { return a.ID.Compare(b.ID) }

func sorted[V any](parts map[part]V) []part { return slices.SortedFunc(maps.Keys(parts), part.compare) }
