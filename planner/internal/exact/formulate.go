package exact

import (
	"errors"
	"fmt"
	"strings"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/claim"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
)

// mostTerms is the size, in coefficients, beyond which a programme is refused. Open solvers make no
// headway on larger ones, and they take gigabytes.
const mostTerms = 3_000_000

// formulate writes the programme that plans from start, with the paths of some demands spelt out.
func formulate(c *catalogue, classes claim.Classes, perPath []bool) (*formulation, error) {
	switch {
	case c.full() && !c.elastic:
		return nil, tooLarge("guard slots, carriers of several slots or limited transceivers make it place too many lightpaths, even on a restricted set of paths")
	case c.full():
		return nil, tooLarge("its lightpaths have too many possible segments")
	}
	f := &formulation{catalogue: c, keep: map[fabric.LightpathID]variable{}, arcIDs: map[topology.Arc]int{}}
	f.addOptical()
	bySource, byPath := f.addDemands(classes, perPath)
	const termsPerFlow, termsPerPathFlow = 3, 6
	size := f.terms + len(bySource)*len(f.arcs)*termsPerFlow
	switch {
	case size > mostTerms:
		return nil, tooLarge(fmt.Sprintf("it has to route traffic from %d nodes over %d pairs of routers", len(bySource), len(f.arcs)))
	case size+len(byPath)*len(f.arcs)*termsPerPathFlow > mostTerms:
		return nil, tooLarge(fmt.Sprintf("maxPathsPerDemand %d makes it choose %d paths hop by hop", c.start.MaxPaths, len(byPath)))
	}
	for _, commodity := range bySource {
		f.addFlows(commodity)
	}
	for _, commodity := range byPath {
		f.addSinglePath(f.addFlows(commodity))
	}
	f.addCapacities()
	return f, nil
}

// ErrTooLarge says that a problem is beyond what the model can express.
var ErrTooLarge = errors.New("algorithm Exact cannot express this problem")

func tooLarge(why string) error {
	return fmt.Errorf("%w within %d coefficients: %s; use algorithm Flow, which also gives a bound", ErrTooLarge, mostTerms, why)
}

// legend returns the comment that lets a reader match the programme to the problem.
func (f *formulation) legend() string {
	var text strings.Builder
	text.WriteString(`\ Lightpath splitting. Rates are in Gb/s and leave out pinned traffic.
\ keep_L: lightpath L stays. segment_L_A_B_*: it is lit from position A to B of its path.
\ new_*: a new lightpath. slots_F: the slots of new one-hop lightpaths on fibre F.
\ served_R_D, total_R: traffic of demand D, and of all, in rank R (the baseline first).
\ flow_C_A_B: traffic of commodity C from router A to B.
`)
	s := f.start
	if s.Bidirectional {
		text.WriteString("\\ Every lightpath runs both ways, and the first fibre of each link stands for both.\n")
	}
	for i, name := range s.Nodes {
		fmt.Fprintf(&text, "\\ router %d: %+.60q\n", i, name)
	}
	for i, fibre := range s.Fibres {
		fmt.Fprintf(&text, "\\ fibre %d: router %d to %d\n", i, fibre.From, fibre.To)
	}
	for i, name := range s.Baseline {
		if !s.Lightpaths[i].Reversed {
			fmt.Fprintf(&text, "\\ lightpath %d: %+q\n", i, name)
		}
	}
	for i, demand := range s.Demands {
		fmt.Fprintf(&text, "\\ demand %d: %+q\n", i, demand.Name)
	}
	return text.String()
}
