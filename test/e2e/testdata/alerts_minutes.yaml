rule_files: [../../../config/prometheus/alerts.yaml]
evaluation_interval: 1m
tests:
- name: unserved traffic fires across a change of leader, but not for rounding or an idle network
  interval: 1m
  input_series:
  - {series: 'lightsplit_offered_gbps{namespace="a",network="short",pod="1"}', values: 1000x9 stale}
  - {series: 'lightsplit_served_gbps{namespace="a",network="short",pod="1"}', values: 800x9 stale}
  - {series: 'lightsplit_offered_gbps{namespace="a",network="short",pod="2"}', values: _x10 1000x9 800x9}
  - {series: 'lightsplit_served_gbps{namespace="a",network="short",pod="2"}', values: _x10 800x19}
  - {series: 'lightsplit_offered_gbps{namespace="b",network="short"}', values: 1000x30}
  - {series: 'lightsplit_served_gbps{namespace="b",network="short"}', values: 995x30}
  - {series: 'lightsplit_offered_gbps{namespace="a",network="idle"}', values: 0x30}
  - {series: 'lightsplit_served_gbps{namespace="a",network="idle"}', values: 0x30}
  alert_rule_test:
  - {alertname: LightsplitTrafficUnserved, eval_time: 14m}
  - alertname: LightsplitTrafficUnserved
    eval_time: 16m
    exp_alerts:
    - exp_labels: {namespace: a, network: short, severity: warning}
      exp_annotations:
        summary: A network leaves traffic unserved.
        description: a/short leaves 20% of the offered traffic unserved. Its Served condition says why.
  - {alertname: LightsplitTrafficUnserved, eval_time: 21m}

- name: a lasting loss of baseline fires, and an interruption does not
  interval: 1m
  input_series:
  - {series: 'lightsplit_unserved_baseline_gbps{namespace="a",network="cut"}', values: 37.5x10}
  - {series: 'lightsplit_unserved_baseline_gbps{namespace="a",network="splitting"}', values: 0 0 0 0 90 90 90 0x3}
  alert_rule_test:
  - {alertname: LightsplitBaselineUnserved, eval_time: 4m}
  - alertname: LightsplitBaselineUnserved
    eval_time: 6m
    exp_alerts:
    - exp_labels: {namespace: a, network: cut, severity: critical}
      exp_annotations:
        summary: A network is losing baseline traffic.
        description: a/cut has no route for 37.5 Gb/s of its baseline. Its BaselineServed condition names a demand and says why.

- name: a lasting stall fires and a brief one does not
  interval: 1m
  input_series:
  - {series: 'lightsplit_stalled{namespace="a",network="stuck"}', values: 1x10}
  - {series: 'lightsplit_stalled{namespace="a",network="brief"}', values: 0 0 0 1 1 1 1 0x3}
  alert_rule_test:
  - {alertname: LightsplitNetworkStalled, eval_time: 4m}
  - alertname: LightsplitNetworkStalled
    eval_time: 6m
    exp_alerts:
    - exp_labels: {namespace: a, network: stuck, severity: critical}
      exp_annotations:
        summary: A network cannot make progress.
        description: a/stuck will not follow its traffic until someone mends what its Stalled condition names.

- name: stale telemetry fires until samples return
  interval: 1m
  input_series:
  - {series: 'lightsplit_telemetry_healthy{namespace="a",network="blind"}', values: 0x14 1x5}
  - {series: 'lightsplit_telemetry_healthy{namespace="a",network="well"}', values: 1x20}
  alert_rule_test:
  - {alertname: LightsplitTelemetryStale, eval_time: 9m}
  - alertname: LightsplitTelemetryStale
    eval_time: 11m
    exp_alerts:
    - exp_labels: {namespace: a, network: blind, severity: warning}
      exp_annotations:
        summary: A network has no fresh traffic measurements.
        description: a/blind holds its last measured rates. Its TelemetryHealthy condition says why.
  - {alertname: LightsplitTelemetryStale, eval_time: 16m}

- name: a link that is down fires at once, and through its flaps
  interval: 1m
  input_series:
  - {series: 'lightsplit_links_down{namespace="a",network="cut"}', values: 0 0 1 0 0 1 0x10}
  - {series: 'lightsplit_links_down{namespace="a",network="whole"}', values: 0x16}
  alert_rule_test:
  - {alertname: LightsplitLinkDown, eval_time: 1m}
  - {alertname: LightsplitLinkDown, eval_time: 2m, exp_alerts: &cut [{
      exp_labels: {namespace: a, network: cut, severity: warning},
      exp_annotations: {
        summary: A link of a network is down.,
        description: "a/cut has had links down in the last 5 minutes, 1 at most. Its LinksUp condition names them."}}]}
  - {alertname: LightsplitLinkDown, eval_time: 4m, exp_alerts: *cut}
  - {alertname: LightsplitLinkDown, eval_time: 11m}

