package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// OpticalNetwork describes the fibres, nodes and spectrum of one elastic optical network.
// +kubebuilder:object:root=true
// +kubebuilder:subresource:status
// +kubebuilder:resource:categories=lightsplit,shortName=onet
// +kubebuilder:printcolumn:name="Offered",type=number,JSONPath=`.status.summary.offeredGbps`
// +kubebuilder:printcolumn:name="Served",type=number,JSONPath=`.status.summary.servedGbps`
// +kubebuilder:printcolumn:name="Bound",type=number,JSONPath=`.status.summary.upperBoundGbps`,priority=1
// +kubebuilder:printcolumn:name="SplitPoints",type=integer,JSONPath=`.status.summary.splitPoints`
// +kubebuilder:printcolumn:name="Lightpaths",type=integer,JSONPath=`.status.summary.lightpaths`
// +kubebuilder:printcolumn:name="Affected",type=number,JSONPath=`.status.summary.affectedGbps`,priority=1
// +kubebuilder:printcolumn:name="Stage",type=integer,JSONPath=`.status.stage.number`,priority=1
// +kubebuilder:printcolumn:name="Stages",type=integer,JSONPath=`.status.stage.count`,priority=1
// +kubebuilder:printcolumn:name="Ready",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].status`
// +kubebuilder:printcolumn:name="Reason",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].reason`
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
type OpticalNetwork struct {
	metav1.TypeMeta   `json:",inline"`
	metav1.ObjectMeta `json:"metadata,omitempty"`

	// Spec is the physical network.
	Spec OpticalNetworkSpec `json:"spec"`

	// Status is what the operator last saw and did.
	// +kubebuilder:default={observedGeneration:-1}
	// +optional
	Status OpticalNetworkStatus `json:"status,omitzero"`
}

// OpticalNetworkList is a list of OpticalNetwork objects.
// +kubebuilder:object:root=true
type OpticalNetworkList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitempty"`

	Items []OpticalNetwork `json:"items"`
}

// OpticalNetworkSpec is the physical network.
// +kubebuilder:validation:XValidation:rule="self.links.all(l, !has(l.reserved) || l.reserved.all(r, r.firstSlot + r.slots <= self.grid.slots))",message="a reserved range leaves the grid: firstSlot + slots must not exceed grid.slots",messageExpression="'a reserved range of the link %s leaves the grid: firstSlot + slots must not exceed grid.slots'.format([self.links.filter(l, has(l.reserved) && l.reserved.exists(r, r.firstSlot + r.slots > self.grid.slots))[0].nodes])",fieldPath=".links"
// +kubebuilder:validation:XValidation:rule="[self.nodes.transformMapEntry(i, n, {n.name: true})].all(known, self.links.all(l, l.nodes.all(n, n in known)))",message="a link ends at an unknown node: add the node to spec.nodes or correct the link",messageExpression="'a link ends at the unknown node \"%s\": add it to spec.nodes or correct the link'.format([[self.nodes.transformMapEntry(i, n, {n.name: true})].map(known, self.links.map(l, l.nodes[0] in known ? l.nodes[1] : l.nodes[0]).filter(n, !(n in known))[0])[0]])",fieldPath=".links"
// +kubebuilder:validation:XValidation:rule="size(self.links.transformMapEntry(i, l, {(l.nodes[0] < l.nodes[1] ? l.nodes[0] + ' <-> ' + l.nodes[1] : l.nodes[1] + ' <-> ' + l.nodes[0]) + (has(l.name) ? ' named ' + l.name : \"\"): true})) == size(self.links)",message="parallel links need distinct names",fieldPath=".links"
type OpticalNetworkSpec struct {
	// Grid is the spectrum of every fibre.
	Grid Grid `json:"grid"`

	// Direction says what a lightpath is. Unidirectional, the default, takes one fibre of each link,
	// a transmitter and a receiver. Bidirectional takes the same slots on both fibres and a
	// transceiver at each end, and offers its capacity each way.
	// +optional
	Direction Direction `json:"direction,omitempty"`

	// Optics holds what the signal quality of every lightpath depends on.
	// +optional
	Optics *Optics `json:"optics,omitempty"`

	// Modulations lists the modes of the transceivers. The default is BPSK, QPSK, 8QAM and
	// 16QAM at 12.5, 25, 37.5 and 50 Gb/s a slot, reaching 9600, 4800, 2400 and 1200 km.
	// +kubebuilder:default={{name:"BPSK",gbps:12.5,reachKm:9600,slots:1},{name:"QPSK",gbps:25,reachKm:4800,slots:1},{name:"8QAM",gbps:37.5,reachKm:2400,slots:1},{name:"16QAM",gbps:50,reachKm:1200,slots:1}}
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=64
	// +listType=map
	// +listMapKey=name
	// +optional
	Modulations []Modulation `json:"modulations,omitempty"`

	// Nodes lists the sites. Each has an optical switch and a router.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=500
	// +listType=map
	// +listMapKey=name
	Nodes []Node `json:"nodes"`

	// Links lists the fibre pairs. In a unidirectional network, each fibre has its own spectrum.
	// +kubebuilder:validation:MaxItems=2000
	// +listType=atomic
	Links []Link `json:"links"`
}

