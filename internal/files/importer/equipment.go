package importer

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/importer/draft"
	"lightsplit.dev/lightsplit/internal/files/optics"
	"lightsplit.dev/lightsplit/internal/files/suggest"
)

// library is the equipment files, merged. Where two say the same kind of thing, the first counts.
type library struct {
	draft.Equipment
	// origin names the first file, and is empty if there is none.
	origin string
}

func gatherLibrary(drafts []draft.Draft) *library {
	l := &library{Equipment: draft.Equipment{ROADMs: map[string]draft.ROADM{}, Dispersion: map[string]optics.PsPerNmKm{}}}
	for _, d := range slices.Backward(drafts) {
		if e := d.Equipment; e != nil {
			l.origin = d.Origin
			l.Transceivers = slices.Concat(e.Transceivers, l.Transceivers)
			l.Spectrum, l.MaxSpanKm = cmp.Or(e.Spectrum, l.Spectrum), cmp.Or(e.MaxSpanKm, l.MaxSpanKm)
			maps.Copy(l.ROADMs, e.ROADMs)
			maps.Copy(l.Dispersion, e.Dispersion)
		}
	}
	return l
}

// typeNamed returns a transceiver of the files, or nil.
func (l *library) typeNamed(name string) *draft.Transceiver {
	for i := range l.Transceivers {
		if draft.Clean(l.Transceivers[i].Name) == draft.Clean(name) {
			return &l.Transceivers[i]
		}
	}
	return nil
}

func (l *library) typeNames() (names []string) {
	for _, t := range l.Transceivers {
		names = append(names, t.Name)
	}
	return names
}

// choose returns the transceiver of that name, from the files or else among the built-in ones given.
func (l *library) choose(name string, builtIn []string) (*draft.Transceiver, error) {
	if t := l.typeNamed(name); t != nil {
		if len(t.Modes) == 0 {
			return nil, fmt.Errorf("%q has no modes: add them to the equipment file", name)
		}
		return t, nil
	}
	if slices.Contains(builtIn, name) {
		t, _ := optics.BuiltIn(name)
		return &draft.Transceiver{Transceiver: t}, nil
	}
	known := append(l.typeNames(), builtIn...)
	remedy := "add a GNPy equipment file that has it"
	if len(known) > 0 {
		remedy += ", or choose one of " + strings.Join(known, ", ")
	}
	return nil, fmt.Errorf("there is no transceiver %q: %s", name, suggest.Remedy(name, known, remedy))
}

// modeOf returns the mode in which GNPy answered a request, or nil if the files lack it.
func (l *library) modeOf(r draft.Response) *optics.Mode {
	if t := l.typeNamed(r.Transceiver); t != nil {
		return t.Mode(r.Mode)
	}
	return nil
}

// roadmAt returns the type of a site's ROADM, which is zero if there is no ROADM or no file describes it.
func (l *library) roadmAt(s *site) draft.ROADM {
	t := s.terminal
	if t == nil {
		return l.ROADMs[""]
	}
	if t.ROADM == "" {
		return draft.ROADM{}
	}
	roadm, known := l.ROADMs[t.ROADMType]
	if !known {
		roadm = l.ROADMs[""]
	}
	if t.AddDropOSNR != nil {
		roadm.AddDrop = optics.NoiseOf(*t.AddDropOSNR)
	}
	return roadm
}

// powerRule returns the rule by which all ROADMs share power, and [draft.SamePower] if they differ.
func (l *library) powerRule(sites []*site) draft.PowerRule {
	rule := l.roadmAt(sites[0]).Power
	if l.Spectrum == nil || slices.ContainsFunc(sites, func(s *site) bool { return l.roadmAt(s).Power != rule }) {
		return draft.SamePower
	}
	return rule
}

// dispersion returns the highest among the fibres, so that a reach holds on every path.
func (l *library) dispersion(links []*link) (most optics.PsPerNmKm) {
	for _, link := range links {
		for _, f := range link.fibres {
			for _, e := range f.elements {
				if e.Km > 0 {
					most = max(most, cmp.Or(l.Dispersion[e.FibreType], optics.StandardDispersion))
				}
			}
		}
	}
	return cmp.Or(most, optics.StandardDispersion)
}

// band returns the frequencies that both the line and the transceiver have, or false if neither says.
func (l *library) band(t *draft.Transceiver) (band draft.Band, known bool) {
	switch tuned := t.Tuning != (draft.Band{}); {
	case l.Spectrum == nil:
		return t.Tuning, tuned
	case tuned:
		return draft.Band{Lower: max(l.Spectrum.Band.Lower, t.Tuning.Lower), Upper: min(l.Spectrum.Band.Upper, t.Tuning.Upper)}, true
	}
	return l.Spectrum.Band, true
}

// surveySpacing returns the spacing at which a survey loads the line with carriers of a mode.
func (l *library) surveySpacing(mode optics.Mode) v1alpha1.MHz {
	if l.Spectrum == nil {
		return mode.Width
	}
	return max(l.Spectrum.Spacing, mode.Width)
}
