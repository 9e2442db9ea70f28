package importer

import (
	"fmt"
	"strings"
	"testing"

	"lightsplit.dev/lightsplit/internal/files/importer/draft"
)

func TestSharedRiskGroupsAsPeopleListThem(t *testing.T) {
	var scenarios []scenario
	for name, text := range map[string]string{
		"semicolons":      "from,to,km,srlg\nAlta,Bodø,80,d2; d1\nBodø,Hell,90,\n",
		"commas":          "from,to,km,SRLG IDs\nAlta,Bodø,80,\"d1, d2, d1,\"\nBodø,Hell,90,none\n",
		"bars":            "from;to;Shared risk;km\nAlta;Bodø;d1|d2;80\nBodø;Hell;-;90\n",
		"spaces":          "from,to,km,Risk group(s)\nAlta,Bodø,80,d1 d2\nBodø,Hell,90,N/A\n",
		"Python":          "from,to,km,srlgs\nAlta,Bodø,80,\"['d1', 'd2']\"\nBodø,Hell,90,[]\n",
		"a column each":   "from,to,km,SRLG 1,SRLG 2,SRLG count\nAlta,Bodø,80,d1,d2,2\nBodø,Hell,90,,,0\n",
		"both directions": "from,to,km,sharedRiskLinkGroups\nAlta,Bodø,80,d1\nBodø,Alta,80,d2\nBodø,Hell,90,\nHell,Bodø,90,\n",
	} {
		scenarios = append(scenarios, scenario{name: name, files: file("x.csv", text), links: `Alta-Bodø 80 ["d1" "d2"]; Bodø-Hell 90`})
	}
	runScenarios(t, scenarios)
}

func TestNoRowLosesItsSharedRiskGroups(t *testing.T) {
	runScenarios(t, []scenario{
		{
			name: "a row for each group", files: file("x.csv", "id,from,to,km,srlg\nL1,Alta,Bodø,80,7\nL2,Alta,Bodø,80,8\nL1,Alta,Bodø,80,9\n"),
			links: `L1:Alta-Bodø 80 ["7" "9"]; L2:Alta-Bodø 80 ["8"]`, warns: "merged rows that give one link more",
		},
		{
			name: "a file of groups", files: withTriangle("ducts.csv", "from,to,srlg\nBodø,Alta,7\nBodø,Alta,8\nAlta,Hell,7\n"),
			links: `Alta-Bodø 500 ["7" "8"]; Bodø-Hell 600; Hell-Alta 900 ["7"]`,
		},
		{
			name: "rows that may be parallel links", files: file("x.csv", "from,to,km,srlg\nAlta,Bodø,80,7\nAlta,Bodø,80,8\n"),
			links: `Alta-Bodø-1:Alta-Bodø 80 ["7"]; Alta-Bodø-2:Alta-Bodø 80 ["8"]`, warns: "if they are one link, give them one name",
		},
		{
			name: "parallel links both ways", files: file("x.csv", "from,to,km,srlg\nAlta,Bodø,80,7\nAlta,Bodø,80,8\nBodø,Alta,80,8\nBodø,Alta,80,7\n"),
			links: `Alta-Bodø-1:Alta-Bodø 80 ["7"]; Alta-Bodø-2:Alta-Bodø 80 ["8"]`,
		},
	})
}

func TestDoubtfulAndWrongSharedRiskGroups(t *testing.T) {
	row := func(groups string) []fixture { return file("x.csv", "from,to,km,srlg\nAlta,Bodø,80,"+groups+"\n") }
	var most strings.Builder
	for i := range draft.MaxRiskGroups {
		fmt.Fprintf(&most, "%02d%s;", i, strings.Repeat("ø", 126))
	}
	runScenarios(t, []scenario{
		{name: "a name with a space", files: row("Duct 7"), links: `Alta-Bodø 80 ["Duct 7"]`, warns: "as the name of one shared-risk group"},
		{name: "a separator keeps a name whole", files: row("A7 km12;"), links: `Alta-Bodø 80 ["A7 km12"]`},
		{name: "two spellings", files: row("east;East"), warns: `differ only in case: "East" and "east"`},
		{name: "all that the API allows", files: row(most.String())},
		{name: "too many", files: row(most.String() + "more"), refuses: "x.csv:2: the link Alta–Bodø is in 33 shared-risk groups, but the limit is 32"},
		{name: "too long", files: row(strings.Repeat("x", 129)), refuses: "more than 128 characters: shorten it"},
		{name: "commas without quotes", files: row("7,8"), refuses: "put quotes around"},
	})
}
