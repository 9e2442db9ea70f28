package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/testsupport/devicelab"
	"lightsplit.dev/lightsplit/internal/testsupport/lab"
	"lightsplit.dev/lightsplit/testkit"
)

const ringSample = "examples/netconf"

var ring = client.ObjectKey{Namespace: "default", Name: "ring"}

// deviceStory is the demo of the agent.
type deviceStory struct {
	story
	servers *devicelab.Servers
}

func demoDevices(ctx context.Context) (err error) {
	start := time.Now()
	set, err := manifest.Read([]string{ringSample}, nil)
	if err != nil {
		return err
	}
	fmt.Printf("Starting %d NETCONF servers (netconfd) on 127.0.0.1. They stand in for hardware, and their state is simulated ...\n", len(set.Devices))
	servers, err := devicelab.Start(set.Devices, nil)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, servers.Stop()) }()
	err = withQuietOperator(ctx, func(ctx context.Context, l *lab.Lab) error {
		return (&deviceStory{story{lab: l}, servers}).withAgents(ctx)
	})
	if err != nil {
		return err
	}
	fmt.Printf("\nDone in %.0f s, and cleaned up.\n", time.Since(start).Seconds())
	return nil
}

// withAgents tells the story while the agent and a router agent run.
func (s *deviceStory) withAgents(ctx context.Context) (err error) {
	stopRouters, err := testkit.StartRouterAgent(s.lab.Admin.Config, devicelab.InstantRouters{})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, stopRouters()) }()
	who, err := s.lab.User(ctx, "agent", "agent_role.yaml")
	if err != nil {
		return err
	}
	log, output := io.Pipe()
	defer output.Close() //nolint:errcheck // Closing a pipe cannot fail.
	go narrate(log)
	agent, err := s.lab.StartAgent(who, output, "--light-baseline", "--poll-interval=200ms", "--batch-quiet=200ms", "--health-probe-bind-address=0")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, agent.Stop()) }()
	return play(ctx, []act{
		{"The agent lights the baseline on devices that hold nothing", s.lightBaseline},
		{"Traffic rises fourfold. Each Lightpath in turn is drained, and split in Paris", s.split},
		{"The spike passes, and the splits are undone in the same way", s.recover},
		{"The referee and yanglint have checked every step", s.audit},
	})
}

// narrate prints the edits and the errors in the agent's log.
func narrate(log io.Reader) {
	for lines := bufio.NewReader(log); ; {
		line, err := lines.ReadBytes('\n')
		if err != nil {
			return
		}
		var entry struct {
			Level, Device, Step, Error string
			Changes                    []string
		}
		if json.Unmarshal(line, &entry) != nil || entry.Level == "ERROR" || entry.Error != "" {
			fmt.Fprintf(os.Stderr, "agent: %s", line)
		}
		for _, change := range entry.Changes {
			fmt.Printf("  %-14s  %-13s  %s\n", entry.Step, entry.Device, change)
		}
	}
}

func (s *deviceStory) lightBaseline(ctx context.Context) error {
	if err := s.applyFiles(ctx, ringSample+"/network.yaml"); err != nil {
		return err
	}
	if _, err := testkit.WaitSettled(ctx, s.lab.Client, ring); err != nil {
		return err
	}
	fmt.Printf("(%s/devices.yaml is applied with the servers' addresses and host keys)\n\n", ringSample)
	if err := s.servers.Install(ctx, s.lab.Client, ring.Namespace); err != nil {
		return err
	}
	for err := s.servers.Compare(ctx, s.lab.Client, ring); err != nil; err = s.servers.Compare(ctx, s.lab.Client, ring) {
		if ctx.Err() != nil {
			return err
		}
		time.Sleep(100 * time.Millisecond)
	}
	if _, err := s.kubectl(ctx, "wait", "opticaldevices", "--all", "--for=condition=Ready", "--timeout="+actLimit.String()); err != nil {
		return err
	}
	return errors.Join(s.show(ctx, "get", "opticaldevices"), s.showLit(ctx))
}

func (s *deviceStory) split(ctx context.Context) error {
	if err := s.offer(ctx, 800); err != nil {
		return err
	}
	network, err := testkit.WaitSettled(ctx, s.lab.Client, ring)
	if err != nil {
		return err
	}
	if summary := network.Status.Summary; summary.SplitPoints != 2 || summary.ServedGbps != summary.OfferedGbps {
		return fmt.Errorf("two splits should serve the whole spike: %+v", summary)
	}
	if err := errors.Join(s.showStages(ctx), s.show(ctx, "get", "opticalnetworks,postsplitlightpaths"), s.showLit(ctx)); err != nil {
		return err
	}
	for _, edit := range s.servers.Edits() {
		if edit.Device == "paris-shelf" {
			fmt.Printf("\nThe first edit that paris-shelf received:\n%s\n", strings.TrimRight(edit.Config, " \n"))
			return nil
		}
	}
	return errors.New("no edit has gone to the spares")
}

func (s *deviceStory) recover(ctx context.Context) error {
	if err := s.offer(ctx, 200); err != nil {
		return err
	}
	if _, err := testkit.WaitRecovered(ctx, s.lab.Client, ring); err != nil {
		return err
	}
	return errors.Join(s.show(ctx, "get", "opticalnetworks"), s.showLit(ctx))
}

func (s *deviceStory) audit(ctx context.Context) error {
	if err := s.servers.Audit(ctx); err != nil {
		return err
	}
	fmt.Printf("All %d edits fit the unmodified OpenConfig models. In %d commits no two channels collided,\n", len(s.servers.Edits()), s.servers.Commits())
	fmt.Println("and no laser was tuned while on or lit before its path was ready. No real hardware took part.")
	return nil
}

func (s *deviceStory) offer(ctx context.Context, gbps int) error {
	return s.show(ctx, "patch", "trafficdemand", "madrid-berlin", "--type=merge", "-p", fmt.Sprintf(`{"spec":{"currentGbps":%d}}`, gbps))
}

// showLit fails unless the devices have lit what the cluster has.
func (s *deviceStory) showLit(ctx context.Context) error {
	if err := s.servers.Compare(ctx, s.lab.Client, ring); err != nil {
		return err
	}
	fmt.Printf("\nTraced through the devices' configurations alone, the light equals the cluster's lightpaths:\n  %s\n", strings.Join(s.servers.Lit(), "\n  "))
	return nil
}
