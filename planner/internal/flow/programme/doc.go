// Package programme is the linear programme behind Flow and its bound. It builds the rows, gives
// each column its cost and coefficients, and reads the duals. It neither solves nor changes a state.
//
// The columns, of which there are too many to list, are
//
//	x[r] ≥ 0   the traffic on route r, a sequence of routers that serves one demand
//	y[s] ≥ 0   the share to which a baseline lightpath, the parent, is replaced by split s
//	z[l] ≥ 0   the number of new lightpaths like l, a path of fibres with a format
//
// and the programme is
//
//	maximise    Σ weight·served − Σ cost[r]·x[r] − Σ cost[s]·y[s] − Σ cost[l]·z[l]
//
//	subject to  Σ x[r] = served ≤ claim                           for each demand
//	            Σ y[s] ≤ 1                                        for each parent
//	            Σ x[r] − Σ room[s]·y[s] − Σ room[l]·z[l] ≤ room   for each arc, a pair of routers
//	            Σ slots[s]·y[s] + Σ slots[l]·z[l] ≤ free slots    for each fibre
//	            Σ points[s]·y[s] + Σ z[l] ≤ free transmitters     for each node; receivers alike
//	            Σ points[s]·y[s] ≤ SplitPoints left
//	            Σ interrupts[s]·y[s] ≤ traffic that may yet be interrupted
//
// Each sum runs over the columns that touch the row. Room is capacity less pinned traffic, and a
// split's coefficients are relative to its parent left whole. The weights order the classes of
// traffic, and the costs are small and only break ties.
//
// A plan has whole y and z, gives each lightpath the same slots on all its fibres, and gives a demand
// few routes. The programme relaxes all three.
//
// With transceivers to spare, a one-hop lightpath is the best use of any free slot. Then there is no
// z, and the row of a fibre is merged into the arc between its two routers.
//
// In a bidirectional network a lightpath offers its room on the arcs both ways. The two fibres of a
// link then share one row, as do the transmitters and the receivers of a node. Each node with exactly
// three links, a junction, adds the row
//
//	Σ slots[s]·y[s] + Σ slots[l]·z[l] ≤ free slots    over the lightpaths that pass through it
//
// since any two of those share a link. Without it, the programme would promise several percent more on a
// full backbone than any assignment of slots allows.
//
// Rates are counted in carriers of the densest modulation, and a slot as the most that it can carry on
// its fibre. A transceiver and a split count as 1, so the duals are all of one order.
package programme
