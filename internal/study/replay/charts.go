package replay

import (
	"time"

	"lightsplit.dev/lightsplit/internal/core/units"
	"lightsplit.dev/lightsplit/internal/present/chart"
)

func (r *Result) charts() []chart.Chart {
	clock := chart.Axis{Zone: r.Moments[0].Time.Location()}
	soFar := 0
	charts := []chart.Chart{{
		Title: "Traffic", Caption: "What lies between the broad line and another is lost.",
		Wide: true, X: clock, Y: chart.Axis{Label: "Gb/s", FromZero: true},
		Series: []chart.Series{
			r.series("Offered", chart.Backdrop(), func(m Moment) float64 { return units.Gbps(m.Traffic) }),
			r.series("Carried with splitting", chart.Solid(0), func(m Moment) float64 { return units.Gbps(m.Traffic - m.lostInAll()) }),
			r.series("Carried with no change", chart.Dashed(1), func(m Moment) float64 { return units.Gbps(m.Traffic - m.LostUnsplit) }),
		},
	}, {
		Title: "Lost traffic", Caption: "All traffic without a route, while changes last and between them.",
		Wide: true, X: clock, Y: chart.Axis{Label: "Gb/s", FromZero: true},
		Series: []chart.Series{
			r.series("With splitting", chart.Solid(0), func(m Moment) float64 { return units.Gbps(m.lostInAll()) }),
			r.series("New lightpaths only", chart.Dashed(2), func(m Moment) float64 { return units.Gbps(m.LostWithoutSplits) }),
			r.series("No change", chart.Dashed(1), func(m Moment) float64 { return units.Gbps(m.LostUnsplit) }),
		},
	}, {
		Title: "Changes", Caption: "Undoing a split interrupts traffic too.",
		Wide: true, X: clock, Y: chart.Axis{Label: "Number", FromZero: true},
		Series: []chart.Series{
			r.series("SplitPoints in force", chart.Solid(0), func(m Moment) float64 { return float64(m.SplitPoints) }),
			r.series("Post-split lightpaths", chart.Guide(), func(m Moment) float64 { return float64(m.PostSplit) }),
			r.series("Interruptions so far", chart.Dashed(1), func(m Moment) float64 {
				soFar += m.Interruptions
				return float64(soFar)
			}),
		},
	}}
	if r.ChangeTime == 0 {
		return charts
	}
	interrupt, hitless := byTransition(r,
		func(m Moment) float64 { return units.Gbps(m.lostInAll()) }, func(m Moment) float64 { return units.Gbps(m.LostOtherwise) })
	return append(charts, chart.Chart{
		Title: "The two transitions", Caption: "All traffic without a route, while changes last and between them.",
		Wide: true, X: clock, Y: chart.Axis{Label: "Gb/s", FromZero: true},
		Series: []chart.Series{r.series("Hitless", chart.Solid(0), hitless), r.series("Interrupt", chart.Dashed(1), interrupt)},
	})
}

// series calls value once for each moment, in order.
func (r *Result) series(name string, style chart.Style, value func(Moment) float64) chart.Series {
	unix := func(t time.Time) float64 { return float64(t.UnixMilli()) / 1000 }
	var points []chart.Point
	for _, m := range r.Moments {
		if y := value(m); len(points) == 0 || y != points[len(points)-1].Y {
			points = append(points, chart.Point{X: unix(m.Time), Y: y})
		}
	}
	last := r.Moments[len(r.Moments)-1]
	points = append(points, chart.Point{X: unix(last.Time.Add(last.Length)), Y: points[len(points)-1].Y})
	return chart.Series{Name: name, Points: points, Style: style.Steps()}
}
