// Package draft holds what the readers of all formats share: the draft of a network that each file
// turns into, the words and units that people use for its parts, and a log for warnings and mistakes.
package draft

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// Draft is what one file or sheet says, in km and Gb/s. Nothing in it is merged or checked yet.
type Draft struct {
	// File is the path of the file, and Origin names it, or the sheet in it, in messages.
	File, Origin string

	Nodes   []Node
	Links   []Link
	Demands DemandList

	// Equipment and Responses come from GNPy's equipment and result files.
	Equipment *Equipment
	Responses []Response

	Direction Direction
	Plane     Plane
	// Closed says that every link must end at one of Nodes.
	Closed bool
	// Guessed says that the rows were taken for links though they might be demands.
	Guessed bool
	// Weighted says that the lengths are "weights", which may be something else.
	Weighted bool
	// Time is when the demands were measured, as the file spells it.
	Time string
	// Services says that the demands end at GNPy's transceivers.
	Services bool
	// Numbered is the size of a matrix without names, whose nodes are called 0, 1 and so on.
	Numbered int
	// RateColumn and CurrentColumn head the columns that the demands come from, and Chosen says that
	// the first is the one that the user named.
	RateColumn, CurrentColumn string
	Chosen                    bool
}

// MaxItems is the most nodes or links in a draft. No network comes near it, so a reader may stop there.
const MaxItems = 20_000

// IsOverfull reports whether the draft is beyond [MaxItems], and will be refused.
func (d *Draft) IsOverfull() bool {
	return max(len(d.Nodes), len(d.Links), len(d.Demands.Names())) > MaxItems
}

// Direction says what it means that a file lists a link from a to b.
type Direction int

const (
	// Unstated is for formats in which some files list both directions and others one.
	Unstated Direction = iota
	// OneWay links are single fibres.
	OneWay
	// TwoWay links are fibre pairs, so a second entry is a parallel link.
	TwoWay
)

// Plane says what the positions of nodes are measured in.
type Plane string

// The planes. The empty one is for an x and y that could be either.
const (
	Degrees Plane = "degrees"
	Pixels  Plane = "pixels"
)

// Node is a site.
type Node struct {
	At string
	// ID is what the file's links call the node. Label, if set, is what people call it.
	ID, Label    string
	Position     *Position
	Transceivers *int32
	// Terminal is set in a GNPy topology.
	Terminal *Terminal
	// Attached holds the uids of GNPy's transceivers at the node.
	Attached []string
	// External marks another operator's node.
	External bool
}

// Position has the longitude in X and the latitude in Y, if it is in degrees.
type Position struct{ X, Y float64 }

// Link is one entry in a file's list of links.
type Link struct {
	At       string
	Name     string
	From, To string
	// Km is nil if the file gives no length.
	Km   *float64
	GSNR *v1alpha1.Decibels
	// SRLGs is sorted, and names each group once.
	SRLGs []v1alpha1.RiskGroup
	// Elements lists what a GNPy topology has along the fibre.
	Elements []Element
}

// The range of a signal-to-noise ratio in an OpticalNetwork.
const (
	LeastSNR v1alpha1.Decibels = -20
	MostSNR  v1alpha1.Decibels = 100
)

// Worse returns the lower of two ratios, either of which may be missing.
func Worse(a, b *v1alpha1.Decibels) *v1alpha1.Decibels {
	if a == nil || b != nil && *b < *a {
		return b
	}
	return a
}

var colourCode = regexp.MustCompile("\x1b\\[[0-9;]*m")

// Clean gives text the form in which names are compared and written: composed accents, no
// invisible characters, and single plain spaces between words only.
func Clean(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return text
	}
	visible := strings.Map(func(r rune) rune {
		switch {
		case r == '\u200b', r == '\ufeff', r == '\u00ad', r == '\u200e', r == '\u200f':
			return -1
		case unicode.IsControl(r):
			return ' '
		}
		return r
	}, colourCode.ReplaceAllString(text, ""))
	return strings.Join(strings.Fields(norm.NFC.String(visible)), " ")
}