// Direction says whether lightpaths carry traffic one way or both.
// +kubebuilder:validation:Enum=Unidirectional;Bidirectional
type Direction string

// The directions of a network.
const (
	DirectionUnidirectional Direction = "Unidirectional"
	DirectionBidirectional  Direction = "Bidirectional"
)

// Optics holds the terms of a lightpath's GSNR that belong to no link and no modulation.
type Optics struct {
	// MarginDb is how far a lightpath's GSNR must lie above its modulation's requiredOsnrDb.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=30
	// +optional
	MarginDb Decibels `json:"marginDb,omitempty"`

	// AddDropOsnrDb is the noise of adding and dropping a lightpath, both ends together. Unset adds
	// no noise.
	// +kubebuilder:validation:Minimum=-20
	// +kubebuilder:validation:Maximum=100
	// +optional
	AddDropOsnrDb *Decibels `json:"addDropOsnrDb,omitempty"`

	// ReferenceWidthMHz is the carrier width for which the links' gsnrDb hold, on line systems that
	// give power in proportion to width. Leave it unset if every carrier gets the same power.
	// +kubebuilder:validation:Minimum=1000
	// +kubebuilder:validation:Maximum=10000000
	// +optional
	ReferenceWidthMHz MHz `json:"referenceWidthMHz,omitempty"`
}

// Grid divides the spectrum of a fibre into slots.
type Grid struct {
	// Slots is the number of slots on each fibre.
	Slots SlotCount `json:"slots"`

	// GuardSlots is the number of empty slots between two blocks. The edges of the grid need none.
	// +kubebuilder:default=0
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=64
	// +optional
	GuardSlots int32 `json:"guardSlots,omitempty"`

	// SlotWidthMHz is the width of one slot.
	// +kubebuilder:default=12500
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	SlotWidthMHz MHz `json:"slotWidthMHz,omitempty"`

	// StartFrequencyMHz is the lower edge of slot 0.
	// +kubebuilder:default=191300000
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	StartFrequencyMHz MHz `json:"startFrequencyMHz,omitempty"`
}

// Modulation is one operating mode of a transceiver.
// +kubebuilder:validation:XValidation:rule="self.gbps >= 0.001",message="gbps must be at least 0.001",fieldPath=".gbps"
// +kubebuilder:validation:XValidation:rule="!has(self.reachKm) || self.reachKm >= 0.001",message="reachKm must be at least 0.001",fieldPath=".reachKm"
// +kubebuilder:validation:XValidation:rule="has(self.reachKm) || has(self.requiredOsnrDb)",message="set reachKm, requiredOsnrDb or both",fieldPath=".reachKm"
type Modulation struct {
	// Name is what lightpaths call this modulation.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Name string `json:"name"`

	// Gbps is the rate of one carrier, in Gb/s.
	Gbps Gbps `json:"gbps"`

	// ReachKm is the length of the longest lightpath that can use it. Beside requiredOsnrDb, it
	// stands for the limit on dispersion. A modulation needs at least one of the two.
	// +optional
	ReachKm Kilometres `json:"reachKm,omitempty"`

	// RequiredOsnrDb is the least GSNR that the receiver works with, in 0.1 nm and before the margin.
	// With it, every link needs a gsnrDb.
	// +kubebuilder:validation:Minimum=-20
	// +kubebuilder:validation:Maximum=100
	// +optional
	RequiredOsnrDb *Decibels `json:"requiredOsnrDb,omitempty"`

	// TxOsnrDb is the transmitter's own noise, in 0.1 nm. Unset adds no noise.
	// +kubebuilder:validation:Minimum=-20
	// +kubebuilder:validation:Maximum=100
	// +optional
	TxOsnrDb *Decibels `json:"txOsnrDb,omitempty"`

	// Slots is the width of one carrier.
	// +kubebuilder:default=1
	// +optional
	Slots SlotCount `json:"slots,omitempty"`

	// MaxCarriers is the most carriers in one lightpath. Unset is unlimited.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=4096
	// +optional
	MaxCarriers *int32 `json:"maxCarriers,omitempty"`
}

