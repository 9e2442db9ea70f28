package programme

import (
	"math"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/mcf"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
	"lightsplit.dev/lightsplit/planner/model"
)

// Scope says which changes a plan may make. Each one includes those before it.
type Scope int

// The scopes, least disruptive first.
const (
	Reroute Scope = iota
	AddLightpaths
	Retune
	// FewSplits makes splits dear. That finds the fewest where all traffic fits anyway.
	FewSplits
	Splits
)

// Programme is the linear programme for one state, which carries only pinned traffic.
type Programme struct {
	State *fabric.State
	Scope Scope
	// Scarce says that a node could run out of transceivers, so that new lightpaths are columns.
	Scarce bool
	Unit   Unit
	// CostScale multiplies the costs of splits, retunes and new lightpaths.
	CostScale float64
	// Parents holds the baseline lightpaths that may be split or retuned.
	Parents []*Parent
	// Spectrum holds the rows of the fibres. It is nil if the scope lights nothing.
	Spectrum *Spectrum

	rows                    *mcf.Solver
	transmitters, receivers []mcf.Resource
	junctions               []junction
	splitPoints, affected   mcf.Resource
}

// Unit is the rate of the densest carrier, in which the programme counts all rates. So its numbers are
// the very same at any scale of the rates.
type Unit model.Mbps

// UnitOf returns the unit of an instance.
func UnitOf(in *fabric.Instance) Unit { return Unit(in.Modes[0].Rate) }

// Of returns a rate in this unit.
func (u Unit) Of(rate model.Mbps) float64 { return float64(rate) / float64(u) }

// Rate returns an amount of this unit to the nearest Mb/s.
func (u Unit) Rate(amount float64) model.Mbps { return model.Mbps(math.Round(amount * float64(u))) }

// New writes the programme's rows into a solver. It must take transceivers to be scarce if they are.
func New(s *fabric.State, scope Scope, scarce bool, rows *mcf.Solver) *Programme {
	p := &Programme{
		State: s, Scope: scope, Scarce: scarce, Unit: UnitOf(s.Instance), CostScale: 1,
		rows: rows, splitPoints: mcf.NoResource, affected: mcf.NoResource,
		junctions: slices.Repeat([]junction{{row: mcf.NoResource}}, len(s.Nodes)),
	}
	if scope == FewSplits {
		p.CostScale = tuning.FewSplitsCostScale
	}
	for i := range s.Lightpaths {
		if lp := &s.Lightpaths[i]; !lp.Dark && lp.Room() > 0 {
			rows.Grow(rows.Arc(lp.From, lp.To), p.Unit.Of(lp.Room()))
		}
	}
	if scope >= AddLightpaths {
		p.Spectrum = newSpectrum(s, rows, p.Scarce)
		for v := range s.Nodes {
			transmitters, receivers := p.addPorts(s.Transmitters[v]), mcf.NoResource
			if !s.Bidirectional {
				receivers = p.addPorts(s.Receivers[v])
			}
			p.transmitters, p.receivers = append(p.transmitters, transmitters), append(p.receivers, receivers)
		}
		// With transceivers to spare, new lightpaths have one hop and pass through no node.
		if s.Bidirectional && scarce {
			p.addJunctions()
		}
	}
	if scope >= Retune {
		p.addBudgets()
		p.Parents = parentsOf(s)
	}
	return p
}

// Scarce reports whether a node could run out of transceivers before its fibres run out of slots.
func Scarce(s *fabric.State) bool {
	for v, out := range s.Out {
		if min(s.Transmitters[v], s.Receivers[v]) < len(out)*int(s.Grid.Slots) {
			return true
		}
	}
	return false
}

func (p *Programme) addPorts(free int) mcf.Resource {
	if !p.Scarce || free > fabric.Unlimited/2 {
		return mcf.NoResource
	}
	return p.rows.Add(float64(free))
}

func (p *Programme) addBudgets() {
	s := p.State
	if p.Scope > Retune && p.SplitPointsLeft() < possibleSplitPoints(s) {
		p.splitPoints = p.rows.Add(float64(p.SplitPointsLeft()))
	}
	if _, limited := s.Policy.MaxAffected.Get(); limited {
		p.affected = p.rows.Add(p.Unit.Of(s.MaxAffected - s.Affected))
	}
}

// possibleSplitPoints returns the most that the baseline and the transceivers allow. A budget of that many
// gets no row, and so the same plan as none.
func possibleSplitPoints(s *fabric.State) (splitPoints int) {
	passing := make([]int, len(s.Nodes))
	for id := range fabric.LightpathID(len(s.Baseline)) {
		if lp := &s.Lightpaths[id]; !lp.Dark && !lp.Reversed {
			for _, f := range lp.Fibres[1:] {
				passing[s.Fibres[f].From]++
			}
		}
	}
	for v, lightpaths := range passing {
		splitPoints += min(lightpaths, max(min(s.Transmitters[v], s.Receivers[v]), 0)/s.Ways())
	}
	return splitPoints
}

// SplitPointsLeft returns the most SplitPoints that one more split may have.
func (p *Programme) SplitPointsLeft() int {
	if p.Scope <= Retune {
		return 0
	}
	return p.State.MaxSplitPoints - p.State.SplitPoints
}

// Affords reports whether the budgets and the transceivers of the state allow a split.
func (p *Programme) Affords(parent *Parent, split Split) bool {
	s := p.State
	if !s.CanSplit(parent.ID) || split.SplitPoints() > p.SplitPointsLeft() {
		return false
	}
	for _, segment := range split[:split.SplitPoints()] {
		if v := s.Fibres[s.Lightpaths[parent.ID].Fibres[segment.End]].From; !s.CanSplitAt(v) {
			return false
		}
	}
	return true
}

// AddCapacity books capacity that a lightpath has gained outside the programme.
func (p *Programme) AddCapacity(lp *fabric.Lightpath, gain model.Mbps) {
	for _, arc := range p.State.Arcs(lp.From, lp.To) {
		p.rows.Grow(p.rows.Arc(arc.From, arc.To), p.Unit.Of(gain))
	}
}
