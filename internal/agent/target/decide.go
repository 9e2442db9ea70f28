package target

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/agent/device"
	"lightsplit.dev/lightsplit/internal/agent/inventory"
)

// Input is one network, as the cluster and its devices have it.
type Input struct {
	Inventory *inventory.Inventory
	Configs   device.Configs
	// Lightpaths holds the baseline by name.
	Lightpaths map[string]Baseline
	// PostSplit is sorted by name.
	PostSplit []v1alpha1.PostSplitLightpath
	// IsSevered reports whether a channel crosses a link that is down.
	IsSevered func(v1alpha1.Channel) bool
	// LightBaseline makes the devices hold the Lightpaths, and nothing else of what the inventory gives the
	// agent. Without it, the agent keeps up only the Lightpaths that it has lit itself, after a split.
	LightBaseline bool
}

// Baseline is a Lightpath as it was last sound, or else as its spec says.
type Baseline struct {
	v1alpha1.Channel
	// Accepted is false if the operator has never found it sound.
	Accepted bool
	// Down says that one of its transceivers is dead, so that no other lightpath may have either.
	Down bool
}

// decision is a Target in the making.
type decision struct {
	Input
	*Target
	pool     *pool
	families map[Label]family
	// circuits and faults hold, between them, every Lightpath.
	circuits map[Label]inventory.Circuit
	faults   map[Label]error
}

// Decide returns what the devices should hold. Whatever has begun keeps its place, the Lightpaths come
// next, and new PostSplitLightpaths get what is left.
func Decide(in Input) *Target {
	d := &decision{
		Input: in,
		Target: &Target{
			Owners: newOwners(in.Inventory), Holdings: map[string]Holding{}, Obstacles: map[Label]error{},
			Duties: map[Label]Duty{}, Places: map[Label]Place{}, dark: map[Label]bool{},
		},
		pool:     &pool{inventory: in.Inventory, configs: in.Configs, holders: map[inventory.TransceiverID]Label{}, lightpaths: in.Lightpaths},
		families: map[Label]family{}, circuits: map[Label]inventory.Circuit{}, faults: map[Label]error{},
	}
	begun, fresh := d.sortPostSplit()
	d.placeBaseline()
	d.reserveBaseline(begun)
	for _, lp := range begun {
		d.keep(lp)
	}
	for _, name := range slices.Sorted(maps.Keys(in.Lightpaths)) {
		d.decideBaseline(name)
	}
	admission{d}.admitAll(fresh)
	return d.Target
}

// sortPostSplit returns the PostSplitLightpaths that should be lit. The rest are dark.
func (d *decision) sortPostSplit() (begun, fresh []*v1alpha1.PostSplitLightpath) {
	for i := range d.PostSplit {
		lp, label := &d.PostSplit[i], OfPostSplit(d.PostSplit[i].Name)
		if parent := OfLightpath(lp.Spec.Parent); parent != "" {
			d.families[parent] = append(d.families[parent], lp)
		}
		d.Places[label] = d.placeOf(lp.Spec.Path, holdingOf(lp))
		if isLeaving(lp) || IsRefused(lp) || !IsStarted(lp) {
			d.darken(label)
		}
		switch {
		case isLeaving(lp) || IsRefused(lp):
		case !IsStarted(lp):
			fresh = append(fresh, lp)
		default:
			begun = append(begun, lp)
			for _, id := range holdingOf(lp) {
				d.pool.holders[id] = cmp.Or(d.pool.holders[id], label)
			}
		}
	}
	for parent, f := range d.families {
		if f.duty().isDark() {
			d.darken(parent)
		}
	}
	return begun, fresh
}

func (d *decision) placeOf(path []v1alpha1.NodeName, holding Holding) (place Place) {
	for _, id := range holding {
		// A device that has left the inventory is not waited for.
		if _, listed := d.serving[id]; listed {
			place.Terminals = append(place.Terminals, id.Device)
		}
	}
	for _, node := range path {
		if roadm := d.Inventory.ROADM(node); roadm != nil {
			place.ROADMs = append(place.ROADMs, roadm.Name)
		}
	}
	return place
}

// placeBaseline finds where each Lightpath lies on the devices.
func (d *decision) placeBaseline() {
	for _, name := range slices.Sorted(maps.Keys(d.Lightpaths)) {
		label, channel := OfLightpath(name), d.Lightpaths[name].Channel
		var holding Holding
		for i, node := range d.Inventory.SignalOf(channel).Ends() {
			t, _ := d.Inventory.Serving(node, name)
			holding[i] = t.ID
		}
		d.Places[label] = d.placeOf(channel.Path, holding)
		if duty := d.families[label].duty(); duty != Untouched {
			d.Duties[label] = duty
		}
		circuit, err := d.Inventory.BaselineCircuit(name, channel)
		if err != nil {
			d.faults[label] = err
			continue
		}
		d.circuits[label] = circuit
		for _, hop := range circuit.Hops {
			d.baseline[hop.Device] = append(d.baseline[hop.Device], booking{hop.Passband, label})
		}
	}
	d.lightsBaseline = d.LightBaseline && d.isBidirectional()
	// While some Lightpath cannot be placed, what looks like a stray may be a part of it.
	if d.lightsBaseline && len(d.faults) == 0 {
		d.unowned = stray
	}
}

