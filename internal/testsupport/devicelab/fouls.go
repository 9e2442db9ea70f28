package devicelab

import (
	"cmp"
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// fouls returns what a commit has done that no commit may. Light that a restart has left astray cannot be
// put out in the safe order, so blocking it is a foul only if every device has kept its configuration.
func fouls(before, after optics, noneHasForgotten bool) (found []string) {
	old := before.collisions()
	for _, collision := range after.collisions() {
		if !slices.Contains(old, collision) {
			found = append(found, collision)
		}
	}
	for _, t := range after.all {
		was, is := before.laserOf(t), after.laserOf(t)
		grid, retuned := t.TuningGrid, was.frequency != is.frequency || was.mode != is.mode
		switch {
		case retuned && ((is.frequency-193_100_000)%grid.StepMHz != 0 || is.frequency < grid.LowestMHz || is.frequency > grid.HighestMHz):
			found = append(found, fmt.Sprintf("%s is tuned to %d MHz, off its grid", t, is.frequency))
		case retuned && (was.on || is.on):
			found = append(found, fmt.Sprintf("%s is tuned while it is on", t))
		case is.on && !was.on && after.trace(t).receiver == nil:
			found = append(found, fmt.Sprintf("%s is turned on before its path is set up", t))
		case is.on && was.on && noneHasForgotten && len(after.trace(t).channels) < len(before.trace(t).channels):
			found = append(found, fmt.Sprintf("the path of %s is removed while it is on", t))
		}
	}
	for _, roadm := range after.roadms {
		if !slices.Equal(before.foreign(roadm), after.foreign(roadm)) {
			found = append(found, roadm.Name+" has changed a media channel outside the agent's indexes")
		}
	}
	return found
}

func isListed(roadm *v1alpha1.OpticalDevice, c mediaChannel) bool {
	indexes := roadm.Spec.ROADM.ChannelIndexes
	return indexes.First <= c.Index && c.Index <= indexes.Last
}

func (o optics) foreign(roadm *v1alpha1.OpticalDevice) []mediaChannel {
	channels := slices.DeleteFunc(slices.Clone(o.configs[roadm.Name].channels), func(c mediaChannel) bool { return isListed(roadm, c) })
	slices.SortFunc(channels, func(a, b mediaChannel) int { return cmp.Compare(a.Index, b.Index) })
	return channels
}

// collisions returns the pairs of media channels that claim the same spectrum on a fibre.
func (o optics) collisions() (found []string) {
	for node, roadm := range o.roadms {
		for _, c := range o.configs[roadm.Name].channels {
			for _, other := range o.configs[roadm.Name].channels {
				if c.Index < other.Index && c.overlaps(other) && (c.Source == other.Source || c.Dest == other.Dest) {
					found = append(found, fmt.Sprintf("%+v and %+v collide on %s", c, other, roadm.Name))
				}
			}
			far, in, linked := o.across(node, c.Dest)
			if !linked {
				continue
			}
			for _, other := range o.configs[o.roadms[far].Name].channels {
				if other.Source == in && c.overlaps(other) && (c.Lower != other.Lower || c.Upper != other.Upper) {
					found = append(found, fmt.Sprintf("%+v at %s and %+v at %s collide", c, node, other, far))
				}
			}
		}
	}
	return found
}

// lit rebuilds the lightpaths, with an entry for each direction. Whatever else is on, or configured within
// the agent's indexes, gets an entry too.
func (o optics) lit() (entries []string) {
	used := map[v1alpha1.NodeName][]mediaChannel{}
	for _, t := range o.all {
		l, b := o.laserOf(t), o.trace(t)
		if !l.on {
			continue
		}
		if _, answered := o.incoming(t); !answered {
			entries = append(entries, fmt.Sprintf("%s is on, and gets no answer", t))
			continue
		}
		first := b.channels[0]
		for i, c := range b.channels {
			used[b.path[i]] = append(used[b.path[i]], c)
			if c.Lower != first.Lower || c.Upper != first.Upper || c.Lower+c.Upper != 2*l.frequency {
				entries = append(entries, fmt.Sprintf("%+v at %s does not fit the light of %s", c, b.path[i], t))
			}
		}
		if l.power != t.OutputPowerDbm {
			entries = append(entries, fmt.Sprintf("%s sends %v dBm", t, l.power))
		}
		entries = append(entries, direction(b.path, first.Lower, first.Upper, o.modulationOf(t), l.rate))
	}
	for node, roadm := range o.roadms {
		for _, c := range o.configs[roadm.Name].channels {
			if isListed(roadm, c) && !slices.Contains(used[node], c) {
				entries = append(entries, fmt.Sprintf("%+v at %s carries nothing", c, node))
			}
		}
	}
	slices.Sort(entries)
	return entries
}

func direction(path []v1alpha1.NodeName, lower, upper mhz, modulation string, rate v1alpha1.Gbps) string {
	return fmt.Sprintf("%v %d–%d MHz %s %v Gb/s", path, lower, upper, modulation, rate)
}

// litInCluster returns the entries that lit should: the PostSplitLightpaths, and the Lightpaths that none of
// them names as parent.
func litInCluster(network *v1alpha1.OpticalNetwork, lightpaths []v1alpha1.Lightpath, postSplit []v1alpha1.PostSplitLightpath) (entries []string) {
	add := func(c v1alpha1.Channel) {
		grid, modulations := network.Spec.Grid, network.Spec.Modulations
		lower := grid.StartFrequencyMHz + mhz(c.FirstSlot)*grid.SlotWidthMHz
		rate := modulations[slices.IndexFunc(modulations, func(m v1alpha1.Modulation) bool { return m.Name == c.Modulation })].Gbps
		path := slices.Clone(c.Path)
		for range 2 {
			entries = append(entries, direction(path, lower, lower+mhz(c.Slots)*grid.SlotWidthMHz, c.Modulation, rate))
			slices.Reverse(path)
		}
	}
	dark := map[string]bool{}
	for _, lp := range postSplit {
		dark[string(lp.Spec.Parent)] = true
		add(lp.Spec.Channel)
	}
	for _, lp := range lightpaths {
		if !dark[lp.Name] {
			add(cmp.Or(lp.Status.LastSound, &lp.Spec).Channel)
		}
	}
	slices.Sort(entries)
	return entries
}
