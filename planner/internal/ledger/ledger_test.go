package ledger_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/planner/internal/ledger"
	"lightsplit.dev/lightsplit/planner/internal/plantest"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

var lightpath = plantest.Lightpath

// The verifier shares no code with the ledger, so it can say what the right answer is.
func TestTheBooksAgreeWithTheVerifier(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		problem := plantest.Problem().Draw(t, "problem")
		if len(problem.Baseline) == 0 {
			t.Skip("there is no lightpath to copy")
		}
		problem.SetAside = nil
		extra := rapid.SampledFrom(problem.Baseline).Draw(t, "like")
		extra.Name, extra.Block.First = "extra", model.Slots(rapid.IntRange(0, int(problem.Network.Slots-extra.Block.Width)).Draw(t, "slot"))

		network := topology.New(problem.Network)
		claim, unlit := ledger.ClaimOf(network, extra), ledger.New(network)
		books, holders := ledger.New(network), ledger.Holders[string]{}
		var claims []*ledger.Claim
		for _, lp := range problem.Baseline {
			c := ledger.ClaimOf(network, lp)
			claims = append(claims, c)
			books.TakeSlots(c.Fibres, c.Block)
			holders.Book(lp.Name, c)
		}
		spares := ledger.SparesWith(network, problem, nil)

		var want, got model.Cause
		if faults := verify.Lit(problem, []model.Lightpath{extra}); len(faults) > 0 {
			want = faults[0].Cause
		}
		fits := books.Fits(claim.Fibres, claim.Block)
		switch {
		case !fits:
			got = model.SpectrumOverlap
		case !spares.Suffice(claim):
			got = model.NoTransceiver
		}
		if got != want {
			t.Fatalf("the ledger finds %q, and the verifier %q", got, want)
		}
		collides, held := claim.Collides(claims...), slices.Collect(holders.InTheWayOf(claim))
		reserved := !unlit.Fits(claim.Fibres, claim.Block)
		if collides != (len(held) > 0) || fits == (collides || reserved) {
			t.Fatalf("fits: %t, collides: %t, reserved: %t, held by %v", fits, collides, reserved, held)
		}
	})
}

func TestACopyKeepsItsOwnBooks(t *testing.T) {
	line := plantest.Network(2, "ab", "bc")
	line.Nodes[0].Transceivers, line.Nodes[2].Transceivers = model.AtMost(1), model.AtMost(1)
	network := topology.New(line)
	channel, books := network.ChannelOf(lightpath("p", "", "abc", 0)), ledger.New(network)
	books.Book(channel)
	var copied ledger.Ledger
	copied.CopyFrom(&books)
	books.Release(channel)

	if copied.Fits(channel.Fibres[1:], channel.Block) || copied.Transmitters[0] != 0 || copied.Receivers[2] != 0 {
		t.Errorf("the copy has lost the booking: %+v", copied)
	}
	if !copied.Fits(network.Reverse(channel.Fibres), channel.Block) || copied.Receivers[0] != 1 || copied.Transmitters[2] != 1 {
		t.Errorf("the other direction is booked too: %+v", copied)
	}
	if !books.Fits(channel.Fibres, channel.Block) || books.Transmitters[0] != 1 || books.Receivers[2] != 1 {
		t.Errorf("the release has left something booked: %+v", books)
	}
}

func TestTheUsersLightpathsMayExceedTheTransceiversButNothingElseMay(t *testing.T) {
	problem := model.Problem{
		Network:  plantest.Network(4, "ab"),
		Baseline: []model.Lightpath{lightpath("p", "", "ab", 0)},
		SetAside: []model.Lightpath{lightpath("q", "", "ab", 1)},
	}
	problem.Network.Nodes[0].Transceivers = model.AtMost(1)
	network := topology.New(problem.Network)
	parent, added := ledger.ClaimOf(network, problem.Baseline[0]), ledger.ClaimOf(network, lightpath("new", "", "ab", 2))

	spares := ledger.SparesWith(network, problem, nil)
	if spares.AnyShort() || spares.Suffice(added) || !spares.Suffice(added, parent) {
		t.Errorf("at rest, %v are free", spares.Transmitters)
	}
	spares = ledger.SparesWith(network, problem, []model.Lightpath{lightpath("retuned", "p", "ab", 2)})
	if spares.AnyShort() {
		t.Errorf("with a segment in its parent's place, %v are free", spares.Transmitters)
	}
	spares = ledger.SparesWith(network, problem, []model.Lightpath{added.Lightpath})
	if !spares.AnyShort() || spares.Overdrawn(added) != 1 {
		t.Errorf("with one more lightpath, %v are free", spares.Transmitters)
	}
}

func TestASplitTakesTwoTransceiversWhereLightpathsRunBothWays(t *testing.T) {
	for direction, needed := range map[model.Direction]int{model.Unidirectional: 1, model.Bidirectional: 2} {
		for installed := range 3 {
			line := plantest.Network(1, "ab", "bc")
			line.Direction, line.Nodes[1].Transceivers = direction, model.AtMost(installed)
			spares := ledger.Installed(topology.New(line))
			if got := spares.CanSplitAt(1); got != (installed >= needed) {
				t.Errorf("%s with %d transceivers: got %t", direction, installed, got)
			}
		}
	}
}

func TestHoldersTellOverlappingClaimsApart(t *testing.T) {
	network := topology.New(plantest.Network(1, "ab"))
	claim := func(baseline bool) *ledger.Claim {
		c := ledger.ClaimOf(network, lightpath("", "", "ab", 0))
		c.Baseline = baseline
		return c
	}
	holders, parent := ledger.Holders[string]{}, claim(true)
	holders.Book("parent", parent)
	holders.Book("borrower", claim(false))
	check := func(when string, c *ledger.Claim, want ...string) {
		t.Helper()
		if got := slices.Collect(holders.InTheWayOf(c)); !slices.Equal(got, want) {
			t.Errorf("%s: %v are in the way, want %v", when, got, want)
		}
	}
	check("for a new lightpath", claim(false), "parent", "borrower")
	check("for another of the user's", claim(true), "borrower")
	holders.Release(parent)
	check("after a release", claim(false), "borrower")
}
