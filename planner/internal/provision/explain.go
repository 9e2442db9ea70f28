package provision

import (
	"fmt"
	"slices"
	"strings"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/core/units"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/model"
)

// explain returns a fault for each demand that is not pinned in full, in a state to which nothing
// more can be added.
func explain(s *fabric.State) (faults []model.Fault) {
	horizons := make([]*horizon, len(s.Nodes))
	for _, demand := range s.Demands {
		if demand.Unpinned == 0 {
			continue
		}
		if horizons[demand.Source] == nil {
			horizons[demand.Source] = newHorizon(s, demand.Source)
		}
		cause, why := horizons[demand.Source].obstacle(demand.Destination)
		faults = append(faults, model.Fault{
			Subject: model.OfDemand, Name: demand.Name, Field: "baselineGbps", Cause: cause,
			Message: fmt.Sprintf("%.12g of %.12g Gb/s do not fit: %s", units.Gbps(demand.Unpinned), units.Gbps(demand.Unpinned+fabric.Total(demand.Pinned)), why),
		})
	}
	return faults
}

// horizon holds the nodes that a source gets to as more and more of the limits count.
type horizon struct {
	*fabric.State
	source                           fabric.NodeID
	linked, inReach, clean, withRoom []bool
}

func newHorizon(s *fabric.State, source fabric.NodeID) *horizon {
	// Each of these lists the nodes that are one step from each node.
	steps := func() [][]fabric.NodeID { return make([][]fabric.NodeID, len(s.Nodes)) }
	linked, inReach, clean, withRoom := steps(), steps(), steps(), steps()
	for f, fibre := range s.Fibres {
		if fibre.Link.Down {
			continue
		}
		linked[fibre.From] = append(linked[fibre.From], fibre.To)
		if s.Modes.Narrowest(topology.Impairment{Length: fibre.Length}, 1, s.Grid.Slots).Modulation != nil {
			inReach[fibre.From] = append(inReach[fibre.From], fibre.To)
		}
		narrowest := s.Modes.Narrowest(fibre.Impairment, 1, s.Grid.Slots)
		if narrowest.Modulation == nil {
			continue
		}
		clean[fibre.From] = append(clean[fibre.From], fibre.To)
		if _, ok := s.Grid.FirstFit(s.Taken(fabric.FibreID(f)), narrowest.Width); ok {
			withRoom[fibre.From] = append(withRoom[fibre.From], fibre.To)
		}
	}
	for _, lp := range s.Lightpaths {
		if lp.Room() > 0 {
			withRoom[lp.From] = append(withRoom[lp.From], lp.To)
		}
	}
	return &horizon{s, source, reachable(linked, source), reachable(inReach, source), reachable(clean, source), reachable(withRoom, source)}
}

func reachable(steps [][]fabric.NodeID, source fabric.NodeID) []bool {
	seen := make([]bool, len(steps))
	seen[source] = true
	for queue := []fabric.NodeID{source}; len(queue) > 0; queue = queue[1:] {
		for _, node := range steps[queue[0]] {
			if !seen[node] {
				seen[node], queue = true, append(queue, node)
			}
		}
	}
	return seen
}

// obstacle says what keeps more traffic from a destination, and how to remove it.
func (h *horizon) obstacle(to fabric.NodeID) (model.Cause, string) {
	transmitter, receiver, tooFew := "transmitter", "receiver", "no transceiver is"
	if h.Bidirectional {
		transmitter, receiver, tooFew = "transceiver", "transceiver", "fewer than two transceivers are"
	}
	switch {
	case !h.linked[to] && h.HasLinksDown:
		return model.UnknownLink, fmt.Sprintf("no links that are up lead from %q to %q; repair or add one", h.Nodes[h.source], h.Nodes[to])
	case !h.linked[to]:
		return model.UnknownLink, fmt.Sprintf("no links lead from %q to %q; add one", h.Nodes[h.source], h.Nodes[to])
	case !h.inReach[to]:
		return model.OutOfReach, fmt.Sprintf("no modulation that fits the grid reaches over %s; add a modulation with more reach or a node on the way", h.frontier(h.inReach))
	case !h.clean[to]:
		return model.TooNoisy, fmt.Sprintf("no modulation that fits the grid tolerates the noise on %s; add a more robust modulation or a node on the way", h.frontier(h.clean))
	case !h.withRoom[to]:
		return model.OverCapacity, fmt.Sprintf("the spectrum is full on %s; add slots or links, or lower the traffic", h.frontier(h.withRoom))
	case h.Transmitters[h.source] <= 0:
		return model.NoTransceiver, fmt.Sprintf("node %q has no %s left; raise its transceivers", h.Nodes[h.source], transmitter)
	case h.Receivers[to] <= 0:
		return model.NoTransceiver, fmt.Sprintf("node %q has no %s left; raise its transceivers", h.Nodes[to], receiver)
	}
	var spent []string
	for node, name := range h.Nodes {
		if h.withRoom[node] && !h.CanSplitAt(fabric.NodeID(node)) {
			spent = append(spent, fmt.Sprintf("%q", name))
		}
	}
	return model.NoTransceiver, fmt.Sprintf("it has to stop at a node on the way, and %s left at %s; raise their transceivers", tooFew, some(spent))
}

// frontier names the fibres that leave a set of nodes.
func (h *horizon) frontier(inside []bool) string {
	var names []string
	for _, fibre := range h.Fibres {
		if inside[fibre.From] && !inside[fibre.To] {
			names = append(names, fmt.Sprintf("%q to %q", h.Nodes[fibre.From], h.Nodes[fibre.To]))
		}
	}
	return some(slices.Compact(names))
}

// some joins the first few of a list.
func some(names []string) string {
	const shown = 4
	if len(names) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:shown], ", "), len(names)-shown)
	}
	return strings.Join(names, ", ")
}
