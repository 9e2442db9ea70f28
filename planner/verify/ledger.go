package verify

import (
	"fmt"

	"lightsplit.dev/lightsplit/planner/model"
)

// ledger books slots and transceivers (rules 2 and 4). Whoever claims second gets the blame.
type ledger struct {
	*indexedNetwork
	// holders gives, for each slot of a fibre, an index into names; 0 is nobody.
	holders map[fibre][]int32
	names   []string
	used    map[port]int
	// tolerated is the use that the baseline already makes of a port, even beyond the limit.
	tolerated map[port]int
}

// port is the transmitters or the receivers of a node or, where lightpaths run both ways, its
// transceivers.
type port struct {
	node, part string
}

func (n *indexedNetwork) portsOf(lp model.Lightpath) []port {
	if len(lp.Path) == 0 {
		return nil
	}
	first, last := lp.Path[0], lp.Path[len(lp.Path)-1]
	if n.bidirectional() {
		return []port{{first, "transceivers"}, {last, "transceivers"}}
	}
	return []port{{first, "transmitters"}, {last, "receivers"}}
}

const reservedRange = 1

func newLedger(n *indexedNetwork) *ledger {
	return &ledger{
		indexedNetwork: n,
		holders:        map[fibre][]int32{},
		names:          make([]string, reservedRange+1),
		used:           map[port]int{},
		tolerated:      map[port]int{},
	}
}

// slots returns the holders of a block and of margin slots on either side, within the grid.
func (l *ledger) slots(f fibre, block model.Block, margin model.Slots) []int32 {
	if l.bidirectional() {
		f = fibre{link: f.link} // Both fibres hold the same.
	}
	row, ok := l.holders[f]
	if !ok {
		row = make([]int32, l.Slots)
		l.holders[f] = row
		for _, reserved := range l.Links[f.link].Reserved {
			fill(l.slots(f, reserved, 0), reservedRange)
		}
	}
	first := min(max(block.First-margin, 0), l.Slots)
	return row[first:min(max(block.End()+margin, first), l.Slots)]
}

func fill(slots []int32, holder int32) {
	for i := range slots {
		slots[i] = holder
	}
}

// claim books a lightpath, unless it is wrong or what it needs is taken.
func (l *ledger) claim(lp model.Lightpath) *flaw {
	crossed, bad := l.trace(lp)
	if bad != nil {
		return bad
	}
	for _, f := range crossed {
		for _, holder := range l.slots(f, lp.Block, l.GuardSlots) {
			if holder != 0 {
				return &flaw{"firstSlot", model.SpectrumOverlap, fmt.Sprintf(
					"slots %d to %d collide with %s on %s; move one of the two, leaving %d guard slots",
					lp.Block.First, lp.Block.End()-1, l.describe(holder), l.spectrumOf(f), l.GuardSlots)}
			}
		}
	}
	for _, p := range l.portsOf(lp) {
		if need := l.used[p] + 1; !l.nodes[p.node].Transceivers.Allows(need) && need > l.tolerated[p] {
			return &flaw{"path", model.NoTransceiver, fmt.Sprintf(
				"all %d %s of node %q are in use; raise its transceivers or remove a lightpath", need-1, p.part, p.node)}
		}
	}
	l.book(lp, crossed)
	return nil
}

func (l *ledger) describe(holder int32) string {
	if holder == reservedRange {
		return "a reserved range"
	}
	return fmt.Sprintf("lightpath %q", l.names[holder])
}

// spectrumOf names what a lightpath over a fibre takes its slots on.
func (n *indexedNetwork) spectrumOf(f fibre) string {
	if n.bidirectional() {
		return fmt.Sprintf("the link between %q and %q", f.from, f.to)
	}
	return fmt.Sprintf("the fibre from %q to %q", f.from, f.to)
}

// occupy books whatever a wrong lightpath may be using.
func (l *ledger) occupy(lp model.Lightpath) {
	var crossed []fibre
	for i := 1; i < len(lp.Path); i++ {
		crossed = append(crossed, l.hop(lp, lp.Path[i-1], lp.Path[i])...)
	}
	l.book(lp, crossed)
}

func (l *ledger) book(lp model.Lightpath, crossed []fibre) {
	l.names = append(l.names, lp.Name)
	for _, f := range crossed {
		fill(l.slots(f, lp.Block, 0), int32(len(l.names)-1))
	}
	for _, p := range l.portsOf(lp) {
		l.used[p]++
	}
}
