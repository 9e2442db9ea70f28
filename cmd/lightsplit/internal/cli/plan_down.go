package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/suggest"
	"lightsplit.dev/lightsplit/internal/study/cuts"
)

// markDown takes down the links, shared-risk groups and nodes that the values of --down name.
func markDown(cmd *cobra.Command, spec *v1alpha1.OpticalNetworkSpec, values []string) error {
	var mistakes []error
	for _, value := range values {
		indices, err := linksMeant(cmd, spec, value)
		if err != nil {
			mistakes = append(mistakes, fmt.Errorf("--down %q: %w", value, err))
		}
		for _, i := range indices {
			spec.Links[i].Down = true
		}
	}
	return errors.Join(mistakes...)
}

// linksMeant tries the value as a link, then as a group or node with its prefix, and then as one without.
func linksMeant(cmd *cobra.Command, spec *v1alpha1.OpticalNetworkSpec, value string) ([]int, error) {
	all := slices.Concat(cuts.Failures(spec, cuts.RiskGroup), cuts.Failures(spec, cuts.Node))
	named := slices.DeleteFunc(slices.Clone(all), func(f cuts.Failure) bool { return f.Name != value })
	links, err := linksNamed(spec.Links, value)
	if err != nil || len(links) > 0 {
		for _, f := range named {
			notef(cmd, "--down %q names a link; for the %s of that name, write %q", value, f.Kind, prefixed(f))
		}
		return links, err
	}
	if i := slices.IndexFunc(all, func(f cuts.Failure) bool { return prefixed(f) == value }); i >= 0 {
		return all[i].Links, nil
	}
	switch len(named) {
	case 0:
		return nil, unknownFailure(spec.Links, all, value)
	case 1:
		return named[0].Links, nil
	}
	return nil, fmt.Errorf("a shared-risk group and a node have this name: write %q or %q", prefixed(named[0]), prefixed(named[1]))
}

func prefixed(f cuts.Failure) string { return string(f.Kind) + ":" + f.Name }

// endsOf spells a link's nodes either way round. Node names may hold commas, so a value is compared with
// these and never parsed.
func endsOf(link v1alpha1.Link) []string {
	a, b := string(link.Nodes[0]), string(link.Nodes[1])
	return []string{a + "," + b, b + "," + a, a + ", " + b, b + ", " + a}
}

// linksNamed returns the links that have this name, or else the one whose ends it gives, if any.
func linksNamed(links []v1alpha1.Link, value string) ([]int, error) {
	var named, joining []int
	var parallel []string
	for i, link := range links {
		if link.Name != "" && string(link.Name) == value {
			named = append(named, i)
		}
		if slices.Contains(endsOf(link), value) {
			joining = append(joining, i)
			parallel = append(parallel, fmt.Sprintf("%q", link.Name))
		}
	}
	switch {
	case len(named) > 0:
		return named, nil
	case len(joining) > 1:
		return nil, fmt.Errorf("parallel links join these nodes: give one of %s, and repeat --down for more", strings.Join(parallel, ", "))
	}
	return joining, nil
}

// unknownFailure suggests the nearest name of each kind.
func unknownFailure(links []v1alpha1.Link, groupsAndNodes []cuts.Failure, value string) error {
	known := map[cuts.Kind][]string{}
	for _, link := range links {
		known[cuts.Link] = append(known[cuts.Link], endsOf(link)[:2]...)
		if link.Name != "" {
			known[cuts.Link] = append(known[cuts.Link], string(link.Name))
		}
	}
	for _, f := range groupsAndNodes {
		known[f.Kind] = append(known[f.Kind], f.Name)
	}
	name, isGroup := strings.CutPrefix(value, "srlg:")
	if isGroup && len(known[cuts.RiskGroup]) == 0 {
		return errNoRiskGroups
	}
	name = strings.TrimPrefix(name, "node:")
	var nearest []string
	if meant, ok := suggest.Closest(value, known[cuts.Link]); ok {
		nearest = append(nearest, fmt.Sprintf("%q", meant))
	}
	for _, kind := range []cuts.Kind{cuts.RiskGroup, cuts.Node} {
		if meant, ok := suggest.Closest(name, known[kind]); ok {
			nearest = append(nearest, fmt.Sprintf("%q", prefixed(cuts.Failure{Kind: kind, Name: meant})))
		}
	}
	remedy := "give a link's two nodes as A,B, or a name from spec.links: a link's own, one of its srlgs or one of its nodes; repeat --down for more"
	if len(nearest) > 0 {
		remedy += "; the nearest is " + strings.Join(nearest, " or ")
	}
	return fmt.Errorf("the network has no such link, shared-risk group or node: %s", remedy)
}
