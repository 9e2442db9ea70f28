package importer

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/importer/draft"
	"lightsplit.dev/lightsplit/internal/files/optics"
)

// survey gathers the GSNR of links from GNPy's responses.
type survey struct {
	*network
	byUID   map[string]*site
	byPair  map[pair][]*link
	figures map[*link]*linkNoise
}

// linkNoise is the most noise that any response found on a link.
type linkNoise struct {
	noise optics.Noise
	// from holds the ends from which the link was crossed.
	from map[*site]bool
}

// applySurvey gives each link that a response crosses alone its GSNR, unless a table has given one.
func applySurvey(n *network, drafts []draft.Draft) {
	s := survey{n, map[string]*site{}, byPair(n.links), map[*link]*linkNoise{}}
	for _, site := range n.sites.all {
		// GNPy's own conversion of a table names a ROADM so.
		t := cmp.Or(site.terminal, &draft.Terminal{ROADM: "roadm " + site.name})
		s.byUID[draft.Clean(cmp.Or(t.ROADM, t.Transceiver))] = site
	}
	for _, d := range drafts {
		used := 0
		for _, r := range d.Responses {
			l, ends, lack := s.crossed(r)
			if l == nil {
				n.log.Tally(d.Origin+": left out responses "+lack, fmt.Sprintf("%q", r.ID))
				continue
			}
			s.note(d.Origin, r, l, ends)
			used++
		}
		if used == 0 && len(d.Responses) > 0 {
			n.log.Failf(d.Origin, `no response crosses one link of this network alone: give the topology that GNPy ran on, `+
				`and its answers to the requests of "lightsplit export gnpy" without -f`)
		}
	}
	for _, l := range n.links {
		switch f := s.figures[l]; {
		case f == nil:
		case l.gsnr != nil:
			n.log.Tally("kept the GSNR that a table or graph gives for a link, and not GNPy's", l.String())
		default:
			l.gsnr = new(min(f.noise.SNR(), draft.MostSNR))
			if len(f.from) == 1 {
				n.log.Tally("links have a GSNR from GNPy for one direction only", l.String())
			}
		}
	}
}

// note adds the figure of a response that crosses a link from one of its ends to the other.
func (s survey) note(origin string, r draft.Response, l *link, ends []*site) {
	if r.Mean {
		s.log.Warnf("%s: has the mean GSNR over the band, so the worst carrier's is somewhat lower; newer versions of GNPy write that too", origin)
	}
	noise := optics.NoiseOf(r.GSNR) - s.noiseOfEnds(origin, r, ends)
	if noise <= 0 {
		s.log.Failf(fmt.Sprintf("%s: response %q", origin, r.ID),
			"its %g dB are more than its transmitter and ROADMs allow: give the equipment file that GNPy ran with", r.GSNR)
		return
	}
	f := cmp.Or(s.figures[l], &linkNoise{from: map[*site]bool{}})
	f.noise = max(f.noise, s.atReferenceWidth(noise, s.carrierWidth(r)))
	f.from[ends[0]] = true
	if r.BothWays {
		f.from[ends[1]] = true
	}
	s.figures[l] = f
}

// spanSuffix ends the uids of the spans that GNPy divides a long fibre into.
var spanSuffix = regexp.MustCompile(`(_\(\d+/\d+\))+$`)

func withoutSpan(uid string) string { return spanSuffix.ReplaceAllString(draft.Clean(uid), "") }

// crossed returns the one link on a response's path and its ends in that order, or else why not.
func (s survey) crossed(r draft.Response) (l *link, ends []*site, lack string) {
	onPath := map[string]bool{}
	for _, uid := range r.Hops {
		onPath[withoutSpan(uid)] = true
		if site := s.byUID[draft.Clean(uid)]; site != nil {
			ends = append(ends, site)
		}
	}
	switch {
	case len(r.Hops) == 0:
		return nil, nil, "without a path"
	case len(ends) > 2:
		return nil, nil, "that cross several links"
	case len(ends) < 2:
		return nil, nil, "whose ROADMs the network lacks"
	}
	candidates := slices.DeleteFunc(slices.Clone(s.byPair[pairOf(ends[0], ends[1])]), func(l *link) bool {
		elements := l.elementsFrom(ends[0])
		return len(elements) > 0 && !slices.ContainsFunc(elements, func(e draft.Element) bool { return onPath[withoutSpan(e.UID)] })
	})
	switch len(candidates) {
	case 0:
		return nil, nil, "whose fibres the network lacks"
	case 1:
		return candidates[0], ends, ""
	}
	return nil, nil, "on parallel links, which only a topology in JSON tells apart"
}

// noiseOfEnds returns what the transmitter, adding and dropping put into a response's figure. What
// no file states stays in the link's figure, which errs on the safe side.
func (s survey) noiseOfEnds(origin string, r draft.Response, ends []*site) optics.Noise {
	noise := (s.library.roadmAt(ends[0]).AddDrop + s.library.roadmAt(ends[1]).AddDrop) / 2
	var tx *v1alpha1.Decibels
	switch mode := s.library.modeOf(r); {
	case mode != nil:
		tx = mode.TxOSNR
	case r.Mode == "" && s.library.Spectrum != nil:
		tx = s.library.Spectrum.TxOSNR
	default:
		s.log.Warnf("%s: no file describes mode %q of %q, so noise of the ends stays in the links' GSNR, which comes out too low; "+
			"add the equipment file that GNPy ran with", origin, r.Mode, r.Transceiver)
	}
	if tx != nil {
		noise += optics.NoiseOf(*tx)
	}
	return noise
}

// carrierWidth returns the spacing of a response's carriers. One that got no spectrum does not say,
// and is taken for part of a survey.
func (s survey) carrierWidth(r draft.Response) v1alpha1.MHz {
	mode := cmp.Or(s.library.modeOf(r), &optics.Mode{})
	if r.Width == 0 || mode.Gbps == 0 {
		return s.library.surveySpacing(*mode)
	}
	return max(r.Width/v1alpha1.MHz(max(math.Ceil(float64(r.Gbps/mode.Gbps)), 1)), mode.Width)
}
