package release_test

import (
	"fmt"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

// actUntil acts as both agents. It stops answering as soon as it is done, so the operator then waits.
func (s *site) actUntil(what string, done func(v1alpha1.OpticalNetworkStatus) bool) {
	s.t.Helper()
	s.await(what, func() bool {
		// The lightpaths are read first, so that none is of a later stage than the status.
		postSplit := s.postSplit()
		status := s.network().Status
		if done(status) {
			return true
		}
		s.confirm(postSplit)
		s.acknowledge(status.Stage)
		return false
	})
}

// confirm acts as a device agent.
func (s *site) confirm(postSplit []v1alpha1.PostSplitLightpath) {
	programmed := metav1.Condition{Type: v1alpha1.ConditionProgrammed, Status: metav1.ConditionTrue, Reason: "Lit"}
	for _, lp := range postSplit {
		if !meta.SetStatusCondition(&lp.Status.Conditions, programmed) {
			continue
		}
		if err := s.Status().Update(s.t.Context(), &lp); !apierrors.IsConflict(err) {
			must(s.t, client.IgnoreNotFound(err))
		}
	}
}

// acknowledge acts as a router agent. The stage may be nil.
func (s *site) acknowledge(stage *v1alpha1.Stage) {
	if stage == nil || stage.Phase != v1alpha1.StageDraining {
		return
	}
	patch := fmt.Appendf(nil, `{"status": {"acknowledgedStage": %q}}`, stage.ID)
	must(s.t, s.Status().Patch(s.t.Context(), s.network(), client.RawPatch(types.MergePatchType, patch)))
}
