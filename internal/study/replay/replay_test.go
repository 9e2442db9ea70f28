package replay

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/planner/model"
)

var midnight = time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)

// line carries 50 Gb/s from a to c as it is, and 100 once split at b. Its demands are from a to c.
func line(t *testing.T, policy string, demands ...string) *snapshot.Snapshot {
	t.Helper()
	object := func(kind, name, spec string) string {
		return fmt.Sprintf("---\napiVersion: lightsplit.dev/v1alpha1\nkind: %s\nmetadata: {name: %s}\nspec: {%s}\n", kind, name, spec)
	}
	text := object("OpticalNetwork", "line", "grid: {slots: 2}, nodes: [{name: a}, {name: b}, {name: c}], "+
		"links: [{nodes: [a, b], lengthKm: 1200}, {nodes: [b, c], lengthKm: 1200}]") +
		object("Lightpath", "long", "network: line, path: [a, b, c], modulation: QPSK, firstSlot: 0, slots: 2") +
		object("SplitPolicy", "p", "network: line, "+policy)
	for i, demand := range demands {
		text += object("TrafficDemand", fmt.Sprint("d", i), "network: line, source: a, destination: c, "+demand)
	}
	set, err := manifest.Read([]string{"-"}, strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return scenario.Snapshot(set)
}

// everyFiveMinutes returns a history from a to c, in Gb/s.
func everyFiveMinutes(rates ...model.Mbps) (history []Sample) {
	for i, rate := range rates {
		start := midnight.Add(time.Duration(i) * 5 * time.Minute)
		history = append(history, Sample{start, start.Add(5 * time.Minute), map[Pair]model.Mbps{{"a", "c"}: rate * model.Gbps}})
	}
	return history
}

func TestPoliciesThroughTime(t *testing.T) {
	const (
		plain     = "baselineGbps: 40"
		telemetry = "telemetry: {query: q, unit: Gbps, "
	)
	twoSurges := everyFiveMinutes(40, 100, 40, 100, 40, 40, 40, 40)
	for name, c := range map[string]struct {
		policy  string
		demands []string
		history []Sample
		changes []string
		// Each is in Tb: 50 Gb/s for five minutes are 15.
		lost, lostUnsplit Terabits
	}{
		"a hold bridges a lull":    {"recovery: {hold: 7m}", []string{plain}, twoSurges, []string{"5m Splitting", "27m Recovering"}, 0, 30},
		"a short hold flaps":       {"recovery: {hold: 1m}", []string{plain}, twoSurges, []string{"5m Splitting", "11m Recovering", "15m Splitting", "21m Recovering"}, 0, 30},
		"approval is set aside":    {"mode: Manual, suspend: true", []string{plain}, twoSurges, []string{"5m Splitting", "30m Recovering"}, 0, 30},
		"a budget holds":           {"maxAffectedPercent: 0", []string{plain}, twoSurges, nil, 30, 30},
		"currentGbps is replaced":  {"", []string{plain + ", currentGbps: 100"}, everyFiveMinutes(30, 40), nil, 0, 0},
		"demands share their pair": {"", []string{"baselineGbps: 30", "baselineGbps: 10", "baselineGbps: 0"}, everyFiveMinutes(120), []string{"0s Splitting"}, 6, 21},
		"a schedule splits ahead": {
			"leadTime: 3m", []string{plain + `, schedule: [{start: "2030-01-01T01:05:00+01:00", end: "2030-01-01T01:20:00+01:00", gbps: 100}]`},
			twoSurges, []string{"2m Splitting", "30m Recovering"}, 0, 30,
		},
		"a rise must last": {
			telemetry + "riseFor: 2m, headroomPercent: 0}", []string{plain}, everyFiveMinutes(40, 100, 100), []string{"7m Splitting"}, 7.2, 31.2,
		},
		"polls keep their own time": {
			telemetry + "riseFor: 0s, interval: 2m}", []string{plain}, everyFiveMinutes(40, 40, 40, 80), []string{"16m Splitting"}, 2.4, 9.6,
		},
		"headroom splits early": {
			telemetry + "riseFor: 0s, headroomPercent: 100}", []string{plain}, everyFiveMinutes(40, 45), []string{"5m Splitting"}, 0, 0,
		},
	} {
		t.Run(name, func(t *testing.T) {
			result, err := Run(t.Context(), line(t, c.policy, c.demands...), c.history, 0, silent)
			if err != nil {
				t.Fatal(err)
			}
			var changes []string
			clock := midnight
			for _, m := range result.Moments {
				if !m.Time.Equal(clock) || m.Length <= 0 {
					t.Fatalf("a moment of %v at %v follows one that ended at %v", m.Length, m.Time, clock)
				}
				clock = m.Time.Add(m.Length)
				if m.Changed {
					changes = append(changes, fmt.Sprint(figure.Duration(m.Time.Sub(midnight)), " ", m.State))
				}
			}
			total := result.Totals()
			if !slices.Equal(changes, c.changes) || total.Interruptions != len(c.changes) {
				t.Errorf("changes %q with %d interruptions, want %q", changes, total.Interruptions, c.changes)
			}
			if math.Abs(float64(total.Lost-c.lost))+math.Abs(float64(total.LostUnsplit-c.lostUnsplit)) > 0.01 {
				t.Errorf("lost %v with splitting and %v without, want %v and %v", total.Lost, total.LostUnsplit, c.lost, c.lostUnsplit)
			}
			if want := time.Duration(len(c.history)) * 5 * time.Minute; total.Length != want {
				t.Errorf("the moments cover %v, want %v", total.Length, want)
			}
		})
	}
}

func TestAReplayCanBeStopped(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := Run(ctx, line(t, "", "baselineGbps: 40"), everyFiveMinutes(40, 100), 0, func(int, int) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want a cancellation", err)
	}
}

// BenchmarkADayOnNSFNET plays 288 noisy matrices that swing about the baseline and nearly triple it
// in the evening.
func BenchmarkADayOnNSFNET(b *testing.B) {
	set, err := scenario.NSFNET(b.Context(), "nsfnet", 1)
	if err != nil {
		b.Fatal(err)
	}
	set.Policies = make([]v1alpha1.SplitPolicy, 1)
	set.Policies[0].Name, set.Policies[0].Spec.Network = "default", "nsfnet"
	if err := manifest.Default(set); err != nil {
		b.Fatal(err)
	}
	random, history := rand.New(rand.NewPCG(1, 1)), everyFiveMinutes(make([]model.Mbps, 288)...)
	for _, sample := range history {
		hour := sample.Time.Sub(midnight).Hours()
		level := 0.8 + 0.35*math.Sin((hour-9)*math.Pi/12) + 1.8*math.Exp(-(hour-19)*(hour-19)/1.5)
		for _, demand := range set.Demands {
			rate := float64(snapshot.Rate(demand.Spec.BaselineGbps)) * level * (0.9 + 0.2*random.Float64())
			sample.Rates[Pair{string(demand.Spec.Source), string(demand.Spec.Destination)}] = model.Mbps(rate)
		}
	}
	for b.Loop() {
		result, err := Run(b.Context(), scenario.Snapshot(set), history, 0, silent)
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(result.Totals().Interruptions), "interruptions")
	}
}

