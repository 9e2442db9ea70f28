package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// ducts is the triangle with both of a's links in the group west, and b's link to c in a group called c.
func ducts() string {
	return strings.NewReplacer(
		"name: direct}", "name: direct, srlgs: [west, direct]}",
		"[a, b], lengthKm: 400}", "[a, b], lengthKm: 400, srlgs: [west]}",
		"[b, c], lengthKm: 400}", "[b, c], lengthKm: 400, srlgs: [c]}",
	).Replace(triangle("b"))
}

func TestDownTakesGroupsAndNodes(t *testing.T) {
	const ab, ac, bc = `{ "nodes": [ "a", "b" ] }`, `{ "name": "direct", "nodes": [ "a", "c" ] }`, `{ "nodes": [ "b", "c" ] }`
	for value, links := range map[string]string{
		"west": ab + ", " + ac, "srlg:west": ab + ", " + ac, "a": ab + ", " + ac, "node:c": ac + ", " + bc, "srlg:c": bc, "direct": ac,
	} {
		execute(t, ducts(), "plan", "-f", "-", "--down", value, "-o", "json").prints(`"linksDown": [ ` + links + ` ]`)
	}
	execute(t, ducts(), "plan", "-f", "-", "--down", "direct").warns(`write "srlg:direct"`)
	execute(t, ducts(), "plan", "-f", "-", "--down", "b").prints("Every link of b, spur is down", "10 Gb/s starts or ends there, which no plan can serve, and 0 Gb/s does not")
}

func TestDownSaysWhatItCannotFind(t *testing.T) {
	for value, want := range map[string]string{
		"c":         `--down "c": a shared-risk group and a node have this name: write "srlg:c" or "node:c"`,
		"wset":      `the nearest is "srlg:west"`,
		"node:Spur": `the nearest is "node:spur"`,
		"node:west": `the nearest is "srlg:west"`,
		"dierct":    `the nearest is "direct" or "srlg:direct"`,
		"":          `--down "": the network has no such link, shared-risk group or node: give a link's two nodes`,
	} {
		execute(t, ducts(), "plan", "-f", "-", "--down", value).fails(want)
	}
	execute(t, triangle("b"), "plan", "-f", "-", "--down", "srlg:west").fails("has no shared-risk groups: name them in the srlgs of spec.links")
}

func TestSweepCutsEachGroupAndEachLinkInNone(t *testing.T) {
	execute(t, ducts(), "sweep", "--cuts=srlgs", "-f", "-").prints(
		"Shared risks in line: 4 risks", "west 2 1 40 40 40 0 0 0 spur – b 1 1 10 10 10 0 0 0 direct 1 1 40 40 0 1 0 0 c 1 0 0 0 0 0 0 0", "is cut alone")
	execute(t, ducts(), "sweep", "--cuts=srlg", "-f", "-", "-o", "csv").prints(
		"rank,srlg,links,nodeA,nodeB,link,failedLightpaths", "1,west,2,,,,1,40,40,40,0,0,0,false 2,,1,spur,b,,1,10,10,10,0,0,0,false")
	execute(t, ducts(), "sweep", "--cuts=srlgs", "-f", "-", "-o", "html").prints("a – b, in west: 40 Gb/s lost")
}

func TestSweepShowsANodesOwnTrafficApart(t *testing.T) {
	folder := t.TempDir()
	execute(t, lineNetwork+videoDemand(40), "sweep", "--cuts=nodes", "-f", "-", "--out-dir", folder).prints(
		"Node Own Gb/s Failed Lightpaths", "b 0 1 40 40 40 0 0 0 a 40 1 0 0 0 0 0 0 c 40 1 0 0 0 0 0 0", "on b; some is lost on 1 of 3 nodes")
	for name, text := range map[string]string{"cuts.csv": "1,b,2,0,1,40,40,40,0,0,0,false 2,a,1,40,1,0,0,0,", "cuts.html": "<title>b: 40 Gb/s lost"} {
		content, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			t.Fatal(err)
		}
		wantWithin(t, name, string(content), text)
	}
}

func TestCutsIsStillABoolean(t *testing.T) {
	bare := execute(t, ducts(), "sweep", "--cuts", "-f", "-").prints("Fibre cuts in line: 4 links")
	for _, flag := range []string{"--cuts=true", "--cuts=1", "--cuts=links"} {
		if got := execute(t, ducts(), "sweep", flag, "-f", "-"); got.stdout != bare.stdout {
			t.Errorf("%s prints\n%s", flag, got.stdout)
		}
	}
	execute(t, ducts(), "sweep", "--cuts=false", "-f", "-", "-o", "csv").prints("doNothingGbps")
	execute(t, ducts(), "sweep", "--cuts=ducts", "-f", "-").fails("--cuts", "choose one of links, srlgs, nodes")
	execute(t, ducts(), "sweep", "--cuts", "nodes", "-f", "-").fails("write --cuts=nodes")
	execute(t, triangle("b"), "sweep", "--cuts=srlgs", "-f", "-").fails("--cuts=srlgs: the network has no shared-risk groups")
}
