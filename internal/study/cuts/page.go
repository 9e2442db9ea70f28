package cuts

import (
	_ "embed"
	"fmt"
	"io"
	"math"
	"slices"

	"lightsplit.dev/lightsplit/internal/present/figure"
	"lightsplit.dev/lightsplit/internal/present/layout"
	"lightsplit.dev/lightsplit/internal/present/page"
	"lightsplit.dev/lightsplit/planner/model"
)

var (
	//go:embed cuts.html
	body string
	//go:embed cuts.css
	style string
)

// The measures of a map, in the units of its view box.
const (
	mapSize, mapMargin = 900.0, 50.0
	thinnest, thickest = 2.0, 16.0
	// bow is how far apart parallel links curve.
	bow = 40.0
	// halo is the least diameter of a node's mark, below which its rank goes.
	halo = 24.0
	// ranked is the number of failures that have their rank written on the map.
	ranked = 5
)

type lossMap struct {
	Title         string
	Width, Height float64
	Nodes         []mapNode
	Links         []mapLink
}

type mapNode struct {
	Name string
	At   layout.Point
}

type mapLink struct {
	Curve, Class, Tip string
	Width             float64
	// Rank is its place in the table, written at Middle, or 0.
	Rank   int
	Middle layout.Point
}

// HTML writes a page with the maps and the ranking, which needs no network.
func (r *Results) HTML(w io.Writer) error {
	points, geographic := layout.Place(r.study.Network.Spec)
	return page.Page{
		Title: r.title(), Subtitle: r.subtitle(), Facts: r.facts(), Notes: r.Notes(), Body: body, Style: style,
		Data: struct {
			Maps            []lossMap
			Geographic      bool
			Legend, Ranking string
			OfLinks         bool
			Header          []string
			Rows            [][]string
		}{
			[]lossMap{r.draw("Lost without restoration", points, lostUnrestored), r.draw("Lost with restoration", points, lost)},
			geographic, r.words().legend, r.words().ranking, r.study.Kind != Node, r.header(), r.rows(),
		},
	}.Write(w)
}

// draw makes each link or node as wide as its loss, on one scale for both maps.
func (r *Results) draw(title string, points []layout.Point, loss func(Outcome) model.Mbps) lossMap {
	m, at := lossMap{Title: title}, map[string]layout.Point{}
	for i, node := range r.study.Problem.Network.Nodes {
		p := layout.Point{X: math.Round(mapMargin + mapSize*points[i].X), Y: math.Round(mapMargin + mapSize*points[i].Y)}
		at[node.Name] = p
		m.Nodes = append(m.Nodes, mapNode{node.Name, p})
		m.Width, m.Height = max(m.Width, p.X+mapMargin), max(m.Height, p.Y+mapMargin)
	}
	most := max(r.worst(lostUnrestored).LostUnrestored, r.worst(lost).Lost, 1)
	parallel := map[[2]string]int{}
	for i, link := range r.study.Problem.Network.Links {
		ends := [2]string{min(link.Nodes[0], link.Nodes[1]), max(link.Nodes[0], link.Nodes[1])}
		drawn := curve(at[ends[0]], at[ends[1]], parallel[ends])
		parallel[ends]++
		switch rank := r.worstOn(i, loss); {
		case rank < 0:
			drawn.Class, drawn.Tip = "untried", figure.Link(link)+": not tried"
		case r.study.Kind == Node:
			drawn.Class, drawn.Tip = "harmless", figure.Link(link)
		case r.Outcomes[rank].Kind == RiskGroup:
			drawn.show(figure.Link(link)+", in "+r.Outcomes[rank].Name, rank+1, loss(r.Outcomes[rank]), most)
		default:
			drawn.show(figure.Link(link), rank+1, loss(r.Outcomes[rank]), most)
		}
		m.Links = append(m.Links, drawn)
	}
	for rank, o := range r.Outcomes {
		if o.Kind == Node && loss(o) > 0 {
			m.Links = append(m.Links, disc(at[o.Name], o.Name, rank+1, loss(o), most))
		}
	}
	return m
}

// worstOn returns the index of the outcome that loses most among those that take a link down, or -1.
func (r *Results) worstOn(link int, loss func(Outcome) model.Mbps) int {
	worst := -1
	for i, o := range r.Outcomes {
		if slices.Contains(o.Links, link) && (worst < 0 || loss(o) > loss(r.Outcomes[worst])) {
			worst = i
		}
	}
	return worst
}

// disc marks a node by a line of no length, whose round ends make a circle.
func disc(at layout.Point, name string, rank int, loss, most model.Mbps) mapLink {
	mark := mapLink{Curve: fmt.Sprintf("M%g,%gh0", at.X, at.Y), Middle: layout.Point{X: at.X, Y: at.Y + halo}}
	mark.show(name, rank, loss, most)
	mark.Width = halo + 2*mark.Width
	return mark
}

// curve joins two points: straight for the first link between them, and then to either side in turn.
func curve(a, b layout.Point, earlier int) mapLink {
	offset, heading := bow*float64((earlier+1)/2*(1-earlier%2*2)), math.Atan2(b.Y-a.Y, b.X-a.X)
	aside := func(by float64) layout.Point {
		return layout.Point{X: math.Round((a.X+b.X)/2 - by*math.Sin(heading)), Y: math.Round((a.Y+b.Y)/2 + by*math.Cos(heading))}
	}
	control := aside(offset)
	return mapLink{Curve: fmt.Sprintf("M%g,%gQ%g,%g %g,%g", a.X, a.Y, control.X, control.Y, b.X, b.Y), Width: thinnest, Middle: aside(offset / 2)}
}

func (l *mapLink) show(name string, rank int, loss, most model.Mbps) {
	l.Class, l.Tip = "harmless", fmt.Sprintf("%s: %s lost", name, figure.Rate(loss))
	if loss == 0 {
		return
	}
	l.Class, l.Width = "harmful", math.Round(2*thinnest+(thickest-2*thinnest)*float64(loss)/float64(most))
	if rank <= ranked {
		l.Rank = rank
	}
}
