package decide

import (
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner/model"
)

// outage is a link that is down, or that is held: up again, but not yet for the hold time. The planner
// is told that a held link is drained, so one that flaps gets the same lightpaths throughout, and carries only
// traffic that has no other way.
type outage struct {
	link  snapshot.LinkID
	since time.Time
	// repaired is zero while the link is down.
	repaired time.Time
	// planned says that the policy's algorithm has seen the outage.
	planned bool
}

func (o outage) isHeld() bool { return !o.repaired.IsZero() }

// outages is in the order of the network's links. Its methods return copies.
type outages []outage

func idOf(link model.Link) snapshot.LinkID { return snapshot.IDOf(link.Name, link.Nodes[:]) }

func (all outages) indexOf(link model.Link) int {
	id := idOf(link)
	return slices.IndexFunc(all, func(o outage) bool { return o.link == id })
}

// track returns the outages of the links as they are now, whether any has begun, and whether any hold has ended.
func (all outages) track(links []model.Link, now time.Time, isOver func(repaired time.Time) bool) (next outages, begun, ended bool) {
	for _, link := range links {
		at := all.indexOf(link)
		if at < 0 {
			if link.Down {
				next, begun = append(next, outage{link: idOf(link), since: now}), true
			}
			continue
		}
		o := all[at]
		if link.Down {
			o.repaired = time.Time{}
		} else if !o.isHeld() {
			o.repaired = now
		}
		if o.isHeld() && isOver(o.repaired) {
			ended = true
		} else {
			next = append(next, o)
		}
	}
	return next, begun, ended
}

// asDrained returns the problem to plan, in which the held links are drained.
func (all outages) asDrained(problem model.Problem) model.Problem {
	return all.mark(problem, func(link *model.Link) { link.Drained = link.Drained || !link.Down })
}

// asDown returns the problem to digest, in which the held links are down, so that a flap is no edit.
func (all outages) asDown(problem model.Problem) model.Problem {
	return all.mark(problem, func(link *model.Link) { link.Down = true })
}

func (all outages) mark(problem model.Problem, mark func(*model.Link)) model.Problem {
	if !all.anyHeld() {
		return problem
	}
	problem.Network.Links = slices.Clone(problem.Network.Links)
	for i, link := range problem.Network.Links {
		if all.indexOf(link) >= 0 {
			mark(&problem.Network.Links[i])
		}
	}
	return problem
}

func (all outages) anyHeld() bool { return slices.ContainsFunc(all, outage.isHeld) }

// anyHeldSince reports whether a link is held that was down at an earlier step.
func (all outages) anyHeldSince(before outages) bool {
	return slices.ContainsFunc(all, func(o outage) bool {
		return o.isHeld() && slices.ContainsFunc(before, func(was outage) bool { return was.link == o.link && !was.isHeld() })
	})
}

func (all outages) anyUnplanned() bool {
	return slices.ContainsFunc(all, func(o outage) bool { return !o.planned })
}

func (all outages) asPlanned() outages {
	all = slices.Clone(all)
	for i := range all {
		all[i].planned = true
	}
	return all
}

// overtaken returns the held links that went down before some other link did.
func (all outages) overtaken() map[snapshot.LinkID]bool {
	links := map[snapshot.LinkID]bool{}
	for _, o := range all {
		if o.isHeld() && slices.ContainsFunc(all, func(later outage) bool { return later.since.After(o.since) }) {
			links[o.link] = true
		}
	}
	return links
}

// firstRepair returns when the oldest hold began, or zero.
func (all outages) firstRepair() (since time.Time) {
	for _, o := range all {
		since = Earliest(since, o.repaired)
	}
	return since
}

// digest adds the held links to the digest of a problem in which they are down. They bear on the routes.
func (all outages) digest(problem digest) digest {
	if !all.anyHeld() {
		return problem
	}
	d := new(digester)
	d.text(problem.String())
	for _, o := range all {
		if o.isHeld() {
			d.text(string(o.link.Name), string(o.link.Nodes[0]), string(o.link.Nodes[1]))
		}
	}
	return d.sum()
}

func recallOutages(stored []v1alpha1.Outage) (all outages) {
	for _, o := range stored {
		all = append(all, outage{link: snapshot.IDOf(o.Name, o.Nodes), since: o.Since.Time, repaired: timeOf(o.Repaired), planned: o.Planned})
	}
	return all
}

func (all outages) stored() (stored []v1alpha1.Outage) {
	for _, o := range all {
		stored = append(stored, v1alpha1.Outage{
			LinkReference: o.link.Reference(), Since: metav1.NewMicroTime(o.since), Repaired: microTime(o.repaired), Planned: o.planned,
		})
	}
	return stored
}
