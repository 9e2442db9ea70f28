package tuning

import "lightsplit.dev/lightsplit/planner/model"

// Dive is the pace of a dive on splits and new lightpaths together.
type Dive struct {
	// Batches is the number in which it means to fix them.
	Batches int
	// Noise is the share by which chance may raise the rank of a change.
	Noise float64
}

var (
	// FirstDive is slow, since all that follows starts from it.
	FirstDive = Dive{Batches: 30}
	// LaterDive is quick, since many turns gain more than a few careful ones, and must not always end
	// where the last one did.
	LaterDive = Dive{Batches: 5, Noise: 0.1}
	// AfterBatch has one round that prices new lightpaths. More rounds gain nothing.
	AfterBatch = Effort{Least: PriceLightsEvery, Most: PriceLightsEvery}
	// AfterLoosening lets the solution leave the whole one that it starts from.
	AfterLoosening = Effort{Least: 10, Most: 10}
	// Evaluation tells apart two configurations that differ by a tenth of a carrier.
	Evaluation = Effort{Least: 6, Most: 15, Tolerance: 0.001}
	// WeightedEvaluation does so with several classes, where the weight of the first multiplies the error.
	WeightedEvaluation = Effort{Least: 20, Most: 40, Tolerance: 0.0003}
)

// The dive on splits and new lightpaths.
const (
	// BatchShare is the least share of the fractional changes in a batch. Smaller ones gain nothing.
	BatchShare = 0.1
	// LastBatches follow the planned ones, for the changes that take the last transceivers.
	LastBatches = 12
	// LeastPart is the part of a change below which the whole would not earn its cost.
	LeastPart = 0.02
	// GiveUpShortfall is the share of the claims that a dive may lack before it is clear that it cannot meet
	// them all. The solver's own error is a few times smaller.
	GiveUpShortfall = 0.005
)

// The large neighbourhood search. Values are in carriers of the densest modulation.
const (
	// SearchRounds is where its gains have become small on a network of 14 nodes.
	SearchRounds = 800
	// SearchWork limits its rounds times the demands, so that it takes no longer on a larger network.
	SearchWork = 200_000
	// WideGap is the gap to the relaxation above which it gets twice the rounds. The relaxation is a poor
	// guide there, so that chance would otherwise decide more than a budget does.
	WideGap model.Share = 0.03
	// SearchNodes is the size above which it is left out, as are other ways to plan. That work would buy
	// only a few turns, and one lightpath is too small a part of the whole.
	SearchNodes = 32
	// SearchPatience is the most turns without a gain.
	SearchPatience = 30
	// Neighbourhood is the mean number of changes that a turn loosens. Fewer come back as they were, and
	// more lose as much in the dive as the first did.
	Neighbourhood = 20
	// SearchLoss is the reduced loss that makes a change as likely to be loosened as chance can.
	SearchLoss = 0.2
	// SearchMargin is how far a dive may fall below the current value before it is given up. The estimate
	// is about that far off while columns move.
	SearchMargin = 0.2
	// SearchDeviation is how far below the best the search may wander, to leave a local optimum.
	SearchDeviation = 0.05
)

// When another way to plan is tried.
const (
	// Negligible is the share of the traffic by which two plans may differ and count as equal. It is
	// about the error of the gradient solver.
	Negligible model.Share = 0.002
	// WorthSearching is the gap to the relaxation from which the search is tried although transceivers
	// are to spare. It takes several times as long as the dive on splits alone.
	WorthSearching model.Share = 0.005
	// NearBudget is how many times a budget the relaxation may spend without it, for its plan to be tried. Plans
	// make fewer splits than their relaxations, since trimming takes out those that gain little.
	NearBudget = 1.5
	// TinyNodes is the size up to which every smaller budget and the paper's algorithms are tried. Each
	// takes about a millisecond there.
	TinyNodes = 8
)

// Moving lightpaths to other slots. Displacing one costs its number of fibres, and these on top.
const (
	// MoveParent is for a baseline lightpath that was untouched, and for each time that one chain has
	// displaced a lightpath already. It outweighs a few fibres.
	MoveParent = 6
	// MoveStuck is for a lightpath that has no free place to go to, and so must displace others.
	MoveStuck = 24
	// Ejections is the most lightpaths that one chain displaces. Longer chains seldom end.
	Ejections = 16
)
