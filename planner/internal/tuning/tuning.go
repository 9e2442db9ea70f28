// Package tuning holds every constant of Flow that was chosen by experiment, each with its reason.
// None of them bears on whether a plan is valid or a bound holds, only on how good and how fast.
package tuning

import "lightsplit.dev/lightsplit/planner/model"

// The costs that break ties between plans of equal throughput. They are as small as the gradient
// solver can still tell from nothing. All but the first are in carriers of the densest modulation.
const (
	// HopCost is what a Mb/s pays for each lightpath that it crosses, so that short routes win.
	HopCost = 0.001
	// SplitPointCost is dear, since a split takes two transceivers and interrupts traffic.
	SplitPointCost = 0.015
	// RetuneCost is for touching a baseline lightpath that carries one carrier's worth of traffic.
	RetuneCost = 0.005
	// LightCost is the least, since a new lightpath interrupts nobody.
	LightCost = 0.003
	// MoveCost is for retuning a baseline lightpath only to make room, which gains nothing by itself.
	MoveCost = 0.03
	// FewSplitsCostScale multiplies the last four where all traffic fits, and they alone decide.
	FewSplitsCostScale = 10
)

// The weights of the classes of traffic.
const (
	// ClassRatio is what a class is worth over the next: enough to win against the many short flows
	// that one long flow displaces.
	ClassRatio = 24
	// MaxClassRatio is the most that the first class is worth over the last. Beyond it the duals of
	// the last class are lost in the error of the first, so further classes lie closer together.
	MaxClassRatio = ClassRatio * ClassRatio * ClassRatio
	// StrictClasses is how many classes, from the first that falls short, are planned without those
	// below them. Each costs up to two more plans.
	StrictClasses = 8
)

// Ramp is a value that is multiplied by Factor in each round, on its way from From to To.
type Ramp struct{ From, To, Factor float64 }

// After returns the value that follows one.
func (r Ramp) After(value float64) float64 { return min(value*r.Factor, r.To) }

// The gradient solver starts soft, so that prices spread over everything that is nearly full, and
// hardens with each round. Multipliers that jump to the prices at once, as in the textbook method,
// swing from one bottleneck to the next and do not settle.
var (
	// Penalty is the rise in price that overbooking a resource by its whole size causes.
	Penalty = Ramp{From: 1, To: 8, Factor: 1.1}
	// DualStep is the part of the way that a multiplier moves toward its price in one sweep.
	DualStep = Ramp{From: 0.05, To: 0.3, Factor: 1.02}
)

const (
	// FirstHopCost keeps traffic off long chains of arcs that merely look free in the first rounds.
	FirstHopCost = 0.1
	// HopCostDecay brings that down to HopCost within about 44 rounds.
	HopCostDecay = 0.9
	// LeastRowSize is the size, in carriers, below which a row is penalised no harder. Without it,
	// the many small rests of capacity would set the length of every step.
	LeastRowSize = 10
	// SlotPriceSteps is the number of steps in a carrier's worth to which pricing rounds the duals of
	// spectrum down. Fewer distinct costs keep the Pareto sets of paths small.
	SlotPriceSteps = 4096
	// Decided is the share of its worth below which the cost of a commodity's only path lets the sweeps
	// pass it over. Prices seldom rise by the rest within a round.
	Decided = 0.8
	// LeastSaving keeps a path from entering for a rounding error.
	LeastSaving = 1e-6
	// PriceSplitsEvery is the number of rounds between two pricings of splits alone. Pricing costs about
	// as much as those rounds.
	PriceSplitsEvery = 2
	// PriceLightsEvery is the same where new lightpaths are priced too.
	PriceLightsEvery = 3
	// EagerRounds are the first ones, which all price, since few columns exist yet.
	EagerRounds = 12
	// ClearlyShort is the share of the claims that a solution may lack after a Probe and yet come to serve all.
	ClearlyShort = 0.05
)

// Effort limits column generation: at least so many rounds, then more, up to Most, until the
// infeasibility is below that share of the traffic.
type Effort struct {
	Least, Most int
	Tolerance   float64
	// MostIfLarge stands for Most in the long solves above SearchNodes. Such a network seldom meets the
	// tolerance, and the last rounds gain it next to nothing.
	MostIfLarge int
}

var (
	// WarmUp gives the first duals a rough shape before any split is priced.
	WarmUp = Effort{Least: 6, Most: 6}
	// Probe is enough to see whether all traffic fits, unless it barely does.
	Probe = Effort{Least: 16, Most: 16}
	// FromScratch lasts at least until FirstHopCost has nearly faded.
	FromScratch = Effort{Least: 36, Most: 100, Tolerance: 0.002, MostIfLarge: 60}
	// AfterFixing is short, since a step of a dive moves the optimum little and more steps follow.
	AfterFixing = Effort{Least: 2, Most: 6, Tolerance: 0.002}
	// Final is the most precise, since what it leaves overbooked is lost to the plan.
	Final = Effort{Least: 4, Most: 40, Tolerance: 0.0005, MostIfLarge: 16}
	// FairShare is for one step of Newton's method on the fair share, and its tolerance ends that.
	FairShare = Effort{Least: 6, Most: 30, Tolerance: 0.001}
)

// FairShareSteps limits Newton's method, which mostly needs three or four.
const FairShareSteps = 12

// Diving.
const (
	// NearlyOne is the value from which a column counts as whole. The gradient solver approaches 0 and 1
	// only slowly.
	NearlyOne = 0.9
	// NearlyZero is the value up to which a column counts as unused.
	NearlyZero = 0.01
	// SplitDives is the number of batches in which fractional splits are fixed. More gain little.
	SplitDives = 8
	// ExtraDives follow, for the columns that the last batch calls for.
	ExtraDives = 3
)

// Routing in whole Mb/s.
const (
	// LeastPathShare is the share of a demand below which a path is not worth a router's entry.
	LeastPathShare = 0.03
	// ThinningSweeps let the paths that remain make up for those that went.
	ThinningSweeps = 12
	// Patience is how many paths may fail to move off a pair of routers before it counts as full.
	// After a few, the rest nearly always fail too.
	Patience = 6
	// IrreparableLoss is the worth, in carriers at the duals, from which a loss of capacity is not made up for
	// by moving traffic. Exact duals would put it at zero.
	IrreparableLoss = 0.1
	// ReleasePatience is the same for recovery, which is in no hurry.
	ReleasePatience = 64
)

// RoomDivisors give the least room that a search for a route may ask of a pair of routers, as parts of
// the densest carrier. Asking for much first keeps a demand from spending its few paths on small rests.
var RoomDivisors = [...]model.Mbps{5, 100}

// FairStages are the parts of the fair share that all demands are raised to in turn, so that a
// shortfall is spread and does not hit the last demand alone.
var FairStages = []float64{0.5, 0.75, 0.9, 0.95, 0.98, 0.99, 1}

// The bound.
const (
	// BoundRounds is where the bound has all but stopped falling.
	BoundRounds = 120
	// BoundEvery is the number of rounds between two evaluations, each of which costs about one.
	BoundEvery = 4
	// BoundGap is the distance to the relaxation's own traffic at which the bound is good enough.
	BoundGap = 0.002
	// BoundHopCost is smaller than HopCost, since the bound gains nothing from short routes and the
	// cost distorts its duals.
	BoundHopCost = HopCost / 5
)
