package rollout

import (
	"cmp"
	"maps"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/ledger"
	"lightsplit.dev/lightsplit/planner/model"
)

// family is what changes together: a baseline lightpath with its segments or restorations, or one new
// lightpath.
type family struct {
	// name is the parent's, even if there is no such lightpath any more.
	name string
	// parent is lit while have is empty. It may be nil.
	parent     *ledger.Claim
	have, want []*ledger.Claim
	// leaving holds those that it has whose removal has begun.
	leaving []*ledger.Claim
}

// familiesOf groups lightpaths in a fixed order. One that is both present and wanted is one claim.
func familiesOf(network *topology.Network, baseline, present, target []model.Lightpath, leaving []string) []*family {
	type key struct{ parent, alone string }
	byKey := map[key]*family{}
	at := func(k key) *family {
		if byKey[k] == nil {
			byKey[k] = &family{name: k.parent}
		}
		return byKey[k]
	}
	of := func(lp model.Lightpath) *family {
		if lp.Parent == "" {
			return at(key{alone: lp.Name})
		}
		return at(key{parent: lp.Parent})
	}
	for _, lp := range baseline {
		parent := ledger.ClaimOf(network, lp)
		parent.Baseline = true
		at(key{parent: lp.Name}).parent = parent
	}
	for _, lp := range plans.Sorted(present) {
		f, c := of(lp), ledger.ClaimOf(network, lp)
		f.have = append(f.have, c)
		if slices.Contains(leaving, lp.Name) {
			f.leaving = append(f.leaving, c)
		}
	}
	for _, lp := range plans.Sorted(target) {
		f := of(lp)
		staying := f.staying(f.have)
		if i := slices.IndexFunc(staying, func(c *ledger.Claim) bool { return plans.Equal(c.Lightpath, lp) }); i >= 0 {
			f.want = append(f.want, staying[i])
		} else {
			f.want = append(f.want, ledger.ClaimOf(network, lp))
		}
	}
	var families []*family
	for _, k := range slices.SortedFunc(maps.Keys(byKey), func(a, b key) int {
		return cmp.Or(cmp.Compare(a.parent, b.parent), cmp.Compare(a.alone, b.alone))
	}) {
		families = append(families, byKey[k])
	}
	return families
}

func (f *family) staying(claims []*ledger.Claim) []*ledger.Claim { return without(claims, f.leaving) }

func (f *family) stale() []*ledger.Claim   { return without(f.have, f.want) }
func (f *family) missing() []*ledger.Claim { return without(f.want, f.have) }
func (f *family) settled() bool            { return len(f.have) == len(f.want) && len(f.missing()) == 0 }

// isNew reports whether lighting the family interrupts nothing.
func (f *family) isNew() bool {
	return f.name == "" && len(f.have) == 0 || f.isRestored() && len(f.stale()) == 0
}

// isRestored reports whether the family has restorations, or is to.
func (f *family) isRestored() bool {
	return slices.ContainsFunc(slices.Concat(f.have, f.want), func(c *ledger.Claim) bool { return c.Restoration })
}

// inPieces reports whether the parent is dark and its segments do not lead from end to end, so that
// its traffic is down until the family moves.
func (f *family) inPieces() bool {
	if f.parent == nil || len(f.have) == 0 || f.isRestored() {
		return false
	}
	var covered []topology.FibreID
	for _, segment := range f.have {
		covered = append(covered, segment.Fibres...)
	}
	return slices.ContainsFunc(f.parent.Fibres, func(needed topology.FibreID) bool { return !slices.Contains(covered, needed) })
}

// holding returns what is lit of the family while it has these segments.
func (f *family) holding(segments []*ledger.Claim) []*ledger.Claim {
	if len(segments) == 0 && f.parent != nil {
		return []*ledger.Claim{f.parent}
	}
	return segments
}

// booked returns what is lit of the family now, or may be once its leaving segments are gone.
func (f *family) booked() []*ledger.Claim {
	return slices.Concat(f.have, without(f.holding(f.staying(f.have)), f.have))
}

// holdsPartOfGoal reports whether the family could remove all that is stale, and take no more room.
func (f *family) holdsPartOfGoal() bool { return f.settled() || len(f.stale()) < len(f.have) }

// ports counts what the family takes now, or once its leaving segments are gone if that is more.
func (f *family) ports() ledger.Ports {
	count := ledger.PortsOf(f.holding(f.have)...)
	for port, n := range ledger.PortsOf(f.holding(f.staying(f.have))...) {
		count[port] = max(count[port], n)
	}
	return count
}

func without(claims, unwanted []*ledger.Claim) (rest []*ledger.Claim) {
	for _, c := range claims {
		if !slices.Contains(unwanted, c) {
			rest = append(rest, c)
		}
	}
	return rest
}