- name: stale link telemetry fires until samples return
  interval: 1m
  input_series:
  - {series: 'lightsplit_link_telemetry_healthy{namespace="a",network="blind"}', values: 0x14 1x5}
  - {series: 'lightsplit_link_telemetry_healthy{namespace="a",network="well"}', values: 1x20}
  alert_rule_test:
  - {alertname: LightsplitLinkTelemetryStale, eval_time: 9m}
  - alertname: LightsplitLinkTelemetryStale
    eval_time: 11m
    exp_alerts:
    - exp_labels: {namespace: a, network: blind, severity: warning}
      exp_annotations:
        summary: A network may not notice a fibre cut or a repair.
        description: a/blind holds the last known state of some links. Its LinkTelemetryHealthy condition says why.
  - {alertname: LightsplitLinkTelemetryStale, eval_time: 16m}

- name: a plan that nobody approves fires
  interval: 1m
  input_series:
  - {series: 'lightsplit_approval_pending{namespace="a",network="waiting"}', values: 1x35}
  - {series: 'lightsplit_approval_pending{namespace="a",network="approved"}', values: 1x20 0x15}
  alert_rule_test:
  - {alertname: LightsplitApprovalWaiting, eval_time: 29m}
  - alertname: LightsplitApprovalWaiting
    eval_time: 31m
    exp_alerts:
    - exp_labels: {namespace: a, network: waiting, severity: info}
      exp_annotations:
        summary: A plan waits for approval.
        description: a/waiting changes nothing optical until its SplitPolicy's approvedPlan names the pending plan.

- name: a leader that goes with no successor fires
  interval: 1m
  input_series:
  - {series: 'controller_runtime_max_concurrent_reconciles{controller="lightsplit"}', values: 64x9 stale}
  - {series: 'controller_runtime_max_concurrent_reconciles{controller="another"}', values: 1x20}
  alert_rule_test:
  - {alertname: LightsplitNoLeader, eval_time: 14m}
  - alertname: LightsplitNoLeader
    eval_time: 16m
    exp_alerts:
    - exp_labels: {controller: lightsplit, severity: critical}
      exp_annotations:
        summary: No lightsplit operator is in charge.
        description: No operator holds the lease, or Prometheus cannot scrape it. Lightpaths stay as they are.

- name: a dead release fires while another has a leader, and a change of leader does not
  interval: 1m
  input_series:
  - {series: 'controller_runtime_max_concurrent_reconciles{controller="lightsplit",namespace="a",job="north",pod="1"}', values: 64x9 stale}
  - {series: 'controller_runtime_max_concurrent_reconciles{controller="lightsplit",namespace="a",job="north",pod="2"}', values: _x20 64x10}
  - {series: 'controller_runtime_max_concurrent_reconciles{controller="lightsplit",namespace="a",job="south",pod="3"}', values: 64x9 stale}
  - {series: 'controller_runtime_max_concurrent_reconciles{controller="lightsplit",namespace="a",job="south",pod="4"}', values: _x11 64x19}
  - {series: 'controller_runtime_max_concurrent_reconciles{controller="lightsplit",namespace="b",job="north",pod="5"}', values: 64x30}
  alert_rule_test:
  - {alertname: LightsplitNoLeader, eval_time: 14m}
  - alertname: LightsplitNoLeader
    eval_time: 16m
    exp_alerts:
    - exp_labels: {controller: lightsplit, namespace: a, job: north, severity: critical}
      exp_annotations:
        summary: No lightsplit operator is in charge.
        description: No operator of the job north in a holds the lease, or Prometheus cannot scrape it. Lightpaths stay as they are.
  - {alertname: LightsplitNoLeader, eval_time: 21m}

- name: an operator that never had a leader fires
  interval: 1m
  input_series: []
  alert_rule_test:
  - alertname: LightsplitNoLeader
    eval_time: 6m
    exp_alerts:
    - exp_labels: {controller: lightsplit, severity: critical}
      exp_annotations:
        summary: No lightsplit operator is in charge.
        description: No operator holds the lease, or Prometheus cannot scrape it. Lightpaths stay as they are.
