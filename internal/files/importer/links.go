package importer

import (
	"cmp"
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/importer/draft"
)

// link is a fibre pair of the merged network.
type link struct {
	at, name string
	from, to *site
	km       *float64
	gsnr     *v1alpha1.Decibels
	srlgs    []v1alpha1.RiskGroup
	// fibres holds the directions that a file lists one by one.
	fibres []fibre
}

// fibre is one direction of a link, with its elements if a GNPy topology names them.
type fibre struct {
	from, to *site
	km       float64
	elements []draft.Element
}

func (l *link) elementsFrom(start *site) []draft.Element {
	for _, f := range l.fibres {
		if f.from == start {
			return f.elements
		}
	}
	return nil
}

func (l *link) String() string { return l.from.name + "–" + l.to.name }

// pair is the same for both directions between two sites.
type pair [2]*site

func pairOf(a, b *site) pair {
	if a.name > b.name {
		return pair{b, a}
	}
	return pair{a, b}
}

func (l *link) pair() pair { return pairOf(l.from, l.to) }

func byPair(links []*link) map[pair][]*link {
	groups := map[pair][]*link{}
	for _, l := range links {
		groups[l.pair()] = append(groups[l.pair()], l)
	}
	return groups
}

// gatherLinks merges the links of all drafts, and gives each a length and, if it needs one, a name.
func gatherLinks(log *draft.Log, drafts []draft.Draft, sites *sites, o Options) []*link {
	var links []*link
	for _, d := range drafts {
		own := resolveLinks(log, d, sites)
		if d.Weighted {
			checkWeights(log, d.Origin, own)
		}
		// A link that an earlier file has too is the same link, not a parallel one.
		earlier := byPair(links)
		for _, l := range joinDirections(log, d, joinRiskRows(log, d.Origin, own, earlier)) {
			if same := earlier[l.pair()]; len(same) > 0 {
				log.Tally(d.Origin+": merged links that an earlier file or sheet has too", l.String())
				i := max(slices.IndexFunc(same, func(other *link) bool { return l.name != "" && other.name == l.name }), 0)
				same[i].absorb(log, d.Origin, l)
				earlier[l.pair()] = slices.Delete(same, i, i+1)
			} else {
				links = append(links, l)
			}
		}
	}
	fillLengths(log, links, o)
	nameLinks(log, links)
	checkRiskGroups(log, links)
	checkConnected(log, sites, links)
	return links
}

func resolveLinks(log *draft.Log, d draft.Draft, sites *sites) []*link {
	var links []*link
	for _, entry := range d.Links {
		l := &link{at: entry.At, name: entry.Name, km: entry.Km, gsnr: entry.GSNR, srlgs: entry.SRLGs}
		l.from, l.to = sites.find(d.Origin, entry.From), sites.find(d.Origin, entry.To)
		if d.Direction == draft.OneWay && entry.Km != nil {
			l.fibres = []fibre{{l.from, l.to, *entry.Km, entry.Elements}}
		}
		switch {
		case l.from == nil:
			log.Failf(l.at, "%s", sites.unknown(entry.From))
		case l.to == nil:
			log.Failf(l.at, "%s", sites.unknown(entry.To))
		case l.from.dropped || l.to.dropped:
		case l.from == l.to:
			log.Tally(d.Origin+": left out links from a node to itself", l.from.name)
		default:
			links = append(links, l)
		}
	}
	return links
}

// absorb makes one link of two entries. The longer length, the lower GSNR and all shared risks are the safe ones.
func (l *link) absorb(log *draft.Log, origin string, other *link) {
	if l.km != nil && other.km != nil && round(*l.km, 3) != round(*other.km, 3) {
		log.Tally(origin+": took the longer of two lengths for a link", fmt.Sprintf("%s (%g and %g km)", l, round(*l.km, 3), round(*other.km, 3)))
		l.km = new(max(*l.km, *other.km))
	}
	l.km, l.name = cmp.Or(l.km, other.km), cmp.Or(l.name, other.name)
	l.gsnr = draft.Worse(l.gsnr, other.gsnr)
	l.srlgs = draft.Union(l.srlgs, other.srlgs)
	l.fibres = append(l.fibres, other.fibres...)
}