func (d *decision) isBidirectional() bool {
	return d.Inventory.Network.Direction == v1alpha1.DirectionBidirectional
}

// reserveBaseline gives each Lightpath that is not dark its own transceivers. A PostSplitLightpath that has
// borrowed one, or that holds one of a Lightpath which is down, moves to another if there is one.
func (d *decision) reserveBaseline(begun []*v1alpha1.PostSplitLightpath) {
	for id, label := range d.serving {
		_, exists := d.Places[label]
		config, known := d.Configs[id.Device]
		mayBeLit := exists || !known || config.Transceivers[id.Component].On
		if label != "" && !d.IsDark(label) && mayBeLit {
			d.pool.holders[id] = cmp.Or(d.pool.holders[id], label)
		}
	}
	for _, lp := range begun {
		holding, signal := holdingOf(lp), d.signalOf(lp)
		for i, node := range signal.Ends() {
			lender := d.serving[holding[i]]
			if _, exists := d.Places[lender]; !exists || d.IsDark(lender) && !d.Lightpaths[lender.Name()].Down {
				continue
			}
			if other, err := d.pool.pick(end{node, signal, lp.Spec.Parent}); err == nil {
				d.pool.holders[holding[i]], d.pool.holders[other.ID] = lender, OfPostSplit(lp.Name)
				holding[i] = other.ID
				d.Holdings[lp.Name] = holding
			}
		}
	}
}

// signalOf prefers a PostSplitLightpath's own frequencies, which hold even if the grid has been edited.
func (d *decision) signalOf(lp *v1alpha1.PostSplitLightpath) inventory.Signal {
	if spec := &lp.Spec; 0 < spec.LowerFrequencyMHz && spec.LowerFrequencyMHz < spec.UpperFrequencyMHz {
		return inventory.Signal{Channel: spec.Channel, Lower: spec.LowerFrequencyMHz, Upper: spec.UpperFrequencyMHz}
	}
	return d.Inventory.SignalOf(lp.Spec.Channel)
}

// keep lights a PostSplitLightpath on the transceivers that it holds. If the inventory no longer allows
// that, it is left as it is.
func (d *decision) keep(lp *v1alpha1.PostSplitLightpath) {
	label := OfPostSplit(lp.Name)
	circuit, err := d.heldCircuit(lp)
	if err != nil {
		d.Obstacles[label] = &Refusal{v1alpha1.ReasonInventoryMismatch, err}
		return
	}
	d.light(Lit{Label: label, Circuit: circuit, Parent: OfLightpath(lp.Spec.Parent), Severed: d.IsSevered(lp.Spec.Channel)})
}

func (d *decision) heldCircuit(lp *v1alpha1.PostSplitLightpath) (inventory.Circuit, error) {
	holding, signal := cmp.Or(d.Holdings[lp.Name], holdingOf(lp)), d.signalOf(lp)
	var ends [2]inventory.Transceiver
	for i, node := range signal.Ends() {
		var found bool
		if ends[i], found = d.Inventory.Find(node, holding[i]); !found {
			return inventory.Circuit{}, fmt.Errorf("it holds %s, which the inventory does not list at %q", holding[i], node)
		}
	}
	return d.Inventory.Circuit(signal, ends)
}

func (d *decision) decideBaseline(name string) {
	label, lightpath := OfLightpath(name), d.Lightpaths[name]
	returning := d.Duties[label] == Returning
	keptUp := lightpath.Accepted && d.isBidirectional() && (d.LightBaseline || d.bearsALabel(label))
	switch {
	case d.IsDark(label) || !returning && !keptUp:
	case d.faults[label] != nil:
		d.Obstacles[label] = d.faults[label]
	case !d.light(Lit{Label: label, Circuit: d.circuits[label], Severed: lightpath.Down || d.IsSevered(lightpath.Channel)}) && returning:
		d.darken(label) // Parts of it could be in the way of the lightpath that it waits for.
	}
}

// bearsALabel reports whether the agent has ever tuned a transceiver of a Lightpath.
func (d *decision) bearsALabel(label Label) bool {
	ends := d.circuits[label].Ends
	return slices.ContainsFunc(ends[:], func(e inventory.End) bool {
		return parseLabel(d.Configs[e.Device].Transceivers[e.Component].Label) != ""
	})
}

// light adds a lightpath to those that are lit, unless one of them has its spectrum or a transceiver.
func (d *decision) light(lit Lit) bool {
	var obstacles []error
	if occupant, taken := d.occupant(lit.Circuit, ""); taken {
		obstacles = append(obstacles, fmt.Errorf("its slots are in use by %s", occupant))
	}
	for _, e := range lit.Ends {
		if holder := d.pool.holders[e.TransceiverID]; holder != lit.Label {
			obstacles = append(obstacles, fmt.Errorf("%s is in use by %s", e.TransceiverID, holder))
		}
	}
	if len(obstacles) > 0 {
		d.Obstacles[lit.Label] = obstacles[0]
		return false
	}
	d.Lit = append(d.Lit, lit)
	return true
}
