// Package master solves the programme approximately, by column generation. The restricted master
// problem holds the columns that are in use. Each round prices new ones, drops the idle ones, and
// takes a few gradient steps.
package master

import (
	"context"
	"slices"

	"lightsplit.dev/lightsplit/planner/internal/claim"
	"lightsplit.dev/lightsplit/planner/internal/fabric"
	"lightsplit.dev/lightsplit/planner/internal/flow/assign"
	"lightsplit.dev/lightsplit/planner/internal/flow/pricing"
	"lightsplit.dev/lightsplit/planner/internal/flow/programme"
	"lightsplit.dev/lightsplit/planner/internal/mcf"
	"lightsplit.dev/lightsplit/planner/internal/tuning"
	"lightsplit.dev/lightsplit/planner/model"
)

// Problem is a restricted master problem and its present solution.
type Problem struct {
	Programme *programme.Programme
	Solver    *mcf.Solver
	// Splits holds the columns of each of the programme's parents.
	Splits []mcf.Choice[programme.Split]
	// Lights holds the columns of each ordered pair of nodes. It is nil if the programme has none.
	Lights []mcf.Choice[programme.Light]
	// Rooms holds what pricing takes to be free for new lightpaths, one after the other.
	Rooms []pricing.Room
	// Rounds counts the rounds so far, and pricings those that priced splits and new lightpaths.
	Rounds, pricings int
	// refused lists the paths on which a new lightpath has found no slots.
	refused [][]fabric.FibreID
	// Claimed is the sum of all claims.
	Claimed float64
	// ceiling is the weight of the first class.
	ceiling float64
}

// New returns the problem, with no columns yet, for a state that carries only pinned traffic.
func New(s *fabric.State, wanted claim.Classes, scope programme.Scope, scarce bool) *Problem {
	commodities := make([]mcf.Commodity, len(s.Demands))
	for d, demand := range s.Demands {
		commodities[d] = mcf.Commodity{Source: demand.Source, Destination: demand.Destination}
	}
	solver := mcf.New(len(s.Nodes), commodities, tuning.LeastRowSize)
	solver.LeastHopCost = tuning.HopCost
	m := &Problem{Programme: programme.New(s, scope, scarce, solver), Solver: solver}
	m.Claim(wanted)
	m.Splits = slices.Repeat([]mcf.Choice[programme.Split]{{Total: 1}}, len(m.Programme.Parents))
	if m.Programme.Scarce && scope >= programme.AddLightpaths {
		m.SetRooms(assign.New(m.Programme).Movable())
		m.Programme.Spectrum.CountSlots()
		m.Lights = make([]mcf.Choice[programme.Light], len(s.Nodes)*len(s.Nodes))
		for i := range m.Lights {
			m.Lights[i].Total = float64(s.Grid.Slots) * float64(len(s.Out[i/len(s.Nodes)]))
		}
	}
	solver.UpdatePrices()
	return m
}

// Claim sets what the demands ask for: one tier of a commodity for each claim.
func (m *Problem) Claim(wanted claim.Classes) {
	commodities := m.Solver.Commodities
	// The tiers lie side by side, since sweeps are bound by memory.
	each := min(len(wanted), int(claim.Kinds))
	tiers := make([]mcf.Tier, len(commodities)*each)
	for d := range commodities {
		commodities[d].Tiers = tiers[d*each : d*each : (d+1)*each]
	}
	m.Claimed, m.ceiling = 0, wanted.Weight(0)
	for rank, class := range wanted {
		weight := wanted.Weight(rank)
		for _, c := range class {
			amount := m.Programme.Unit.Of(c.Rate)
			commodities[c.Demand].Tiers = append(commodities[c.Demand].Tiers, mcf.Tier{Amount: amount, Weight: weight})
			m.Claimed += amount
		}
	}
}

// Solve generates columns until the solution is good enough, or ctx is done.
func (m *Problem) Solve(ctx context.Context, e tuning.Effort) {
	for i := 0; i < e.Most && ctx.Err() == nil; i++ {
		m.Round()
		if i+1 >= e.Least && m.Solver.Infeasibility() <= e.Tolerance*m.Served() {
			return
		}
	}
}

// Probe starts to solve from scratch, and stops as soon as it is clear whether all can be served.
func (m *Problem) Probe(ctx context.Context) {
	m.Solve(ctx, tuning.Probe)
	for ctx.Err() == nil && m.Rounds < m.limited(tuning.FromScratch).Most {
		fits := m.Solver.Infeasibility() <= tuning.FromScratch.Tolerance*m.Served()
		if fits && (m.ServesAll() || m.Rounds >= tuning.FromScratch.Least) || m.Served() < (1-tuning.ClearlyShort)*m.Claimed {
			return
		}
		m.Round()
	}
}

