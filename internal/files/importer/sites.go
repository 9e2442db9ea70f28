package importer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/importer/draft"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/files/suggest"
)

// site is a node of the merged network.
type site struct {
	// index is the place of the site in the network's list.
	index        int
	name         string
	position     *draft.Position
	transceivers *int32
	terminal     *draft.Terminal
	// drawn says that the site has a position, but not in degrees.
	drawn bool
	// external says that the site is another operator's, and dropped that the network is without it.
	external, dropped bool
}

// sites finds the node that a file means by a name.
type sites struct {
	log *draft.Log
	all []*site
	// own holds, by origin, the ids that a draft gives its nodes. They go before names in that draft.
	own    map[string]map[string]*site
	byName map[string]*site
	// byID and byFold have nil for a key that fits several sites.
	byID, byFold map[string]*site
	// byTransceiver goes by the uids of a GNPy topology.
	byTransceiver map[string]*site
}

func newSites(log *draft.Log) *sites {
	return &sites{
		log: log, own: map[string]map[string]*site{},
		byName: map[string]*site{}, byID: map[string]*site{}, byFold: map[string]*site{}, byTransceiver: map[string]*site{},
	}
}

// gatherSites takes the nodes that the drafts list, then those that only their links name.
func gatherSites(log *draft.Log, drafts []draft.Draft, coordinates draft.Plane) *sites {
	s := newSites(log)
	// The nodes of a demand matrix only describe those of the network, if there is one.
	isMatrix := func(d draft.Draft) bool { return len(d.Links) == 0 && (d.Demands.Len() > 0 || d.Time != "") }
	for _, d := range drafts {
		if !isMatrix(d) {
			s.declare(d, planeOf(log, d, coordinates), true)
		}
	}
	listed := len(s.all) > 0
	for _, d := range drafts {
		s.adoptEnds(d, listed)
	}
	alone := !slices.ContainsFunc(drafts, func(d draft.Draft) bool { return len(d.Links) > 0 })
	for _, d := range drafts {
		if isMatrix(d) {
			s.declare(d, planeOf(log, d, coordinates), alone)
		}
		s.resolveEnds(d, alone)
		for _, name := range d.Demands.Names() {
			if alone && name != "" && s.byName[name] == nil && s.own[d.Origin][name] == nil {
				s.add(name)
			}
		}
	}
	return s
}

func (s *sites) add(name string) *site {
	added := &site{index: len(s.all), name: name}
	s.all = append(s.all, added)
	s.byName[name] = added
	addKey(s.byFold, fold(name), added)
	return added
}

func addKey(keys map[string]*site, key string, value *site) {
	if other, taken := keys[key]; taken && other != value {
		value = nil
	}
	keys[key] = value
}

// fold removes the differences that people overlook: letter case, full-width letters, and spaces
// against underscores, hyphens or full stops. Between digits those tell 1.2 from 12.
func fold(name string) string {
	var folded strings.Builder
	var last rune
	gap := false
	for _, r := range strings.ToLower(norm.NFKC.String(name)) {
		if strings.ContainsRune(" _-.", r) && last != 0 {
			gap = true
			continue
		}
		if gap && unicode.IsDigit(last) && unicode.IsDigit(r) {
			folded.WriteByte(' ')
		}
		folded.WriteRune(r)
		last, gap = r, false
	}
	return folded.String()
}

// find returns the site that a draft means by a name, or nil.
func (s *sites) find(origin, name string) *site {
	if found := cmp.Or(s.own[origin][name], s.byName[name], s.byID[name]); found != nil {
		return found
	}
	found := s.byFold[fold(name)]
	if found != nil {
		s.log.Tally(origin+": matched names that are spelt differently", fmt.Sprintf("%q is %q", name, found.name))
		s.remember(origin, name, found)
	}
	return found
}

func (s *sites) remember(origin, id string, found *site) {
	if s.own[origin] == nil {
		s.own[origin] = map[string]*site{}
	}
	s.own[origin][id] = found
}

// unknown words the mistake for a name that find does not know.
func (s *sites) unknown(name string) string {
	if name == "" {
		return "a node's name is missing: fill it in"
	}
	names := make([]string, min(len(s.all), manifest.MaxNodes))
	for i := range names {
		names[i] = s.all[i].name
	}
	remedy := fmt.Sprintf("correct it, or add it to the network (which has %s)", draft.Examples(names, len(s.all)))
	return fmt.Sprintf("unknown node %.60q: %s", name, suggest.Remedy(name, names, remedy))
}

