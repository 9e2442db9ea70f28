package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/study/scenario"
	"lightsplit.dev/lightsplit/internal/study/sweep"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
)

// Limits that keep a slip of the finger from filling the memory.
const (
	mostSeeds = 10_000
	mostRuns  = 5_000_000
)

type sweepOptions struct {
	input
	studyOutput
	paper      bool
	cuts       cutsFlag
	algorithms []string
	budgets    []string
	spikes     []float64
	seeds      int
	jitter     float64
	timeLimit  time.Duration
	shard      sweep.Shard
	workers    int
}

func newSweepCommand() *cobra.Command {
	o := sweepOptions{studyOutput: studyOutput{format: outputTable}}
	cmd := &cobra.Command{
		Use:   "sweep [-f PATH]",
		Short: "Chart the trade-offs of algorithms, budgets and spikes",
		Long: `Plan a network under every combination of algorithm, K, spike and seed, and report the means with
95% confidence intervals and the K that buys 90% of the gain.

With -f it studies your network, from its baseline. Without, it studies the paper's NSFNET, whose
traffic and baseline each seed draws anew.

On your network, a seed steers only Annealing and --jitter. Priorities, protected Lightpaths,
maxAffectedPercent and maxPathsPerDemand hold, but PostSplitLightpaths and schedules play no part.

K is the policy's maxSplitPoints. The gain is the most that any K serves beyond the smallest K of the
sweep, so keep 0 and the largest K in the list when you look more closely. Running times are wall times
while other runs share the machine; --workers 1 measures them best. After Ctrl-C or a failed run, the
runs that had finished are still written.

With --cuts it takes each link of your network down in turn, and ranks the links by the baseline
traffic that is lost with and without restoration. A link that is down in the input stays down, which
shows what a second fibre cut would do. --cuts=srlgs cuts all links of each shared-risk group together,
and each link that is in no group alone. --cuts=nodes takes down all links of each node, and shows the
traffic that starts or ends there apart, since no plan can serve it.`,
		Example: `  lightsplit sweep -f network/ --out-dir study
  lightsplit sweep --algorithms Flow,DepthFirst-MaxO -k 0,25,150 --spike 2,5 --seeds 10 -o csv
  lightsplit sweep --cuts -f network/ --out-dir study
  lightsplit sweep --cuts=srlgs -f network/
  lightsplit sweep --paper --out-dir paper
  lightsplit sweep --paper --shard 0/4 --out-dir shards`,
		Args:              o.checkArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(cmd *cobra.Command, _ []string) error { return o.run(cmd) },
	}
	o.input.addFlags(cmd)
	o.addSkipFlag(cmd)
	o.studyOutput.addFlags(cmd, "sweep")
	o.cuts.addTo(cmd)
	addQuietFlag(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&o.paper, "paper", false, "run the grid of the paper's study on NSFNET")
	flags.StringSliceVar(&o.algorithms, "algorithms", nil, "`NAMES` such as Flow,DepthFirst-MaxO (default the policy's; on NSFNET all but Exact and Annealing)")
	flags.StringSliceVarP(&o.budgets, "max-split-points", "k", nil, "`VALUES` of K, or unlimited (default from 0 to every possible SplitPoint)")
	flags.Float64SliceVar(&o.spikes, "spike", nil, "`SIZES` of spike, as multiples of the baseline (default the spike in the input, else 1,2,5)")
	flags.IntVar(&o.seeds, "seeds", 0, "run each setting with the seeds from 1 to `N` (default 1 with -f, 40 with --paper, else 5)")
	flags.Float64Var(&o.jitter, "jitter", 0, "let the seed move each demand's spike by up to this `PERCENT`")
	flags.DurationVar(&o.timeLimit, "time-limit", 0, "longest time for one run (default the policy's, or 2m)")
	flags.Var(&o.shard, "shard", `run only part I of N, counted from 0, and write CSV for "sweep merge"`)
	flags.IntVar(&o.workers, "workers", 0, "runs at once (default one a core)")
	flags.Lookup("spike").DefValue = "" // or pflag prints "(default [])"
	var variants []string
	for _, variant := range sweep.Variants() {
		variants = append(variants, variant.String())
	}
	completeWith(cmd, "algorithms", variants...)
	for _, fixed := range []string{"filename", "algorithms", "max-split-points", "spike"} {
		cmd.MarkFlagsMutuallyExclusive("paper", fixed)
	}
	for _, ofGrid := range []string{"paper", "algorithms", "max-split-points", "spike", "seeds", "jitter", "shard"} {
		cmd.MarkFlagsMutuallyExclusive("cuts", ofGrid)
	}
	cmd.AddCommand(newMergeCommand())
	return cmd
}

func (o *sweepOptions) run(cmd *cobra.Command) error {
	grid, err := o.grid(cmd)
	if err != nil {
		return err
	}
	if o.cuts != "" {
		return o.runCuts(cmd)
	}
	study, err := o.study(cmd, grid)
	if err != nil {
		return err
	}
	if err := o.prepare(); err != nil {
		return err
	}
	progress := newProgress(cmd, "runs")
	results, err := study.Run(cmd.Context(), o.shard, o.workerCount(), progress.update)
	progress.end()
	switch {
	case err != nil && len(results.Runs) == 0:
		return err
	case err != nil:
		warnf(cmd, "stopped early; writing the %d runs that had finished", len(results.Runs))
	}
	return errors.Join(err, o.writeResults(cmd, results))
}

func (o *sweepOptions) workerCount() int { return cmp.Or(o.workers, runtime.GOMAXPROCS(0)) }

