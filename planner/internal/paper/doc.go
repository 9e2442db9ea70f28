// Package paper holds the heuristics of Zhong et al., "Provisioning Short-Term Traffic Fluctuations
// in Elastic Optical Networks", IEEE/ACM Transactions on Networking 27(4), 2019. They follow the
// paper's prose where its pseudocode slips, and keep the limits of real hardware.
//
// # The steps
//
//  1. Expand (Algorithm 1). Serve the spikes, largest first, from spare room and new lightpaths. Stop if
//     everything fits.
//  2. Retune (Section IV.B). Move each lightpath whose path allows it to a modulation that carries more
//     in the same slots, and expand again. Stop if everything fits.
//  3. Choose splits (Algorithms 2 and 3, or 4). The candidates are ranked by the load that they would have
//     if the unserved traffic took the fewest hops over lightpaths of unlimited capacity.
//  4. Split, and route the rest (Section V.D).
//
// Steps 1 and 4 each give a demand one sequence of routers, at the largest rate that any sequence fits.
// The K splits are made whether or not they help. K also binds All, which then acts as DepthFirst.
//
// The lightpaths that step 1 has just planned are candidates too, and splits in them count toward K. Such a
// lightpath is never lit whole, and its pieces come out as newly set up. A plan's SplitPoints are only the
// splits in baseline lightpaths, so they can be fewer than K.
//
// Annealing starts from K random splits, exchanges one at a time, and runs step 4 for each set. It takes a
// set that serves Δ Gb/s less with chance e^(−Δ/T). The paper's schedule makes 766 exchanges at K = 150.
//
// # Where the pseudocode slips
//
//   - Algorithm 2 is off by one. Here it places K splits wherever that many exist.
//   - Algorithm 3 never updates Q and U, and enumerates every set. Here a dynamic programme finds the best.
//   - Algorithm 4 never updates Y0, returns the last set, and overflows its first temperature for large K.
//     Here it compares with the set in hand, returns the best seen, and works with logarithms.
//
// # Other departures
//
//   - A MaxE segment keeps its slots. The authors' public simulator frees them, and so overbooks the
//     fibres; docs/paper.md has the measurement.
//   - The paper gives no weights for its auxiliary graph. Ours are its simulator's, with an added charge on
//     sparse modulations.
//   - None runs step 4 too, without splits, so that it differs from the others only in the splits.
//   - Step 3 ranks over lit lightpaths alone. The paper also lets that trial routing use free slots.
//   - Unrouted baseline comes first, then spikes by priority. Every rank but the lowest takes as many paths
//     as fit, and lower ranks wait until after the splits if a higher one is still short.
//   - A lightpath that runs both ways is ranked by its busier direction, and a split in it takes two
//     transceivers. Where modulations need an OSNR, noise limits a lightpath as length does in the paper.
//   - The paper has no guard slots, carriers, reserved ranges, parallel links, transceiver limits, protected
//     lightpaths, or limits on affected traffic and paths. All are honoured here. A split that one of them
//     forbids goes to the next candidate, but Annealing leaves it out.
package paper
