package draft

import (
	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/optics"
)

// Terminal is what a GNPy topology has at a node. ROADM and Transceiver are uids, spelt as in the
// file, and one of them may be empty.
type Terminal struct {
	ROADM, Transceiver string
	// ROADMType names an entry of the equipment file, and AddDropOSNR overrides that entry's figure.
	ROADMType   string
	AddDropOSNR *v1alpha1.Decibels
}

// Element is a fibre, amplifier or splice of a GNPy topology.
type Element struct {
	UID string
	// Km and FibreType are zero on all but fibres.
	Km        float64
	FibreType string
}

// Equipment is what a GNPy equipment file says. One that extends another may have only some parts.
type Equipment struct {
	Transceivers []Transceiver
	Spectrum     *Spectrum
	// ROADMs and Dispersion are by the name of a type. The default type has the empty name.
	ROADMs     map[string]ROADM
	Dispersion map[string]optics.PsPerNmKm
	// MaxSpanKm is the length from which GNPy divides a fibre into spans, or 0 if the file does not say.
	MaxSpanKm float64
}

// Transceiver is a type of transceiver in an equipment file.
type Transceiver struct {
	optics.Transceiver
	// Tuning is zero if the file does not limit it.
	Tuning Band
	// LeftOut names what the modes state that a modulation cannot hold.
	LeftOut []string
}

// Mode returns the mode of that name, or nil. Its own name keeps the file's spelling, which GNPy needs.
func (t *Transceiver) Mode(name string) *optics.Mode {
	for i := range t.Modes {
		if Clean(t.Modes[i].Name) == Clean(name) {
			return &t.Modes[i]
		}
	}
	return nil
}

// Band is a range of frequencies.
type Band struct{ Lower, Upper v1alpha1.MHz }

// Spectrum is the load that a line is designed for, which GNPy calls spectral information.
type Spectrum struct {
	Band    Band
	Spacing v1alpha1.MHz
	Margin  v1alpha1.Decibels
	TxOSNR  *v1alpha1.Decibels
}

// ROADM is a type of ROADM.
type ROADM struct {
	// AddDrop is the noise of adding at one such ROADM and dropping at another.
	AddDrop optics.Noise
	Power   PowerRule
}

// PowerRule says how a ROADM shares power among carriers.
type PowerRule int

// The rules.
const (
	SamePower PowerRule = iota
	PowerByWidth
	PowerBySymbolRate
)

// Response is GNPy's answer to a path request.
type Response struct {
	ID string
	// Hops has the uid of each element on the path. It is empty if GNPy found none.
	Hops []string
	// GSNR is in 0.1 nm, and includes the noise of the ends.
	GSNR v1alpha1.Decibels
	// Mean says that GSNR is the mean over the band, not that of the worst carrier.
	Mean bool
	// BothWays says that GSNR is the worse of the two directions.
	BothWays          bool
	Transceiver, Mode string
	// Width is the spectrum that carries Gbps, or 0 if the request got none.
	Width v1alpha1.MHz
	Gbps  v1alpha1.Gbps
}
