package planner_test

import (
	"context"
	"fmt"
	"runtime"
	"runtime/metrics"
	"slices"
	"syscall"
	"testing"
	"time"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

// BenchmarkNSFNET times whole calls of Solve, with the bound and the verifier, at K = 150.
func BenchmarkNSFNET(b *testing.B) {
	policies := []model.Policy{{Algorithm: model.Flow}, {Algorithm: model.Flow, Objective: model.Fairness}, {Algorithm: model.None}}
	for _, algorithm := range []model.Algorithm{model.BreadthFirst, model.DepthFirst, model.Annealing, model.All} {
		policies = append(policies, model.Policy{Algorithm: algorithm, Spectrum: model.MaxE}, model.Policy{Algorithm: algorithm, Spectrum: model.MaxO})
	}
	for _, spike := range []float64{2, 5} {
		for _, policy := range policies {
			b.Run(fmt.Sprintf("spike=%g/%s%s%s", spike, policy.Algorithm, policy.Spectrum, policy.Objective), func(b *testing.B) {
				problem := nsfnet(b, spike)
				policy.MaxPathsPerDemand = problem.Policy.MaxPathsPerDemand
				if policy.Algorithm != model.All {
					policy.MaxSplitPoints = model.AtMost(150)
				}
				problem.Policy = policy
				measure(b, problem)
			})
		}
	}
}

// BenchmarkBackbone times Flow on random backbones with a demand between all pairs of nodes.
func BenchmarkBackbone(b *testing.B) {
	for _, size := range []struct {
		nodes       int
		spike       float64
		splitPoints model.Limit[int]
	}{{nodes: 75, spike: 5}, {nodes: 75, spike: 5, splitPoints: model.AtMost(500)}, {nodes: 240, spike: 8}} {
		name := fmt.Sprintf("nodes=%d", size.nodes)
		if k, ok := size.splitPoints.Get(); ok {
			name += fmt.Sprintf(",K=%d", k)
		}
		b.Run(name, func(b *testing.B) {
			set, err := scenario.Backbone(b.Context(), "backbone", size.nodes, 384, scenario.Traffic{Seed: 1})
			if err != nil {
				b.Fatal(err)
			}
			problem := scenario.Problem(set, size.spike)
			problem.Policy.MaxSplitPoints = size.splitPoints
			measureWithHeap(b, problem)
		})
	}
}

// BenchmarkCoherent times Flow on real hardware: both directions, single carriers and few spare
// transceivers.
func BenchmarkCoherent(b *testing.B) {
	for _, spike := range []float64{1, 2, 4} {
		b.Run(fmt.Sprintf("nodes=14,spike=%g", spike), func(b *testing.B) { measure(b, coherent(b, spike)) })
	}
	set, err := scenario.CoherentBackbone(b.Context(), "backbone", 75, 384, scenario.Traffic{Seed: 1})
	if err != nil {
		b.Fatal(err)
	}
	for _, spike := range []float64{0.5, 1, 3, 8} {
		b.Run(fmt.Sprintf("nodes=75,spike=%g", spike), func(b *testing.B) { measureWithHeap(b, scenario.Problem(set, spike)) })
	}
	for _, spike := range []float64{0.5, 3} {
		b.Run(fmt.Sprintf("nodes=75,spike=%g,settled", spike), func(b *testing.B) {
			problem := scenario.Problem(set, spike)
			problem.Policy.MinGain = 0.02
			problem = inForce(problem, solve(b, problem))
			problem.Demands[0].Spike += problem.Demands[0].Offered()
			measureWithHeap(b, problem)
		})
	}
}

func measureWithHeap(b *testing.B, problem model.Problem) {
	stop := watchHeap()
	measure(b, problem)
	b.ReportMetric(float64(stop())/1e6, "peak-heap-MB")
}

// BenchmarkTransition times Flow under both transitions. The difference is the staging and its check.
func BenchmarkTransition(b *testing.B) {
	coherent, err := scenario.Coherent(b.Context(), "coherent", 1)
	if err != nil {
		b.Fatal(err)
	}
	backbone, err := scenario.Backbone(b.Context(), "backbone", 75, 384, scenario.Traffic{Seed: 1})
	if err != nil {
		b.Fatal(err)
	}
	for _, problem := range []model.Problem{
		scenario.Problem(scenario.SixNode("six-node"), 2), nsfnet(b, 2), scenario.Problem(coherent, 1), scenario.Problem(backbone, 5),
	} {
		for _, transition := range []model.Transition{model.Interrupt, model.Hitless} {
			problem.Policy.Transition = transition
			b.Run(problem.Network.Name+"/"+string(transition), func(b *testing.B) {
				var plan *model.Plan
				for b.Loop() {
					plan = solve(b, problem)
				}
				b.ReportMetric(float64(plan.Summary.Served)/float64(model.Gbps), "Gb/s")
				b.ReportMetric(float64(len(plan.Stages)), "stages")
			})
		}
	}
}

func measure(b *testing.B, problem model.Problem) {
	var sum model.Summary
	before := processorTime(b)
	for b.Loop() {
		sum = solve(b, problem).Summary
	}
	b.ReportMetric(1000*(processorTime(b)-before).Seconds()/float64(b.N), "cpu-ms/op")
	b.ReportMetric(float64(sum.Served)/float64(model.Gbps), "Gb/s")
	b.ReportMetric(100*float64(sum.Served)/float64(sum.UpperBound), "%bound")
	b.ReportMetric(float64(sum.SplitPoints), "splits")
	b.ReportMetric(float64(sum.Lightpaths), "lightpaths")
	b.ReportMetric(sum.MeanHops, "hops")
	b.ReportMetric(float64(sum.Affected)/float64(model.Gbps), "affected-Gb/s")
	b.ReportMetric(100*float64(sum.WorstShare), "%worst")
}

// processorTime returns the time that all threads have run, which a busy machine distorts less than the clock.
func processorTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// watchHeap samples the heap, garbage included, until the result is called for its peak in bytes.
func watchHeap() (stop func() uint64) {
	runtime.GC()
	done, result := make(chan struct{}), make(chan uint64)
	go func() {
		sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
		var peak uint64
		for tick := time.Tick(5 * time.Millisecond); ; {
			select {
			case <-tick:
				metrics.Read(sample)
				peak = max(peak, sample[0].Value.Uint64())
			case <-done:
				result <- peak
				return
			}
		}
	}()
	return func() uint64 { close(done); return <-result }
}

// BenchmarkRerouting times what the operator does first after a cut: Route, against a deadline. The link that
// fails is the one that most baseline lightpaths cross.
func BenchmarkRerouting(b *testing.B) {
	set, err := scenario.Backbone(b.Context(), "backbone", 75, 384, scenario.Traffic{Seed: 1})
	if err != nil {
		b.Fatal(err)
	}
	for _, spike := range []float64{0, 5} {
		problem := scenario.Problem(set, spike)
		problem = withLinksDown(inForce(problem, solve(b, problem)), busiestLink(problem))
		for _, transition := range []model.Transition{model.Interrupt, model.Hitless} {
			problem.Policy.Transition = transition
			for _, deadline := range []time.Duration{0, 200 * time.Millisecond} {
				b.Run(fmt.Sprintf("spike=%g/%s/deadline=%s", spike, transition, deadline), func(b *testing.B) { measureRouting(b, problem, deadline) })
			}
		}
	}
}

func measureRouting(b *testing.B, problem model.Problem, deadline time.Duration) {
	var sum model.Summary
	before := processorTime(b)
	for b.Loop() {
		ctx, cancel := context.WithTimeout(b.Context(), deadline)
		sum = must(b)(planner.Route(ctx, problem)).Summary
		cancel()
	}
	b.ReportMetric(1000*(processorTime(b)-before).Seconds()/float64(b.N), "cpu-ms/op")
	b.ReportMetric(float64(sum.Served)/float64(model.Gbps), "Gb/s")
	b.ReportMetric(float64(sum.LostBaseline)/float64(model.Gbps), "lost-Gb/s")
}

func busiestLink(problem model.Problem) (busiest int) {
	most := 0
	for i := range problem.Network.Links {
		network := topology.New(withLinksDown(problem, i).Network)
		if failed := len(problem.Baseline) - len(slices.DeleteFunc(slices.Clone(problem.Baseline), network.Failed)); failed > most {
			busiest, most = i, failed
		}
	}
	return busiest
}
