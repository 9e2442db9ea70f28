package cli

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const acmeEquipment = `{"Span": [{"max_length": 120, "length_units": "km"}], "Roadm": [{"add_drop_osnr": 38}],
"SI": [{"f_min": 193.1e12, "f_max": 193.2e12, "spacing": 50e9}],
"Transceiver": [{"type_variety": "Acme", "mode": [
  {"format": "fast", "bit_rate": 400e9, "min_spacing": 75e9, "OSNR": 21},
  {"format": "slow", "bit_rate": 100e9, "min_spacing": 37.5e9, "OSNR": 11}]}]}`

// gnpyTopology writes a topology with links given as "from to km". The fibres of link i are "i from SITE".
func gnpyTopology(t *testing.T, links ...string) string {
	var elements, connections []string
	add := func(list *[]string, format string, args ...any) {
		if item := fmt.Sprintf(format, args...); !slices.Contains(*list, item) {
			*list = append(*list, item)
		}
	}
	for i, link := range links {
		f := strings.Fields(link)
		for end, site := range f[:2] {
			add(&elements, `{"uid": "roadm %s", "type": "Roadm"}, {"uid": "T%[1]s", "type": "Transceiver"}`, site)
			add(&elements, `{"uid": "%d from %s", "type": "Fiber", "params": {"length": %s, "length_units": "km"}}`, i, site, f[2])
			add(&connections, `{"from_node": "T%s", "to_node": "roadm %[1]s"}`, site)
			add(&connections, `{"from_node": "roadm %s", "to_node": "%d from %[1]s"}, {"from_node": "%[2]d from %[1]s", "to_node": "roadm %[3]s"}`, site, i, f[1-end])
		}
	}
	return fileWith(t, "net.json", fmt.Sprintf(`{"elements": [%s], "connections": [%s]}`, strings.Join(elements, ","), strings.Join(connections, ",")))
}

// requestsIn spells each request by the fields that GNPy reads.
func requestsIn(t *testing.T, text string) (lines []string) {
	t.Helper()
	var file struct {
		Requests []struct {
			Source, Destination string
			Bidirectional       bool
			Constraints         struct {
				Signal struct {
					Type    string           `json:"trx_type"`
					Mode    string           `json:"trx_mode"`
					Blocks  []map[string]any `json:"effective-freq-slot"`
					Spacing float64
					Rate    float64 `json:"path_bandwidth"`
				} `json:"te-bandwidth"`
			} `json:"path-constraints"`
			Route struct {
				Hops []struct {
					Element map[string]string `json:"num-unnum-hop"`
				} `json:"route-object-include-exclude"`
			} `json:"explicit-route-objects"`
		} `json:"path-request"`
	}
	if err := json.Unmarshal([]byte(text), &file); err != nil {
		t.Fatal(err)
	}
	for _, r := range file.Requests {
		s := r.Constraints.Signal
		line := fmt.Sprintf("%s>%s both:%t %s %s %gG in %g GHz at %v/%v:",
			r.Source, r.Destination, r.Bidirectional, s.Type, s.Mode, s.Rate/1e9, s.Spacing/1e9, s.Blocks[0]["N"], s.Blocks[0]["M"])
		for _, hop := range r.Route.Hops {
			line += " " + hop.Element["node-id"] + ","
		}
		lines = append(lines, strings.TrimSuffix(line, ","))
	}
	return lines
}

func TestSurveyNamesAFibreOnlyWhereROADMsLeaveDoubt(t *testing.T) {
	// The way over b is shorter than a-c, and GNPy divides and renames the fibres of c-d.
	topology := gnpyTopology(t, "a b 40", "b c 40", "a c 100", "c d 130", "c d 140")
	done := execute(t, "", "export", "gnpy", topology, fileWith(t, "e.json", acmeEquipment), "--transceiver", "Acme").
		prints(`"hop-type": "STRICT"`, `"request-id": "9"`).warns("requests: 10", `from "c" to "d" on link "c-d-2"`, "--save-network")
	got := requestsIn(t, done.stdout)
	const signal = " both:false Acme slow 100G in 50 GHz at <nil>/<nil>: "
	for _, want := range []string{
		"Ta>Tb" + signal + "roadm a, roadm b", "Tb>Ta" + signal + "roadm b, roadm a",
		"Ta>Tc" + signal + "roadm a, 2 from a, roadm c", "Tc>Ta" + signal + "roadm c, 2 from c, roadm a",
		"Td>Tc" + signal + "roadm d, roadm c",
	} {
		if !slices.Contains(got, want) {
			t.Errorf("no request is %q:\n%s", want, strings.Join(got, "\n"))
		}
	}
}