// declare merges the nodes that a draft lists with those of earlier drafts.
func (s *sites) declare(d draft.Draft, plane draft.Plane, mayAdd bool) {
	names := s.namesIn(d)
	// All are looked up before any is added, so that "a" and "A" in one file stay two nodes.
	found, taken := make([]*site, len(names)), map[*site]bool{}
	for i, name := range names {
		found[i] = s.byName[name]
		taken[found[i]] = true
	}
	for i, name := range names {
		if similar := s.byFold[fold(name)]; found[i] == nil && similar != nil && !taken[similar] {
			found[i], taken[similar] = s.find(d.Origin, name), true
		}
	}
	for i, node := range d.Nodes {
		target := cmp.Or(found[i], s.byName[names[i]])
		if target == nil && mayAdd && names[i] != "" {
			target = s.add(names[i])
		}
		if target != nil {
			s.remember(d.Origin, node.ID, target)
			addKey(s.byID, node.ID, target)
			s.describe(target, node, plane)
		}
	}
}

// namesIn names each node after its label, with its id as well where labels repeat.
func (s *sites) namesIn(d draft.Draft) []string {
	names, byID, uses := make([]string, len(d.Nodes)), map[string]string{}, map[string]int{}
	for i, node := range d.Nodes {
		names[i] = cmp.Or(node.Label, node.ID)
		switch first, repeated := byID[node.ID]; {
		case node.ID == "":
			s.log.Failf(node.At, "the node has no id or name: give it one")
		case repeated && first != names[i]:
			s.log.Failf(node.At, "the nodes %q and %q have the same id, %q: change one", first, names[i], node.ID)
		case repeated:
			s.log.Tally(d.Origin+": merged nodes that are listed twice", fmt.Sprintf("%q", names[i]))
		default:
			byID[node.ID] = names[i]
			uses[names[i]]++
		}
	}
	labelled := slices.ContainsFunc(d.Nodes, func(node draft.Node) bool { return node.Label != "" })
	for i, node := range d.Nodes {
		if labelled && node.Label == "" {
			s.log.Tally(d.Origin+": nodes without a label are called by their id", fmt.Sprintf("%q", node.ID))
		}
		if uses[names[i]] > 1 && node.ID != names[i] {
			for unique := false; !unique; unique = uses[names[i]] == 0 {
				names[i] = fmt.Sprintf("%s (%s)", names[i], node.ID)
			}
			s.log.Tally(d.Origin+": nodes that share a label have their id added to it", fmt.Sprintf("%q", names[i]))
		}
	}
	return names
}

// describe keeps what was said first.
func (s *sites) describe(target *site, node draft.Node, plane draft.Plane) {
	if plane != draft.Degrees {
		target.drawn, node.Position = target.drawn || node.Position != nil, nil
	}
	if node.Position != nil && !isOnEarth(*node.Position) {
		s.log.Tally("left out positions that are not on Earth (are latitude and longitude swapped?)", node.At)
		node.Position = nil
	}
	if differ(target.position, node.Position) || differ(target.transceivers, node.Transceivers) {
		s.log.Tally("kept the first of two positions or transceiver counts for a node, and not", node.At)
	}
	target.position, target.transceivers = cmp.Or(target.position, node.Position), cmp.Or(target.transceivers, node.Transceivers)
	target.terminal, target.external = cmp.Or(target.terminal, node.Terminal), target.external || node.External
	for _, uid := range node.Attached {
		addKey(s.byTransceiver, uid, target)
	}
}

func differ[T comparable](a, b *T) bool { return a != nil && b != nil && *a != *b }

// nodes gives the usual number of transceivers, which may be nil, to those that have none of their own.
func (s *sites) nodes(usual *int32) []v1alpha1.Node {
	nodes := make([]v1alpha1.Node, len(s.all))
	for i, site := range s.all {
		nodes[i] = v1alpha1.Node{Name: v1alpha1.NodeName(site.name), Transceivers: cmp.Or(site.transceivers, usual)}
		if p := site.position; p != nil {
			// Six decimals place a node to 0.1 m.
			nodes[i].Longitude, nodes[i].Latitude = new(round(p.X, 6)), new(round(p.Y, 6))
		}
	}
	return nodes
}
