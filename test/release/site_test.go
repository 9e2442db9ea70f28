package release_test

import (
	"bytes"
	"fmt"
	"net/http"
	"path/filepath"
	"slices"
	"testing"
	"time"

	dto "github.com/prometheus/client_model/go"
	"github.com/prometheus/common/expfmt"
	prommodel "github.com/prometheus/common/model"
	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/testsupport/lab"
)

// patience only bounds a hang.
const patience = 3 * time.Minute

// site is a namespace with the binary as its operator. It handles objects as JSON, since today's Go
// types may hold more or less than a release stored.
type site struct {
	client.Client
	t         *testing.T
	namespace string
	metrics   string
	operator  *lab.Process
}

func newSite(t *testing.T) *site {
	namespace, err := theLab.Namespace(t.Context())
	must(t, err)
	strict := client.WithFieldValidation(theLab.Client, "Strict")
	return &site{Client: client.NewNamespacedClient(strict, namespace), t: t, namespace: namespace}
}

// installSixNode creates the six-node network at four times its baseline.
func (s *site) installSixNode() {
	s.kubectl(lightsplit(s.t, nil, "generate", "six-node", "--spike", "3", "--policy", "Flow"), "create", "-f", "-")
}

// installRing creates the ring of examples/netconf at its baseline. Its policy is hitless, and waits for agents.
func (s *site) installRing() {
	s.kubectl(nil, "create", "-f", filepath.Join(*checkout, "examples", "netconf"))
	// This gives the OpticalDevices a status. Their Secret is missing, so the agent connects to none.
	agent, err := theLab.StartAgent(theLab.Admin, s.t.Output(), "--namespaces", s.namespace, "--log-level=error", "--health-probe-bind-address=0")
	must(s.t, err)
	s.t.Cleanup(agent.Kill)
	s.await("the devices' status", func() bool {
		var devices v1alpha1.OpticalDeviceList
		must(s.t, s.List(s.t.Context(), &devices))
		return !slices.ContainsFunc(devices.Items, func(d v1alpha1.OpticalDevice) bool { return len(d.Status.Conditions) == 0 })
	})
	must(s.t, agent.Stop())
}

func (s *site) kubectl(stdin []byte, args ...string) {
	command := theLab.Kubectl(s.t.Context(), append(args, "-n", s.namespace)...)
	command.Stdin = bytes.NewReader(stdin)
	if output, err := command.CombinedOutput(); err != nil {
		s.t.Fatalf("%v: %s", err, output)
	}
}

// start runs the operator, and returns once it has dealt with the network.
func (s *site) start(flags ...string) {
	var err error
	s.metrics, err = lab.FreeAddress()
	must(s.t, err)
	flags = append(flags, "--namespaces", s.namespace, "--batch-quiet=200ms", "--log-level=error",
		"--health-probe-bind-address=0", "--metrics-secure=false", "--metrics-bind-address", s.metrics)
	s.operator, err = theLab.StartOperator(theLab.Admin, s.t.Output(), flags...)
	must(s.t, err)
	s.t.Cleanup(s.operator.Kill)
	s.await("the first pass", func() bool { return s.scrape()["lightsplit_served_gbps"] != nil })
}

// scrape returns the operator's metrics, or nil while it does not answer.
func (s *site) scrape() map[string]*dto.MetricFamily {
	response, err := http.Get("http://" + s.metrics + "/metrics")
	if err != nil {
		return nil
	}
	defer func() { must(s.t, response.Body.Close()) }()
	parser := expfmt.NewTextParser(prommodel.UTF8Validation)
	families, err := parser.TextToMetricFamilies(response.Body)
	must(s.t, err)
	return families
}

func (s *site) await(what string, done func() bool) {
	s.t.Helper()
	for start := time.Now(); !done(); time.Sleep(100 * time.Millisecond) {
		if time.Since(start) > patience {
			s.t.Fatalf("waiting for %s: the network's conditions are %+v", what, s.network().Status.Conditions)
		}
	}
}

func (s *site) network() *v1alpha1.OpticalNetwork {
	var networks v1alpha1.OpticalNetworkList
	must(s.t, s.List(s.t.Context(), &networks))
	return &networks.Items[0]
}

// is reports whether the network's Ready condition has this reason.
func (s *site) is(reason string) bool {
	return reasonOf(s.network().Status) == reason
}

func reasonOf(status v1alpha1.OpticalNetworkStatus) string {
	if ready := meta.FindStatusCondition(status.Conditions, v1alpha1.ConditionReady); ready != nil {
		return ready.Reason
	}
	return ""
}

func (s *site) postSplit() []v1alpha1.PostSplitLightpath {
	var list v1alpha1.PostSplitLightpathList
	must(s.t, s.List(s.t.Context(), &list))
	return list.Items
}

func (s *site) list(kind string) []unstructured.Unstructured {
	list := &unstructured.UnstructuredList{}
	list.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind(kind + "List"))
	must(s.t, s.List(s.t.Context(), list))
	return list.Items
}

// editAll merges fields in JSON into the spec of every object of a kind.
func (s *site) editAll(kind, fields string) {
	patch := fmt.Appendf(nil, `{"spec": {%s}}`, fields)
	for _, object := range s.list(kind) {
		must(s.t, s.Patch(s.t.Context(), &object, client.RawPatch(types.MergePatchType, patch)))
	}
}

// editNetwork sets one field of the network's spec to a value in JSON.
func (s *site) editNetwork(path, value string) {
	patch := fmt.Appendf(nil, `[{"op": "add", "path": "/spec/%s", "value": %s}]`, path, value)
	must(s.t, s.Patch(s.t.Context(), s.network(), client.RawPatch(types.JSONPatchType, patch)))
}