// grid returns what the flags say. What they leave open is empty.
func (o *sweepOptions) grid(cmd *cobra.Command) (sweep.Grid, error) {
	grid := sweep.Grid{Spikes: o.spikes, Seeds: o.seeds}
	var mistakes []error
	check := func(ok bool, format string, args ...any) {
		if !ok {
			mistakes = append(mistakes, fmt.Errorf(format, args...))
		}
	}
	for _, name := range o.algorithms {
		variants, err := sweep.ParseVariants(name)
		check(err == nil, "--algorithms: %w", err)
		grid.Variants = append(grid.Variants, variants...)
	}
	for _, text := range o.budgets {
		k, err := sweep.ParseBudget(text)
		check(err == nil, "--max-split-points: %w", err)
		grid.Budgets = append(grid.Budgets, k)
	}
	for _, spike := range o.spikes {
		mistakes = append(mistakes, checkSpikeSize(spike))
	}
	given := cmd.Flags().Changed
	check(!given("seeds") || o.seeds >= 1 && o.seeds <= mostSeeds, "--seeds must be from 1 to %d", mostSeeds)
	check(o.jitter >= 0 && o.jitter <= 100, "--jitter must be from 0 to 100")
	check(!given("time-limit") || o.timeLimit > 0, "--time-limit must be above 0")
	check(!given("workers") || o.workers >= 1, "--workers must be at least 1")
	check(!given("shard") || !given("output") || o.format == outputCSV, `a shard writes only CSV: give -o %s to "sweep merge"`, o.format)
	check(len(o.files) > 0 || !given("network") && !given("skip-invalid"), "--network and --skip-invalid need -f")
	return grid, errors.Join(mistakes...)
}

func (o *sweepOptions) study(cmd *cobra.Command, grid sweep.Grid) (*sweep.Study, error) {
	study := &sweep.Study{Jitter: model.Share(o.jitter / 100), TimeLimit: 2 * time.Minute, Options: []planner.Option{withSolver("")}}
	defaults := sweep.Grid{Variants: sweep.Quick(), Budgets: []sweep.Budget{0, 10, 25, 50, 100, 150}, Spikes: []float64{1, 2, 5}, Seeds: 5}
	if len(o.files) == 0 {
		study.Problem = nsfnetProblem
	} else if err := o.useOwnNetwork(cmd, study, &defaults); err != nil {
		return nil, err
	}
	if o.timeLimit > 0 {
		study.TimeLimit = o.timeLimit
	}
	if o.paper {
		defaults.Seeds = 40
	}
	grid = grid.Or(defaults)
	if len(grid.Variants)*len(grid.Budgets)*len(grid.Spikes)*grid.Seeds > mostRuns {
		return nil, fmt.Errorf("the grid has more than %d runs: shorten its lists", mostRuns)
	}
	study.Cases = sweep.Cases(grid)
	if o.paper {
		study.Cases = sweep.Cases(sweep.Paper(grid.Seeds)...)
	}
	return study, nil
}

func nsfnetProblem(ctx context.Context, seed uint64) (model.Problem, error) {
	set, err := scenario.NSFNET(ctx, "nsfnet", seed)
	if err != nil {
		return model.Problem{}, err
	}
	return scenario.Problem(set, 0), nil
}

// loadProblem returns the input, with a policy, and its problem.
func (o *sweepOptions) loadProblem(cmd *cobra.Command) (*snapshot.Snapshot, model.Problem, error) {
	_, snap, err := o.load(cmd)
	if err != nil {
		return nil, model.Problem{}, err
	}
	policy, err := policyOrDefault(cmd, snap)
	if err != nil {
		return nil, model.Problem{}, err
	}
	// No schedule is open at the zero time, so every shard sees the same traffic. load has dealt with the faults.
	problem, _ := snap.Problem(decide.Offer(policy, time.Time{}))
	return snap, problem, nil
}

// useOwnNetwork points the study at the input, and fits the default grid to it.
func (o *sweepOptions) useOwnNetwork(cmd *cobra.Command, study *sweep.Study, defaults *sweep.Grid) error {
	snap, problem, err := o.loadProblem(cmd)
	if err != nil {
		return err
	}
	study.Problem = func(context.Context, uint64) (model.Problem, error) { return problem, nil }
	study.TimeLimit = snap.Policy().Spec.TimeLimit.Duration
	defaults.Variants, defaults.Budgets, defaults.Seeds = sweep.VariantsFor(problem.Policy), sweep.BudgetsFor(problem.Baseline), 1

	var baseline, spike model.Mbps
	for _, demand := range problem.Demands {
		baseline += demand.Baseline
		spike += demand.Spike
	}
	study.OwnSpike = len(o.spikes) == 0 && spike > 0
	if study.OwnSpike {
		defaults.Spikes = []float64{math.Round(1000*float64(spike)/float64(max(baseline, 1))) / 1000}
		notef(cmd, "using the spike in the input; --spike tries others")
	} else if baseline == 0 {
		return errors.New("the network has no traffic to sweep: add TrafficDemands with a baselineGbps")
	}
	annealing := func(name string) bool {
		variants, _ := sweep.ParseVariants(name)
		return variants[0].Algorithm == model.Annealing
	}
	if o.seeds > 1 && o.jitter == 0 && problem.Policy.Algorithm != model.Annealing && !slices.ContainsFunc(o.algorithms, annealing) {
		warnf(cmd, "every seed plans the same traffic on your network: add --jitter 20, say, to vary the spike")
	}
	return nil
}

func (o *sweepOptions) writeResults(cmd *cobra.Command, results *sweep.Results) error {
	switch {
	case o.shard.Count == 0:
		return o.write(cmd, "sweep", results, results.Advice())
	case o.folder == "":
		return results.CSV(cmd.OutOrStdout())
	}
	return o.save(cmd, fmt.Sprintf("shard-%d-of-%d.csv", o.shard.Index, o.shard.Count), results.CSV)
}
