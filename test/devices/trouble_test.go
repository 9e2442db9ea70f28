package devices

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"golang.org/x/crypto/ssh"
	coordinationv1 "k8s.io/api/coordination/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	"k8s.io/apimachinery/pkg/types"
	kstatus "sigs.k8s.io/cli-utils/pkg/kstatus/status"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/agent/netconf"
	"lightsplit.dev/lightsplit/internal/files/manifest"
	"lightsplit.dev/lightsplit/internal/testsupport/devicelab"
	"lightsplit.dev/lightsplit/internal/testsupport/lab"
)

// ringWithOneSplit leaves the operator no rest of a plan to carry out after a refusal.
func ringWithOneSplit(t *testing.T) *manifest.Set {
	set := ring(t)
	set.Policies[0].Spec.MaxSplitPoints = new(int32(1))
	return set
}

func TestWhenOneEndRefusesTheRestIsUndone(t *testing.T) {
	s := newSite(t, ringWithOneSplit(t))
	s.startLit("--log-level=debug")
	s.servers.Intercept(func(request devicelab.Request) (fate devicelab.Fate) {
		if request.Device == "berlin-router" && strings.Contains(request.Config, ">5003<") {
			fate.Refusal = "no licence for 400G, says " + devicelab.Password
		}
		return fate
	})
	s.offer(mainDemand, 800)
	s.awaitSetback(v1alpha1.ReasonDeviceRefused, `OpticalDevice "berlin-router" refused`, "no licence for 400G, says ***")
	must(t, s.compare())
}

func TestTheServersOwnRefusalReachesTheConditionOfTheLightpathToBlame(t *testing.T) {
	s := newSite(t, ringWithOneSplit(t))
	s.startLit()
	// Both segments of a parent go to this ROADM in one edit, and only the first has the port that it lacks.
	s.patch(&v1alpha1.OpticalDevice{ObjectMeta: s.named("paris-shelf")}, types.JSONPatchType, `[{"op": "add", "path": "/spec/transceivers/0/addPort", "value": "add-99"}]`)
	s.offer(mainDemand, 800)
	s.awaitSetback(`OpticalDevice "paris-roadm" refused`, "port-name")
	must(t, s.compare())
	if refusals := strings.Count(s.log.String(), "reason="+v1alpha1.ReasonDeviceRefused); refusals != 1 {
		t.Errorf("%d lightpaths were refused, want 1", refusals)
	}
}

func TestAnOverlapIsRefusedBeforeAnythingGoesDark(t *testing.T) {
	s := newSite(t, ringWithOneSplit(t))
	must(t, s.startLit().Stop())
	s.addForeignChannel("paris-roadm", 191_350_000, "add-1", "drop-4")
	edits := len(s.servers.Edits())
	s.startAgent()
	s.offer(mainDemand, 800)
	s.awaitSetback(v1alpha1.ReasonSpectrumOverlap, `media channel 7 of OpticalDevice "paris-roadm"`)
	if sent := s.servers.Edits()[edits:]; len(sent) > 0 {
		t.Errorf("the agent has sent %v", sent)
	}
}

func TestALockedDatastoreIsWaitedFor(t *testing.T) {
	s := newSite(t, ring(t))
	s.startLit()
	spec := s.servers.Device("madrid-roadm").Spec
	hostKey, _, _, _, err := ssh.ParseAuthorizedKey([]byte(spec.HostKey))
	must(t, err)
	var technician *netconf.Session
	s.eventually(func() error {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Second)
		defer cancel()
		conn, err := net.Dial("tcp", spec.Address)
		must(t, err)
		if technician, err = netconf.Connect(ctx, conn, netconf.Login{HostKey: hostKey, User: devicelab.User, Password: devicelab.Password}); err != nil {
			return err
		}
		return technician.Do(ctx, netconf.Tree("lock", netconf.Tree("target", netconf.Tree("candidate"))))
	})

	s.offer(mainDemand, 800)
	s.awaitDevice("madrid-roadm", kstatus.InProgressStatus, v1alpha1.ReasonDeviceBusy, "held by session")
	s.awaitPending("lock-denied")
	technician.Close()
	s.split()
}

func TestACommitThatLandsAfterItsTimeOutIsReadBack(t *testing.T) {
	s := newSite(t, ring(t))
	var once sync.Once
	s.servers.Intercept(func(request devicelab.Request) devicelab.Fate {
		if request.Device == "madrid-roadm" && request.Operation == "commit" {
			once.Do(func() {
				for !strings.Contains(s.log.String(), "commit: no answer within 2s") && t.Context().Err() == nil {
					time.Sleep(50 * time.Millisecond)
				}
			})
		}
		return devicelab.Fate{}
	})
	s.startLit("--edit-timeout=2s")
}