// longHaul is a lightpath over two links, the second of them one of a parallel pair.
const longHaul = `---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: haul}
spec: {network: net, path: [a, b, c], links: [b-c-2], modulation: slow, firstSlot: 1, slots: 3}
`

func TestCheckHasEveryLitLightpath(t *testing.T) {
	topology, equipment := gnpyTopology(t, "a b 80", "b c 60", "b c 70"), fileWith(t, "e.json", acmeEquipment)
	network := execute(t, "", "import", topology, equipment, "--transceiver", "Acme").prints("slots: 8").stdout
	export := func(manifests string, flags ...string) finished {
		return execute(t, manifests, append([]string{"export", "gnpy", topology, equipment, "--transceiver", "Acme", "-f", "-"}, flags...)...)
	}
	want := []string{"Ta>Tc both:true Acme slow 100G in 37.5 GHz at 5/3: roadm a, roadm b, 2 from b, roadm c"}
	if diff := cmp.Diff(want, requestsIn(t, export(network+longHaul).prints(`"request-id": "haul"`).stdout)); diff != "" {
		t.Error(diff)
	}

	// With no slots left from a and no transceiver at c, only a split lets traffic off at b.
	full := strings.NewReplacer("slots: 8", "slots: 4", "{name: c}", "{name: c, transceivers: 1}").Replace(network)
	demand := "---\n{apiVersion: lightsplit.dev/v1alpha1, kind: TrafficDemand, metadata: {name: d}, spec: {network: net, source: a, destination: b, baselineGbps: 0, currentGbps: 50}}\n"
	var plan struct{ Summary struct{ Lightpaths int } }
	planned := execute(t, full+longHaul+demand, "plan", "-f", "-", "-o", "json").prints(`"parent": "haul"`)
	if err := json.Unmarshal([]byte(planned.stdout), &plan); err != nil {
		t.Fatal(err)
	}
	checked := export(full + longHaul + demand).prints().stdout
	if got := requestsIn(t, checked); len(got) != plan.Summary.Lightpaths || strings.Contains(checked, `"request-id": "haul"`) {
		t.Errorf("the plan lights %d, without the parent, but the requests are:\n%s", plan.Summary.Lightpaths, strings.Join(got, "\n"))
	}

	// Without its spike, the demand needs no split.
	export(full+longHaul+demand, "--spike", "0").prints(`"request-id": "haul"`)

	export(network).fails("the plan lights nothing")
	for _, test := range [][3]string{
		{"slow", "crawl", `Acme has no mode "crawl", only "fast", "slow"`},
		{"gbps: 100", "gbps: 150", "make them agree"},
		{"193100000", "193101000", "off the grid of ITU-T G.694.1"},
		{"193100000", "193200000", "outside the equipment's f_min and f_max"},
		{"b-c-2", "south", `no fibre from "b" to "c" on link "south"`},
	} {
		export(strings.ReplaceAll(network+longHaul, test[0], test[1])).fails(`lightpath "haul"`, test[2])
	}
}

func TestExportRefusals(t *testing.T) {
	topology, equipment := gnpyTopology(t, "a b 80"), fileWith(t, "e.json", acmeEquipment)
	execute(t, "", "export", "gnyp").fails("export gnpy --help")
	execute(t, "", "export", "gnpy", topology, "--transceiver", "Acme").fails("equipment file")
	execute(t, "", "export", "gnpy", topology, equipment).fails("--transceiver")
	execute(t, "", "export", "gnpy", topology, equipment, "--transceiver", "openzr-plus").fails("add a GNPy equipment file that has it, or choose one of Acme")
	execute(t, "", "export", "gnpy", topology, equipment, "--transceiver", "Acme", "--spike", "1").fails("with -f")
	execute(t, northLinks, "export", "gnpy", "-", equipment, "--transceiver", "Acme").fails("no GNPy topology")
}
