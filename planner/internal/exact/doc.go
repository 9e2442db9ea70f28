// Package exact solves the paper's optimisation model (Zhong et al., 2019, Section IV) as a
// mixed-integer linear programme: most traffic first, rank by rank, then fewest SplitPoints.
//
// The programme has a binary for each possible segment and sums the traffic by source. That ignores
// the limit on paths, so a demand that turns out to need too many is spelt out path by path, and the
// programme is solved again. Where placing every lightpath on every slot is too much, it is solved over
// a restricted set of paths.
//
// # The stages
//
// Each stage is one run of the solver, and keeps what the earlier ones reached.
//
//  1. The most baseline traffic, by priority, proven to within 0.01%.
//  2. The most spike traffic, one priority after the other, proven to within 0.01%.
//  3. The fewest SplitPoints, proven exactly.
//  4. With those splits, few retunes, new slots and router hops, without proof.
//
// Flows are then divided into paths and rounded down to whole Mb/s, which can cost 1 Mb/s a path. The
// incumbent stays the result if it is as good in the first three stages.
//
// # The model
//
// A baseline lightpath stays, or its segments form a chain along its fibres. Traffic flows between routers,
// within the room of the lightpaths that join them. Each budget is one constraint. In a bidirectional
// network one binary lights both directions. Reach and GSNR only decide which binaries exist. Unlike the
// paper's model, this one is linear without big-M products, lets a demand take several paths, and allows
// several new lightpaths between two nodes.
//
// The spectrum takes one of two forms. With carriers of one slot, no guard slots and transceivers that
// cannot run out, slots are only counted on each fibre: any free slot can be a one-hop lightpath, and nothing
// carries more in it. Any other network needs a binary for each lightpath, width and first slot.
//
// # A restricted set of paths
//
// Where the second form is larger than mostComplete, the candidates are the incumbent's lightpaths, every
// segment in its parent's slots, and new lightpaths on the incumbent's paths and on a few short ones. The
// linear relaxation is solved, new lightpaths stay only on the paths that it or the incumbent uses, and the
// stages run over what is left. The proof is then of that set alone.
//
// # The model as a file
//
// "lightsplit plan --write-model" writes the first stage that needs a solver, which on a restricted set is
// the relaxation, in the CPLEX LP format. Its objective is minus the traffic served in Gb/s, without the
// pinned traffic. Comments at its top explain the variables.
package exact
