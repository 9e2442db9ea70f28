package importer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/files/optics"
	"lightsplit.dev/lightsplit/internal/testsupport/testenv"
)

// twoLinks runs from Alta over Bodø to Hell. Its first link is long enough for GNPy to divide it.
var twoLinks = gnpyNetwork("Alta Bodø ab 400", "Bodø Hell bh 60")

// gnpyNetwork builds a topology from links written as "from to name km".
func gnpyNetwork(links ...string) string {
	var elements, connections []string
	connect := func(from, to string) {
		connections = append(connections, fmt.Sprintf(`{"from_node": %q, "to_node": %q}`, from, to))
	}
	for _, link := range links {
		f := strings.Fields(link)
		for i, site := range f[:2] {
			roadm := fmt.Sprintf(`{"uid": "roadm %s", "type": "Roadm"}`, site)
			if !slices.Contains(elements, roadm) {
				elements = append(elements, roadm, fmt.Sprintf(`{"uid": "trx %s", "type": "Transceiver"}`, site))
				connect("trx "+site, "roadm "+site)
			}
			uid := f[2] + " from " + site
			elements = append(elements,
				fmt.Sprintf(`{"uid": %q, "type": "Fiber", "type_variety": "G652", "params": {"length": %s, "length_units": "km"}}`, uid, f[3]))
			connect("roadm "+site, uid)
			connect(uid, "roadm "+f[1-i])
		}
	}
	return fmt.Sprintf(`{"elements": [%s], "connections": [%s]}`, strings.Join(elements, ",\n"), strings.Join(connections, ",\n"))
}

// gnpyEquipment has ends whose noise adds up to a thousandth: 0.0005 each for the ROADMs and the transmitter.
const gnpyEquipment = `{
"Fiber": [{"type_variety": "G652", "dispersion": 2e-5}, {"type_variety": "unused", "dispersion": 4e-5}],
"Roadm": [{"type_variety": "noisy", "add_drop_osnr": 27}, {"target_pch_out_db": -20, "add_drop_osnr": 33.0103}],
"SI": [{"f_min": 191.3e12, "f_max": 195.1e12, "spacing": 50e9, "sys_margins": 1.5}],
"Transceiver": [{"type_variety": "Acme", "frequency": {"min": 192.001e12, "max": 196e12}, "mode": [
  {"format": "slow", "bit_rate": 100e9, "min_spacing": 37.5e9, "OSNR": 11, "tx_osnr": 33.0103},
  {"format": "fast", "bit_rate": 400e9, "min_spacing": 80e9, "OSNR": 23,
   "penalties": [{"chromatic_dispersion": 4e3, "penalty_value": 0}, {"chromatic_dispersion": 12e3, "penalty_value": 0.5}]}]}]}`

// response answers a request along hops that are separated by commas.
func response(hops string, metrics string) string {
	steps := []string{`{"path-route-object": {"transponder": {"transponder-type": "Acme", "transponder-mode": "slow"}}}`}
	for uid := range strings.SplitSeq(hops, ",") {
		steps = append(steps, fmt.Sprintf(`{"path-route-object": {"num-unnum-hop": {"node-id": %q}}}`, uid))
	}
	return fmt.Sprintf(`{"response-id": "r", "path-properties": {%s, "path-route-objects": [%s]}}`, metrics, strings.Join(steps, ","))
}

func meanSNR(level string) string {
	return `"path-metric": [{"metric-type": "OSNR-0.1nm", "accumulative-value": 1}, {"metric-type": "SNR-0.1nm", "accumulative-value": ` + level + `}]`
}

func results(responses ...string) string {
	return `{"response": [` + strings.Join(responses, ",") + `]}`
}

const (
	altaToBodo = "trx Alta,roadm Alta,booster,ab from Alta_(1/4),ab from Alta_(4/4),roadm Bodø,trx Bodø"
	bodoToAlta = "roadm Bodø,ab from Bodø_(1/4),roadm Alta"
	bodoToHell = "roadm Bodø,bh from Bodø,roadm Hell"
)

// At 20 dB, 0.009 of the noise is the link's, which makes 20.46 dB.
var gnpyResults = results(response(altaToBodo, meanSNR("25")), response(bodoToAlta, meanSNR("20")), response(bodoToHell, meanSNR("26.9897")))

func gnpyFiles(topology, equipment, result string) (files []fixture) {
	for i, text := range []string{topology, equipment, result} {
		if text != "" {
			files = append(files, fixture{name: []string{"net", "equipment", "result"}[i] + ".json", text: text})
		}
	}
	return files
}