// Node is a site.
// +kubebuilder:validation:XValidation:rule="has(self.latitude) == has(self.longitude)",message="set both latitude and longitude, or neither"
type Node struct {
	// Name is what links, lightpaths and demands call this node.
	Name NodeName `json:"name"`

	// Transceivers is the number installed in all, each one transmitter and one receiver. Unset is
	// unlimited.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	Transceivers *int32 `json:"transceivers,omitempty"`

	// Latitude places the node on maps, in degrees north.
	// +kubebuilder:validation:Minimum=-90
	// +kubebuilder:validation:Maximum=90
	// +optional
	Latitude *float64 `json:"latitude,omitempty"`

	// Longitude places the node on maps, in degrees east.
	// +kubebuilder:validation:Minimum=-180
	// +kubebuilder:validation:Maximum=180
	// +optional
	Longitude *float64 `json:"longitude,omitempty"`
}

// Link is a pair of fibres between two nodes.
// +kubebuilder:validation:XValidation:rule="self.lengthKm >= 0.001",message="lengthKm must be at least 0.001",fieldPath=".lengthKm"
type Link struct {
	// Name tells parallel links apart; each of them needs one that no other link has.
	// +optional
	Name LinkName `json:"name,omitempty"`

	// Nodes names the two ends, in either order.
	// +kubebuilder:validation:MinItems=2
	// +kubebuilder:validation:MaxItems=2
	// +listType=set
	Nodes []NodeName `json:"nodes"`

	// LengthKm is the length of each fibre.
	LengthKm Kilometres `json:"lengthKm"`

	// GsnrDb is the generalised signal-to-noise ratio of the link's worse direction at full load, in
	// 0.1 nm, without the noise of transmitters or of adding and dropping.
	// +kubebuilder:validation:Minimum=-20
	// +kubebuilder:validation:Maximum=100
	// +optional
	GsnrDb *Decibels `json:"gsnrDb,omitempty"`

	// Down says that the link carries no light. Nothing new is lit over it. A lightpath that crosses it
	// has failed: it carries nothing, and routes that are pinned to it are void.
	// +optional
	Down bool `json:"down,omitempty"`

	// Reserved lists the slots that no lightpath may take, in both directions.
	// +kubebuilder:validation:MaxItems=64
	// +listType=atomic
	// +optional
	Reserved []SlotRange `json:"reserved,omitempty"`

	// SRLGs names the shared-risk groups of the link, such as the ducts that it runs through. Studies
	// fail all links of a group together.
	// +kubebuilder:validation:MaxItems=32
	// +listType=set
	// +optional
	SRLGs []RiskGroup `json:"srlgs,omitempty"`

	// Maintenance lists planned work. From the policy's leadTime before a window until its end, the link
	// is drained: nothing new is lit over it, and its traffic moves to other ways once those are lit.
	// +kubebuilder:validation:MaxItems=16
	// +listType=atomic
	// +optional
	Maintenance []MaintenanceWindow `json:"maintenance,omitempty"`
}

// RiskGroup is the name of a shared-risk link group.
// +kubebuilder:validation:MinLength=1
// +kubebuilder:validation:MaxLength=128
type RiskGroup string

// MaintenanceWindow is a time of planned work on a link.
// +kubebuilder:validation:XValidation:rule="!has(self.end) || self.start < self.end",message="end must be after start: correct one of them, or leave end out for work that lasts until the window is removed",fieldPath=".end"
type MaintenanceWindow struct {
	// Start is when the work begins, in RFC 3339 with any UTC offset.
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:Format=date-time
	// +kubebuilder:validation:MaxLength=35
	// +kubebuilder:validation:Pattern=`^[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-5][0-9](\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$`
	Start metav1.Time `json:"start"`

	// End is when the work is over, in RFC 3339 with any UTC offset. Without it, the window lasts until
	// it is removed.
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:Format=date-time
	// +kubebuilder:validation:MaxLength=35
	// +kubebuilder:validation:Pattern=`^[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-5][0-9](\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$`
	// +optional
	End *metav1.Time `json:"end,omitempty"`
}

// SlotRange is a block of adjacent slots.
type SlotRange struct {
	// FirstSlot is the lowest slot of the block, counted from 0.
	FirstSlot SlotIndex `json:"firstSlot"`

	// Slots is the width of the block.
	Slots SlotCount `json:"slots"`
}
