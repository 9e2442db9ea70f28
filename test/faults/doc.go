// Package faults runs the real operator binary through crashes, outages and bad writes, and measures
// it at scale. Both take minutes, so they sit behind the build tag "faults":
//
//	make test-faults      # FAULTS=200 FAULT_SEED=7 for a longer or another campaign
//	make test-faults TEST_FLAGS="-run TestHitlessFaults"
//	make bench-operator
//
// The fault tests take a six-node network that is short of transceivers, and a bidirectional ring, through
// spikes, changes of plan and recoveries. A proxy springs each fault on a random write in mid-change. The
// seed fixes the faults and the changes, but not the timing. A referee that shares no code with the planner
// watches etcd, and checks spectrum, transceivers and signal on every event. Each change must end Ready,
// with a status that matches what is lit.
//
// TestFaults also makes wrong edits to Lightpaths and demands, at rest or in mid-change, kills the operator
// after a third of them, and mends each. No Lightpath may lose its place and no demand its baseline, and
// neither a mistake at rest nor its mending may create or delete anything.
//
// TestFailureFaults adds cuts, flapping links, maintenance, dead transceivers and agents that fall silent, under
// both transitions and both kinds of actuation. There the referee also keeps an account of every baseline: a
// route that works is not taken away unsaid or for no gain, and what the lit lightpaths could carry is carried.
// The tests of internal/operator/simulation draw the same mix in memory, which explores far faster.
package faults
