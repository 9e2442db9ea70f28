package controllers

import (
	"cmp"
	"maps"
	"slices"
	"sync"

	"k8s.io/apimachinery/pkg/types"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// litSet holds the PostSplitLightpaths that exist, by name. Moves change it side by side.
type litSet struct {
	mu     sync.Mutex
	byName map[string]*v1alpha1.PostSplitLightpath
}

func newLitSet(items []v1alpha1.PostSplitLightpath) *litSet {
	s := &litSet{byName: make(map[string]*v1alpha1.PostSplitLightpath, len(items))}
	for i := range items {
		s.byName[items[i].Name] = &items[i]
	}
	return s
}

// get returns nil for one that does not exist.
func (s *litSet) get(name string) *v1alpha1.PostSplitLightpath {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.byName[name]
}

func (s *litSet) put(object *v1alpha1.PostSplitLightpath) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.byName[object.Name] = object
}

func (s *litSet) drop(name string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.byName, name)
}

// all returns them sorted by name.
func (s *litSet) all() []*v1alpha1.PostSplitLightpath {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.SortedFunc(maps.Values(s.byName), func(a, b *v1alpha1.PostSplitLightpath) int { return cmp.Compare(a.Name, b.Name) })
}

func (s *litSet) uids() map[types.UID]bool {
	uids := map[types.UID]bool{}
	for _, object := range s.all() {
		uids[object.UID] = true
	}
	return uids
}
