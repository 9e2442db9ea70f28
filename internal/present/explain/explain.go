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
	var causes, remedies []string
	if len(s.NoSpectrum) > 0 {
		causes = append(causes, "no free spectrum on "+firstFew(s.NoSpectrum))
		remedies = append(remedies, cmp.Or(settingRemedies[s.Setting], "add spectrum or fibre"))
	}
	if len(s.NoTransceiver) > 0 {
		causes = append(causes, "no free transceiver at "+figure.FirstFew(s.NoTransceiver))
		remedies = append(remedies, "add transceivers")
	}
	if len(s.Down) > 0 {
		causes = append(causes, "a transceiver of "+figure.FirstFew(s.Down)+" is dead")
		remedies = append(remedies, "replace the dead transceiver")
	}
	if len(s.Drained) > 0 {
		causes = append(causes, "nothing new is lit on "+firstFew(s.Drained)+" during maintenance")
		remedies = append(remedies, "move the work to a quiet hour")
	}
	return strings.Join(causes, "; "), strings.Join(remedies, "; ")
}

func firstFew(fibres []shortfall.Fibre) string {
	names := make([]string, len(fibres))
	for i, f := range fibres {
		names[i] = figure.Fibre(f.From, f.To, f.Link)
	}
	return figure.FirstFew(names)
}
