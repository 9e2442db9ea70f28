//go:build faults

package faults

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/go-logr/logr"
	"golang.org/x/sync/errgroup"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	ctrl "sigs.k8s.io/controller-runtime"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/testsupport/operatortest"
)

// TestFailureFaults draws cuts, repairs, flaps, maintenance, dead transceivers and silent agents together, between
// spikes and in the midst of any change. The referee keeps an account of every baseline. The hold is short but
// real, so that some links go down again within it.
func TestFailureFaults(t *testing.T) {
	ctrl.SetLogger(logr.Discard())
	l, referee := startLab(t)
	networks, seed := []func() *manifest.Set{ring, operatortest.TightNetwork}, setting(t, "FAULT_SEED", "1")
	for i, variant := range []struct {
		name              string
		hitless, external bool
		policy            string
	}{
		{"Interrupt, Immediate", false, false, `"transition": "Interrupt"`},
		{"Interrupt, External", false, true, `"actuation": "External"`},
		{"Hitless, External", true, true, `"transition": "Hitless", "actuation": "External"`},
		{"Hitless, Immediate", true, false, `"transition": "Hitless", "drainTime": "20ms"`},
	} {
		t.Run(variant.name, func(t *testing.T) {
			c := newEmptyCampaign(t, l, referee, networks[(seed+i)%len(networks)]())
			c.hitless, c.outages = variant.hitless, &outages{}
			c.WatchBaselines()
			c.Install(`"recovery": {"hold": "300ms", "interval": "0s", "lightpathsPerStep": 4}, ` + variant.policy)
			all := slices.Concat(failures, disturbances)
			if i > 0 { // One restart costs as much as ten other faults.
				all = slices.DeleteFunc(all, func(f disturbance) bool { return f.name == apiServerRestart })
			}
			if variant.external {
				field := c.NewField()
				field.IgnoreTraffic()
				c.startAgents(field)
				all = append(all, silences(field)...)
			}
			oneReplica(c, max(setting(t, "FAULTS", "20")/4, len(all)), all)
			if c.Tally().Judged == 0 {
				t.Error("the referee has judged no report")
			}
		})
	}
}

// outages holds the indices of the links that are cut or under maintenance, and of the Lightpaths that are down.
type outages struct{ cut, drained, dead []int }

var failures = []disturbance{
	{"cut or repair", 24, amid((*campaign).cutOrRepair)},
	{"start or end of maintenance", 10, amid((*campaign).drainOrReturn)},
	{"dead or mended transceiver", 8, amid((*campaign).breakOrMend)},
	{"cut beside a flapping link", 4, amid((*campaign).cutBesideAFlap)},
}

// amid returns a fault that happens while the operator's write is held up.
func amid(happen func(*campaign)) func(*campaign, caught) {
	return func(c *campaign, it caught) {
		c.held = func() { it.fate <- pass }
		happen(c)
		c.release()
		if c.random.IntN(2) == 0 { // Only a report can be judged, and some rules hold only at rest.
			c.settle()
		}
	}
}

// release lets a write that is held up go on.
func (c *campaign) release() {
	if c.held != nil {
		c.held()
	}
	c.held = nil
}

// toggle picks one of so many objects, and takes it out of service or back in. It leaves at most that many out.
func (c *campaign) toggle(out *[]int, objects, most int) (index int, isOut bool) {
	index = c.random.IntN(objects)
	if len(*out) >= most {
		index = (*out)[c.random.IntN(len(*out))]
	}
	if at := slices.Index(*out, index); at >= 0 {
		*out = slices.Delete(*out, at, at+1)
		return index, false
	}
	*out = append(*out, index)
	return index, true
}

func (c *campaign) links() []v1alpha1.Link { return c.Set.Networks[0].Spec.Links }

func (c *campaign) cutOrRepair() { c.SetDown(c.toggle(&c.outages.cut, len(c.links()), 2)) }

func (c *campaign) drainOrReturn() { c.setDrained(c.toggle(&c.outages.drained, len(c.links()), 1)) }

func (c *campaign) breakOrMend() { c.setDead(c.toggle(&c.outages.dead, len(c.Set.Lightpaths), 1)) }

func (c *campaign) setDrained(link int, drained bool) {
	windows := `[]`
	if drained {
		windows = `[{"start": "2020-01-01T00:00:00Z"}]`
	}
	c.Must(c.PatchLink(c.t.Context(), link, "maintenance", windows))
}

func (c *campaign) setDead(lightpath int, dead bool) {
	c.Edit(&c.Set.Lightpaths[lightpath], fmt.Sprintf(`"down": %t`, dead))
}

// soundLink returns one that is not cut, and makes room for it among those that are.
func (c *campaign) soundLink() int {
	if len(c.outages.cut) >= 2 {
		c.cutOrRepair()
	}
	order := c.random.Perm(len(c.links()))
	return order[slices.IndexFunc(order, func(link int) bool { return !slices.Contains(c.outages.cut, link) })]
}

