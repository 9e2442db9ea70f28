//go:build faults

package faults

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"sync"
	"testing"
	"time"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/testsupport/lab"
	"lightsplit.dev/lightsplit/internal/testsupport/operatortest"
)

func setting(tb testing.TB, name, fallback string) int {
	n, err := strconv.Atoi(cmp.Or(os.Getenv(name), fallback))
	must(tb, err)
	return n
}

// campaign drives one network through spikes, changes of plan and recoveries, and sets traps for the
// operator's writes on the way.
type campaign struct {
	*operatortest.Site
	t        *testing.T
	lab      *lab.Lab
	random   *rand.Rand
	log      *os.File
	replicas []*replica
	// changes counts the changes so far, which go round: a spike, another plan, a recovery.
	changes int
	hitless bool
	// outages is nil unless links and transceivers fail too.
	outages *outages
	// held lets the write go on that a failure is holding up, or is nil.
	held func()
	// unstalled is the version of the network that unstall last answered.
	unstalled string
	// stranded holds the changes whose recovery could not be drained to its end.
	stranded []int

	mu   sync.Mutex
	trap *trap
}

// trap catches one write, and hands it to the test's own goroutine.
type trap struct {
	// skip is the number of writes to let pass first. With opticalOnly, status writes do not count.
	skip        int
	opticalOnly bool
	caught      chan caught
}

type caught struct {
	write
	by *replica
	// fate takes what the proxy should do with the write.
	fate chan func(write)
}

type replica struct {
	*lab.Process
	proxy *proxy
	flags []string
}

const quickRecovery = `"recovery": {"hold": "0s", "interval": "0s", "lightpathsPerStep": 4}`

func newCampaign(t *testing.T, l *lab.Lab, referee *operatortest.Referee) *campaign {
	c := newEmptyCampaign(t, l, referee, operatortest.TightNetwork())
	c.Install(quickRecovery)
	return c
}

func newEmptyCampaign(t *testing.T, l *lab.Lab, referee *operatortest.Referee, set *manifest.Set) *campaign {
	c := &campaign{
		Site: operatortest.NewSite(t, l, referee, set), t: t, lab: l,
		random: rand.New(rand.NewPCG(uint64(setting(t, "FAULT_SEED", "1")), uint64(len(t.Name())))),
	}
	var err error
	c.log, err = os.Create(filepath.Join(t.TempDir(), "operator.log"))
	c.Must(err)
	t.Cleanup(func() {
		if text, _ := os.ReadFile(c.log.Name()); t.Failed() {
			t.Logf("the operator's log ends:\n%s", text[max(len(text)-6000, 0):])
		}
		c.Must(c.log.Close())
	})
	return c
}

func (c *campaign) addReplica(flags ...string) {
	r := &replica{flags: append(flags, "--namespaces", c.Namespace, "--health-probe-bind-address", "0", "--batch-quiet", "150ms")}
	r.proxy = newProxy(c.t, c.lab, func(w write) bool { return c.intercept(r, w) })
	c.start(r)
	c.replicas = append(c.replicas, r)
	c.t.Cleanup(func() { r.Kill() })
}

func (c *campaign) start(r *replica) {
	var err error
	r.Process, err = c.lab.StartOperator(r.proxy.identity, c.log, r.flags...)
	c.Must(err)
}

// revive restarts a replica that a busy machine has starved of its short lease, as a kubelet would.
func (c *campaign) revive() {
	for _, r := range c.replicas {
		select {
		case <-r.Done():
			if !slices.Contains(r.flags, "--leader-elect") {
				c.t.Fatalf("the operator has ended by itself: %v", r.Stop())
			}
			c.start(r)
		default:
		}
	}
}

func (c *campaign) intercept(by *replica, w write) bool {
	c.mu.Lock()
	t := c.trap
	if t != nil && (w.optical || !t.opticalOnly) {
		t.skip--
	}
	if t == nil || t.skip >= 0 {
		c.mu.Unlock()
		return false
	}
	it := caught{w, by, make(chan func(write), 1)}
	c.trap = nil
	t.caught <- it
	c.mu.Unlock()
	select {
	case fate := <-it.fate:
		fate(w)
	case <-c.t.Context().Done():
	}
	return true
}

// catch returns a write from the midst of the operator's work, giving it more work when it runs out.
func (c *campaign) catch() caught {
	t := &trap{skip: c.random.IntN(12), opticalOnly: c.random.IntN(4) > 0, caught: make(chan caught, 1)}
	if c.hitless {
		// The routes matter as much as the lightpaths, and a stage has few optical writes.
		t.opticalOnly = c.random.IntN(2) > 0
		if t.opticalOnly {
			t.skip /= 3
		}
	}
	c.mu.Lock()
	c.trap = t
	c.mu.Unlock()
	for since := time.Now(); ; {
		select {
		case it := <-t.caught:
			return it
		case <-time.After(100 * time.Millisecond):
		}
		if err := c.settled(); err == nil {
			c.change()
			since = time.Now()
		} else if time.Since(since) > c.Patience {
			c.t.Fatalf("the network does not settle: %v", err)
		}
	}
}

// settled returns nil once the last change has had its whole effect, and status is true to it.
func (c *campaign) settled() error {
	c.revive()
	if c.hitless && c.outages != nil && c.needsAnInterruption() {
		return nil
	}
	if c.hitless || c.outages != nil {
		c.unstall()
	}
	snap, err := c.Check(v1alpha1.ReasonSettled)
	if err == nil && c.changes%3 == 0 && !c.mayStayRestored() && !c.isStranded(snap) {
		return operatortest.AtBaseline(snap)
	}
	return err
}

func (c *campaign) settle() { c.Eventually("the network to settle", c.settled) }

func (c *campaign) change() {
	defer func() { c.changes++ }()
	if c.outages != nil && c.random.IntN(2) == 0 {
		c.cutOrRepair()
	}
	if c.changes%3 == 2 {
		c.Spike(0)
		return
	}
	// MaxO puts segments on other parents' slots, which makes the order of steps matter most.
	algorithm := []string{`"Flow", "spectrum": "MaxE"`, `"All", "spectrum": "MaxO"`, `"BreadthFirst", "spectrum": "MaxO"`}[c.random.IntN(3)]
	c.Edit(operatortest.Policy(), fmt.Sprintf(`"algorithm": %s, "maxSplitPoints": %d`, algorithm, 2+c.random.IntN(20)))
	c.Offer(func(d *v1alpha1.TrafficDemand) v1alpha1.Gbps {
		return d.Spec.BaselineGbps * v1alpha1.Gbps(1+4*c.random.Float64())
	})
}

// finish takes the network back to its baseline and reports.
func (c *campaign) finish(injected map[string]int) {
	c.mendAll()
	for c.settle(); c.changes%3 != 0; c.settle() {
		c.change()
	}
	tally := c.Tally()
	c.t.Logf("faults %v in %d changes; %d PostSplitLightpaths created and %d deleted; %d violations",
		injected, c.changes, tally.Created, tally.Deleted, len(tally.Violations))
	if tally.Judged > 0 {
		c.t.Logf("the baselines were judged in %d reports", tally.Judged)
	}
	if c.hitless {
		c.t.Logf("routes checked after %d writes; %d hits; %d of %d recoveries left something undrainable",
			tally.Traffic.Checks, len(tally.Traffic.Hits), len(slices.Compact(c.stranded)), c.changes/3)
	}
}
