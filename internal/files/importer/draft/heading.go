package draft

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"lightsplit.dev/lightsplit/internal/files/objectname"
)

// Role is what a column of a table, or an attribute in a graph, holds.
type Role int

// The roles.
const (
	Unknown Role = iota
	Source
	Destination
	Length
	Rate
	CurrentRate
	// Weight is a number that could be a length or a rate.
	Weight
	Priority
	Name
	ID
	Latitude
	Longitude
	X
	Y
	Transceivers
	Type
	Date
	Time
	// Units holds the unit of another column, row by row.
	Units
	// GSNR is the signal quality of a link in 0.1 nm.
	GSNR
	// Quantity is how many circuits of a rate a row stands for.
	Quantity
	// RiskGroups lists the shared-risk groups of a link.
	RiskGroups
)

// Heading is the meaning of a column's or attribute's name.
type Heading struct {
	Role Role
	Unit Unit
	// Rank orders the headings of one role: the lowest is the surest.
	Rank int
}

// vocabulary lists the words for each role, the surest first.
var vocabulary = map[Role]string{
	Source:       "source src from origin orig ingress start begin sender near a 1 u i s o first von quelle de origine origen fra",
	Destination:  "destination dest dst target tgt to egress sink receiver far z b 2 v j t d second stop nach ziel vers destino til",
	Length:       "length distance dist len lange laenge entfernung distanz longueur distancia lengde avstand",
	Rate:         "baseline demand traffic demandvalue trafficdemand trafficvolume trafficrate datarate bitrate rate bandwidth bw throughput volume load flow verkehr trafico trafic", //nolint:misspell // It is French.
	CurrentRate:  "current peak",
	Weight:       "weight value cost metric w amount size capacity",
	Priority:     "priority prio",
	Name:         "name label",
	ID:           "id code index",
	Latitude:     "latitude lat breite breitengrad",
	Longitude:    "longitude lon long lng langengrad",
	X:            "x",
	Y:            "y",
	Transceivers: "transceivers transceiver transponders trx",
	Type:         "type",
	Date:         "date day datum",
	Time:         "time timestamp datetime ts epoch unixtime polltime sampletime starttime timeofday zeit uhrzeit",
	Units:        "unit units lengthunit lengthunits rateunit",
	Quantity:     "quantity qty count circuits multiplicity anzahl",
}

var meanings = func() map[string]Heading {
	meanings := map[string]Heading{}
	for role, words := range vocabulary {
		for rank, word := range strings.Fields(words) {
			meanings[word] = Heading{Role: role, Rank: rank}
		}
	}
	return meanings
}()

// The words that can be dropped from a heading without changing its role, in the order that they
// are tried: "Source node name" is a source, and "Node name" a name.
var (
	places  = strings.Fields("node site city pop router roadm location station vertex town knoten")
	fillers = [][]string{
		strings.Fields("in of the per total average avg mean offered requested required deg degrees decimal utc number num count installed " +
			"link edge fibre fiber cable span route path physical"),
		places,
		strings.Fields("end endpoint point side name id label code"),
	}
)

const (
	// rankStep puts a heading from which more words had to be dropped behind the plainer ones.
	rankStep = 100
	// maxHeading is where a cell is a sentence rather than a heading.
	maxHeading = 120
)

var (
	camelHump  = regexp.MustCompile(`(\p{Ll}{2})(\p{Lu})|(\pL)(\d)`)
	gluedUnit  = regexp.MustCompile(`(?i)(length|distance|dist|rate|traffic|demand)(km|[kmgt]bps)$`)
	unitWords  = regexp.MustCompile(`[\pL\d]+(/[sS]\pL*)?`)
	perLength  = regexp.MustCompile(`(?i)(/|per|db|ps)[ _]?km`)
	gsnrWord   = regexp.MustCompile(`(?i)g[-_]?snr|generali[sz]ed[ _]?o?snr`)
	otherGSNR  = regexp.MustCompile(`(?i)margin|req|thresh|target|max|best|signal|bandwidth|bw|linear|source|method|date`)
	inBrackets = regexp.MustCompile(`[(\[].*[)\]]`)
)