func with(transceiver string) Options { return Options{Coherent: Coherent{Transceiver: transceiver}} }

// describeOptics spells the grid, the optics and the modes, these as "name Gb/s/slots required/tx reach".
func describeOptics(spec v1alpha1.OpticalNetworkSpec) string {
	level := func(l *v1alpha1.Decibels) v1alpha1.Decibels { return *cmp.Or(l, new(v1alpha1.Decibels(0))) }
	o := cmp.Or(spec.Optics, &v1alpha1.Optics{})
	text := fmt.Sprintf("%s %d from %d, margin %g, add/drop %g, width %d",
		spec.Direction, spec.Grid.Slots, spec.Grid.StartFrequencyMHz, o.MarginDb, level(o.AddDropOsnrDb), o.ReferenceWidthMHz)
	for _, m := range spec.Modulations {
		text += fmt.Sprintf("; %s %g/%d %g/%.0f %g km", m.Name, m.Gbps, m.Slots, level(m.RequiredOsnrDb), level(m.TxOsnrDb), m.ReachKm)
	}
	return text
}

func TestEquipment(t *testing.T) {
	changed := func(old, replacement string) []fixture {
		return gnpyFiles(twoLinks, strings.Replace(gnpyEquipment, old, replacement, 1), "")
	}
	const whole = "Bidirectional 247 from 192006250, margin 1.5, add/drop 33.01, width 0; slow 100/3 11/33 0 km; fast 400/7 23/0 600 km"
	yang := `{"gnpy-eqpt-config:equipment": ` + strings.NewReplacer(`: 11,`, `: "11.0",`, `{"target`, `{"type_variety": "default", "target`).Replace(gnpyEquipment) + "}"
	flags := Options{Slots: 300, Coherent: Coherent{Transceiver: "Acme", Margin: new(v1alpha1.Decibels(0)), AddDropOSNR: new(v1alpha1.Decibels(30))}}
	runScenarios(t, []scenario{
		{name: "plain", files: changed("", ""), options: with("Acme"), optics: whole, warns: "Acme: left out the penalties"},
		{name: "YANG", files: gnpyFiles(twoLinks, yang, ""), options: with("Acme"), optics: whole},
		{name: "as Python and people write it", options: with("Acme"), optics: whole,
			files: changed(`"format": "slow",`, `"format": " slow\u00a0", "cost": -Infinity, /* "OSNR": 1, */ "roll_off": NaN,`)},
		{name: "ROADMs without noise", files: changed(`"add_drop_osnr": 33.0103`, `"add_drop_osnr": null`), options: with("Acme"), warns: "taken to add no noise"},
		{name: "flags go first", files: changed("", ""), options: flags, optics: "300 from 192006250, margin 0, add/drop 30,", warns: "room for only 247"},
		{name: "built in", files: file("x.csv", triangle), options: with("openzr-plus"), warns: "2 dB is assumed",
			optics: "Bidirectional 384 from 191300000, margin 2, add/drop 38, width 0; 100G-QPSK 100/6 12.5/34 5988 km;"},
		{name: "built in on a known line", files: changed("", ""), options: with("openroadm"), optics: "304 from 191300000, margin 1.5, add/drop 33.01"},
		{name: "a second file adds a type", options: with("Extra"), optics: "304 from 191300000, margin 1.5", files: append(changed("", ""), file("more.json",
			`{"Transceiver": [{"type_variety": "Extra", "mode": [{"format": "m", "bit_rate": 1e11, "min_spacing": 5e10, "OSNR": 9}]}]}`)...)},
		{name: "the noisiest ROADM counts", options: with("Acme"), optics: "add/drop 27,",
			files: gnpyFiles(strings.Replace(twoLinks, `"Roadm"`, `"Roadm", "type_variety": "noisy"`, 1), gnpyEquipment, "")},
		{name: "detailed impairments", options: with("Acme"), optics: "add/drop 36.99,", files: changed(`33.0103}]`,
			`20, "roadm-path-impairments": [{"roadm-add-path": [{"roadm-osnr": 40}]}, {"roadm-drop-path": [{"roadm-osnr": 40}]}]}]`)},
		{name: "power by width", files: changed("target_pch_out_db", "target_out_mWperSlotWidth"), options: with("Acme"), optics: "width 50000"},
		{name: "power by symbol rate", files: changed("target_pch_out_db", "target_psd_out_mWperGHz"), options: with("Acme"), optics: "width 50000", warns: "flatters"},
		{name: "too long for every mode", files: file("x.csv", "from,to,km\na,b,5500\nb,c,80\n"), options: with("openzr-plus"),
			warns: "carry nothing (is --length-unit right?): a–b (5500 km)"},

		{name: "no choice", files: changed("", ""), refuses: "with --transceiver (it has Acme)"},
		{name: "misspelt", files: changed("", ""), options: with("acme"), refuses: `did you mean "Acme"`},
		{name: "unknown", files: file("x.csv", triangle), options: with("Voyager"), refuses: "add a GNPy equipment file that has it, or choose one of openroadm"},
		{name: "no topology", files: gnpyFiles("", gnpyEquipment, ""), options: with("Acme"), refuses: "add the topology"},
		{name: "GHz", files: changed("37.5e9", "37.5"), options: with("Acme"), refuses: `Transceiver "Acme", mode "slow": min_spacing is 37.5: write it in Hz`},
		{name: "infinite", files: changed(`: 11,`, `: Infinity,`), options: with("Acme"), refuses: `OSNR: "Infinity" is not a number`},
		{name: "no OSNR", files: changed(`"OSNR": 11,`, ""), options: with("Acme"), refuses: "OSNR is missing"},
		{name: "one name twice", files: changed(`"fast"`, `"slow"`), options: with("Acme"), refuses: "a name of its own"},
		{name: "another band", files: changed("192.001e12", "195.5e12"), options: with("Acme"), refuses: "no slot in common"},
	})
}

