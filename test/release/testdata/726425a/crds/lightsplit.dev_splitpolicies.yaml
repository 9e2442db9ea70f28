---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: splitpolicies.lightsplit.dev
spec:
  group: lightsplit.dev
  names:
    categories:
    - lightsplit
    kind: SplitPolicy
    listKind: SplitPolicyList
    plural: splitpolicies
    shortNames:
    - sp
    singular: splitpolicy
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .spec.network
      name: Network
      type: string
    - jsonPath: .spec.algorithm
      name: Algorithm
      type: string
    - jsonPath: .spec.maxSplitPoints
      name: MaxSplitPoints
      type: integer
    - jsonPath: .spec.mode
      name: Mode
      type: string
    - jsonPath: .status.pendingPlan.hash
      name: Pending
      type: string
    - jsonPath: .spec.suspend
      name: Suspended
      type: boolean
    - jsonPath: .status.conditions[?(@.type=="Ready")].status
      name: Ready
      type: string
    - jsonPath: .status.conditions[?(@.type=="Ready")].reason
      name: Reason
      type: string
    - jsonPath: .metadata.creationTimestamp
      name: Age
      type: date
    name: v1alpha1
    schema:
      openAPIV3Schema:
        description: |-
          SplitPolicy says how a network meets a spike. A network has one; with none, the operator changes
          nothing optical.
        properties:
          apiVersion:
            description: |-
              APIVersion defines the versioned schema of this representation of an object.
              Servers should convert recognized schemas to the latest internal value, and
              may reject unrecognized values.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#resources
            type: string
          kind:
            description: |-
              Kind is a string value representing the REST resource this object represents.
              Servers may infer this from the endpoint the client submits requests to.
              Cannot be updated.
              In CamelCase.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#types-kinds
            type: string
          metadata:
            type: object
          spec:
            description: Spec is the policy.
            properties:
              actuation:
                default: Immediate
                description: |-
                  Actuation is Immediate, where a write counts as done, or External, where a device agent
                  confirms each one, and a router agent each stage of a hitless change.
                enum:
                - Immediate
                - External
                type: string
              actuationTimeout:
                description: ActuationTimeout is how long an agent has to confirm
                  a step. Unset is 10m.
                maxLength: 40
                pattern: ^([0-9]{1,5}(\.[0-9]{1,9})?(ms|s|m|h)){1,4}$
                type: string
                x-kubernetes-validations:
                - message: must be at least 1s
                  rule: duration(self) >= duration('1s')
              algorithm:
                default: Flow
                description: |-
                  Algorithm picks the planner: Flow (near the optimum, fast), Exact (a MILP solver), or the
                  paper's BreadthFirst, DepthFirst, Annealing, All and None.
                enum:
                - Flow
                - Exact
                - BreadthFirst
                - DepthFirst
                - Annealing
                - All
                - None
                type: string
              annealing:
                description: Annealing changes the paper's cooling schedule.
                properties:
                  cooling:
                    description: Cooling multiplies the temperature after each exchange.
                      Unset is the paper's 0.95.
                    exclusiveMaximum: true
                    exclusiveMinimum: true
                    maximum: 1
                    minimum: 0
                    type: number
                  endGbps:
                    description: EndGbps is the temperature that ends the search.
                      Unset is the paper's 0.01/K³.
                    exclusiveMinimum: true
                    minimum: 0
                    type: number
                  startGbps:
                    description: StartGbps is the first temperature. Unset is the
                      paper's 100·e^(K/10).
                    exclusiveMinimum: true
                    minimum: 0
                    type: number
                type: object
                x-kubernetes-validations:
                - message: endGbps must be below startGbps
                  rule: '!has(self.startGbps) || !has(self.endGbps) || self.endGbps
                    < self.startGbps'
              approvedPlan:
                description: |-
                  ApprovedPlan is the hash of the plan that may be applied in Manual mode, as status and
                  "lightsplit plan" give it.
                maxLength: 64
                type: string
              deadBandPercent:
                default: 3
                description: |-
                  DeadBandPercent is how far a demand's offered rate may drift, up or down, before it counts as
                  a change to a split network or to a plan that waits for approval.
                maximum: 100
                minimum: 0
                type: number
              drainTime:
                description: |-
                  DrainTime is how long the routers get to move to a stage's routes before a lightpath goes dark,
                  with transition Hitless and actuation Immediate. Unset is 10s.
                maxLength: 40
                pattern: ^([0-9]{1,5}(\.[0-9]{1,9})?(ms|s|m|h)){1,4}$
                type: string
              leadTime:
                default: 10m
                description: LeadTime is how long before a scheduled window the network
                  is split for it.
                maxLength: 40
                pattern: ^([0-9]{1,5}(\.[0-9]{1,9})?(ms|s|m|h)){1,4}$
                type: string
              linkTelemetry:
                description: LinkTelemetry lets measurements mark links down, beside
                  those that the network's spec marks.
                properties:
                  destinationLabel:
                    description: DestinationLabel is the label that holds the name
                      of the node at the other end. Unset, it is destination.
                    maxLength: 128
                    minLength: 1
                    type: string
                  interval:
                    description: Interval is the time between two queries. Unset,
                      it is 10s.
                    maxLength: 40
                    pattern: ^([0-9]{1,5}(\.[0-9]{1,9})?(ms|s|m|h)){1,4}$
                    type: string
                    x-kubernetes-validations:
                    - message: must be at least 100ms
                      rule: duration(self) >= duration('100ms')
                  linkLabel:
                    description: LinkLabel is the label that holds the link's name,
                      which only parallel links need. Unset, it is link.
                    maxLength: 128
                    minLength: 1
                    type: string
                  query:
                    description: |-
                      Query is PromQL that gives 1 for a link that is up and 0 for one that is down. A link may have
                      several series, and is down if any of them says so.
                    maxLength: 4096
                    minLength: 1
                    type: string
                  sourceLabel:
                    description: SourceLabel is the label that holds the name of the
                      node at one end. Unset, it is source.
                    maxLength: 128
                    minLength: 1
                    type: string
                  staleAfter:
                    description: StaleAfter is the age at which a sample no longer
                      counts. Unset, it is 2m.
                    maxLength: 40
                    pattern: ^([0-9]{1,5}(\.[0-9]{1,9})?(ms|s|m|h)){1,4}$
                    type: string
                    x-kubernetes-validations:
                    - message: must be at least 1s
                      rule: duration(self) >= duration('1s')
                required:
                - query
                type: object
                x-kubernetes-validations:
                - message: sourceLabel and destinationLabel must differ
                  rule: '(has(self.sourceLabel) ? self.sourceLabel : ''source'') !=
                    (has(self.destinationLabel) ? self.destinationLabel : ''destination'')'
              maxAffectedPercent:
                description: |-
                  MaxAffectedPercent is the largest share of all baseline traffic that may be interrupted by
                  splits and retunes. Unset is unlimited.
                maximum: 100
                minimum: 0
                type: number
              maxPathsPerDemand:
                default: 8
                description: |-
                  MaxPathsPerDemand is the most distinct sequences of routers that a demand takes beside its
                  pinned ones.
                format: int32
                maximum: 64
                minimum: 1
                type: integer
              maxSplitPoints:
                description: MaxSplitPoints is the most cuts in force at once, the
                  paper's K. Unset is unlimited.
                format: int32
                maximum: 10000000
                minimum: 0
                type: integer
              minGainPercent:
                default: 2
                description: |-
                  MinGainPercent keeps a split network steady: while PostSplitLightpaths exist, they stay as
                  they are unless a change serves more than this share of the spike on top.
                maximum: 100
                minimum: 0
                type: number
              mode:
                default: Automatic
                description: |-
                  Mode is Automatic, or Manual to change nothing optical until approvedPlan names the pending
                  plan.
                enum:
                - Automatic
                - Manual
                type: string
              network:
                description: Network names the OpticalNetwork.
                maxLength: 253
                minLength: 1
                pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$
                type: string
              objective:
                default: Throughput
                description: |-
                  Objective is Throughput, or Fairness to first raise the worst-served demand's share of its
                  spike.
                enum:
                - Throughput
                - Fairness
                type: string
              recovery:
                default: {}
                description: Recovery paces the return to the baseline.
                properties:
                  hold:
                    default: 10m
                    description: Hold is how long demand must stay down before anything
                      is undone.
                    maxLength: 40
                    pattern: ^([0-9]{1,5}(\.[0-9]{1,9})?(ms|s|m|h)){1,4}$
                    type: string
                  interval:
                    default: 30s
                    description: Interval is the pause between two steps of a recovery.
                    maxLength: 40
                    pattern: ^([0-9]{1,5}(\.[0-9]{1,9})?(ms|s|m|h)){1,4}$
                    type: string
                  lightpathsPerStep:
                    default: 5
                    description: LightpathsPerStep is the number of Lightpaths restored
                      in one step.
                    format: int32
                    maximum: 1000000
                    minimum: 1
                    type: integer
                type: object
              seed:
                description: Seed starts the random numbers of Annealing. Unset is
                  0.
                format: int32
                maximum: 2147483647
                minimum: 0
                type: integer
              spectrum:
                default: MaxE
                description: |-
                  Spectrum is for the paper's algorithms that split. With MaxE a segment keeps its slots and
                  carries more; with MaxO it keeps its capacity and frees slots.
                enum:
                - MaxE
                - MaxO
                type: string
              suspend:
                description: 'Suspend freezes the network: nothing optical changes
                  until it is false again.'
                type: boolean
              telemetry:
                description: Telemetry feeds measured traffic into every demand of
                  the network.
                properties:
                  destinationLabel:
                    default: destination
                    description: DestinationLabel is the label that holds the name
                      of the destination node.
                    maxLength: 128
                    minLength: 1
                    type: string
                  headroomPercent:
                    default: 10
                    description: HeadroomPercent is added to a measured rate that
                      is above the baseline.
                    maximum: 100
                    minimum: 0
                    type: number
                  interval:
                    default: 30s
                    description: Interval is the time between two queries.
                    maxLength: 40
                    pattern: ^([0-9]{1,5}(\.[0-9]{1,9})?(ms|s|m|h)){1,4}$
                    type: string
                    x-kubernetes-validations:
                    - message: must be at least 100ms
                      rule: duration(self) >= duration('100ms')
                  query:
                    description: Query is PromQL that gives one sample for each pair
                      of nodes.
                    maxLength: 4096
                    minLength: 1
                    type: string
                  riseFor:
                    default: 1m
                    description: RiseFor is how long a rise must last before it counts.
                    maxLength: 40
                    pattern: ^([0-9]{1,5}(\.[0-9]{1,9})?(ms|s|m|h)){1,4}$
                    type: string
                  sourceLabel:
                    default: source
                    description: SourceLabel is the label that holds the name of the
                      source node.
                    maxLength: 128
                    minLength: 1
                    type: string
                  staleAfter:
                    default: 2m
                    description: StaleAfter is the age at which a sample no longer
                      counts.
                    maxLength: 40
                    pattern: ^([0-9]{1,5}(\.[0-9]{1,9})?(ms|s|m|h)){1,4}$
                    type: string
                    x-kubernetes-validations:
                    - message: must be at least 1s
                      rule: duration(self) >= duration('1s')
                  unit:
                    description: Unit is the unit of the samples.
                    enum:
                    - BitsPerSecond
                    - BytesPerSecond
                    - Mbps
                    - Gbps
                    type: string
                required:
                - query
                - unit
                type: object
                x-kubernetes-validations:
                - message: sourceLabel and destinationLabel must differ
                  rule: self.sourceLabel != self.destinationLabel
              timeLimit:
                default: 2m
                description: TimeLimit ends the search for a plan; the best valid
                  one so far is used.
                maxLength: 40
                pattern: ^([0-9]{1,5}(\.[0-9]{1,9})?(ms|s|m|h)){1,4}$
                type: string
                x-kubernetes-validations:
                - message: must be at least 1ms
                  rule: duration(self) >= duration('1ms')
              transition:
                description: |-
                  Transition is Interrupt, where the traffic on a lightpath is down while it changes, or Hitless,
                  where a change runs in stages that first move the baseline out of the way, and a cut that cannot
                  be drained is not made. Unset is Interrupt.
                enum:
                - Interrupt
                - Hitless
                type: string
            required:
            - network
            type: object
            x-kubernetes-validations:
            - fieldPath: .spectrum
              message: spectrum MaxO needs algorithm BreadthFirst, DepthFirst, Annealing
                or All
              rule: self.spectrum == 'MaxE' || self.algorithm in ['BreadthFirst',
                'DepthFirst', 'Annealing', 'All']
            - fieldPath: .objective
              message: objective Fairness needs algorithm Flow
              rule: self.objective == 'Throughput' || self.algorithm == 'Flow'
            - fieldPath: .seed
              message: 'only algorithm Annealing draws random numbers: remove seed'
              rule: '!has(self.seed) || self.algorithm == ''Annealing'''
            - fieldPath: .annealing
              message: annealing needs algorithm Annealing
              rule: '!has(self.annealing) || self.algorithm == ''Annealing'''
            - fieldPath: .approvedPlan
              message: approvedPlan needs mode Manual
              rule: '!has(self.approvedPlan) || self.mode == ''Manual'''
            - fieldPath: .actuationTimeout
              message: actuationTimeout needs actuation External
              rule: '!has(self.actuationTimeout) || self.actuation == ''External'''
            - fieldPath: .drainTime
              message: drainTime needs transition Hitless and actuation Immediate
              rule: '!has(self.drainTime) || has(self.transition) && self.transition
                == ''Hitless'' && self.actuation == ''Immediate'''
          status:
            default:
              observedGeneration: -1
            description: Status is what the operator last saw and did.
            properties:
              conditions:
                description: Conditions holds Ready, and Reconciling or Stalled while
                  they are true, among others.
                items:
                  description: Condition contains details for one aspect of the current
                    state of this API Resource.
                  properties:
                    lastTransitionTime:
                      description: |-
                        lastTransitionTime is the last time the condition transitioned from one status to another.
                        This should be when the underlying condition changed.  If that is not known, then using the time when the API field changed is acceptable.
                      format: date-time
                      type: string
                    message:
                      description: |-
                        message is a human readable message indicating details about the transition.
                        This may be an empty string.
                      maxLength: 32768
                      type: string
                    observedGeneration:
                      description: |-
                        observedGeneration represents the .metadata.generation that the condition was set based upon.
                        For instance, if .metadata.generation is currently 12, but the .status.conditions[x].observedGeneration is 9, the condition is out of date
                        with respect to the current state of the instance.
                      format: int64
                      minimum: 0
                      type: integer
                    reason:
                      description: |-
                        reason contains a programmatic identifier indicating the reason for the condition's last transition.
                        Producers of specific condition types may define expected values and meanings for this field,
                        and whether the values are considered a guaranteed API.
                        The value should be a CamelCase string.
                        This field may not be empty.
                      maxLength: 1024
                      minLength: 1
                      pattern: ^[A-Za-z]([A-Za-z0-9_,:]*[A-Za-z0-9_])?$
                      type: string
                    status:
                      description: status of the condition, one of True, False, Unknown.
                      enum:
                      - "True"
                      - "False"
                      - Unknown
                      type: string
                    type:
                      description: type of condition in CamelCase or in foo.example.com/CamelCase.
                      maxLength: 316
                      pattern: ^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?(([A-Za-z0-9][-A-Za-z0-9_.]*)?[A-Za-z0-9])$
                      type: string
                  required:
                  - lastTransitionTime
                  - message
                  - reason
                  - status
                  - type
                  type: object
                maxItems: 16
                type: array
                x-kubernetes-list-map-keys:
                - type
                x-kubernetes-list-type: map
              observedGeneration:
                description: |-
                  ObservedGeneration is the generation that this status describes, or -1 until the operator
                  has seen the object.
                format: int64
                type: integer
              pendingPlan:
                description: PendingPlan is the plan that waits for approval in Manual
                  mode.
                properties:
                  gainGbps:
                    description: GainGbps is the traffic that the plan serves on top
                      of what is served now.
                    minimum: 0
                    type: number
                  hash:
                    description: Hash is the value for spec.approvedPlan.
                    maxLength: 64
                    type: string
                  interruptedGbps:
                    description: |-
                      InterruptedGbps is the traffic that now crosses a lightpath which the plan would put out. It
                      is 0 with transition Hitless.
                    minimum: 0
                    type: number
                  interruptedLightpaths:
                    description: InterruptedLightpaths is the number of Lightpaths
                      that would be split, retuned or restored.
                    format: int32
                    type: integer
                  recovery:
                    description: Recovery is true if the plan only undoes what a spike
                      no longer needs.
                    type: boolean
                  stages:
                    description: |-
                      Stages is the number of stages of a hitless plan, all of which one approval covers. It is unset
                      for a recovery, whose steps are staged one by one.
                    format: int32
                    type: integer
                  summary:
                    description: Summary gives the plan's totals, as of when it was
                      made.
                    properties:
                      affectedGbps:
                        description: |-
                          AffectedGbps is the baseline traffic that rides a Lightpath which is split or retuned, and so
                          is interrupted.
                        minimum: 0
                        type: number
                      failedLightpaths:
                        description: FailedLightpaths is the number of Lightpaths
                          that cross a link which is down, restored or not.
                        format: int32
                        type: integer
                      lightpaths:
                        description: Lightpaths is the number of lit lightpaths, of
                          both kinds.
                        format: int32
                        type: integer
                      meanHops:
                        description: MeanHops is the number of lightpaths that a served
                          bit crosses on average.
                        type: number
                      offeredGbps:
                        description: OfferedGbps is the traffic that all demands ask
                          for.
                        minimum: 0
                        type: number
                      restorations:
                        description: Restorations is the number of PostSplitLightpaths
                          that stand in for a Lightpath which failed.
                        format: int32
                        type: integer
                      restrictedBoundGbps:
                        description: |-
                          RestrictedBoundGbps is set if algorithm Exact searched a restricted set of paths. No plan within
                          that set serves more, but others may, up to upperBoundGbps.
                        minimum: 0
                        type: number
                      servedGbps:
                        description: ServedGbps is the traffic that has a route.
                        minimum: 0
                        type: number
                      servedUnchangedGbps:
                        description: ServedUnchangedGbps is the traffic that the Lightpaths
                          alone would serve, with no optical change.
                        minimum: 0
                        type: number
                      servedWithoutCutsGbps:
                        description: |-
                          ServedWithoutCutsGbps is the traffic that would be served with new lightpaths and restorations
                          only. What servedGbps has on top is what the splits and retunes buy.
                        minimum: 0
                        type: number
                      splitPoints:
                        description: SplitPoints is the number of cuts in Lightpaths.
                        format: int32
                        type: integer
                      timeLimitReached:
                        description: |-
                          TimeLimitReached is true if the policy's time limit cut the search short. The plan is valid,
                          but another run may give a different one.
                        type: boolean
                      upperBoundGbps:
                        description: UpperBoundGbps is more than, or as much as, any
                          valid plan under this policy can serve.
                        minimum: 0
                        type: number
                      worstServedPercent:
                        description: WorstServedPercent is the share of its spike
                          that the worst-served demand gets.
                        maximum: 100
                        minimum: 0
                        type: number
                    required:
                    - affectedGbps
                    - lightpaths
                    - meanHops
                    - offeredGbps
                    - servedGbps
                    - splitPoints
                    - upperBoundGbps
                    - worstServedPercent
                    type: object
                required:
                - gainGbps
                - hash
                - interruptedGbps
                - interruptedLightpaths
                - summary
                type: object
              telemetry:
                description: Telemetry says how the last answer of Prometheus matched
                  the demands.
                properties:
                  heldDemands:
                    description: |-
                      HeldDemands is the number of demands whose sample was missing, stale, NaN or negative, and
                      which keep their last rate.
                    format: int32
                    type: integer
                  measuredDemands:
                    description: MeasuredDemands is the number of demands with a usable
                      sample.
                    format: int32
                    type: integer
                  unmatchedSeries:
                    description: UnmatchedSeries is the number of series whose labels
                      name the nodes of no demand.
                    format: int32
                    type: integer
                required:
                - heldDemands
                - measuredDemands
                - unmatchedSeries
                type: object
            type: object
        required:
        - spec
        type: object
    selectableFields:
    - jsonPath: .spec.network
    served: true
    storage: true
    subresources:
      status: {}
