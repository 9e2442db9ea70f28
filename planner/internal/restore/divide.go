package restore

import (
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/ledger"
	"lightsplit.dev/lightsplit/planner/model"
)

// divided returns the view's plan with each fresh lightpath that lies in the slots of several failed parents
// replaced by narrower ones side by side, so that each failed parent can have its own restoration. That takes
// spare transceivers, and would cost capacity on a grid with guard slots. It returns nil if it divides none.
func (r *resolution) divided(view *model.Plan) *model.Plan {
	if r.network.GuardSlots > 0 {
		return nil
	}
	plan := *view
	plan.PostSplit, plan.Demands = slices.Clone(view.PostSplit), slices.Clone(view.Demands)
	for _, c := range r.fresh {
		pieces := r.piecesOf(c)
		if len(pieces) == 1 {
			continue
		}
		plan.PostSplit = slices.DeleteFunc(plan.PostSplit, func(lp model.Lightpath) bool { return lp.Name == c.Name })
		plan.PostSplit = append(plan.PostSplit, r.spread(&plan, c, pieces)...)
	}
	if len(plan.PostSplit) == len(view.PostSplit) {
		return nil
	}
	return &plan
}

// piecesOf parts a lightpath between two carriers wherever the slots of a further failed parent begin.
func (r *resolution) piecesOf(c *ledger.Claim) []model.Lightpath {
	mode, _ := r.network.Modes.Named(c.Modulation)
	pieces, met := []model.Lightpath{c.Lightpath}, map[*outcome]bool{}
	for carrier := (model.Block{First: c.Block.First, Width: mode.Slots}); carrier.End() <= c.Block.End(); carrier.First += mode.Slots {
		before := len(met)
		for _, f := range r.owners[c] {
			if f.Block.Collides(carrier, 0) {
				met[f] = true
			}
		}
		if before == 0 || len(met) == before || !r.free.Suffice(c) {
			continue
		}
		r.free.Take(ledger.PortsOf(c))
		last, next := &pieces[len(pieces)-1], c.Lightpath
		last.Block.Width = carrier.First - last.Block.First
		next.Block = model.Block{First: carrier.First, Width: c.Block.End() - carrier.First}
		pieces = append(pieces, next)
	}
	for i := range pieces {
		pieces[i].Name = fabric.NameOf(r.network.Name, pieces[i])
	}
	return pieces
}

// spread moves a plan's traffic from a lightpath to its pieces, and returns those that get any.
func (r *resolution) spread(plan *model.Plan, whole *ledger.Claim, pieces []model.Lightpath) []model.Lightpath {
	mode, _ := r.network.Modes.Named(whole.Modulation)
	paths := map[string][]string{}
	for _, lp := range slices.Concat(r.problem.Baseline, plan.PostSplit) {
		paths[lp.Name] = lp.Path
	}
	// Each way fills the pieces in order. filling is keyed by the node at which traffic enters.
	type level struct {
		piece int
		load  model.Mbps
	}
	filling, used := map[string]level{}, 0
	for d, service := range plan.Demands {
		var routes []model.Route
		for _, route := range service.Routes {
			hop := slices.Index(route.Lightpaths, whole.Name)
			if hop < 0 {
				routes = append(routes, route)
				continue
			}
			entry := endOf(r.problem.Demands[d].Source, route.Lightpaths[:hop], paths)
			at := filling[entry]
			for left := route.Rate; left > 0; {
				if at.load == mode.Capacity(pieces[at.piece].Block.Width) {
					at = level{piece: at.piece + 1}
				}
				part := model.Route{Lightpaths: slices.Clone(route.Lightpaths), Rate: min(left, mode.Capacity(pieces[at.piece].Block.Width)-at.load)}
				part.Lightpaths[hop] = pieces[at.piece].Name
				routes, left, at.load = append(routes, part), left-part.Rate, at.load+part.Rate
			}
			filling[entry], used = at, max(used, at.piece+1)
		}
		plan.Demands[d].Routes = routes
	}
	return pieces[:used]
}

// endOf returns the node to which a chain of lightpaths leads from a source.
func endOf(source string, chain []string, paths map[string][]string) string {
	at := source
	for _, name := range chain {
		if path := paths[name]; path[0] == at {
			at = path[len(path)-1]
		} else {
			at = path[0]
		}
	}
	return at
}