func TestResults(t *testing.T) {
	answered := func(responses ...string) []fixture { return gnpyFiles(twoLinks, gnpyEquipment, results(responses...)) }
	blocked := strings.Replace(response(bodoToHell, meanSNR("20")), `"path-prop`, `"no-path": {"no-path": "MODE_NOT_FEASIBLE", "path-prop`, 1) + "}"
	lowest := `"path-metric": [{"metric-type": "SNR-0.1nm", "accumulative-value": "25"},
		{"metric-type": "lowest_SNR-0.1nm", "per-label-accumulative-value": [{"accumulative-value": "21"}, {"accumulative-value": "20"}]}]`
	wide := strings.Replace(response(bodoToHell, meanSNR("20")), `{"transponder"`, `{"label-hop": [{"N": 0, "M": 8}], "transponder"`, 1)
	estimated := fmt.Sprintf("Alta-Bodø 400 %g dB; ", optics.DefaultLine().GSNR(400))
	surveyed, second := "Alta-Bodø 400 20.46 dB; Bodø-Hell 60 30 dB", estimated+"Bodø-Hell 60 20.46 dB"
	scenarios := []scenario{
		{name: "the worse direction, without the ends", files: gnpyFiles(twoLinks, gnpyEquipment, gnpyResults), links: surveyed, warns: "one direction only: Bodø–Hell"},
		{name: "YANG", files: gnpyFiles(twoLinks, gnpyEquipment, `{"gnpy-path-computation:responses": `+gnpyResults+"}"), links: surveyed, warns: "mean GSNR"},
		{name: "a table of links", files: gnpyFiles("from,to,km\nAlta,Bodø,400\nBodø,Hell,60\n", gnpyEquipment, gnpyResults), links: surveyed},
		{name: "the worst carrier", files: answered(response(bodoToHell, lowest)), links: second, warns: "got an estimate"},
		{name: "the way back", files: answered(response(bodoToHell, meanSNR("25")+","+strings.Replace(meanSNR("20"), "path", "z-a-path", 1))), links: second},
		{name: "blocked", files: answered(blocked, `{"response-id": "x", "no-path": {"no-path": "NO_PATH"}}`), links: second, warns: `without a path: "x"`},
		{name: "several links", files: answered(blocked, response("roadm Alta,"+bodoToHell, meanSNR("9"))), links: second, warns: "cross several links"},
		{name: "a carrier of twice the reference width", links: estimated + "Bodø-Hell 60 17.45 dB",
			files: gnpyFiles(twoLinks, strings.Replace(gnpyEquipment, "target_pch_out_db", "target_out_mWperSlotWidth", 1), results(wide))},
		{name: "parallel links", links: "Bodø-Hell-1:Bodø-Hell 60 30 dB; Bodø-Hell-2:Bodø-Hell 60 20.46 dB",
			files: gnpyFiles(gnpyNetwork("Bodø Hell north 60", "Bodø Hell bh 60"), gnpyEquipment,
				results(response(bodoToHell, meanSNR("20")), response("roadm Hell,north from Hell,roadm Bodø", meanSNR("26.9897"))))},
		{name: "a measurement goes first", files: append(gnpyFiles(twoLinks, gnpyEquipment, gnpyResults), file("x.csv", "a,z,gsnr\nHell,Bodø,31\n")...),
			links: "Alta-Bodø 400 20.46 dB; Bodø-Hell 60 31 dB", warns: "and not GNPy's: Bodø–Hell"},
		{name: "no equipment", files: gnpyFiles(twoLinks, "", gnpyResults), options: with("openroadm"),
			links: "Alta-Bodø 400 20 dB; Bodø-Hell 60 26.99 dB", warns: "add the equipment file"},

		{name: "another network", files: answered(response("roadm Bodø,other,roadm Hell", meanSNR("20"))), refuses: "no response crosses one link"},
		{name: "other equipment", files: answered(response(bodoToHell, meanSNR("35"))), refuses: "give the equipment file that GNPy ran with"},
		{name: "no figure", files: answered(response(bodoToHell, meanSNR("null"))), refuses: `response "r": path-properties: path-metric has no number`},
	}
	for i := range scenarios {
		scenarios[i].options.Transceiver = cmp.Or(scenarios[i].options.Transceiver, "Acme")
	}
	runScenarios(t, scenarios)
}