// joinDirections makes one link of a to b and b to a, where the draft means that.
func joinDirections(log *draft.Log, d draft.Draft, links []*link) []*link {
	groups := byPair(links)
	var couples [][2]*link
	for _, l := range links {
		if group := groups[l.pair()]; group[0] == l {
			couples = append(couples, opposites(group)...)
		}
	}
	// A file that lists nearly every link both ways does so by convention. In one that does not, an entry
	// the other way round is a parallel link if the format says so, or if it has a name of its own.
	listsBothWays := map[draft.Direction]bool{
		draft.OneWay:   true,
		draft.Unstated: 4*len(couples) > len(links),
		draft.TwoWay:   2*len(couples) == len(links) && len(groups) > 1,
	}[d.Direction]
	joined := map[*link]bool{}
	for _, c := range couples {
		first, second := c[0], c[1]
		if listsBothWays || d.Direction == draft.Unstated && (first.name == "" || second.name == "" || first.name == second.name) {
			if d.Direction != draft.OneWay {
				log.Tally(d.Origin+": merged links that are listed in both directions", first.String())
			}
			first.absorb(log, d.Origin, second)
			joined[first], joined[second] = true, false
		}
	}
	return slices.DeleteFunc(links, func(l *link) bool {
		kept, isJoined := joined[l]
		if listsBothWays && !isJoined {
			log.Tally(d.Origin+": added the way back to links that are listed in one direction only", l.String())
		}
		return isJoined && !kept
	})
}

// opposites couples the entries that run one way between two sites with those that run back, by
// length and then by shared risks, so that each fibre of parallel links finds its own partner.
func opposites(group []*link) [][2]*link {
	var there, back []*link
	for _, l := range group {
		if l.from == group[0].from {
			there = append(there, l)
		} else {
			back = append(back, l)
		}
	}
	byLength := func(a, b *link) int {
		return cmp.Or(cmp.Compare(*cmp.Or(a.km, new(0.0)), *cmp.Or(b.km, new(0.0))), slices.Compare(a.srlgs, b.srlgs))
	}
	slices.SortStableFunc(there, byLength)
	slices.SortStableFunc(back, byLength)
	couples := make([][2]*link, min(len(there), len(back)))
	for i := range couples {
		couples[i] = [2]*link{there[i], back[i]}
	}
	return couples
}

// nameLinks numbers parallel links that have no name, and links whose names clash.
func nameLinks(log *draft.Log, links []*link) {
	groups, given, taken := byPair(links), map[string]bool{}, map[string]bool{}
	for _, l := range links {
		given[l.name] = true
	}
	numbers := map[string]int{}
	for _, l := range links {
		group := groups[l.pair()]
		if len(group) > 1 && group[0] == l {
			log.Tally("kept parallel links, each with its own name and spectrum", fmt.Sprintf("%s (%d)", l, len(group)))
		}
		if taken[l.name] {
			log.Tally("numbered links that share a name", fmt.Sprintf("%q", l.name))
		}
		if taken[l.name] || l.name == "" && len(group) > 1 {
			stem := fmt.Sprintf("%.110s", cmp.Or(l.name, group[0].from.name+"-"+group[0].to.name))
			for free := false; !free; free = !given[l.name] && !taken[l.name] {
				numbers[stem]++
				l.name = fmt.Sprintf("%s-%d", stem, numbers[stem])
			}
		}
		taken[l.name] = l.name != ""
	}
}

// checkConnected warns of islands, which often come from one node under two names.
func checkConnected(log *draft.Log, sites *sites, links []*link) {
	neighbours := map[*site][]*site{}
	for _, l := range links {
		neighbours[l.from] = append(neighbours[l.from], l.to)
		neighbours[l.to] = append(neighbours[l.to], l.from)
	}
	var largest []*site
	island := map[*site]*site{}
	for _, start := range sites.all {
		if island[start] != nil {
			continue
		}
		members := []*site{start}
		island[start] = start
		for i := 0; i < len(members); i++ {
			for _, next := range neighbours[members[i]] {
				if island[next] == nil {
					island[next] = start
					members = append(members, next)
				}
			}
		}
		if len(members) > len(largest) {
			largest = members
		}
	}
	for _, s := range sites.all {
		if len(links) > 0 && island[s] != largest[0] {
			log.Tally("no path joins these nodes to the rest of the network", fmt.Sprintf("%q", s.name))
		}
	}
}
