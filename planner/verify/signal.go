package verify

import (
	"fmt"
	"math"

	"lightsplit.dev/lightsplit/planner/model"
)

// rounding keeps a path that meets its modulation's need exactly from failing on the rounding of
// floats.
const rounding model.Decibels = 1e-6

// signalFlaw checks that a modulation works over some fibres, for both their length and their noise.
func (n *indexedNetwork) signalFlaw(m model.Modulation, crossed []fibre) *flaw {
	const remedy = "use a more robust modulation or a shorter path"
	var length model.Metres
	for _, f := range crossed {
		length += n.Links[f.link].Length
	}
	if m.Reach > 0 && length > m.Reach {
		return &flaw{"modulation", model.OutOfReach, fmt.Sprintf(
			"the path is %s long but %s reaches %s; %s", km(length), m.Name, km(m.Reach), remedy)}
	}
	required, limited := m.RequiredOSNR.Get()
	if !limited {
		return nil
	}
	gsnr, needed := n.gsnr(m, crossed), required+n.Optics.Margin
	if gsnr >= needed-rounding {
		return nil
	}
	need := decibels(needed)
	if n.Optics.Margin > 0 {
		need += fmt.Sprintf(" (%s and a margin of %s)", decibels(required), decibels(n.Optics.Margin))
	}
	shown := model.Decibels(math.Round(float64(gsnr)*100) / 100)
	if shown >= needed-rounding {
		shown = gsnr // Two decimals would hide the shortfall.
	}
	return &flaw{"modulation", model.TooNoisy, fmt.Sprintf(
		"the path has a GSNR of %s but %s needs %s; %s", decibels(shown), m.Name, need, remedy)}
}

// gsnr is the formula of [model.Optics].
func (n *indexedNetwork) gsnr(m model.Modulation, crossed []fibre) model.Decibels {
	var line float64
	for _, f := range crossed {
		line += noise(n.Links[f.link].GSNR)
	}
	if n.Optics.ReferenceWidth > 0 {
		line *= float64(n.Optics.ReferenceWidth) / (float64(m.Slots) * float64(n.SlotWidth))
	}
	return model.Decibels(-10 * math.Log10(line+noise(n.Optics.AddDropOSNR)+noise(m.TxOSNR)))
}

func noise(ratio model.SNR) float64 {
	level, set := ratio.Get()
	if !set {
		return 0
	}
	return math.Pow(10, -float64(level)/10)
}

func decibels(level model.Decibels) string { return fmt.Sprintf("%.8g dB", level) }