func TestOnlyThePinnedHostSeesALogin(t *testing.T) {
	s := newSite(t, ring(t))
	key, err := s.servers.PrivateKey()
	must(t, err)
	createAll(s, []corev1.Secret{
		{ObjectMeta: s.named("wrong"), StringData: map[string]string{"username": devicelab.User, "password": "not " + devicelab.Password}},
		{ObjectMeta: s.named("key"), StringData: map[string]string{"username": devicelab.User + "\n", "ssh-privatekey": string(key)}},
	})
	for name, change := range map[string]string{
		"madrid-roadm": fmt.Sprintf(`"hostKey": %q`, s.servers.Device("paris-roadm").Spec.HostKey),
		"paris-roadm":  `"secretName": "wrong"`, "berlin-roadm": `"secretName": "missing"`, "milan-roadm": `"secretName": "key"`,
		"paris-shelf": `"node": "Pariss"`,
	} {
		s.patch(&v1alpha1.OpticalDevice{ObjectMeta: s.named(name)}, types.MergePatchType, `{"spec": {%s}}`, change)
	}
	s.servers.Device("madrid-shelf").Stop()
	s.startAgent("--log-level=debug")
	s.awaitDevice("madrid-roadm", kstatus.FailedStatus, v1alpha1.ReasonUnknownHostKey, "SHA256:")
	s.awaitDevice("paris-roadm", kstatus.FailedStatus, v1alpha1.ReasonLoginFailed, `Secret "wrong"`)
	s.awaitDevice("berlin-roadm", kstatus.FailedStatus, v1alpha1.ReasonLoginFailed, `"missing" not found`)
	s.awaitDevice("paris-shelf", kstatus.FailedStatus, v1alpha1.ReasonInventoryMismatch, `did you mean "Paris"?`)
	s.awaitDevice("madrid-shelf", kstatus.InProgressStatus, v1alpha1.ReasonUnreachable, "")
	s.awaitDevice("milan-roadm", kstatus.CurrentStatus, v1alpha1.ReasonConnected, "")

	// This takes another pass, in which the wrong password is not tried again.
	must(t, s.servers.Device("madrid-shelf").Restart())
	s.awaitDevice("madrid-shelf", kstatus.CurrentStatus, v1alpha1.ReasonConnected, "")
	if stranger, guessed := s.servers.Device("madrid-roadm").Logins(), s.servers.Device("paris-roadm").Logins(); stranger != 0 || guessed != 1 {
		t.Errorf("the host with another key saw %d logins, and the wrong password was tried %d times", stranger, guessed)
	}
	s.patch(&corev1.Secret{ObjectMeta: s.named("wrong")}, types.MergePatchType, `{"stringData": {"password": %q}}`, devicelab.Password)
	s.awaitDevice("paris-roadm", kstatus.FailedStatus, v1alpha1.ReasonInventoryMismatch, "claims 4 transceivers, but its devices list 0")
}

func TestAOneWayNetworkIsRefusedWithTheReason(t *testing.T) {
	set := ring(t)
	set.Networks[0].Spec.Direction = v1alpha1.DirectionUnidirectional
	s := newSite(t, set)
	s.startAgent(lightBaseline)
	s.offer(mainDemand, 800)
	s.awaitSetback(v1alpha1.ReasonNotBidirectional, "sends and receives on one frequency")
	s.awaitDevice("paris-roadm", kstatus.FailedStatus, v1alpha1.ReasonNotBidirectional, "direction Bidirectional")
	if edits := s.servers.Edits(); len(edits) > 0 {
		t.Errorf("the agent has sent %v", edits)
	}
}

func TestOnlyTheHolderOfTheLeaseWorksAndCounts(t *testing.T) {
	s := newSite(t, ring(t))
	createAll(s, []rbacv1.RoleBinding{{
		ObjectMeta: s.named("agent-lease"), RoleRef: rbacv1.RoleRef{Kind: "Role", Name: "lightsplit-leader-election"},
		Subjects: []rbacv1.Subject{{Kind: rbacv1.UserKind, Name: "agent"}},
	}})
	replica := func() (*lab.Process, string) {
		address, err := lab.FreeAddress()
		must(t, err)
		return s.startAgent(lightBaseline, "--leader-elect", "--leader-election-namespace", s.key.Namespace, "--metrics-secure=false", "--metrics-bind-address", address), address
	}
	labels := fmt.Sprintf(`namespace=%q,network="ring"`, s.key.Namespace)
	leader, leaderMetrics := replica()
	s.awaitMetrics(leaderMetrics, `lightsplit_agent_edits_total{device="madrid-shelf",`+labels+`,result="committed"} 2`,
		`lightsplit_agent_edit_duration_seconds_count{`+labels+`} 7`, `lightsplit_agent_pending_lightpaths{`+labels+`} 0`)
	logins := s.servers.Device("paris-roadm").Logins()
	_, standbyMetrics := replica()
	if page := s.awaitMetrics(standbyMetrics, "leader_election_master_status"); strings.Contains(page, "lightsplit_agent_") || s.servers.Device("paris-roadm").Logins() != logins {
		t.Errorf("the standby is at work:\n%s", page)
	}
	var leases coordinationv1.LeaseList
	must(t, s.Client.List(t.Context(), &leases, client.InNamespace(s.key.Namespace)))
	if len(leases.Items) != 1 || !strings.HasPrefix(leases.Items[0].Name, "lightsplit-agent-") {
		t.Errorf("the leases are %+v", leases.Items)
	}

	must(t, leader.Stop())
	s.servers.Device("milan-roadm").Stop()
	s.awaitMetrics(standbyMetrics, `lightsplit_agent_device_reachable{device="paris-roadm",`+labels+`} 1`, `lightsplit_agent_device_reachable{device="milan-roadm",`+labels+`} 0`)
}

func (s *site) awaitMetrics(address string, lines ...string) (page string) {
	s.t.Helper()
	s.eventually(func() error {
		response, err := http.Get("http://" + address + "/metrics")
		if err != nil {
			return err
		}
		defer response.Body.Close() //nolint:errcheck // It was only read.
		body, err := io.ReadAll(response.Body)
		page = string(body)
		if i := slices.IndexFunc(lines, func(line string) bool { return !strings.Contains(page, line) }); i >= 0 {
			return fmt.Errorf("the metrics lack %s", lines[i])
		}
		return err
	})
	return page
}
