package replay

import (
	"fmt"
	"strconv"

	"lightsplit.dev/lightsplit/internal/present/figure"
)

// GainOfSplits returns the traffic that splits and retunes saved, net of what their changes lost.
func (t Totals) GainOfSplits() Terabits { return t.LostWithoutSplits - t.lostInAll() }

// AllNotes returns the verdict, and then the notes.
func (r *Result) AllNotes() []string { return append([]string{r.verdict()}, r.Notes...) }

// verdict says in one sentence what splits add, and what they cost.
func (r *Result) verdict() string {
	t := r.Totals()
	cost := fmt.Sprintf("%s and up to %s", figure.Count(t.Interruptions, "interruption"), figure.Count(t.PeakSplitPoints, "SplitPoint"))
	if r.isHitless() {
		cost += ", each drained first"
	}
	switch gain := t.GainOfSplits(); {
	case gain > 0:
		return fmt.Sprintf("Splits carry %v that new lightpaths alone would lose, %s of the traffic, and cost %s.", gain, figure.Percent(gain, t.Traffic), cost)
	case t.Interruptions > 0:
		return fmt.Sprintf("Splits add nothing to what new lightpaths alone carry, and cost %s%s.", cost, r.outlook())
	case !MaySplit(r.Policy):
		return "Splits add nothing, since the policy allows none."
	case t.LostUnsplit == 0:
		return fmt.Sprintf("Splits add nothing, since the baseline carries all of the traffic%s.", r.outlook())
	case t.Lost == 0:
		return fmt.Sprintf("Splits add nothing, since new lightpaths carry all that the baseline cannot%s.", r.outlook())
	}
	return fmt.Sprintf("Splits add nothing, since the policy found none worth making%s.", r.outlook())
}

func (r *Result) outlook() string {
	if r.Onset == nil {
		return ""
	}
	scale := strconv.FormatFloat(rounded(r.Onset.Scale), 'f', -1, 64)
	if r.Onset.Found {
		return "; they would begin to pay at about --scale " + scale
	}
	return "; nor would they pay up to --scale " + scale
}
