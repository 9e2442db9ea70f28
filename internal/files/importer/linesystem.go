package importer

import (
	"cmp"
	"io"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/importer/draft"
	"lightsplit.dev/lightsplit/internal/files/optics"
)

// LineSystem is a GNPy network under the names that [Import] gives its nodes and links, with what it
// takes to write requests for it.
type LineSystem struct {
	// Terminals holds GNPy's elements at each node.
	Terminals   map[string]draft.Terminal
	Fibres      []Fibre
	Transceiver *draft.Transceiver
	// SurveyMode is the narrowest mode, which gathers most noise where all carriers get the same power.
	// SurveySpacing is that of the design of the line, if the mode fits it.
	SurveyMode    optics.Mode
	SurveySpacing v1alpha1.MHz
	// Band is the spectrum that GNPy assigns, or zero if no file says.
	Band draft.Band
}

// Fibre is one direction of a link.
type Fibre struct {
	From, To string
	// Link is the name of the link, which only parallel ones need.
	Link string
	Km   float64
	// Landmark is the uid of an element on the fibre that GNPy does not rename. It is empty if the
	// topology has none.
	Landmark string
}

// ReadLineSystem reads a GNPy topology and its equipment files. GNPy knows no built-in transceiver, so the
// files must have the one named.
func ReadLineSystem(files []File, stdin io.Reader, transceiver, encoding string) (*LineSystem, error) {
	// The warnings are those of the import, and say nothing about the requests.
	log := &draft.Log{}
	reader, err := Options{Reading: Reading{Encoding: encoding}, Coherent: Coherent{Transceiver: transceiver}}.reader(log, stdin)
	if err != nil {
		return nil, err
	}
	defer reader.close()
	drafts := slices.Collect(reader.all(files))
	if err := log.Err(); err != nil {
		return nil, err
	}
	n := gatherNetwork(log, drafts, Options{})
	if len(n.links) == 0 || slices.ContainsFunc(n.sites.all, func(s *site) bool { return s.terminal == nil }) {
		log.Failf(drafts[0].Origin, "this is no GNPy topology with links: name the JSON file or workbook that GNPy runs on")
	}
	t, err := n.library.choose(transceiver, nil)
	if err != nil {
		log.Failf("--transceiver", "%w", err)
	}
	if err := log.Err(); err != nil {
		return nil, err
	}
	system := &LineSystem{Terminals: map[string]draft.Terminal{}, Transceiver: t}
	system.SurveyMode = slices.MinFunc(t.Modes, func(a, b optics.Mode) int {
		return cmp.Or(cmp.Compare(a.Width, b.Width), cmp.Compare(a.RequiredOSNR, b.RequiredOSNR))
	})
	system.SurveySpacing = n.library.surveySpacing(system.SurveyMode)
	if n.library.Spectrum != nil {
		system.Band = n.library.Spectrum.Band
	}
	for _, s := range n.sites.all {
		system.Terminals[s.name] = *s.terminal
	}
	for _, l := range n.links {
		for _, f := range l.fibres {
			system.Fibres = append(system.Fibres, Fibre{From: f.from.name, To: f.to.name, Link: l.name, Km: f.km, Landmark: n.library.landmark(f)})
		}
	}
	return system, nil
}

// landmark returns the first element of a fibre that is too short for GNPy to divide into spans.
func (l *library) landmark(f fibre) string {
	const gnpyMaxSpanKm = 150
	for _, e := range f.elements {
		if e.Km < cmp.Or(l.MaxSpanKm, gnpyMaxSpanKm) {
			return e.UID
		}
	}
	return ""
}
