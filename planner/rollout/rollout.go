// Package rollout orders the changes that lead from one set of post-split lightpaths to another, so
// that no slot or transceiver is ever booked twice.
//
// The hazard is that a parent is dark exactly while it has a segment. Lighting its first segment
// frees its slots, and removing its last one takes them back at once, so that step must wait for
// whoever has borrowed them. Restorations keep a parent dark as segments do, and a lightpath that has
// failed holds its slots and transceivers like any other, so that a repair collides with nothing. One that
// is down keeps its transceivers even while it is dark.
package rollout

import (
	"errors"
	"fmt"
	"slices"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/ledger"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

// Move changes the segments or restorations of one parent, or one newly set-up lightpath. Everything in Remove must
// be gone before anything in Light is lit. Within either list, any order is safe.
type Move struct {
	// Parent is empty for a newly set-up lightpath.
	Parent        string
	Remove, Light []model.Lightpath
}

// Round holds moves that may be interleaved in any way, or left out. The next round needs them all.
type Round []Move

// Stage is the former name of [Round].
//
// Deprecated: Use [Round]. A stage is a step of a hitless change, whose writes may take several rounds.
type Stage = Round

// ErrBlocked says that parents hold each other's slots or transceivers, with no room to step aside.
var ErrBlocked = errors.New("the segments of several lightpaths block each other, and there is no room to move one aside")

// Rounds returns the way from problem.Present to target. The problem must have passed
// [verify.Screen], and the target [verify.Lit]. Present may be anything: if it passes verify.Lit, so
// does the state after every single step, and if it does not, no step adds a collision.
//
// What interrupts nothing comes first, and a parent changes in a single move unless parents block
// each other. Then one may spend some rounds in pieces, or kept dark by a temporary segment. If that
// ends in a deadlock, a bounded search tries other orders. As a last resort, the way leads through the
// baseline, but not under a [model.Hitless] policy: there a lightpath that is lit both now and in the
// target never goes dark.
//
// Leaving names the present lightpaths whose removal has begun. They hold their slots, but may be
// gone at any moment, so they cannot be trusted to keep a parent dark.
//
// The result depends on nothing but its input, so a caller may carry out the first round, or part of
// it, and ask again.
func Rounds(problem model.Problem, target []model.Lightpath, leaving ...string) ([]Round, error) {
	if faults := verify.Lit(problem, target); len(faults) > 0 {
		return nil, fmt.Errorf("the target breaks the rules: %w", faults[0])
	}
	if rounds, ok := order(problem, problem.Present, target, leaving); ok {
		return rounds, nil
	}
	// What crosses a link that is down or drained cannot be lit again either.
	if problem.Policy.Transition == model.Hitless || !topology.New(problem.Network).CanLight(target...) {
		return nil, ErrBlocked
	}
	// Lightpaths that are to stay can leave too little room; the baseline has the most.
	down, ok := order(problem, problem.Present, nil, leaving)
	if !ok {
		return nil, ErrBlocked
	}
	up, ok := order(problem, nil, target, nil)
	if !ok {
		return nil, ErrBlocked
	}
	return slices.Concat(down, up), nil
}

// Stages is the former name of [Rounds].
//
// Deprecated: Use [Rounds].
func Stages(problem model.Problem, target []model.Lightpath, leaving ...string) ([]Stage, error) {
	return Rounds(problem, target, leaving...)
}

// order changes nothing but what differs between present and target.
func order(problem model.Problem, present, target []model.Lightpath, leaving []string) ([]Round, bool) {
	if rounds, ok := newSchedule(problem, present, target, leaving).run(); ok {
		return rounds, true
	}
	return newSchedule(problem, present, target, leaving).backtrack()
}

// schedule builds rounds one after the other.
type schedule struct {
	network *topology.Network
	// installed is what would be free with nothing lit.
	installed ledger.Spares
	families  []*family
	// waiting holds the families that have not reached their goal.
	waiting []*family
	books   *books
	round   Round
}

func newSchedule(problem model.Problem, present, target []model.Lightpath, leaving []string) *schedule {
	network, baseline := topology.New(problem.Network), slices.Concat(problem.Baseline, problem.SetAside)
	families := familiesOf(network, baseline, present, target, leaving)
	return &schedule{network: network, installed: ledger.Usable(network, baseline), families: families, waiting: slices.Clone(families)}
}

func (s *schedule) run() (rounds []Round, ok bool) {
	// Each round lights or removes something for good, but for temporary segments, which could
	// otherwise take turns for ever.
	budget := 1
	for _, f := range s.families {
		budget += len(f.stale()) + len(f.missing()) + 4
	}
	for range budget {
		s.waiting = slices.DeleteFunc(s.waiting, (*family).settled)
		if len(s.waiting) == 0 {
			return rounds, true
		}
		s.books, s.round = s.booksOf(s.families), nil
		s.fill()
		if len(s.round) == 0 {
			break
		}
		rounds = append(rounds, s.round)
	}
	return nil, false
}

// fill puts into the round the least disruptive kind of move that is possible.
func (s *schedule) fill() {
	for _, f := range s.waiting {
		if f.isNew() || f.inPieces() {
			s.finish(f)
		}
	}
	if len(s.round) > 0 {
		return
	}
	for _, f := range s.waiting {
		s.finish(f)
	}
	if len(s.round) == 0 {
		s.unblock()
	}
}

// finish takes a family to its goal in one move, if there is room.
func (s *schedule) finish(f *family) { s.try(f, f.stale(), f.missing()) }

// try adds a move to the round, if there is room for it beside all that the round starts with and
// all that it adds: what one move frees is of no use to another that runs at the same time.
func (s *schedule) try(f *family, remove, light []*ledger.Claim) bool {
	left := without(f.have, remove)
	after := slices.Concat(left, light)
	if len(remove)+len(light) == 0 || !s.books.admit(f, f.holding(f.staying(left)), f.holding(after)) {
		return false
	}
	f.have = after
	s.round = append(s.round, Move{Parent: f.name, Remove: ledger.Lightpaths(remove), Light: ledger.Lightpaths(light)})
	return true
}
