package inventory

import (
	"fmt"
	"slices"
	"strconv"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/agent/device"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/files/suggest"
	"lightsplit.dev/lightsplit/internal/present/figure"
)

const correctName = "correct the name"

// deviceCheck gathers the findings about one device.
type deviceCheck struct {
	*Inventory
	device     *v1alpha1.OpticalDevice
	lightpaths map[string]v1alpha1.Channel
	findings   []Finding
}

func (c *deviceCheck) add(field, format string, args ...any) {
	c.findings = append(c.findings, Finding{Kind: manifest.KindDevice, Name: c.device.Name, Field: field, Message: fmt.Sprintf(format, args...)})
}

func (c *deviceCheck) warn(field, format string, args ...any) {
	c.add(field, format, args...)
	c.findings[len(c.findings)-1].Warning = true
}

func (c *deviceCheck) run() {
	spec := &c.device.Spec
	if _, err := Address(spec); err != nil {
		c.add("spec.address", "%v", err)
	}
	if _, err := HostKey(spec); err != nil {
		c.add("spec.hostKey", "%v", err)
	}
	if twin := c.twins[c.device.Name]; twin != "" {
		c.add("spec.address", "OpticalDevice %q has it too: describe one device in one object", twin)
		return
	}
	nodes := namesOf(c.Network.Nodes, func(n v1alpha1.Node) v1alpha1.NodeName { return n.Name })
	if !slices.Contains(nodes, string(spec.Node)) {
		c.add("spec.node", "the network has no node %q: %s", spec.Node, suggest.Remedy(string(spec.Node), nodes, correctName))
		return
	}
	if spec.ROADM != nil {
		c.checkROADM()
	}
	c.checkModes()
	for i := range spec.Transceivers {
		c.checkTransceiver(fmt.Sprintf("spec.transceivers[%d]", i), &spec.Transceivers[i])
	}
}

func (c *deviceCheck) checkROADM() {
	node, roadm := c.device.Spec.Node, c.device.Spec.ROADM
	if first := c.ROADM(node); first != c.device {
		c.add("spec.roadm", "node %q already has the ROADM %q: keep one", node, first.Name)
		return
	}
	var neighbours []string
	for _, link := range c.Network.Links {
		if end := slices.Index(link.Nodes, node); end >= 0 {
			neighbours = append(neighbours, string(link.Nodes[1-end]))
			c.checkLink(link, link.Nodes[1-end])
		}
	}
	for i, d := range roadm.Degrees {
		field := fmt.Sprintf("spec.roadm.degrees[%d]", i)
		links := namesOf(c.linksBetween(node, d.Neighbour), func(l v1alpha1.Link) v1alpha1.LinkName { return l.Name })
		switch {
		case len(links) == 0:
			c.add(field+".neighbour", "no link leads from %q to %q: %s", node, d.Neighbour, suggest.Remedy(string(d.Neighbour), neighbours, correctName))
		case (d.Link != "" || len(links) > 1) && !slices.Contains(links, string(d.Link)):
			c.add(field+".link", "no link to %q is named %q: %s", d.Neighbour, d.Link, suggest.Remedy(string(d.Link), links, correctName))
		}
		c.checkPortsDiffer(field, d, roadm.Degrees[:i])
	}
	needed := 0
	for _, channel := range c.lightpaths {
		if slices.Contains(channel.Path, node) {
			needed += 2
		}
	}
	if have := roadm.ChannelIndexes.Last - roadm.ChannelIndexes.First + 1; have < v1alpha1.ChannelIndex(needed) {
		c.add("spec.roadm.channelIndexes", "holds %d indexes, but the Lightpaths alone take %d: widen it", have, needed)
	}
}

func (c *deviceCheck) checkLink(link v1alpha1.Link, neighbour v1alpha1.NodeName) {
	if _, err := c.degree(c.device, neighbour, []v1alpha1.LinkName{link.Name}); err == nil {
		return
	}
	name := ""
	if link.Name != "" {
		name = " " + strconv.Quote(string(link.Name))
	}
	c.add("spec.roadm.degrees", "the link%s to %q has no ports: give it one degree", name, neighbour)
}