func (c *campaign) cut(link int) {
	c.outages.cut = append(c.outages.cut, link)
	c.SetDown(link, true)
}

// cutBesideAFlap has one link flap faster than the network can be planned, until status has named another's cut.
func (c *campaign) cutBesideAFlap() {
	for c.changes%3 != 1 { // Only a spike keeps the search busy.
		c.change()
	}
	c.Edit(operatortest.Policy(), `"algorithm": "Annealing", "annealing": {"cooling": 0.9999999}, "maxSplitPoints": 2, "timeLimit": "500ms"`)
	victim := c.soundLink()
	flapping := victim
	for flapping == victim {
		flapping = c.soundLink()
	}
	stop := c.flap(flapping)
	defer stop()
	c.release()
	c.cut(victim)
	c.Eventually("status to name the cut", func() error {
		network, err := c.Network()
		if up := operatortest.Condition(network.Status.Observed, v1alpha1.ConditionLinksUp); up.Status != metav1.ConditionFalse || !operatortest.Names(up, c.links()[victim]) {
			return errors.Join(err, fmt.Errorf("LinksUp says: %s", up.Message))
		}
		return err
	})
	c.Edit(operatortest.Policy(), `"algorithm": "Flow", "spectrum": "MaxE", "annealing": null, "timeLimit": null`)
}

// flap takes a link down and up until it is stopped, and leaves it up.
func (c *campaign) flap(link int) (stop func()) {
	ctx, cancel := context.WithCancel(c.t.Context())
	var group errgroup.Group
	group.Go(func() error {
		for ctx.Err() == nil {
			for _, down := range []string{"true", "false"} {
				if err := c.PatchLink(c.t.Context(), link, "down", down); err != nil {
					return err
				}
				time.Sleep(50 * time.Millisecond)
			}
		}
		return nil
	})
	return func() {
		cancel()
		c.Must(group.Wait())
	}
}

// silences returns a fault for each way in which an agent can stop answering.
func silences(field *operatortest.Field) (all []disturbance) {
	for _, silence := range []operatortest.Silence{operatortest.SilentDevices, operatortest.StuckDevices, operatortest.SilentRouters} {
		all = append(all, disturbance{"cut with " + string(silence), 4, amid(func(c *campaign) {
			defer field.Silence(silence)()
			c.cutWhileStuck()
		})})
	}
	return all
}

// cutWhileStuck cuts a link once the operator has got as far as it can. What is lit must then carry all that it
// can, both before the agents' time-out and after it.
func (c *campaign) cutWhileStuck() {
	awaitReport := func() {
		c.Eventually("what is lit to carry the baseline", func() error {
			snap := c.Snapshot()
			return errors.Join(operatortest.Reported(snap), operatortest.RoutesWork(snap), operatortest.CarriesWhatItCan(snap))
		})
	}
	c.release()
	awaitReport()
	c.cut(c.soundLink())
	awaitReport()
	c.Edit(operatortest.Policy(), `"actuationTimeout": "1s"`)
	c.Eventually("the operator to finish or give up", func() error {
		snap := c.Snapshot()
		if working := operatortest.Condition(snap.Network.Status.Observed, v1alpha1.ConditionReconciling); working.Status == metav1.ConditionTrue {
			return errors.New(working.Message)
		}
		return operatortest.Reported(snap)
	})
	awaitReport()
	c.Edit(operatortest.Policy(), `"actuationTimeout": null`)
}

// needsAnInterruption reports whether the network says that it can go no further without one, and carries what it can.
func (c *campaign) needsAnInterruption() bool {
	return slices.ContainsFunc([]string{v1alpha1.ReasonNeedsInterruption, v1alpha1.ReasonUndrainable}, func(reason string) bool {
		_, err := c.Check(reason, operatortest.RoutesWork, operatortest.CarriesWhatItCan)
		return err == nil
	})
}

// mayStayRestored reports whether the network need not be at its baseline, even without a spike.
func (c *campaign) mayStayRestored() bool {
	o := c.outages
	return o != nil && (c.hitless || len(o.cut)+len(o.drained)+len(o.dead) > 0)
}

// mendAll ends the outages, once the network has settled with those that are left.
func (c *campaign) mendAll() {
	c.settle()
	if c.outages == nil {
		return
	}
	for _, link := range c.outages.cut {
		c.SetDown(link, false)
	}
	for _, link := range c.outages.drained {
		c.setDrained(link, false)
	}
	for _, lightpath := range c.outages.dead {
		c.setDead(lightpath, false)
	}
	c.Edit(operatortest.Policy(), `"transition": null, "drainTime": null`) // A restoration that cannot be drained would stay.
	c.hitless, c.outages = false, nil
}
