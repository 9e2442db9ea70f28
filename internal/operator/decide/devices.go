package decide

import (
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/model"
)

// Devices is what the equipment has said of the present lightpaths. It is zero if all are simply lit.
type Devices struct {
	// Outstanding holds, by name, those that the devices have yet to light or to let go.
	Outstanding map[string]Wait
	// Outdated names those that were set up for another grid or direction than the network has. They have to
	// go even if the plan has the like.
	Outdated map[string]bool
	// Failure is what the devices would not light, or nil.
	Failure *Failure
}

// Wait says what an outstanding lightpath waits for.
type Wait int

const (
	// Lighting is not confirmed, and carries nothing.
	Lighting Wait = iota + 1
	// Darkening is being deleted, and carries nothing.
	Darkening
	// Lingering is being deleted with no agent to darken it, so it carries traffic until it is gone.
	Lingering
	// Stuck has been Darkening for longer than the time-out, or Lingering with no traffic left on it.
	Stuck
)

// Failure lists lightpaths that were refused, or not confirmed in time.
type Failure struct {
	Lightpaths []string
	Refused    bool
	// Isolated says that the other lightpaths of the plan can be expected to work.
	Isolated bool
	Message  string
}

func (f *Failure) includes(lp model.Lightpath) bool { return slices.Contains(f.Lightpaths, lp.Name) }

// isNewTo reports whether a lightpath has failed that the change under way, if any, does not remove already.
func (f *Failure) isNewTo(target *Goal) bool {
	return f != nil && (target == nil || slices.ContainsFunc(target.PostSplit, f.includes))
}

func (d Devices) anyOutstanding() bool { return len(d.Outstanding) > 0 }

// isDoubtful reports whether the routes of a stage must not count on a lightpath.
func (d Devices) isDoubtful(name string) bool { return d.Outstanding[name] != 0 || d.Outdated[name] }

func (d Devices) anyDoubtful() bool { return d.anyOutstanding() || len(d.Outdated) > 0 }

// mustGo reports whether a lightpath cannot stay, even if it is wanted.
func (d Devices) mustGo(lp model.Lightpath) bool {
	return d.Outstanding[lp.Name] == Darkening || d.Outstanding[lp.Name] == Lingering || d.Outdated[lp.Name]
}

// isDark reports whether a lightpath exists but is not lit.
func (d Devices) isDark(lp model.Lightpath) bool {
	return d.Outstanding[lp.Name] == Lighting || d.Outstanding[lp.Name] == Darkening
}

// withoutDark returns the problem without the present lightpaths that the devices have not lit.
func (d Devices) withoutDark(problem model.Problem) model.Problem {
	problem.Present = slices.DeleteFunc(slices.Clone(problem.Present), d.isDark)
	return problem
}

// withoutHopeless returns the problem without the lightpaths that failed while they were outstanding. No
// device can confirm them, so a plan that kept one would wait for the time-out. Nor can one that is leaving be
// set up anew over a drained link.
func (d Devices) withoutHopeless(problem model.Problem) model.Problem {
	if !d.anyOutstanding() {
		return problem
	}
	network := topology.New(problem.Network)
	problem.Present = slices.DeleteFunc(slices.Clone(problem.Present), func(lp model.Lightpath) bool {
		return d.Outstanding[lp.Name] != 0 && network.Failed(lp) || d.isLeaving(lp) && network.CrossesDrained(lp)
	})
	return problem
}
