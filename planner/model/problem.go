package model

// Problem is all that a plan depends on. The order of its lists does not matter.
type Problem struct {
	Network Network
	// Baseline holds the lightpaths of daily traffic. One is dark exactly while a post-split
	// lightpath names it as parent.
	Baseline []Lightpath
	// SetAside holds baseline lightpaths that are wrong but may well be lit. They carry nothing,
	// and no plan takes their slots or transceivers.
	SetAside []Lightpath
	// Present holds the post-split lightpaths that are lit now.
	Present []Lightpath
	Demands []Demand
	Policy  Policy
}

// Demand is the traffic from one node to another.
type Demand struct {
	Name                string
	Source, Destination string
	// Baseline comes before every spike.
	Baseline Mbps
	// Spike is the traffic offered on top of the baseline.
	Spike Mbps
	// Priority orders spikes: higher is served first.
	Priority int
	// Pinned holds routes over baseline lightpaths. They are filled in order with the baseline, and
	// the planner routes what is left over.
	Pinned []Route
	// Present holds the routes in use now, which a steady plan keeps where it can.
	Present []Route
}

// Offered returns the whole demand.
func (d Demand) Offered() Mbps { return d.Baseline + d.Spike }

// Route is traffic on a chain of lightpaths.
type Route struct {
	Lightpaths []string
	Rate       Mbps
}

// Policy picks an algorithm and sets its budgets. The zero value is Flow without budgets.
type Policy struct {
	Algorithm Algorithm
	// Spectrum applies to the paper's algorithms that split.
	Spectrum Spectrum
	// Objective applies to Flow.
	Objective Objective
	// MaxSplitPoints is the paper's K.
	MaxSplitPoints Limit[int]
	// MaxAffected is the share of all baseline traffic that may be interrupted.
	MaxAffected Limit[Share]
	// MaxPathsPerDemand limits a demand's distinct sequences of routers, beside the pinned ones.
	MaxPathsPerDemand Limit[int]
	// MinGain is the share of the spike that a change must serve on top before the present
	// post-split lightpaths are given up or added to.
	MinGain Share
	// Annealing applies to that algorithm.
	Annealing Schedule
	// KeepRoutes keeps a larger share of the spike from being a reason to move the present routes,
	// whatever MinGain says. They still move for the baseline, or if all traffic is then served.
	KeepRoutes bool
	// Transition says whether a change may interrupt baseline traffic.
	Transition Transition
	// InterruptToRestore lets a Hitless plan interrupt baseline traffic, where only that restores more of the
	// baseline that a failure has cut off.
	InterruptToRestore bool
}

// Schedule steers Annealing. A zero field takes the paper's value.
type Schedule struct {
	Seed uint64
	// Start and End are temperatures in Gb/s: 100·e^(K/10) and 0.01/K³ in the paper.
	Start, End float64
	// Cooling multiplies the temperature after each exchange: 0.95 in the paper.
	Cooling float64
}

// Algorithm names a way to plan. The empty name is Flow.
type Algorithm string

// The algorithms. All but the first two are the heuristics of Zhong et al. (2019).
const (
	Flow         Algorithm = "Flow"
	Exact        Algorithm = "Exact"
	BreadthFirst Algorithm = "BreadthFirst"
	DepthFirst   Algorithm = "DepthFirst"
	Annealing    Algorithm = "Annealing"
	All          Algorithm = "All"
	None         Algorithm = "None"
)

// Spectrum says what a segment does with a denser modulation. The empty name is MaxE.
type Spectrum string

const (
	// MaxE keeps the slots and carries more.
	MaxE Spectrum = "MaxE"
	// MaxO keeps the capacity and frees slots.
	MaxO Spectrum = "MaxO"
)

// Objective says what a plan raises first. The empty name is Throughput.
type Objective string

const (
	// Throughput serves the most traffic, priority by priority.
	Throughput Objective = "Throughput"
	// Fairness first raises the worst-served demand's share of its spike, whatever its priority.
	Fairness Objective = "Fairness"
)
