package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/testsupport/lab"
	"lightsplit.dev/lightsplit/testkit"
)

const (
	sample = "config/samples/coherent"
	// actLimit is how long one act may take before the demo fails.
	actLimit = 3 * time.Minute
)

var network = client.ObjectKey{Namespace: "default", Name: "coherent"}

// story is the demo, and what its later acts compare themselves with.
type story struct {
	lab                      *lab.Lab
	baseline, unsplit, split v1alpha1.Summary
}

func demo(ctx context.Context) error {
	start := time.Now()
	err := withQuietOperator(ctx, func(ctx context.Context, l *lab.Lab) error {
		return (&story{lab: l}).tell(ctx)
	})
	if err != nil {
		return err
	}
	fmt.Printf("\nDone in %.0f s, and cleaned up. `make lab` keeps the same control plane running for you.\n",
		time.Since(start).Seconds())
	return nil
}

// withQuietOperator is [withOperator] for a demo, which shows the operator's log only if it fails.
func withQuietOperator(ctx context.Context, use func(context.Context, *lab.Lab) error) error {
	var operatorLog bytes.Buffer
	err := withOperator(ctx, &operatorLog, nil, use)
	if ctx.Err() != nil {
		return errors.New("interrupted")
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "\nThe operator's log:\n%s\n", &operatorLog)
	}
	return err
}

func (s *story) tell(ctx context.Context) error {
	return play(ctx, []act{
		{"An ordinary day on a backbone between 14 European cities", s.applyBaseline},
		{"Traffic doubles. Without a SplitPolicy, nothing optical may change", s.applySpike},
		{"A SplitPolicy lets the operator split long lightpaths and light spare spectrum", s.applyPolicy},
		{"The spike passes, and the operator undoes the splits step by step", s.withdrawSpike},
	})
}

// act is one step of a demo.
type act struct {
	title string
	play  func(context.Context) error
}

func play(ctx context.Context, acts []act) error {
	for i, act := range acts {
		fmt.Printf("\n== %d. %s\n\n", i+1, act.title)
		ctx, cancel := context.WithTimeout(ctx, actLimit)
		err := act.play(ctx)
		cancel()
		if err != nil {
			return fmt.Errorf("step %d: %w", i+1, err)
		}
	}
	return nil
}

func (s *story) applyBaseline(ctx context.Context) (err error) {
	s.baseline, err = s.apply(ctx, sample+"/network.yaml", sample+"/lightpaths.yaml", sample+"/demands.yaml")
	if err != nil {
		return err
	}
	if s.baseline.ServedGbps == 0 || s.baseline.ServedGbps != s.baseline.OfferedGbps {
		return fmt.Errorf("the baseline is not served in full: %+v", s.baseline)
	}
	fmt.Printf("\n%d lightpaths carry all %.0f Gb/s.\n", s.baseline.Lightpaths, s.baseline.ServedGbps)
	return nil
}

func (s *story) applySpike(ctx context.Context) (err error) {
	if s.unsplit, err = s.apply(ctx, sample+"-spike.yaml"); err != nil {
		return err
	}
	if s.unsplit.ServedGbps >= s.unsplit.OfferedGbps || s.unsplit.Lightpaths != s.baseline.Lightpaths {
		return fmt.Errorf("the spike should overflow unchanged lightpaths: %+v", s.unsplit)
	}
	fmt.Printf("\n%.0f Gb/s find no room.\n", s.unsplit.OfferedGbps-s.unsplit.ServedGbps)
	return nil
}

func (s *story) applyPolicy(ctx context.Context) (err error) {
	if err := s.applyFiles(ctx, sample+"/policy.yaml"); err != nil {
		return err
	}
	// The sample would give the routers ten seconds in each stage.
	if err := s.show(ctx, "patch", "splitpolicy", network.Name, "--type=merge", "-p", `{"spec":{"drainTime":"500ms"}}`); err != nil {
		return err
	}
	if s.split, err = s.settle(ctx); err != nil {
		return err
	}
	if err := s.showStages(ctx); err != nil {
		return err
	}
	if s.split.SplitPoints == 0 || s.split.ServedGbps <= s.unsplit.ServedGbps {
		return fmt.Errorf("splitting should serve more than %.0f Gb/s: %+v", s.unsplit.ServedGbps, s.split)
	}
	if err := s.showOneSplit(ctx); err != nil {
		return err
	}
	// Each SplitPoint adds one lit lightpath, so the rest of the rise is newly set up.
	fmt.Printf("\nWith %d SplitPoints and %d new lightpaths, the same fibres serve %.0f Gb/s.\n",
		s.split.SplitPoints, s.split.Lightpaths-s.baseline.Lightpaths-s.split.SplitPoints, s.split.ServedGbps)
	fmt.Printf("No plan can serve more than %.0f Gb/s.\n", s.split.UpperBoundGbps)
	fmt.Printf("In each stage the traffic moved first, so the %.0f Gb/s of baseline on those lightpaths kept a route.\n", s.split.AffectedGbps)
	return nil
}

