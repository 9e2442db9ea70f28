package devices

import (
	"cmp"
	"context"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strconv"
	"sync/atomic"
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/testsupport/devicelab"
	"lightsplit.dev/lightsplit/internal/testsupport/lab"
	"lightsplit.dev/lightsplit/testkit"
)

// campaign changes the network again and again, and disturbs the agent in the middle of its edits.
type campaign struct {
	*site
	random *rand.Rand
	agent  *lab.Process
	// stale holds, for each device, a configuration that it once had.
	stale map[string]string
	// forgot says that a device has lost its configuration during this change.
	forgot bool
	tally  map[string]int
}

// caught is a request that waits for its fate.
type caught struct {
	devicelab.Request
	fate chan devicelab.Fate
}

const kills = "kills of the agent"

func setting(t *testing.T, name, preset string) int {
	value, err := strconv.Atoi(cmp.Or(os.Getenv(name), preset))
	must(t, err)
	return value
}

// withNewLightpath adds a demand whose spike lights a lightpath on spares alone.
func withNewLightpath(set *manifest.Set) *manifest.Set {
	spare := specOf(set, "paris-shelf").Transceivers[2]
	berlin, milan := specOf(set, "berlin-router"), specOf(set, "milan-roadm")
	berlin.Transceivers, milan.Transceivers = append(berlin.Transceivers, spare), []v1alpha1.Transceiver{spare}
	nodes := set.Networks[0].Spec.Nodes
	nodes[2].Transceivers, nodes[3].Transceivers = new(int32(3)), new(int32(1))
	demand := set.Demands[0].DeepCopy()
	demand.Name, demand.Spec.Source, demand.Spec.BaselineGbps = "milan-berlin", "Milan", 0
	set.Demands = append(set.Demands, *demand)
	return set
}

// AGENT_KILLS sets the length of the run, and FAULT_SEED its choices.
func TestKillsOfTheAgentAndRestartsOfDevices(t *testing.T) {
	count, seed := setting(t, "AGENT_KILLS", "8"), setting(t, "FAULT_SEED", "1")
	c := &campaign{site: newSite(t, withNewLightpath(ring(t))), random: rand.New(rand.NewPCG(uint64(seed), 0)), stale: map[string]string{}, tally: map[string]int{}}
	c.agent = c.startLit()
	for round := 0; c.tally[kills] < count; round++ {
		c.change(count, testkit.WaitSettled, func() { c.spike(800, 300) })
		if round%2 == 1 {
			link := c.random.IntN(2)
			c.change(count, testkit.WaitSettled, func() { c.markDown(link, true) })
			c.markDown(link, false)
		}
		c.change(count, testkit.WaitRecovered, func() { c.spike(200, 0) })
	}
	t.Logf("seed %d: %d commits and %d edits, through %v", seed, c.servers.Commits(), len(c.servers.Edits()), c.tally)
}

func (c *campaign) spike(madrid, milan int) {
	c.offer("milan-berlin", milan)
	c.offer(mainDemand, madrid)
}

// change makes a change, disturbs it until the operator says that it is done, and compares.
func (c *campaign) change(count int, await waiter, start func()) {
	var countdown atomic.Int64
	requests, over := make(chan caught), make(chan struct{})
	c.servers.Intercept(func(request devicelab.Request) devicelab.Fate {
		// Reads go on even while nothing changes, so they do not count.
		if request.Operation == "get-config" || countdown.Add(-1) != 0 {
			return devicelab.Fate{}
		}
		it := caught{request, make(chan devicelab.Fate)}
		select {
		case requests <- it:
			return <-it.fate
		case <-over:
			return devicelab.Fate{}
		}
	})
	start()
	ctx, cancel := context.WithTimeout(c.t.Context(), 3*patience)
	defer cancel()
	done := make(chan error, 1)
	go func() {
		_, err := await(ctx, c.Client, c.key)
		done <- err
	}()
	for settled := false; !settled; {
		if c.tally[kills] < count {
			countdown.Store(1 + c.random.Int64N(50))
		}
		select {
		case it := <-requests:
			c.disturb(it)
		case err := <-done:
			must(c.t, err)
			settled = true
		}
	}
	close(over)
	c.judge(await)
}

// judge lets the devices differ from what the agent has confirmed only if a restart has lost something, or if
// the operator has begun another change by itself, as at the end of a hold.
func (c *campaign) judge(await waiter) {
	c.eventually(func() error {
		c.await(await)
		before := c.postSplit()
		err := c.compare()
		inFlux := slices.ContainsFunc(before, func(lp v1alpha1.PostSplitLightpath) bool {
			return !lp.DeletionTimestamp.IsZero() || !meta.IsStatusConditionTrue(lp.Status.Conditions, v1alpha1.ConditionProgrammed)
		})
		if !c.forgot && !inFlux && reflect.DeepEqual(before, c.postSplit()) {
			must(c.t, err)
		}
		return err
	})
	c.forgot = false
	c.tally["changes"]++
	for _, d := range c.servers.Devices {
		if c.stale[d.Name] == "" || c.random.IntN(2) == 0 {
			c.stale[d.Name] = d.Saved()
		}
	}
}

func (c *campaign) disturb(it caught) {
	switch c.random.IntN(8) {
	case 0:
		c.tally["lost replies"]++
		it.fate <- devicelab.Fate{ReplyLost: true}
	case 1:
		c.tally["restarts in mid-edit"]++
		must(c.t, c.servers.Device(it.Device).Restart())
		it.fate <- devicelab.Fate{}
	case 2, 3:
		// This kill lands a little later, perhaps between two writes to the cluster.
		it.fate <- devicelab.Fate{}
		time.Sleep(time.Duration(c.random.Int64N(int64(40 * time.Millisecond))))
		c.agent.Kill()
		c.revive()
	default:
		c.agent.Kill()
		it.fate <- devicelab.Fate{Lost: c.random.IntN(2) == 0}
		c.revive()
	}
}

// revive starts the agent again. Every other time, a device has restarted meanwhile and lost its configuration.
func (c *campaign) revive() {
	c.tally[kills]++
	d := c.servers.Devices[c.random.IntN(len(c.servers.Devices))]
	switch choice := c.random.IntN(4); {
	case choice == 0:
		c.tally["restarts with no configuration"]++
		c.forgot = true
		must(c.t, d.RestartWith(d.Factory()))
	case choice == 1 && c.stale[d.Name] != "":
		c.tally["restarts with an old configuration"]++
		c.forgot = true
		must(c.t, d.RestartWith(c.stale[d.Name]))
	}
	c.agent = c.startAgent(lightBaseline)
}
