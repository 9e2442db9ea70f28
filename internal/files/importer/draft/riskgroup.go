package draft

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/objectname"
)

// The limits of a link's srlgs in an OpticalNetwork.
const (
	MaxRiskGroups    = 32
	maxRiskGroupName = 128
)

var (
	riskGroupHeading = regexp.MustCompile(`^(link|fibre|fiber)?(srlgs?|sharedrisks?(link)?(groups?)?|riskgroups?)(ids?|names?|list|values?|numbers?)?\d*$`)
	noRiskGroup      = regexp.MustCompile(`(?i)^([-–—?]*|none|null|nan|#?n/?a|tbd|unknown)$`)
	// numberedWords matches "101 102" and "duct-1 duct-2", but not "Duct 7".
	numberedWords = regexp.MustCompile(`^\S*\d\S*( \S*\d\S*)+$`)
)

// headsRiskGroups leaves out a column about the groups, such as "SRLG count".
func headsRiskGroups(text string) bool {
	return riskGroupHeading.MatchString(strings.Join(objectname.Words(inBrackets.ReplaceAllString(text, "")), ""))
}

// RiskGroups reads the names in a list of shared-risk groups, which may be written as JSON or Python would.
func (in Input) RiskGroups(at, list string) (groups []v1alpha1.RiskGroup) {
	if strings.HasPrefix(list, "[") && strings.HasSuffix(list, "]") {
		list = list[1 : len(list)-1]
	}
	isSeparator := func(r rune) bool { return strings.ContainsRune(",;|", r) }
	names, separated := strings.FieldsFunc(list, isSeparator), strings.ContainsFunc(list, isSeparator)
	if !separated && numberedWords.MatchString(list) {
		in.Tally("took the spaces in a list of shared-risk groups for separators", at)
		names = strings.Fields(list)
	}
	for _, name := range names {
		switch name = strings.Trim(name, ` "'`); {
		case noRiskGroup.MatchString(name):
		case utf8.RuneCountInString(name) > maxRiskGroupName:
			in.Failf(at, "the shared-risk group %.40q has a name of more than %d characters: shorten it, or put \";\" between several names", name, maxRiskGroupName)
		default:
			groups = append(groups, v1alpha1.RiskGroup(name))
		}
	}
	if !separated && len(groups) == 1 && strings.ContainsAny(list, " /+") {
		in.Warnf("read a cell with a space, \"/\" or \"+\" as the name of one shared-risk group; put \";\" between several")
	}
	return groups
}

// Union returns the groups of both lists, sorted and each once.
func Union(a, b []v1alpha1.RiskGroup) []v1alpha1.RiskGroup {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}
