package exporter

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/files/importer"
	"lightsplit.dev/lightsplit/internal/files/importer/draft"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner/model"
)

// Survey returns a request for each direction of each link. GNPy's answers give the links' GSNR.
func Survey(system *importer.LineSystem) (*Requests, error) {
	r, mode := newRouter(system), system.SurveyMode
	s := newSignal(system.Transceiver.Name, mode.Name, system.SurveySpacing, mode.Gbps, block{})
	var list []request
	for _, f := range system.Fibres {
		request, err := r.request(strconv.Itoa(len(list)), []importer.Fibre{f}, s)
		if err != nil {
			r.log.Tally("left out fibres, since "+err.Error(), describe(f))
			continue
		}
		list = append(list, request)
	}
	if len(list) == 0 {
		return nil, errors.New("no link has a Transceiver at both ends: add one to each ROADM of the topology")
	}
	return &Requests{list: list, Warnings: r.log.Warnings()}, nil
}

// Check returns a request for each of a network's lit lightpaths, under its name and with its route,
// mode and slots. The lightpaths must be sound.
func Check(system *importer.LineSystem, network *v1alpha1.OpticalNetwork, lit []model.Lightpath) (*Requests, error) {
	if len(lit) == 0 {
		return nil, errors.New(`the plan lights nothing: add demands, or Lightpaths with "lightsplit provision"`)
	}
	c := checker{newRouter(system), network, topology.New(snapshot.Network(network))}
	if !c.topology.Bidirectional {
		c.log.Warnf("the network is unidirectional, but GNPy takes a request's slots on both fibres, so it may find false clashes of spectrum")
	}
	var list []request
	for _, lp := range lit {
		request, err := c.requestFor(lp)
		if err != nil {
			c.log.Failf(fmt.Sprintf("lightpath %q", lp.Name), "%w", err)
		}
		list = append(list, request)
	}
	if err := c.log.Err(); err != nil {
		return nil, err
	}
	return &Requests{list: list, Warnings: c.log.Warnings()}, nil
}

// checker turns the lightpaths of one network into requests.
type checker struct {
	*router
	network  *v1alpha1.OpticalNetwork
	topology *topology.Network
}

func (c checker) requestFor(lp model.Lightpath) (request, error) {
	channel := c.topology.ChannelOf(lp)
	s, err := c.signalOf(lp, channel)
	if err != nil {
		return request{}, err
	}
	fibres := make([]importer.Fibre, len(channel.Fibres))
	for i, id := range channel.Fibres {
		fibres[i], err = c.fibre(lp.Path[i], lp.Path[i+1], c.topology.Fibres[id].Link.Name)
		if err != nil {
			return request{}, err
		}
	}
	r, err := c.request(lp.Name, fibres, s)
	r.Bidirectional = c.topology.Bidirectional
	return r, err
}

// signalOf refuses what would make GNPy stop without checking the other lightpaths.
func (c checker) signalOf(lp model.Lightpath, channel topology.Channel) (signal, error) {
	t := c.system.Transceiver
	mode := t.Mode(lp.Modulation)
	if mode == nil {
		return signal{}, fmt.Errorf("%s has no mode %q, only %s: import the network with this --transceiver", t.Name, lp.Modulation, modeNames(t))
	}
	spec := snapshot.PostSplitSpec(c.network, lp)
	spacing := v1alpha1.MHz(channel.Modulation.Slots) * c.network.Spec.Grid.SlotWidthMHz
	switch band := c.system.Band; {
	case spacing < mode.Width || snapshot.Rate(mode.Gbps) != channel.Modulation.Rate:
		return signal{}, fmt.Errorf("modulation %q has %g Gb/s in %d MHz, but the mode of %s has %g in at least %d: make them agree",
			lp.Modulation, snapshot.Gbps(channel.Modulation.Rate), spacing, t.Name, mode.Gbps, mode.Width)
	case spec.N == nil:
		return signal{}, errors.New("its slots are off the grid of ITU-T G.694.1, which GNPy needs: correct the network's spec.grid")
	case band != draft.Band{} && (spec.LowerFrequencyMHz < band.Lower || spec.UpperFrequencyMHz > band.Upper):
		return signal{}, fmt.Errorf("its slots, from %d to %d MHz, are outside the equipment's f_min and f_max: narrow the network's spec.grid",
			spec.LowerFrequencyMHz, spec.UpperFrequencyMHz)
	}
	carriers := v1alpha1.Gbps(lp.Block.Width / channel.Modulation.Slots)
	return newSignal(t.Name, mode.Name, spacing, carriers*mode.Gbps, block{spec.N, spec.M}), nil
}

func modeNames(t *draft.Transceiver) string {
	names := make([]string, len(t.Modes))
	for i, mode := range t.Modes {
		names[i] = strconv.Quote(mode.Name)
	}
	return strings.Join(names, ", ")
}
