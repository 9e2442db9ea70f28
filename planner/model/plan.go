package model

// Plan is a state of the network: what is lit beside the baseline, and how each demand is served.
type Plan struct {
	// PostSplit holds the segments and the newly set-up lightpaths, sorted by name. Equal
	// lightpaths get equal names in every plan.
	PostSplit []Lightpath
	// Demands holds one entry for each demand, sorted by name.
	Demands []Service
	Summary Summary

	// Stages lead from the present state to PostSplit under a [Hitless] policy. The routes in Demands
	// follow the last one.
	Stages []Stage
	// Undrainable names, in order, the lightpaths that the plan leaves as they are because their
	// baseline traffic has nowhere to go while they change, now or on the way back.
	Undrainable []string
	// Forgone is the traffic that the plan for [Interrupt] serves on top.
	Forgone Mbps
	// ForgoneBaseline is the part of Summary.LostBaseline that only an interruption would restore.
	ForgoneBaseline Mbps
}

// Service says how one demand is served.
type Service struct {
	Name   string
	Served Mbps
	// Routes run over lit lightpaths and include the baseline.
	Routes []Route
	// Resting holds the routes of the baseline while nothing is split: the pinned ones, then those
	// that the planner chose. They say which traffic a split interrupts. They may cross a drained link.
	Resting []Route
}

// Summary gives the totals of a plan. They include the baseline.
type Summary struct {
	Offered, Served Mbps
	// UpperBound is at least what any valid plan serves under the same policy.
	UpperBound Mbps
	// Affected is the traffic whose resting route crosses a split or retuned lightpath.
	Affected Mbps
	// BaselineOverflow is the baseline traffic that the baseline lightpaths alone cannot carry.
	// Those that have failed or are restored carry none.
	BaselineOverflow Mbps
	// SplitPoints counts the nodes at which baseline lightpaths are split, once for each lightpath.
	SplitPoints int
	// Lightpaths counts all that are lit.
	Lightpaths int
	// MeanHops is the number of lightpaths that a served bit crosses on average.
	MeanHops float64
	// WorstShare is the share of its spike that the worst-served demand gets: 1 without a spike.
	WorstShare Share
	// TimeLimitReached says that the search was cut short, so another run may differ.
	TimeLimitReached bool

	// ServedUnchanged is what the baseline lightpaths alone serve, and ServedWithoutCuts what is served
	// with new lightpaths and restorations but no segment. Both are 0 until planner.Compare gives them.
	ServedUnchanged, ServedWithoutCuts Mbps `json:",omitzero"`
	// RestrictedBound is set if Exact searched a restricted set of paths. No plan within that set serves
	// more, but others may, up to UpperBound.
	RestrictedBound Mbps `json:",omitzero"`
	// FailedLightpaths counts the baseline lightpaths that are down or cross a link which is, restored or not.
	FailedLightpaths int `json:",omitzero"`
	// Restorations counts the post-split lightpaths that are restorations.
	Restorations int `json:",omitzero"`
	// LostBaseline is the baseline traffic without a route while some link or lightpath is down or a restoration
	// is lit, and 0 otherwise.
	LostBaseline Mbps `json:",omitzero"`
}
