package model

// Network is the physical plant.
type Network struct {
	// Name starts the names of newly set-up lightpaths.
	Name string
	// Slots is the size of the grid on every fibre.
	Slots Slots
	// GuardSlots is the gap between two blocks on a fibre. The edges of the grid need none.
	GuardSlots  Slots
	Modulations []Modulation
	Nodes       []Node
	Links       []Link
}

// Modulation is an operating mode of a transceiver. One carrier takes Slots and carries Rate.
type Modulation struct {
	Name        string
	Rate        Mbps
	Reach       Metres
	Slots       Slots
	MaxCarriers Limit[int]
}

// Capacity returns what the whole carriers that fit in width can carry.
func (m Modulation) Capacity(width Slots) Mbps { return Mbps(width/m.Slots) * m.Rate }

// DefaultModulations returns Table I of the paper: BPSK to 16QAM on 12.5 GHz slots.
func DefaultModulations() []Modulation {
	return []Modulation{
		{Name: "BPSK", Rate: 12_500, Reach: 9600 * Kilometre, Slots: 1},
		{Name: "QPSK", Rate: 25_000, Reach: 4800 * Kilometre, Slots: 1},
		{Name: "8QAM", Rate: 37_500, Reach: 2400 * Kilometre, Slots: 1},
		{Name: "16QAM", Rate: 50_000, Reach: 1200 * Kilometre, Slots: 1},
	}
}

// Node is a site with an optical switch and a router.
type Node struct {
	Name string
	// Transceivers counts all that are installed; each is one transmitter and one receiver.
	Transceivers Limit[int]
}

// Link is a pair of fibres, one each way, each with its own spectrum.
type Link struct {
	// Name is needed only where links run in parallel.
	Name     string
	Nodes    [2]string
	Length   Metres
	Reserved []Block
}

// Block is a run of adjacent slots.
type Block struct {
	First, Width Slots
}

// End returns the slot just past the block.
func (b Block) End() Slots { return b.First + b.Width }

// Collides reports whether two blocks overlap or lie less than guard slots apart.
func (b Block) Collides(other Block, guard Slots) bool {
	return b.First < other.End()+guard && other.First < b.End()+guard
}

// Lightpath is a one-way optical connection in one block of slots.
type Lightpath struct {
	Name string
	// Parent names the baseline lightpath of which this is a segment. It is empty on baseline
	// lightpaths and on newly set-up ones.
	Parent string
	Path   []string
	// Links names the link of each hop that has parallel ones.
	Links      []string
	Modulation string
	Block      Block
	// Protected keeps a baseline lightpath from being split or retuned.
	Protected bool
}
