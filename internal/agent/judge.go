package agent

import (
	"cmp"
	"errors"
	"fmt"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/agent/device"
	"lightsplit.dev/lightsplit/internal/agent/sequence"
	"lightsplit.dev/lightsplit/internal/agent/target"
	"lightsplit.dev/lightsplit/internal/operator/condition"
)

// answer is what the agent has to say of a PostSplitLightpath.
type answer struct {
	lightpath *v1alpha1.PostSplitLightpath
	// released says that the finalizer may go. Otherwise the reason and message are those of Programmed.
	released        bool
	reason, message string
}

func (a answer) isPending() bool { return a.reason == v1alpha1.ReasonPending }
func (a answer) isRefusal() bool {
	return !a.released && !a.isPending() && a.reason != v1alpha1.ReasonLit
}

// judge answers the PostSplitLightpaths from what the devices hold and report.
type judge struct {
	*pass
	survey *sequence.Survey
	states map[string]device.State
}

func isConfirmed(lp *v1alpha1.PostSplitLightpath) bool {
	return condition.IsTrue(lp, v1alpha1.ConditionProgrammed)
}

// devicesToAsk returns the devices of the lightpaths for which only the light is still awaited.
func (j judge) devicesToAsk() map[string]bool {
	awaited, devices := map[target.Label]bool{}, map[string]bool{}
	for _, lp := range j.seen.postSplit {
		awaited[target.OfPostSplit(lp.Name)] = !isConfirmed(&lp)
	}
	for _, lit := range j.target.Lit {
		if (awaited[lit.Label] || j.target.Duties[lit.Label] == target.Returning) && j.survey.Unconfigured(lit) == nil {
			for _, name := range lit.Devices() {
				devices[name] = true
			}
		}
	}
	return devices
}

// answers leaves out the lightpaths of which there is no more to say.
func (j judge) answers() (answers []answer) {
	for i := range j.seen.postSplit {
		lp := &j.seen.postSplit[i]
		var a answer
		switch {
		case !lp.DeletionTimestamp.IsZero() && isClaimed(lp):
			a = j.ofLeaving(lp)
		case lp.DeletionTimestamp.IsZero() && !target.IsRefused(lp):
			a = j.ofStaying(lp)
		}
		if a != (answer{}) {
			a.lightpath = lp
			answers = append(answers, a)
		}
	}
	return answers
}

func (j judge) ofStaying(lp *v1alpha1.PostSplitLightpath) answer {
	label := target.OfPostSplit(lp.Name)
	if err := j.fleet.Refusal(label); err != nil {
		return answer{reason: v1alpha1.ReasonDeviceRefused, message: err.Error()}
	}
	if isConfirmed(lp) {
		return answer{}
	}
	if refusal, ok := errors.AsType[*target.Refusal](j.target.Obstacles[label]); ok {
		return answer{reason: refusal.Reason, message: refusal.Error()}
	}
	missing := j.missing(label, false)
	if missing == nil {
		return answer{reason: v1alpha1.ReasonLit, message: "the devices have confirmed it"}
	}
	if err := j.fleet.Refusal(target.OfLightpath(lp.Spec.Parent)); err != nil {
		return answer{reason: v1alpha1.ReasonDeviceRefused, message: "its parent cannot be darkened: " + err.Error()}
	}
	return j.pending("", missing)
}

func (j judge) ofLeaving(lp *v1alpha1.PostSplitLightpath) answer {
	if !target.IsStarted(lp) {
		return answer{released: true}
	}
	if err := j.survey.Remains(target.OfPostSplit(lp.Name)); err != nil {
		return j.pending("it is not yet dark: ", err)
	}
	switch parent := target.OfLightpath(lp.Spec.Parent); j.target.Duties[parent] {
	case target.Suspended:
		return j.pending("it is dark, and stays until ", errors.New("another lightpath of its parent has begun or gone"))
	case target.Returning:
		if err := j.missing(parent, true); err != nil {
			return j.pending("it is dark, but its parent is not yet lit: ", err)
		}
	}
	return answer{released: true}
}

// missing returns nil if a lightpath works. A returning parent need only be set up while its link is down:
// it works again with the repair, and waiting for that would hold up the next restoration.
func (j judge) missing(label target.Label, isParent bool) error {
	lit, found := j.target.Find(label)
	if !found {
		return cmp.Or(j.target.Obstacles[label], fmt.Errorf("%s cannot be lit", label))
	}
	if err := j.survey.Unconfigured(lit); err != nil || isParent && lit.Severed {
		return err
	}
	return j.survey.Down(lit, j.states)
}

// pending says what is awaited, and what has gone wrong with the device that it is awaited from.
func (j judge) pending(preface string, awaited error) answer {
	var name string
	if unread, ok := errors.AsType[target.Unread](awaited); ok {
		name = string(unread)
	} else if task, ok := errors.AsType[sequence.Awaited](awaited); ok {
		name = task.Device
	}
	message := preface + awaited.Error()
	if trouble := j.fleet.Trouble(name); name != "" && trouble != nil {
		message += ": " + trouble.Error()
	}
	return answer{reason: v1alpha1.ReasonPending, message: message}
}
