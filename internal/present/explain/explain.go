// Package explain puts a shortfall into words, for the report of a plan and the status of a demand alike.
package explain

import (
	"cmp"
	"strings"

	"lightsplit.dev/lightsplit/internal/operator/shortfall"
	"lightsplit.dev/lightsplit/internal/present/figure"
)

var settingRemedies = map[shortfall.Setting]string{
	shortfall.Algorithm:         "try algorithm Flow",
	shortfall.MaxSplitPoints:    "raise maxSplitPoints",
	shortfall.MaxAffected:       "raise maxAffectedPercent",
	shortfall.MaxPathsPerDemand: "raise maxPathsPerDemand",
}

// Shortfall returns two phrases: which limit binds and where, and what would help.
func Shortfall(s shortfall.Shortfall) (cause, remedy string) {
	switch s.Limit {
	case shortfall.Capacity:
		return capacity(s)
	case shortfall.Reach:
		return "no fibres within reach join the two nodes", "add a link or a modulation that reaches further"
	case shortfall.Outage:
		return "no fibres that are up and within reach join the two nodes", "repair a link that is down"
	case shortfall.Paths:
		return "the demand has as many paths as the policy allows", settingRemedies[s.Setting]
	}
	return "room is left that this plan does not use", cmp.Or(settingRemedies[s.Setting], "the bound says how much any plan could add")
}

func capacity(s shortfall.Shortfall) (cause, remedy string) {
	var full, causes, remedies []string
	for _, f := range s.NoSpectrum {
		full = append(full, figure.Fibre(f.From, f.To, f.Link))
	}
	if len(full) > 0 {
		causes = append(causes, "no free spectrum on "+figure.FirstFew(full))
		remedies = append(remedies, cmp.Or(settingRemedies[s.Setting], "add spectrum or fibre"))
	}
	if len(s.NoTransceiver) > 0 {
		causes = append(causes, "no free transceiver at "+figure.FirstFew(s.NoTransceiver))
		remedies = append(remedies, "add transceivers")
	}
	return strings.Join(causes, "; "), strings.Join(remedies, "; ")
}
