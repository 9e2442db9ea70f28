package importer

import (
	"fmt"
	"slices"
	"strings"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/importer/draft"
)

// joinRiskRows makes one link of the rows that repeat it, once for each of its shared-risk groups. Rows with a
// length and no name stay parallel links, and so do those for which earlier files have parallel links.
func joinRiskRows(log *draft.Log, origin string, rows []*link, earlier map[pair][]*link) (links []*link) {
	type identity struct {
		from, to *site
		name     string
	}
	firsts := map[identity]*link{}
	for _, row := range rows {
		id := identity{row.from, row.to, row.name}
		switch first := firsts[id]; {
		case len(row.srlgs) == 0:
		case first == nil:
			firsts[id] = row
		case row.name != "" || row.km == nil && len(earlier[row.pair()]) < 2:
			log.Tally(origin+": merged rows that give one link more shared-risk groups", row.String())
			first.absorb(log, origin, row)
			continue
		case row.km != nil && first.km != nil && *row.km == *first.km && !slices.Equal(row.srlgs, first.srlgs):
			log.Tally(origin+": took rows that differ only in their shared-risk groups for parallel links; if they are one link, give them one name", row.String())
		}
		links = append(links, row)
	}
	return links
}

// checkRiskGroups refuses more groups than a link can have, and warns of one group under two spellings.
func checkRiskGroups(log *draft.Log, links []*link) {
	spellings := map[string]v1alpha1.RiskGroup{}
	for _, l := range links {
		if len(l.srlgs) > draft.MaxRiskGroups {
			log.Failf(l.at, "the link %s is in %d shared-risk groups, but the limit is %d: leave out those that no other link shares", l, len(l.srlgs), draft.MaxRiskGroups)
		}
		for _, group := range l.srlgs {
			folded := strings.ToLower(string(group))
			if other, seen := spellings[folded]; seen && other != group {
				log.Tally("kept shared-risk groups apart whose names differ only in case", fmt.Sprintf("%q and %q", other, group))
			}
			spellings[folded] = group
		}
	}
}
