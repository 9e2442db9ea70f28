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

// pool hands out transceivers.
type pool struct {
	inventory  *inventory.Inventory
	configs    device.Configs
	holders    map[inventory.TransceiverID]Label
	lightpaths map[string]Baseline
}

// end is one end of a PostSplitLightpath.
type end struct {
	node   v1alpha1.NodeName
	signal inventory.Signal
	parent v1alpha1.ObjectName
}

// pick returns the transceiver for an end: the parent's, else a spare, else one of another Lightpath that
// is dark. The operator counts those as free, and may leave no other. One that may be dead is never picked.
func (p *pool) pick(e end) (inventory.Transceiver, error) {
	if t, found := p.inventory.Serving(e.node, string(e.parent)); found && e.parent != "" && p.isFreeFor(t, e.parent) && !p.mayBeDead(t) {
		return t, nil
	}
	free := slices.DeleteFunc(slices.Clone(p.inventory.Transceivers(e.node)), func(t inventory.Transceiver) bool {
		return p.holders[t.ID] != "" || p.mayBeDead(t)
	})
	slices.SortStableFunc(free, func(a, b inventory.Transceiver) int { return cmp.Compare(p.rank(a), p.rank(b)) })
	var unfit error
	for _, t := range free {
		_, err := p.inventory.Tuning(t, e.signal)
		if err == nil {
			return t, nil
		}
		unfit = cmp.Or(unfit, err)
	}
	if unfit != nil {
		return inventory.Transceiver{}, &Refusal{v1alpha1.ReasonInventoryMismatch, unfit}
	}
	return inventory.Transceiver{}, &Refusal{v1alpha1.ReasonNoTransceiver, fmt.Errorf("no transceiver at %q is free: list more in its OpticalDevices", e.node)}
}

func (p *pool) isFreeFor(t inventory.Transceiver, parent v1alpha1.ObjectName) bool {
	return p.holders[t.ID] == "" || p.holders[t.ID] == OfLightpath(parent)
}

func (p *pool) mayBeDead(t inventory.Transceiver) bool { return p.lightpaths[string(t.Lightpath)].Down }

// rank is lower for a transceiver that is better to take.
func (p *pool) rank(t inventory.Transceiver) (rank int) {
	if _, reachable := p.configs[t.ID.Device]; !reachable {
		rank += 2
	}
	if t.Lightpath != "" {
		rank++
	}
	return rank
}

// release frees all that a lightpath holds.
func (p *pool) release(label Label) {
	maps.DeleteFunc(p.holders, func(_ inventory.TransceiverID, holder Label) bool { return holder == label })
}
