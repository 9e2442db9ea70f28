// Package chart draws line charts for reports. Series differ in mark and dash as well as in colour,
// so that they can be told apart without colour vision.
package chart

import (
	"bytes"
	"encoding/base64"
	"html/template"
	"image/color"
	"math"
	"slices"
	"strings"
	"time"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"lightsplit.dev/lightsplit/internal/present/printable"
)

// Point is a mean with the half-widths of its confidence intervals.
type Point struct{ X, Y, XError, YError float64 }

// Series is one line of a chart.
type Series struct {
	Name   string
	Points []Point
	Style  Style
}

// Axis describes a scale. By default it is linear and fits the data.
type Axis struct {
	Label    string
	FromZero bool
	// Log needs values above 0.
	Log bool
	// Zone, if set, makes the values Unix seconds and says in which zone to write them.
	Zone *time.Location
	// Names, if set, are the labels of 0, 1, 2 and so on.
	Names []string
}

// Chart is a figure with a heading and a caption.
type Chart struct {
	Title, Caption string
	X, Y           Axis
	Series         []Series
	// Wide suits a chart that has a row of the page to itself.
	Wide bool
}

// Figure is a drawn chart, for a page's template.
type Figure struct {
	Title, Caption string
	Image          template.URL
}

// Draw draws the charts that have any points.
func Draw(charts ...Chart) (figures []Figure, err error) {
	for _, c := range charts {
		if !slices.ContainsFunc(c.Series, func(s Series) bool { return len(s.Points) > 0 }) {
			continue
		}
		image, err := c.svg()
		if err != nil {
			return nil, err
		}
		figures = append(figures, Figure{c.Title, c.Caption, template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(image))})
	}
	return figures, nil
}

var sans = font.Font{Typeface: "Liberation", Variant: "Sans", Size: 10}

func (c Chart) svg() ([]byte, error) {
	p, legend := plot.New(), plot.NewLegend()
	legend.Top, legend.Left, legend.Padding, legend.ThumbnailWidth, legend.TextStyle.Font = true, true, 4, 26, sans
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = nil, faint
	p.Add(grid)
	for _, series := range c.Series {
		if len(series.Points) == 0 {
			continue
		}
		thumbnails, err := series.addTo(p, c.Y.Log)
		if err != nil {
			return nil, err
		}
		legend.Add(label(series.Name), thumbnails...)
	}
	c.X.apply(&p.X)
	c.Y.apply(&p.Y)

	const legendWidth = 135
	width, height := vg.Length(520), vg.Length(270)
	if c.Wide {
		width, height = 1000, 230
	}
	canvas := vgsvg.New(width, height)
	whole := draw.New(canvas)
	whole.SetColor(color.White)
	whole.Fill(whole.Path())
	area := draw.Crop(whole, 2, 0, 4, -6)
	p.Draw(draw.Crop(area, 0, -legendWidth-12, 0, 0))
	legend.Draw(draw.Crop(area, width-legendWidth, 0, 0, 0))
	var out bytes.Buffer
	if _, err := canvas.WriteTo(&out); err != nil {
		return nil, err
	}
	// Few machines have the font that the text was measured in, but these two have its metrics.
	return bytes.ReplaceAll(out.Bytes(), []byte("font-family:Liberation Sans;"), []byte("font-family:Liberation Sans,Arial,Helvetica,sans-serif;")), nil
}

// points adapts a series to the interfaces of gonum/plot.
type points struct {
	list []Point
	// positive keeps error bars above 0, for a logarithmic axis.
	positive bool
}

func (p points) Len() int                         { return len(p.list) }
func (p points) XY(i int) (x, y float64)          { return p.list[i].X, p.list[i].Y }
func (p points) XError(i int) (low, high float64) { return p.list[i].XError, p.list[i].XError }

func (p points) YError(i int) (low, high float64) {
	low, high = p.list[i].YError, p.list[i].YError
	if p.positive {
		low = min(low, 0.9*p.list[i].Y)
	}
	return low, high
}

func (s Series) addTo(p *plot.Plot, log bool) (thumbnails []plot.Thumbnailer, err error) {
	data := points{s.Points, log}
	line, scatter, err := plotter.NewLinePoints(data)
	if err != nil {
		return nil, err
	}
	if s.Style.width > 0 {
		line.LineStyle = draw.LineStyle{Color: s.Style.colour, Width: s.Style.width, Dashes: s.Style.dashes}
		line.StepStyle = s.Style.step
		p.Add(line)
		thumbnails = append(thumbnails, line)
	}
	if shape := s.Style.mark; shape != nil || len(s.Points) == 1 {
		if shape == nil {
			shape = draw.PlusGlyph{} // A line through one point would not show.
		}
		scatter.GlyphStyle = draw.GlyphStyle{Color: s.Style.colour, Radius: 3, Shape: shape}
		p.Add(scatter)
		thumbnails = append(thumbnails, scatter)
	}
	return thumbnails, s.addErrorBars(p, data)
}

func (s Series) addErrorBars(p *plot.Plot, data points) error {
	style := draw.LineStyle{Color: s.Style.colour, Width: 0.6}
	if slices.ContainsFunc(s.Points, func(p Point) bool { return p.YError > 0 }) {
		bars, err := plotter.NewYErrorBars(data)
		if err != nil {
			return err
		}
		bars.LineStyle = style
		p.Add(bars)
	}
	if slices.ContainsFunc(s.Points, func(p Point) bool { return p.XError > 0 }) {
		bars, err := plotter.NewXErrorBars(data)
		if err != nil {
			return err
		}
		bars.LineStyle = style
		p.Add(bars)
	}
	return nil
}

func (a Axis) apply(axis *plot.Axis) {
	axis.Label.Text, axis.Label.TextStyle.Font, axis.Tick.Label.Font = a.Label, sans, sans
	axis.Label.Padding = 8
	if a.FromZero {
		axis.Min = min(axis.Min, 0)
		if axis.Max <= 0 {
			axis.Max = 1
		}
	}
	switch {
	case a.Names != nil:
		var ticks plot.ConstantTicks
		for i, name := range a.Names {
			ticks = append(ticks, plot.Tick{Value: float64(i), Label: label(name)})
		}
		axis.Min, axis.Max, axis.Tick.Marker = -0.5, float64(len(a.Names))-0.5, ticks
		axis.Tick.Label.Rotation, axis.Tick.Label.XAlign, axis.Tick.Label.YAlign = math.Pi/3, draw.XRight, draw.YCenter
	case a.Log:
		axis.Min, axis.Max = math.Pow(10, math.Floor(math.Log10(axis.Min))), math.Pow(10, math.Floor(math.Log10(axis.Max))+1)
		axis.Scale, axis.Tick.Marker = plot.LogScale{}, plot.LogTicks{Prec: -1}
	case a.Zone != nil:
		axis.Tick.Marker = clockTicks{a.Zone}
	default:
		axis.Tick.Marker = plot.TickerFunc(roundTicks)
	}
}

// label makes users' text short enough for a chart and legal in XML.
func label(text string) string {
	const longest = 24
	runes := []rune(strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Noncharacter_Code_Point, r) {
			return unicode.ReplacementChar
		}
		return r
	}, printable.Line(text)))
	if len(runes) > longest {
		return string(runes[:longest-1]) + "…"
	}
	return string(runes)
}
