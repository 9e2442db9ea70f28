package replay

import (
	"maps"
	"slices"
	"time"

	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/planner/model"
)

// devices take the same time for every change, however many writes it has. A new lightpath is lit after that
// time, and so is a parent that returns: its segments keep it dark until then.
type devices struct {
	changeTime time.Duration
	// done holds, by name, when each outstanding lightpath is lit or gone.
	done map[string]time.Time
}

// begin starts on a change, and returns the lightpaths that it begins to light and to darken.
func (d *devices) begin(in *decide.Input, change *decide.Change) (lit, darkened []model.Lightpath) {
	staysDark := map[string]bool{"": true}
	for _, lp := range change.Target {
		staysDark[lp.Parent] = true
	}
	waits, present := map[string]decide.Wait{}, slices.Clone(change.Target)
	maps.Copy(waits, in.Devices.Outstanding)
	for _, lp := range change.Delete {
		if waits[lp.Name] != decide.Darkening {
			darkened = append(darkened, lp)
			waits[lp.Name], d.done[lp.Name] = decide.Darkening, in.Now.Add(d.changeTime)
		}
		if !staysDark[lp.Parent] {
			present = append(present, lp)
		}
	}
	for _, lp := range change.Create {
		waits[lp.Name], d.done[lp.Name] = decide.Lighting, in.Now.Add(d.changeTime)
	}
	in.Problem.Present, in.Devices.Outstanding = present, waits
	d.confirm(in)
	return change.Create, darkened
}

// confirm ends the waits that are over.
func (d *devices) confirm(in *decide.Input) {
	waits, exists := maps.Clone(in.Devices.Outstanding), plans.Names(in.Problem.Present)
	maps.DeleteFunc(d.done, func(name string, done time.Time) bool { return !exists[name] || !done.After(in.Now) })
	in.Problem.Present = slices.DeleteFunc(slices.Clone(in.Problem.Present), func(lp model.Lightpath) bool {
		return waits[lp.Name] == decide.Darkening && d.done[lp.Name].IsZero()
	})
	maps.DeleteFunc(waits, func(name string, _ decide.Wait) bool { return d.done[name].IsZero() })
	in.Devices.Outstanding = waits
}

// next returns when the next wait is over, or zero.
func (d *devices) next() time.Time { return decide.Earliest(slices.Collect(maps.Values(d.done))...) }
