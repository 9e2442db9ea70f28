---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: lightpaths.lightsplit.dev
spec:
  group: lightsplit.dev
  names:
    categories:
    - lightsplit
    kind: Lightpath
    listKind: LightpathList
    plural: lightpaths
    shortNames:
    - lp
    singular: lightpath
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .spec.network
      name: Network
      type: string
    - jsonPath: .spec.path
      name: Path
      type: string
    - jsonPath: .spec.modulation
      name: Modulation
      type: string
    - jsonPath: .spec.firstSlot
      name: First
      priority: 1
      type: integer
    - jsonPath: .spec.slots
      name: Slots
      type: integer
    - jsonPath: .status.state
      name: State
      type: string
    - jsonPath: .status.gsnrDb
      name: GSNR
      priority: 1
      type: number
    - jsonPath: .status.marginDb
      name: Margin
      priority: 1
      type: number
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
          Lightpath is a baseline connection, one-way or two-way as its network's direction says. Users own
          it. It is dark exactly while some PostSplitLightpath names it as parent.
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
            description: Spec says where the lightpath runs.
            properties:
              firstSlot:
                description: FirstSlot is the lowest slot taken on each fibre, counted
                  from 0.
                format: int32
                maximum: 4095
                minimum: 0
                type: integer
              links:
                description: Links names the link of each hop that has parallel links.
                items:
                  description: 'LinkName is the name of a link: free text.'
                  maxLength: 128
                  minLength: 1
                  type: string
                maxItems: 499
                type: array
                x-kubernetes-list-type: atomic
              modulation:
                description: Modulation names one of the network's modulations.
                maxLength: 63
                minLength: 1
                type: string
              network:
                description: Network names the OpticalNetwork.
                maxLength: 253
                minLength: 1
                pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$
                type: string
              path:
                description: |-
                  Path lists the nodes from one end to the other, each at most once. In a unidirectional
                  network it starts at the transmitter.
                items:
                  description: 'NodeName is the name of a node: free text.'
                  maxLength: 128
                  minLength: 1
                  type: string
                maxItems: 500
                minItems: 2
                type: array
                x-kubernetes-list-type: set
              protected:
                description: Protected keeps the lightpath from ever being split or
                  retuned, or giving way to a restoration.
                type: boolean
              slots:
                description: 'Slots is the number of adjacent slots taken: a whole
                  number of carriers.'
                format: int32
                maximum: 4096
                minimum: 1
                type: integer
            required:
            - firstSlot
            - modulation
            - network
            - path
            - slots
            type: object
            x-kubernetes-validations:
            - message: firstSlot + slots must not exceed 4096, the largest grid
              rule: self.firstSlot + self.slots <= 4096
            - message: links must name at most one link for each hop of path
              rule: '!has(self.links) || size(self.links) < size(self.path)'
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
              gsnrDb:
                description: |-
                  GsnrDb is the lightpath's generalised signal-to-noise ratio in 0.1 nm. It is unset if one of
                  its links has no gsnrDb.
                type: number
              lastSound:
                description: |-
                  LastSound is the spec that the operator last accepted, and so the one in force: while the spec
                  is wrong, this stays booked and carries traffic. It is unset until a spec has been accepted.
                properties:
                  firstSlot:
                    description: FirstSlot is the lowest slot taken on each fibre,
                      counted from 0.
                    format: int32
                    maximum: 4095
                    minimum: 0
                    type: integer
                  links:
                    description: Links names the link of each hop that has parallel
                      links.
                    items:
                      description: 'LinkName is the name of a link: free text.'
                      maxLength: 128
                      minLength: 1
                      type: string
                    maxItems: 499
                    type: array
                    x-kubernetes-list-type: atomic
                  modulation:
                    description: Modulation names one of the network's modulations.
                    maxLength: 63
                    minLength: 1
                    type: string
                  network:
                    description: Network names the OpticalNetwork.
                    maxLength: 253
                    minLength: 1
                    pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$
                    type: string
                  path:
                    description: |-
                      Path lists the nodes from one end to the other, each at most once. In a unidirectional
                      network it starts at the transmitter.
                    items:
                      description: 'NodeName is the name of a node: free text.'
                      maxLength: 128
                      minLength: 1
                      type: string
                    maxItems: 500
                    minItems: 2
                    type: array
                    x-kubernetes-list-type: set
                  protected:
                    description: Protected keeps the lightpath from ever being split
                      or retuned, or giving way to a restoration.
                    type: boolean
                  slots:
                    description: 'Slots is the number of adjacent slots taken: a whole
                      number of carriers.'
                    format: int32
                    maximum: 4096
                    minimum: 1
                    type: integer
                required:
                - firstSlot
                - modulation
                - network
                - path
                - slots
                type: object
                x-kubernetes-validations:
                - message: firstSlot + slots must not exceed 4096, the largest grid
                  rule: self.firstSlot + self.slots <= 4096
                - message: links must name at most one link for each hop of path
                  rule: '!has(self.links) || size(self.links) < size(self.path)'
              marginDb:
                description: |-
                  MarginDb is how far gsnrDb lies above the modulation's requiredOsnrDb, and unset if that is. A
                  lightpath works while this is at least the network's optics.marginDb.
                type: number
              observedGeneration:
                description: |-
                  ObservedGeneration is the generation that this status describes, or -1 until the operator
                  has seen the object.
                format: int64
                type: integer
              state:
                description: |-
                  State is Lit, or else Split or Retuned while PostSplitLightpaths stand in for it. It is Failed
                  while the lightpath crosses a link that is down, and Restored from the repair until its restorations go.
                  It is unset until a spec has been accepted.
                enum:
                - Lit
                - Split
                - Retuned
                - Failed
                - Restored
                type: string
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
