package dive

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/flow/assign"
	"lightsplit.dev/lightsplit/planner/internal/flow/layout"
	"lightsplit.dev/lightsplit/planner/internal/flow/master"
	"lightsplit.dev/lightsplit/planner/internal/flow/programme"
	"lightsplit.dev/lightsplit/planner/internal/mcf"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
	"lightsplit.dev/lightsplit/planner/model"
)

// diver fixes the changes of a problem that has columns for new lightpaths, and loosens them again.
type diver struct {
	master *master.Problem
	// config holds the changes that are fixed.
	config *assign.Configuration
	// parents holds all that the programme had at the start.
	parents []*programme.Parent
	random  *rand.Rand
}

func newDiver(m *master.Problem) *diver {
	p := m.Programme
	return &diver{master: m, config: assign.New(p), parents: slices.Clone(p.Parents), random: rand.New(rand.NewPCG(1, 1))}
}

// descend fixes changes in batches until the solution has no part of one left, or ctx is done. A batch
// has all that are nearly whole, and the largest of the others. It reports false, and stops, as soon as
// promising does.
func (d *diver) descend(ctx context.Context, pace tuning.Dive, promising func() bool) bool {
	for batch := 0; batch < pace.Batches+tuning.LastBatches && ctx.Err() == nil; batch++ {
		used := d.used(pace.Noise)
		if len(used) == 0 {
			break
		}
		var parts float64
		for _, u := range used {
			parts += u.value - float64(u.wholes())
		}
		quota := max(int(parts*max(tuning.BatchShare, 1/float64(max(pace.Batches-batch, 1)))), 1)
		for _, u := range used {
			copies := u.wholes()
			if copies == 0 && quota > 0 {
				copies, quota = 1, quota-1
			}
			for range copies {
				d.fix(u)
			}
		}
		d.restrict()
		d.master.Solve(ctx, tuning.AfterBatch)
		if !promising() {
			return false
		}
	}
	return true
}

// value estimates the objective of the present solution, with the costs of the fixed changes.
func (d *diver) value() float64 { return d.master.Solver.Lagrangian() - d.cost(d.config) }

func (d *diver) cost(config *assign.Configuration) float64 {
	p := d.master.Programme
	cost := p.MoveCost() * float64(config.Moved())
	for _, change := range config.Changes() {
		cost += change.Cost(p)
	}
	return cost
}

// evaluate returns the value of the fixed changes alone.
func (d *diver) evaluate(ctx context.Context) float64 {
	m, lights := d.master, d.master.Lights
	m.DropColumns()
	m.SetParents(nil)
	m.Lights = nil
	m.Evaluate(ctx)
	m.Lights = lights
	return d.value()
}

// part is the largest column of a parent or a pair of nodes.
type part struct {
	assign.Change
	value, rank float64
}

// wholes returns the number of times that the change is nearly made.
func (p part) wholes() int { return int(p.value + 1 - tuning.NearlyOne) }

// used returns the changes that the solution makes in part, the most certain first.
func (d *diver) used(noise float64) (used []part) {
	m := d.master
	for i := range m.Splits {
		if m.Splits[i].Taken() > tuning.LeastPart {
			c := slices.MaxFunc(m.Splits[i].Columns, byValue)
			used = append(used, part{Change: assign.Change{Parent: m.Programme.Parents[i], Split: c.Meaning}, value: c.Value})
		}
	}
	for i := range m.Lights {
		if taken := m.Lights[i].Taken(); taken > tuning.LeastPart {
			// The paths between two nodes stand in for each other.
			c := slices.MaxFunc(m.Lights[i].Columns, byValue)
			used = append(used, part{Change: assign.Change{Light: c.Meaning}, value: min(taken, max(c.Value, 1))})
		}
	}
	for i := range used {
		used[i].rank = used[i].value * (1 + noise*d.random.Float64())
	}
	slices.SortStableFunc(used, func(a, b part) int { return cmp.Compare(b.rank, a.rank) })
	return used
}

func byValue[T any](a, b mcf.Column[T]) int { return cmp.Compare(a.Value, b.Value) }

// fix makes a change once, if it can. Of a part of a new lightpath, it lights only as many carriers
// as that part has.
func (d *diver) fix(u part) {
	m, change := d.master, &u.Change
	if change.Parent != nil {
		added := d.config.Add(change)
		if added {
			d.book(change, 1)
		}
		return
	}
	wide, carrier := u.Light.Width, u.Light.Modulation.Slots
	change.Light.Width = model.Slots(math.Ceil(min(u.value, 1)*float64(wide/carrier))) * carrier
	if !d.config.Affords(change) {
		return
	}
	added := d.config.Add(change)
	if !added {
		m.Refuse(change.Light.Fibres)
		return
	}
	d.book(change, 1)
	m.LightsAlong(change.Light.Fibres).Lower(m.Solver, float64(change.Light.Width)/float64(wide))
}

// book moves a change to the right-hand side, or takes it off if count is negative.
func (d *diver) book(change *assign.Change, count float64) {
	d.master.Solver.Apply(change.Uses(d.master.Programme), count)
}

// restrict leaves the problem only the columns that are possible beside the fixed changes.
func (d *diver) restrict() {
	m, p := d.master, d.master.Programme
	d.config.Light(p.State)
	m.SetParents(slices.DeleteFunc(slices.Clone(d.parents), func(parent *programme.Parent) bool { return !d.config.CanSplit(parent) }))
	for i, parent := range p.Parents {
		m.Splits[i].Drop(m.Solver, func(split programme.Split) bool {
			return !d.config.Affords(&assign.Change{Parent: parent, Split: split})
		})
	}
	room := m.SetRooms(d.config.Movable())
	for i := range m.Lights {
		m.Lights[i].Drop(m.Solver, func(l programme.Light) bool {
			return !d.config.Affords(&assign.Change{Light: l}) || room.Widest(p.State, l.Fibres) < l.Width
		})
	}
}

// loosen goes to a configuration, and makes some of its changes columns again. It reports false if the
// rest cannot stay without them.
func (d *diver) loosen(to *assign.Configuration, loose []*assign.Change) bool {
	next := to.Clone()
	removed := next.Remove(loose)
	if !removed {
		return false
	}
	m, p := d.master, d.master.Programme
	m.DropColumns()
	for _, change := range d.config.Changes() {
		d.book(change, -1)
	}
	for _, change := range to.Changes() {
		d.book(change, 1)
	}
	d.config = next
	d.restrict()
	for _, change := range loose {
		if change.Parent == nil {
			m.LightsAlong(change.Light.Fibres).Adopt(p.LightColumn(change.Light))
		} else if i := slices.Index(p.Parents, change.Parent); i >= 0 {
			m.Splits[i].Adopt(p.SplitColumn(change.Parent, change.Split))
		} else {
			d.book(change, -1)
		}
	}
	return true
}

// finish takes the changes out of the problem, and leaves the programme with a state in which those of
// a configuration are lit.
func (d *diver) finish(config *assign.Configuration) {
	m, p := d.master, d.master.Programme
	d.loosen(config, nil)
	m.SetParents(nil)
	m.Lights = nil
	d.config.Tidy()
	s := p.State
	d.config.Light(s)
	// The slots that are left go first to new lightpaths, then to the segments that freed them in vain.
	for _, id := range layout.Added(s) {
		gain := layout.WidenLight(s, id)
		p.AddCapacity(&s.Lightpaths[id], gain)
	}
	for _, id := range layout.Shrunk(s) {
		gain := layout.WidenSegment(s, id)
		p.AddCapacity(&s.Lightpaths[id], gain)
	}
}
