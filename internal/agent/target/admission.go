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

// admission begins the PostSplitLightpaths that can be lit. It finds out all that it can beforehand, since a
// parent that goes dark for nothing costs minutes of traffic.
type admission struct{ *decision }

func (a admission) admitAll(fresh []*v1alpha1.PostSplitLightpath) {
	// A parent that is dark already keeps its transceivers for its own new segments.
	for _, lp := range fresh {
		for _, node := range a.signalOf(lp).Ends() {
			if t, found := a.Inventory.Serving(node, string(lp.Spec.Parent)); found && a.pool.holders[t.ID] == "" {
				a.pool.holders[t.ID] = OfLightpath(lp.Spec.Parent)
			}
		}
	}
	for len(fresh) > 0 {
		// The first segments of a parent begin together or not at all.
		group, parent := fresh[:1:1], fresh[0].Spec.Parent
		if parent != "" && !a.IsDark(OfLightpath(parent)) {
			group = slices.DeleteFunc(slices.Clone(fresh), func(lp *v1alpha1.PostSplitLightpath) bool { return lp.Spec.Parent != parent })
		}
		fresh = slices.DeleteFunc(slices.Clone(fresh), func(lp *v1alpha1.PostSplitLightpath) bool { return slices.Contains(group, lp) })
		a.admit(group, OfLightpath(parent))
	}
}

func (a admission) admit(group []*v1alpha1.PostSplitLightpath, parent Label) {
	holders, lit := maps.Clone(a.pool.holders), len(a.Lit)
	culprit := a.refusedSibling(parent)
	for _, lp := range group {
		if err := a.try(lp, parent); err != nil {
			a.Obstacles[OfPostSplit(lp.Name)], culprit = err, lp.Name
		}
	}
	if culprit != "" {
		a.pool.holders, a.Lit = holders, a.Lit[:lit]
		for _, lp := range group {
			if label := OfPostSplit(lp.Name); a.Obstacles[label] == nil {
				a.Obstacles[label] = fmt.Errorf("its parent stays lit, since %s cannot be lit", OfPostSplit(culprit))
			}
		}
		return
	}
	for i, lp := range group {
		begun := a.Lit[lit+i]
		a.Holdings[lp.Name] = Holding{begun.Ends[0].TransceiverID, begun.Ends[1].TransceiverID}
		delete(a.dark, begun.Label)
	}
	if parent != "" && !a.IsDark(parent) {
		a.darken(parent)
		a.pool.release(parent)
	}
	if _, exists := a.Lightpaths[parent.Name()]; exists {
		a.Duties[parent] = Replaced
	}
}

// refusedSibling names a refused PostSplitLightpath of a parent that is still lit. The operator is about to
// withdraw the others too.
func (a admission) refusedSibling(parent Label) string {
	for _, lp := range a.families[parent] {
		if IsRefused(lp) && !isLeaving(lp) && !a.IsDark(parent) {
			return lp.Name
		}
	}
	return ""
}

// try adds a lightpath to those that are lit, with transceivers from the pool.
func (a admission) try(lp *v1alpha1.PostSplitLightpath, parent Label) error {
	if !a.isBidirectional() || lp.Spec.Direction != v1alpha1.DirectionBidirectional {
		return &Refusal{v1alpha1.ReasonNotBidirectional, inventory.ErrNotBidirectional}
	}
	if err := a.checkParent(parent); err != nil {
		return err
	}
	label, signal := OfPostSplit(lp.Name), a.signalOf(lp)
	var ends [2]inventory.Transceiver
	for i, node := range signal.Ends() {
		var err error
		if ends[i], err = a.pool.pick(end{node, signal, lp.Spec.Parent}); err != nil {
			return err
		}
		a.pool.holders[ends[i].ID] = label
	}
	circuit, err := a.Inventory.Circuit(signal, ends)
	if err != nil {
		return &Refusal{v1alpha1.ReasonInventoryMismatch, err}
	}
	if err := cmp.Or(CheckRead(a.Configs, circuit.Devices()), a.checkRoom(circuit, parent)); err != nil {
		return err
	}
	a.Lit = append(a.Lit, Lit{Label: label, Circuit: circuit, Parent: parent, Severed: a.IsSevered(lp.Spec.Channel)})
	return nil
}

// checkParent makes sure that a parent can be darkened, and lit again afterwards.
func (a admission) checkParent(parent Label) error {
	if a.IsDark(parent) {
		return nil
	}
	if err := a.faults[parent]; err != nil {
		return &Refusal{v1alpha1.ReasonInventoryMismatch, fmt.Errorf("its parent could not be lit again: %w", err)}
	}
	for _, roadm := range a.Places[parent].ROADMs {
		channels := a.Configs[roadm].Channels
		for _, index := range slices.Sorted(maps.Keys(channels)) {
			if owner, ours := a.OfChannel(roadm, index, channels[index]); owner == parent && !ours {
				return &Refusal{v1alpha1.ReasonInventoryMismatch,
					fmt.Errorf("its parent has media channel %d of OpticalDevice %q, which lies outside spec.roadm.channelIndexes", index, roadm)}
			}
		}
	}
	return CheckRead(a.Configs, a.Places[parent].Terminals)
}

// CheckRead returns [Unread] for the first of these devices that has no configuration.
func CheckRead(configs device.Configs, devices []string) error {
	for _, name := range devices {
		if _, known := configs[name]; !known {
			return Unread(name)
		}
	}
	return nil
}

// Unread says that the OpticalDevice of this name could not be read.
type Unread string

func (u Unread) Error() string { return fmt.Sprintf("OpticalDevice %q cannot be read", string(u)) }

// checkRoom makes sure that a circuit's spectrum, and two indexes on each ROADM, are free or about to be.
func (a admission) checkRoom(c inventory.Circuit, parent Label) error {
	if occupant, taken := a.occupant(c, parent); taken {
		return fmt.Errorf("its slots are in use by %s", occupant)
	}
	lit := map[Label]bool{}
	for _, l := range a.Lit {
		lit[l.Label] = true
	}
	for _, hop := range c.Hops {
		indexes, channels := a.indexes[hop.Device], a.Configs[hop.Device].Channels
		vacant := int(indexes.Last-indexes.First) + 1 - a.hopsThrough(hop.Device, parent)
		for _, index := range slices.Sorted(maps.Keys(channels)) {
			owner, ours := a.OfChannel(hop.Device, index, channels[index])
			if ours && owner != "" && (owner == parent || a.IsDark(owner) || lit[owner]) {
				continue // It goes, or has been counted.
			}
			if ours {
				vacant--
			}
			if !channels[index].Collides(hop.Passband) {
				continue
			}
			err := fmt.Errorf("it would overlap media channel %d of OpticalDevice %q, %s", index, hop.Device, channels[index].Passband)
			if ours && len(a.families[owner]) > 0 {
				return err // Its owner is about to be split.
			}
			return &Refusal{v1alpha1.ReasonSpectrumOverlap, err}
		}
		if vacant < 2 {
			return &Refusal{v1alpha1.ReasonInventoryMismatch, fmt.Errorf("OpticalDevice %q has no media channel left: widen spec.roadm.channelIndexes", hop.Device)}
		}
	}
	return nil
}

// hopsThrough counts the media channels that the lit lightpaths, but for one, take on a ROADM.
func (a admission) hopsThrough(roadm string, except Label) (count int) {
	for _, lit := range a.Lit {
		for _, hop := range lit.Hops {
			if hop.Device == roadm && lit.Label != except {
				count++
			}
		}
	}
	return count
}