// Complete solves from scratch, or does what is left of that.
func (m *Problem) Complete(ctx context.Context) {
	e := m.limited(tuning.FromScratch)
	m.Solve(ctx, tuning.Effort{Least: e.Least - m.Rounds, Most: e.Most - m.Rounds, Tolerance: e.Tolerance})
}

// limited returns an effort with the fewer rounds that a large network gets.
func (m *Problem) limited(e tuning.Effort) tuning.Effort {
	if len(m.Programme.State.Nodes) > tuning.SearchNodes {
		e.Most = e.MostIfLarge
	}
	return e
}

// Round prices routes, splits and new lightpaths once, then lets the solution and the duals follow.
func (m *Problem) Round() {
	m.Solver.PriceRoutes(m.ceiling)
	m.Rounds++
	if m.pricingIsDue() {
		duals := m.Duals()
		m.Solver.ForgetOffers()
		m.priceSplits(duals)
		m.priceLights(duals)
	}
	m.stepChoices()
	m.Sweep()
	m.Sweep()
}

func (m *Problem) pricingIsDue() bool {
	every := tuning.PriceLightsEvery
	if m.Lights == nil {
		every = tuning.PriceSplitsEvery
	}
	return (len(m.Splits) > 0 || m.Lights != nil) && (m.Rounds < tuning.EagerRounds || m.Rounds%every == 0)
}

// Duals returns the duals of the present solution.
func (m *Problem) Duals() *programme.Duals {
	return m.Programme.Duals(m.Solver.Prices(), m.Solver.NetDistances())
}

// Sweep takes one gradient step on the columns that there are.
func (m *Problem) Sweep() {
	m.Solver.BalanceTraffic()
	m.stepChoices()
}

func (m *Problem) stepChoices() {
	for i := range m.Splits {
		m.Splits[i].Balance(m.Solver)
	}
	for i := range m.Lights {
		m.Lights[i].Balance(m.Solver)
	}
	m.Solver.UpdatePrices()
}

// Evaluate solves as precisely as it takes to compare configurations.
func (m *Problem) Evaluate(ctx context.Context) {
	effort := tuning.Evaluation
	if m.ceiling > 1 && len(m.Programme.State.Nodes) <= tuning.SearchNodes {
		effort = tuning.WeightedEvaluation
	}
	m.Solve(ctx, effort)
}

// Served returns the traffic of the present solution.
func (m *Problem) Served() (served float64) {
	for d := range m.Solver.Commodities {
		served += m.Solver.Commodities[d].Served()
	}
	return served
}

// Spent returns the splits that the present solution makes, and about how much traffic it interrupts.
func (m *Problem) Spent() (splitPoints float64, interrupted model.Mbps) {
	for i, choice := range m.Splits {
		for _, column := range choice.Columns {
			splitPoints += column.Value * float64(column.Meaning.SplitPoints())
		}
		interrupted += m.Programme.Unit.Rate(choice.Taken() * m.Programme.Parents[i].Interrupts)
	}
	return splitPoints, interrupted
}

// ServesAll reports whether the solution meets every claim, as far as the solver can tell.
func (m *Problem) ServesAll() bool { return m.Served() >= (1-tuning.FromScratch.Tolerance)*m.Claimed }

// WarmStart starts from every parent split at every node, as far as the budget allows on average.
// Nothing carries more than that, so the duals start where the fibres themselves are short.
func (m *Problem) WarmStart(ctx context.Context) {
	p, s := m.Programme, m.Programme.State
	if p.SplitPointsLeft() == 0 {
		return
	}
	var splitPoints float64
	for i, parent := range p.Parents {
		lp := &s.Lightpaths[parent.ID]
		var finest programme.Split
		for hop := range lp.Fibres {
			finest = append(finest, programme.Segment{End: hop + 1, Format: s.Modes.Fullest(s.Impairment(lp.Fibres[hop:hop+1]), lp.Block.Width)})
		}
		if p.Affords(parent, finest) {
			m.Splits[i].Add(p.SplitColumn(parent, finest))
			splitPoints += float64(finest.SplitPoints())
		}
	}
	share := min(1, float64(p.SplitPointsLeft())/max(splitPoints, 1))
	for _, choice := range m.Splits {
		for i := range choice.Columns {
			choice.Columns[i].Value = share
			m.Solver.Apply(choice.Columns[i].Uses, share)
		}
	}
	m.Solver.UpdatePrices()
	// The splits stay as they are while the routes find them.
	splits := m.Splits
	m.Splits = nil
	m.Solve(ctx, tuning.WarmUp)
	m.Splits, m.Rounds = splits, 0
}
