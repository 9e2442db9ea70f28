package operatortest

import (
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/study/scenario"
)

// TightNetwork is the six-node network with few transceivers to spare, so that a step out of order
// breaks either rule.
func TightNetwork() *manifest.Set {
	set := scenario.SixNode(Name)
	for i, node := range set.Networks[0].Spec.Nodes {
		var transmitters, receivers int32
		for _, lp := range set.Lightpaths {
			if lp.Spec.Path[0] == node.Name {
				transmitters++
			}
			if lp.Spec.Path[len(lp.Spec.Path)-1] == node.Name {
				receivers++
			}
		}
		set.Networks[0].Spec.Nodes[i].Transceivers = new(max(transmitters, receivers) + 6)
	}
	return set
}
