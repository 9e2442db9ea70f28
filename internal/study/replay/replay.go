// Package replay plays a traffic history through the operator's steps on a simulated clock.
package replay

import (
	"context"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

// Pair is the ends of some traffic.
type Pair struct{ Source, Destination string }

// Sample is the traffic from one time until another, which is at most the next sample's. A pair that it lacks has none.
type Sample struct {
	Time, End time.Time
	Rates     map[Pair]model.Mbps
}

// Moment is the network from one decision until the next.
type Moment struct {
	Time   time.Time
	Length time.Duration
	// Traffic is the history's rate in all. Lost is the part that the plan has no route for, and LostUnsplit the
	// part that would have none if nothing optical ever changed.
	Traffic, Lost, LostUnsplit model.Mbps
	// LostWithoutSplits is all that would be lost if new lightpaths were the only change.
	LostWithoutSplits model.Mbps
	// LostInChange is lost on top of Lost while a change is under way, and Stage is the number of a hitless
	// change's stage, or 0.
	LostInChange model.Mbps
	Stage        int
	// LostOtherwise is all that would be lost under the other transition, if changes take time.
	LostOtherwise          model.Mbps
	SplitPoints, PostSplit int
	// Changed says that the decision changed something optical.
	Changed bool
	// Interruptions counts the Lightpaths that were split, retuned or restored, as the operator's metric does.
	Interruptions int
	// SetUp and TornDown count post-split lightpaths, both new ones and segments.
	SetUp, TornDown int
	State           decide.State
	Reason          string
}

// Result is a history as the network lived it.
type Result struct {
	Network string
	Policy  v1alpha1.SplitPolicySpec
	Samples int
	// ChangeTime is how long optical changes take. Unless it is 0, the transitions are compared.
	ChangeTime time.Duration
	// Moments cover the samples, in order.
	Moments []Moment
	// Onset is nil unless it was looked for.
	Onset *Onset
	// Notes say in whole sentences what the reader must know.
	Notes []string
}

// Run plays a history, which is in order of time and not empty, from the baseline on. The snapshot
// must have a policy. Approval and suspension are set aside. A change, or each stage of a hitless one,
// lasts changeTime. progress hears of each sample played.
func Run(ctx context.Context, snap *snapshot.Snapshot, history []Sample, changeTime time.Duration, progress func(done, total int), options ...planner.Option) (*Result, error) {
	policy := snap.Policy().Spec
	result := &Result{Network: snap.Network.Name, Policy: policy, Samples: len(history), ChangeTime: changeTime}
	if policy.Suspend || policy.Mode == v1alpha1.ModeManual {
		result.Notes = append(result.Notes, "The policy is suspended or in Manual mode. The replay applies every plan at once all the same.")
	}
	policy = automatic(policy)
	frozen := policy
	frozen.Suspend = true
	other := policy
	other.Transition = otherThan(policy.Transition)

	split, unsplit := newPlayer(snap, policy, changeTime, options), newPlayer(snap, frozen, changeTime, options)
	otherwise := newPlayer(snap, other, changeTime, options)
	notes, err := split.match(history)
	if err != nil {
		return nil, err
	}
	result.Notes = slices.Concat(result.Notes, notes, gapNotes(history))
	group, together := errgroup.WithContext(ctx)
	group.Go(func() error { return split.play(together, history, progress) })
	group.Go(func() error { return unsplit.play(together, history, silent) })
	if changeTime > 0 {
		group.Go(func() error { return otherwise.play(together, history, silent) })
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	// A replay that split nothing is its own measure.
	newOnly := slices.Clone(split.moments)
	if slices.ContainsFunc(newOnly, func(m Moment) bool { return m.Interruptions > 0 }) {
		p := newPlayer(snap, withoutSplits(policy), changeTime, options)
		if err := p.play(ctx, history, progress); err != nil {
			return nil, err
		}
		newOnly = p.moments
	}
	result.Moments = combine(split.moments, unsplit.moments, func(m *Moment, frozen Moment) { m.LostUnsplit = frozen.Lost })
	result.Moments = combine(result.Moments, newOnly, func(m *Moment, newOnly Moment) { m.LostWithoutSplits = newOnly.lostInAll() })
	if changeTime > 0 {
		result.Moments = combine(result.Moments, otherwise.moments, func(m *Moment, other Moment) { m.LostOtherwise = other.lostInAll() })
	}
	return result, nil
}

func gapNotes(history []Sample) []string {
	var unmeasured time.Duration
	for i, sample := range history[1:] {
		unmeasured += sample.Time.Sub(history[i].End)
	}
	if unmeasured == 0 {
		return nil
	}
	return []string{"Gaps in the history last " + figure.Duration(unmeasured) + ", and count in no total."}
}

func silent(int, int) {}

func automatic(policy v1alpha1.SplitPolicySpec) v1alpha1.SplitPolicySpec {
	policy.Mode, policy.ApprovedPlan, policy.Suspend = v1alpha1.ModeAutomatic, "", false
	return policy
}

// withoutSplits allows only new lightpaths. As in [planner.Compare], Flow stands in for Exact.
func withoutSplits(policy v1alpha1.SplitPolicySpec) v1alpha1.SplitPolicySpec {
	policy.MaxSplitPoints, policy.MaxAffectedPercent = new(int32(0)), new(v1alpha1.Percent(0))
	if policy.Algorithm == v1alpha1.AlgorithmExact {
		policy.Algorithm = v1alpha1.AlgorithmFlow
	}
	return policy
}

// MaySplit reports whether a policy allows any split.
func MaySplit(policy v1alpha1.SplitPolicySpec) bool {
	return policy.Algorithm != v1alpha1.AlgorithmNone && (policy.MaxSplitPoints == nil || *policy.MaxSplitPoints > 0) &&
		(policy.MaxAffectedPercent == nil || *policy.MaxAffectedPercent > 0)
}

func (m Moment) lostInAll() model.Mbps { return m.Lost + m.LostInChange }

func otherThan(transition v1alpha1.Transition) v1alpha1.Transition {
	if transition == v1alpha1.TransitionHitless {
		return v1alpha1.TransitionInterrupt
	}
	return v1alpha1.TransitionHitless
}

// combine lets each moment take from that of another network, dividing it where that one changes.
func combine(own, others []Moment, take func(own *Moment, other Moment)) (moments []Moment) {
	for len(own) > 0 && len(others) > 0 {
		moment := own[0]
		moment.Length = min(moment.Length, others[0].Length)
		take(&moment, others[0])
		moments = append(moments, moment)
		own, others = advance(own, moment.Length), advance(others, moment.Length)
	}
	return moments
}

// advance takes some time off the first moment, with the change that began it.
func advance(moments []Moment, by time.Duration) []Moment {
	first := &moments[0]
	if first.Length == by {
		return moments[1:]
	}
	first.Time, first.Length, first.Changed = first.Time.Add(by), first.Length-by, false
	first.Interruptions, first.SetUp, first.TornDown = 0, 0, 0
	return moments
}
