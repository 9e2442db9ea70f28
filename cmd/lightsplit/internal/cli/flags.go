package cli

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
)

// choice is a flag that takes one of a few words, in any case.
type choice[T ~string] struct {
	value   *T
	options []T
}

// choiceFlag adds a flag that refuses other words than options, lists them in its help and
// completes them in the shell. What value holds is the default.
func choiceFlag[T ~string](cmd *cobra.Command, value *T, name, shorthand, usage string, options ...T) {
	cmd.Flags().VarP(choice[T]{value, options}, name, shorthand, usage+": "+strings.Join(words(options), ", "))
	completeWith(cmd, name, words(options)...)
}

func (c choice[T]) String() string { return string(*c.value) }
func (c choice[T]) Type() string   { return "string" }

func (c choice[T]) Set(word string) error {
	for _, option := range c.options {
		if strings.EqualFold(word, string(option)) {
			*c.value = option
			return nil
		}
	}
	return fmt.Errorf("choose one of %s", strings.Join(words(c.options), ", "))
}

func words[T ~string](options []T) []string {
	out := make([]string, len(options))
	for i, option := range options {
		out[i] = string(option)
	}
	return out
}

// completeWith offers values for a flag in the shell, and no file names.
func completeWith(cmd *cobra.Command, flag string, values ...string) {
	// This fails only for a flag that does not exist, which is a slip in the code.
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}

// positiveNumber is a flag that refuses zero, negative numbers, NaN and infinity.
type positiveNumber struct{ value *float64 }

func (p positiveNumber) String() string { return strconv.FormatFloat(*p.value, 'g', -1, 64) }
func (p positiveNumber) Type() string   { return "number" }

func (p positiveNumber) Set(text string) error {
	number, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(number) || math.IsInf(number, 0) || number <= 0 {
		return errors.New("write a number above 0, with a decimal point")
	}
	*p.value = number
	return nil
}

// checkRange refuses a flag's value if it is out of range, or NaN.
func checkRange(flag string, value, least, most float64) error {
	if value >= least && value <= most {
		return nil
	}
	return fmt.Errorf("--%s is %v: give a number from %.10g to %.10g", flag, value, least, most)
}
