package explain

import (
	"testing"

	"lightsplit.dev/lightsplit/internal/operator/shortfall"
)

func TestEachShortfallHasACauseAndARemedy(t *testing.T) {
	full := []shortfall.Fibre{{From: "a", To: "b"}, {From: "a", To: "c", Link: "north"}}
	for _, c := range []struct {
		given         shortfall.Shortfall
		cause, remedy string
	}{
		{
			shortfall.Shortfall{Limit: shortfall.Capacity, NoSpectrum: full, NoTransceiver: []string{"d"}},
			"no free spectrum on a→b, a→c (north); no free transceiver at d", "add spectrum or fibre; add transceivers",
		},
		{shortfall.Shortfall{Limit: shortfall.Capacity, NoSpectrum: full[:1], Setting: shortfall.MaxSplitPoints}, "no free spectrum on a→b", "raise maxSplitPoints"},
		{shortfall.Shortfall{Limit: shortfall.Capacity, NoSpectrum: full[:1], Setting: shortfall.MaxAffected}, "no free spectrum on a→b", "raise maxAffectedPercent"},
		{
			shortfall.Shortfall{Limit: shortfall.Capacity, NoTransceiver: []string{"d"}, Down: []string{"ad"}},
			"no free transceiver at d; a transceiver of ad is dead", "add transceivers; replace the dead transceiver",
		},
		{shortfall.Shortfall{Limit: shortfall.Capacity, Drained: full[:1]}, "nothing new is lit on a→b during maintenance", "move the work to a quiet hour"},
		{shortfall.Shortfall{Limit: shortfall.Reach}, "no fibres within reach join the two nodes", "add a link or a modulation that reaches further"},
		{shortfall.Shortfall{Limit: shortfall.Outage}, "no fibres that are up and within reach join the two nodes", "repair a link that is down"},
		{shortfall.Shortfall{Limit: shortfall.Paths, Setting: shortfall.MaxPathsPerDemand}, "the demand has as many paths as the policy allows", "raise maxPathsPerDemand"},
		{shortfall.Shortfall{Limit: shortfall.Unknown, Setting: shortfall.Algorithm}, "room is left that this plan does not use", "try algorithm Flow"},
		{shortfall.Shortfall{Limit: shortfall.Unknown}, "room is left that this plan does not use", "the bound says how much any plan could add"},
	} {
		if cause, remedy := Shortfall(c.given); cause != c.cause || remedy != c.remedy {
			t.Errorf("%+v: got %q and %q, want %q and %q", c.given, cause, remedy, c.cause, c.remedy)
		}
	}
}
