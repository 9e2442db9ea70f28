package operatortest

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"strings"
	"sync"

	clientv3 "go.etcd.io/etcd/client/v3"
	"go.uber.org/zap"

	"lightsplit.dev/lightsplit/api/v1alpha1"
)

const (
	keyPrefix = "/registry/lightsplit.dev/"
	// syncKey is written to find out when the referee has seen all that came before.
	syncKey = keyPrefix + "referee"
)

// NeverLit is a label for a Lightpath that a test creates as a mistake, on slots in use. The referee
// leaves those slots to their holder.
const NeverLit = "test.lightsplit.dev/never-lit"

// Referee checks spectrum, transceivers and signal after every write, and on request the published
// routes and the rules of an [Account]. It watches etcd itself, so it sees all kinds in their true order and
// misses nothing while the API server is down. It expects one network in a namespace.
type Referee struct {
	etcd *clientv3.Client

	mu       sync.Mutex
	seen     *sync.Cond
	revision int64
	broken   error
	scores   map[string]*score
}

// Tally is what a referee has seen in a namespace.
type Tally struct {
	// Created and Deleted count PostSplitLightpaths, and Writes counts all writes to the five kinds.
	Created, Deleted, Writes int
	// Moved counts the times that a Lightpath came into force in another place.
	Moved int
	// Lit is the number of PostSplitLightpaths that exist.
	Lit int
	// Judged counts the operator's reports that an [Account] has judged. It is zero without [Site.WatchBaselines].
	Judged     int
	Violations []error
	// Traffic is zero without [Site.WatchTraffic].
	Traffic TrafficTally
}

type score struct {
	Tally
	network   *v1alpha1.OpticalNetworkSpec
	baseline  map[string]v1alpha1.Channel
	postSplit map[string]v1alpha1.PostSplitLightpathSpec
	traffic   *traffic
	baselines *baselines
}

// NewReferee starts to watch. The caller must Close it.
func NewReferee(etcdURL string) (*Referee, error) {
	etcd, err := clientv3.New(clientv3.Config{Endpoints: []string{etcdURL}, Logger: zap.NewNop()})
	if err != nil {
		return nil, err
	}
	r := &Referee{etcd: etcd, scores: map[string]*score{}}
	r.seen = sync.NewCond(&r.mu)
	go r.follow(etcd.Watch(context.Background(), keyPrefix, clientv3.WithPrefix(), clientv3.WithRev(1)))
	return r, nil
}

// Close stops watching.
func (r *Referee) Close() error { return r.etcd.Close() }

// Tally returns the figures of a namespace, up to every write that has been answered.
func (r *Referee) Tally(ctx context.Context, namespace string) (Tally, error) {
	put, err := r.etcd.Put(ctx, syncKey, "")
	if err != nil {
		return Tally{}, err
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	for r.revision < put.Header.Revision && r.broken == nil {
		r.seen.Wait()
	}
	return r.score(namespace).Tally, r.broken
}

func (r *Referee) watchTraffic(namespace string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.score(namespace).traffic = newTraffic()
}

func (r *Referee) watchBaselines(namespace string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.score(namespace).baselines = &baselines{}
}

func (r *Referee) score(namespace string) *score {
	if r.scores[namespace] == nil {
		r.scores[namespace] = &score{baseline: map[string]v1alpha1.Channel{}, postSplit: map[string]v1alpha1.PostSplitLightpathSpec{}}
	}
	return r.scores[namespace]
}

func (r *Referee) follow(responses clientv3.WatchChan) {
	update := func(change func() error) {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.broken = errors.Join(r.broken, change())
		r.seen.Broadcast()
	}
	for response := range responses {
		update(func() error {
			for _, event := range response.Events {
				r.revision = event.Kv.ModRevision
				if key := strings.Split(strings.TrimPrefix(string(event.Kv.Key), keyPrefix), "/"); len(key) == 3 {
					if err := r.score(key[1]).record(key[0], key[2], event); err != nil {
						return err
					}
				}
			}
			return response.Err()
		})
	}
	update(func() error { return errors.New("the referee has stopped watching") })
}

func (s *score) record(resource, name string, event *clientv3.Event) error {
	if s.baselines != nil {
		if err := s.baselines.record(&s.Tally, resource, name, event); err != nil {
			return err
		}
	}
	if s.traffic == nil {
		return s.recordOptics(resource, name, event)
	}
	err := errors.Join(s.traffic.record(s, resource, name, event), s.recordOptics(resource, name, event))
	s.traffic.judge(s, event)
	s.Traffic = s.traffic.TrafficTally
	return err
}

func (s *score) recordOptics(resource, name string, event *clientv3.Event) error {
	s.Writes++
	gone := event.Type == clientv3.EventTypeDelete
	switch {
	case resource == "opticalnetworks" && !gone: // The fibres outlast the object.
		var network v1alpha1.OpticalNetwork
		s.network = &network.Spec
		return json.Unmarshal(event.Kv.Value, &network)
	case resource == "lightpaths" && gone:
		delete(s.baseline, name)
	case resource == "lightpaths":
		var lp v1alpha1.Lightpath
		if err := json.Unmarshal(event.Kv.Value, &lp); err != nil {
			return err
		}
		s.recordLightpath(&lp)
	case resource == "postsplitlightpaths" && gone:
		parent := string(s.postSplit[name].Parent)
		delete(s.postSplit, name)
		s.Deleted++
		s.judge(parent, event)
	case resource == "postsplitlightpaths" && event.IsCreate():
		var lp v1alpha1.PostSplitLightpath
		if err := json.Unmarshal(event.Kv.Value, &lp); err != nil {
			return err
		}
		s.postSplit[name] = lp.Spec
		s.Created++
		s.judge(name, event)
	}
	s.Lit = len(s.postSplit)
	return nil
}

func (s *score) recordLightpath(lp *v1alpha1.Lightpath) {
	if lp.Labels[NeverLit] != "" {
		return
	}
	channel := channelInForce(lp)
	if before, known := s.baseline[lp.Name]; known && !reflect.DeepEqual(before, channel) {
		s.Moved++
	}
	s.baseline[lp.Name] = channel
}

func (s *score) lit() map[string]v1alpha1.Channel {
	lit := make(map[string]v1alpha1.Channel, len(s.baseline)+len(s.postSplit))
	maps.Copy(lit, s.baseline)
	for name, spec := range s.postSplit {
		delete(lit, string(spec.Parent))
		lit[name] = spec.Channel
	}
	return lit
}

// judge checks the one lightpath that an event may have lit.
func (s *score) judge(name string, event *clientv3.Event) {
	lit := s.lit()
	channel, isLit := lit[name]
	if !isLit || s.network == nil {
		return
	}
	err := Clash(s.network, name, channel, lit)
	if err == nil && event.IsCreate() { // A parent's signal is its user's business.
		err = tooWeak(s.network, name, channel)
	}
	if err != nil {
		s.blame(event, err)
	}
}

func (t *Tally) blame(event *clientv3.Event, breach error) {
	t.Violations = append(t.Violations, fmt.Errorf("at revision %d, %s %s: %w", event.Kv.ModRevision, event.Type, event.Kv.Key, breach))
}
