# Each rule first reduces to one series a network, so that a change of leader restarts no clock.
groups:
- name: lightsplit
  rules:
  # A change of a parent interrupts its baseline too, but not for this long.
  - alert: LightsplitBaselineUnserved
    expr: max by (namespace, network) (lightsplit_unserved_baseline_gbps) > 0
    for: 5m
    labels:
      severity: critical
    annotations:
      summary: A network is losing baseline traffic.
      description: >-
        {{ $labels.namespace }}/{{ $labels.network }} has no route for {{ $value }} Gb/s of its baseline.
        Its BaselineServed condition names a demand and says why.
  # A warning, since lost traffic has its own alert. Looking back keeps it firing while a link flaps.
  - alert: LightsplitLinkDown
    expr: max by (namespace, network) (max_over_time(lightsplit_links_down[5m])) > 0
    labels:
      severity: warning
    annotations:
      summary: A link of a network is down.
      description: >-
        {{ $labels.namespace }}/{{ $labels.network }} has had links down in the last 5 minutes, {{ $value }} at
        most. Its LinksUp condition names them.
  - alert: LightsplitTrafficUnserved
    expr: |
      1 - max by (namespace, network) (lightsplit_served_gbps)
        / max by (namespace, network) (lightsplit_offered_gbps > 0) > 0.01
    for: 15m
    labels:
      severity: warning
    annotations:
      summary: A network leaves traffic unserved.
      description: >-
        {{ $labels.namespace }}/{{ $labels.network }} leaves {{ $value | humanizePercentage }} of the
        offered traffic unserved. Its Served condition says why.
  - alert: LightsplitNetworkStalled
    expr: max by (namespace, network) (lightsplit_stalled) == 1
    for: 5m
    labels:
      severity: critical
    annotations:
      summary: A network cannot make progress.
      description: >-
        {{ $labels.namespace }}/{{ $labels.network }} will not follow its traffic until someone mends
        what its Stalled condition names.
  - alert: LightsplitTelemetryStale
    expr: min by (namespace, network) (lightsplit_telemetry_healthy) == 0
    for: 10m
    labels:
      severity: warning
    annotations:
      summary: A network has no fresh traffic measurements.
      description: >-
        {{ $labels.namespace }}/{{ $labels.network }} holds its last measured rates. Its
        TelemetryHealthy condition says why.
  - alert: LightsplitLinkTelemetryStale
    expr: min by (namespace, network) (lightsplit_link_telemetry_healthy) == 0
    for: 10m
    labels:
      severity: warning
    annotations:
      summary: A network may not notice a fibre cut or a repair.
      description: >-
        {{ $labels.namespace }}/{{ $labels.network }} holds the last known state of some links. Its
        LinkTelemetryHealthy condition says why.
  # A sum over the week, unlike a long `for`, survives restarts and catches a spike that comes daily.
  - alert: LightsplitCapacityNeeded
    expr: |
      count_over_time((max by (namespace, network) (lightsplit_split_points) > 0)[7d:10m]) / 6 > 72
    labels:
      severity: info
    annotations:
      summary: A network is split so often that it needs more capacity.
      description: >-
        {{ $labels.namespace }}/{{ $labels.network }} was split for {{ $value | printf "%.0f" }} hours of
        the last week. Raise the baselines and provision lightpaths for them.
  - alert: LightsplitApprovalWaiting
    expr: max by (namespace, network) (lightsplit_approval_pending) == 1
    for: 30m
    labels:
      severity: info
    annotations:
      summary: A plan waits for approval.
      description: >-
        {{ $labels.namespace }}/{{ $labels.network }} changes nothing optical until its SplitPolicy's
        approvedPlan names the pending plan.
  # Only a leader exports the metrics above, so without one those rules fall silent. It exports this
  # one even when there is no network. A release is a job in a namespace, and one that is gone with all
  # its series is known by having had a leader in the last day. The last line is for no leader at all.
  - alert: LightsplitNoLeader
    expr: |
      group by (controller, namespace, job) (last_over_time(controller_runtime_max_concurrent_reconciles{controller="lightsplit"}[1d]))
        unless on (namespace, job) controller_runtime_max_concurrent_reconciles{controller="lightsplit"}
      or on () absent(controller_runtime_max_concurrent_reconciles{controller="lightsplit"})
    for: 5m
    labels:
      severity: critical
    annotations:
      summary: No lightsplit operator is in charge.
      description: >-
        No operator{{ with $labels.job }} of the job {{ . }}{{ end }}{{ with $labels.namespace }} in {{ . }}{{ end }}
        holds the lease, or Prometheus cannot scrape it. Lightpaths stay as they are.
