package cli

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/operator/decide"
	"lightsplit.dev/lightsplit/internal/operator/simulation"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/internal/operator/solver"
	"lightsplit.dev/lightsplit/internal/present/report"
	"lightsplit.dev/lightsplit/planner"
	"lightsplit.dev/lightsplit/planner/model"
	"lightsplit.dev/lightsplit/planner/verify"
)

// outputFormat is a value of -o.
type outputFormat string

const (
	outputTable    outputFormat = "table"
	outputWide     outputFormat = "wide"
	outputJSON     outputFormat = "json"
	outputYAML     outputFormat = "yaml"
	outputHTML     outputFormat = "html"
	outputMarkdown outputFormat = "markdown"
	outputCSV      outputFormat = "csv"
)

var planWriters = map[outputFormat]func(*report.Report, io.Writer) error{
	outputTable: (*report.Report).Table, outputWide: (*report.Report).Wide,
	outputJSON: (*report.Report).JSON, outputYAML: (*report.Report).YAML,
	outputHTML: (*report.Report).HTML, outputMarkdown: (*report.Report).Markdown,
}

type planOptions struct {
	planInput
	output    outputFormat
	modelFile string
}

func newPlanCommand() *cobra.Command {
	o := planOptions{output: outputTable}
	cmd := &cobra.Command{
		Use:   "plan -f PATH",
		Short: "Show what the operator would do, without a cluster",
		Long: `Show the state that the operator would bring a network to, and the hash that approves it.

PostSplitLightpaths in the input are the present state. The plan is where the operator is heading:
it does not wait for a hold time, an approval or the end of a suspension. Without a SplitPolicy it
shows the default policy's plan. It asks no Prometheus, and takes measured rates from the demands' status.

--down previews a failure. A name that several things have means the link; write srlg:NAME for the
shared-risk group and node:NAME for the node. --at previews a maintenance window, and says what the
work would cut off.

With --skip-invalid a wrong demand is left out, a wrong pinned route is left to the planner, and a
Lightpath that does not fit the network carries nothing but keeps its slots. A wrong network still
stops the command.`,
		Example: `  lightsplit plan -f config/samples/coherent --spike 1
  lightsplit plan -f network/ --at 2027-06-12T19:00:00+02:00 -o markdown
  lightsplit plan -f config/samples/coherent --down Frankfurt,Paris
  lightsplit plan -f network/ --down srlg:rhine-bridge --down node:Paris
  kubectl get lightsplit -o yaml | lightsplit plan -f - -o html > plan.html`,
		Args:              filesGoWithFlag,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(cmd *cobra.Command, _ []string) error { return o.run(cmd) },
	}
	o.addFlags(cmd)
	o.addSkipFlag(cmd)
	choiceFlag(cmd, &o.output, "output", "o", "format", outputTable, outputWide, outputJSON, outputYAML, outputHTML, outputMarkdown)
	cmd.Flags().StringVar(&o.modelFile, "write-model", "", "with algorithm Exact, also write its MILP to this `FILE` in LP format")
	return cmd
}

func (o *planOptions) run(cmd *cobra.Command) error {
	snap, in, err := o.read(cmd)
	if err != nil {
		return err
	}
	if o.modelFile != "" && in.Policy.Algorithm != v1alpha1.AlgorithmExact {
		return fmt.Errorf("--write-model needs a SplitPolicy with algorithm Exact, not %s", in.Policy.Algorithm)
	}
	_, faults := verify.Keepable(in.Problem)
	for _, fault := range faults {
		warnf(cmd, "cannot stay lit: %v", fault)
	}

	r := &report.Report{Network: snap.Network, Problem: in.Problem}
	if err := o.fill(cmd.Context(), r, in); err != nil {
		return err
	}
	r.Notes = planNotes(snap, r, in.Now, o.at != "")
	if o.forPrograms() {
		for _, note := range r.AllNotes() {
			notef(cmd, "%s", note)
		}
	}
	return planWriters[o.output](r, cmd.OutOrStdout())
}

func (o *planOptions) forPrograms() bool { return o.output == outputJSON || o.output == outputYAML }

// fill works out the plan and, beside it, those that it is compared with.
func (o *planOptions) fill(ctx context.Context, r *report.Report, in decide.Input) error {
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() (err error) {
		r.Plan, err = simulation.Preview(ctx, in, withSolver(o.modelFile))
		if err != nil {
			return err
		}
		// A preview may take several decisions, of which the plan has only the last one's stages.
		if in.Problem.Policy.Transition == model.Hitless && len(verify.Stages(in.Problem, r.Plan)) > 0 {
			r.Plan.Stages, err = planner.Stages(ctx, in.Problem, r.Plan)
		}
		return err
	})
	var comparison *planner.Comparison
	group.Go(func() (err error) {
		comparison, err = decide.Compare(ctx, in)
		return err
	})
	if !o.forPrograms() && len(in.Problem.Present) > 0 {
		group.Go(func() (err error) {
			r.Now, err = planner.Route(ctx, in.Problem)
			return err
		})
	}
	restored := plans.AnyRestoration(in.Problem.Present)
	if in.Problem.Policy.Transition == model.Hitless && (restored || !topology.IsIntact(in.Problem)) {
		group.Go(func() (err error) {
			r.Interrupting, err = simulation.Preview(ctx, interrupting(in), withSolver(""))
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	r.Plan, r.Unsplit, r.Hash = comparison.Annotated(r.Plan), comparison.Unchanged, decide.Hash(r.Network.Name, r.Plan)
	if r.Interrupting != nil {
		// The preview of a network that has settled makes no search, and so has not weighed this.
		sum, other := r.Plan.Summary, r.Interrupting.Summary
		r.Plan.Forgone = max(r.Plan.Forgone, other.Served-sum.Served)
		r.Plan.ForgoneBaseline = max(r.Plan.ForgoneBaseline, sum.LostBaseline-other.LostBaseline)
	}
	return nil
}

// interrupting returns the input with transition Interrupt.
func interrupting(in decide.Input) decide.Input {
	policy := *in.Policy
	policy.Transition, policy.InterruptToRestore = v1alpha1.TransitionInterrupt, false
	in.Policy, in.Problem.Policy = &policy, snapshot.Policy(policy)
	return in
}

// withSolver lets Exact run, and writes its model to a file if one is named.
func withSolver(modelFile string) planner.Option {
	return planner.WithSolver(solver.New(modelFile))
}
