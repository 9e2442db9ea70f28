package cli

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/study/scenario"
)

// planInput is the flags that say what to plan: the manifests, a spike, a time and what is down.
type planInput struct {
	input
	spike float64
	at    string
	down  []string
}

func (p *planInput) addFlags(cmd *cobra.Command) {
	p.input.addFlags(cmd)
	cmd.Flags().Float64Var(&p.spike, "spike", 0, "set each demand's currentGbps to 1+`MU` times its baseline")
	cmd.Flags().StringVar(&p.at, "at", "", "read the demands' schedules and the links' maintenance at this `TIME`, in RFC 3339 (default now)")
	cmd.Flags().StringArrayVar(&p.down, "down", nil, "take down the link A,B, or the link, shared-risk group or node of this `NAME`; may be repeated")
	completeWith(cmd, "down")
	completeWith(cmd, "spike")
	completeWith(cmd, "at")
}

// read returns the network's objects, and what the operator would decide from.
func (p *planInput) read(cmd *cobra.Command) (*snapshot.Snapshot, decide.Input, error) {
	at, err := parseAt(p.at)
	if err := errors.Join(err, checkSpikeSize(p.spike)); err != nil {
		return nil, decide.Input{}, err
	}
	_, snap, err := p.load(cmd)
	if err != nil {
		return nil, decide.Input{}, err
	}
	if err := markDown(cmd, &snap.Network.Spec, p.down); err != nil {
		return nil, decide.Input{}, err
	}
	policy, err := policyOrDefault(cmd, snap)
	if err != nil {
		return nil, decide.Input{}, err
	}
	if cmd.Flags().Changed("spike") {
		scenario.Spike(snap.Demands, p.spike)
	}
	problem, _ := snap.Problem(decide.Offer(policy, at)) // load has dealt with the faults.
	problem = decide.WithDrained(problem, decide.Draining(policy, snap.Network, at))
	return snap, decide.Input{Problem: problem, Policy: policy, Memory: decide.Recall(snap), Now: at}, nil
}

func parseAt(text string) (time.Time, error) {
	if text == "" || text == "now" {
		return time.Now(), nil
	}
	for _, layout := range []string{time.RFC3339, "2006-01-02T15:04Z07:00", "2006-01-02 15:04:05Z07:00", "2006-01-02 15:04Z07:00"} {
		if at, err := time.Parse(layout, text); err == nil {
			return at, nil
		}
	}
	return time.Time{}, fmt.Errorf("--at %q is not a time with a UTC offset: write it like 2027-06-12T19:00:00+02:00 or 2027-06-12T17:00:00Z", text)
}

// checkSpikeSize keeps totals far from overflow, and refuses NaN.
func checkSpikeSize(mu float64) error {
	const most = 1000
	if mu >= 0 && mu <= most {
		return nil
	}
	return fmt.Errorf("--spike is %v, but must be from 0 to %d: 2 means three times the baseline", mu, most)
}

// policyOrDefault returns the network's policy. If it has none, it adds the default one and says so.
func policyOrDefault(cmd *cobra.Command, snap *snapshot.Snapshot) (*v1alpha1.SplitPolicySpec, error) {
	if len(snap.Policies) == 0 {
		set := &manifest.Set{Policies: make([]v1alpha1.SplitPolicy, 1)}
		set.Policies[0].Name, set.Policies[0].Spec.Network = "default", v1alpha1.ObjectName(snap.Network.Name)
		if err := manifest.Default(set); err != nil {
			return nil, err
		}
		snap.Policies = set.Policies
		notef(cmd, "no SplitPolicy names network %q: using the default one (Flow, no budgets). Without one, the operator changes nothing optical.",
			snap.Network.Name)
	}
	return &snap.Policy().Spec, nil
}
