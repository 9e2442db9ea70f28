// Package target works out what a network's devices should hold: which lightpaths are lit, on which
// transceivers, and which are dark. It is a pure function of the cluster's objects and of what was read from
// the devices, so a new process carries on where the last one stopped.
package target

import (
	"slices"

	"lightsplit.dev/lightsplit/internal/agent/inventory"
	"lightsplit.dev/lightsplit/internal/core/lists"
)

// Target is what the devices should hold. A lightpath that is neither lit nor dark in it is left as it is.
type Target struct {
	*Owners
	// Lit holds circuits that share no spectrum and no transceiver.
	Lit []Lit
	// Holdings has, by name, the PostSplitLightpaths that begin now or move to another transceiver. They must
	// be stored before any device is touched.
	Holdings map[string]Holding
	// Obstacles says why a lightpath that should be lit is not in Lit. Any but a [*Refusal] may pass.
	Obstacles map[Label]error
	// Duties has an entry for each Lightpath that is not [Untouched].
	Duties map[Label]Duty
	// Places says where the lightpaths that have an object may be.
	Places map[Label]Place

	dark map[Label]bool
	// lightsBaseline says that a Lightpath which has gone is to be dark too.
	lightsBaseline bool
}

// Lit is a lightpath that should be lit.
type Lit struct {
	Label Label
	inventory.Circuit
	// Parent must be dark first.
	Parent Label
	// Severed says that it is down or crosses a link which is, so that its light cannot arrive.
	Severed bool
}

// Place names the devices that may hold a part of a lightpath.
type Place struct {
	Terminals, ROADMs []string
}

// Refusal says that a PostSplitLightpath cannot be lit, however long the agent waits.
type Refusal struct {
	// Reason is that of the condition Programmed.
	Reason string
	Err    error
}

func (r *Refusal) Error() string { return r.Err.Error() }

// Find returns a lightpath that should be lit, and false if it should not.
func (t *Target) Find(label Label) (Lit, bool) {
	return lists.Find(t.Lit, func(l Lit) bool { return l.Label == label })
}

// IsDark reports whether the devices should hold nothing of a lightpath.
func (t *Target) IsDark(label Label) bool {
	_, exists := t.Places[label]
	return t.dark[label] || !exists && label != "" && (label.isPostSplit() || t.lightsBaseline)
}

// occupant returns a lit lightpath, other than the exception, that has spectrum which a circuit needs.
func (t *Target) occupant(c inventory.Circuit, except Label) (Label, bool) {
	for _, lit := range t.Lit {
		for _, held := range lit.Hops {
			collides := func(hop inventory.Hop) bool { return hop.Collides(held.Passband) && hop.Device == held.Device }
			if lit.Label != except && slices.ContainsFunc(c.Hops, collides) {
				return lit.Label, true
			}
		}
	}
	return "", false
}

func (t *Target) darken(label Label) {
	t.dark[label] = true
	t.Lit = slices.DeleteFunc(t.Lit, func(l Lit) bool { return l.Label == label })
}
