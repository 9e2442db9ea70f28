package controllers

import (
	"sync"

	"k8s.io/apimachinery/pkg/api/equality"
	"k8s.io/apimachinery/pkg/types"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/controllers/internal/actuate"
	"lightsplit.dev/lightsplit/controllers/internal/devices"
	"lightsplit.dev/lightsplit/controllers/internal/metrics"
	"lightsplit.dev/lightsplit/controllers/internal/observe"
	"lightsplit.dev/lightsplit/controllers/internal/report"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/planner/model"
)

// network is all that outlives a pass, beyond the network's objects. Losing it costs time, never
// safety. The work queue hands a network to one worker at a time, so only the batch needs a lock.
type network struct {
	batch   batch
	traffic observe.Monitor
	links   observe.LinkMonitor
	reports report.History

	// plan is that of the last step, and logged the last reason in the log.
	plan   *model.Plan
	logged string
	// unsaved is the last step's memory, in case a further edit has kept it from being stored.
	unsaved *unsavedMemory
	// rejected is a PostSplitLightpath that the API server would not create. It goes into one step only.
	rejected *decide.Failure

	// object is the OpticalNetwork as last seen, to order the steps after it is deleted.
	object *v1alpha1.OpticalNetwork
	// rolledOut holds the PostSplitLightpaths that the last rollout left, which may have no status yet.
	rolledOut map[types.UID]bool
}

// unsavedMemory spares the planning that led to a memory, as long as the network's status has not moved on.
type unsavedMemory struct {
	decide.Memory
	// from is the network that it was worked out for.
	from *v1alpha1.OpticalNetwork
}

// follows reports whether the memory, which may be nil, is the successor of the one that a network has stored.
func (m *unsavedMemory) follows(network *v1alpha1.OpticalNetwork) bool {
	return m != nil && m.from.UID == network.UID && equality.Semantic.DeepEqual(m.from.Status.Memory, network.Status.Memory)
}

// noteRollout keeps what a rollout has left, and what the API server refused in it.
func (n *network) noteRollout(left devices.State, err error) {
	n.rejected = actuate.Rejected(err)
	n.rolledOut = make(map[types.UID]bool, len(left.Lit))
	for _, object := range left.Lit {
		n.rolledOut[object.UID] = true
	}
}

func (n *network) stopPolling() {
	n.traffic.Stop()
	n.links.Stop()
}

// networks holds a network for each name in use. The zero value is empty.
type networks struct{ byKey sync.Map }

func (n *networks) get(key types.NamespacedName) *network {
	value, ok := n.byKey.Load(key)
	if !ok {
		value, _ = n.byKey.LoadOrStore(key, &network{})
	}
	return value.(*network)
}

func (n *networks) forget(key types.NamespacedName) {
	n.get(key).stopPolling()
	n.byKey.Delete(key)
	metrics.Network(key).Forget()
}