// showStages prints the network's Event for each stage.
func (s *story) showStages(ctx context.Context) error {
	fmt.Print("\nThe change ran in stages:\n\n")
	output, err := s.kubectl(ctx, "get", "events", "--field-selector=reason="+v1alpha1.ReasonStageStarted)
	fmt.Print(output)
	if err == nil && !strings.Contains(output, "stage 1 of") {
		return errors.New("no Event tells of a stage")
	}
	return err
}

// showOneSplit prints the Lightpath with the most segments, and those segments.
func (s *story) showOneSplit(ctx context.Context) error {
	var lit v1alpha1.PostSplitLightpathList
	if err := s.lab.Client.List(ctx, &lit); err != nil {
		return err
	}
	segments := map[string][]string{}
	var parent string
	for _, lightpath := range lit.Items {
		if name := string(lightpath.Spec.Parent); name != "" {
			segments[name] = append(segments[name], lightpath.Name)
			if len(segments[name]) > len(segments[parent]) {
				parent = name
			}
		}
	}
	if len(segments[parent]) < 2 {
		return errors.New("no Lightpath has two segments")
	}
	fmt.Print("\nOne of the split lightpaths, and the segments that stand in for it:\n\n")
	if err := s.show(ctx, "get", "lightpath", parent); err != nil {
		return err
	}
	return s.show(ctx, append([]string{"get", "postsplitlightpaths"}, segments[parent]...)...)
}

func (s *story) withdrawSpike(ctx context.Context) error {
	// The sample would hold its splits for ten minutes.
	const haste = `{"spec":{"recovery":{"hold":"2s","interval":"0s","lightpathsPerStep":10}}}`
	if err := s.show(ctx, "patch", "splitpolicy", network.Name, "--type=merge", "-p", haste); err != nil {
		return err
	}
	if err := s.applyFiles(ctx, sample+"/demands.yaml"); err != nil {
		return err
	}
	if err := s.followRecovery(ctx); err != nil {
		return err
	}
	recovered, err := testkit.WaitRecovered(ctx, s.lab.Client, network)
	if err != nil {
		return err
	}
	if summary := recovered.Status.Summary; summary.ServedGbps != s.baseline.ServedGbps || summary.Lightpaths != s.baseline.Lightpaths {
		return fmt.Errorf("the network did not return to its baseline: %+v", summary)
	}
	if err := s.show(ctx, "get", "opticalnetworks"); err != nil {
		return err
	}
	fmt.Printf("\nNo PostSplitLightpath is left, and all %d baseline lightpaths are lit again.\n", s.baseline.Lightpaths)
	return nil
}

// followRecovery prints the number of SplitPoints whenever it changes, until there is none.
func (s *story) followRecovery(ctx context.Context) error {
	start := time.Now()
	for last := s.split.SplitPoints; last > 0; time.Sleep(100 * time.Millisecond) {
		var current v1alpha1.OpticalNetwork
		if err := s.lab.Client.Get(ctx, network, &current); err != nil {
			return fmt.Errorf("%d SplitPoints are still in force: %w", last, err)
		}
		if summary := current.Status.Summary; summary != nil && summary.SplitPoints != last {
			last = summary.SplitPoints
			fmt.Printf("  after %4.1f s: %3d SplitPoints\n", time.Since(start).Seconds(), last)
		}
	}
	return nil
}

// apply applies files, waits for the operator, and shows the network.
func (s *story) apply(ctx context.Context, files ...string) (v1alpha1.Summary, error) {
	if err := s.applyFiles(ctx, files...); err != nil {
		return v1alpha1.Summary{}, err
	}
	return s.settle(ctx)
}

func (s *story) settle(ctx context.Context) (v1alpha1.Summary, error) {
	settled, err := testkit.WaitSettled(ctx, s.lab.Client, network)
	if err != nil {
		return v1alpha1.Summary{}, err
	}
	return *settled.Status.Summary, s.show(ctx, "get", "opticalnetworks")
}

func (s *story) applyFiles(ctx context.Context, files ...string) error {
	output, err := s.kubectl(ctx, "apply", "-f", strings.Join(files, ","))
	if err != nil {
		return err
	}
	if objects := strings.Count(output, "\n"); objects > 1 {
		output = fmt.Sprintf("(%d objects)\n", objects)
	}
	fmt.Print(output)
	return nil
}

func (s *story) show(ctx context.Context, args ...string) error {
	output, err := s.kubectl(ctx, args...)
	fmt.Print(output)
	return err
}

// kubectl prints a command as one would type it, runs it and returns its output.
func (s *story) kubectl(ctx context.Context, args ...string) (string, error) {
	fmt.Print("$ kubectl")
	for _, arg := range args {
		if strings.Contains(arg, `"`) {
			arg = "'" + arg + "'"
		}
		fmt.Print(" ", arg)
	}
	fmt.Println()
	command := s.lab.Kubectl(ctx, args...)
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("kubectl %s: %w", args[0], err)
	}
	return string(output), nil
}
