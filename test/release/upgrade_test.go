package release_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"slices"
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/types"
)

// quietSpell is how long a test watches to see that nothing more happens.
const quietSpell = 1500 * time.Millisecond

// Today's operator takes over the objects that a release stored, and must do as that release did when
// it was restarted on them. Only for what is not lit yet may it do better.
func TestAnUpgradeKeepsWhatIsLitAndFinishesAStage(t *testing.T) {
	t.Parallel()
	for _, m := range moments {
		file := "clusters/" + m.name + ".json"
		t.Run(m.name, func(t *testing.T) {
			t.Parallel()
			if recording() {
				record(t, file, m.capture(t).encode(t))
				return
			}
			eachRecord(t, file, m.check)
		})
	}
}

func (m moment) capture(t *testing.T) cluster {
	s := newSite(t)
	m.install(s)
	s.editAll("SplitPolicy", m.policy)
	s.start()
	m.reach(s)
	time.Sleep(quietSpell)
	must(t, s.operator.Stop())
	c := cluster{Time: time.Now().UTC(), Objects: s.dump()}
	m.takeOver(s, func(o outcome) { c.Outcomes = append(c.Outcomes, o) })
	return c
}

// check stops at the first outcome that is wrong, since the next step might wait in vain.
func (m moment) check(t *testing.T, content []byte) {
	s, stored := newSite(t), decodeCluster(t, content)
	s.restore(stored.Objects)
	lit, stageKeys, step := s.uids(), s.stageKeys(), 0
	m.takeOver(s, func(today outcome) {
		if m.recounted {
			today.Planned = stored.Outcomes[step].Planned
		}
		if diff := today.regression(stored.Outcomes[step], lit, m.unfinished); diff != "" {
			t.Fatalf("after %d steps, -release +today:\n%s", step, diff)
		}
		if step == 0 {
			s.expectStageKeys(stageKeys)
		}
		step++
	})
}

// takeOver starts an operator, and reports what it leaves at first and after each step that follows.
func (m moment) takeOver(s *site, report func(outcome)) {
	before := s.uids()
	s.start()
	time.Sleep(quietSpell)
	report(s.outcome())
	for _, step := range m.resume {
		step(s)
		report(s.outcome())
	}
	for name, uid := range s.uids() {
		if old, wasLit := before[name]; wasLit && old != uid {
			s.t.Errorf("PostSplitLightpath %s was deleted and created again", name)
		}
	}
}

// uids returns those of the PostSplitLightpaths, by name.
func (s *site) uids() map[string]types.UID {
	uids := map[string]types.UID{}
	for _, lp := range s.postSplit() {
		uids[lp.Name] = lp.UID
	}
	return uids
}

// stageKeys returns those of the stage that the network's status holds, with their types.
func (s *site) stageKeys() []string {
	packed := s.network().Status.Memory.Stage
	if packed == nil {
		return nil
	}
	unzipper, err := gzip.NewReader(bytes.NewReader(packed))
	must(s.t, err)
	var stage any
	must(s.t, json.NewDecoder(unzipper).Decode(&stage))
	return fieldsOf("", stage)
}

// expectStageKeys finds a key that today's operator has not read, even one that shows in no outcome, since
// the operator then stores the stage without it.
func (s *site) expectStageKeys(released []string) {
	today := s.stageKeys()
	for _, key := range released {
		if !slices.Contains(today, key) {
			s.t.Errorf("status.memory.stage has lost %s", key)
		}
	}
}
