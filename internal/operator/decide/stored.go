package decide

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner/model"
)

const (
	// maxPacked is what the goals may take together, before base64. It holds some 20,000 lightpaths.
	maxPacked = 450_000
	// maxUnpacked keeps a damaged status from exhausting memory.
	maxUnpacked = 64 << 20
)

// Recall reads the memory that the status of a network and its demands holds. What cannot be read
// counts as forgotten. Earlier releases stored no state, which the rest then gives.
func Recall(snap *snapshot.Snapshot) Memory {
	stored := snap.Network.Status.Memory
	m := Memory{
		state: State(stored.State), target: unpack[Goal](stored.Target), stage: unpack[StageProgress](stored.Stage), pending: unpack[Goal](stored.Pending),
		recovery: recovery{due: stored.Recovering, heldSince: timeOf(stored.HoldingSince), lastStep: timeOf(stored.LastStep)},
		levels:   recallLevels(snap.Demands), outages: recallOutages(stored.Outages),
		basis: stored.Basis, digest: stored.Digest, spike: rate(stored.SpikeGbps), forgone: rate(stored.ForgoneBaselineGbps),
	}
	m.replan = stored.Replan || m.pending == nil && len(stored.Pending) > 0
	if s := stored.Setback; s != nil {
		m.setback = &setback{time: s.Time.Time, attempts: int(s.Attempts), refused: s.Refused, message: s.Message, policy: s.Policy}
	}
	return m
}

func recallLevels(demands []v1alpha1.TrafficDemand) levels {
	all := levels{}
	for i := range demands {
		status := &demands[i].Status
		level := level{planned: snapshot.Rate(status.PlannedGbps)}
		for _, h := range status.Holds {
			level.holds = append(level.holds, hold{rate: snapshot.Rate(h.Gbps), since: h.Since.Time})
		}
		if level.planned > 0 || len(level.holds) > 0 {
			all[demands[i].Name] = level
		}
	}
	return all
}

// Reported returns the plan that status reports, for [Input.Last], or nil. The problem is the
// snapshot's.
func Reported(snap *snapshot.Snapshot, problem model.Problem) *model.Plan {
	sum := snap.Network.Status.Summary
	if sum == nil {
		return nil
	}
	plan := &model.Plan{PostSplit: problem.Present, Summary: model.Summary{
		Offered: rate(sum.OfferedGbps), Served: rate(sum.ServedGbps), UpperBound: rate(sum.UpperBoundGbps),
		Affected: rate(sum.AffectedGbps), BaselineOverflow: rate(snap.Network.Status.BaselineOverflowGbps),
		SplitPoints: int(sum.SplitPoints), Lightpaths: int(sum.Lightpaths), MeanHops: sum.MeanHops,
		WorstShare: model.Share(sum.WorstServedPercent / 100), TimeLimitReached: sum.TimeLimitReached,
		ServedUnchanged: rate(sum.ServedUnchangedGbps), ServedWithoutCuts: rate(sum.ServedWithoutCutsGbps), RestrictedBound: rate(sum.RestrictedBoundGbps),
		FailedLightpaths: int(sum.FailedLightpaths), Restorations: int(sum.Restorations), LostBaseline: rate(snap.Network.Status.UnservedBaselineGbps),
	}}
	for _, demand := range problem.Demands {
		plan.Demands = append(plan.Demands, model.Service{Name: demand.Name, Routes: demand.Present, Served: plans.Rate(demand.Present)})
	}
	return plan
}

// ForNetwork returns the part of the memory that a network's status holds. A plan that is too large
// is left out. A target can be planned again, but a pending plan cannot be approved, so that is an
// error, which comes with the rest.
func (m *Memory) ForNetwork() (v1alpha1.Memory, error) {
	stored := v1alpha1.Memory{
		State: string(m.state), Basis: m.basis, Digest: m.digest, Replan: m.replan, SpikeGbps: v1alpha1.TotalGbps(snapshot.Gbps(m.spike)),
		HoldingSince: microTime(m.recovery.heldSince), Recovering: m.recovery.due, LastStep: microTime(m.recovery.lastStep),
		Target: pack(m.target), Pending: pack(m.pending), Stage: pack(m.stage), Outages: m.outages.stored(),
		ForgoneBaselineGbps: v1alpha1.TotalGbps(snapshot.Gbps(m.forgone)),
	}
	if len(stored.Pending) > maxPacked {
		lean := *m
		lean.pending, lean.replan = nil, true
		stored, _ = lean.ForNetwork() // Only a pending plan can fail.
		return stored, fmt.Errorf("a plan of %d post-split lightpaths is too large to keep for approval: lower maxSplitPoints", len(m.pending.PostSplit))
	}
	if len(stored.Target)+len(stored.Pending) > maxPacked {
		stored.Target = nil
	}
	if s := m.setback; s != nil {
		stored.Setback = &v1alpha1.Setback{
			Time: metav1.NewMicroTime(s.time), Attempts: int32(s.attempts), Refused: s.refused, Message: s.message, Policy: s.policy,
		}
	}
	return stored, nil
}

// ForDemand returns the part of the memory that a demand's status holds.
func (m *Memory) ForDemand(name string) (planned v1alpha1.Gbps, holds []v1alpha1.Hold) {
	level := m.levels[name]
	for _, h := range level.holds {
		holds = append(holds, v1alpha1.Hold{Gbps: snapshot.Gbps(h.rate), Since: metav1.NewMicroTime(h.since)})
	}
	return snapshot.Gbps(level.planned), holds
}

func pack[T Goal | StageProgress](value *T) []byte {
	if value == nil {
		return nil
	}
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	// Neither call can fail: the value is plain data, and the buffer grows.
	_ = json.NewEncoder(zipper).Encode(value)
	_ = zipper.Close()
	return packed.Bytes()
}

func unpack[T Goal | StageProgress](packed []byte) *T {
	unzipper, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil
	}
	var value T
	if json.NewDecoder(io.LimitReader(unzipper, maxUnpacked)).Decode(&value) != nil {
		return nil
	}
	return &value
}

func rate(total v1alpha1.TotalGbps) model.Mbps { return snapshot.Rate(v1alpha1.Gbps(total)) }

func timeOf(t *metav1.MicroTime) time.Time {
	if t == nil {
		return time.Time{}
	}
	return t.Time
}

func microTime(t time.Time) *metav1.MicroTime {
	if t.IsZero() {
		return nil
	}
	return new(metav1.NewMicroTime(t))
}