func TestChangesThatTakeTime(t *testing.T) {
	// A second Lightpath lets either be drained. Both are split for the surge, and restored after it.
	twoWays := func(policy string) *snapshot.Snapshot {
		snap := line(t, policy+"recovery: {hold: 1m}", "baselineGbps: 40, baselineRoutes: [{lightpaths: [long], gbps: 40}]")
		other := *snap.Lightpaths[0].DeepCopy()
		other.Name, other.Spec.FirstSlot = "other", 2
		snap.Network.Spec.Grid.Slots, snap.Lightpaths = 4, append(snap.Lightpaths, other)
		return snap
	}
	// Interrupt loses all 200 Gb/s for 100 s, and later all 40. Hitless loses 160 and then 100 of the spike.
	const interrupt, hitless Terabits = 24, 26
	for name, c := range map[string]struct {
		snap                          *snapshot.Snapshot
		surge                         model.Mbps
		lost, lostInChange, otherwise Terabits
		stages                        []int
	}{
		"Interrupt": {twoWays(""), 200, 0, interrupt, hitless, nil},
		"Hitless":   {twoWays("transition: Hitless, "), 200, 0, hitless, interrupt, []int{1, 2, 1, 2}},
		// Interrupt loses 100 and 40 Gb/s for 100 s each, and Hitless 50 for the whole surge.
		"a split that cannot be drained": {line(t, "transition: Hitless, recovery: {hold: 1m}", "baselineGbps: 40"), 100, 30, 0, 14, nil},
	} {
		t.Run(name, func(t *testing.T) {
			result, err := Run(t.Context(), c.snap, everyFiveMinutes(40, c.surge, c.surge, 40, 40), 100*time.Second, silent)
			if err != nil {
				t.Fatal(err)
			}
			got, near := result.Totals(), func(a, b Terabits) bool { return math.Abs(float64(a-b)) < 1e-6 }
			if !near(got.Lost, c.lost) || !near(got.LostInChange, c.lostInChange) || !near(got.LostOtherwise, c.otherwise) || got.Length != 25*time.Minute {
				t.Errorf("totals %+v", got)
			}
			var stages []int
			for _, m := range result.Moments {
				stages = append(stages, m.Stage)
			}
			stages = slices.DeleteFunc(slices.Compact(stages), func(stage int) bool { return stage == 0 })
			if !slices.Equal(stages, c.stages) {
				t.Errorf("stages %v, want %v", stages, c.stages)
			}
			var text strings.Builder
			if err := errors.Join(result.Table(&text), result.CSV(&text), result.HTML(&text)); err != nil {
				t.Fatal(err)
			}
			for _, want := range []string{"In all, Hitless", ",stage,lostInChangeGbps,lostWithInterruptGbps,lostWithHitlessGbps\n", "The two transitions"} {
				if !strings.Contains(text.String(), want) {
					t.Errorf("the output lacks %q", want)
				}
			}
		})
	}
}

func TestLightingANewLightpathInterruptsNothing(t *testing.T) {
	for _, transition := range []string{"Interrupt", "Hitless"} {
		snap := line(t, "maxAffectedPercent: 0, transition: "+transition, "baselineGbps: 10")
		snap.Network.Spec.Grid.Slots = 4
		result, err := Run(t.Context(), snap, everyFiveMinutes(10, 60, 60, 10, 10, 10, 10), 100*time.Second, silent)
		if err != nil {
			t.Fatal(err)
		}
		// The Lightpath carries 50 of the 60 Gb/s for the 100 s that the new one takes.
		losses := result.facts()
		if total := result.Totals(); total.Changes != 2 || losses[0].Value != "1 Tb" || losses[1].Value != "1 Tb" {
			t.Errorf("under %s, %d changes lose %+v", transition, total.Changes, losses[:2])
		}
	}
}
