package replay

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strconv"

	"lightsplit.dev/lightsplit/internal/files/history"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/simulation"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

// ScaleToFill searches for the largest scale at which the whole baseline fits, and takes at most a
// share of the busiest fibre. The study must make its own baseline.
func (s Study) ScaleToFill(ctx context.Context, share model.Share) (float64, error) {
	// The search starts where the largest rate is 1 Gb/s, which every transceiver carries.
	const precision, leap = 1.02, 8
	largest := s.largestScale()
	if math.IsInf(largest, 0) {
		return 0, errors.New("the history has no traffic to scale")
	}
	fitting, over := 0.0, largest
	for scale := rounded(largest / manifest.MaxGbps); over > precision*fitting; scale = rounded(min(leap*fitting, math.Sqrt(fitting*over))) {
		setup, err := s.Setup(ctx, scale)
		switch {
		case err != nil:
			return 0, err
		case len(setup.Shortfalls) == 0 && setup.Fill() <= share:
			fitting = scale
		case fitting > 0:
			over = scale
		case len(setup.Shortfalls) > 0:
			return 0, errors.Join(errors.New("the baseline fits at no scale"), setup.Shortfalls[0])
		default:
			return 0, errors.New("even the narrowest lightpaths fill the busiest link further: ask for more")
		}
	}
	return fitting, nil
}

// largestScale brings the largest rate to the most that a demand can have.
func (s Study) largestScale() float64 {
	var largest float64
	for _, matrix := range s.History {
		for _, rate := range matrix.Rates {
			largest = max(largest, rate.Gbps)
		}
	}
	return manifest.MaxGbps / largest
}

// rounded keeps three digits, so that a scale can be printed and given again.
func rounded(scale float64) float64 {
	scale, _ = strconv.ParseFloat(strconv.FormatFloat(scale, 'g', 3, 64), 64)
	return scale
}

// Onset is the scale from which splits would begin to pay or, if none was found, the largest one tried.
type Onset struct {
	Scale float64
	Found bool
}

// Onset plans the busiest sample at ever larger scales, from the baseline, until the policy's plan
// serves a thousandth more than one without splits.
func (s Study) Onset(ctx context.Context, from float64, options ...planner.Option) (Onset, error) {
	// The scale doubles while new lightpaths carry everything. Then it takes small steps, since the gain
	// from splits goes again once the traffic between neighbours fills the fibres.
	const leap, step, steps = 2, 1.15, 12
	busiest, largest := s.busiest(), s.largestScale()
	if math.IsInf(largest, 0) {
		return Onset{Scale: from}, nil
	}
	scale := from
	for leap*scale <= largest {
		_, newOnly, err := s.withoutSplits(ctx, busiest, leap*scale)
		if err != nil {
			return Onset{}, err
		}
		if newOnly.Served < newOnly.Offered {
			break
		}
		scale *= leap
	}
	for i := 0; i < steps && step*scale <= largest; i++ {
		scale *= step
		in, newOnly, err := s.withoutSplits(ctx, busiest, scale)
		if err != nil {
			return Onset{}, err
		}
		if newOnly.Served == newOnly.Offered {
			continue
		}
		plan, err := simulation.Preview(ctx, in, options...)
		if err != nil {
			return Onset{}, err
		}
		if slices.ContainsFunc(plan.PostSplit, model.Lightpath.IsSegment) && plan.Summary.Served-newOnly.Served > newOnly.Served/1000 {
			return Onset{scale, true}, nil
		}
	}
	return Onset{Scale: scale}, nil
}

func (s Study) busiest() history.Matrix {
	sum := func(m history.Matrix) (gbps float64) {
		for _, rate := range m.Rates {
			gbps += rate.Gbps
		}
		return gbps
	}
	return slices.MaxFunc(s.History, func(a, b history.Matrix) int { return cmp.Compare(sum(a), sum(b)) })
}

// withoutSplits returns the decision that a matrix calls for, and what new lightpaths alone make of it.
func (s Study) withoutSplits(ctx context.Context, matrix history.Matrix, scale float64) (decide.Input, model.Summary, error) {
	setup, err := s.Setup(ctx, scale)
	if err != nil {
		return decide.Input{}, model.Summary{}, err
	}
	policy := automatic(setup.Policy().Spec)
	policy.Telemetry = nil
	p := newPlayer(setup.Snapshot, policy, 0, nil)
	p.set(sampleOf(matrix, scale))
	p.observe(matrix.Start)
	comparison, err := decide.Compare(ctx, p.network.Input)
	if err != nil {
		return decide.Input{}, model.Summary{}, err
	}
	return p.network.Input, comparison.WithoutCuts.Summary, nil
}