// ParseHeading understands names such as "from", "Node Z", "length_km" and "Traffic (Mbit/s)".
func ParseHeading(text string) Heading {
	if len(text) > maxHeading || perLength.MatchString(text) {
		return Heading{}
	}
	if isGSNR(text) {
		return Heading{Role: GSNR}
	}
	if headsRiskGroups(text) {
		return Heading{Role: RiskGroups}
	}
	rest, unit := cutUnit(text)
	heading := roleOf(objectname.Words(inBrackets.ReplaceAllString(rest, "")))
	if heading.Role == Rate && strings.EqualFold(strings.Trim(inBrackets.FindString(text), "()[]"), "m") {
		unit, _ = UnitOf(OfTraffic, "M")
	}
	vague := heading.Role == Unknown || heading.Role == Name || heading.Role == Weight && !strings.Contains(strings.ToLower(rest), "capacity")
	switch {
	case vague && unit.Measure == OfLength:
		heading = Heading{Role: Length, Rank: len(fillers)*rankStep + len(rest)}
	case vague && unit.Measure == OfTraffic:
		heading = Heading{Role: Rate, Rank: len(fillers)*rankStep + len(rest)}
	}
	heading.Unit = unit
	return heading
}

// isGSNR leaves out a margin, a threshold, the best case and a figure in the signal's own bandwidth.
// An OSNR is no GSNR either, since it lacks the fibre's nonlinear noise.
func isGSNR(text string) bool {
	text = norm.NFKC.String(text)
	return gsnrWord.MatchString(text) && !otherGSNR.MatchString(text)
}

func roleOf(words []string) Heading {
	if heading, known := meanings[strings.Join(words, "")]; known {
		return heading
	}
	for step, filler := range fillers {
		kept := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return slices.Contains(filler, word) })
		heading, known := meanings[strings.Join(kept, "")]
		switch {
		case known:
		case len(kept) > 0 || len(words) == 0:
			words = kept
			continue
		case slices.Contains(words, "end"):
			heading = Heading{Role: Destination, Rank: rankStep}
		case slices.Contains(places, words[0]), len(words) == 1 && slices.Contains([]string{"link", "edge", "cable", "span"}, words[0]):
			heading = Heading{Role: Name}
		default:
			return Heading{}
		}
		heading.Rank += (step + 1) * rankStep
		return heading
	}
	// A qualifier, as in "peak traffic" or "2030 demand".
	if len(words) == 2 && meanings[words[1]].Role == Rate {
		if meanings[words[0]].Role == CurrentRate {
			return Heading{Role: CurrentRate}
		}
		return Heading{Role: Rate, Rank: len(fillers) * rankStep}
	}
	return Heading{}
}

// UnitIn finds a unit in a heading or a title.
func UnitIn(text string) Unit {
	_, unit := cutUnit(text)
	return unit
}

// cutUnit takes the last unit out of text. A unit may span words, as in "gbit_per_s".
func cutUnit(text string) (rest string, unit Unit) {
	text = gluedUnit.ReplaceAllString(norm.NFKC.String(text), "$1 $2")
	text = camelHump.ReplaceAllString(text, "$1$3 $2$4")
	words := unitWords.FindAllStringIndex(text, maxHeading)
	for last := range slices.Backward(words) {
		for first := max(last-2, 0); first <= last; first++ {
			from, to := words[first][0], words[last][1]
			// One letter is a unit only in brackets, or as the m of "length_m".
			bracketed := from > 0 && strings.ContainsAny(text[from-1:from], "([")
			if to-from == 1 && !bracketed && (first == 0 || to < len(text) || !strings.EqualFold(text[from:to], "m")) {
				continue
			}
			if unit, ok := ParseUnit(text[from:to]); ok {
				return text[:from] + text[to:], unit
			}
		}
	}
	return text, Unit{}
}
