package exporter

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"lightsplit.dev/lightsplit/internal/files/importer"
	"lightsplit.dev/lightsplit/internal/files/importer/draft"
)

// router pins routes. GNPy takes the shortest path that meets the listed elements in order, and
// renames the fibres that it divides into spans. So a route lists its ROADMs, and an element on the way
// only where they do not settle it.
type router struct {
	system *importer.LineSystem
	log    draft.Log
	out    map[string][]importer.Fibre
	ids    map[string]int64
	paths  path.AllShortest
}

func newRouter(system *importer.LineSystem) *router {
	r := &router{system: system, out: map[string][]importer.Fibre{}, ids: map[string]int64{}}
	graph := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	for name := range system.Terminals {
		r.ids[name] = int64(len(r.ids))
	}
	for _, f := range system.Fibres {
		r.out[f.From] = append(r.out[f.From], f)
		from, to := r.ids[f.From], r.ids[f.To]
		if km, _ := graph.Weight(from, to); f.Km < km {
			graph.SetWeightedEdge(graph.NewWeightedEdge(simple.Node(from), simple.Node(to), f.Km))
		}
	}
	r.paths = path.DijkstraAllPaths(graph)
	return r
}

// request asks for a signal along a chain of fibres.
func (r *router) request(id string, fibres []importer.Fibre, s signal) (request, error) {
	from, to := fibres[0].From, fibres[len(fibres)-1].To
	for _, end := range []string{from, to} {
		if t := r.system.Terminals[end]; t.Transceiver == "" {
			return request{}, fmt.Errorf("no Transceiver feeds %q: add one to the topology", t.ROADM)
		}
	}
	through := []string{r.system.Terminals[from].ROADM}
	for _, f := range fibres {
		through = append(through, r.landmark(f), r.system.Terminals[f.To].ROADM)
	}
	through = slices.DeleteFunc(through, func(uid string) bool { return uid == "" })
	return newRequest(id, r.system.Terminals[from].Transceiver, r.system.Terminals[to].Transceiver, through, s), nil
}

// landmark returns the element that holds GNPy to a fibre, or "" if there is no need or none.
func (r *router) landmark(f importer.Fibre) string {
	if !r.hasAlternative(f) {
		return ""
	}
	if f.Landmark == "" {
		r.log.Tally("GNPy may take another way than these fibres, which have no element to name; "+
			"use the topology that gnpy-path-request writes with --save-network", describe(f))
	}
	return f.Landmark
}

// hasAlternative reports whether another way between the ends of a fibre is about as short.
func (r *router) hasAlternative(f importer.Fibre) bool {
	// GNPy counts a centimetre for each element that is no fibre.
	const slackKm = 0.01
	return slices.ContainsFunc(r.out[f.From], func(first importer.Fibre) bool {
		return first != f && first.Km+r.paths.Weight(r.ids[first.To], r.ids[f.To]) <= f.Km+slackKm
	})
}

// fibre returns the one from a node to another. The name of its link tells parallel ones apart.
func (r *router) fibre(from, to, link string) (importer.Fibre, error) {
	for _, end := range []string{from, to} {
		if _, known := r.system.Terminals[end]; !known {
			return importer.Fibre{}, fmt.Errorf("the topology has no node %q: give the one that the network was imported from", end)
		}
	}
	found := slices.DeleteFunc(slices.Clone(r.out[from]), func(f importer.Fibre) bool { return f.To != to })
	if len(found) > 1 {
		found = slices.DeleteFunc(found, func(f importer.Fibre) bool { return f.Link != link })
	}
	if len(found) != 1 {
		return importer.Fibre{}, fmt.Errorf("the topology has no fibre %s: give the one that the network was imported from, and keep the names of parallel links",
			describe(importer.Fibre{From: from, To: to, Link: link}))
	}
	return found[0], nil
}

func describe(f importer.Fibre) string {
	if f.Link == "" {
		return fmt.Sprintf("from %q to %q", f.From, f.To)
	}
	return fmt.Sprintf("from %q to %q on link %q", f.From, f.To, f.Link)
}
