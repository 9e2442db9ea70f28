package cli

import (
	"context"
	"io"
	"testing"
)

const northLinks = "from,to,km\nOslo,NO,900\nNO,Tromsø,400\nTromsø,010,50\n"

func TestImportFeedsProvisionAndPlan(t *testing.T) {
	links, demands := fileWith(t, "North.csv", northLinks), fileWith(t, "x.txt", "Oslo Tromsø 12500\n010 NO 500\n")
	imported := execute(t, "", "import", links, "--demands", demands, "--unit", "Mbps", "--scale", "2", "--mirror", "--slots", "40", "-n", "lab").
		prints("metadata: {name: north, namespace: lab}", "grid: {slots: 40}", `nodes: [Tromsø, "010"]`, "name: north-tromso-oslo").
		warns("warning: --mirror added the way back to 2 of 2", "nodes 4, links 3 (1350.0 km)", "demands: 4 (52.000 Gb/s)")
	provisioned := execute(t, imported.stdout, "provision", "-f", "-").prints()
	execute(t, provisioned.stdout, "plan", "-f", "-", "--spike", "1", "-o", "json").prints(`"servedGbps": 104`)
}

func TestImportRefusals(t *testing.T) {
	execute(t, "", "import").fails("name the files")
	execute(t, "", "import", "no-such.csv", t.TempDir()).fails("no-such.csv: no such file", "the folder holds no files")
	execute(t, "a b\nb c\n", "import", "-").fails("<stdin>:1: no length", "--default-length-km")
	for _, test := range [][3]string{
		{"--name", "My Net", "try my-net"},
		{"--namespace", "a.b", "try a-b"},
		{"--slots", "0", "from 1 to 4096"},
		{"--transceivers-per-node", "-1", "from 0 to"},
		{"--span-km", "80", "add --transceiver"},
		{"--scale", "NaN", "above 0"},
		{"--route-factor", "-1", "above 0"},
		{"--unit", "km", "no unit of traffic"},
		{"--unit", "MB/s", "B means bytes"},
		{"--length-unit", "parsec", "no unit of length"},
		{"--encoding", "klingon", "unknown encoding"},
	} {
		execute(t, northLinks, "import", "-", test[0], test[1]).fails(test[0], test[2])
	}
}

func TestImportStopsWhileItWaitsForInput(t *testing.T) {
	stdin, keyboard := io.Pipe()
	t.Cleanup(func() { _ = keyboard.Close() })
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if code := Run(ctx, []string{"lightsplit", "import", "-"}, stdin, io.Discard, io.Discard); code != exitInterrupted {
		t.Errorf("exit code %d, want %d", code, exitInterrupted)
	}
}

func TestImportWithATransceiverFeedsProvisionAndPlan(t *testing.T) {
	demands := fileWith(t, "x.csv", "from,to,gbps\nOslo,Tromsø,500\nTromsø,Oslo,300\n")
	imported := execute(t, northLinks, "import", "-", demands, "--transceiver", "openzr-plus", "--transceivers-per-node", "2",
		"--span-km", "80", "--loss-db-per-km", "0.22", "--noise-figure-db", "5", "--margin-db", "1").
		prints("direction: Bidirectional", "marginDb: 1", "maxCarriers: 1", "{name: Oslo, transceivers: 2}", "gsnrDb:").
		warns("estimate from their length (spans of up to 80 km, 0.22 dB/km, a noise figure of 5 dB)", "openzr-plus modulations")

	// Three lightpaths of 200 Gb/s carry both directions, and half as many again rounds up to five.
	sized := execute(t, imported.stdout, "provision", "-f", "-", "--spare-transceivers-percent", "50", "--strict").
		prints("{name: Oslo, transceivers: 5}", `{name: "NO", transceivers: 0}`, "{name: Tromsø, transceivers: 5}").
		warns("transceivers: 10, of which 4 are spare", "replaced the number of transceivers at Oslo", "to split a lightpath at NO, 010")
	if again := execute(t, sized.stdout, "provision", "-f", "-", "--spare-transceivers-percent", "50").prints(); again.stdout != sized.stdout {
		t.Errorf("a second run changed the manifests:\n%s", again.stdout)
	}
	execute(t, sized.stdout, "plan", "-f", "-", "--spike", "9", "-o", "json").prints(`"servedGbps": 2000`)
	execute(t, sized.stdout, "provision", "-f", "-", "--spare-transceivers-percent", "-1").fails("from 0 to 10000")
	execute(t, northLinks, "import", "-", "--transceiver", "openroadm", "--span-km", "NaN").fails("--span-km is NaN")
}