func TestGSNRInTablesAndGraphs(t *testing.T) {
	shortSpans := optics.DefaultLine()
	shortSpans.MaxSpan = 50
	estimating := Options{Coherent: Coherent{Transceiver: "openroadm", Line: &shortSpans}}
	runScenarios(t, []scenario{
		{name: "a column", files: file("x.csv", "from;to;km;GSNR (dB, 0.1 nm)\na;b;80;27,5 dB\nb;c;80;0\nc;a;80;\n"), links: "a-b 80 27.5 dB; b-c 80 0 dB; c-a 80"},
		{name: "a row of units", files: file("x.csv", "from,to,km,gsnrDb\n,,,dB\na,b,80,27\n"), links: "a-b 80 27 dB"},
		{name: "a column each way", files: file("x.csv", "from,to,km,gsnr_ab,gsnr_ba\na,b,80,27,26\n"), links: "a-b 80 26 dB"},
		{name: "a row each way", files: file("x.csv", "from,to,km,gsnr\na,b,80,27\nb,a,80,26\n"), links: "a-b 80 26 dB"},
		{name: "other ratios", files: file("x.csv", "from,to,km,osnr,gsnr margin\na,b,80,27,2\n"), links: "a-b 80", warns: `columns "osnr", "gsnr margin"`},
		{name: "parallel links by name", links: "n:a-b 80 21 dB; s:a-b 90 22 dB",
			files: append(file("x.csv", "from,to,km,name\na,b,80,n\na,b,90,s\n"), file("y.csv", "from,to,name,gsnr\na,b,s,22\na,b,n,21\n")...)},
		{name: "a graph", links: "a-b 80 27.5 dB",
			files: file("x.json", `{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b", "km": 80, "gsnr_db": 27.5}]}`)},
		{name: "an estimate for the rest", files: file("x.csv", "from,to,km,gsnr\na,b,400,19\nb,c,400,\n"), options: estimating,
			links: fmt.Sprintf("a-b 400 19 dB; b-c 400 %g dB", shortSpans.GSNR(400)), warns: "estimate from their length (spans of up to 50 km"},
		{name: "nothing to estimate", files: file("x.csv", "from,to,km,gsnr\na,b,400,19\n"), options: estimating, warns: "changed nothing"},
		{name: "linear", files: file("x.csv", "from,to,km,gsnr\na,b,80,512\n"), refuses: "x.csv:2: a GSNR of 512 dB is outside"},
		{name: "a power", files: file("x.csv", "from,to,km,gsnr\na,b,80,5 dBm\n"), refuses: `in dB, not in "dBm"`},
		{name: "transceivers by column, then by flag", options: Options{TransceiversPerNode: new(int32(8))}, nodes: "Alta*0; Bodø*8; Hell*8",
			files: withTriangle("nodes.csv", "node,transceivers\nAlta,0\nBodø,\n")},
	})
}

// fuzzBeside changes one of the files of an import with a survey.
func fuzzBeside(f *testing.F, index int, seed string) {
	testenv.AddWithMutants(f, seed)
	f.Fuzz(func(t *testing.T, text string) {
		files := gnpyFiles(twoLinks, gnpyEquipment, gnpyResults)
		files[index].text = text
		set, _, err := Import(writeFiles(t, files), nil, with("Acme"))
		if err == nil {
			checkReadsBack(t, set)
		}
	})
}

func FuzzEquipment(f *testing.F) { fuzzBeside(f, 1, gnpyEquipment) }
func FuzzResults(f *testing.F)   { fuzzBeside(f, 2, gnpyResults) }
