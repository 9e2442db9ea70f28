package cli

import (
	"strings"
	"testing"
)

// works is the triangle with a window on the direct link, which has a way round, and on the spur, which has none.
func works(window string) string {
	return strings.NewReplacer(
		"name: direct}", "name: direct, srlgs: [west], maintenance: ["+window+"]}",
		"lengthKm: 90}", "lengthKm: 90, maintenance: ["+window+"]}",
	).Replace(triangle("b"))
}

const night = `{start: "2127-06-12T22:00:00Z", end: "2127-06-13T04:00:00Z"}`

func TestPlanAtSaysWhatTheWorkWouldCutOff(t *testing.T) {
	at := func(time, format string) finished {
		return execute(t, works(night), "plan", "-f", "-", "--at", time, "-o", format)
	}
	got := at("2127-06-12T21:50:00Z", "table").prints(
		"Served 50 Gb/s", "Links drained 2", "Work cuts off 10 Gb/s of 1 demand, with 10 Gb/s of baseline; rerouting alone leaves 50 Gb/s",
		"The work on a – c (direct), spur – b would cut off 10 Gb/s", "a – c (direct) 1 0 spur – b 1 10",
		"Of it baseline branch spur b 0 10 10 10", "long a c 100 drained for maintenance; dark, with 1 restoration")
	for _, untrue := range []string{"changes nothing", "provision", "Links down", "repaired"} {
		if strings.Contains(got.stdout, untrue) {
			t.Errorf("it says %q:\n%s", untrue, got.stdout)
		}
	}
	execute(t, works(night), "plan", "-f", "-", "--at", "2127-06-12T23:00:00Z", "--spike", "1").prints("Work cuts off 20 Gb/s of 1 demand, with 10 Gb/s of baseline")
	at("2127-06-12T23:00:00Z", "json").prints(
		`"linksDrained": [ { "name": "direct", "nodes": [ "a", "c" ] }, { "nodes": [ "b", "spur" ] } ], "cutOffGbps": 10`,
		`"name": "branch", "servedGbps": 10, "cutOffGbps": 10`, `"name": "video", "servedGbps": 40, "routes"`)
	at("2127-06-12T23:00:00Z", "html").prints(`<section id="cutOff">`, `"drained":true`, `"cutOff":10`, "The work on a – c (direct), spur – b")
	at("2127-06-12T21:49:00Z", "table").prints("no link is drained. To see the next maintenance, give --at 2127-06-12T21:50:00Z")
	at("2127-06-13T04:00:00Z", "table").prints("every maintenance window has passed")
}

func TestAHitlessDrainSaysWhatAnInterruptionWouldMove(t *testing.T) {
	execute(t, works(night)+linePolicy("transition: Hitless"), "plan", "-f", "-", "--at", "2127-06-12T23:00:00Z").prints(
		"would cut off 50 Gb/s", "with transition Interrupt, it would cut off 10 Gb/s")
}

func TestAWindowMustEndAfterItStarts(t *testing.T) {
	path := fileWith(t, "net.yaml", works(`{start: "2127-06-12T22:00:00Z", end: "2127-06-12T23:00:00+02:00"}`))
	execute(t, "", "plan", "-f", path).fails("net.yaml:", "spec.links[0].maintenance[0].end", "end must be after start: correct one of them")
}

func TestProvisionKeepsGroupsAndWindows(t *testing.T) {
	execute(t, works(night+`, {start: "2128-01-01T00:00:00Z"}`), "provision", "-f", "-").prints(
		"srlgs:", "west", `"2127-06-12T22:00:00Z"`, `"2127-06-13T04:00:00Z"`, `"2128-01-01T00:00:00Z"`)
}

func TestALightpathThatIsDownHasFailed(t *testing.T) {
	dead := strings.Replace(triangle("b"), "path: [a, c],", "path: [a, c], down: true,", 1)
	execute(t, dead, "plan", "-f", "-").prints("Lightpaths down 1", "Lost baseline 40 Gb/s", "long a c 100 has a dead transceiver", "a transceiver of long is dead")
	execute(t, dead, "plan", "-f", "-", "-o", "json").prints(`"linksDown": [], "failedLightpaths": [ "long" ], "unservedBaselineGbps": 40`)
	execute(t, dead, "plan", "-f", "-", "-o", "html").prints(`"outage":true`, `"failed":true,"down":true`)
	execute(t, dead, "sweep", "--cuts", "-f", "-").prints("b – c 0 0 40 40", "on top of the 1 Lightpath down")

	// The restoration needs the slots of its parent, and a spare transceiver at each end.
	spares := strings.NewReplacer("transceivers: 1", "transceivers: 2", "[b, c], lengthKm: 400", "[b, c], lengthKm: 400, down: true").Replace(dead)
	execute(t, spares, "plan", "-f", "-").prints("Lost baseline 0 Gb/s rerouting alone loses 40 Gb/s", "Restorations 1 in place of 1 Lightpath", "2 extra transceivers")
}
