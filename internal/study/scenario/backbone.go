package scenario

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/manifest"
)

// The area of a backbone, about that of the contiguous United States, and its place on a map.
const (
	widthKm, heightKm = 4200, 2000
	west, south       = -122.0, 30.0
	kmPerLongitude    = 86.0
	kmPerLatitude     = 111.0
	routeFactor       = 1.2
	linksPerNode      = 1.5
)

// Backbone returns a random continental network with a demand between each pair of nodes,
// provisioned and pinned. The traffic's seed also places the nodes.
func Backbone(ctx context.Context, name string, nodes, slots int, traffic Traffic) (*manifest.Set, error) {
	set, err := newBackbone(name, nodes, slots, traffic.Seed)
	if err != nil {
		return nil, err
	}
	return provision(ctx, set, traffic, 0)
}

func newBackbone(name string, nodes, slots int, seed uint64) (*manifest.Set, error) {
	if nodes < 2 || nodes > manifest.MaxNodes {
		return nil, fmt.Errorf("a backbone has 2 to %d nodes, not %d", manifest.MaxNodes, nodes)
	}
	if slots < 1 || slots > manifest.MaxSlots {
		return nil, fmt.Errorf("a grid has 1 to %d slots, not %d", manifest.MaxSlots, slots)
	}
	sites := scatter(nodes, seed)
	set := newNetwork(name, v1alpha1.SlotCount(slots), nodes, connect(sites))
	for i, s := range sites {
		node := &set.Networks[0].Spec.Nodes[i]
		node.Latitude = new(math.Round((south+float64(s.y)/kmPerLatitude)*100) / 100)
		node.Longitude = new(math.Round((west+float64(s.x)/kmPerLongitude)*100) / 100)
	}
	return set, nil
}

// site is a place in whole kilometres, so that every machine draws the same network.
type site struct{ x, y int }

func (s site) squared(to site) int { return (s.x-to.x)*(s.x-to.x) + (s.y-to.y)*(s.y-to.y) }

// scatter places sites at random but not on top of each other, and sorts them from west to east.
func scatter(n int, seed uint64) (sites []site) {
	random, closest := newRandom(seed, topologyStream), widthKm*heightKm/(8*n)
	for len(sites) < n {
		next := site{random.IntN(widthKm), random.IntN(heightKm)}
		if !slices.ContainsFunc(sites, func(s site) bool { return s.squared(next) < closest }) {
			sites = append(sites, next)
		}
	}
	slices.SortFunc(sites, func(a, b site) int { return cmp.Or(cmp.Compare(a.x, b.x), cmp.Compare(a.y, b.y)) })
	return sites
}

// connect links neighbouring sites. It thins out their Gabriel graph, which is connected and has no
// crossings, to the three links a node of a real backbone, longest first. It keeps each link without
// which some way round would be long, and gives every site a second link.
func connect(sites []site) (spans []span) {
	length := func(a, b int) int { return sites[a].squared(sites[b]) }
	neighbours := gabriel(sites)
	for a := range sites {
		if len(neighbours[a]) > 1 || len(sites) < 3 {
			continue
		}
		second := -1
		for b := range sites {
			if b != a && b != neighbours[a][0] && (second < 0 || length(a, b) < length(a, second)) {
				second = b
			}
		}
		neighbours.link(a, second)
	}
	pairs := neighbours.pairs()
	slices.SortStableFunc(pairs, func(p, q [2]int) int { return cmp.Compare(length(q[0], q[1]), length(p[0], p[1])) })
	surplus := len(pairs) - int(linksPerNode*float64(len(sites)))
	for _, p := range pairs {
		if a, b := p[0], p[1]; surplus > 0 && len(neighbours[a]) > 2 && len(neighbours[b]) > 2 && neighbours.inTriangle(a, b) {
			neighbours.unlink(a, b)
			surplus--
		}
	}
	for _, p := range neighbours.pairs() {
		km := math.Round(math.Sqrt(float64(length(p[0], p[1]))) * routeFactor)
		spans = append(spans, span{p[0] + 1, p[1] + 1, v1alpha1.Kilometres(km)})
	}
	return spans
}

// adjacency lists the neighbours of each site.
type adjacency [][]int

// gabriel links two sites if no other lies in the circle of which they are a diameter.
func gabriel(sites []site) adjacency {
	neighbours := make(adjacency, len(sites))
	for a, from := range sites {
		for b, to := range sites[:a] {
			between := func(s site) bool { return s.squared(from)+s.squared(to) < from.squared(to) }
			if !slices.ContainsFunc(sites, between) {
				neighbours.link(a, b)
			}
		}
	}
	return neighbours
}

func (n adjacency) link(a, b int) { n[a], n[b] = append(n[a], b), append(n[b], a) }

func (n adjacency) unlink(a, b int) {
	n[a] = slices.DeleteFunc(n[a], func(x int) bool { return x == b })
	n[b] = slices.DeleteFunc(n[b], func(x int) bool { return x == a })
}

func (n adjacency) inTriangle(a, b int) bool {
	return slices.ContainsFunc(n[a], func(third int) bool { return slices.Contains(n[b], third) })
}

func (n adjacency) pairs() (pairs [][2]int) {
	for a := range n {
		for _, b := range slices.Sorted(slices.Values(n[a])) {
			if a < b {
				pairs = append(pairs, [2]int{a, b})
			}
		}
	}
	return pairs
}
