package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/importer"
	"lightsplit.dev/lightsplit/internal/files/optics"
)

// coherentFlags is the flags of import that describe real transceivers and the line.
type coherentFlags struct {
	transceiver     string
	margin, addDrop v1alpha1.Decibels
	line            optics.Line
}

// boundedFlag is a flag for a number that has a range.
type boundedFlag struct {
	name, usage string
	value       *float64
	least, most float64
}

func (f *coherentFlags) endFlags() []boundedFlag {
	return []boundedFlag{
		{"margin-db", "margin over each mode's required OSNR, if not the equipment file's", (*float64)(&f.margin), 0, 30},
		{"add-drop-osnr-db", "OSNR of adding and dropping a lightpath, if not the equipment file's", (*float64)(&f.addDrop), -20, 100},
	}
}

func (f *coherentFlags) estimateFlags() []boundedFlag {
	return []boundedFlag{
		{"span-km", "longest span between amplifiers, for estimating GSNR", (*float64)(&f.line.MaxSpan), 1, 500},
		{"loss-db-per-km", "loss of the fibre, for estimating GSNR", (*float64)(&f.line.LossPerKm), 0.01, 1},
		{"noise-figure-db", "noise figure of the amplifiers, for estimating GSNR", (*float64)(&f.line.NoiseFigure), -5, 20},
		{"min-span-loss-db", "loss that short spans are padded to, for estimating GSNR", (*float64)(&f.line.MinSpanLoss), 0, 40},
	}
}

func (f *coherentFlags) add(cmd *cobra.Command) {
	f.margin, f.addDrop, f.line = optics.DefaultMargin, optics.DefaultAddDropOSNR, optics.DefaultLine()
	cmd.Flags().StringVar(&f.transceiver, "transceiver", "",
		"make the network bidirectional, with the modes of this `type`: one in a GNPy equipment file, or built in")
	completeWith(cmd, "transceiver", optics.BuiltInNames()...)
	for _, flag := range slices.Concat(f.endFlags(), f.estimateFlags()) {
		cmd.Flags().Float64Var(flag.value, flag.name, *flag.value, flag.usage)
		completeWith(cmd, flag.name)
	}
}

// options checks the flags, and leaves unset what the user did not give.
func (f *coherentFlags) options(cmd *cobra.Command) (importer.Coherent, error) {
	o, changed := importer.Coherent{Transceiver: f.transceiver}, cmd.Flags().Changed
	for _, flag := range slices.Concat(f.endFlags(), f.estimateFlags()) {
		if changed(flag.name) && f.transceiver == "" {
			return o, fmt.Errorf("--%s applies only to real transceivers: add --transceiver", flag.name)
		}
		if err := checkRange(flag.name, *flag.value, flag.least, flag.most); err != nil {
			return o, err
		}
	}
	if changed("margin-db") {
		o.Margin = &f.margin
	}
	if changed("add-drop-osnr-db") {
		o.AddDropOSNR = &f.addDrop
	}
	if slices.ContainsFunc(f.estimateFlags(), func(flag boundedFlag) bool { return changed(flag.name) }) {
		o.Line = &f.line
	}
	return o, nil
}
