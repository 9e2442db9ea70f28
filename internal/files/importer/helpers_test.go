package importer

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"lightsplit.dev/lightsplit/internal/files/importer/draft"
	"lightsplit.dev/lightsplit/internal/files/manifest"
)

// scenario is an import and what it must give. Optics, warnings and mistakes are matched by a part of them.
type scenario struct {
	name    string
	files   []fixture
	options Options

	nodes, links, demands  string
	optics, warns, refuses string
}

type fixture struct {
	name, text string
	content    draft.Content
}

func file(name, text string) []fixture { return []fixture{{name: name, text: text}} }

// triangle is a network for demands to refer to.
const triangle = "from,to,km\nAlta,Bodø,500\nBodø,Hell,600\nHell,Alta,900\n"

func withTriangle(name, text string) []fixture {
	return append(file("net.csv", triangle), fixture{name: name, text: text})
}

func runScenarios(t *testing.T, scenarios []scenario) {
	t.Helper()
	for _, s := range scenarios {
		t.Run(s.name, func(t *testing.T) {
			set, warnings, err := Import(writeFiles(t, s.files), nil, s.options)
			if all := strings.Join(warnings, "\n"); !strings.Contains(all, s.warns) {
				t.Errorf("warnings lack %q:\n%s", s.warns, all)
			}
			if s.refuses != "" {
				if err == nil || !strings.Contains(err.Error(), s.refuses) {
					t.Errorf("error = %v, want one with %q", err, s.refuses)
				}
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			if s.optics != "" && !strings.Contains(describeOptics(set.Networks[0].Spec), s.optics) {
				t.Errorf("got  %s\nwant %s", describeOptics(set.Networks[0].Spec), s.optics)
			}
			nodes, links, demands := summarise(set)
			for _, part := range [][2]string{{nodes, s.nodes}, {links, s.links}, {demands, s.demands}} {
				if got, want := part[0], part[1]; want != "" && got != want {
					t.Errorf("got  %s\nwant %s", got, want)
				}
			}
		})
	}
}

func writeFiles(t *testing.T, fixtures []fixture) []File {
	t.Helper()
	folder, files := t.TempDir(), make([]File, len(fixtures))
	for i, f := range fixtures {
		files[i] = File{Path: filepath.Join(folder, f.name), Content: f.content}
		if err := os.WriteFile(files[i].Path, []byte(f.text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return files
}

// summarise spells nodes as "a@latitude,longitude*transceivers", links as "name:a-b 80 25 dB [groups]" and
// demands as "a>b 10/current!priority", or "none".
func summarise(set *manifest.Set) (nodes, links, demands string) {
	var n, l, d []string
	for _, network := range set.Networks {
		for _, node := range network.Spec.Nodes {
			text := string(node.Name)
			if node.Latitude != nil {
				text += fmt.Sprintf("@%g,%g", *node.Latitude, *node.Longitude)
			}
			if node.Transceivers != nil {
				text += fmt.Sprintf("*%d", *node.Transceivers)
			}
			n = append(n, text)
		}
		for _, link := range network.Spec.Links {
			text := strings.TrimPrefix(fmt.Sprintf("%s:%s-%s %g", link.Name, link.Nodes[0], link.Nodes[1], link.LengthKm), ":")
			if link.GsnrDb != nil {
				text += fmt.Sprintf(" %g dB", *link.GsnrDb)
			}
			if link.SRLGs != nil {
				text += fmt.Sprintf(" %q", link.SRLGs)
			}
			l = append(l, text)
		}
	}
	for _, demand := range set.Demands {
		text := fmt.Sprintf("%s>%s %g", demand.Spec.Source, demand.Spec.Destination, demand.Spec.BaselineGbps)
		if demand.Spec.CurrentGbps > 0 {
			text += fmt.Sprintf("/%g", demand.Spec.CurrentGbps)
		}
		if demand.Spec.Priority != 0 {
			text += fmt.Sprintf("!%d", demand.Spec.Priority)
		}
		d = append(d, text)
	}
	join := func(parts []string) string {
		if len(parts) == 0 {
			return "none"
		}
		return strings.Join(parts, "; ")
	}
	return join(n), join(l), join(d)
}

type worksheet struct {
	name string
	rows [][]any
	// formats gives the number format of cells such as "C2".
	formats map[string]string
	hidden  bool
	// from1904 sets the calendar of the whole workbook.
	from1904 bool
}

func workbook(t testing.TB, sheets ...worksheet) string {
	t.Helper()
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	book := excelize.NewFile()
	must(book.SetSheetName("Sheet1", sheets[0].name))
	must(book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &sheets[0].from1904}))
	for _, sheet := range sheets {
		_, err := book.NewSheet(sheet.name)
		must(err)
		for i, row := range sheet.rows {
			must(book.SetSheetRow(sheet.name, fmt.Sprintf("A%d", i+1), &row))
		}
		for cell, format := range sheet.formats {
			style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
			must(err)
			must(book.SetCellStyle(sheet.name, cell, cell, style))
		}
		must(book.SetSheetVisible(sheet.name, !sheet.hidden))
	}
	data, err := book.WriteToBuffer()
	must(err)
	return data.String()
}
