package restore

import (
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/ledger"
)

// mustGo reports whether the plan needs the slots or a transceiver that a failed parent has.
func (r *resolution) mustGo(f *outcome) bool { return f.isOpen() || r.free.Overdrawn(f.holding...) > 0 }

// restoreOne makes the most fitting of the fresh lightpaths the first restoration of a failed parent that
// must go, and reports whether there was such a pair.
//
// It takes only a lightpath that could be lit next, with the failed parents before it dark and all others
// lit. So restorations never wait for each other in a circle, on the way out or on the way back.
func (r *resolution) restoreOne() bool {
	wanted := slices.DeleteFunc(slices.Clone(r.outcomes), func(f *outcome) bool {
		return !f.Failed || f.Protected || len(f.inUse) > 0 || !r.mustGo(f)
	})
	var (
		parent *outcome
		first  *ledger.Claim
		best   = -1
	)
	for _, c := range r.fresh {
		owners := slices.DeleteFunc(slices.Clone(r.owners[c]), func(f *outcome) bool { return len(f.restorations)+len(f.inUse) > 0 })
		for _, f := range wanted {
			if len(owners) > 1 || len(owners) == 1 && owners[0] != f {
				continue
			}
			if fit := r.fit(c, f); fit > best && r.early.Suffice(c, f.Claim) {
				parent, first, best = f, c, fit
			}
		}
	}
	if parent == nil {
		return false
	}
	r.restore(parent, first)
	return true
}

// fit says how well a lightpath suits a failed parent as its restoration: best if it takes the failed
// parent's own slots and transceivers.
func (r *resolution) fit(c *ledger.Claim, f *outcome) int {
	const ownSlots, ownPort, slotsNeeded = 32, 4, 2
	fit := r.free.Overdrawn(f.holding...)
	if f.isOpen() {
		fit += slotsNeeded
	}
	if slices.Contains(r.owners[c], f) {
		fit += ownSlots
	}
	for _, port := range c.Ports {
		if slices.Contains(f.Ports, port) {
			fit += ownPort
		}
	}
	return fit
}

// convertOne has the working segments of a failed parent that must go lit again as its restorations, and
// reports whether there was one. That interrupts their traffic, so it comes last.
func (r *resolution) convertOne() bool {
	for _, f := range r.outcomes {
		if len(f.inUse) > 0 && !f.Protected && r.mustGo(f) {
			for _, c := range f.inUse {
				r.restore(f, c)
			}
			f.inUse = nil
			return true
		}
	}
	return false
}

// restore makes a planned lightpath a restoration.
func (r *resolution) restore(f *outcome, c *ledger.Claim) {
	if len(f.restorations) == 0 {
		r.hold(f)
		r.early.Give(ledger.PortsOf(f.Claim))
		r.early.Take(ledger.PortsOf(c))
	}
	old := c.Name
	c.Parent, c.Restoration = f.Name, true
	c.Name = fabric.NameOf(r.network.Name, c.Lightpath)
	r.renamed[old], f.restorations = c.Name, append(f.restorations, c)
	r.fresh = slices.DeleteFunc(r.fresh, func(other *ledger.Claim) bool { return other == c })
}

// inTheWay returns nothing if the plan fits. If it has run out of lightpaths to restore failed parents with,
// the result is all that have no restoration. If its lightpaths each need several failed parents dark at
// once, it is those that are in the way, but for one in the slots of each lightpath and at least one in
// all, so that the next plan can make a start.
func (r *resolution) inTheWay() Set {
	var blocking []*outcome
	unrestored := Set{}
	for _, f := range r.outcomes {
		if len(f.restorations) == 0 && (len(f.family) == 0 || r.mustGo(f)) {
			unrestored[f.Name] = true
		}
		if r.mustGo(f) {
			blocking = append(blocking, f)
			r.hold(f) // One failed parent fewer may be enough for the transceivers.
		}
	}
	if len(blocking) > 0 && len(r.fresh) == 0 {
		return unrestored
	}
	hold, freed := Set{}, Set{}
	for _, c := range r.fresh {
		owners := slices.DeleteFunc(slices.Clone(r.owners[c]), func(f *outcome) bool { return !slices.Contains(blocking, f) })
		if len(owners) > 1 && !slices.ContainsFunc(owners, func(f *outcome) bool { return freed[f.Name] }) {
			freed[owners[0].Name] = true
		}
	}
	if len(freed) == 0 && len(blocking) > 1 {
		freed[blocking[0].Name] = true
	}
	for _, f := range blocking {
		if !freed[f.Name] || len(freed) == len(blocking) {
			hold[f.Name] = true
		}
	}
	return hold
}

// adoptBorrowers makes further restorations of the fresh lightpaths that use the slots of a restored
// failed parent, or a transceiver of its that no spare could replace. They all go when it returns.
func (r *resolution) adoptBorrowers() {
	for _, c := range slices.Clone(r.fresh) {
		lends := func(f *outcome) bool {
			return f.Failed && len(f.restorations) > 0 && (slices.Contains(r.owners[c], f) || f.lendsPort(c, r.atRest))
		}
		if i := slices.IndexFunc(r.outcomes, lends); i >= 0 {
			r.restore(r.outcomes[i], c)
		}
	}
}

// lendsPort reports whether a claim needs a port of the failed parent's that its restorations leave over.
func (f *outcome) lendsPort(c *ledger.Claim, atRest ledger.Spares) bool {
	for _, port := range c.Ports {
		taken := func(sibling *ledger.Claim) bool { return slices.Contains(sibling.Ports, port) }
		if atRest.Free(port) == 0 && taken(f.Claim) && !slices.ContainsFunc(f.restorations, taken) {
			return true
		}
	}
	return false
}
