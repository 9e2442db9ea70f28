// Package figure writes numbers for people to read.
package figure

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"lightsplit.dev/lightsplit/internal/core/units"
	"lightsplit.dev/lightsplit/planner/model"
)

// Number groups thousands and keeps at most that many decimals: 17,862.5.
func Number(value float64, decimals int) string {
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(math.Abs(value), 'f', decimals, 64), ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		whole = whole[:i] + "," + whole[i:]
	}
	text := strings.TrimSuffix(whole+"."+strings.TrimRight(fraction, "0"), ".")
	if value < 0 && text != "0" {
		return "-" + text
	}
	return text
}

// Gbps writes a rate in Gb/s without the unit. Small rates keep more decimals, so that only
// nothing is written as 0.
func Gbps(rate model.Mbps) string {
	value := units.Gbps(rate)
	switch size := math.Abs(value); {
	case size < 1:
		return Number(value, 3)
	case size < 1000:
		return Number(value, 2)
	case size < 100_000:
		return Number(value, 1)
	}
	return Number(value, 0)
}

// Rate is [Gbps] with the unit.
func Rate(rate model.Mbps) string { return Gbps(rate) + " Gb/s" }

// Decibels writes a level with its unit, to the 0.01 dB that manifests state.
func Decibels[T ~float64](level T) string { return Number(float64(level), 2) + " dB" }

// Percent writes part as a share of whole, which must not be 0. It never rounds to 0% or 100%.
func Percent[T ~int | ~int64 | ~float64](part, whole T) string {
	share := 100 * float64(part) / float64(whole)
	switch {
	case share > 0 && share < 0.1:
		return "under 0.1%"
	case share > 99.9 && share < 100:
		share = 99.9
	}
	return Number(share, 1) + "%"
}

// Duration leaves out trailing zeros: 24h, not 24h0m0s.
func Duration(d time.Duration) string {
	return strings.NewReplacer("h0m0s", "h", "m0s", "m").Replace(d.String())
}

// Count writes a number with its noun, which takes an s in the plural.
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return Number(float64(n), 0) + " " + noun + "s"
}

// FirstFew lists the first few names and counts the rest.
func FirstFew(names []string) string {
	const most = 4
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most-1], ", "), len(names)-most+1)
}

// Link names a link by its ends, and by its own name if it has one.
func Link(link model.Link) string {
	ends := link.Nodes[0] + " – " + link.Nodes[1]
	if link.Name == "" {
		return ends
	}
	return ends + " (" + link.Name + ")"
}
