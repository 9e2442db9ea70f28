package planner

import (
	"reflect"
	"testing"

	"lightsplit.dev/lightsplit/planner/model"
)

// A new field of the policy fails this test until it has a value here. Decide then whether it binds a plan
// that lights nothing.
func TestAPlanThatLightsNothingAnswersForAllOfThePolicyButItsSplitBudgets(t *testing.T) {
	splitBudgets := map[string]string{
		"Algorithm":      "None is a budget of no split points, and what is lit may have some",
		"MaxSplitPoints": "what is lit may have been split under a larger budget",
		"MaxAffected":    "the traffic on what is lit was interrupted before",
	}
	policy := model.Policy{
		Algorithm: model.None, Spectrum: model.MaxO, Objective: model.Fairness,
		MaxSplitPoints: model.AtMost(1), MaxAffected: model.AtMost[model.Share](0.5), MaxPathsPerDemand: model.AtMost(2),
		MinGain: 0.1, Annealing: model.Schedule{Seed: 1}, KeepRoutes: true, Transition: model.Hitless, InterruptToRestore: true,
	}
	given, checked := reflect.ValueOf(policy), reflect.ValueOf(withoutSplitBudgets(policy))
	for field, value := range given.Fields() {
		reason, listed := splitBudgets[field.Name]
		carried := reflect.DeepEqual(value.Interface(), checked.FieldByIndex(field.Index).Interface())
		switch {
		case value.IsZero():
			t.Errorf("%s has no value here; give it one, and list it with a reason if it is a budget on splitting", field.Name)
		case carried && listed:
			t.Errorf("%s is carried over, although %s", field.Name, reason)
		case !carried && !listed:
			t.Errorf("%s is neither carried over nor listed as a budget on splitting", field.Name)
		}
	}
}
