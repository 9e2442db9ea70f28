package cli

import (
	"regexp"
	"strings"
	"testing"
)

const surge = `time,source,destination,gbps
2030-01-01T00:00:00Z,a,c,3
2030-01-01T01:00:00Z,a,c,10
2030-01-01T02:00:00Z,a,c,3
`

func TestReplayReportsLossAndInterruptions(t *testing.T) {
	network := fileWith(t, "network.yaml", lineNetwork+videoDemand(0))
	execute(t, surge, "replay", "-f", network, "-", "--scale", "10").
		prints("Lost with splitting 0 Tb", "Lost without 180 Tb", "Interruptions 2", "Off the baseline 1h10m", "2030-01-01 02:10:00 Recovering")
	execute(t, surge, "replay", "-f", network, "-", "--scale", "10", "-o", "csv").prints("2030-01-01T01:00:00Z,3600,100,0,50,1,2,true,1,Splitting")
	execute(t, surge, "replay", "-f", network, "-").prints("Lost without 0 Tb", "Interruptions 0")
}

func TestReplayLeavesAGapOutOfItsTotals(t *testing.T) {
	execute(t, surge+"2030-01-03T03:00:00Z,a,c,3\n", "replay", "-f", fileWith(t, "network.yaml", lineNetwork+videoDemand(0)), "-").
		prints("4 samples over 4h", "of the 68.4 Tb offered", "Gaps in the history last 48h").warns("2030-01-01T03:00:00Z to 2030-01-03T03:00:00Z")
}

const twoLinks = "from,to,km\na,b,1200\nb,c,1200\n"

func TestReplayTellsSplitsFromNewLightpaths(t *testing.T) {
	network := fileWith(t, "network.yaml", lineNetwork+videoDemand(0))
	execute(t, surge, "replay", "-f", network, "-", "--scale", "10").
		prints("Lost with no splits 180 Tb", "Lightpaths set up 2", "Splits carry 180 Tb that new lightpaths alone would lose", "cost 2 interruptions and up to 1 SplitPoint")
	execute(t, surge, "replay", "-f", network, "-").prints("Splits add nothing, since the baseline carries all of the traffic; they would begin to pay at about --scale 5.29")
	execute(t, surge, "replay", fileWith(t, "links.csv", twoLinks), "-", "--scale", "100", "--headroom-percent", "0").
		prints("Lost with no splits 0 Tb", "Lost without 1,575 Tb", "Interruptions 0", "Splits add nothing, since new lightpaths carry all")
}

func TestReplayRepeatsItsChoicesFromTheirFlags(t *testing.T) {
	links := fileWith(t, "links.csv", twoLinks)
	chosen := execute(t, surge, "replay", links, "-", "--slots", "20", "--fill-percent", "60", "--baseline", "p50").prints("takes 60% of the busiest link")
	flags := regexp.MustCompile(`--baseline p50 --scale .*`).FindString(chosen.stdout)
	again := execute(t, surge, append([]string{"replay", links, "-", "--slots", "20"}, strings.Fields(flags)...)...)
	if flags == "" || again.stdout != chosen.stdout {
		t.Errorf("with %q:\n%s\nbut first:\n%s", flags, again.stdout, chosen.stdout)
	}
}

func TestAGeneratedDayHasItsEvent(t *testing.T) {
	network := fileWith(t, "network.yaml", lineNetwork+videoDemand(0))
	day := execute(t, "", "generate", "day", "-f", network, "--hot-spot", "a").stdout
	execute(t, day, "replay", "-f", network, "-").prints("288 samples over 24h", "Splits carry")
	if calm := execute(t, "", "generate", "day", "-f", network, "--hot-spot", "a", "--spike", "0").stdout; calm == day || calm[:len(day)/2] != day[:len(day)/2] {
		t.Error("the event must change the evening, and only that")
	}
}

func TestReplayRefusesWhatItCannotPlay(t *testing.T) {
	network := fileWith(t, "network.yaml", lineNetwork+videoDemand(0))
	execute(t, surge, "replay", "-f", network, "-", "--fill-percent", "50").fails("applies to a baseline that replay makes")
	execute(t, surge, "replay", "-f", network, "-", "--slots", "50").fails("applies to a topology that is imported")
	execute(t, surge, "replay", "-").fails("name a topology")
	execute(t, surge, "replay", fileWith(t, "links.csv", twoLinks), fileWith(t, "day.csv", surge), "-").fails("name one traffic history last")
	execute(t, strings.ReplaceAll(surge, "a,c", "c,a"), "replay", "-f", network, "-").fails("no pair of nodes in the history has a TrafficDemand")
	execute(t, "", "replay", "-f", network).fails("name one traffic history")
	execute(t, "", "replay", "-f", "-", "-").fails("not both")
	execute(t, "", "replay", "-f", network, "missing.csv").fails("missing.csv")
}
