package release_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

// lightsplit runs the binary and returns its standard output.
func lightsplit(t *testing.T, stdin []byte, args ...string) []byte {
	t.Helper()
	binary, err := theLab.Binary()
	must(t, err)
	var stderr bytes.Buffer
	command := exec.CommandContext(t.Context(), binary, args...)
	command.Stdin, command.Stderr = bytes.NewReader(stdin), &stderr
	output, err := command.Output()
	if err != nil {
		t.Fatalf("lightsplit %v: %v: %s", args, err, &stderr)
	}
	return output
}

func TestTheCommandsKeepTheirFlags(t *testing.T) {
	t.Parallel()
	keeps(t, "flags.txt", flagsOf(t))
}

var (
	commandList = regexp.MustCompile(`(?s)Available Commands:\n(.*?)\n\n`)
	flagLine    = regexp.MustCompile(`(?m)^  (?:(-\w),|   ) (--[-\w]+)( \S+)?  .*?(?:\(default (.*)\))?$`)
	// releasedWords undoes the rewording of a default that the help describes, and that has stayed the same.
	releasedWords = strings.NewReplacer("every possible SplitPoint", "every possible cut")
)

// flagsOf lists a command and those below it, with their flags and defaults, as the help gives them.
func flagsOf(t *testing.T, command ...string) []string {
	help := string(lightsplit(t, nil, append(command, "--help")...))
	name := strings.Join(append([]string{"lightsplit"}, command...), " ")
	features := []string{name}
	_, flags, _ := strings.Cut(help, "\nFlags:\n")
	for _, match := range flagLine.FindAllStringSubmatch(flags, -1) {
		short, long, value, preset := match[1], match[2], match[3], match[4]
		preset = releasedWords.Replace(preset)
		features = append(features, fmt.Sprintf("%s %s value=%t default=%s", name, long, value != "", preset))
		if strings.Contains(value, "[=") { // The value may be left out.
			features = append(features, fmt.Sprintf("%s %s value=false default=%s", name, long, preset))
		}
		if short != "" {
			features = append(features, fmt.Sprintf("%s %s is %s", name, short, long))
		}
	}
	if list := commandList.FindStringSubmatch(help); list != nil {
		for line := range strings.Lines(list[1]) {
			features = append(features, flagsOf(t, append(command, strings.Fields(line)[0])...)...)
		}
	}
	return features
}

func TestThePlanKeepsItsJSONFields(t *testing.T) {
	t.Parallel()
	var plan any
	must(t, json.Unmarshal(lightsplit(t, lightsplit(t, nil, "generate", "six-node"), "plan", "-f", "-", "--spike", "3", "-o", "json"), &plan))
	keeps(t, "plan-json.txt", fieldsOf("", plan))
}

func fieldsOf(path string, value any) (fields []string) {
	switch value := value.(type) {
	case map[string]any:
		for key, member := range value {
			fields = append(fields, fieldsOf(path+"."+key, member)...)
		}
	case []any:
		for _, item := range value {
			fields = append(fields, fieldsOf(path+"[]", item)...)
		}
	default:
		fields = append(fields, fmt.Sprintf("%s %T", path, value))
	}
	return fields
}
