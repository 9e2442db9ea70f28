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
	Direction   Direction
	// SlotWidth is needed only with Optics.ReferenceWidth.
	SlotWidth MHz
	Optics    Optics
}

// Direction says whether lightpaths carry traffic one way or both. The empty name is Unidirectional.
type Direction string

const (
	// Unidirectional lightpaths take one fibre of each link, a transmitter and a receiver.
	Unidirectional Direction = "Unidirectional"
	// Bidirectional lightpaths take the same slots on both fibres of each link and a transceiver at
	// each end, and offer their capacity each way. A route enters one at either end.
	Bidirectional Direction = "Bidirectional"
)

// Optics holds what the signal quality of every lightpath depends on. With n(x) = 10^(-x/10), a
// lightpath's generalised signal-to-noise ratio is
//
//	GSNR = -10·log10(scale · Σ n(Link.GSNR) + n(AddDropOSNR) + n(Modulation.TxOSNR))
//
// where an unset term adds nothing.
type Optics struct {
	// Margin is how far a lightpath's GSNR must lie above its modulation's RequiredOSNR.
	Margin Decibels
	// AddDropOSNR is the noise of adding and dropping a lightpath, both ends together.
	AddDropOSNR SNR
	// ReferenceWidth is the carrier width for which the links' GSNRs hold, on line systems that give
	// power in proportion to width. The scale is this over the width of one carrier, or 1 if this is 0.
	ReferenceWidth MHz
}

// Modulation is an operating mode of a transceiver. One carrier takes Slots and carries Rate. It
// has a Reach, a RequiredOSNR or both, and works on the paths that meet all that it has.
type Modulation struct {
	Name string
	Rate Mbps
	// Reach is 0 if only noise limits the modulation.
	Reach       Metres
	Slots       Slots
	MaxCarriers Limit[int]
	// RequiredOSNR is the least GSNR that the receiver works with, before [Optics].Margin.
	RequiredOSNR SNR
	// TxOSNR is the transmitter's own noise.
	TxOSNR SNR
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
	// GSNR is that of the worse direction at full load, without the noise of a lightpath's ends.
	// Every link needs one if any modulation has a RequiredOSNR.
	GSNR SNR
	// Down says that the link carries no light. A lightpath that crosses it has failed: it carries
	// nothing and pins over it are void, but it keeps its slots and transceivers while it is lit.
	Down bool
	// Drained says that the link works, but is to be left. Plans treat it as down: nothing new is lit over it,
	// and pins over it are void. But traffic that has no other way is routed over the lightpaths that cross
	// it, and those work like any other in the stages of a change. Down comes before it.
	Drained bool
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

// Lightpath is an optical connection in one block of slots. The network's [Direction] says whether
// it carries traffic only from the start of Path to its end, or both ways.
type Lightpath struct {
	Name string
	// Parent names the baseline lightpath of which this is a segment or a restoration. It is empty on
	// baseline lightpaths and on newly set-up ones.
	Parent string
	Path   []string
	// Links names the link of each hop that has parallel ones.
	Links      []string
	Modulation string
	Block      Block
	// Protected keeps a baseline lightpath from being split, retuned or restored.
	Protected bool
	// Restoration says that this stands in for a parent that has failed. It keeps the parent dark as a
	// segment does, but is free in path and mode. Pins over a parent with restorations are void.
	Restoration bool `json:",omitzero"`
	// Down says that a transceiver of a baseline lightpath is dead. The lightpath has failed, and nothing
	// else can use the transceiver at either of its ends.
	Down bool `json:",omitzero"`
}

// IsSegment reports whether a lightpath is a piece of a split or retuned parent.
func (lp Lightpath) IsSegment() bool { return lp.Parent != "" && !lp.Restoration }
