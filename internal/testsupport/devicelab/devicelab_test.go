package devicelab

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lightsplit.dev/lightsplit/internal/files/manifest"
)

func must(t *testing.T, err error) {
	t.Helper()
	if errors.Is(err, ErrNoModels) || errors.Is(err, ErrNoPrograms) && os.Getenv("LIGHTSPLIT_NO_SKIP") == "" {
		t.Skip(err)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestModelsComeFromAPlainCheckoutAndYanglintJudgesByThem(t *testing.T) {
	first, err := LoadModels(t.TempDir())
	must(t, err)
	checkout := t.TempDir()
	must(t, os.CopyFS(filepath.Join(checkout, "release", "models", "optical-transport"), os.DirFS(first.unmodified)))
	t.Setenv("LIGHTSPLIT_YANG", checkout)
	models, err := LoadModels(t.TempDir())
	must(t, err)
	for name, change := range amendments {
		text, err := os.ReadFile(filepath.Join(models.amended, name+".yang"))
		if err != nil || change.pattern.Match(text) {
			t.Errorf("%s is not amended: %v", name, err)
		}
	}

	tools, err := findPrograms()
	must(t, err)
	const edit = `<wavelength-router xmlns="http://openconfig.net/yang/wavelength-router"><media-channels><channel><index>1</index>` +
		`<config><index>1</index><lower-frequency>%s</lower-frequency></config></channel></media-channels></wavelength-router>`
	good, bad := fmt.Sprintf(edit, "191300000"), fmt.Sprintf(edit, "191.3")
	must(t, tools.lint(t.Context(), models, "edit", []string{good}))
	if tools.lint(t.Context(), models, "edit", []string{good, bad, good}) == nil {
		t.Error("yanglint takes THz for MHz")
	}
}

func TestTheRefereeSeesEachFoul(t *testing.T) {
	set, err := manifest.Read([]string{"../../../examples/netconf"}, nil)
	must(t, err)
	laser := func(frequency int, state string) string {
		return fmt.Sprintf(`<components><component><name>och-1</name><optical-channel><config><frequency>%d</frequency><operational-mode>2</operational-mode></config>`+
			`</optical-channel></component></components><terminal-device><logical-channels><channel><index>1</index><config><admin-state>%s</admin-state></config>`+
			`<logical-channel-assignments><assignment><config><optical-channel>och-1</optical-channel></config></assignment></logical-channel-assignments>`+
			`</channel></logical-channels></terminal-device>`, frequency, state)
	}
	channel := func(index, lower int, source, dest string) string {
		return fmt.Sprintf(`<wavelength-router><media-channels><channel><index>%d</index><config><lower-frequency>%d</lower-frequency><upper-frequency>%d</upper-frequency>`+
			`<admin-status>ENABLED</admin-status></config><source><config><port-name>%s</port-name></config></source><dest><config><port-name>%s</port-name></config></dest>`+
			`</channel></media-channels></wavelength-router>`, index, lower, lower+75_000, source, dest)
	}
	type configs map[string]string
	moment := func(texts configs) optics {
		o := optics{newWiring(set.Devices), map[string]configuration{}}
		for _, d := range set.Devices {
			o.configs[d.Name], err = parseConfiguration(&d, "<config>"+texts[d.Name]+"</config>")
			must(t, err)
		}
		return o
	}
	added, on := channel(100, 191_300_000, "add-1", "line-out-1"), laser(191_337_500, "ENABLED")
	for want, c := range map[string][2]configs{
		"collide on madrid-roadm": {{}, {"madrid-roadm": added + channel(101, 191_350_000, "add-2", "line-out-1")}},
		"at Paris collide":        {{}, {"madrid-roadm": added, "paris-roadm": channel(100, 191_350_000, "line-in-1", "drop-1")}},
		"off its grid":            {{}, {"madrid-shelf": laser(191_337_000, "DISABLED")}},
		"tuned while it is on":    {{"madrid-shelf": on}, {"madrid-shelf": laser(191_412_500, "ENABLED")}},
		"before its path":         {{"madrid-shelf": laser(191_337_500, "DISABLED")}, {"madrid-shelf": on, "madrid-roadm": added}},
		"removed while it is on":  {{"madrid-shelf": on, "madrid-roadm": added}, {"madrid-shelf": on}},
		"outside the agent's":     {{"milan-roadm": channel(7, 191_300_000, "line-in-1", "line-out-2")}, {}},
	} {
		if got := fouls(moment(c[0]), moment(c[1]), true); len(got) != 1 || !strings.Contains(got[0], want) {
			t.Errorf("it finds %q, want %q", got, want)
		}
	}
	if got := moment(configs{"madrid-shelf": on, "madrid-roadm": added}).lit(); len(got) != 2 {
		t.Errorf("a laser and a channel that lead nowhere give %q", got)
	}
}
