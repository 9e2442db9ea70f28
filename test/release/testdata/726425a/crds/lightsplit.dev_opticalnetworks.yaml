---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: opticalnetworks.lightsplit.dev
spec:
  group: lightsplit.dev
  names:
    categories:
    - lightsplit
    kind: OpticalNetwork
    listKind: OpticalNetworkList
    plural: opticalnetworks
    shortNames:
    - onet
    singular: opticalnetwork
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .status.summary.offeredGbps
      name: Offered
      type: number
    - jsonPath: .status.summary.servedGbps
      name: Served
      type: number
    - jsonPath: .status.summary.upperBoundGbps
      name: Bound
      priority: 1
      type: number
    - jsonPath: .status.summary.splitPoints
      name: SplitPoints
      type: integer
    - jsonPath: .status.summary.lightpaths
      name: Lightpaths
      type: integer
    - jsonPath: .status.summary.affectedGbps
      name: Affected
      priority: 1
      type: number
    - jsonPath: .status.stage.number
      name: Stage
      priority: 1
      type: integer
    - jsonPath: .status.stage.count
      name: Stages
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
        description: OpticalNetwork describes the fibres, nodes and spectrum of one
          elastic optical network.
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
            description: Spec is the physical network.
            properties:
              direction:
                description: |-
                  Direction says what a lightpath is. Unidirectional, the default, takes one fibre of each link,
                  a transmitter and a receiver. Bidirectional takes the same slots on both fibres and a
                  transceiver at each end, and offers its capacity each way.
                enum:
                - Unidirectional
                - Bidirectional
                type: string
              grid:
                description: Grid is the spectrum of every fibre.
                properties:
                  guardSlots:
                    default: 0
                    description: GuardSlots is the number of empty slots between two
                      blocks. The edges of the grid need none.
                    format: int32
                    maximum: 64
                    minimum: 0
                    type: integer
                  slotWidthMHz:
                    default: 12500
                    description: SlotWidthMHz is the width of one slot.
                    format: int64
                    maximum: 1000000
                    minimum: 1
                    type: integer
                  slots:
                    description: Slots is the number of slots on each fibre.
                    format: int32
                    maximum: 4096
                    minimum: 1
                    type: integer
                  startFrequencyMHz:
                    default: 191300000
                    description: StartFrequencyMHz is the lower edge of slot 0.
                    format: int64
                    maximum: 1000000000
                    minimum: 1
                    type: integer
                required:
                - slots
                type: object
              links:
                description: Links lists the fibre pairs. In a unidirectional network,
                  each fibre has its own spectrum.
                items:
                  description: Link is a pair of fibres between two nodes.
                  properties:
                    down:
                      description: |-
                        Down says that the link carries no light. Nothing new is lit over it. A lightpath that crosses it
                        has failed: it carries nothing, and routes that are pinned to it are void.
                      type: boolean
                    gsnrDb:
                      description: |-
                        GsnrDb is the generalised signal-to-noise ratio of the link's worse direction at full load, in
                        0.1 nm, without the noise of transmitters or of adding and dropping.
                      maximum: 100
                      minimum: -20
                      type: number
                    lengthKm:
                      description: LengthKm is the length of each fibre.
                      maximum: 1000000
                      minimum: 0
                      type: number
                    name:
                      description: Name tells parallel links apart; each of them needs
                        one that no other link has.
                      maxLength: 128
                      minLength: 1
                      type: string
                    nodes:
                      description: Nodes names the two ends, in either order.
                      items:
                        description: 'NodeName is the name of a node: free text.'
                        maxLength: 128
                        minLength: 1
                        type: string
                      maxItems: 2
                      minItems: 2
                      type: array
                      x-kubernetes-list-type: set
                    reserved:
                      description: Reserved lists the slots that no lightpath may
                        take, in both directions.
                      items:
                        description: SlotRange is a block of adjacent slots.
                        properties:
                          firstSlot:
                            description: FirstSlot is the lowest slot of the block,
                              counted from 0.
                            format: int32
                            maximum: 4095
                            minimum: 0
                            type: integer
                          slots:
                            description: Slots is the width of the block.
                            format: int32
                            maximum: 4096
                            minimum: 1
                            type: integer
                        required:
                        - firstSlot
                        - slots
                        type: object
                      maxItems: 64
                      type: array
                      x-kubernetes-list-type: atomic
                  required:
                  - lengthKm
                  - nodes
                  type: object
                  x-kubernetes-validations:
                  - fieldPath: .lengthKm
                    message: lengthKm must be at least 0.001
                    rule: self.lengthKm >= 0.001
                maxItems: 2000
                type: array
                x-kubernetes-list-type: atomic
              modulations:
                default:
                - gbps: 12.5
                  name: BPSK
                  reachKm: 9600
                  slots: 1
                - gbps: 25
                  name: QPSK
                  reachKm: 4800
                  slots: 1
                - gbps: 37.5
                  name: 8QAM
                  reachKm: 2400
                  slots: 1
                - gbps: 50
                  name: 16QAM
                  reachKm: 1200
                  slots: 1
                description: |-
                  Modulations lists the modes of the transceivers. The default is BPSK, QPSK, 8QAM and
                  16QAM at 12.5, 25, 37.5 and 50 Gb/s a slot, reaching 9600, 4800, 2400 and 1200 km.
                items:
                  description: Modulation is one operating mode of a transceiver.
                  properties:
                    gbps:
                      description: Gbps is the rate of one carrier, in Gb/s.
                      maximum: 10000000
                      minimum: 0
                      type: number
                    maxCarriers:
                      description: MaxCarriers is the most carriers in one lightpath.
                        Unset is unlimited.
                      format: int32
                      maximum: 4096
                      minimum: 1
                      type: integer
                    name:
                      description: Name is what lightpaths call this modulation.
                      maxLength: 63
                      minLength: 1
                      type: string
                    reachKm:
                      description: |-
                        ReachKm is the length of the longest lightpath that can use it. Beside requiredOsnrDb, it
                        stands for the limit on dispersion. A modulation needs at least one of the two.
                      maximum: 1000000
                      minimum: 0
                      type: number
                    requiredOsnrDb:
                      description: |-
                        RequiredOsnrDb is the least GSNR that the receiver works with, in 0.1 nm and before the margin.
                        With it, every link needs a gsnrDb.
                      maximum: 100
                      minimum: -20
                      type: number
                    slots:
                      default: 1
                      description: Slots is the width of one carrier.
                      format: int32
                      maximum: 4096
                      minimum: 1
                      type: integer
                    txOsnrDb:
                      description: TxOsnrDb is the transmitter's own noise, in 0.1
                        nm. Unset adds no noise.
                      maximum: 100
                      minimum: -20
                      type: number
                  required:
                  - gbps
                  - name
                  type: object
                  x-kubernetes-validations:
                  - fieldPath: .gbps
                    message: gbps must be at least 0.001
                    rule: self.gbps >= 0.001
                  - fieldPath: .reachKm
                    message: reachKm must be at least 0.001
                    rule: '!has(self.reachKm) || self.reachKm >= 0.001'
                  - fieldPath: .reachKm
                    message: set reachKm, requiredOsnrDb or both
                    rule: has(self.reachKm) || has(self.requiredOsnrDb)
                maxItems: 64
                minItems: 1
                type: array
                x-kubernetes-list-map-keys:
                - name
                x-kubernetes-list-type: map
              nodes:
                description: Nodes lists the sites. Each has an optical switch and
                  a router.
                items:
                  description: Node is a site.
                  properties:
                    latitude:
                      description: Latitude places the node on maps, in degrees north.
                      maximum: 90
                      minimum: -90
                      type: number
                    longitude:
                      description: Longitude places the node on maps, in degrees east.
                      maximum: 180
                      minimum: -180
                      type: number
                    name:
                      description: Name is what links, lightpaths and demands call
                        this node.
                      maxLength: 128
                      minLength: 1
                      type: string
                    transceivers:
                      description: |-
                        Transceivers is the number installed in all, each one transmitter and one receiver. Unset is
                        unlimited.
                      format: int32
                      maximum: 1000000
                      minimum: 0
                      type: integer
                  required:
                  - name
                  type: object
                  x-kubernetes-validations:
                  - message: set both latitude and longitude, or neither
                    rule: has(self.latitude) == has(self.longitude)
                maxItems: 500
                minItems: 1
                type: array
                x-kubernetes-list-map-keys:
                - name
                x-kubernetes-list-type: map
              optics:
                description: Optics holds what the signal quality of every lightpath
                  depends on.
                properties:
                  addDropOsnrDb:
                    description: |-
                      AddDropOsnrDb is the noise of adding and dropping a lightpath, both ends together. Unset adds
                      no noise.
                    maximum: 100
                    minimum: -20
                    type: number
                  marginDb:
                    description: MarginDb is how far a lightpath's GSNR must lie above
                      its modulation's requiredOsnrDb.
                    maximum: 30
                    minimum: 0
                    type: number
                  referenceWidthMHz:
                    description: |-
                      ReferenceWidthMHz is the carrier width for which the links' gsnrDb hold, on line systems that
                      give power in proportion to width. Leave it unset if every carrier gets the same power.
                    format: int64
                    maximum: 10000000
                    minimum: 1000
                    type: integer
                type: object
            required:
            - grid
            - links
            - nodes
            type: object
            x-kubernetes-validations:
            - fieldPath: .links
              message: 'a reserved range leaves the grid: firstSlot + slots must not
                exceed grid.slots'
              messageExpression: '''a reserved range of the link %s leaves the grid:
                firstSlot + slots must not exceed grid.slots''.format([self.links.filter(l,
                has(l.reserved) && l.reserved.exists(r, r.firstSlot + r.slots > self.grid.slots))[0].nodes])'
              rule: self.links.all(l, !has(l.reserved) || l.reserved.all(r, r.firstSlot
                + r.slots <= self.grid.slots))
            - fieldPath: .links
              message: 'a link ends at an unknown node: add the node to spec.nodes
                or correct the link'
              messageExpression: '''a link ends at the unknown node "%s": add it to
                spec.nodes or correct the link''.format([[self.nodes.transformMapEntry(i,
                n, {n.name: true})].map(known, self.links.map(l, l.nodes[0] in known
                ? l.nodes[1] : l.nodes[0]).filter(n, !(n in known))[0])[0]])'
              rule: '[self.nodes.transformMapEntry(i, n, {n.name: true})].all(known,
                self.links.all(l, l.nodes.all(n, n in known)))'
            - fieldPath: .links
              message: parallel links need distinct names
              rule: 'size(self.links.transformMapEntry(i, l, {(l.nodes[0] < l.nodes[1]
                ? l.nodes[0] + '' <-> '' + l.nodes[1] : l.nodes[1] + '' <-> '' + l.nodes[0])
                + (has(l.name) ? '' named '' + l.name : ""): true})) == size(self.links)'
          status:
            default:
              observedGeneration: -1
            description: Status is what the operator last saw and did.
            properties:
              acknowledgedStage:
                description: |-
                  AcknowledgedStage is written by the router agent, never by the operator. It is the id of the last
                  stage whose routes the routers have taken.
                maxLength: 64
                type: string
              baselineOverflowGbps:
                description: BaselineOverflowGbps is the baseline traffic that the
                  Lightpaths alone cannot carry.
                minimum: 0
                type: number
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
              measuredDown:
                description: MeasuredDown lists the links that are down by the last
                  good sample of the policy's linkTelemetry.
                items:
                  description: LinkReference names a link of the network.
                  properties:
                    name:
                      description: Name is the link's name, if it has one.
                      maxLength: 128
                      minLength: 1
                      type: string
                    nodes:
                      description: Nodes names the two ends, in the order of the alphabet.
                      items:
                        description: 'NodeName is the name of a node: free text.'
                        maxLength: 128
                        minLength: 1
                        type: string
                      maxItems: 2
                      minItems: 2
                      type: array
                      x-kubernetes-list-type: atomic
                  required:
                  - nodes
                  type: object
                maxItems: 2000
                type: array
                x-kubernetes-list-type: atomic
              memory:
                description: |-
                  Memory lets the operator carry on after a restart. Losing it costs at most a new hold time or
                  a new approval. Other programs should not rely on its content.
                properties:
                  basis:
                    description: Basis is a digest of all that the last decision rested
                      on, except the spikes.
                    maxLength: 64
                    type: string
                  digest:
                    description: Digest is a digest of the last plan and its whole
                      input. While it holds, nothing is planned.
                    maxLength: 64
                    type: string
                  holdingSince:
                    description: HoldingSince starts a hold on the whole network,
                      after a fall that no single demand accounts for.
                    format: date-time
                    type: string
                  lastStep:
                    description: LastStep is when the last step of the recovery ended.
                    format: date-time
                    type: string
                  outages:
                    description: Outages lists the links that are down, or that have
                      not yet been up for the hold time.
                    items:
                      description: Outage is a link that is down, or that has not
                        yet been up for the hold time.
                      properties:
                        name:
                          description: Name is the link's name, if it has one.
                          maxLength: 128
                          minLength: 1
                          type: string
                        nodes:
                          description: Nodes names the two ends, in the order of the
                            alphabet.
                          items:
                            description: 'NodeName is the name of a node: free text.'
                            maxLength: 128
                            minLength: 1
                            type: string
                          maxItems: 2
                          minItems: 2
                          type: array
                          x-kubernetes-list-type: atomic
                        planned:
                          description: Planned is true once the policy's algorithm
                            has seen the outage.
                          type: boolean
                        repaired:
                          description: Repaired is when the link last came up. It
                            is unset while the link is down.
                          format: date-time
                          type: string
                        since:
                          description: Since is when the link first went down.
                          format: date-time
                          type: string
                      required:
                      - nodes
                      - since
                      type: object
                    maxItems: 2000
                    type: array
                    x-kubernetes-list-type: atomic
                  pending:
                    description: Pending is the plan that waits for approval, compressed.
                    format: byte
                    maxLength: 600000
                    type: string
                  recovering:
                    description: Recovering is true from the end of a hold until nothing
                      more can be undone.
                    type: boolean
                  replan:
                    description: Replan is true if something has changed that the
                      policy's algorithm has yet to see.
                    type: boolean
                  setback:
                    description: Setback is the last change that the device agent
                      refused or did not confirm.
                    properties:
                      attempts:
                        description: Attempts counts the setbacks in a row. The pause
                          before the next attempt doubles with each.
                        format: int32
                        type: integer
                      message:
                        description: Message names the PostSplitLightpath and gives
                          the agent's words.
                        maxLength: 2048
                        type: string
                      policy:
                        description: Policy is a digest of the policy at the time.
                          Editing the policy ends the pause.
                        maxLength: 64
                        type: string
                      refused:
                        description: Refused is true if the agent refused, and false
                          if it did not answer in time.
                        type: boolean
                      time:
                        description: Time is when the operator gave the change up.
                        format: date-time
                        type: string
                    required:
                    - attempts
                    - message
                    - policy
                    - time
                    type: object
                  spikeGbps:
                    description: SpikeGbps is the sum of the spikes that the PostSplitLightpaths
                      were last checked against.
                    minimum: 0
                    type: number
                  stage:
                    description: Stage is the stage under way and what it changes,
                      compressed.
                    format: byte
                    maxLength: 600000
                    type: string
                  target:
                    description: Target is the plan that is being carried out, compressed.
                    format: byte
                    maxLength: 600000
                    type: string
                type: object
              observedGeneration:
                description: |-
                  ObservedGeneration is the generation that this status describes, or -1 until the operator
                  has seen the object.
                format: int64
                type: integer
              stage:
                description: Stage is the stage under way of a change with transition
                  Hitless.
                properties:
                  count:
                    description: Count is the number of stages of the change, those
                      that are done included.
                    format: int32
                    type: integer
                  droppedGbps:
                    description: |-
                      DroppedGbps is the baseline traffic that loses its route in this stage. It is unset unless a
                      lightpath breaks a rule and has to go, drained or not.
                    minimum: 0
                    type: number
                  id:
                    description: |-
                      ID names the stage's routes once every demand's status has them. A router agent copies it to
                      acknowledgedStage.
                    maxLength: 64
                    type: string
                  number:
                    description: Number counts from 1. It starts again when a new
                      plan replaces the one under way.
                    format: int32
                    type: integer
                  phase:
                    description: |-
                      Phase is Publishing while the demands get the stage's routes, Draining while the routers move to
                      them, and Switching while the lightpaths change.
                    enum:
                    - Publishing
                    - Draining
                    - Switching
                    type: string
                  since:
                    description: Since is when the operator began to wait for the
                      routers.
                    format: date-time
                    type: string
                required:
                - count
                - number
                - phase
                type: object
              summary:
                description: Summary gives the totals of what is in force.
                properties:
                  affectedGbps:
                    description: |-
                      AffectedGbps is the baseline traffic that rides a Lightpath which is split or retuned, and so
                      is interrupted.
                    minimum: 0
                    type: number
                  failedLightpaths:
                    description: FailedLightpaths is the number of Lightpaths that
                      cross a link which is down, restored or not.
                    format: int32
                    type: integer
                  lightpaths:
                    description: Lightpaths is the number of lit lightpaths, of both
                      kinds.
                    format: int32
                    type: integer
                  meanHops:
                    description: MeanHops is the number of lightpaths that a served
                      bit crosses on average.
                    type: number
                  offeredGbps:
                    description: OfferedGbps is the traffic that all demands ask for.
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
                    description: UpperBoundGbps is more than, or as much as, any valid
                      plan under this policy can serve.
                    minimum: 0
                    type: number
                  worstServedPercent:
                    description: WorstServedPercent is the share of its spike that
                      the worst-served demand gets.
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
              unservedBaselineGbps:
                description: UnservedBaselineGbps is the baseline traffic that has
                  no route.
                minimum: 0
                type: number
            type: object
        required:
        - spec
        type: object
    served: true
    storage: true
    subresources:
      status: {}
