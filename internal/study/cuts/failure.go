package cuts

import (
	"maps"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// Kind says what fails.
type Kind string

// The kinds of failure.
const (
	Link      Kind = "link"
	RiskGroup Kind = "srlg"
	Node      Kind = "node"
)

// Failure is a set of links that go down together.
type Failure struct {
	Kind Kind
	// Name is empty for a link that has none.
	Name string
	// Links holds indices into the network's links.
	Links []int
}

// Failures returns all of one kind that a network can suffer.
func Failures(spec *v1alpha1.OpticalNetworkSpec, kind Kind) (failures []Failure) {
	members := map[string][]int{}
	for i, link := range spec.Links {
		switch kind {
		case Link:
			failures = append(failures, Failure{Link, string(link.Name), []int{i}})
		case RiskGroup:
			for _, group := range link.SRLGs {
				members[string(group)] = append(members[string(group)], i)
			}
		case Node:
			for _, node := range link.Nodes {
				members[string(node)] = append(members[string(node)], i)
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(members)) {
		failures = append(failures, Failure{kind, name, members[name]})
	}
	return failures
}
