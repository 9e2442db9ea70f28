---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: trafficdemands.lightsplit.dev
spec:
  group: lightsplit.dev
  names:
    categories:
    - lightsplit
    kind: TrafficDemand
    listKind: TrafficDemandList
    plural: trafficdemands
    shortNames:
    - td
    singular: trafficdemand
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .spec.network
      name: Network
      type: string
    - jsonPath: .spec.source
      name: Source
      type: string
    - jsonPath: .spec.destination
      name: Destination
      type: string
    - jsonPath: .spec.baselineGbps
      name: Baseline
      type: number
    - jsonPath: .status.offeredGbps
      name: Offered
      type: number
    - jsonPath: .status.servedGbps
      name: Served
      type: number
    - jsonPath: .spec.priority
      name: Priority
      priority: 1
      type: integer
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
        description: TrafficDemand is the traffic from one node to another, in one
          direction.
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
            description: Spec says how much traffic there is.
            properties:
              baselineGbps:
                description: |-
                  BaselineGbps is the daily traffic. It comes before every spike and stays reserved when the
                  demand dips.
                maximum: 10000000
                minimum: 0
                type: number
              baselineRoutes:
                description: |-
                  BaselineRoutes pins the baseline to Lightpaths. The routes are filled in order, and the
                  planner routes what is left over.
                items:
                  description: Route is a share of a demand and the lightpaths that
                    carry it.
                  properties:
                    gbps:
                      description: Gbps is the traffic on this route, in Gb/s.
                      maximum: 10000000
                      minimum: 0
                      type: number
                    lightpaths:
                      description: Lightpaths names the lightpaths from source to
                        destination.
                      items:
                        description: ObjectName is the name of another object in the
                          same namespace.
                        maxLength: 253
                        minLength: 1
                        pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$
                        type: string
                      maxItems: 2000
                      minItems: 1
                      type: array
                      x-kubernetes-list-type: atomic
                  required:
                  - gbps
                  - lightpaths
                  type: object
                maxItems: 256
                type: array
                x-kubernetes-list-type: atomic
              currentGbps:
                description: CurrentGbps is the whole demand now, baseline included.
                maximum: 10000000
                minimum: 0
                type: number
              destination:
                description: Destination is the node where the traffic leaves.
                maxLength: 128
                minLength: 1
                type: string
              network:
                description: Network names the OpticalNetwork.
                maxLength: 253
                minLength: 1
                pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$
                type: string
              priority:
                default: 0
                description: 'Priority orders spikes: higher is served first.'
                format: int32
                maximum: 1000000
                minimum: -1000000
                type: integer
              schedule:
                description: Schedule lists planned events. Where windows overlap,
                  the highest rate counts.
                items:
                  description: Window is a planned event.
                  properties:
                    end:
                      description: End is when the traffic has gone, in RFC 3339 with
                        any UTC offset.
                      format: date-time
                      maxLength: 35
                      pattern: ^[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-5][0-9](\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$
                      type: string
                    gbps:
                      description: Gbps is the whole demand during the window, baseline
                        included.
                      maximum: 10000000
                      minimum: 0
                      type: number
                    start:
                      description: Start is when the traffic arrives, in RFC 3339
                        with any UTC offset.
                      format: date-time
                      maxLength: 35
                      pattern: ^[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-5][0-9](\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$
                      type: string
                  required:
                  - end
                  - gbps
                  - start
                  type: object
                  x-kubernetes-validations:
                  - fieldPath: .end
                    message: end must be after start
                    rule: self.start < self.end
                maxItems: 256
                type: array
                x-kubernetes-list-type: atomic
              source:
                description: Source is the node where the traffic enters.
                maxLength: 128
                minLength: 1
                type: string
            required:
            - baselineGbps
            - destination
            - network
            - source
            type: object
            x-kubernetes-validations:
            - fieldPath: .destination
              message: source and destination must differ
              rule: self.source != self.destination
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
              holds:
                description: |-
                  Holds lists the higher rates that the demand had within the policy's hold time. Recovery keeps
                  room for them.
                items:
                  description: Hold is a rate from which a demand has fallen.
                  properties:
                    gbps:
                      description: Gbps is the rate before the fall.
                      maximum: 10000000
                      minimum: 0
                      type: number
                    since:
                      description: Since is when the operator saw the fall.
                      format: date-time
                      type: string
                  required:
                  - gbps
                  - since
                  type: object
                maxItems: 4
                type: array
                x-kubernetes-list-type: atomic
              lastSound:
                description: |-
                  LastSound is where the operator last accepted the demand. While the spec is wrong, the demand is
                  served there, at the rates that the spec gives. It is unset until a spec has been accepted.
                properties:
                  baselineRoutes:
                    description: |-
                      BaselineRoutes lists the pinned routes, each with the share of the baseline that it got. It is
                      unset if their names take over 64 KiB.
                    items:
                      description: Route is a share of a demand and the lightpaths
                        that carry it.
                      properties:
                        gbps:
                          description: Gbps is the traffic on this route, in Gb/s.
                          maximum: 10000000
                          minimum: 0
                          type: number
                        lightpaths:
                          description: Lightpaths names the lightpaths from source
                            to destination.
                          items:
                            description: ObjectName is the name of another object
                              in the same namespace.
                            maxLength: 253
                            minLength: 1
                            pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$
                            type: string
                          maxItems: 2000
                          minItems: 1
                          type: array
                          x-kubernetes-list-type: atomic
                      required:
                      - gbps
                      - lightpaths
                      type: object
                    maxItems: 256
                    type: array
                    x-kubernetes-list-type: atomic
                  destination:
                    description: Destination is the node where the traffic leaves.
                    maxLength: 128
                    minLength: 1
                    type: string
                  network:
                    description: Network names the OpticalNetwork.
                    maxLength: 253
                    minLength: 1
                    pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$
                    type: string
                  source:
                    description: Source is the node where the traffic enters.
                    maxLength: 128
                    minLength: 1
                    type: string
                required:
                - destination
                - network
                - source
                type: object
              observedGeneration:
                description: |-
                  ObservedGeneration is the generation that this status describes, or -1 until the operator
                  has seen the object.
                format: int64
                type: integer
              offeredGbps:
                description: OfferedGbps is the largest of the baseline, the current
                  rate, the schedule and telemetry.
                maximum: 10000000
                minimum: 0
                type: number
              plannedGbps:
                description: |-
                  PlannedGbps is the centre of the policy's dead band: the rate that the PostSplitLightpaths were
                  last checked against. Unset is the baseline.
                maximum: 10000000
                minimum: 0
                type: number
              routes:
                description: Routes lists the lit lightpaths that carry the served
                  traffic.
                items:
                  description: Route is a share of a demand and the lightpaths that
                    carry it.
                  properties:
                    gbps:
                      description: Gbps is the traffic on this route, in Gb/s.
                      maximum: 10000000
                      minimum: 0
                      type: number
                    lightpaths:
                      description: Lightpaths names the lightpaths from source to
                        destination.
                      items:
                        description: ObjectName is the name of another object in the
                          same namespace.
                        maxLength: 253
                        minLength: 1
                        pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$
                        type: string
                      maxItems: 2000
                      minItems: 1
                      type: array
                      x-kubernetes-list-type: atomic
                  required:
                  - gbps
                  - lightpaths
                  type: object
                maxItems: 4096
                type: array
                x-kubernetes-list-type: atomic
              servedGbps:
                description: ServedGbps is the traffic that has a route, baseline
                  included.
                maximum: 10000000
                minimum: 0
                type: number
              telemetryGbps:
                description: |-
                  TelemetryGbps is the rate that telemetry last asked for, headroom included, or 0 if the traffic
                  was within the baseline. It stands in while samples are missing. It is unset if the demand was
                  never measured.
                maximum: 10000000
                minimum: 0
                type: number
              unlistedGbps:
                description: UnlistedGbps is the served traffic whose routes would
                  make the object too large to store.
                maximum: 10000000
                minimum: 0
                type: number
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