// checkPortsDiffer finds ports that a degree has taken. Transceivers may share theirs, through a coupler.
func (c *deviceCheck) checkPortsDiffer(field string, ports v1alpha1.Degree, degrees []v1alpha1.Degree) {
	for _, d := range degrees {
		if d.InPort == ports.InPort || d.OutPort == ports.OutPort {
			c.add(field, "shares a port with the degree to %q: correct one of them", d.Neighbour)
		}
	}
}

// checkModes names each modulation once, however many transceivers lack it.
func (c *deviceCheck) checkModes() {
	for _, m := range c.Network.Modulations {
		var unnumbered, untunable []string
		var example v1alpha1.MHz
		for _, t := range c.device.Spec.Transceivers {
			if !hasMode(&t, m.Name) {
				unnumbered = append(unnumbered, strconv.Quote(string(t.Component)))
			} else if frequency, found := c.offGrid(t.TuningGrid, m); found {
				untunable, example = append(untunable, strconv.Quote(string(t.Component))), frequency
			}
		}
		if len(unnumbered) > 0 {
			c.add("spec.transceivers", "the modulation %q has no number on %s: add it to modes", m.Name, figure.FirstFew(unnumbered))
		}
		if len(untunable) > 0 {
			c.warn("spec.transceivers", "a plan may put %q at %s THz, which is off the tuning grid of %s, and the agent would refuse it",
				m.Name, device.THz(example), figure.FirstFew(untunable))
		}
	}
}

// offGrid returns a centre that the network allows for a modulation and a grid does not.
func (c *deviceCheck) offGrid(grid v1alpha1.TuningGrid, m v1alpha1.Modulation) (v1alpha1.MHz, bool) {
	// Centres are evenly spaced, so the first two and the last stand for all.
	width := max(m.Slots, 1)
	last := v1alpha1.SlotIndex(c.Network.Grid.Slots - width)
	for _, first := range []v1alpha1.SlotIndex{0, 1, last} {
		if s := c.SignalOf(v1alpha1.Channel{FirstSlot: first, Slots: width}); 0 <= first && first <= last && !canTune(grid, s) {
			return (s.Lower + s.Upper) / 2, true
		}
	}
	return 0, false
}

func (c *deviceCheck) checkTransceiver(field string, t *v1alpha1.Transceiver) {
	node := c.device.Spec.Node
	if roadm := c.ROADM(node); roadm != nil {
		c.checkPortsDiffer(field, addDrop(Transceiver{Transceiver: t}), roadm.Spec.ROADM.Degrees)
	}
	shares := func(other v1alpha1.Transceiver) bool {
		return other.Component != t.Component && other.Interface == t.Interface
	}
	if t.Interface != "" && slices.ContainsFunc(c.device.Spec.Transceivers, shares) {
		c.add(field+".interface", "another transceiver has %q too: correct one of them", t.Interface)
	}
	if t.Lightpath == "" {
		return
	}
	channel, exists := c.lightpaths[string(t.Lightpath)]
	switch first, _ := c.Serving(node, string(t.Lightpath)); {
	case !exists:
		c.add(field+".lightpath", "the network has no Lightpath %q: correct the name, or remove it to make a spare", t.Lightpath)
	case channel.Path[0] != node && channel.Path[len(channel.Path)-1] != node:
		c.add(field+".lightpath", "Lightpath %q does not end at %q: correct the name", t.Lightpath, node)
	case first.Transceiver != t:
		c.add(field+".lightpath", "%s already serves Lightpath %q: keep one", first.ID, t.Lightpath)
	}
}

func namesOf[T any, Name ~string](items []T, name func(T) Name) (names []string) {
	for _, item := range items {
		names = append(names, string(name(item)))
	}
	return names
}
