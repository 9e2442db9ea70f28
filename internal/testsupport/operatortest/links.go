package operatortest

import (
	"context"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
)

// SetDown cuts or repairs the link with that index.
func (s *Site) SetDown(link int, down bool) {
	s.tb.Helper()
	s.Must(s.PatchLink(s.tb.Context(), link, "down", strconv.FormatBool(down)))
}

// PatchLink sets a field of the link with that index to a value in JSON. Any goroutine may call it.
func (s *Site) PatchLink(ctx context.Context, link int, field, value string) error {
	patch := fmt.Appendf(nil, `[{"op": "add", "path": "/spec/links/%d/%s", "value": %s}]`, link, field, value)
	return s.Client.Patch(ctx, s.Set.Networks[0].DeepCopy(), client.RawPatch(types.JSONPatchType, patch))
}

// Names reports whether a condition's message names a link.
func Names(c metav1.Condition, link v1alpha1.Link) bool {
	name := regexp.QuoteMeta(snapshot.IDOf(link.Name, link.Nodes).String())
	return regexp.MustCompile(`(^| )` + name + `($|[,;]| [^(])`).MatchString(c.Message)
}

// CrossesACut reports whether a channel runs over a link that is down.
func CrossesACut(network *v1alpha1.OpticalNetwork, c v1alpha1.Channel) bool {
	down := snapshot.LinksDown(network)
	return len(down) > 0 && slices.ContainsFunc(fibresOf(&network.Spec, c), func(f fibre) bool {
		link := network.Spec.Links[f.link]
		return slices.Contains(down, snapshot.IDOf(link.Name, link.Nodes))
	})
}

// closure is something that no new lightpath may use: the transceivers of the named Lightpath, or else the link
// with that index, which is down or under maintenance.
type closure struct {
	lightpath   string
	link        int
	maintenance bool
}

func closuresOf(snap *snapshot.Snapshot, now time.Time) map[closure]bool {
	isOpen := func(w v1alpha1.MaintenanceWindow) bool {
		return !now.Before(w.Start.Time) && (w.End == nil || now.Before(w.End.Time))
	}
	closed, down := map[closure]bool{}, snapshot.LinksDown(snap.Network)
	for i, link := range snap.Network.Spec.Links {
		if slices.Contains(down, snapshot.IDOf(link.Name, link.Nodes)) {
			closed[closure{link: i}] = true
		}
		if slices.ContainsFunc(link.Maintenance, isOpen) {
			closed[closure{link: i, maintenance: true}] = true
		}
	}
	for _, lp := range snap.Lightpaths {
		if lp.Spec.Down {
			closed[closure{lightpath: lp.Name}] = true
		}
	}
	return closed
}

// trespass returns an error if a lit lightpath uses anything that is closed.
func (p physical) trespass(name string, closed map[closure]bool, suspect map[string]bool) error {
	network := &p.Network.Spec
	for _, f := range fibresOf(network, p.lit[name]) {
		if closed[closure{link: f.link}] || closed[closure{link: f.link, maintenance: true}] {
			return fmt.Errorf("%s is lit over %v, which is down or under maintenance", name, network.Links[f.link].Nodes)
		}
	}
	holders := maps.Clone(p.lit)
	maps.DeleteFunc(holders, func(name string, _ v1alpha1.Channel) bool { return suspect[name] }) // Theirs may be the dead ones, which count below.
	for _, lp := range p.Lightpaths {
		if closed[closure{lightpath: lp.Name}] {
			holders[lp.Name] = lp.Spec.Channel
		}
	}
	return lacksTransceivers(network, name, p.lit[name], holders)
}
