package table

import (
	"slices"
	"strings"

	"lightsplit.dev/lightsplit/internal/files/importer/draft"
)

// withoutUnrelated leaves out the sheets that only have the shape of a table: nothing says that they
// are about the network, and they name none of its nodes.
func withoutUnrelated(layouts []layout) []layout {
	if len(layouts) < 2 {
		return layouts
	}
	nodes := map[string]bool{}
	for _, l := range layouts {
		if l.isCertain() {
			for _, name := range l.names() {
				nodes[strings.ToLower(name)] = true
			}
		}
	}
	delete(nodes, "")
	return slices.DeleteFunc(layouts, func(l layout) bool {
		if len(nodes) == 0 || l.isCertain() || slices.ContainsFunc(l.names(), func(name string) bool { return nodes[strings.ToLower(name)] }) {
			return false
		}
		l.leaveOut("it names no node of the other sheets")
		return true
	})
}

func (s *sheet) leaveOut(reason string) { s.in.Warnf("%s: left out, since %s", s.origin, reason) }

func (l *list) isCertain() bool {
	return l.has(draft.Length, draft.Rate, draft.GSNR, draft.RiskGroups, draft.Latitude, draft.Transceivers) || hint(l.title(l.above)) != ""
}

func (l *list) names() (names []string) {
	for _, role := range []draft.Role{draft.Source, draft.Destination, draft.Name, draft.ID} {
		if isEnd := role == draft.Source || role == draft.Destination; !l.has(role) || isEnd != l.hasEnds() {
			continue
		}
		for _, r := range l.body {
			names = append(names, r.text(l.columns[role][0].index))
		}
	}
	return names
}

func (m *matrix) isCertain() bool { return hint(m.title(m.above)+" | "+m.header.text(m.side)) != "" }

func (m *matrix) names() []string {
	names := m.header.filled()
	for _, r := range m.rows[m.above+1:] {
		names = append(names, r.text(m.side))
	}
	return names
}
